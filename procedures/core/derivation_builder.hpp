// A TraceBuilder for derivations in nested boxes, which keeps the reduction to a normal program out of sight.
//
// The procedures run on the reduced program. There, assuming `rain` opens a derivation from ← rain′, which
// goes once round the even loop of `rain` and `rain′`, and tells the reader nothing. So the root of such a
// derivation is *hidden*, and so is the way round the loop. What is left are the user's own denials and
// attacks. Each of them gets a box of its own, beside the last goal that is shown.
//
// The inner workings of lowering and of the library are hidden too. A call of the library that goes through
// its helpers is one step, as a built-in is.
#pragma once

#include <map>

#include "procedures/core/trace_builder.hpp"
#include "traces/model/pruning.hpp"

namespace abduce {

class DerivationBuilder : public TraceBuilder {
 public:
  /// What a goal's nested derivation was about, if its root is hidden.
  struct Hidden {
    enum class Root { denials, complement, abducible } root;
    Term atom;
    bool has_boxes = false;  ///< some denial or attack in it is shown
    bool by_choice = false;  ///< its latest branch assumes the abducible, or leaves it out
  };
  /// In `ek` an abducible is chosen by going round the loop. The constructive procedure has rules for that.
  enum class Loops { hidden, shown };

  DerivationBuilder(Program& program, View view, Loops loops)
      : TraceBuilder(program, Trace::Kind::derivation, view), loops_(loops) {}

  /// The text of a literal for a node's goal. That of an inner one is a sign which finish() takes out again.
  std::string goal_text(const Literal& literal, std::string text) const;
  static bool is_inner(const std::string& goal_text) { return goal_text.empty() || goal_text[0] == '\0'; }

  /// The first goal of a derivation that nothing has opened.
  Trace::NodeId start(Trace::Node node, bool is_attack, std::string sentence);
  /// The first goal, ← atom, of a derivation that the goal `from` opens.
  Trace::NodeId open(Trace::NodeId from, Trace::Node node, bool is_attack, Term atom, std::string sentence);
  /// A goal that follows from `edge.from`, by the clause if there is one.
  Trace::NodeId step(Trace::Node node, Trace::Edge edge, ClauseId by, std::string sentence);

  /// Null unless the last derivation that this goal has opened is hidden.
  const Hidden* hidden_under(Trace::NodeId opener) const;
  /// Whether nothing that follows from this goal will be shown.
  bool is_muted(Trace::NodeId node) const { return places_[node].sight == Sight::muted; }
  /// The node itself if it is shown, and otherwise the last one before it that is.
  Trace::NodeId shown_for(Trace::NodeId node) const { return places_[node].shown; }
  /// The trace without what is hidden. The builder is then used up.
  Trace finish();

 private:
  enum class Sight : uint8_t { shown, hidden_root, hidden, muted };
  struct Place {
    Sight sight = Sight::shown;
    Trace::NodeId shown;
    Term atom;  ///< of a hidden root
  };

  std::optional<Hidden::Root> hidden_root(Term atom) const;
  Trace::NodeId place(Trace::Node node, Trace::Edge edge, std::string sentence, Sight sight);
  std::string reason_for_box(const Place& root, const Trace::Node& node, ClauseId by,
                             const std::string& subject);
  void bypass_helpers();
  void drop_inner_tests();
  Trace::NodeId hoist(Trace::Node node, const Trace::Edge& edge, ClauseId by);

  Loops loops_;
  IdVector<Trace::NodeId, Place> places_;
  IdVector<Trace::NodeId, traces::Fate> fates_;
  std::map<Trace::NodeId, Hidden> hidden_;
};

}  // namespace abduce
