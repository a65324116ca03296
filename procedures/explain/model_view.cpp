#include "procedures/explain/model_view.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/core/answer_check.hpp"
#include "procedures/explain/dispute.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

using Stance = DisputeBuilder::Stance;

constexpr size_t nodes_on_a_slide = 32;
constexpr uint64_t steps_to_ground_an_example = 1'000'000;

std::string goal_text(Inquiry& inquiry) {
  return body_text(inquiry.program(), inquiry.query.clause, TraceBuilder::text_length);
}

/// A model whose false atoms are its hypotheses.
Stance stance_of(const GroundProgram& ground, const Occurrences& occurrences, Model model) {
  AtomSet assumed(ground.atom_count());
  for (const Atom atom : ground.atoms())
    assumed[atom] = model.truth[atom] == Truth::no && !occurrences.negative(atom).empty();
  return {std::move(model), std::move(assumed)};
}

/// The well-founded model's order keeps the reasons from going in circles.
Stance stance_on(const std::vector<Term>& hypotheses, const Grounding& grounding,
                 const Occurrences& occurrences, const Model& well_founded) {
  AtomSet assumed(grounding.program().atom_count());
  for (const Term term : hypotheses) {
    if (const Atom atom = grounding.grounder().find(term); atom != none<Atom>) assumed[atom] = true;
  }
  Model model = model_of(grounding.program(), occurrences, assumed);
  model.rank = well_founded.rank;
  return {std::move(model), std::move(assumed)};
}

Trace empty_dispute(Inquiry& inquiry, View view) {
  TraceBuilder builder(inquiry.program(), Trace::Kind::dispute, view);
  builder.grow({.literals = {goal_text(inquiry)}, .mark = Trace::Mark::limit, .note = "stopped"}, no_edge(),
               "The search stopped while grounding.");
  return std::move(builder.trace);
}

Trace tree_of(Inquiry& inquiry, const Grounding& grounding, Stance stance, View view, Budget& budget) {
  const Atom violation = grounding.violation();
  const bool has_denials = violation != none<Atom> &&
                           (stance.assumed[violation] || stance.model.truth[violation] != Truth::undefined);
  TraceBuilder builder(inquiry.program(), Trace::Kind::dispute, view);
  DisputeBuilder tree(builder, inquiry.program(), grounding.program(), std::move(stance), view, budget);
  std::vector<Term> instances = grounding.instances();
  const bool general = std::erase_if(instances, [](Term one) { return !one.is_ground(); }) > 0;
  Trace::Edge edge = no_edge();
  if (instances.size() != 1 || general) {
    const bool none_at_all = instances.empty() && !general;
    edge = {.from =
                builder.grow({.literals = {goal_text(inquiry)},
                              .mark = general       ? Trace::Mark::success
                                      : none_at_all ? Trace::Mark::failure
                                                    : Trace::Mark::plain,
                              .note = none_at_all ? "no instance" : "",
                              .junction = Trace::Junction::one},
                             no_edge(),
                             general       ? "The query holds for all values of its variables."
                             : none_at_all ? "No instance can be derived, even with every hypothesis granted."
                                           : "These instances of the query could be derived.")};
  }
  for (const Term instance : instances) tree.add(grounding.grounder().find(instance), edge);
  if (has_denials) tree.add(violation, no_edge());
  return std::move(builder.trace);
}

/// A proof that is too large for a slide sums up more.
Trace dispute_tree(Inquiry& inquiry, const Grounding& grounding, Stance stance, View view, Budget& budget) {
  Trace tree = tree_of(inquiry, grounding, stance, view, budget);
  if (view != View::proof || tree.nodes.size() <= nodes_on_a_slide ||
      !inquiry.traits().reaches.has(Feature::hypothesis))
    return tree;
  stance.sums_up_by = &inquiry.context.traits;
  return tree_of(inquiry, grounding, std::move(stance), view, budget);
}

Trace cases_tree(Inquiry& inquiry, const Grounding& grounding, Term goal, const Cases& cases, View view,
                 Budget& budget) {
  Program& program = inquiry.program();
  const Occurrences occurrences(grounding.program());
  const Model common = well_founded(grounding.program(), occurrences, budget);
  TraceBuilder builder(program, Trace::Kind::dispute, view);
  const Spoken query(program, LiteralKind::positive, goal);
  const std::string overview =
      !cases.exhaustive        ? fmt::format("These are the first {} cases.", cases.list.size())
      : cases.list.size() == 1 ? "One case covers them all."
                               : fmt::format("Each is one of {} cases.", cases.list.size());
  const Trace::NodeId root = builder.grow(
      {.literals = {query.label()},
       .goal = false,
       .note = cases.exhaustive ? "by cases" : "by these and more cases",
       .junction = Trace::Junction::one},
      no_edge(),
      fmt::format("{} in every {} extension. {}", query.holds(), name(inquiry.semantics()), overview));
  for (size_t i = 0; i < cases.list.size(); ++i) {
    std::vector<Spoken> condition;
    for (const Term atom : cases.list[i].condition)
      condition.emplace_back(program, LiteralKind::negative, atom);
    const Trace::NodeId node =
        builder.grow({.literals = {"with " + joined(labels_of(condition))}, .goal = false},
                     {.from = root, .rule = fmt::format("case {}", i + 1)},
                     fmt::format("Case {}: the extension has {}.", i + 1, names_of(condition)));
    DisputeBuilder(builder, program, grounding.program(),
                   stance_on(cases.list[i].extension, grounding, occurrences, common), view, budget)
        .add(grounding.grounder().find(goal), {.from = node});
  }
  return std::move(builder.trace);
}

/// The example's hypotheses, and that every abducible which it does not list is left out.
std::vector<Atom> assumed_in(const Proof::Example& example, const Program& program,
                             const Grounding& grounding) {
  const GroundProgram& ground = grounding.program();
  std::vector<Atom> assumed;
  for (const Term atom : example.hypotheses) assumed.push_back(grounding.grounder().find(atom));
  const size_t listed = assumed.size();
  for (const RuleId rule : ground.rules()) {
    if (!is_excluding_clause(program, ground.clause(rule)) || ground.body(rule).empty()) continue;
    const Atom abducible = ground.body(rule)[0].atom();
    const bool is_listed =
        std::count(assumed.begin(), assumed.begin() + static_cast<ptrdiff_t>(listed), ground.head(rule)) > 0;
    if (!is_listed && ground.only_rule(abducible) != none<RuleId> &&
        is_assuming_clause(program, ground.clause(ground.only_rule(abducible))))
      assumed.push_back(abducible);
  }
  return assumed;
}

}  // namespace

Trace draw(Inquiry& inquiry, Record record, View view, Budget& budget) {
  if (Trace* own = std::get_if<Trace>(&record)) return std::move(*own);
  const auto& [goal, hypotheses, cases] = std::get<ModelView>(record);
  if (!goal) return empty_dispute(inquiry, view);
  const auto grounding = ground_for_display(inquiry, goal, budget);
  if (cases) return cases_tree(inquiry, *grounding, goal, *cases, view, budget);
  const Occurrences occurrences(grounding->program());
  Model model = well_founded(grounding->program(), occurrences, budget);
  return dispute_tree(inquiry, *grounding,
                      hypotheses ? stance_on(*hypotheses, *grounding, occurrences, model)
                                 : stance_of(grounding->program(), occurrences, std::move(model)),
                      view, budget);
}

std::optional<Trace> draw_example(Inquiry& inquiry, const Proof::Example& example, Budget& budget) try {
  Inquiry own = inquiry_about(inquiry, example);
  Grounding grounding(own.context, budget, Grounder::Mode::verbatim, Scope::relevant, Purpose::given_set);
  grounding.add_goal(example.instance);
  for (const Term atom : example.hypotheses) grounding.add_atom(atom);
  if (!grounding.run_leniently(steps_to_ground_an_example)) return std::nullopt;
  const Occurrences occurrences(grounding.program());
  Model model = well_founded(grounding.program(), occurrences, budget,
                             assumed_in(example, inquiry.program(), grounding));
  if (model.clash != none<Atom> || model.truth[grounding.grounder().find(example.instance)] != Truth::yes)
    return std::nullopt;
  return dispute_tree(own, grounding, stance_of(grounding.program(), occurrences, std::move(model)),
                      View::proof, budget);
} catch (const Stopped& stop) {
  if (stop.reason != Reason::floundered) throw;
  return std::nullopt;
}

}  // namespace abduce
