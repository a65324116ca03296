// The rules in a dispute tree that do not fire, and what stops each of them.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/program/names.hpp"
#include "procedures/core/inquiry.hpp"
#include "procedures/explain/dispute.hpp"

namespace abduce {
namespace {

/// So many attacks from one clause are drawn one by one even in a proof.
constexpr size_t few_attacks = 2;
/// Each takes time linear in the program.
constexpr size_t most_searches_for_abductions = 200;

}  // namespace

/// Whether the rule only closes the even loop by which an abducible is a free choice.
bool DisputeBuilder::is_of_the_loop(RuleId rule) const {
  if (view_ == View::reduction || model_.truth[program_.head(rule)] != Truth::no) return false;
  const ClauseId clause = program_.clause(rule);
  if (is_excluding_clause(source_, clause)) return true;
  return is_assuming_clause(source_, clause) && !program_.body(rule).empty() &&
         is_left_out(program_.body(rule).back().atom());
}

void DisputeBuilder::add_attacks(Atom atom, Trace::NodeId node) {
  const bool is_hypothesis = assumed_[atom] || predicate(atom).role >= Role::denial;
  std::map<uint64_t, std::shared_ptr<Attacks>> by_statement;
  for (const RuleId rule : program_.rules(atom)) {
    if (is_of_the_loop(rule)) continue;
    const auto [at, is_new] = by_statement.try_emplace(statement_of(source_, program_.clause(rule)));
    if (is_new) {
      at->second = std::make_shared<Attacks>();
      tasks_.push_back({atom,
                        {.from = node,
                         .link = is_hypothesis ? Trace::Link::attack : Trace::Link::step,
                         .clause = builder_.clause(program_.clause(rule))},
                        at->second});
    }
    at->second->rules.push_back(rule);
  }
}

DisputeBuilder::Obstacle DisputeBuilder::obstacle_to(RuleId rule) const {
  const auto body = program_.body(rule);
  if (std::ranges::none_of(body, [&](GroundLiteral one) { return model_.of(one) == Truth::no; })) {
    // Then a literal is undefined, or is a hypothesis that the set lacks.
    const GroundLiteral open = std::ranges::max(body, {}, [&](GroundLiteral one) {
      return model_.of(one) == Truth::undefined ? 2 : one.negative() && !assumed_[one.atom()] ? 1 : 0;
    });
    if (model_.of(open) == Truth::yes) return {open, false, spoken(open).name() + " is not assumed", false};
    const bool is_assumption = view_ != View::reduction && is_complement(open.atom());
    return {open, false, spoken({open.atom(), is_assumption}).name() + " is undefined",
            is_argued(open.atom())};
  }
  const GroundLiteral culprit = blocker(program_, model_, rule, [&](Atom atom) { return is_argued(atom); });
  const Atom atom = culprit.atom();
  Obstacle found{culprit, true, culprit.negative() ? holds(atom) : spoken(culprit).fails(), is_argued(atom)};
  if (view_ == View::reduction || is_of_aggregate(predicate(atom).role)) return found;
  // The literal for which the abducible, or the argument, gives way.
  const bool is_defeat =
      culprit.negative() && is_complement(atom) && program_.body(model_.reason[atom]).size() == 1;
  const GroundLiteral reason = is_defeat ? program_.body(model_.reason[atom])[0] : culprit;
  bool is_open_to_proof = false;
  for (const RuleId way : program_.rules(reason.atom()))
    is_open_to_proof = is_open_to_proof || !is_of_the_loop(way);
  if (is_defeat && source_.sentences != none<PredicateId>) {
    found.why = fmt::format("{} attacks {}", spoken(reason).name(), spoken(culprit).name());
    found.is_evident = is_argued(reason.atom());
  } else if (is_left_out(atom) || !culprit.negative()) {
    found.is_evident = found.is_evident || is_argued(reason.atom()) || !is_open_to_proof;
    if (!culprit.negative() && !is_open_to_proof)
      found.why = program_.rules(atom) != nullptr ? spoken(culprit).name() + " is not assumed"
                                                  : "no clause can give " + spoken(culprit).name();
  } else if (view_ == View::proof && is_fact({atom, false})) {
    if (!spoken({atom, false}).has_phrase() && program_.body(model_.reason[atom]).empty())
      found.why = spoken({atom, false}).name() + " is a fact";
    found.is_evident = true;
  }
  return found;
}

/// Whether the falsity of an atom rests on an abduced atom that the tree does not have yet.
bool DisputeBuilder::leads_to_new_abduction(GroundLiteral blocker) {
  if (!source_.has_abducibles || ++searches_for_abductions_ > most_searches_for_abductions) return false;
  const GroundLiteral opposite(blocker.atom(), !blocker.negative());
  return std::ranges::any_of(support_.hypotheses({&opposite, 1}, true), [&](Atom atom) {
    return is_abduction(source_, program_.term(atom)) && !is_argued(atom);
  });
}

/// Draws the next attack that has something to show, and comes back for the others after its subtree.
void DisputeBuilder::visit_attacks(const Task& task) {
  Attacks& attacks = *task.attacks;
  const bool sums_up = view_ == View::proof && attacks.rules.size() > few_attacks;
  while (attacks.next < attacks.rules.size()) {
    budget_.poll();
    const RuleId rule = attacks.rules[attacks.next++];
    const Obstacle obstacle = obstacle_to(rule);
    // That a denial's atom is false is the usual case. What a denial forces to be true is part of the answer.
    const bool is_routine = predicate(task.atom).role == Role::denial &&
                            (!obstacle.literal.negative() || is_complement(obstacle.literal.atom()));
    if (sums_up && obstacle.blocks &&
        (obstacle.is_evident || (is_routine && !leads_to_new_abduction(obstacle.literal)))) {
      attacks.summed_up.push_back(rule);
      continue;
    }
    draw_attack(rule, obstacle, task.edge);
    return tasks_.push_back(task);
  }
  if (!attacks.summed_up.empty()) sum_up(attacks, task.edge);
}

void DisputeBuilder::draw_attack(RuleId rule, const Obstacle& obstacle, const Trace::Edge& edge) {
  const ClauseId clause = program_.clause(rule);
  const bool is_plain = view_ != View::reduction;
  const bool with_facts = view_ != View::proof;
  const auto body = program_.body(rule);
  const std::vector<Spoken> shown = spoken(body, with_facts);
  const std::string needs = names_of(shown);
  const bool is_attacker =
      is_plain && source_.sentences != none<PredicateId> && is_complement(program_.head(rule));
  std::string sentence =
      fmt::format("By {} it needs {}, but {}.", builder_.citation(clause), needs, obstacle.why);
  if (predicate(program_.head(rule)).role == Role::query) {
    sentence = fmt::format("The query needs {}, but {}.", needs, obstacle.why);
  } else if (is_attacker) {
    sentence = fmt::format("It is attacked by {}, but {}.", needs, obstacle.why);
  } else if (body.size() == 1 && is_assuming_clause(source_, clause)) {
    sentence = "It could be assumed, but " + obstacle.why + ".";
  } else if (is_plain && denial_behind(source_, clause) != none<ClauseId>) {
    const bool says_it_twice = body.size() == 1 && is_of_aggregate(predicate(body[0].atom()).role);
    sentence = fmt::format("{} would violate {}, but {}.", needs, denial_citation(source_, clause),
                           says_it_twice && obstacle.blocks ? "that is not so" : obstacle.why);
  }

  Trace::Node node{.literals = labels_of(shown), .goal = !is_attacker, .bold = true};
  const auto before = std::count_if(body.begin(), std::ranges::find(body, obstacle.literal),
                                    [&](GroundLiteral one) { return with_facts || !is_fact(one); });
  if (!is_attacker && before < static_cast<ptrdiff_t>(node.literals.size()))
    node.selected = static_cast<int32_t>(before);
  if (obstacle.is_evident) {
    node.mark = obstacle.blocks ? Trace::Mark::closed : Trace::Mark::active;
    node.note = obstacle.why;
  }
  const Trace::NodeId id = builder_.grow(std::move(node), edge, std::move(sentence));
  builder_.trace.steps.back().rule = "attack";
  if (!obstacle.is_evident)
    tasks_.push_back({obstacle.literal.atom(),
                      {.from = id, .link = obstacle.blocks ? Trace::Link::attack : Trace::Link::step}});
}

void DisputeBuilder::sum_up(const Attacks& attacks, const Trace::Edge& edge) {
  const RuleId first = attacks.summed_up[0];
  const size_t count = attacks.summed_up.size();
  Obstacle obstacle = obstacle_to(first);
  obstacle.is_evident = true;
  if (count == 1) return draw_attack(first, obstacle, edge);
  const ClauseId clause = program_.clause(first);
  const bool is_denial = denial_behind(source_, clause) != none<ClauseId>;
  const std::string cases = fmt::format("{}{} cases", count, count < attacks.rules.size() ? " more" : "");
  builder_.grow({.literals = {cases},
                 .goal = false,
                 .mark = Trace::Mark::closed,
                 .note = is_denial ? "none is violated" : "each is blocked",
                 .bold = true},
                edge,
                fmt::format("In {} of {}, {}; for instance, {}.", cases,
                            is_denial ? denial_citation(source_, clause) : builder_.citation(clause),
                            is_denial ? "a literal is false" : "the body is blocked", obstacle.why));
  builder_.trace.steps.back().rule = "attack";
}

}  // namespace abduce
