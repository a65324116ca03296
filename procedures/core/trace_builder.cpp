#include "procedures/core/trace_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

constexpr size_t small_program = 300;

}  // namespace

std::string citation(Program& program, ClauseId id) {
  const Clause& clause = program.clauses[id];
  const Predicate& predicate = program.predicates[program.predicate_of(clause.head)];
  if (predicate.of_query) return "the query";
  if (predicate.role == Role::library)
    return "the library's " + predicate_text(program, program.predicate_of(clause.head));
  if (clause.location == none<Location> && predicate.abducible != Abducible::no)
    return "the rule for abducibles";
  if (clause.location == none<Location>) return fmt::format("`{}`", clause_text(program, id));
  const bool first_file = program.sources.file(clause.location).start == 0;
  return first_file ? fmt::format("line {}", program.sources.line(clause.location))
                    : program.sources.place(clause.location);
}

TraceBuilder::TraceBuilder(Program& program, Trace::Kind kind) : program_(program) {
  trace.kind = kind;
  if (program.clauses.size() > small_program) return;
  std::vector<ClauseId> all;
  for (const Predicate& predicate : program.predicates) {
    if (predicate.of_query || predicate.role == Role::library) continue;
    all.insert(all.end(), predicate.clauses.begin(), predicate.clauses.end());
  }
  std::sort(all.begin(), all.end(), [&](ClauseId a, ClauseId b) {
    return std::pair(program.clauses[a].location, a) < std::pair(program.clauses[b].location, b);
  });
  for (const ClauseId id : all) clause(id);
}

Trace::ClauseId TraceBuilder::clause(ClauseId id) {
  const Clause& source = program_.clauses[id];
  const Predicate& predicate = program_.predicates[program_.predicate_of(source.head)];
  if (predicate.of_query) return none<Trace::ClauseId>;
  const auto [at, is_new] = clauses_.try_emplace(id, trace.clauses.next_id());
  if (is_new) {
    Trace::Clause& entry = trace.clauses.emplace_back();
    entry.text = clause_text(program_, id, 4 * text_length);
    if (source.location != none<Location> && predicate.role != Role::library) {
      entry.file = program_.sources.file(source.location).name;
      entry.line = program_.sources.line(source.location);
    }
  }
  return at->second;
}

std::string TraceBuilder::citation(ClauseId id) const { return abduce::citation(program_, id); }

std::string TraceBuilder::literal(LiteralKind kind, Term atom) const {
  return literal_text(program_, kind, atom, {.length = text_length});
}

Trace::NodeId TraceBuilder::grow(Trace::Node node, Trace::Edge edge, std::string sentence) {
  Trace::Step step{edge.rule, std::move(sentence), trace.nodes.next_id(), none<Trace::EdgeId>, node.h};
  edge.to = trace.nodes.add(std::move(node));
  if (edge.from != none<Trace::NodeId>) step.edge = trace.edges.add(std::move(edge));
  trace.steps.push_back(std::move(step));
  return trace.steps.back().node;
}

void TraceBuilder::mark(Trace::NodeId node, Trace::Mark mark, std::string note, std::string rule,
                        std::string sentence) {
  trace.nodes[node].mark = mark;
  trace.nodes[node].note = std::move(note);
  trace.steps.push_back(
      {std::move(rule), std::move(sentence), node, none<Trace::EdgeId>, trace.nodes[node].h});
}

}  // namespace abduce
