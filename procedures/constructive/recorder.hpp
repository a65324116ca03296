// Turns the machine's events into a Trace. The store shows on the edges, one addition at a time.
#pragma once

#include <map>
#include <string>

#include "engine/constraints/atom_index.hpp"
#include "procedures/constructive/literals.hpp"
#include "procedures/core/derivation_builder.hpp"

namespace abduce::constructive {

class Recorder {
 public:
  Recorder(Program& program, Substitution& substitution, const Literals& literals, View view)
      : program_(program),
        substitution_(substitution),
        literals_(literals),
        builder_(program, view, DerivationBuilder::Loops::shown) {}

  Trace& trace() { return builder_.trace; }
  /// The recorder is then used up.
  Trace finish() { return builder_.finish(); }
  bool is_full() const { return builder_.is_full(); }

  void named(Term variable, std::string_view name);
  void renamed(Term old, Term made);
  void name_anew_from(uint32_t first);

  /// Announces a move. The events that follow are its effects.
  void about_to(const Task& task, const Selection& selection, const Move& move, const AtomIndex& assumed,
                Trace::SetId h);
  /// Why the announced move applies, in plain words.
  std::string sentence() const { return sentence_; }

  // These give the task a new node.
  void started(Task& task, std::string_view sentence);
  void moved(Task& task, ClauseId clause);
  void opened(Task& nested, Term subject);
  /// A proof by cases uses this clause for the atom.
  void unfolds(const Task& task, const Item& atom, ClauseId clause);
  void waits(Task& task);

  void wakes(Term member);
  /// The next goal is the case in which the subject of the split holds, or else this opposite of it.
  void is_case(const Item& opposite, bool holds);
  Trace::SetId assumed(Term atom);
  void ended(const Task& task, End why, bool good);
  /// The announced move has contradicted the store.
  void refused(const Task& task);
  void has_no_solution();
  void backtracked() { after_failure_ = true; }
  /// The search stops to let a player choose.
  void asks(const Task& task);

 private:
  void describe(const Task& task, const Selection& selection, const Move& move, const AtomIndex& assumed);
  void describe_case(const Move& move);
  void say(const char* label, std::string sentence, std::string stored = "");
  Trace::Node node_for(const Task& task);
  std::string told(const std::string& sentence);
  void add_leaf(const Task& task, Trace::Mark mark, std::string note);
  std::string text(const Item& item);
  std::string text(Term term);
  std::string denied(const Item& constraint);
  PrintStyle style();

  Program& program_;
  Substitution& substitution_;
  const Literals& literals_;
  DerivationBuilder builder_;
  struct Name {
    std::string base;
    std::string shown;  ///< once it has been
  };
  std::map<uint32_t, Name> names_;
  std::map<std::string, uint32_t> name_uses_;

  // The announced move.
  Rule rule_ = Rule::ends;
  std::string label_;
  std::string selected_;
  std::string subject_;
  std::string stored_;
  std::string sentence_;
  std::vector<std::pair<std::string, Term>> variables_;  ///< of the selected literal
  Trace::SetId h_ = none<Trace::SetId>;
  Trace::NodeId last_node_ = none<Trace::NodeId>;
  bool has_ended_ = false;
  bool after_failure_ = false;
};

}  // namespace abduce::constructive
