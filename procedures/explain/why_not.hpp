// Why no extension has a goal: where each clause fails, which attack has no answer, which hypotheses clash,
// or which denial is in the way.
//
// It has no search of its own. It asks smaller queries, under the same semantics, to find the first literal
// of each body that cannot be added to those before it.
#pragma once

#include <deque>
#include <map>

#include "engine/ground/ground_program.hpp"
#include "procedures/explain/blame.hpp"
#include "procedures/explain/draft.hpp"
#include "procedures/explain/probe.hpp"

namespace abduce {

class WhyNot {
 public:
  WhyNot(DisputeDraft& draft, Inquiry& inquiry, Prober::Means means, Budget& budget)
      : draft_(draft), inquiry_(inquiry), prober_(inquiry, means, budget), budget_(budget) {}

  /// Adds the reasons below the root of the draft.
  void explain(Conjunction goal);

 private:
  using Kind = Dispute::Kind;
  using NodeId = Dispute::NodeId;

  /// A literal that no extension has, and whose node is yet to get its reasons.
  struct Task {
    NodeId node;
    Literal literal;
    std::vector<Symbol> names;
  };
  /// Some literals that can hold together, with hypotheses that make them.
  struct Side {
    Conjunction goal;
    std::vector<Term> hypotheses;
  };
  /// How some atoms follow from hypotheses.
  struct Derivation {
    const GroundProgram& ground;
    IdVector<Atom, RuleId> reason;

    std::vector<Atom> evidence(Atom atom) const;
  };

  // why_not.cpp
  NodeId impossible(const Literal& literal, const std::vector<Symbol>& names);
  NodeId obstacle_in(Instance& instance, bool& is_example);
  void add_attempts(const Task& task);
  bool add_violations(NodeId parent, const Conjunction& goal, Denials suspects);
  Conjunction only(LiteralKind kind, Term atom) const { return {{program_.literal(kind, atom)}}; }

  // threats.cpp
  void add_threats(const Task& task);
  void add_ground_threats(NodeId node, Term atom);
  Literal answer_by(Term atom);
  void add_answers(NodeId node, Term atom, const Conjunction& answers);
  NodeId threat(const Derivation& derivation, Atom target, bool is_unanswerable);
  void add_conflict(NodeId parent, const Side& first, const Side& second);
  void add_need(NodeId parent, const Side& side, Term hypothesis);

  DisputeDraft& draft_;
  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Prober prober_;
  Budget& budget_;
  std::map<std::pair<Term, LiteralKind>, NodeId> nodes_;
  std::deque<Task> tasks_;
};

}  // namespace abduce
