#include "engine/program/builtin_table.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace abduce {
namespace {

bool has_range(const Terms& terms, Term atom) { return terms.is(terms.argument(atom, 1), "..", 2); }

/// A range whose values can be gone through, as those of `inf..0` cannot.
bool has_range_with_start(const Terms& terms, Term atom) {
  if (!has_range(terms, atom)) return false;
  const Term range = terms.argument(atom, 1);
  return !terms.is(terms.argument(range, 0), "inf", 0) && !terms.is(terms.argument(range, 1), "sup", 0);
}

/// `X in [a,b]` is a call of the library's in/2.
bool has_domain(const Terms& terms, Term atom) {
  return !terms.is(terms.argument(atom, 1), Terms::list_name, 2);
}

bool has_variable_on_left(const Terms& terms, Term atom) { return terms.argument(atom, 0).is_variable(); }

/// If the length of a list that is not empty is known, so is that of its tail. The `is` after the recursive
/// call of length/2 says the same, so this can only spare work.
Decision count_down(Terms& terms, Term length, Term /*shorter*/) {
  if (length.is_variable()) return {true};
  if (!terms.is_integer(length) || terms.value(length) <= 0) return {false};
  return {true, terms.number(terms.value(length) - 1)};
}

/// What is wrong with the term's outermost symbol, if anything.
std::string_view type_fault(const Terms& terms, Term type, Term term) {
  if (term.is_variable()) return "";
  if (terms.is(type, "list", 0))
    return terms.is(term, Terms::list_name, 2) || terms.is(term, "[]", 0) ? "" : "is no list";
  const auto is_it = [&](std::string_view name) { return terms.is(term, name, 0); };
  const auto is_ordering = [&] {
    return std::ranges::any_of(std::array{"#=", "#<", "#=<", "#>", "#>="}, is_it);
  };
  if (terms.is(type, "ordering", 0)) return is_ordering() ? "" : "is no ordering of CLP(FD)";
  if (terms.is(type, "relation", 0))
    return is_ordering() || is_it("#\\=") ? "" : "is no comparison of CLP(FD)";
  if (terms.is(type, "limit", 0) && (is_it("inf") || is_it("infinite"))) return "";
  if (!terms.is_integer(term)) return "is not an integer";
  return terms.is(type, "natural", 0) && terms.value(term) < 0 ? "is negative" : "";
}

Decision misused(Terms& terms, Term type, Term term) { return {.fault = type_fault(terms, type, term)}; }

Decision typed(Terms& terms, Term type, Term term) {
  return {.holds = true, .fault = type_fault(terms, type, term)};
}

/// length/2 goes no further once its count has run out, so the rest of the list is then checked at once.
Decision miscounted(Terms& terms, Term length, Term list) {
  const bool has_run_out = terms.is_integer(length) && terms.value(length) == 0;
  Term rest = list;
  while (has_run_out && terms.is(rest, Terms::list_name, 2)) rest = terms.argument(rest, 1);
  if (rest.is_variable()) return {.needs_whole_term = rest != list};
  return {.fault = terms.is(rest, Terms::list_name, 2) || terms.is(rest, "[]", 0) ? "" : "is no list"};
}

bool is_name(const Terms& terms, Term term) { return terms.is_callable(term) && !terms.is(term, "[]", 0); }

constexpr Builtin relating(std::string_view name, LiteralKind kind, Relation relation,
                           std::string_view opposite) {
  return {name, 2, kind, Inputs::all, Vocabulary::core, relation, opposite};
}

constexpr Builtin finite_domain(std::string_view name, Relation relation) {
  return {name, 2, LiteralKind::constraint, Inputs::all, Vocabulary::finite_domains, relation};
}

constexpr Builtin connective(std::string_view name) {
  return {name, 2, LiteralKind::formula, Inputs::all, Vocabulary::finite_domains};
}

constexpr Builtin with(bool Builtin::*column, Builtin row) {
  row.*column = true;
  return row;
}

constexpr Builtin hint(std::string_view name, Decision (*decide)(Terms&, Term, Term)) {
  return {name, 2, LiteralKind::test, Inputs::none, Vocabulary::core, Relation::equal, "", nullptr, decide};
}

/// A test of the outermost symbol of a term that is no variable.
template <class Holds>
constexpr Builtin type_test(std::string_view name, Holds /*holds*/) {
  return {name,
          1,
          LiteralKind::test,
          Inputs::none,
          Vocabulary::prolog,
          Relation::equal,
          "",
          nullptr,
          [](Terms& terms, Term term, Term) { return Decision{Holds()(terms, term)}; }};
}

constexpr auto builtin_rows = [] {
  using K = LiteralKind;
  using enum Relation;
  using enum Vocabulary;
  using T = const Terms&;
  // clang-format off
  return std::to_array<Builtin>({
      {"true", 0, K::succeed, Inputs::none},
      {"fail", 0, K::fail, Inputs::none},
      {"false", 0, K::fail, Inputs::none},
      {"=", 2, K::range, Inputs::right, core, equal, "", has_range},
      {"=", 2, K::unify, Inputs::none, core, equal, "\\="},
      {"is", 2, K::is, Inputs::right},
      with(&Builtin::is_membership, {"in", 2, K::range, Inputs::right, ranges, equal, "", has_range_with_start}),

      relating("\\=", K::differ, unequal, "=="),
      relating("!=", K::differ, unequal, "=="),
      with(&Builtin::holds_unless_identical, relating("\\==", K::differ, unequal, "==")),
      relating("==", K::identical, equal, "\\=="),
      relating("@<", K::order, less, "@>="),
      relating("@=<", K::order, at_most, "@>"),
      relating("@>", K::order, greater, "@=<"),
      relating("@>=", K::order, at_least, "@<"),
      relating("<", K::compare, less, ">="),
      relating("=<", K::compare, at_most, ">"),
      relating("<=", K::compare, at_most, ">"),
      relating(">", K::compare, greater, "=<"),
      relating(">=", K::compare, at_least, "<"),
      relating("=:=", K::compare, equal, "=\\="),
      relating("=\\=", K::compare, unequal, "=:="),

      {"#=", 2, K::constraint, Inputs::right, finite_domains, equal, "", has_variable_on_left},
      finite_domain("#=", equal),
      finite_domain("#\\=", unequal),
      finite_domain("#<", less),
      finite_domain("#=<", at_most),
      finite_domain("#>", greater),
      finite_domain("#>=", at_least),
      with(&Builtin::is_membership, {"in", 2, K::constraint, Inputs::all, finite_domains, equal, "", has_domain}),
      with(&Builtin::is_membership, {"in", 2, K::range, Inputs::right, ranges, equal, "", has_range}),
      {"{}", 1, K::formula, Inputs::all, rationals},
      {"#\\", 1, K::formula, Inputs::all, finite_domains},
      connective("#\\/"),
      connective("#/\\"),
      connective("#\\"),
      connective("#==>"),
      connective("#<=="),
      connective("#<==>"),
      {"$label", 2, K::label, Inputs::all},

      hint("$count_down", count_down),
      with(&Builtin::reports_misuse, hint("$misused", misused)),
      with(&Builtin::reports_misuse, hint("$miscounted", miscounted)),
      with(&Builtin::guards_type, hint("$typed", typed)),
      type_test("atom", [](T terms, Term term) { return is_name(terms, term) && terms.arity(term) == 0; }),
      type_test("number", [](T terms, Term term) { return terms.is_number(term); }),
      type_test("integer", [](T terms, Term term) { return terms.is_integer(term); }),
      type_test("float", [](T terms, Term term) { return terms.is_number(term) && !terms.is_integer(term); }),
      type_test("atomic", [](T terms, Term term) { return !terms.is_compound(term); }),
      type_test("compound", [](T terms, Term term) { return terms.is_compound(term); }),
      type_test("callable", [](T terms, Term term) { return is_name(terms, term); }),
      type_test("string", [](T terms, Term term) { return terms.is_string(term); }),
      type_test("nonvar", [](T, Term) { return true; }),
  });
  // clang-format on
}();

}  // namespace

const Builtin* const builtin_table = builtin_rows.data();

const Builtin* find_builtin(const Terms& terms, Term goal, Vocabulary vocabulary) {
  if (!goal.is_structure()) return nullptr;
  const Functor functor = terms.functor(goal);
  const uint32_t arity = terms.arity(goal);
  const std::string_view name = terms.text(terms.name(functor));
  for (const Builtin& row : builtin_rows) {
    if (row.arity != arity || !row.name.ends_with(name)) continue;  // which is quick, and mostly enough
    if (includes(vocabulary, row.vocabulary) && terms.is_listed_as(functor, row.name, arity) &&
        (row.has_shape == nullptr || row.has_shape(terms, goal)))
      return &row;
  }
  return nullptr;
}

const Builtin& builtin_for(LiteralKind kind, Relation relation) {
  const auto* found = std::ranges::find_if(
      builtin_rows, [&](const Builtin& row) { return row.kind == kind && row.relation == relation; });
  assert(found != builtin_rows.end());
  return *found;
}

}  // namespace abduce
