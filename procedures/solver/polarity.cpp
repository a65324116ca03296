#include "procedures/solver/polarity.hpp"

#include <utility>

namespace abduce {
namespace {

Effect through(Effect effect, bool negation) {
  if (!negation || (effect != Effect::helps && effect != Effect::harms)) return effect;
  return effect == Effect::helps ? Effect::harms : Effect::helps;
}

}  // namespace

std::vector<Atom> Polarity::update() {
  const GroundProgram& ground = grounder_.program();
  for (; rules_seen_ < ground.rule_count(); ++rules_seen_) {
    const Atom head = ground.head(RuleId{rules_seen_});
    for (const GroundLiteral literal : ground.body(RuleId{rules_seen_}))
      link({.atom = head}, {{.atom = literal.atom()}, literal.negative()});
    if (grounder_.owner(head) != Grounder::own_call) link({.atom = head}, {{grounder_.owner(head)}, false});
  }
  // A call that found no answer has left no rule, but a larger range might have given it one.
  for (; waits_seen_ < grounder_.wait_count(); ++waits_seen_) {
    const Grounder::Wait wait = grounder_.wait(waits_seen_);
    link(wait.caller, {wait.callee, wait.is_guard});
  }
  return std::exchange(harmful_, {});
}

Polarity::Node& Polarity::node(Grounder::Call call) {
  const bool is_atom = call.table == Grounder::own_call;
  std::vector<Node>& nodes = is_atom ? atoms_ : tables_;
  const uint32_t number = is_atom ? index(call.atom) : index(call.table);
  if (number >= nodes.size()) nodes.resize(number + 1);
  return nodes[number];
}

void Polarity::link(Grounder::Call from, Edge edge) {
  node(from).edges.push_back(edge);
  spread(edge.to, through(node(from).effect, edge.negative));
}

void Polarity::spread(Grounder::Call start, Effect effect) {
  for (std::vector<Root> rest{{start, effect}}; !rest.empty();) {
    budget_.poll();
    const Root next = rest.back();
    rest.pop_back();
    Node& reached = node(next.call);
    if (has(reached.effect, next.effect)) continue;
    if (next.call.table == Grounder::own_call && has(next.effect, Effect::harms) &&
        !has(reached.effect, Effect::harms))
      harmful_.push_back(next.call.atom);
    reached.effect = static_cast<Effect>(index(reached.effect) | index(next.effect));
    for (const Edge& edge : reached.edges) rest.push_back({edge.to, through(next.effect, edge.negative)});
  }
}

}  // namespace abduce
