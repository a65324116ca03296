// The atoms of a dispute tree. attacks.cpp has the rules that do not fire, and aggregates.cpp the aggregates.
#include "procedures/explain/dispute.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {

DisputeBuilder::DisputeBuilder(TraceBuilder& into, Program& source, const GroundProgram& program,
                               Stance stance, View view, Budget& budget)
    : builder_(into),
      source_(source),
      program_(program),
      model_(std::move(stance.model)),
      assumed_(std::move(stance.assumed)),
      sums_up_by_(stance.sums_up_by),
      view_(view),
      budget_(budget),
      nodes_(program.atom_count(), none<Trace::NodeId>) {}

void DisputeBuilder::add(Atom root, Trace::Edge edge) {
  for (tasks_.push_back({root, std::move(edge)}); !tasks_.empty();) {
    budget_.poll();
    builder_.trace.truncated = builder_.is_full();
    if (builder_.trace.truncated) return;
    const Task task = std::move(tasks_.back());
    tasks_.pop_back();
    const size_t known = tasks_.size();
    task.attacks ? visit_attacks(task) : visit_atom(task);
    std::reverse(tasks_.begin() + static_cast<ptrdiff_t>(known), tasks_.end());
  }
}

Spoken DisputeBuilder::spoken(GroundLiteral literal) const {
  return {source_, literal.negative() ? LiteralKind::negative : LiteralKind::positive,
          program_.term(literal.atom())};
}

std::vector<Spoken> DisputeBuilder::spoken(std::span<const GroundLiteral> literals, bool with_facts) const {
  constexpr size_t enough = 20;
  std::vector<Spoken> all;
  for (const GroundLiteral literal : literals) {
    if (all.size() < enough && (with_facts || !is_fact(literal))) all.push_back(spoken(literal));
  }
  return all;
}

/// That the atom is true, as a clause of a sentence.
std::string DisputeBuilder::holds(Atom atom) const {
  if (predicate(atom).role == Role::denial) return "A denial is violated";
  if (!is_complement(atom)) return spoken({atom, false}).holds();
  return spoken({atom, true}).name() + (is_left_out(atom) ? " is not assumed" : " is ruled out");
}

bool DisputeBuilder::is_fact(GroundLiteral literal) const {
  const Atom atom = literal.atom();
  if (model_.of(literal) != Truth::yes || is_complement(atom)) return false;
  if (literal.negative()) return sums_up_by_ != nullptr && !(program_.rules(atom) != nullptr);
  return program_.body(model_.reason[atom]).empty() ||
         (sums_up_by_ != nullptr &&
          !(*sums_up_by_)[source_.predicate_of(program_.term(atom))].reaches.has(Feature::hypothesis));
}

/// For an abducible's complement: whether it holds just because the abducible has not been chosen.
bool DisputeBuilder::is_left_out(Atom atom) const {
  return view_ != View::reduction && model_.truth[atom] == Truth::yes &&
         is_excluding_clause(source_, program_.clause(model_.reason[atom]));
}

void DisputeBuilder::visit_atom(const Task& task) {
  if (is_argued(task.atom)) {
    const auto [node, edge] = builder_.refer_back(task.edge, nodes_[task.atom]);
    builder_.trace.steps.push_back({.rule = "again",
                                    .sentence = builder_.trace.nodes[node].literals[0] + ": see above.",
                                    .node = node,
                                    .edge = edge,
                                    .clause = none<Trace::ClauseId>});
  } else if (program_.is_sum(task.atom) ||
             (view_ != View::reduction && is_of_aggregate(predicate(task.atom).role))) {
    visit_aggregate(task);
  } else if (!pass_through(task)) {
    model_.truth[task.atom] == Truth::yes ? visit_proved(task) : visit_unproved(task);
  }
}

/// A query of one literal says no more than that literal, an assumed atom no more than its hypothesis, and
/// the defeat of an argument no more than its attacker.
bool DisputeBuilder::pass_through(const Task& task) {
  const bool is_true = model_.truth[task.atom] == Truth::yes;
  const RuleId only = is_true ? model_.reason[task.atom] : program_.only_rule(task.atom);
  if (only == none<RuleId> || program_.body(only).size() != 1) return false;
  const GroundLiteral literal = program_.body(only)[0];
  const bool is_defeat = view_ != View::reduction && is_true && is_complement(task.atom) &&
                         (source_.sentences != none<PredicateId> || is_left_out(task.atom));
  const bool says_no_more =
      predicate(task.atom).role == Role::query || is_assuming_clause(source_, program_.clause(only));
  const bool is_undecided = view_ != View::reduction && is_complement(literal.atom()) &&
                            model_.truth[task.atom] == Truth::undefined;
  if (!is_defeat && (!says_no_more || (literal.negative() && !is_true && !is_undecided))) return false;
  Trace::Edge edge = task.edge;
  if (is_defeat && !is_left_out(task.atom)) edge.clause = builder_.clause(program_.clause(only));
  tasks_.push_back({literal.atom(), std::move(edge)});
  return true;
}

void DisputeBuilder::visit_proved(const Task& task) {
  const RuleId rule = model_.reason[task.atom];
  const ClauseId clause = program_.clause(rule);
  std::span<const GroundLiteral> body = program_.body(rule);
  const bool is_plain = view_ != View::reduction;
  const bool is_assumed =
      is_plain && is_assuming_clause(source_, clause) && !body.empty() && is_complement(body.back().atom());
  const Atom complement = is_assumed ? body.back().atom() : none<Atom>;
  if (is_assumed) body = body.first(body.size() - 1);

  const bool is_defeat = is_plain && is_complement(task.atom);
  const Spoken own = spoken({task.atom, is_defeat});
  const std::string where = denial_behind(source_, clause) != none<ClauseId>
                                ? denial_citation(source_, clause)
                                : builder_.citation(clause);
  const std::string claim = is_assumed ? own.name() + " is assumed" : holds(task.atom);
  std::string sentence =
      own.has_phrase()
          ? fmt::format("{} ({}){}{}.", claim, where, body.empty() ? "" : ", because ",
                        claims_of(spoken(body)))
          : fmt::format("{} by {}{}{}.", claim, where, body.empty() ? "" : ", from ", names_of(spoken(body)));
  if (predicate(task.atom).role == Role::query)
    sentence = fmt::format(
        "The query {} holds{}.", own.name(),
        body.empty() ? " with no hypothesis; its proof is by built-ins, or too long to show" : "");

  Trace::Node node{.literals = {own.label()}, .goal = false, .junction = Trace::Junction::all};
  Trace::Edge edge{.clause = builder_.clause(clause)};
  std::vector<GroundLiteral> facts;
  if (view_ == View::proof)
    std::ranges::copy_if(body, std::back_inserter(facts), [&](GroundLiteral one) { return is_fact(one); });
  if (!facts.empty()) node.detail = "given " + joined(labels_of(spoken(facts)));
  if (facts.size() == body.size()) node.mark = Trace::Mark::success;
  if (facts.size() == body.size() && edge.clause != none<Trace::ClauseId> &&
      source_.clauses[clause].location != none<Location>)
    node.note = builder_.citation(clause);
  if (is_defeat) node.mark = Trace::Mark::plain;  // a tick would seem to be for what is ruled out
  if (is_assumed || is_defeat) node.note = is_assumed ? "assumed" : "is ruled out";
  if (is_plain && predicate(task.atom).role == Role::denial) node.literals = {"a denial is violated"};
  edge.from = grow(task, std::move(node), "proof", std::move(sentence));
  builder_.trace.steps.back().clause = edge.clause;
  for (const GroundLiteral literal : body) {
    if (view_ != View::proof || !is_fact(literal)) tasks_.push_back({literal.atom(), edge});
  }
  if (!is_assumed || is_argued(complement)) return;
  nodes_[complement] = edge.from;
  add_attacks(complement, edge.from);
}

void DisputeBuilder::visit_unproved(const Task& task) {
  const Atom atom = task.atom;
  const Predicate& its = predicate(atom);
  const bool is_plain = view_ != View::reduction;
  const bool is_hypothesis =
      its.role != Role::query && (assumed_[atom] || (is_plain && its.role >= Role::denial));
  const Spoken own = spoken({atom, is_hypothesis});
  const std::string name = spoken({atom, false}).name();
  bool is_attacked = false;
  for (const RuleId rule : program_.rules(atom)) is_attacked = is_attacked || !is_of_the_loop(rule);

  Trace::Node node{.literals = {own.label()}, .goal = false, .junction = Trace::Junction::one};
  std::string sentence = is_hypothesis ? own.name() + " can be assumed: " : own.fails() + ": ";
  const bool is_refuted = model_.truth[atom] == Truth::no;
  if (!is_refuted) {
    node.mark = Trace::Mark::active;
    node.note = assumed_[atom] ? "not defended" : "undefined";
    sentence = assumed_[atom] ? own.name() + " is assumed, though not defended."
                              : own.name() + " is undefined: neither proved nor ruled out.";
  } else if (is_plain && its.role == Role::denial) {
    if (!is_attacked) return;
    node = {
        .literals = {"the denials"}, .goal = false, .mark = Trace::Mark::success, .note = "none is violated"};
    sentence = "No denial is violated.";
  } else if (is_plain && its.role == Role::complement) {
    node.mark = Trace::Mark::success;
    node.note = source_.sentences == none<PredicateId> ? "assumed" : "accepted";
    sentence = own.name() + (is_attacked ? " can be assumed: every attack on it is answered."
                             : its.abducible != Abducible::no ? " is assumed."
                                                              : " can be assumed: nothing attacks it.");
  } else if (!is_attacked) {
    const bool has_rules = program_.rules(atom) != nullptr;
    node.mark = has_rules ? Trace::Mark::success : Trace::Mark::closed;
    node.note = has_rules ? "left out" : "no clause applies";
    sentence = has_rules ? name + " is not assumed."
                         : sentence + fmt::format("no clause can give {}.", is_hypothesis ? name : "it");
  } else {
    if (!is_hypothesis) node.note = "fails";
    sentence += fmt::format("every way to prove {} is blocked.", is_hypothesis ? name : "it");
  }
  const Trace::NodeId id =
      grow(task, std::move(node), is_refuted ? "defence" : "undefined", std::move(sentence));
  if (is_refuted || !assumed_[atom]) add_attacks(atom, id);
}

Trace::NodeId DisputeBuilder::grow(const Task& task, Trace::Node node, const char* rule,
                                   std::string sentence) {
  nodes_[task.atom] = builder_.grow(std::move(node), task.edge, std::move(sentence));
  builder_.trace.steps.back().rule = rule;
  builder_.trace.steps.back().clause = none<Trace::ClauseId>;
  return nodes_[task.atom];
}

}  // namespace abduce
