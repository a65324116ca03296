#include "engine/constraints/translation.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "engine/program/formulas.hpp"

namespace abduce {

using linear::Comparison;
using linear::Constraints;
using linear::Disjunction;
using linear::Sum;
using linear::Unknown;

/// One translation. It is also the logic in which fold_formula() works.
class Translator::Work {
 public:
  /// When a formula is true, and when it is false.
  struct Truth {
    Constraints yes;
    Constraints no;
  };

  Work(Translator& translator, Translation& result) : translator_(translator), result_(result) {}

  void run(Term formula) {
    // What stands alone in braces is a constraint, and never a truth value.
    if (terms_.is(formula, "{}", 1) && terms_.argument(formula, 0).is_variable()) return give_up();
    Truth truth = fold_formula(terms_, formula, *this);
    for (const Unknown bit : bits_)
      truth = both(std::move(truth), within(Sum::of(bit), {{Number(0), Number(1)}}));
    result_.if_true = std::move(truth.yes);
    result_.if_false = std::move(truth.no);
  }

  static Truth negation(Truth a) { return {std::move(a.no), std::move(a.yes)}; }

  Truth either(Truth a, Truth b) {
    if (a.yes.empty() || b.yes.empty()) return constant(true);
    while (a.yes.size() * b.yes.size() > most_clauses) give_name(a.yes.size() > b.yes.size() ? a : b);
    Constraints clauses;
    for (Disjunction& left : a.yes) {
      for (const Disjunction& right : b.yes) {
        translator_.budget_.poll();
        Disjunction& clause = clauses.emplace_back();
        &right == &b.yes.back() ? clause.swap(left) : clause.assign(left.begin(), left.end());
        clause.insert(clause.end(), right.begin(), right.end());
      }
    }
    std::move(b.no.begin(), b.no.end(), std::back_inserter(a.no));
    return {std::move(clauses), std::move(a.no)};
  }

  Truth leaf(Term term) {
    translator_.budget_.poll();
    has_zero_divisor_ = false;
    Truth truth = truth_of(term);
    return has_zero_divisor_ ? constant(false) : truth;
  }

  bool rests_on_sorts = false;

 private:
  static constexpr size_t most_clauses = 32;
  static constexpr size_t few_variables = 16;

  // Formulas.

  Truth truth_of(Term term) {
    const std::optional<Literal> comparison = comparison_in_formula(terms_, term);
    literal_ = comparison.value_or(builtin_literal(builtin_for(LiteralKind::constraint), term));
    if (!comparison) return bit(term);
    const Term left = terms_.argument(term, 0);
    const Term right = terms_.argument(term, 1);
    const bool takes_left_as_it_is =
        literal_.has_domain() || (literal_.kind == LiteralKind::is &&
                                  !(program_.conventions.evaluates_left_of_is && terms_.is_compound(left)));
    if (takes_left_as_it_is && !left.is_variable() && !terms_.is_number(left)) {
      if (literal_.has_domain() && program_.conventions.checks_types) reject(left, "is not an integer");
      return constant(false);
    }
    if (literal_.has_domain()) return in_domain(sum_of(left), right);
    if (is_absolute(left)) return compare_absolute(left, literal_.relation(), right);
    if (is_absolute(right) && !takes_left_as_it_is)
      return compare_absolute(right, mirrored(literal_.relation()), left);
    Sum subject = sum_of(left);
    const Sum value = sum_of(right);
    // `X is Y/2` may give X a fraction, although an unbound number is an integer.
    if (takes_left_as_it_is && left.is_variable() && is_whole(subject) && !is_whole(value) && !is_rational())
      give_up(Obstacle::gives_fraction);
    return compare(std::move(subject), literal_.relation(), value);
  }

  /// An empty clause never holds, and no clause at all always does.
  static Truth constant(bool value) {
    Truth truth;
    (value ? truth.no : truth.yes).emplace_back();
    return truth;
  }

  static Truth compare(Sum left, Relation relation, const Sum& right) {
    Comparison comparison = Comparison::of(std::move(left), relation, right);
    if (const std::optional<bool> truth = comparison.truth()) return constant(*truth);
    Truth truth{Constraints(1), Constraints(1)};
    truth.no[0].push_back(comparison.negated());
    truth.yes[0].push_back(std::move(comparison));
    return truth;
  }

  Truth both(Truth a, Truth b) { return both_in(*this, std::move(a), std::move(b)); }

  void define(Truth definition) {
    std::move(definition.yes.begin(), definition.yes.end(),
              std::back_inserter(result_.definitions.constraints));
  }

  /// Replaces a large formula by an unknown that is 1 if it is true, and otherwise 0.
  void give_name(Truth& formula) {
    const Sum name = Sum::of(add_unknown({}, true));
    define(within(name, {{Number(0), Number(1)}}));
    Truth is_one = compare(name, Relation::greater, {});
    for (Disjunction& clause : formula.yes) clause.push_back(is_one.no[0][0]);
    for (Disjunction& clause : formula.no) clause.push_back(is_one.yes[0][0]);
    define({std::move(formula.yes)});
    define({std::move(formula.no)});
    formula = std::move(is_one);
  }

  /// A leaf that is no comparison stands for true if it is 1, and must otherwise be 0.
  Truth bit(Term term) {
    if (term.is_variable()) {
      bits_.push_back(unknown_for(term));
      return compare(Sum::of(bits_.back()), Relation::greater, {});
    }
    if (term != terms_.integer(0) && term != terms_.integer(1)) reject(term, "is no constraint");
    return constant(term == terms_.integer(1));
  }

  bool is_absolute(Term term) const { return terms_.is(term, "abs", 1) && !term.is_ground(); }

  /// Against a constant this needs no new unknown, so `abs(X-Y) #\= 2` prunes as well as two disequalities.
  Truth compare_absolute(Term absolute, Relation relation, Term other) {
    const Sum inner = sum_of(terms_.argument(absolute, 0));
    const Sum size = sum_of(other);
    if (!size.is_constant())
      return compare(extreme(inner, Sum(inner).scale(-1), Relation::at_least), relation, size);
    const Sum opposite_size = Sum::of(-size.constant);
    if (relation > Relation::equal)
      return negation(compare_absolute(inner, opposite(relation), size, opposite_size));
    return compare_absolute(inner, relation, size, opposite_size);
  }

  Truth compare_absolute(const Sum& inner, Relation relation, const Sum& size, const Sum& opposite_size) {
    if (size.constant < 0) return constant(false);
    Truth above = compare(inner, relation, size);
    Truth below = compare(inner, mirrored(relation), opposite_size);
    return relation == Relation::equal ? either(std::move(above), std::move(below))
                                       : both(std::move(above), std::move(below));
  }

  Truth in_domain(const Sum& subject, Term domain) {
    if (domain.is_ground()) {
      const auto intervals = translator_.builtins_.domain(literal_, {domain});
      if (!intervals) take_fault();
      return within(subject, intervals.value_or(std::vector<Interval>()));
    }
    if (!terms_.is(domain, "..", 2)) {
      give_up();
      return constant(true);
    }
    const auto side = [&](Relation relation, Term end) {
      const bool is_infinite = is_infinite_end(terms_, literal_, end, relation == Relation::at_most);
      return is_infinite ? constant(true) : compare(subject, relation, sum_of(end));
    };
    Truth above = side(Relation::at_least, terms_.argument(domain, 0));
    return both(std::move(above), side(Relation::at_most, terms_.argument(domain, 1)));
  }

  /// It is in the union if it is in no gap, and out of it if it is in no interval.
  static Truth within(const Sum& subject, const std::vector<Interval>& intervals) {
    const auto beyond = [&](const std::optional<Number>& low, const std::optional<Number>& high) {
      if (low && low == high) return Disjunction{Comparison::of(subject, Relation::unequal, Sum::of(*low))};
      Disjunction sides;
      if (low) sides.push_back(Comparison::of(subject, Relation::less, Sum::of(*low)));
      if (high) sides.push_back(Comparison::of(subject, Relation::greater, Sum::of(*high)));
      return sides;
    };
    // Sorting the intervals themselves makes GCC 12 warn of uninitialised numbers.
    std::multimap<std::optional<Number>, std::optional<Number>> ascending;
    for (const auto& [low, high] : intervals) {
      if (!low || !high || *low <= *high) ascending.emplace(low, high);
    }
    Truth truth;
    std::optional<Number> gap;  // where the next one starts; none before the first interval
    bool has_gap = true;
    for (const auto& [low, high] : ascending) {
      truth.no.push_back(beyond(low, high));
      if (has_gap && low && (!gap || *gap < *low)) truth.yes.push_back(beyond(gap, *low - 1));
      has_gap = has_gap && high;
      if (high) gap = std::max(gap.value_or(*high + 1), *high + 1);
    }
    if (has_gap) truth.yes.push_back(beyond(gap, {}));
    return truth;
  }

  // Expressions.

  Sum sum_of(Term expression) {
    std::vector<Sum> operands;
    for (std::vector<std::pair<Term, const Function*>> rest{{expression, nullptr}}; !rest.empty();) {
      translator_.budget_.poll();
      const auto [term, ready] = rest.back();
      rest.pop_back();
      if (ready != nullptr) {
        Sum second;
        if (ready->arity == 2) {
          second = std::move(operands.back());
          operands.pop_back();
        }
        apply(ready->operation, operands.back(), second);
      } else if (term.is_variable()) {
        operands.push_back(Sum::of(unknown_for(term)));
      } else if (term.is_ground()) {
        operands.push_back(Sum::of(value_of(term)));
      } else if (const Function* function = find_function(terms_, terms_.functor(term))) {
        rest.emplace_back(term, function);
        for (uint32_t i = function->arity; i-- > 0;) rest.emplace_back(terms_.argument(term, i), nullptr);
      } else {
        reject(term, "is not a number, nor a function that is supported,");
        operands.emplace_back();
      }
    }
    return std::move(operands[0]);
  }

  Number value_of(Term ground) {
    const std::optional<Number> value = translator_.builtins_.evaluate({ground}, literal_);
    const bool divides_by_zero = !value && translator_.builtins_.take_zero_divisor();
    has_zero_divisor_ = has_zero_divisor_ || divides_by_zero;
    if (!value && !divides_by_zero) take_fault();
    for (std::vector rest{ground}; value && !ground.is_small_integer() && !rest.empty();) {
      const Term part = rest.back();
      rest.pop_back();
      has_decimal_ = has_decimal_ || (terms_.is_number(part) && !terms_.is_integer(part));
      if (terms_.is_compound(part)) std::ranges::copy(terms_.arguments(part), std::back_inserter(rest));
    }
    return value.value_or(0);
  }

  /// Replaces the first operand by the result.
  void apply(Operation operation, Sum& a, const Sum& b) {
    const bool has_divisor = b.is_constant() && b.constant != 0;
    if (operation == Operation::divide) {
      const bool is_exact = program_.conventions.divides_exactly || has_decimal_;
      operation = is_exact ? Operation::ratio : Operation::quotient;
      if (is_exact && has_divisor && !program_.conventions.divides_exactly)
        return give_up(Obstacle::gives_fraction);
    }
    switch (operation) {
      case Operation::keep: return;
      case Operation::add: a.add(b); return;
      case Operation::subtract: a.add(b, -1); return;
      case Operation::negate: a.scale(-1); return;
      case Operation::multiply:
        if (!a.is_constant() && !b.is_constant()) return give_up();
        a = b.is_constant() ? a.scale(b.constant) : Sum(b).scale(a.constant);
        return a.require_short();
      case Operation::ratio:
        if (!has_divisor) return give_up();
        if (literal_.is_on_integers()) return give_up(Obstacle::needs_integer);
        return a.scale(1 / b.constant).require_short();
      case Operation::min: a = extreme(a, b, Relation::at_most); return;
      case Operation::max: a = extreme(a, b, Relation::at_least); return;
      case Operation::absolute: a = extreme(a, Sum(a).scale(-1), Relation::at_least); return;
      case Operation::floor: a = rounded(a, false); return;
      case Operation::ceiling: a = rounded(Sum(a).scale(-1), false).scale(-1); return;
      case Operation::truncate: a = rounded(a, true); return;
      case Operation::quotient:
      case Operation::remainder:
      case Operation::floor_quotient:
      case Operation::modulo: {
        if (b.is_constant() && !has_divisor && literal_.builtin().vocabulary == Vocabulary::finite_domains &&
            !literal_.has_domain()) {
          has_zero_divisor_ = true;
          return;
        }
        if (!has_divisor) return give_up();
        if (!b.constant.is_integer() || !is_whole(a)) return give_up(Obstacle::needs_integer);
        const Sum quotient = rounded(Sum(a).scale(1 / b.constant), operation <= Operation::remainder);
        if (operation == Operation::quotient || operation == Operation::floor_quotient) a = quotient;
        if (operation == Operation::remainder || operation == Operation::modulo) a.add(quotient, -b.constant);
        return;
      }
      case Operation::divide:
      case Operation::other: return give_up();
    }
  }

  /// The greater or the less of two sums.
  Sum extreme(const Sum& a, const Sum& b, Relation beyond_both) {
    Sum result = Sum::of(add_unknown({}, is_whole(a) && is_whole(b)));
    define(compare(result, beyond_both, a));
    define(compare(result, beyond_both, b));
    define(either(compare(result, mirrored(beyond_both), a), compare(result, mirrored(beyond_both), b)));
    return result;
  }

  /// Downwards, or else towards zero.
  Sum rounded(const Sum& exact, bool towards_zero) {
    Sum result = Sum::of(add_unknown({}, true));
    const Sum error = Sum(exact).add(result, -1);
    define(compare(error, Relation::less, Sum::of(1)));
    if (!towards_zero) {
      define(compare(error, Relation::at_least, {}));
      return result;
    }
    define(compare(error, Relation::greater, Sum::of(-1)));
    define(either(compare(exact, Relation::less, {}), compare(error, Relation::at_least, {})));
    define(either(compare(exact, Relation::at_least, {}), compare(error, Relation::at_most, {})));
    return result;
  }

  /// Whether its value is sure to be an integer.
  bool is_whole(const Sum& sum) {
    return sum.constant.is_integer() && std::ranges::all_of(sum.summands, [&](const linear::Summand& one) {
             if (!one.factor.is_integer()) return false;
             if (result_.definitions.is_integer[one.unknown] != 0) return true;
             rests_on_sorts = true;
             return result_.variables[one.unknown] && translator_.is_integer_(result_.variables[one.unknown]);
           });
  }

  bool is_rational() const { return program_.numbers == Numbers::rational; }

  Unknown add_unknown(Term variable, bool is_integer) {
    result_.definitions.is_integer.add(is_integer ? 1 : 0);
    return result_.variables.add(variable);
  }

  /// A short literal is searched, which is quicker than to fill a table.
  Unknown unknown_for(Term variable) {
    const auto first = std::span(result_.variables).first(std::min(result_.variables.size(), few_variables));
    Unknown unknown{static_cast<uint32_t>(std::ranges::find(first, variable) - first.begin())};
    if (index(unknown) == few_variables)
      unknown = later_unknowns_.try_emplace(variable.bits(), result_.variables.next_id()).first->second;
    if (unknown == result_.variables.next_id()) add_unknown(variable, !is_rational());
    if (literal_.is_on_integers()) result_.definitions.is_integer[unknown] = 1;
    return unknown;
  }

  // The work goes on after an obstacle, to find all the variables.

  void give_up(Obstacle why = Obstacle::not_linear) {
    if (result_.is_linear()) result_.obstacle = why;
  }

  void take_fault() {
    const Fault fault = translator_.builtins_.take_fault();
    if (!result_.fault) result_.fault = fault;
    give_up();
  }

  void reject(Term operand, std::string_view why) {
    if (!result_.fault) result_.fault = {literal_, why, operand};
    give_up();
  }

  Translator& translator_;
  Program& program_ = translator_.context_.program;
  Terms& terms_ = program_.terms;
  Translation& result_;
  Literal literal_;  ///< the leaf at hand
  bool has_decimal_ = false;
  bool has_zero_divisor_ = false;  ///< the leaf at hand is one of CLP(FD), and so is false
  std::vector<Unknown> bits_;
  std::unordered_map<uint32_t, Unknown> later_unknowns_;
};

std::shared_ptr<const Translation> Translator::operator()(Term formula) {
  auto& [known, translation] = recent_[formula.bits() % recent_.size()];
  if (known == formula) return translation;
  auto made = std::make_shared<Translation>();
  Work work(*this, *made);
  work.run(formula);
  known = work.rests_on_sorts ? Term() : formula;
  return translation = std::move(made);
}

}  // namespace abduce
