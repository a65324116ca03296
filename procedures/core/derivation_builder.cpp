#include "procedures/core/derivation_builder.hpp"

#include <fmt/format.h>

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

/// Makes a child of a hidden root the root of a box.
Trace::NodeId DerivationBuilder::hoist(Trace::Node node, const Trace::Edge& edge, ClauseId by) {
  const Place root = places_[edge.from];
  const bool is_attack = trace.boxes[node.box].bold;
  const bool is_denial = by != none<ClauseId> && denial_behind(program_, by) != none<ClauseId>;
  const Trace::Node& opener = trace.nodes[root.shown];
  const bool is_selected = hidden_.at(root.shown).atom == root.atom && opener.selected >= 0;
  const std::string subject =
      is_selected ? opener.literals[opener.selected] : literal(LiteralKind::negative, root.atom);
  const std::string source = by == none<ClauseId> ? "this step"
                             : is_denial          ? denial_citation(program_, by)
                                                  : citation(by);
  std::string sentence =
      program_.role_of(root.atom) == Role::denial
          ? fmt::format("This goal must fail, or it violates {}.", source)
      : is_attack
          ? fmt::format("{} joins H. This goal would rule it out, by {}, so it must fail.", subject, source)
          : fmt::format("The attack needs {}. A proof of this goal rules that out, by {}.", subject, source);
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

Trace DerivationBuilder::finish() { return traces::pruned(std::move(trace), fates_); }

}  // namespace abduce
