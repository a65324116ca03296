// Turns the machine's events into a Trace. A machine without a recorder pays one test an event.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "procedures/core/derivation_builder.hpp"
#include "procedures/core/inquiry.hpp"
#include "procedures/ek/goal.hpp"

namespace abduce::ek {

class Recorder {
 public:
  Recorder(const Inquiry& inquiry, Bindings& bindings, const Goals& goals, View view);

  void started(GoalId goal);
  void selected(uint32_t position);
  /// A clause's variables, or with no clause a table answer's, now live in this frame.
  void renamed(ClauseId clause, uint32_t frame);
  void moved(Rule rule, GoalId goal, ClauseId clause = none<ClauseId>);
  void opened(Kind kind, Term k, GoalId goal);
  void assumed(Term k);
  /// The selected literal has a fault, and `goal` has it waiting.
  void postponed(GoalId goal);
  void rested_on_fault() { sets_.push_back(h()); }
  void proved();
  void refuted(Term k);
  void repeated();
  void met_fact(ClauseId clause);
  /// `good` if the end is good for the hypothesis under attack.
  void ended(End why, bool good);
  void returned(Trace::NodeId node) { node_ = node; }
  void backtracked(Trace::NodeId node, uint32_t hypotheses);
  /// The budget ran out at the current goal.
  void stopped(const std::string& cause);

  /// The search stops to let a player choose.
  void asks();
  std::string option(ClauseId clause, GoalId goal);
  std::vector<std::string> culprit_options(Term k) const;

  Trace::NodeId node() const { return node_; }
  bool is_full() const { return builder_.is_full(); }
  /// Whether the derivation is in a part of the reduction that is not shown.
  bool is_muted() const { return builder_.is_muted(node_); }
  Trace& trace() { return builder_.trace; }
  /// The recorder is then used up.
  Trace finish() { return builder_.finish(); }

 private:
  struct Frame {
    uint32_t start;
    ClauseId clause;
    std::map<uint32_t, std::string> names;  ///< of its cells, once shown
  };
  struct NodeState {
    std::vector<uint32_t> variables;  ///< the cells that its goal shows unbound
    bool has_successor = false;
    bool hides_denials = false;  ///< its goal ends in the hypothesis that they hold
  };

  Trace::Node node_for(GoalId goal);
  void add(GoalId goal, Trace::Edge edge, ClauseId clause, std::string sentence);
  std::optional<std::pair<const char*, std::string>> choice_made();
  Trace::Node& current() { return builder_.trace.nodes[node_]; }
  Trace::SetId h() const { return sets_.empty() ? none<Trace::SetId> : sets_.back(); }
  bool has_arguments() const {
    return program_.conventions.has_only_arguments && !builder_.shows_reduction();
  }
  std::string selected_text();
  std::vector<std::string> goal_texts(GoalId goal, NodeState& state);
  std::string bindings_text(ClauseId clause);
  std::string variable_name(uint32_t cell);
  PrintStyle style(const Renaming& renaming);
  std::string sentence(Rule rule, ClauseId clause);

  const Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Bindings& bindings_;
  const Goals& goals_;
  DerivationBuilder builder_;
  Trace::NodeId node_ = none<Trace::NodeId>;
  IdVector<Trace::NodeId, NodeState> states_;
  std::vector<Trace::SetId> sets_;  ///< for each size of H
  std::vector<Frame> frames_;
  std::map<std::string, uint32_t> name_uses_;
  bool after_failure_ = false;
};

}  // namespace abduce::ek
