#include "procedures/core/derivation_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {

Trace::NodeId DerivationBuilder::place(Trace::Node node, Trace::Edge edge, std::string sentence,
                                       Sight sight) {
  const Trace::NodeId from = edge.from;
  const Trace::NodeId id = grow(std::move(node), std::move(edge), std::move(sentence));
  places_.add({sight, sight == Sight::shown ? id : places_[from].shown});
  fates_.add(sight == Sight::shown ? traces::Fate::kept : traces::Fate::dropped);
  return id;
}

Trace::NodeId DerivationBuilder::start(Trace::Node node, bool is_attack, std::string sentence) {
  node.box = trace.boxes.add({none<Trace::BoxId>, is_attack, is_attack ? "consistency" : "abductive"});
  return place(std::move(node), no_edge(), std::move(sentence), Sight::shown);
}

std::optional<DerivationBuilder::Hidden::Root> DerivationBuilder::hidden_root(Term atom) const {
  if (!atom || shows_reduction()) return std::nullopt;
  const Predicate& predicate = program_.predicates[program_.predicate_of(atom)];
  if (predicate.role == Role::denial) return Hidden::Root::denials;
  if (predicate.role == Role::complement) return Hidden::Root::complement;
  const bool is_only_assumed = predicate.is_hypothesis || predicate.role == Role::assumed;
  return is_only_assumed && loops_ == Loops::hidden ? std::optional(Hidden::Root::abducible) : std::nullopt;
}

Trace::NodeId DerivationBuilder::open(Trace::NodeId from, Trace::Node node, bool is_attack, Term atom,
                                      std::string sentence) {
  const Sight above = places_[from].sight;
  const auto root = hidden_root(atom);
  if (above == Sight::shown) hidden_.erase(from);
  if (above == Sight::shown && root) hidden_.emplace(from, Hidden{*root, atom});
  node.box = trace.boxes.add({trace.nodes[from].box, is_attack, is_attack ? "consistency" : "abductive"});
  const Trace::NodeId id =
      place(std::move(node), {.from = from, .link = Trace::Link::opens, .rule = is_attack ? "ab3" : "co3"},
            std::move(sentence),
            above == Sight::muted           ? above
            : root || above != Sight::shown ? Sight::hidden_root
                                            : Sight::shown);
  places_[id].atom = atom;
  return id;
}

Trace::NodeId DerivationBuilder::step(Trace::Node node, Trace::Edge edge, ClauseId by, std::string sentence) {
  const Place above = places_[edge.from];
  node.box = trace.nodes[edge.from].box;
  const bool assumes = by != none<ClauseId> && is_assuming_clause(program_, by);
  const bool is_loop = assumes || (by != none<ClauseId> && is_excluding_clause(program_, by));
  if (above.sight == Sight::hidden_root) {
    Hidden& under = hidden_.at(above.shown);
    if (under.atom == above.atom) under.by_choice = is_loop;
    if (!is_loop || loops_ == Loops::shown) return hoist(std::move(node), edge, by);
    // To make a choice takes a defence of it, which may have denials to check. The loop's attack never does.
    const Sight sight = trace.boxes[node.box].bold ? Sight::muted : Sight::hidden;
    return place(std::move(node), std::move(edge), "", sight);
  }
  if (by != none<ClauseId> && above.sight == Sight::shown) edge.clause = clause(by);
  const bool repeats = assumes && !shows_reduction() && node.literals == trace.nodes[edge.from].literals;
  const Trace::NodeId id = place(std::move(node), std::move(edge), std::move(sentence), above.sight);
  if (repeats && above.sight == Sight::shown) fates_[id] = traces::Fate::merged;
  return id;
}

std::string DerivationBuilder::reason_for_box(const Place& root, const Trace::Node& node, ClauseId by,
                                              const std::string& subject) {
  const bool is_attack = trace.boxes[node.box].bold;
  if (program_.is_framework()) {
    const std::string attacker = joined(node.literals);
    if (!program_.conventions.has_only_arguments)
      return fmt::format(
          is_attack ? fmt::runtime("{0} joins H. Its contrary {1} would attack it, so that must fail.")
                    : fmt::runtime("The attack needs {0}. A proof of its contrary {1} would answer it."),
          subject, attacker);
    return fmt::format(is_attack
                           ? fmt::runtime("{0} joins H. {1} attacks {0}, so it needs a defence against {1}.")
                           : fmt::runtime("{1} attacks {0}, so it is a defence if it can be accepted."),
                       subject, attacker);
  }
  const std::string source = by == none<ClauseId>                            ? "this step"
                             : denial_behind(program_, by) != none<ClauseId> ? denial_citation(program_, by)
                                                                             : citation(by);
  if (program_.role_of(root.atom) == Role::denial)
    return fmt::format("This goal must fail, or it violates {}.", source);
  return is_attack ? fmt::format("{} joins H. This goal would rule it out, by {}, so it must fail.", subject,
                                 source)
                   : fmt::format("The attack needs {}. A proof of this goal rules that out, by {}.", subject,
                                 source);
}

/// Makes a child of a hidden root the root of a box.
Trace::NodeId DerivationBuilder::hoist(Trace::Node node, const Trace::Edge& edge, ClauseId by) {
  const Place root = places_[edge.from];
  const bool is_attack = trace.boxes[node.box].bold;
  const bool is_denial = by != none<ClauseId> && denial_behind(program_, by) != none<ClauseId>;
  const Trace::Node& opener = trace.nodes[root.shown];
  const bool is_selected = hidden_.at(root.shown).atom == root.atom && opener.selected >= 0;
  const std::string subject =
      is_selected ? opener.literals[opener.selected] : literal(LiteralKind::negative, root.atom);
  std::string sentence = reason_for_box(root, node, by, subject);
  const std::string title = is_denial ? "denial " + written_text(program_, by, text_length)
                                      : (is_attack ? "attack on " : "counter-attack on ") + subject;
  hidden_.at(root.shown).has_boxes = true;
  node.box = trace.boxes.add({opener.box, is_attack, title});
  return place(std::move(node),
               {.from = root.shown,
                .link = Trace::Link::opens,
                .rule = is_attack ? "check" : "refute",
                .clause = by == none<ClauseId> ? none<Trace::ClauseId> : clause(by)},
               std::move(sentence), Sight::shown);
}

const DerivationBuilder::Hidden* DerivationBuilder::hidden_under(Trace::NodeId opener) const {
  const auto found = hidden_.find(opener);
  return found == hidden_.end() ? nullptr : &found->second;
}

std::string DerivationBuilder::goal_text(const Literal& literal, std::string text) const {
  const Terms& terms = program_.terms;
  if (shows_reduction()) return text;
  if (is_inner_test(terms, literal)) return "";
  const bool is_helper = !literal.is_builtin() && program_.role_of(literal.atom) == Role::library &&
                         terms.kind(terms.name(literal.atom)) == SymbolKind::hidden &&
                         !program_.predicates[program_.predicate_of(literal.atom)].is_mapping;
  return is_helper ? std::string(1, '\0') : text;
}

/// Drops each goal that has one of the library's helpers. What follows such goals then follows the call.
void DerivationBuilder::bypass_helpers() {
  using traces::Fate;
  IdVector<Trace::NodeId, Trace::NodeId> call(trace.nodes.size(), none<Trace::NodeId>);
  std::map<Trace::NodeId, bool> has_result;
  IdVector<Trace::EdgeId, bool> is_bypass(trace.edges.size());
  const auto has_helper = [](const Trace::Node& node) {
    return std::ranges::count(node.literals, std::string(1, '\0')) > 0;
  };
  for (const Trace::EdgeId id : trace.edges.ids()) {
    Trace::Edge& edge = trace.edges[id];
    if (fates_[edge.to] == Fate::dropped) continue;
    const bool is_within = call[edge.from] != none<Trace::NodeId>;
    const Trace::NodeId from = is_within ? call[edge.from] : edge.from;
    if (has_helper(trace.nodes[edge.to]) ||
        (is_within && (!trace.nodes[edge.to].goal || edge.link == Trace::Link::opens)) ||
        (is_within && trace.nodes[edge.to].box != trace.nodes[from].box)) {
      call[edge.to] = from;
      fates_[edge.to] = Fate::dropped;
      has_result.try_emplace(from, false);
      continue;
    }
    has_result[from] = true;
    is_bypass[id] = is_within;
    if (is_within) edge = {.from = from, .to = edge.to, .rule = "built-in"};
  }
  const auto selected_in = [&](Trace::NodeId id) {
    const Trace::Node& node = trace.nodes[id];
    return node.selected < 0 ? "The call" : node.literals[node.selected];
  };
  std::map<Trace::NodeId, Trace::Step*> last_within;
  for (Trace::Step& step : trace.steps) {
    if (step.node != none<Trace::NodeId> && call[step.node] != none<Trace::NodeId>)
      last_within[call[step.node]] = &step;
    if (step.edge == none<Trace::EdgeId> || !is_bypass[step.edge]) continue;
    step.rule = "built-in";
    step.sentence = selected_in(trace.edges[step.edge].from) + " holds, so it is dropped.";
  }
  for (const auto& [id, step] : last_within) {
    if (has_result[id] || trace.truncated) continue;
    const bool is_attack = trace.boxes[trace.nodes[id].box].bold;
    trace.nodes[id].mark = is_attack ? Trace::Mark::closed : Trace::Mark::failure;
    trace.nodes[id].note = "false";
    *step = {is_attack ? "closed" : "fail", selected_in(id) + " is false.", id, none<Trace::EdgeId>,
             trace.nodes[id].h};
  }
}

/// The goal after such a test takes the place of the one that has selected it.
void DerivationBuilder::drop_inner_tests() {
  for (const Trace::Edge& edge : trace.edges) {
    const Trace::Node& from = trace.nodes[edge.from];
    if (from.selected >= 0 && from.literals[from.selected].empty() && fates_[edge.to] == traces::Fate::kept)
      fates_[edge.to] = traces::Fate::merged;
  }
  for (Trace::Node& node : trace.nodes) {
    if (node.selected >= 0) {
      const auto selected = node.literals.begin() + node.selected;
      node.selected =
          selected->empty()
              ? -1
              : node.selected - static_cast<int32_t>(std::count(node.literals.begin(), selected, ""));
    }
    std::erase(node.literals, "");
  }
}

Trace DerivationBuilder::finish() {
  bypass_helpers();
  drop_inner_tests();
  return traces::pruned(std::move(trace), fates_);
}

}  // namespace abduce
