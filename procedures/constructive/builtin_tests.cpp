#include "procedures/constructive/builtin_tests.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <unordered_map>
#include "engine/program/names.hpp"

namespace abduce::constructive {

bool BuiltinTests::is_quick(const Item& item) const {
  if (item.form == Item::Form::label) return false;
  if (item.form != Item::Form::arithmetic) return item.is_builtin();
  return item.atom.is_ground() ||
         (item.literal().assigns() && !item.literal().has_domain() &&
          terms_.argument(item.atom, 0).is_variable() && terms_.argument(item.atom, 1).is_ground());
}

Test BuiltinTests::operator()(Item& item) {
  const Test result = test(item);
  item.waits = result == Test::waits;
  return result;
}

Test BuiltinTests::test(Item& item) {
  switch (item.form) {
    case Item::Form::arithmetic: return is_quick(item) ? run_builtin(item) : test_arithmetic(item);
    case Item::Form::difference: return test_difference(item);
    case Item::Form::sort: return test_sort(item);
    case Item::Form::label:
    case Item::Form::other_test: break;
    default: return Test::is_open;
  }
  if (item.kind == LiteralKind::evaluate) return run_evaluation(item);
  if (item.literal().is_hint()) return run_hint(item);
  return item.atom.is_ground() ? run_builtin(item) : Test::waits;
}

Test BuiltinTests::test_sort(const Item& item) const {
  if (store_.is_doubtful(substitution_.follow(item.atom), item.sorts)) return Test::waits;
  const TermSorts known = store_.sorts(item.atom);
  return known.is_within(item.sorts) ? Test::is_true
         : known.meets(item.sorts)   ? Test::is_open
                                     : Test::is_false;
}

Test BuiltinTests::run_hint(Item& item) {
  const Term first = substitution_.follow(terms_.argument(item.atom, 0));
  const Term last = substitution_.follow(terms_.arguments(item.atom).back());
  const Decision decision = item.literal().builtin().decide(terms_, first, last);
  if (!decision.fault.empty()) return after_fault(item, {{}, decision.fault, last});
  if (!decision.holds || !decision.value) return decision.holds ? Test::is_true : Test::is_false;
  item = literals_.equation(last, decision.value);
  return Test::is_open;
}

Test BuiltinTests::test_difference(const Item& item) {
  const auto equations =
      substitution_.solve(terms_.argument(item.atom, 0), terms_.argument(item.atom, 1), Quantifier::inner);
  const auto is_impossible = [&](const Equation& one) { return store_.are_apart(one.variable, one.value); };
  if (!equations || std::ranges::any_of(*equations, is_impossible)) return Test::is_true;
  return equations->empty() ? Test::is_false : Test::is_open;
}

/// CLP(FD) takes only integers anyway. So does the left side of an `is` whose right side has only those.
Term BuiltinTests::awaited_fraction(const Item& item) const {
  if (fractions == nullptr || item.form != Item::Form::arithmetic || item.source == none<LiteralId> ||
      item.literal().is_on_integers() || fractions->is_empty())
    return {};
  const Literal& written = program_.literals[item.source];
  std::vector<Term> values;
  terms_.matches(written.awaited(terms_), item.literal().awaited(terms_), values);
  for (uint32_t number = 0; number < values.size(); ++number) {
    if (!values[number] || !fractions->may_reach(program_.clauses[written.clause], number)) continue;
    Term awaited;
    terms_.for_variables(values[number], [&](uint32_t own) {
      if (store_.sorts(Term::variable(own)).meets(TermSorts::fraction())) awaited = Term::variable(own);
    });
    if (awaited) return awaited;
  }
  return {};
}

Test BuiltinTests::test_arithmetic(Item& item) {
  const std::shared_ptr<const Translation> literal = store_.translate(item.atom);
  if (literal->fault) return after_fault(item, *literal->fault);
  for (const linear::Unknown unknown : literal->variables.ids()) {
    const Term variable = literal->variables[unknown];
    const bool is_integer = literal->definitions.is_integer[unknown] != 0;
    if (variable && !store_.sorts(variable).meets(is_integer ? TermSorts::integer() : TermSorts::number()))
      return Test::is_false;
  }
  if (!literal->is_linear() || awaited_fraction(item)) return Test::waits;
  return std::ranges::any_of(literal->if_true, &linear::Disjunction::empty) ? Test::is_false : Test::is_open;
}

/// For a literal that is ground, but perhaps for the variable that `is` gives a value.
Test BuiltinTests::run_builtin(Item& item) {
  Literal literal = item.literal();
  if (item.source != none<LiteralId>) literal.location = program_.literals[item.source].location;
  if (!item.atom.is_ground())
    literal.atom =
        terms_.make(terms_.functor(item.atom), std::array{Term::variable(0), terms_.argument(item.atom, 1)});
  bindings_.undo({});
  const uint32_t frame = bindings_.new_frame(1);
  const bool holds = builtins_.holds(literal, frame);
  if (builtins_.has_fault()) return after_fault(item, builtins_.take_fault());
  if (!holds || item.atom.is_ground()) return holds ? Test::is_true : Test::is_false;
  item = literals_.equation(terms_.argument(item.atom, 0), bindings_.ground({Term::variable(0), frame}));
  return Test::is_open;
}

Test BuiltinTests::after_fault(const Item& item, Fault fault) {
  const bool is_written = item.source != none<LiteralId> && fault.operand &&
                          terms_.contains(program_.literals[item.source].atom, fault.operand);
  const bool may_be_any_term =
      item.form == Item::Form::arithmetic &&
      (program_.has_abducibles || program_.conventions.defaults_to_open || item.source == none<LiteralId>);
  const bool is_made_up = item.literal().is_hint() && fault.operand.is_structure() &&
                          terms_.kind(terms_.name(fault.operand)) == SymbolKind::hidden;
  if (fault.operand && (may_be_any_term || is_made_up) && !is_written &&
      is_plainly_unfit(terms_, fault.operand))
    return Test::is_false;
  if (item.source == none<LiteralId>) return Test::waits;
  fault.literal =
      program_.literals[item.place != none<LiteralId> && item.form != Item::Form::other_test ? item.place
                                                                                             : item.source];
  if (fault.operand)
    fault.operand = terms_.substitute(fault.operand, [](uint32_t) { return Term::variable(0); });
  faults_.insert_or_assign(item.source, fault);
  return Test::waits;
}

/// Beside abducibles a type test is about the value that its variable will have. The store can keep two of
/// them.
bool BuiltinTests::become_sort(Item& item) {
  const Term goal = terms_.argument(item.atom, 0);
  const bool is_integer = terms_.is(goal, "integer", 1);
  const bool is_number = terms_.is(goal, "number", 1) && program_.numbers == Numbers::rational;
  if (!program_.has_abducibles || (!is_integer && !is_number)) return false;
  item = literals_.sort(terms_.argument(goal, 0), is_integer ? TermSorts::integer() : TermSorts::number());
  return true;
}

/// It waits unless its inputs are ground, and it has at most one solution, which binds only to ground terms.
Test BuiltinTests::run_evaluation(Item& item) {
  const Term inputs = terms_.argument(item.atom, 1);
  if (!inputs.is_ground()) return become_sort(item) ? test_sort(item) : Test::waits;
  item.examined = item.atom;
  const Literal literal = program_.literals[item.source];
  Solutions& solutions = builtins_.solutions(literal, inputs);
  if (builtins_.has_fault()) return after_fault(item, builtins_.take_fault());
  if (!solutions.at(0) || solutions.at(1)) return solutions.at(0) ? Test::waits : Test::is_false;
  std::vector<Term> present;
  std::vector<Term> found;
  terms_.matches(terms_.argument(literal.atom, 0), terms_.argument(item.atom, 0), present);
  terms_.matches(terms_.argument(literal.atom, 0), solutions.at(0), found);
  for (size_t i = 0; i < found.size(); ++i) {
    const bool stays_free = !found[i] || (found[i].is_variable() && std::ranges::count(found, found[i]) == 1);
    if (!stays_free && !found[i].is_ground()) return Test::waits;
    if (stays_free) present[i] = terms_.integer(0);
  }
  std::ranges::replace_if(
      found, [](Term value) { return !value || value.is_variable(); }, terms_.integer(0));
  item = literals_.equation(terms_.list(present), terms_.list(found));
  return Test::is_open;
}

Test BuiltinTests::evaluate_early(Item& item) {
  std::unordered_map<uint32_t, uint32_t> numbers;
  const Term variant = terms_.substitute(terms_.argument(item.atom, 1), [&](uint32_t number) {
    return Term::variable(numbers.emplace(number, numbers.size()).first->second);
  });
  Solutions& solutions = builtins_.solutions(program_.literals[item.source], variant);
  if (builtins_.has_fault()) {
    builtins_.take_fault();  // it comes again, unless the values that are yet to come avoid it
    return Test::waits;
  }
  if (!solutions.at(0) || solutions.at(1)) return solutions.at(0) ? Test::waits : Test::is_false;
  Values values;
  item = literals_.equation(terms_.argument(item.atom, 0),
                            literals_.adopt(solutions.at(0), Quantifier::existential, values));
  return Test::is_open;
}

Stopped BuiltinTests::floundering_on(const Item& item, ClauseId denial) const {
  if (item.form == Item::Form::negation) {
    const Items parts = literals_.parts_of(item);
    const size_t waiting = first_of(parts, [&](const Item& one) {
      return one.waits && (one.form == Item::Form::arithmetic || faults_.contains(one.source));
    });
    if (waiting < parts.size()) return floundering_on(parts[waiting], denial);
  }
  const auto fault = faults_.find(item.source);
  if (fault != faults_.end() && fault->second.operand) return Stopped(fault->second.error(program_));
  std::string subject = "a constraint";
  if (item.place != none<LiteralId>) {
    const Literal& literal = program_.literals[item.place];
    PrintStyle style = clause_style(program_, literal.clause);
    style.length = 80;
    subject = fmt::format("`{}`", literal_text(program_, literal.kind, literal.atom, style));
    if (literal.location != none<Location>) subject += " at " + program_.sources.place(literal.location);
  }
  std::string why = "waits for a variable that nothing binds";
  if (!item.is_builtin()) why = "would have to be attacked for all values of a variable";
  if (item.form == Item::Form::label) why = "has a variable with no finite domain";
  if (item.form == Item::Form::arithmetic) {
    const Obstacle obstacle = store_.translate(substitution_.resolve(item.atom))->obstacle;
    why = "never becomes a linear constraint";
    if (obstacle == Obstacle::needs_integer) why = "needs an integer where it may get a fraction";
    if (obstacle == Obstacle::gives_fraction || (obstacle == Obstacle::none && awaited_fraction(item))) {
      why = fmt::format("may {} a fraction, although an unbound number is an integer; use --numbers rational",
                        obstacle == Obstacle::none ? "be given" : "give");
    }
  }
  if (item.form == Item::Form::sort)
    why = "may be given a term that has a value, but is no number of the program's kind";
  if (fault != faults_.end()) why = fmt::format("has no value: {}", fault->second.why);
  if (denial != none<ClauseId>)
    subject = fmt::format("the denial `{}` cannot be decided, since {}", clause_text(program_, denial, 80),
                          subject);
  return {Reason::floundered, fmt::format("{} {}", subject, why)};
}

}  // namespace abduce::constructive
