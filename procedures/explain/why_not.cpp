// Goals that cannot be proved. threats.cpp has the hypotheses that cannot be assumed.
#include "procedures/explain/why_not.hpp"

#include "engine/program/names.hpp"

namespace abduce {
namespace {

// Each node costs a few small queries.
constexpr size_t most_reasons_against = 80;
constexpr size_t most_reasons_in_full = 3'000;

size_t room_for(const Options& options) {
  return options.is_full ? most_reasons_in_full : most_reasons_against;
}

}  // namespace

/// Breadth first, so that reasons which are too many lose only their depths.
void WhyNot::explain(Conjunction goal) {
  if (inquiry_.has_costs() && prober_.solve(goal)) {
    draft_.dispute.add(Dispute::root, {Kind::too_costly,
                                       draft_.literal(LiteralKind::positive, inquiry_.head(), goal.names)});
    return;
  }
  Instance query{none<ClauseId>, std::move(goal)};
  order_safely(program_, query.body);
  bool is_example = false;
  NodeId reason = obstacle_in(query, is_example);
  if (query.obstacle > 0 && draft_[reason].kind != Kind::clash) {
    Dispute::Node attempt = draft_.node_for(Kind::attempt, query);
    attempt.is_example = is_example;
    attempt.below = {reason};
    reason = draft_.dispute.nodes.add(std::move(attempt));
  }
  draft_[Dispute::root].below.push_back(reason);
  for (; !tasks_.empty(); tasks_.pop_front()) {
    const Task task = tasks_.front();
    if (draft_.dispute.nodes.size() >= room_for(inquiry_.options)) {
      draft_.cut(task.node);
    } else if (!task.literal.is_positive() || is_of_aggregate(program_.role_of(task.literal.atom))) {
      add_threats(task);
    } else {
      add_attempts(task);
    }
  }
}

WhyNot::NodeId WhyNot::impossible(const Literal& literal, const std::vector<Symbol>& names) {
  if (draft_.is_test(literal, inquiry_.context.traits)) return draft_.add_test(literal, names, Truth::no);
  const auto key = std::pair(literal.atom, literal.kind);
  if (nodes_.contains(key)) return nodes_.at(key);
  // An atom that can only be assumed is its hypothesis.
  if (literal.is_positive() && program_.predicates[literal.predicate].complement != none<PredicateId>) {
    const std::vector<Instance> ways = matching_clauses(inquiry_.context, {literal.atom, names}, 2, budget_);
    if (ways.size() == 1 && ways[0].body.literals.size() == 1 && is_assuming_clause(program_, ways[0].clause))
      return impossible(ways[0].body.literals[0], ways[0].body.names);
  }
  const bool is_goal = literal.is_positive() || is_of_aggregate(program_.role_of(literal.atom));
  const NodeId node =
      draft_.dispute.nodes.add({is_goal ? Kind::unprovable : Kind::indefensible,
                                draft_.literal(literal.kind, literal.atom, names), Truth::no});
  tasks_.push_back({node, literal, names});
  return nodes_[key] = node;
}

/// Finds the obstacle, and gives the body the values of a case in which the literals before it hold.
WhyNot::NodeId WhyNot::obstacle_in(Instance& instance, bool& is_example) {
  Conjunction& body = instance.body;
  const Solution start = prober_.find_obstacle(instance);
  const auto is_chosen = [](Term value) { return value && value.is_ground(); };
  is_example = std::ranges::any_of(start.values, is_chosen) &&
               prober_.solutions(body.first(instance.obstacle), 2).size() > 1;
  body.substitute(program_.terms, start.values);
  const Conjunction culprit{{body.literals[instance.obstacle]}, body.names};
  const std::optional<Solution> alone = instance.obstacle > 0 ? prober_.solve(culprit) : std::nullopt;
  if (!alone) return impossible(culprit.literals[0], body.names);
  const Conjunction both = body.first(instance.obstacle + 1);
  const NodeId clash =
      draft_.dispute.nodes.add({.kind = Kind::clash, .truth = Truth::no, .body = draft_.literals(both)});
  if (!add_violations(clash, both, Denials::all))
    add_conflict(clash, {body.first(instance.obstacle), start.hypotheses}, {culprit, alone->hypotheses});
  return clash;
}

void WhyNot::add_attempts(const Task& task) {
  const size_t room = room_for(inquiry_.options);
  for (Instance& way : matching_clauses(inquiry_.context, {task.literal.atom, task.names}, room, budget_)) {
    if (draft_.dispute.nodes.size() >= 2 * room) return draft_.cut(task.node);
    // A fact can match a goal that fails only if there is no extension, or if variables range.
    if (way.body.literals.empty()) continue;
    bool is_example = false;
    const NodeId reason = obstacle_in(way, is_example);
    Dispute::Node attempt = draft_.node_for(Kind::attempt, way);
    attempt.is_example = is_example;
    attempt.below = {reason};
    if (is_excluding_clause(program_, way.clause)) {
      draft_[task.node].below.push_back(reason);
    } else {
      draft_.dispute.add(task.node, std::move(attempt));
    }
  }
}

bool WhyNot::add_violations(NodeId parent, const Conjunction& goal, Denials suspects) {
  const std::vector<Culprits> sets =
      denials_against(prober_, goal, suspects, inquiry_.options.reasons, budget_);
  for (const Culprits& denials : sets) draft_.add_culprits(parent, {.kind = Kind::violation}, denials);
  return !sets.empty();
}

}  // namespace abduce
