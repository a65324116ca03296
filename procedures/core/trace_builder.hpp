// What every procedure needs in order to fill in a Trace.
#pragma once

#include <string>
#include <unordered_map>

#include "engine/program/program.hpp"
#include "engine/terms/printer.hpp"
#include "traces/model/trace.hpp"

namespace abduce {

class TraceBuilder {
 public:
  /// Text in a trace is cut at this many bytes.
  static constexpr size_t text_length = 160;

  TraceBuilder(Program& program, Trace::Kind kind);

  bool is_full() const { return trace.nodes.size() >= Trace::max_nodes; }
  /// The trace's number for a clause; none for a query's.
  Trace::ClauseId clause(ClauseId id);
  /// Such as "line 3", for a sentence.
  std::string citation(ClauseId id) const;
  std::string literal(LiteralKind kind, Term atom) const;

  /// Adds a node below `edge.from`, if there is one, and the step that leads to it.
  Trace::NodeId grow(Trace::Node node, Trace::Edge edge, std::string sentence);
  /// Marks a node, and adds the step that says why.
  void mark(Trace::NodeId node, Trace::Mark mark, std::string note, std::string rule, std::string sentence);

  Trace trace;

 private:
  Program& program_;
  std::unordered_map<ClauseId, Trace::ClauseId> clauses_;
};

/// An edge for the root of a tree.
inline Trace::Edge no_edge() {
  return {none<Trace::NodeId>, none<Trace::NodeId>, Trace::Link::step, false, "start"};
}

/// "line 3", with the file's name if several were loaded; the clause's text if no file holds it.
std::string citation(Program& program, ClauseId clause);

}  // namespace abduce
