// The built-ins that look into terms, or make them.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "engine/base/platform.hpp"
#include "engine/program/names.hpp"
#include "engine/resolution/prolog/evaluation.hpp"
#include "engine/resolution/prolog/interpreter.hpp"
#include "engine/terms/characters.hpp"

namespace abduce::prolog {
namespace {

struct NativeName {
  std::string_view name;
  uint32_t arity;
  Native native;
};

// clang-format off
constexpr auto native_names = std::to_array<NativeName>({
    {",", 2, Native::conjunction}, {";", 2, Native::disjunction}, {"|", 2, Native::disjunction},
    {"->", 2, Native::if_then}, {"*->", 2, Native::soft_if_then}, {"findall", 3, Native::findall},
    {"\\+", 1, Native::negation}, {"not", 1, Native::negation}, {"tnot", 1, Native::negation},
    {"$bound", 1, Native::is_bound}, {"var", 1, Native::var}, {"nonvar", 1, Native::nonvar},
    {"atom", 1, Native::atom}, {"number", 1, Native::number}, {"integer", 1, Native::integer},
    {"float", 1, Native::decimal}, {"atomic", 1, Native::atomic}, {"compound", 1, Native::compound},
    {"callable", 1, Native::callable}, {"string", 1, Native::string}, {"is_list", 1, Native::is_list},
    {"ground", 1, Native::ground}, {"=@=", 2, Native::variant}, {"compare", 3, Native::compare},
    {"=..", 2, Native::univ}, {"copy_term", 2, Native::copy_term}, {"term_variables", 2, Native::term_variables},
    {"sort", 4, Native::sort}, {"$codes", 2, Native::codes_of},
    {"$make", 3, Native::from_codes}, {"$error", 2, Native::error},
});
// clang-format on

/// No term if the text is no number.
Term number_in(Terms& terms, std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits[0] < '0' || digits[0] > '9' || digits.back() == '.') return {};
  int64_t whole = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (end == text.data() + text.size()) return fault == std::errc() ? terms.integer(whole) : Term();
  const std::optional<double> decimal = platform::read_decimal(std::string(text));
  return decimal && std::isfinite(*decimal) ? terms.decimal(*decimal) : Term();
}

}  // namespace

std::optional<Native> native_of(const Terms& terms, Functor functor) {
  if (terms.kind(terms.name(functor)) != SymbolKind::name) return std::nullopt;
  const std::string_view name = terms.text(terms.name(functor));
  if (name == "call" && terms.arity(functor) > 0) return Native::call;
  for (const NativeName& one : native_names) {
    if (one.arity == terms.arity(functor) && one.name == name) return one.native;
  }
  return std::nullopt;
}

bool is_native(const Terms& terms, Functor functor) { return native_of(terms, functor).has_value(); }

/// What follows from such a value now may not follow once the procedure has bound the variable.
void Interpreter::require_no_open_input(Value value) {
  if (open_inputs_.empty() || bindings_.is_ground(value)) return;
  Renaming open;
  for (const Value input : open_inputs_) bindings_.resolve(input, open);
  Renaming own;
  bindings_.resolve(value, own);
  for (uint32_t i = 0; i < own.size(); ++i) {
    if (!open.has(own.cell(i))) continue;
    PrintStyle style = clause_style(program_, literal_.clause);
    style.length = 60;
    throw Stopped(
        Reason::floundered,
        fmt::format("`{}` at {} needs a value for a variable that nothing has bound",
                    term_text(program_, literal_.atom, style), program_.sources.place(literal_.location)));
  }
}

void Interpreter::fail_with(Value culprit, std::string_view why) {
  require_no_open_input(culprit);
  if (bindings_.follow(culprit).term.is_variable()) throw Fault{literal_, "a variable is unbound"};
  throw Fault{literal_, why, bindings_.variant(culprit)};
}

bool Interpreter::run_test(Native test, Value goal) {
  Value subject = argument(goal, 0);
  if (test == Native::is_bound) return !subject.term.is_variable();
  if (test == Native::ground || test == Native::variant) require_no_open_input(goal);
  if (test == Native::ground) return bindings_.is_ground(subject);
  if (test == Native::variant) return bindings_.variant(subject) == bindings_.variant(argument(goal, 1));
  for (; test == Native::is_list && terms_.is(subject.term, Terms::list_name, 2); budget_.poll())
    subject = argument(subject, 1);
  const Term term = subject.term;
  if (term.is_variable()) return require_no_open_input(subject), test == Native::var;
  const bool is_nil = terms_.is(term, "[]", 0);
  switch (test) {
    case Native::atom: return terms_.is_callable(term) && terms_.arity(term) == 0 && !is_nil;
    case Native::number: return terms_.as_number(term).has_value();
    case Native::integer: return terms_.as_integer(term).has_value();
    case Native::decimal: return terms_.as_number(term) && !terms_.as_integer(term);
    case Native::atomic: return !terms_.is_compound(term);
    case Native::compound: return terms_.is_compound(term);
    case Native::callable: return terms_.is_callable(term) && !is_nil;
    case Native::string: return term.is_structure() && terms_.kind(terms_.name(term)) == SymbolKind::string;
    case Native::is_list: return is_nil;
    default: return test == Native::nonvar;
  }
}

bool Interpreter::run_native(Native native, Value goal) {
  const Value first = argument(goal, 0);
  const Value second = argument(goal, 1);
  switch (native) {
    case Native::univ: return run_univ(goal);
    case Native::sort: return run_sort(goal);
    case Native::compare: {
      require_no_open_input(second);
      require_no_open_input(argument(goal, 2));
      const int order = compare(second, argument(goal, 2));
      return bindings_.unify(first, {terms_.constant(order < 0 ? "<" : order > 0 ? ">" : "=")});
    }
    case Native::copy_term:
      require_no_open_input(first);
      return bindings_.unify(bindings_.instance(bindings_.variant(first)), second);
    case Native::term_variables: {
      require_no_open_input(first);
      Renaming renaming;
      bindings_.resolve(first, renaming);
      std::vector<Value> variables;
      for (uint32_t i = 0; i < renaming.size(); ++i)
        variables.push_back({Term::variable(0), renaming.cell(i)});
      return bindings_.unify(list_of(variables), second);
    }
    case Native::codes_of: {
      if (first.term.is_variable() || terms_.is_compound(first.term))
        fail_with(first, "is no name, number or string");
      const std::string text = first.term.is_structure() ? std::string(terms_.text(terms_.name(first.term)))
                                                         : term_text(program_, first.term);
      std::vector<Term> codes;
      for (const uint32_t code : code_points(text)) codes.push_back(terms_.integer(code));
      return bindings_.unify(second, {terms_.list(codes)});
    }
    case Native::from_codes: {
      const Term made = from_codes(first.term, second);
      return made && bindings_.unify(argument(goal, 2), {made});
    }
    default: fail_with(first, terms_.text(terms_.name(second.term)));
  }
}

Term Interpreter::from_codes(Term kind, Value codes) {
  std::string text;
  for (const Value code : elements(codes)) {
    const int64_t number = code.term.is_variable() ? 0 : terms_.as_integer(code.term).value_or(0);
    if (number <= 0 || number > 0x10FFFF || (number >= 0xD800 && number < 0xE000))
      fail_with(code, "is no character code");
    text += character_text(number);
  }
  if (terms_.is(kind, "number", 0)) return number_in(terms_, text);
  return terms_.constant(
      terms_.symbol(text, terms_.is(kind, "string", 0) ? SymbolKind::string : SymbolKind::name));
}

bool Interpreter::run_univ(Value goal) {
  const Value whole = argument(goal, 0);
  if (!whole.term.is_variable()) {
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
  const int direction = terms_.is(order.term, "@<", 0) || terms_.is(order.term, "@=<", 0) ? 1 : -1;
  if (!is_strict && direction < 0 && !terms_.is(order.term, "@>=", 0)) fail_with(order, "is no order");
  std::vector<Value> members = elements(argument(goal, 2));
  const auto key = [&](Value member) { return place == 0 ? member : argument(member, place - 1); };
  for (const Value member : members) {
    if (place > 0 && (!member.term.is_structure() || terms_.arity(member.term) < place))
      fail_with(member, "has no such argument");
    require_no_open_input(key(member));
  }
  std::stable_sort(members.begin(), members.end(),
                   [&](Value a, Value b) { return direction * compare(key(a), key(b)) < 0; });
  if (is_strict)
    members.erase(std::unique(members.begin(), members.end(),
                              [&](Value a, Value b) { return compare(key(a), key(b)) == 0; }),
                  members.end());
  return bindings_.unify(list_of(members), argument(goal, 3));
}

/// The standard order, in which variables come first, the older before the younger.
int Interpreter::compare(Value a, Value b) {
  for (std::vector<std::pair<Value, Value>> rest;; std::tie(a, b) = rest.back(), rest.pop_back()) {
    budget_.poll();
    if (a.term.is_variable() != b.term.is_variable()) return a.term.is_variable() ? -1 : 1;
    if (a.term.is_variable() && a.frame != b.frame) return a.frame < b.frame ? -1 : 1;
    const bool goes_on = !(a.term.is_ground() && b.term.is_ground()) && a.term.is_structure() &&
                         terms_.key(a.term) == terms_.key(b.term);
    if (!goes_on && a.term != b.term) return terms_.before(a.term, b.term) ? -1 : 1;
    for (uint32_t i = goes_on ? terms_.arity(a.term) : 0; i-- > 0;)
      rest.emplace_back(argument(a, i), argument(b, i));
    if (rest.empty()) return 0;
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
