// The built-ins that look into terms, or make them.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/prolog/evaluation.hpp"
#include "engine/prolog/interpreter.hpp"
#include "engine/terms/characters.hpp"
#include "engine/terms/numerals.hpp"

namespace abduce::prolog {

const Interpreter::Native* Interpreter::find_native(const Terms& terms, Functor functor) {
  using I = Interpreter;
  static constexpr auto natives = std::to_array<Native>({
      {",", 2, &I::run_conjunction},
      {";", 2, &I::run_disjunction},
      {"|", 2, &I::run_disjunction},
      {"->", 2, &I::run_if_then},
      {"*->", 2, &I::run_if_then},
      {"\\+", 1, &I::run_negation},
      {"not", 1, &I::run_negation},
      {"tnot", 1, &I::run_negation},
      {"findall", 3, &I::run_findall},
      {"$call", 1, &I::run_call},
      {"dif", 2, &I::run_dif},
      {"$bound", 1, &I::run_bound, true},
      {"var", 1, &I::run_var, true},
      {"is_list", 1, &I::run_is_list, true},
      {"ground", 1, &I::run_ground, true},
      {"$ground", 1, &I::run_ground, true},
      {"=@=", 2, &I::run_variant, true},
      {"compare", 3, &I::run_compare},
      {"=..", 2, &I::run_univ},
      {"copy_term", 2, &I::run_copy_term},
      {"term_variables", 2, &I::run_term_variables},
      {"sort", 4, &I::run_sort},
      {"$codes", 2, &I::run_codes},
      {"$make", 3, &I::run_make},
      {"$error", 2, &I::run_error},
  });
  static constexpr Native call_with_arguments{"call", 0, &I::run_call};
  if (terms.arity(functor) > 0 && terms.is_listed_as(functor, "call", terms.arity(functor)))
    return &call_with_arguments;
  const auto* found = std::ranges::find_if(
      natives, [&](const Native& one) { return terms.is_listed_as(functor, one.name, one.arity); });
  return found == natives.end() ? nullptr : found;
}

bool is_native(const Terms& terms, Term goal) {
  return Interpreter::find_native(terms, terms.functor(goal)) != nullptr ||
         find_builtin(terms, goal, Vocabulary::prolog) != nullptr;
}

void Interpreter::fail_with(Value culprit, std::string_view why) {
  require_final(culprit);
  if (bindings_.follow(culprit).term.is_variable()) throw Fault{literal_, "a variable is unbound"};
  throw Fault{literal_, why, bindings_.variant(culprit)};
}

bool Interpreter::run_error(Value goal) {
  fail_with(argument(goal, 0), terms_.text(terms_.name(argument(goal, 1).term)));
}

bool Interpreter::run_bound(Value goal) { return !argument(goal, 0).term.is_variable(); }

bool Interpreter::run_var(Value goal) {
  if (run_bound(goal)) return false;
  require_final(argument(goal, 0));
  return true;
}

bool Interpreter::run_is_list(Value goal) {
  Value rest = argument(goal, 0);
  for (; terms_.is(rest.term, Terms::list_name, 2); rest = argument(rest, 1)) budget_.poll();
  if (rest.term.is_variable()) require_final(rest);
  return terms_.is(rest.term, "[]", 0);
}

bool Interpreter::run_ground(Value goal) {
  require_final(goal);
  return bindings_.is_ground(goal);
}

bool Interpreter::run_variant(Value goal) {
  require_final(goal);
  return bindings_.variant(argument(goal, 0)) == bindings_.variant(argument(goal, 1));
}

bool Interpreter::run_compare(Value goal) {
  const Value given = argument(goal, 0);
  const auto is_given = [&](std::string_view sign) { return terms_.is(given.term, sign, 0); };
  if (!given.term.is_variable() && !is_given("<") && !is_given("=") && !is_given(">"))
    fail_with(given, "is no order");
  require_final(argument(goal, 1));
  require_final(argument(goal, 2));
  const std::strong_ordering order = compare(argument(goal, 1), argument(goal, 2));
  return bindings_.unify(given, {terms_.constant(std::is_lt(order) ? "<" : std::is_gt(order) ? ">" : "=")});
}

bool Interpreter::run_copy_term(Value goal) {
  require_final(argument(goal, 0));
  return bindings_.unify(bindings_.instance(bindings_.variant(argument(goal, 0))), argument(goal, 1));
}

bool Interpreter::run_term_variables(Value goal) {
  require_final(argument(goal, 0));
  std::vector<Value> variables;
  for (const uint32_t cell : unbound_cells(argument(goal, 0))) variables.push_back({Term::variable(0), cell});
  return bindings_.unify(list_of(variables), argument(goal, 1));
}

/// '$codes'(Atomic, Codes)
bool Interpreter::run_codes(Value goal) {
  const Value subject = argument(goal, 0);
  if (subject.term.is_variable() || terms_.is_compound(subject.term) || terms_.is(subject.term, "[]", 0))
    fail_with(subject, "is no name, number or string");
  const std::string text = subject.term.is_structure() ? std::string(terms_.text(terms_.name(subject.term)))
                                                       : term_text(program_, subject.term);
  std::vector<Term> codes;
  for (const uint32_t code : code_points(text)) codes.push_back(terms_.integer(code));
  return bindings_.unify(argument(goal, 1), {terms_.list(codes)});
}

/// '$make'(Kind, Codes, Atomic), where the kind is `atom`, `string` or `number`. It fails for a text that is
/// no number.
bool Interpreter::run_make(Value goal) {
  std::string text;
  for (const Value code : elements(argument(goal, 1))) {
    const int64_t number = terms_.as_integer(code.term).value_or(0);
    if (number <= 0 || number > 0x10FFFF || (number >= 0xD800 && number < 0xE000))
      fail_with(code, "is no character code");
    text += character_text(number);
  }
  const Term kind = argument(goal, 0).term;
  const bool is_string = terms_.is(kind, "string", 0);
  // Prolog's atom '[]' is not its empty list, and we have only one term for the two.
  if (text == "[]" && !is_string) fail_with(argument(goal, 1), "spells the empty list");
  const Term made =
      terms_.is(kind, "number", 0)
          ? number_in(text)
          : terms_.constant(terms_.symbol(text, is_string ? SymbolKind::string : SymbolKind::name));
  return made && bindings_.unify(argument(goal, 2), {made});
}

/// No term if Prolog would see no number in the text. What only Prolog might read as one is refused.
Term Interpreter::number_in(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  const std::string_view digits = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
  const Numeral numeral = read_numeral(digits);
  const std::string_view rest = digits.substr(numeral.length);
  if (numeral.length == 0) return {};
  const bool is_wide = numeral.is_too_long || (!numeral.is_decimal && numeral.value.bits() > 63);
  const bool may_go_on = rest.starts_with('\'') || rest.starts_with("Inf") || rest.starts_with("NaN") ||
                         (rest.starts_with(' ') && read_numeral(rest.substr(1)).length > 0) ||
                         rest.starts_with('_');
  if (is_wide || may_go_on) {
    fail_with({terms_.constant(text)}, is_wide
                                           ? "is a number of more than 64 bits, which is not read from text,"
                                           : "is a numeral that is not supported");
  }
  return rest.empty() ? program_.numeral(numeral.value, is_negative, numeral.is_decimal) : Term();
}

bool Interpreter::run_univ(Value goal) {
  const Value whole = argument(goal, 0);
  if (!whole.term.is_variable()) {
    const Value list = argument(goal, 1);
    if (!list.term.is_variable() && !terms_.is(list.term, Terms::list_name, 2))
      fail_with(list, "is no list with a name");
    std::vector<Value> parts{
        {terms_.is_compound(whole.term) ? terms_.constant(terms_.name(whole.term)) : whole.term}};
    for (uint32_t i = 0; whole.term.is_structure() && i < terms_.arity(whole.term); ++i)
      parts.push_back(argument(whole, i));
    return bindings_.unify(list_of(parts), argument(goal, 1));
  }
  const std::vector<Value> parts = elements(argument(goal, 1));
  if (parts.empty()) fail_with(argument(goal, 1), "is empty");
  const Term name = parts[0].term;
  if (name.is_variable() || terms_.is_compound(name) || (parts.size() > 1 && !terms_.is_callable(name)))
    fail_with(parts[0], "is no name");
  if (parts.size() == 1) return bindings_.unify(whole, parts[0]);
  return bindings_.unify(
      whole, structure(terms_.functor(terms_.name(name), parts.size() - 1), std::span(parts).subspan(1)));
}

/// sort(Key, Order, List, Sorted)
bool Interpreter::run_sort(Value goal) {
  const Value order = argument(goal, 1);
  const int64_t place =
      argument(goal, 0).term.is_variable() ? -1 : terms_.as_integer(argument(goal, 0).term).value_or(-1);
  if (place < 0) fail_with(argument(goal, 0), "is no position of an argument");
  const bool is_strict = terms_.is(order.term, "@<", 0) || terms_.is(order.term, "@>", 0);
  const bool rises = terms_.is(order.term, "@<", 0) || terms_.is(order.term, "@=<", 0);
  if (!is_strict && !rises && !terms_.is(order.term, "@>=", 0)) fail_with(order, "is no order");
  std::vector<Value> members = elements(argument(goal, 2));
  const auto key = [&](Value member) { return place == 0 ? member : argument(member, place - 1); };
  for (const Value member : members) {
    if (place > 0 && (!member.term.is_structure() || terms_.arity(member.term) < place))
      fail_with(member, "has no such argument");
    require_final(key(member));
  }
  std::stable_sort(members.begin(), members.end(), [&](Value a, Value b) {
    return satisfies(compare(key(a), key(b)), rises ? Relation::less : Relation::greater);
  });
  if (is_strict)
    members.erase(std::unique(members.begin(), members.end(),
                              [&](Value a, Value b) { return std::is_eq(compare(key(a), key(b))); }),
                  members.end());
  return bindings_.unify(list_of(members), argument(goal, 3));
}

/// The standard order, in which variables come first, the older before the younger.
std::strong_ordering Interpreter::compare(Value a, Value b) {
  for (std::vector<std::pair<Value, Value>> rest;; rest.pop_back()) {
    budget_.poll();
    if (a.term.is_variable() != b.term.is_variable()) return b.term.is_variable() <=> a.term.is_variable();
    if (a.term.is_variable() && a.frame != b.frame) return a.frame <=> b.frame;
    const bool goes_on = !(a.term.is_ground() && b.term.is_ground()) && a.term.is_structure() &&
                         terms_.key(a.term) == terms_.key(b.term);
    if (!goes_on && a.term != b.term) return terms_.order(a.term, b.term);
    for (uint32_t i = goes_on ? terms_.arity(a.term) : 0; i-- > 0;)
      rest.emplace_back(argument(a, i), argument(b, i));
    if (rest.empty()) return std::strong_ordering::equal;
    std::tie(a, b) = rest.back();
  }
}

std::vector<Value> Interpreter::elements(Value list) {
  std::vector<Value> found;
  Value rest = list;
  for (; terms_.is(rest.term, Terms::list_name, 2); rest = argument(rest, 1))
    found.push_back(argument(rest, 0));
  if (!terms_.is(rest.term, "[]", 0)) fail_with(rest.term.is_variable() ? rest : list, "is no list");
  return found;
}

/// Each argument that is not ground becomes a variable of a new frame, which holds it.
Value Interpreter::structure(Functor functor, std::span<const Value> arguments) {
  const uint32_t frame = bindings_.new_frame(arguments.size());
  std::vector<Term> parts;
  for (uint32_t i = 0; i < arguments.size(); ++i) {
    parts.push_back(arguments[i].term.is_ground() ? arguments[i].term : Term::variable(i));
    bindings_.assign(frame + i, arguments[i]);
  }
  return {functor == none<Functor> ? terms_.list(parts) : terms_.make(functor, parts), frame};
}

Value Interpreter::list_of(std::span<const Value> values) { return structure(none<Functor>, values); }

}  // namespace abduce::prolog
