// A TraceDraft for a normal program, whose clauses and literals it puts into the user's words.
#pragma once

#include <string>

#include "engine/program/program.hpp"
#include "engine/terms/printer.hpp"
#include "procedures/core/options.hpp"
#include "procedures/core/trace_draft.hpp"

namespace abduce {

class TraceBuilder : public TraceDraft {
 public:
  /// Text in a trace is cut at this many bytes.
  static constexpr size_t text_length = 160;

  TraceBuilder(Program& program, Trace::Kind kind, View view);

  bool shows_reduction() const { return view_ == View::reduction; }

  /// The trace's number for a clause; none for a query's.
  Trace::ClauseId clause(ClauseId id);
  /// Such as "line 3", for a sentence.
  std::string citation(ClauseId id) const;
  std::string literal(LiteralKind kind, Term atom) const;

 protected:
  Program& program_;

 private:
  View view_;
};

/// "line 3", with the file's name if several were loaded; the clause's text if no file holds it.
std::string citation(Program& program, ClauseId clause);
/// "the denial at line 3", or with its text if no file holds it.
std::string denial_citation(Program& program, ClauseId clause);

}  // namespace abduce
