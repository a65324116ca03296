// Filling in a Dispute about a normal program. This is where the reduction is undone: the hypothesis that an
// abducible's complement fails becomes that abducible.
#pragma once

#include <map>
#include <unordered_map>

#include "procedures/core/dispute.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/explain/instance.hpp"

namespace abduce {

class DisputeDraft {
 public:
  using Kind = Dispute::Kind;
  using NodeId = Dispute::NodeId;

  DisputeDraft(Program& scope, Semantics semantics, View view);

  bool shows_reduction() const { return citer_.shows_reduction(); }
  /// Whether the predicate's atoms are to be spoken of through their abducibles.
  bool is_complement(Term atom) const {
    return !shows_reduction() && program.role_of(atom) == Role::complement;
  }
  /// The library's predicates are as opaque as built-ins, unless they call the user's hypotheses.
  bool is_test(const Literal& literal, const TraitTable& traits) const;

  Dispute::Literal literal(LiteralKind kind, Term atom, const std::vector<Symbol>& names = {});
  /// The positions of the literals that the user has written, and that say something.
  std::vector<size_t> shown_in(const Conjunction& body) const;
  std::vector<Dispute::Literal> literals(const Conjunction& body);
  /// Empty for the clause of a query.
  std::vector<Trace::ClauseId> cite(ClauseId clause);
  /// A node with the clause, the body and the obstacle of an instance that does not fire.
  Dispute::Node node_for(Kind kind, const Instance& instance);
  /// A built-in, or an aggregate that instantiation has settled.
  NodeId add_test(const Literal& literal, const std::vector<Symbol>& names, Truth truth);
  /// Below `parent`: a node of this kind, with a culprit for each of the clauses.
  void add_culprits(NodeId parent, Dispute::Node node, const std::vector<ClauseId>& clauses);

  Dispute::Node& operator[](NodeId id) { return dispute.nodes[id]; }
  void cut(NodeId id) { dispute.truncated = dispute.nodes[id].is_cut = true; }
  /// The draft is then used up.
  Dispute finish();

  Program& program;
  Dispute dispute;

 private:
  Dispute::Subject subject_for(LiteralKind kind, Term atom, const PrintStyle& style);

  TraceBuilder citer_;
  std::unordered_map<std::string, Dispute::SubjectId> by_text_;
  std::map<Term, Dispute::SubjectId> by_atom_;  ///< of those that are ground
};

}  // namespace abduce
