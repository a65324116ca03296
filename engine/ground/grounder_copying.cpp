// The clauses of a framework, and of a program that was instantiated as it was read, are ground rules
// already.
#include "engine/ground/grounder.hpp"

namespace abduce {

/// A clause that rests on hypotheses is then taken without asking whether its body is possible. The
/// well-founded model settles that later.
bool Grounder::is_copied(PredicateId predicate) const {
  if (program_.is_of_query(predicate) || program_.predicates[predicate].role == Role::library) return false;
  if (program_.conventions.is_ground) return !program_.declared().is_general();
  return program_.sentences != none<PredicateId> && mode_ == Mode::folded &&
         context_.traits[predicate].reaches.has(Feature::hypothesis);
}

void Grounder::copy_clause(ClauseId id) {
  const Term term = program_.clauses[id].head;
  const Atom head = call_.table == own_call ? call_.atom : atom_of(term);
  const TableId owner = states_[head].owner;
  if (claims(head) && !states_[head].certain) {
    body_.clear();
    for (const Literal& literal : program_.body(id))
      body_.emplace_back(demand(literal.atom), literal.is_negative());
    ground_.add_rule(head, body_, id);
    states_[head].certain = mode_ != Mode::verbatim && body_.empty();
  }
  if (!states_[head].possible) make_possible(head);
  add_own_answer(head, owner);
}

/// False unless the call is for a sum that is to be kept as one.
bool Grounder::copy_sum() {
  const Declarations& declared = program_.declared();
  if (call_.table != own_call || (mode_ != Mode::folded && !declared.has_bare_sums)) return false;
  const auto found = declared.sums.find(ground_.term(call_.atom));
  if (found == declared.sums.end()) return false;
  ground_.start_sum(call_.atom, found->second.bound);
  for (const auto& [atom, is_negative, weight] : declared.sum_inputs[found->second.inputs]) {
    budget_.poll();
    ground_.add_rule(call_.atom, {{GroundLiteral(demand(atom), is_negative)}}, found->second.dependencies);
    ground_.add_weight(weight);
  }
  make_possible(call_.atom);
  return true;
}

}  // namespace abduce
