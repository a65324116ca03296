#include "procedures/explain/scenario_proof.hpp"

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {

/// Breadth first, so that a proof which is too large loses only its depths.
void ScenarioProof::add(NodeId parent, const Pattern& atom) {
  const NodeId root = node_for(atom);
  draft_[parent].below.push_back(root);
  for (; !tasks_.empty(); tasks_.pop_front()) {
    budget_.poll();
    draft_.dispute.nodes.size() < Trace::max_nodes ? expand(std::move(tasks_.front()))
                                                   : draft_.cut(tasks_.front().node);
  }
}

void ScenarioProof::expand(Task task) {
  for (const size_t position : draft_.shown_in(task.premises)) {
    const NodeId below = premise(task.premises.literals[position], task.premises.names);
    draft_[task.node].below.push_back(below);
  }
  if (!task.attacked) return;
  if (!task.attacks) task.attacks = scenario_.failures(*task.attacked);
  if (!task.attacks) return draft_.cut(task.node);
  for (const Instance& instance : *task.attacks) {
    // Whoever assumes an abducible has answered the choice of leaving it out.
    if (draft_.shows_reduction() || !is_excluding_clause(program_, instance.clause))
      add_attack(task.node, instance);
  }
}

void ScenarioProof::add_attack(NodeId target, const Instance& instance) {
  Dispute::Node attack = draft_.node_for(Kind::attack, instance);
  Literal obstacle = instance.body.literals[instance.obstacle];
  attack.is_example = static_cast<bool>(instance.example);
  if (instance.example) obstacle.atom = instance.example;
  if (const NodeId below = defence(obstacle, instance.body.names); below != none<NodeId>) {
    attack.below = {below};
    const bool is_lacking = draft_[below].kind == Kind::left_out && draft_[below].literal.is_negative;
    if (draft_[below].truth == Truth::undefined || is_lacking) attack.truth = Truth::undefined;
  }
  draft_.dispute.add(target, std::move(attack));
}

/// For a literal that is true, or an undefined member of an aggregate.
ScenarioProof::NodeId ScenarioProof::premise(const Literal& literal, const std::vector<Symbol>& names) {
  if (draft_.is_test(literal, traits_)) return draft_.add_test(literal, names, Truth::yes);
  if (literal.is_positive() || draft_.is_complement(literal.atom)) return node_for({literal.atom, names});
  if (const auto known = hypotheses_.find(literal.atom); known != hypotheses_.end()) return known->second;
  Dispute::Node node{.kind = Kind::assumption, .literal = draft_.literal(literal.kind, literal.atom, names)};
  if (scenario_.truth(literal.atom) == Truth::undefined) {
    node.truth = Truth::undefined;
  } else {
    node.below = {node_for({literal.atom, names})};
    if (draft_[node.below[0]].kind != Kind::failure) return node.below[0];
  }
  return hypotheses_[literal.atom] = draft_.dispute.nodes.add(std::move(node));
}

/// For a literal that is not true. None if it has variables, and holds for no value in a way that has no
/// proof.
ScenarioProof::NodeId ScenarioProof::defence(const Literal& obstacle, const std::vector<Symbol>& names) {
  if (draft_.is_test(obstacle, traits_)) return draft_.add_test(obstacle, names, Truth::no);
  if (obstacle.is_positive()) return node_for({obstacle.atom, names});
  if (!obstacle.atom.is_ground())
    return draft_.is_complement(obstacle.atom) ? left_out(obstacle.kind, {obstacle.atom, names})
                                               : none<NodeId>;
  return scenario_.truth(obstacle.atom) == Truth::no ? left_out(obstacle.kind, {obstacle.atom})
                                                     : node_for({obstacle.atom});
}

ScenarioProof::NodeId ScenarioProof::node_for(const Pattern& atom) {
  if (const auto known = nodes_.find(atom.atom); known != nodes_.end()) return known->second;
  const NodeId made = make_node(atom);
  return nodes_[atom.atom] = made;
}

ScenarioProof::NodeId ScenarioProof::make_node(const Pattern& atom) {
  const Truth truth = atom.atom.is_ground() ? scenario_.truth(atom.atom) : Truth::no;
  const Literal positive = program_.literal(LiteralKind::positive, atom.atom);
  if (draft_.is_test(positive, traits_)) return draft_.add_test(positive, atom.names, truth);
  if (is_of_aggregate(program_.role_of(atom.atom))) return aggregate(atom.atom, truth);
  return truth == Truth::yes ? proved(atom.atom) : unproved(atom, truth);
}

ScenarioProof::NodeId ScenarioProof::left_out(LiteralKind kind, const Pattern& atom) {
  return draft_.dispute.nodes.add(
      {.kind = Kind::left_out, .literal = draft_.literal(kind, atom.atom, atom.names), .truth = Truth::no});
}

/// Whether the complement holds just because its abducible has not been chosen.
bool ScenarioProof::is_left_out(Term complement) {
  if (!complement.is_ground()) return true;
  if (scenario_.truth(complement) != Truth::yes) return false;
  const ClauseId clause = scenario_.proof(complement).clause;
  return clause == none<ClauseId> || is_excluding_clause(program_, clause);
}

bool ScenarioProof::is_assuming(const Instance& instance) const {
  return !draft_.shows_reduction() && is_assuming_clause(program_, instance.clause) &&
         std::ranges::any_of(instance.body.literals, [&](const Literal& one) {
           return one.is_negative() && draft_.is_complement(one.atom);
         });
}

ScenarioProof::NodeId ScenarioProof::proved(Term atom) {
  if (draft_.is_complement(atom) && is_left_out(atom)) return left_out(LiteralKind::negative, {atom});
  Instance instance = choices_.contains(atom) ? choices_.at(atom) : scenario_.proof(atom);
  std::vector<Literal>& body = instance.body.literals;
  // A query of one literal says no more than that literal, and an assumed atom no more than its hypothesis.
  if (body.size() == 1 && (program_.role_of(atom) == Role::query || is_assuming(instance)))
    return premise(body[0], instance.body.names);
  Task task{draft_.dispute.nodes.next_id()};
  Dispute::Node node{.kind = Kind::claim,
                     .literal = draft_.literal(LiteralKind::positive, atom),
                     .clauses = draft_.cite(instance.clause)};
  if (is_assuming(instance)) {
    const Term complement = program_.terms.rename(
        atom, program_.predicates[program_.predicates[program_.predicate_of(atom)].complement].functor);
    std::erase_if(body, [&](const Literal& one) { return one.atom == complement; });
    nodes_.try_emplace(complement, task.node);
    task.attacked = {complement};
    node.kind = Kind::assumption;
  } else if (draft_.is_complement(atom)) {
    node.kind = Kind::defeat;
    node.literal = node.literal.opposite();
    node.truth = Truth::no;
  }
  node.body = draft_.literals(instance.body);
  node.is_certain = !traits_[program_.predicate_of(atom)].reaches.has(Feature::hypothesis);
  task.premises = std::move(instance.body);
  tasks_.push_back(std::move(task));
  return draft_.dispute.nodes.add(std::move(node));
}

ScenarioProof::NodeId ScenarioProof::unproved(const Pattern& atom, Truth truth) {
  // The scenario's small queries add predicates, so no reference to one may be kept.
  const Role role = program_.role_of(atom.atom);
  const bool is_plain = !draft_.shows_reduction();
  const bool may_be_assumed =
      is_plain && program_.predicates[program_.predicate_of(atom.atom)].complement != none<PredicateId>;
  const bool is_query = role == Role::query;
  Task task{.attacked = atom};
  Dispute::Node node{
      .kind = truth == Truth::no ? Kind::failure : Kind::undefined,
      .literal = draft_.literal(LiteralKind::positive, atom.atom, atom.names),
      .truth = truth,
      .is_certain = !traits_[program_.predicate_of(atom.atom)].reaches.has(Feature::hypothesis)};
  if (may_be_assumed || is_query) task.attacks = scenario_.failures(atom);
  if (task.attacks && task.attacks->size() == 1 && task.attacks->front().body.literals.size() == 1) {
    const Instance& only = task.attacks->front();
    const Literal& literal = only.body.literals[0];
    const bool says_no_more =
        literal.is_positive() || truth == Truth::undefined || draft_.is_complement(literal.atom);
    if (is_assuming(only) || (is_query && says_no_more)) return defence(literal, only.body.names);
  }
  if (may_be_assumed && task.attacks) {
    const auto is_not_chosen = [&](const Instance& one) {
      const Literal& obstacle = one.body.literals[one.obstacle];
      return is_assuming(one) && obstacle.is_negative() && draft_.is_complement(obstacle.atom) &&
             is_left_out(obstacle.atom);
    };
    if (std::ranges::all_of(*task.attacks, is_not_chosen) && !task.attacks->empty())
      return left_out(LiteralKind::positive, atom);
  }
  if (draft_.is_complement(atom.atom)) {
    node.literal = node.literal.opposite();
    if (truth == Truth::no) node.truth = Truth::yes;
    if (truth == Truth::no || scenario_.assumes_false(atom.atom)) node.kind = Kind::assumption;
  }
  if (is_plain && role == Role::denial && truth == Truth::no) node = {Kind::denials, node.literal.opposite()};
  task.node = draft_.dispute.nodes.next_id();
  if (node.kind != Kind::assumption || node.truth == Truth::yes) tasks_.push_back(std::move(task));
  return draft_.dispute.nodes.add(std::move(node));
}

/// It is one node over the atoms that decide it, whatever rules work it out.
ScenarioProof::NodeId ScenarioProof::aggregate(Term atom, Truth truth) {
  Conjunction members;
  const auto& settled = program_.declared().settled_members;
  Dispute::Node node{
      .kind = Kind::aggregate, .literal = draft_.literal(LiteralKind::positive, atom), .truth = truth};
  for (const Term fact : settled.contains(atom) ? settled.at(atom) : std::vector<Term>())
    node.body.push_back(draft_.literal(LiteralKind::positive, fact));
  for (const Term member : scenario_.members(atom))
    members.literals.push_back(program_.literal(
        scenario_.truth(member) == Truth::no ? LiteralKind::negative : LiteralKind::positive, member));
  std::ranges::copy(draft_.literals(members), std::back_inserter(node.body));
  tasks_.push_back({draft_.dispute.nodes.next_id(), std::move(members)});
  return draft_.dispute.nodes.add(std::move(node));
}

}  // namespace abduce
