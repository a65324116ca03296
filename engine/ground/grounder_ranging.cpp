// The grounder's treatment of variables that nothing binds.
#include "engine/ground/grounder.hpp"

namespace abduce {

/// When no literal can run, lets a variable that is still needed range, if there is one.
/// Past a fault, the variable that the fault left without a value stays so, or the error would be lost.
bool Grounder::range_unbound(Progress progress) {
  const bool past_fault = progress.fault != none<FaultId>;
  if (clause_.variables == 0 || (past_fault && context_.universe.has_function_symbols())) return false;
  std::vector<PendingLiteral> pending;
  for (uint32_t position = past_fault ? 0 : progress.first; position < clause_.length; ++position) {
    const Literal& literal = literal_at(position);
    const bool is_guard = mode_ == Mode::numbers && literal.is_negative() &&
                          !context_.traits[literal.predicate].reaches.has(Feature::hypothesis);
    if (progress.has(position) ? past_fault && (literal.assigns() || literal.is_positive())
                               : literal.is_builtin() || is_guard)
      pending.push_back({&literal, frame_});
  }
  for (const Literal& literal : program_.body(clause_id_)) {
    if (literal.is_builtin() || !records_rules()) continue;
    const Traits traits = context_.traits[literal.predicate];
    if (literal.is_positive() && !(traits.modes.open && traits.reaches.has(Feature::hypothesis))) continue;
    if (!bindings_.is_ground(value_of(literal))) pending.push_back({&literal, frame_});
  }
  if (pending.empty()) return false;
  const RangingVariable chosen = choose_variable(program_, bindings_, pending);
  if (past_fault && chosen.is_output) return false;
  range(chosen, progress);
  return true;
}

/// In `:- pay(X), large(X).` the call would let X range blindly. Here it can take its values from the
/// abducible.
bool Grounder::range_for_call(const Literal& call, Progress progress) {
  if (!call.is_positive() || !records_rules() || progress.fault != none<FaultId> || !lacks_inputs(call))
    return false;
  Renaming lacking;
  for (uint32_t i = 0; i < program_.terms.arity(call.atom); ++i) {
    if (context_.traits[call.predicate].modes.is_input(i))
      bindings_.resolve(bindings_.argument(value_of(call), i), lacking);
  }
  std::optional<RangingVariable> chosen;
  for (const Literal& literal : program_.body(clause_id_)) {
    if (!literal.is_negative() || !program_.predicates[literal.predicate].is_optional) continue;
    program_.terms.for_variables(literal.atom, [&](uint32_t number) {
      const Value value = bindings_.follow({Term::variable(number), frame_});
      if (!chosen && value.term.is_variable() && lacking.has(value.frame))
        chosen = {{clause_id_, number}, value.frame, &literal};
    });
  }
  if (chosen) range(*chosen, progress);
  return chosen.has_value();
}

void Grounder::range(const RangingVariable& chosen, Progress progress) {
  Universe& universe = context_.universe;
  const Sort sort = universe.sorts().of(chosen.variable);
  const bool takes_offers = chosen.abducible != nullptr &&
                            (abducibles_.values == Abducibles::offered ||
                             (abducibles_.values == Abducibles::constants_and_offered &&
                              !universe.has_only_constants(sort) && !abducibles_.exceptions.contains(sort)));
  if (!takes_offers && universe.has_function_symbols()) throw universe.floundering(chosen.variable);
  universe.note_ranging(chosen.variable);
  if (takes_offers) {
    if (const Gap gap{call_, chosen.variable}; gaps_.empty() || gaps_.back() != gap) gaps_.push_back(gap);
    await_table(offered_for(*chosen.abducible), chosen.abducible->atom, progress);
    if (abducibles_.values == Abducibles::offered || universe.has_function_symbols()) return;
  } else if (mode_ == Mode::numbers) {
    await_table(demand_numbers(sort), Term::variable(chosen.variable.number), progress);
  } else {
    const ComputedNumbers& computed = computed_numbers(context_, sort, budget_);
    if (!computed.complete) throw universe.floundering(chosen.variable);
    try_values(chosen.cell, computed.numbers, progress);
  }
  try_values(chosen.cell, universe.constants(), progress);
}

void Grounder::try_values(uint32_t cell, const std::vector<Term>& values, Progress progress) {
  alternatives_.push_back(
      {.mark = bindings_.mark(), .progress = progress, .values = Values::among(cell, values)});
}

/// The table of the offered atoms that agree with this one in the given arguments.
Grounder::TableId Grounder::offered(Term atom, uint32_t given) {
  Terms& terms = program_.terms;
  std::vector<Term> arguments(terms.arity(atom), Term::variable(0));
  for (uint32_t i = 0; i < std::min(terms.arity(atom), 32U); ++i) {
    if ((given >> i & 1U) != 0) arguments[i] = terms.argument(atom, i);
  }
  const auto [at, is_new] =
      offered_.try_emplace(terms.make(terms.functor(atom), arguments), tables_.next_id());
  if (is_new) tables_.emplace_back();
  return at->second;
}

Grounder::TableId Grounder::offered_for(const Literal& abducible) {
  const Term call = bindings_.variant(value_of(abducible));
  uint32_t given = 0;
  for (uint32_t i = 0; i < std::min(program_.terms.arity(call), 32U); ++i)
    given |= program_.terms.argument(call, i).is_ground() ? 1U << i : 0;
  if (given != 0 && offered_by_[abducible.predicate].insert(given).second) {
    const TableId all = offered(call, 0);
    const std::vector<Term> earlier(answers(all).begin(),
                                    answers(all).end());  // a new table moves the others
    for (const Term atom : earlier) add_answer(offered(atom, given), atom);
  }
  return offered(call, given);
}

bool Grounder::offer(Term atom) {
  assert(atom.is_ground());
  const TableId all = offered(atom, 0);
  const size_t known = answers(all).size();
  add_answer(all, atom);
  for (const uint32_t given : offered_by_[program_.predicate_of(atom)])
    add_answer(offered(atom, given), atom);
  return answers(all).size() > known;
}

Grounder::TableId Grounder::demand_numbers(Sort sort) {
  const auto [at, is_new] = numbers_.try_emplace(sort, tables_.next_id());
  if (is_new) urgent_.push_back({{tables_.add({.sort = sort})}});
  return at->second;
}

/// Solves the body of each clause that assigns to a variable of the sort, whatever its head.
void Grounder::expand_numbers(TableId table) {
  ClauseId previous = none<ClauseId>;
  for (const ClauseVariable variable : context_.universe.sorts().assigned(tables_[table].sort)) {
    if (std::exchange(previous, variable.clause) == variable.clause) continue;
    bindings_.undo({});
    start_clause(variable.clause);
    join({});
  }
}

void Grounder::add_numbers() {
  Universe& universe = context_.universe;
  for (const Literal& literal : program_.body(clause_id_)) {
    const Term variable = assigned_variable(program_, literal);
    if (!variable || universe.sorts().of({clause_id_, variable.number()}) != tables_[call_.table].sort)
      continue;
    const Term value = bindings_.ground({variable, frame_});
    if (value && !universe.is_constant(value)) add_answer(call_.table, value);
  }
}

}  // namespace abduce
