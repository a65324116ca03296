#include "procedures/explain/dispute.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/solver/grounding.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

constexpr size_t literals_in_a_sentence = 12;

class DisputeBuilder {
 public:
  DisputeBuilder(TraceBuilder& into, Program& source, const GroundProgram& program, const Model& model,
                 const AtomSet& assumed, Budget& budget)
      : builder_(into),
        source_(source),
        program_(program),
        model_(model),
        assumed_(assumed),
        budget_(budget),
        nodes_(program.atom_count(), none<Trace::NodeId>) {}

  void add(Atom root, Trace::Edge edge) {
    for (tasks_.push_back({root, none<RuleId>, std::move(edge)}); !tasks_.empty();) {
      budget_.poll();
      builder_.trace.truncated = builder_.is_full();
      if (builder_.trace.truncated) return;
      const Task task = std::move(tasks_.back());
      tasks_.pop_back();
      const size_t known = tasks_.size();
      task.rule == none<RuleId> ? visit_atom(task) : visit_attack(task);
      std::reverse(tasks_.begin() + static_cast<ptrdiff_t>(known), tasks_.end());
    }
  }

 private:
  /// An atom to explain, or one of its rules.
  struct Task {
    Atom atom;
    RuleId rule;
    Trace::Edge edge;
  };

  std::string text(GroundLiteral literal) const {
    return builder_.literal(literal.negative() ? LiteralKind::negative : LiteralKind::positive,
                            program_.term(literal.atom()));
  }
  std::string text(Atom atom) const { return text({atom, false}); }
  bool is_complement(Atom atom) const { return source_.role_of(program_.term(atom)) == Role::complement; }
  std::string holds(Atom atom) const {
    return is_complement(atom) ? text({atom, true}) + " is defeated" : text(atom) + " holds";
  }
  bool is_query(Atom atom) const { return source_.role_of(program_.term(atom)) == Role::query; }

  std::vector<std::string> body_texts(RuleId rule) const {
    std::vector<std::string> texts;
    for (const GroundLiteral literal : program_.body(rule)) {
      texts.push_back(texts.size() < literals_in_a_sentence ? text(literal) : "…");
      if (texts.size() > literals_in_a_sentence) break;
    }
    return texts;
  }

  void visit_atom(const Task& task) {
    const Atom atom = task.atom;
    if (nodes_[atom] != none<Trace::NodeId>) return refer_back(task);
    const RuleId only = model_.truth[atom] == Truth::yes ? model_.reason[atom] : program_.only_rule(atom);
    // A query of one literal says no more than that literal, and an assumed atom no more than its hypothesis.
    if (only != none<RuleId> && program_.body(only).size() == 1 &&
        (is_query(atom) || is_assuming_clause(source_, program_.clause(only))) &&
        (!program_.body(only)[0].negative() || model_.truth[atom] == Truth::yes)) {
      tasks_.push_back({program_.body(only)[0].atom(), none<RuleId>, task.edge});
      return;
    }
    model_.truth[atom] == Truth::yes ? visit_proved(task) : visit_unproved(task);
  }

  void refer_back(const Task& task) {
    const Trace::NodeId node = nodes_[task.atom];
    const Trace::EdgeId edge = builder_.refer_back(task.edge, node);
    if (edge == none<Trace::EdgeId>) return;
    builder_.trace.steps.push_back(
        {"again", builder_.trace.nodes[node].literals[0] + ": see above.", node, edge});
    builder_.trace.steps.back().clause = none<Trace::ClauseId>;
  }

  void visit_proved(const Task& task) {
    const RuleId rule = model_.reason[task.atom];
    const std::string where = builder_.citation(program_.clause(rule));
    const bool fact = program_.body(rule).empty();
    const std::string name = text(task.atom);
    std::string sentence =
        fmt::format("{} by {}, from {}.", holds(task.atom), where, joined(body_texts(rule)));
    if (fact) sentence = fmt::format("{} by {}.", holds(task.atom), where);
    if (is_query(task.atom))
      sentence = fmt::format("The query {} holds{}.", name,
                             fact ? " with no hypothesis; its proof is arithmetic, or too long to show" : "");
    const auto node = grow(
        task, {.literals = {name}, .goal = false, .mark = fact ? Trace::Mark::success : Trace::Mark::plain},
        "proof", std::move(sentence));
    Trace::Edge edge{.from = node, .clause = builder_.clause(program_.clause(rule))};
    builder_.trace.steps.back().clause = edge.clause;
    if (fact && edge.clause != none<Trace::ClauseId> &&
        source_.clauses[program_.clause(rule)].location != none<Location>) {
      builder_.trace.nodes[node].note = where;
    }
    for (const GroundLiteral literal : program_.body(rule))
      tasks_.push_back({literal.atom(), none<RuleId>, edge});
  }

  void visit_unproved(const Task& task) {
    const Atom atom = task.atom;
    const bool refuted = model_.truth[atom] == Truth::no;
    const bool no_rule = !(program_.rules(atom) != nullptr);
    const std::string name = text(atom);
    Trace::Node node{.literals = {assumed_[atom] && !is_query(atom) ? text({atom, true}) : name},
                     .goal = false};
    std::string sentence =
        assumed_[atom] && !is_query(atom) ? node.literals[0] + " can be assumed: " : name + " fails: ";
    if (!refuted) {
      node.mark = Trace::Mark::active;
      node.note = assumed_[atom] ? "not defended" : "undefined";
      sentence = assumed_[atom] ? node.literals[0] + " is assumed, though not defended."
                                : name + " is undefined: neither proved nor ruled out.";
    } else if (no_rule) {
      node.mark = Trace::Mark::closed;
      node.note = "no clause applies";
      sentence += is_complement(atom)
                      ? "nothing attacks it."
                      : fmt::format("no clause gives {}.", node.literals[0] == name ? "it" : name);
    } else {
      if (node.literals[0] == name) node.note = "fails";
      sentence += is_complement(atom) ? "every attack on it is answered."
                                      : fmt::format("every way to prove {} is blocked.",
                                                    node.literals[0] == name ? "it" : name);
    }
    const auto id = grow(task, std::move(node), refuted ? "defence" : "undefined", std::move(sentence));
    if (!refuted && assumed_[atom]) return;
    for (const RuleId rule : program_.rules(atom)) {
      tasks_.push_back(
          {atom,
           rule,
           {.from = id, .link = Trace::Link::attack, .clause = builder_.clause(program_.clause(rule))}});
    }
  }

  /// Why a rule that nothing blocks does not fire: a literal is undefined, or is a hypothesis that the set
  /// lacks.
  GroundLiteral open_literal(RuleId rule) const {
    const auto urgency = [&](GroundLiteral literal) {
      return model_.of(literal) == Truth::undefined            ? 2
             : literal.negative() && !assumed_[literal.atom()] ? 1
                                                               : 0;
    };
    return std::ranges::max(program_.body(rule), {}, urgency);
  }

  void visit_attack(const Task& task) {
    const auto body = program_.body(task.rule);
    const auto is_false = [&](GroundLiteral literal) { return model_.of(literal) == Truth::no; };
    const auto is_explained = [&](Atom atom) { return nodes_[atom] != none<Trace::NodeId>; };
    const bool blocked = std::any_of(body.begin(), body.end(), is_false);
    const GroundLiteral culprit =
        blocked ? blocker(program_, model_, task.rule, is_explained) : open_literal(task.rule);
    std::string why = blocked && culprit.negative()
                          ? holds(culprit.atom())
                          : text(culprit.atom()) + (blocked ? " fails" : " is undefined");
    if (model_.of(culprit) == Truth::yes) why = text(culprit) + " is not assumed";
    Trace::Node node{.literals = body_texts(task.rule), .bold = true};
    const auto position = std::find(body.begin(), body.end(), culprit) - body.begin();
    if (position < static_cast<ptrdiff_t>(literals_in_a_sentence))
      node.selected = static_cast<int32_t>(position);
    std::string sentence =
        fmt::format("By {} it needs {}, but {}.", builder_.citation(program_.clause(task.rule)),
                    joined(node.literals), why);
    if (body.size() == 1 && is_assuming_clause(source_, program_.clause(task.rule)))
      sentence = "It could be assumed, but " + why + ".";
    const auto id = builder_.grow(std::move(node), task.edge, std::move(sentence));
    builder_.trace.steps.back().rule = "attack";
    const auto link = blocked ? Trace::Link::attack : Trace::Link::step;
    tasks_.push_back({culprit.atom(), none<RuleId>, {.from = id, .link = link}});
  }

  Trace::NodeId grow(const Task& task, Trace::Node node, const char* rule, std::string sentence) {
    nodes_[task.atom] = builder_.grow(std::move(node), task.edge, std::move(sentence));
    builder_.trace.steps.back().rule = rule;
    builder_.trace.steps.back().clause = none<Trace::ClauseId>;
    return nodes_[task.atom];
  }

  TraceBuilder& builder_;
  Program& source_;
  const GroundProgram& program_;
  const Model& model_;
  const AtomSet& assumed_;
  Budget& budget_;
  IdVector<Atom, Trace::NodeId> nodes_;
  std::vector<Task> tasks_;
};

std::string goal_text(Inquiry& inquiry) {
  return body_text(inquiry.program(), inquiry.query.clause, TraceBuilder::text_length);
}

AtomSet as_set(const Grounding& grounding, const std::vector<Term>& atoms) {
  AtomSet set(grounding.program().atom_count());
  for (const Term term : atoms) {
    if (const Atom atom = grounding.grounder().find(term); atom != none<Atom>) set[atom] = true;
  }
  return set;
}

/// The model of a set of hypotheses. The well-founded model's order keeps its reasons from going in circles.
Model ranked_model(const GroundProgram& program, const Occurrences& occurrences, const AtomSet& assumed,
                   const Model& well_founded) {
  Model model = model_of(program, occurrences, assumed);
  model.rank = well_founded.rank;
  return model;
}

Trace empty_dispute(Inquiry& inquiry, const std::string& sentence) {
  TraceBuilder builder(inquiry.program(), Trace::Kind::dispute);
  builder.grow({.literals = {goal_text(inquiry)}, .mark = Trace::Mark::limit, .note = "stopped"}, no_edge(),
               sentence);
  return std::move(builder.trace);
}

Trace dispute_graph(Inquiry& inquiry, Term goal, const std::optional<std::vector<Term>>& hypotheses,
                    Budget& budget) {
  const auto grounding = ground_for_display(inquiry, goal, budget);
  const GroundProgram& ground = grounding->program();
  const Occurrences occurrences(ground);
  Model model = well_founded(ground, occurrences, budget);
  AtomSet assumed(ground.atom_count());
  if (hypotheses) {
    assumed = as_set(*grounding, *hypotheses);
    model = ranked_model(ground, occurrences, assumed, model);
  } else {
    for (const Atom atom : ground.atoms())
      assumed[atom] = model.truth[atom] == Truth::no && !occurrences.negative(atom).empty();
  }

  TraceBuilder builder(inquiry.program(), Trace::Kind::dispute);
  DisputeBuilder graph(builder, inquiry.program(), ground, model, assumed, budget);
  std::vector<Term> instances = grounding->instances();
  const bool general = std::erase_if(instances, [](Term one) { return !one.is_ground(); }) > 0;
  Trace::Edge edge = no_edge();
  if (instances.size() != 1 || general) {
    const bool none_at_all = instances.empty() && !general;
    edge = {.from =
                builder.grow({.literals = {goal_text(inquiry)},
                              .mark = general       ? Trace::Mark::success
                                      : none_at_all ? Trace::Mark::failure
                                                    : Trace::Mark::plain,
                              .note = none_at_all ? "no instance" : ""},
                             no_edge(),
                             general       ? "The query holds for all values of its variables."
                             : none_at_all ? "No instance can be derived, even with every hypothesis granted."
                                           : "These instances of the query could be derived.")};
  }
  for (const Term instance : instances) graph.add(grounding->grounder().find(instance), edge);
  const Atom violation = grounding->violation();
  if (violation != none<Atom> && (assumed[violation] || model.truth[violation] == Truth::yes))
    graph.add(violation, no_edge());
  return std::move(builder.trace);
}

Trace cases_graph(Inquiry& inquiry, Term goal, const Cases& cases, Budget& budget) {
  const auto grounding = ground_for_display(inquiry, goal, budget);
  const GroundProgram& ground = grounding->program();
  const Occurrences occurrences(ground);
  const Model common = well_founded(ground, occurrences, budget);
  TraceBuilder builder(inquiry.program(), Trace::Kind::dispute);
  const std::string query = builder.literal(LiteralKind::positive, goal);
  const std::string overview =
      !cases.exhaustive        ? fmt::format("These are the first {} cases.", cases.list.size())
      : cases.list.size() == 1 ? "One case covers them all."
                               : fmt::format("Each is one of {} cases.", cases.list.size());
  const Trace::NodeId root = builder.grow(
      {.literals = {query}, .goal = false, .note = cases.exhaustive ? "by cases" : "by these and more cases"},
      no_edge(),
      fmt::format("{} holds in every {} extension. {}", query, name(inquiry.semantics()), overview));
  for (size_t i = 0; i < cases.list.size(); ++i) {
    std::vector<std::string> condition;
    for (const Term atom : cases.list[i].condition) {
      condition.push_back(
          condition.size() < literals_in_a_sentence ? builder.literal(LiteralKind::negative, atom) : "…");
      if (condition.size() > literals_in_a_sentence) break;
    }
    const Trace::NodeId node =
        builder.grow({.literals = {"with " + joined(condition)}, .goal = false},
                     {.from = root, .rule = fmt::format("case {}", i + 1)},
                     fmt::format("Case {}: the extension has {}.", i + 1, joined(condition)));
    const AtomSet assumed = as_set(*grounding, cases.list[i].extension);
    const Model model = ranked_model(ground, occurrences, assumed, common);
    DisputeBuilder(builder, inquiry.program(), ground, model, assumed, budget)
        .add(grounding->grounder().find(goal), {.from = node});
  }
  return std::move(builder.trace);
}

}  // namespace

Trace draw(Inquiry& inquiry, Record record, Budget& budget) {
  if (Trace* own = std::get_if<Trace>(&record)) return std::move(*own);
  const auto& [goal, hypotheses, cases] = std::get<Standing>(record);
  if (!goal) return empty_dispute(inquiry, "The search stopped while grounding.");
  return cases ? cases_graph(inquiry, goal, *cases, budget)
               : dispute_graph(inquiry, goal, hypotheses, budget);
}

}  // namespace abduce
