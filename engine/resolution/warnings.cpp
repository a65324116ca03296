#include "engine/resolution/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_set>

#include "engine/program/names.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

constexpr size_t max_warnings = 20;

/// Insertions, deletions, changes and swaps of neighbours.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> before_last;
  std::vector<size_t> last(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    std::vector<size_t> row{i};
    for (size_t j = 1; j <= b.size(); ++j) {
      row.push_back(std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)}));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
    before_last = std::exchange(last, std::move(row));
  }
  return last.back();
}

class MistakeFinder {
 public:
  MistakeFinder(const Program& program, std::vector<Diagnostic>& warnings)
      : program_(program), warnings_(warnings) {
    for (const GeneralRule& rule : program.declared().general_rules) {
      for (const Literal& literal : rule.head) seen_.insert(literal.predicate);
    }
  }

  void inspect(ClauseId id) {
    const Clause& clause = program_.clauses[id];
    if (program_.role_of(clause.head) == Role::library) return;
    if (std::ranges::any_of(terms_.arguments(clause.head), &Term::is_structure))
      check_arguments(clause.head, id, clause.location);
    if (clause.length == 0) return;
    for (const Literal& literal : program_.body(id)) {
      if (literal.kind <= LiteralKind::identical) check_arguments(literal.atom, id, literal.location);
      if (!literal.is_builtin()) check_defined(literal);
      if (!literal.is_builtin() || literal.kind == LiteralKind::evaluate) check_ranges(literal);
    }
    if (program_.role_of(clause.head) == Role::query) check_results(id);
    if (clause.variables > 0) check_negated_variables(id);
  }

 private:
  void check_defined(const Literal& literal) {
    const Predicate& called = program_.predicates[literal.predicate];
    if (!called.clauses.empty() || called.declared || called.role != Role::user) return;
    if (!seen_.insert(literal.predicate).second) return;
    if (warnings_.size() > max_warnings || is_unsupported(program_, literal.predicate)) return;
    if (literal.is_negative() ? !program_.declared().hypotheses.empty()
                              : is_declared_hypothesis(called.functor))
      return;
    const PredicateId near = nearest(called.functor);
    add_warning(warnings_, program_, literal.location,
                fmt::format("{} has no clause, so it is false{}", predicate_text(program_, literal.predicate),
                            near == none<PredicateId>
                                ? ""
                                : fmt::format("; did you mean {}?", predicate_text(program_, near))));
  }

  bool is_declared_hypothesis(Functor functor) const {
    const auto names_it = [&](Term one) {
      const bool is_indicator = terms_.is(one, "/", 2) && terms_.is_callable(terms_.argument(one, 0));
      return is_indicator ? terms_.name(terms_.argument(one, 0)) == terms_.name(functor)
                          : one.is_structure() && terms_.functor(one) == functor;
    };
    return std::ranges::any_of(program_.declared().hypotheses, [&](const Sentence& list) {
      return std::ranges::any_of(terms_.operands(list.term, ","), names_it);
    });
  }

  PredicateId nearest(Functor wanted) const {
    const std::string_view name = terms_.text(terms_.name(wanted));
    size_t least = name.size() > 60 ? 1 : name.size() > 5 ? 3 : name.size() > 3 ? 2 : 1;
    PredicateId best = none<PredicateId>;
    for (uint32_t number = 0; number < std::min<size_t>(program_.predicates.size(), 10'000); ++number) {
      const Predicate& other = program_.predicates[PredicateId{number}];
      const std::string_view text = terms_.text(terms_.name(other.functor));
      if ((other.clauses.empty() && other.abducible == Abducible::no) || other.role > Role::library) continue;
      if (text.size() + least <= name.size() || name.size() + least <= text.size()) continue;
      const size_t distance = text == name ? 0 : least == 1 ? 1 : edit_distance(name, text);
      if (distance < least) std::tie(least, best) = std::pair(distance, PredicateId{number});
    }
    return best;
  }

  /// `X+1` is arithmetic gone astray, while `Key-Value` and `p/1` are ordinary terms.
  void check_arguments(Term atom, ClauseId clause, Location location) {
    for (const Term argument : terms_.arguments(atom)) {
      if (!argument.is_structure() || terms_.arity(argument) != 2) continue;
      const PredicateId predicate = program_.predicate_of(atom);
      if (predicate != none<PredicateId> && is_unsupported(program_, predicate)) return;
      if (terms_.is(argument, ";", 2)) {
        add_warning(warnings_, program_, location,
                    "`;` in an argument makes one term, not clingo's pool; write a clause for each value");
      }
      if (terms_.is(argument, "..", 2) && !program_.conventions.has(Vocabulary::finite_domains)) {
        throw program_.sources.error(location, "a range can stand in a head, or as X = Low..High in a body");
      }
      const auto sides = terms_.arguments(argument);
      const auto numeric = [&](Term side) { return side.is_variable() || terms_.is_number(side); };
      const Function* function = find_function(terms_, terms_.functor(argument));
      // A constraint evaluates whatever its variables are bound to.
      if (program_.conventions.has(Vocabulary::finite_domains) ||
          program_.conventions.has(Vocabulary::rationals))
        continue;
      if (function == nullptr || function->operation == Operation::other || !numeric(sides[0]) ||
          !numeric(sides[1]))
        continue;
      if (terms_.is(argument, "-", 2) && (sides[1].is_variable() || argument.is_ground())) continue;
      const bool is_limit = predicate != none<PredicateId> && program_.predicates[predicate].counts &&
                            argument != terms_.arguments(atom).back();
      if (is_limit && !program_.conventions.checks_types) continue;  // between/3 does evaluate it
      const std::string text = term_text(program_, argument, clause_style(program_, clause));
      add_warning(warnings_, program_, location,
                  fmt::format("`{0}` is not evaluated here; use `N is {0}` for its value", text));
    }
  }

  /// Whether `holds` does for the term or for a part of it.
  template <class Holds>
  bool has_part(Term whole, Holds holds) const {
    for (std::vector<Term> rest{whole}; !rest.empty();) {
      const Term part = rest.back();
      rest.pop_back();
      if (holds(part)) return true;
      if (!terms_.is_compound(part)) continue;
      rest.insert(rest.end(), terms_.arguments(part).begin(), terms_.arguments(part).end());
    }
    return false;
  }

  /// After `dom(x,1..3).` has become three facts, the call `dom(x,1..3)` would quietly fail.
  void check_ranges(const Literal& literal) const {
    const std::set<Functor>& expanded = program_.declared().expanded;
    const auto is_range = [&](Term part) { return terms_.is(part, "..", 2); };
    const auto is_lost_call = [&](Term part) {
      return terms_.is_compound(part) && expanded.contains(terms_.functor(part)) &&
             std::ranges::any_of(terms_.arguments(part), is_range);
    };
    if (expanded.empty()) return;
    if (literal.is_builtin() ? has_part(literal.atom, is_lost_call) : is_lost_call(literal.atom)) {
      throw program_.sources.error(literal.location,
                                   "a range in this predicate's head stands for each of its values, so no "
                                   "range matches it; for one value, write X = Low..High");
    }
  }

  /// Prolog's `X is 1.5*2` gives 3.0 and ours gives 3, which among the integers does not match 3.0.
  void check_results(ClauseId query) const {
    if (!program_.conventions.checks_types || program_.numbers != Numbers::integer ||
        !program_.has_read_whole_decimal)
      return;
    const auto is_decimal = [&](Term part) { return terms_.is_number(part) && !terms_.is_integer(part); };
    for (const Literal& literal : program_.body(query)) {
      if (literal.kind != LiteralKind::is || !has_part(literal.atom, is_decimal)) continue;
      const Term result = terms_.argument(literal.atom, 0);
      const auto matches_it = [&](const Literal& other) {
        return !other.is_arithmetic() && terms_.contains(other.atom, result);
      };
      if (!result.is_variable() || std::ranges::none_of(program_.body(query), matches_it)) continue;
      throw program_.sources.error(
          literal.location,
          "a whole result is an integer here, and would not match a decimal such as 3.0; "
          "compare with =:=, or use --numbers rational");
    }
  }

  void check_negated_variables(ClauseId id) {
    if (program_.role_of(program_.clauses[id].head) == Role::query || !program_.conventions.negates_blanks)
      return;
    std::vector<bool> elsewhere(program_.clauses[id].variables);
    const auto note = [&](uint32_t number) { elsewhere[number] = true; };
    terms_.for_variables(program_.clauses[id].head, note);
    for (const Literal& literal : program_.body(id)) {
      if (!literal.is_negative()) terms_.for_variables(literal.atom, note);
    }
    for (const Literal& literal : program_.body(id)) {
      terms_.for_variables(literal.atom, [&](uint32_t number) {
        if (elsewhere[number]) return;
        note(number);
        add_warning(
            warnings_, program_, literal.location,
            fmt::format(
                "{0} occurs only under `not`, which reads \"for some {0}, not\"; write _ for \"for no {0}\"",
                terms_.text(program_.variable_names(id)[number])));
      });
    }
  }

  const Program& program_;
  const Terms& terms_ = program_.terms;
  std::vector<Diagnostic>& warnings_;
  std::unordered_set<PredicateId> seen_;
};

}  // namespace

void add_warning(std::vector<Diagnostic>& warnings, const Program& program, Location location,
                 std::string message) {
  if (warnings.size() < max_warnings)
    warnings.push_back(program.sources.at(location, Severity::warning, std::move(message)));
  if (warnings.size() == max_warnings) warnings.push_back({Severity::note, "further warnings are not shown"});
}

void find_likely_mistakes(const Program& program, std::vector<Diagnostic>& warnings) {
  MistakeFinder finder(program, warnings);
  for (const ClauseId id : program.clauses.own_ids()) finder.inspect(id);
}

}  // namespace abduce
