#include "procedures/proofs/outline.hpp"

#include <algorithm>
#include <memory>

namespace abduce::proofs {
namespace {

using Kind = Dispute::Kind;
using NodeId = Dispute::NodeId;

/// So many attacks from one clause are always shown one by one.
constexpr size_t few_attacks = 2;
/// More false members of an aggregate than these get no entries.
constexpr size_t few_false_members = 3;
/// Each takes time linear in the dispute.
constexpr size_t most_searches_for_assumptions = 200;

class Outliner {
 public:
  Outliner(const Dispute& dispute, Detail detail) : dispute_(dispute), detail_(detail) {}

  std::vector<Entry> run() {
    for (tasks_.push_back({{Dispute::root}}); !tasks_.empty();) {
      const Task task = std::move(tasks_.back());
      tasks_.pop_back();
      const size_t known = tasks_.size();
      task.attacks ? visit_attacks(task) : visit(task.entry);
      std::reverse(tasks_.begin() + static_cast<ptrdiff_t>(known), tasks_.end());
    }
    return std::move(entries_);
  }

 private:
  /// The attacks on one node that come from one clause.
  struct Attacks {
    std::vector<NodeId> all;
    size_t next = 0;
    Entry summary{none<NodeId>};
  };
  struct Task {
    Entry entry;
    std::shared_ptr<Attacks> attacks;
  };

  const Dispute::Node& node(NodeId id) const { return dispute_.nodes[id]; }
  bool is_shown(NodeId id) const { return shown_[dispute_.core(id)] != Entry::no_parent; }
  bool is_framework() const { return dispute_.wording != Dispute::Wording::program; }

  /// Returns the place for its children.
  Entry add(Entry entry) {
    entries_.push_back(std::move(entry));
    return {none<NodeId>, static_cast<uint32_t>(entries_.size() - 1), entries_.back().depth + 1};
  }

  void push(Entry place, NodeId id) {
    place.node = id;
    tasks_.push_back({std::move(place)});
  }

  void visit(Entry entry) {
    const Dispute::Node& own = node(entry.node);
    const bool is_single_step = is_framework() && own.body.size() == 1 && own.below.size() == 1 &&
                                (own.kind == Kind::attempt || own.kind == Kind::threat) &&
                                Dispute::is_impossible(node(own.below[0]).kind) &&
                                (own.literal.is_negative || dispute_.wording == Dispute::Wording::arguments);
    if (is_single_step && entry.parent != Entry::no_parent) {
      entry.through = entry.node;
      return push(std::move(entry), own.below[0]);
    }
    if (own.kind == Kind::answer) return push_children(entry.node, entry, nullptr);
    if (own.kind == Kind::denials && own.below.empty() && !own.is_cut) return;
    const NodeId core = dispute_.core(entry.node);
    entry.repeats = shown_[core];
    if (entry.repeats != Entry::no_parent) return void(add(std::move(entry)));
    shown_[core] = entries_.size();
    const Entry place = add(std::move(entry));
    push_children(core, place, &entries_.back().given);
  }

  bool needs_no_entry(const Dispute::Node& parent, NodeId id) const {
    const Dispute::Node& premise = node(id);
    const bool has_premises = parent.kind == Kind::claim || parent.kind == Kind::assumption ||
                              parent.kind == Kind::defeat || parent.kind == Kind::aggregate;
    if (!has_premises || premise.kind == Kind::attack) return false;
    if (premise.kind == Kind::test) return true;
    if (detail_ == Detail::whole) return false;
    if (parent.kind == Kind::aggregate && premise.literal.is_negative != (premise.truth == Truth::no))
      return std::ranges::count(parent.body, true, &Dispute::Literal::is_negative) >
             ptrdiff_t{few_false_members};
    const bool is_unattacked = dispute_.core(id) != id && node(dispute_.core(id)).is_certain;
    return is_fact(dispute_, id) || (detail_ == Detail::slide &&
                                     (is_unattacked || (premise.kind == Kind::claim && premise.is_certain)));
  }

  void push_children(NodeId id, const Entry& place, std::vector<Dispute::Literal>* given) {
    const Dispute::Node& parent = node(id);
    for (size_t i = 0; i < parent.below.size(); ++i) {
      const NodeId child = parent.below[i];
      const bool is_like_last = i > 0 && node(child).kind == Kind::attack &&
                                node(parent.below[i - 1]).kind == Kind::attack &&
                                node(child).clauses == node(parent.below[i - 1]).clauses;
      if (node(child).kind == Kind::attack) {
        if (!is_like_last) tasks_.push_back({place, std::make_shared<Attacks>()});
        tasks_.back().attacks->all.push_back(child);
      } else if (given != nullptr && needs_no_entry(parent, child)) {
        const bool is_false = node(child).truth == Truth::no;
        given->push_back(is_false ? node(child).literal.opposite() : node(child).literal);
      } else {
        push(place, child);
      }
    }
  }

  /// What goes on below an attack's entry.
  NodeId defence_of(const Dispute::Node& attack) const {
    const NodeId defeat = plain_defeat(dispute_, attack);
    return defeat != none<NodeId> ? node(defeat).below[0]
           : attack.below.empty() ? none<NodeId>
                                  : attack.below[0];
  }

  bool is_evident(const Dispute::Node& attack) const {
    const NodeId id = defence_of(attack);
    if (id == none<NodeId> || is_shown(id)) return true;
    const Dispute::Node& defence = node(id);
    if (defence.kind == Kind::claim) return detail_ != Detail::whole && is_fact(dispute_, id);
    if (defence.kind == Kind::failure && detail_ == Detail::slide && defence.is_certain) return true;
    return defence.below.empty() && defence.kind != Kind::assumption && defence.kind != Kind::aggregate;
  }

  /// Whether something that is abduced, and not shown yet, stands below the node.
  bool leads_to_new_abduction(NodeId start) {
    if (++searches_ > most_searches_for_assumptions) return false;
    std::vector<bool> seen(dispute_.nodes.size());
    for (std::vector<NodeId> rest{start}; !rest.empty();) {
      const NodeId id = rest.back();
      rest.pop_back();
      if (seen[index(id)] || is_shown(id)) continue;
      seen[index(id)] = true;
      if (node(id).kind == Kind::assumption && !node(id).literal.is_negative) return true;
      rest.insert(rest.end(), node(id).below.begin(), node(id).below.end());
    }
    return false;
  }

  /// That a denial's atom is false is the usual case. What a denial forces to be true is part of the answer.
  bool is_routine(const Entry& place, NodeId attack) {
    const Dispute::Node& own = node(attack);
    if (own.truth == Truth::undefined) return false;
    return is_evident(own) || (node(entries_[place.parent].node).kind == Kind::denials &&
                               !own.body[own.obstacle].is_negative && !leads_to_new_abduction(attack));
  }

  /// Shows the next attack that has something to show, and comes back for the others after its subtree.
  void visit_attacks(const Task& task) {
    Attacks& attacks = *task.attacks;
    Entry& summary = attacks.summary;
    const bool sums_up = detail_ != Detail::whole && attacks.all.size() > few_attacks &&
                         dispute_.wording != Dispute::Wording::arguments;
    while (attacks.next < attacks.all.size()) {
      Entry entry = task.entry;
      entry.node = attacks.all[attacks.next++];
      const Dispute::Node& attack = node(entry.node);
      const bool is_summed_up = sums_up && is_routine(entry, entry.node);
      if (summary.count == 0) summary.node = entry.node;
      summary.count += attack.others + (is_summed_up ? 1 : 0);
      if (is_summed_up) continue;
      summary.is_rest = true;
      entry.is_evident = is_evident(attack);
      const Entry place = add(entry);
      if (!entry.is_evident) push(place, defence_of(attack));
      return tasks_.push_back(task);
    }
    if (summary.count == 0) return;
    add({.node = summary.node,
         .parent = task.entry.parent,
         .depth = task.entry.depth,
         .is_evident = true,
         .count = summary.count == 1 && node(summary.node).others == 0 ? 0 : summary.count,
         .is_rest = summary.is_rest});
  }

  const Dispute& dispute_;
  Detail detail_;
  std::vector<Entry> entries_;
  std::vector<Task> tasks_;
  IdVector<NodeId, uint32_t> shown_ = IdVector<NodeId, uint32_t>(dispute_.nodes.size(), Entry::no_parent);
  size_t searches_ = 0;
};

}  // namespace

bool is_fact(const Dispute& dispute, NodeId id) {
  const Dispute::Node& node = dispute.nodes[id];
  return node.kind == Kind::test || (node.kind == Kind::claim && node.body.empty());
}

NodeId plain_defeat(const Dispute& dispute, const Dispute::Node& attack) {
  if (attack.below.empty()) return none<NodeId>;
  const Dispute::Node& defence = dispute.nodes[attack.below[0]];
  const bool is_by_contrary = dispute.wording != Dispute::Wording::program || defence.clauses.empty();
  return defence.kind == Kind::defeat && is_by_contrary && defence.below.size() == 1 ? attack.below[0]
                                                                                     : none<NodeId>;
}

std::vector<Entry> outline_of(const Dispute& dispute, Detail detail) {
  return Outliner(dispute, detail).run();
}

}  // namespace abduce::proofs
