#include "procedures/core/trace_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

constexpr size_t small_program = 300;

/// A framework's file may be one line, or have no lines worth looking up.
std::string statement_text(Program& program, ClauseId id) {
  const Term head = program.clauses[id].head;
  const PrintStyle style{.length = TraceBuilder::text_length};
  const std::string body = body_text(program, id, style.length);
  if (program.role_of(head) == Role::complement)
    return fmt::format("the attack of {} on {}", body, hypothesis_text(program, head, style));
  if (is_assuming_clause(program, id)) return "the assumption " + body;
  return body.empty() ? "the fact " + atom_text(program, head, style)
                      : fmt::format("the rule {} ← {}", atom_text(program, head, style), body);
}

}  // namespace

std::string citation(Program& program, ClauseId id) {
  const Clause& clause = program.clauses[id];
  const Predicate& predicate = program.predicates[program.predicate_of(clause.head)];
  if (predicate.role == Role::library)
    return "the library's " + predicate_text(program, program.predicate_of(clause.head));
  if (program.is_of_query(program.predicate_of(clause.head))) return "the query";
  if (program.is_framework()) return statement_text(program, id);
  if (clause.location == none<Location> && predicate.abducible != Abducible::no)
    return "the rule for abducibles";
  if (clause.location == none<Location>) return fmt::format("`{}`", clause_text(program, id));
  const bool first_file = program.sources.file(clause.location).start == 0;
  return first_file ? fmt::format("line {}", program.sources.line(clause.location))
                    : program.sources.place(clause.location);
}

std::string denial_citation(Program& program, ClauseId clause) {
  return (program.clauses[clause].location == none<Location> ? "the denial " : "the denial at ") +
         citation(program, clause);
}

TraceBuilder::TraceBuilder(Program& program, Trace::Kind kind, View view)
    : TraceDraft(program.sources, kind), program_(program), view_(view) {
  trace.cites_lines = !program.is_framework() || shows_reduction();
  if (program.clauses.size() > small_program) return;
  std::vector<ClauseId> all;
  for (const PredicateId id : program.predicates.ids()) {
    const Predicate& predicate = program.predicates[id];
    if (program.is_of_query(id) || predicate.role == Role::library) continue;
    all.insert(all.end(), predicate.clauses.begin(), predicate.clauses.end());
  }
  std::sort(all.begin(), all.end(), [&](ClauseId a, ClauseId b) {
    return std::pair(program.clauses[a].location, a) < std::pair(program.clauses[b].location, b);
  });
  for (const ClauseId id : all) {
    if (shows_reduction() || program.clauses[id].location != none<Location>) clause(id);
  }
}

Trace::ClauseId TraceBuilder::clause(ClauseId id) {
  const Clause& source = program_.clauses[id];
  if (program_.is_of_query(program_.predicate_of(source.head))) return none<Trace::ClauseId>;
  const Location location = program_.role_of(source.head) == Role::library ? none<Location> : source.location;
  if (shows_reduction())
    return cite(index(id), location, [&] { return clause_text(program_, id, 4 * text_length, true); });
  return cite(statement_of(program_, id), location,
              [&] { return written_text(program_, id, 4 * text_length); });
}

std::string TraceBuilder::citation(ClauseId id) const { return abduce::citation(program_, id); }

std::string TraceBuilder::literal(LiteralKind kind, Term atom) const {
  return literal_text(program_, kind, atom, {.length = text_length, .shows_reduction = shows_reduction()});
}

}  // namespace abduce
