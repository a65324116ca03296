// What can be said of a built-in literal as it stands.

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {

/// A literal that comes down to an equation becomes one, and is then `linear` like any constraint that can be
/// stored.
Machine::Test Machine::test(Item& item) {
  switch (item.form) {
    case Item::Form::arithmetic: return test_arithmetic(item);
    case Item::Form::difference: return test_difference(item);
    case Item::Form::no_integer: {
      const Term term = terms_.argument(item.atom, 0);
      return state_.store.is_integer(term)      ? Test::is_false
             : state_.store.is_no_integer(term) ? Test::is_true
                                                : Test::linear;
    }
    case Item::Form::other_test: break;
    default: return Test::linear;
  }
  if (item.kind == LiteralKind::evaluate) return run_evaluation(item);
  if (item.literal().is_hint()) return run_test(item);
  return item.atom.is_ground() ? run_builtin(item) : Test::waits;
}

Machine::Test Machine::run_test(Item& item) {
  const Term last = terms_.arguments(item.atom).back();
  const Decision decision = item.literal().builtin().decide(terms_, terms_.argument(item.atom, 0), last);
  if (!decision.fault.empty() && !program_.has_abducibles) {
    faults_.insert_or_assign(item.source, Fault{program_.literals[item.source], decision.fault, last});
    return Test::waits;
  }
  if (!decision.holds || !decision.value) return decision.holds ? Test::is_true : Test::is_false;
  item = equation(last, decision.value);
  return Test::linear;
}

Machine::Test Machine::test_difference(const Item& item) {
  const auto equations = substitution_.solve(terms_.argument(item.atom, 0), terms_.argument(item.atom, 1),
                                             Quantifier::universal);
  return !equations ? Test::is_true : equations->empty() ? Test::is_false : Test::linear;
}

/// An abduced atom may hold any term, and arithmetic fails on one that is no number. Elsewhere that is a
/// fault.
Machine::Test Machine::test_arithmetic(Item& item) {
  const Term left = terms_.argument(item.atom, 0);
  const Term right = terms_.arguments(item.atom).back();
  const bool assigns = item.kind == LiteralKind::is || item.has_range();
  if (assigns && state_.store.is_no_integer(left) && !item.atom.is_ground() && !terms_.is_number(left))
    return Test::is_false;
  std::vector<Term> rest{right};
  if (!assigns) rest.push_back(left);
  while (!rest.empty()) {
    budget_.poll();
    const Term part = rest.back();
    rest.pop_back();
    const bool is_of_domain = item.has_range() && (terms_.is(part, "..", 2) || terms_.is(part, "inf", 0) ||
                                                   terms_.is(part, "sup", 0));
    if (is_of_domain || (part.is_structure() && find_function(terms_, terms_.functor(part)) != nullptr)) {
      rest.insert(rest.end(), terms_.arguments(part).begin(), terms_.arguments(part).end());
    } else if (state_.store.is_no_integer(part) && !terms_.is_number(part)) {
      if (part.is_variable() || item.source == none<LiteralId>) return Test::is_false;
      const Literal& written = program_.literals[item.source];
      if (program_.has_abducibles && !terms_.contains(written.atom, part)) return Test::is_false;
      const Term shown = terms_.substitute(part, [](uint32_t) { return Term::variable(0); });
      faults_.insert_or_assign(item.source,
                               Fault{written, "is not a number, nor a function that is supported,", shown});
      return Test::waits;
    }
  }
  if (item.atom.is_ground() ||
      (item.literal().assigns() && !item.has_range() && left.is_variable() && right.is_ground()))
    return run_builtin(item);
  if (item.kind == LiteralKind::label) return Test::waits;
  return shared_.integers.solutions(item.literal()) ? Test::linear : Test::waits;
}

/// For a literal that is ground, but perhaps for the variable that `is` gives a value. One without a value
/// waits for good, so it spoils only the branches that it would have to decide.
Machine::Test Machine::run_builtin(Item& item) {
  Literal literal = item.source == none<LiteralId> ? Literal() : program_.literals[item.source];
  literal.kind = item.kind;
  literal.row = item.row;
  literal.atom = terms_.substitute(item.atom, [](uint32_t) { return Term::variable(0); });
  bindings_.undo({});
  const uint32_t frame = bindings_.new_frame(1);
  const bool holds = builtins_.holds(literal, frame);
  if (builtins_.has_fault()) return after_fault(item);
  if (!holds || item.atom.is_ground()) return holds ? Test::is_true : Test::is_false;
  item = equation(terms_.argument(item.atom, 0), bindings_.ground({Term::variable(0), frame}));
  return Test::linear;
}

Machine::Test Machine::after_fault(const Item& item) {
  Fault fault = builtins_.take_fault();
  if (item.source == none<LiteralId>) return Test::waits;
  fault.literal = program_.literals[item.source];
  faults_.insert_or_assign(item.source, fault);
  return Test::waits;
}

/// It waits unless its inputs are ground, and it has at most one solution, which binds only to ground terms.
Machine::Test Machine::run_evaluation(Item& item) {
  const Term inputs = terms_.argument(item.atom, 1);
  if (!inputs.is_ground()) return Test::waits;
  const Literal literal = program_.literals[item.source];
  Solutions& solutions = builtins_.solutions(literal, inputs);
  if (builtins_.has_fault()) return after_fault(item);
  if (!solutions.at(0) || solutions.at(1)) return solutions.at(0) ? Test::waits : Test::is_false;
  std::vector<Term> present;
  std::vector<Term> found;
  terms_.matches(terms_.argument(literal.atom, 0), terms_.argument(item.atom, 0), present);
  terms_.matches(terms_.argument(literal.atom, 0), solutions.at(0), found);
  for (size_t i = 0; i < found.size(); ++i) {
    const bool stays_free = !found[i] || (found[i].is_variable() && std::ranges::count(found, found[i]) == 1);
    if (!stays_free && !found[i].is_ground()) return Test::waits;
    if (stays_free) present[i] = nil_;
  }
  std::ranges::replace_if(
      found, [](Term value) { return !value || value.is_variable(); }, nil_);
  item = equation(terms_.list(present), terms_.list(found));
  return Test::linear;
}

Stopped Machine::floundering_on(const Item& item, ClauseId denial) {
  if (const auto found = faults_.find(item.source); found != faults_.end() && found->second.operand)
    return Stopped(found->second.error(program_));
  if (item.kind == LiteralKind::label)
    return {Reason::floundered, "label/1 has a variable with no finite domain, or too large a one"};
  std::string subject = "a constraint";
  if (item.source != none<LiteralId>) {
    const Literal& literal = program_.literals[item.source];
    PrintStyle style = clause_style(program_, literal.clause);
    style.length = 80;
    subject = fmt::format("`{}`", literal_text(program_, literal.kind, literal.atom, style));
    if (literal.location != none<Location>) subject += " at " + program_.sources.place(literal.location);
  }
  const bool has_operands = item.form == Item::Form::arithmetic && item.literal().awaited(terms_).is_ground();
  const char* why = item.form == Item::Form::hypothesis
                        ? "would have to be attacked for all values of a variable"
                    : has_operands                        ? "has no value"
                    : item.form == Item::Form::arithmetic ? "never becomes linear"
                                                          : "waits for a variable that nothing binds";
  if (denial != none<ClauseId>)
    subject = fmt::format("the denial `{}` cannot be decided, since {}", clause_text(program_, denial, 80),
                          subject);
  return {Reason::floundered, fmt::format("{} {}", subject, why)};
}

}  // namespace abduce::constructive
