#include "engine/resolution/plain_builtins.hpp"
#include "engine/program/formulas.hpp"
#include "engine/program/labeling.hpp"

#include <algorithm>

namespace abduce {
namespace {

bool is_among(const Number& value, const std::vector<Interval>& intervals) {
  return std::ranges::any_of(intervals, [&](const Interval& one) { return one.contains(value); });
}

}  // namespace

bool is_infinite_end(const Terms& terms, const Literal& literal, Term end, bool is_high) {
  if (literal.kind != LiteralKind::range) return terms.is(end, is_high ? "sup" : "inf", 0);
  return is_high && (terms.is(end, "inf", 0) || terms.is(end, "infinite", 0));
}

bool PlainBuiltins::holds(const Literal& literal, uint32_t frame) {
  if (literal.kind == LiteralKind::succeed) return true;
  if (literal.kind == LiteralKind::fail) return false;
  if (const std::optional<bool> plain = compare_plainly(literal, frame)) return *plain;
  arithmetic_.frame = frame;
  const Value left = bindings_.argument({literal.atom, frame}, 0);
  const Value right = bindings_.argument({literal.atom, frame}, terms_.arity(literal.atom) - 1);
  switch (literal.kind) {
    case LiteralKind::unify: return bindings_.unify(left, right);
    case LiteralKind::identical: return bindings_.unifiable(left, right);
    case LiteralKind::differ: return !bindings_.unifiable(left, right);
    case LiteralKind::order:
      return satisfies(terms_.order(bindings_.ground(left), bindings_.ground(right)), literal.relation());
    case LiteralKind::is:
      return terms_.is_compound(left.term) && context_.program.conventions.evaluates_left_of_is
                 ? compares(literal, left, right)
                 : assigns(literal, left, right);
    case LiteralKind::range: return is_in_domain(literal, frame);
    case LiteralKind::compare: return compares(literal, left, right);
    case LiteralKind::constraint:
      if (literal.has_domain()) return is_in_domain(literal, frame);
      return left.term.is_variable() ? assigns(literal, left, right) : compares(literal, left, right);
    case LiteralKind::formula: return is_true(literal, bindings_.ground({literal.atom, frame}));
    case LiteralKind::label: return is_labeled(literal, left, right);
    case LiteralKind::test: return passes(literal, left, right);
    default: throw InternalError("a literal that is no plain built-in was run as one");
  }
}

bool PlainBuiltins::assigns(const Literal& literal, Value left, Value right) {
  const std::optional<Number> result = arithmetic_.evaluate(right, literal);
  if (!result) return false;
  if (terms_.is_number(left.term)) return terms_.value(left.term) == *result;
  return bindings_.unify(left, {terms_.number(*result)});
}

bool PlainBuiltins::compares(const Literal& literal, Value left, Value right) {
  const std::optional<Number> a = arithmetic_.evaluate(left, literal);
  const std::optional<Number> b = a ? arithmetic_.evaluate(right, literal) : std::nullopt;
  return a && b && satisfies(*a <=> *b, literal.relation());
}

bool PlainBuiltins::passes(const Literal& test, Value first, Value last) {
  const bool has_inputs = test.builtin().inputs != Inputs::none;
  const auto given = [&](Value value) {
    const Term ground = has_inputs ? bindings_.ground(value) : Term();
    return ground ? ground : value.term;
  };
  Decision decision = test.builtin().decide(terms_, given(first), given(last));
  if (decision.needs_whole_term)
    decision = test.builtin().decide(terms_, given(first), bindings_.variant(last));
  if (!decision.fault.empty()) {
    arithmetic_.reject(last, decision.fault, test);
    if (has_fault()) return false;
  }
  return decision.holds && (!decision.value || bindings_.unify(last, {decision.value}));
}

/// A leaf without a value makes the whole formula false, whatever connective it stands under. Only one of
/// CLP(FD) that divides by zero is just false itself.
bool PlainBuiltins::is_true(const Literal& literal, Term formula) {
  struct Logic {
    PlainBuiltins& builtins;
    const Literal& whole;
    bool has_value = true;

    static bool negation(bool a) { return !a; }
    static bool either(bool a, bool b) { return a || b; }

    bool leaf(Term term) {
      const Terms& terms = builtins.terms_;
      builtins.budget_.poll();
      std::optional<Literal> part = comparison_in_formula(terms, term);
      if (!part) {
        const bool is_bit = terms.is_integer(term) && terms.value(term) >= 0 && terms.value(term) <= 1;
        if (!is_bit && std::exchange(has_value, false))
          builtins.arithmetic_.reject({term}, "is no constraint", whole);
        return is_bit && terms.value(term) == 1;
      }
      // A message about the part names the whole.
      part->atom = whole.atom;
      part->location = whole.location;
      part->clause = whole.clause;
      const Value left{terms.argument(term, 0)};
      const Value right{terms.argument(term, 1)};
      builtins.arithmetic_.has_zero_divisor = false;
      const std::optional<Number> a = has_value ? builtins.arithmetic_.evaluate(left, *part) : std::nullopt;
      if (part->has_domain()) {
        const auto intervals = a ? builtins.domain(*part, right) : std::nullopt;
        has_value = intervals && builtins.is_integer(whole, left);
        return has_value && is_among(*a, *intervals);
      }
      const std::optional<Number> b = a ? builtins.arithmetic_.evaluate(right, *part) : std::nullopt;
      has_value = (a && b) || (has_value && std::exchange(builtins.arithmetic_.has_zero_divisor, false));
      return a && b && satisfies(*a <=> *b, part->relation());
    }
  } logic{*this, literal};
  return fold_formula(terms_, formula, logic) && logic.has_value;
}

/// All that is left to do is to see that the values are integers.
bool PlainBuiltins::is_labeled(const Literal& literal, Value options, Value list) {
  if (Labeling::is_only_covering(terms_, options.term)) return true;
  const auto elements = [&](Value value) {
    std::optional<std::vector<Term>> all = terms_.as_list(bindings_.ground(value));
    if (!all) arithmetic_.fault = {literal, "is no list", bindings_.ground(value)};
    return all.value_or(std::vector<Term>());
  };
  for (const Term option : elements(options)) {
    const bool is_aim = Labeling::is_aim(terms_, option);
    if (!is_aim && !Labeling().add(terms_, option))
      arithmetic_.fault = {literal, "is no option of labeling/2", option};
    if (is_aim && !context_.is_open && !std::exchange(context_.has_ignored_aim, true))
      context_.notes.push_back(context_.program.sources.at(
          none<Location>, Severity::warning,
          "only the open domain gives the answers of labeling/2 in the order of min(E) or max(E)"));
  }
  return std::ranges::all_of(elements(list), [&](Term one) { return is_integer(literal, {one}); }) &&
         !has_fault();
}

bool PlainBuiltins::is_integer(const Literal& literal, Value subject) {
  if (terms_.is_integer(subject.term)) return true;
  if (context_.program.conventions.checks_types) arithmetic_.reject(subject, "is not an integer", literal);
  return false;
}

std::optional<std::vector<Interval>> PlainBuiltins::domain(const Literal& literal, Value written) {
  // False if there is a fault. An end that is infinite stays absent.
  const auto read_end = [&](Value end, bool is_high, std::optional<Number>& number) {
    if (is_infinite_end(terms_, literal, end.term, is_high)) return true;
    number = arithmetic_.evaluate(end, literal);
    const bool is_whole =
        number && number->is_integer() && (terms_.is_integer(end.term) || !terms_.is_number(end.term));
    if (number && !is_whole) arithmetic_.fault = {literal, "is not an integer", bindings_.variant(end)};
    return is_whole;
  };
  std::vector<Interval> intervals;
  for (std::vector rest{written}; !rest.empty();) {
    budget_.poll();
    const Value part = rest.back();
    rest.pop_back();
    if (terms_.is(part.term, "\\/", 2)) {
      rest.insert(rest.end(), {bindings_.argument(part, 1), bindings_.argument(part, 0)});
      continue;
    }
    const bool has_ends = terms_.is(part.term, "..", 2);
    const Value low = has_ends ? bindings_.argument(part, 0) : part;
    const Value high = has_ends ? bindings_.argument(part, 1) : part;
    Interval& added = intervals.emplace_back();
    if (!read_end(low, false, added.low) || !read_end(high, true, added.high)) return std::nullopt;
  }
  return intervals;
}

bool PlainBuiltins::is_in_domain(const Literal& literal, uint32_t frame) {
  const Value subject = bindings_.argument({literal.atom, frame}, 0);
  const auto intervals = domain(literal, bindings_.argument({literal.atom, frame}, 1));
  return intervals && is_integer(literal, subject) && is_among(terms_.value(subject.term), *intervals);
}

Values PlainBuiltins::values_in_range(const Literal& literal, uint32_t frame) {
  const Value subject = bindings_.argument({literal.atom, frame}, 0);
  const Value range = bindings_.argument({literal.atom, frame}, 1);
  int64_t low = 0;
  int64_t high = 0;
  if (arithmetic_.evaluate_plainly(bindings_.argument(range, 0), 0, low) &&
      arithmetic_.evaluate_plainly(bindings_.argument(range, 1), 0, high))
    return {subject, low > high, low, high};
  arithmetic_.frame = frame;
  const std::optional<std::vector<Interval>> intervals = domain(literal, range);
  if (!intervals) return {};
  const std::optional<int64_t> first = intervals->front().low.value_or(0).as_int64();
  const std::optional<int64_t> last = intervals->front().high.value_or(INT64_MAX).as_int64();
  if (!first || !last) {
    arithmetic_.fault = {literal, range_too_wide};
    return {};
  }
  Values values{subject, *first > *last, *first, *last};
  values.is_endless = !intervals->front().high;
  return values;
}

}  // namespace abduce
