#include "procedures/inspect/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "engine/base/graph.hpp"
#include "engine/program/names.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/ptree/proof_tree.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

constexpr uint64_t analysis_allowance = 5'000'000;
constexpr size_t longest_witness = 20;
constexpr uint32_t most_drawn_vertices = 60;

/// Predicates or atoms, with an edge from each head to the literals of its bodies.
struct Dependencies {
  struct Edge {
    uint32_t from;
    uint32_t to;
    bool negative;
    ClauseId clause;
  };
  uint32_t size;
  std::function<std::string(uint32_t, bool negative)> text;
  std::vector<Edge> edges;
};

using Cycle = std::vector<std::pair<uint32_t, bool>>;

Dependencies among_predicates(Program& program) {
  const auto text = [&program](uint32_t id, bool negative) {
    const Role role = program.predicates[PredicateId{id}].role;
    const std::string name = predicate_text(program, PredicateId{id});
    if (role == Role::complement) return negative ? name : name + " is ruled out";
    return (negative ? "not " : "") + name + (role == Role::assumed ? " is assumed" : "");
  };
  Dependencies graph{static_cast<uint32_t>(program.predicates.size()), text};
  for (const PredicateId id : program.predicates.ids()) {
    if (program.predicates[id].role == Role::library) continue;
    std::vector<ClauseId> definitions = program.predicates[id].clauses;
    std::ranges::copy(program.predicates[id].sums, std::back_inserter(definitions));
    for (const ClauseId clause : definitions) {
      for (const Literal& literal : program.body(clause)) {
        if (!literal.is_builtin())
          graph.edges.push_back({index(id), index(literal.predicate), literal.is_negative(), clause});
      }
    }
  }
  return graph;
}

Dependencies among_atoms(Program& program, const GroundProgram& ground) {
  const auto text = [&](uint32_t id, bool negative) {
    const Term atom = ground.term(Atom{id});
    return literal_text(program, negative ? LiteralKind::negative : LiteralKind::positive, atom,
                        {.length = 160});
  };
  Dependencies graph{ground.atom_count(), text};
  for (const RuleId rule : ground.rules()) {
    for (const GroundLiteral literal : ground.body(rule)) {
      graph.edges.push_back(
          {index(ground.head(rule)), index(literal.atom()), literal.negative(), ground.clause(rule)});
    }
  }
  return graph;
}

Cycle negative_cycle(const Dependencies& dependencies) {
  Graph graph{dependencies.size};
  for (const auto& edge : dependencies.edges) graph.edges.emplace_back(edge.from, edge.to);
  const auto component = graph.components();
  for (const auto& edge : dependencies.edges) {
    if (!edge.negative || component[edge.from] != component[edge.to]) continue;
    Cycle cycle{{edge.from, true}};
    for (const uint32_t vertex : graph.shortest_path(edge.to, edge.from)) cycle.emplace_back(vertex, false);
    cycle.pop_back();
    return cycle;
  }
  return {};
}

Cycle odd_cycle(const Dependencies& dependencies) {
  SignedGraph graph(dependencies.size);
  for (const auto& edge : dependencies.edges) graph.add(edge.from, edge.to, edge.negative);
  const auto odd = graph.on_odd_loop();
  const auto at = std::find(odd.begin(), odd.end(), true);
  if (at == odd.end()) return {};
  // The shortest odd walk through a vertex may go round an odd cycle elsewhere and come back; that cycle is
  // the witness.
  Cycle walk = graph.odd_loop(at - odd.begin());
  std::map<uint32_t, size_t> seen;
  for (size_t i = 0; i < walk.size(); ++i) {
    const auto [earlier, is_new] = seen.emplace(walk[i].first, i);
    if (!is_new)
      return {walk.begin() + static_cast<ptrdiff_t>(earlier->second),
              walk.begin() + static_cast<ptrdiff_t>(i)};
  }
  return walk;
}

std::string step_text(Program& program, const Dependencies& graph, const Dependencies::Edge& edge) {
  const std::string to = graph.text(edge.to, edge.negative);
  const bool is_defeat = program.role_of(program.clauses[edge.clause].head) == Role::complement;
  const std::string from = graph.text(edge.from, is_defeat);
  if (program.is_framework())
    return is_defeat ? fmt::format("{} attacks {}", to, from) : fmt::format("{} needs {}", from, to);
  if (is_excluding_clause(program, edge.clause)) return from + " may be left out";
  if (from == to && is_assuming_clause(program, edge.clause)) return from + " may be assumed";
  return fmt::format("{}{} needs {} ({})", is_defeat ? "ruling out " : "", from, to,
                     citation(program, edge.clause));
}

Analysis::Property property(Program& program, const Dependencies& graph, const Cycle& cycle) {
  std::vector<std::string> steps;
  for (size_t i = 0; i < std::min(cycle.size(), longest_witness); ++i) {
    const auto joins = [&](const Dependencies::Edge& edge) {
      return edge.from == cycle[i].first && edge.to == cycle[(i + 1) % cycle.size()].first;
    };
    auto edge = std::ranges::find_if(
        graph.edges, [&](const auto& one) { return joins(one) && one.negative == cycle[i].second; });
    if (edge == graph.edges.end()) edge = std::ranges::find_if(graph.edges, joins);
    steps.push_back(step_text(program, graph, *edge));
  }
  // An attack runs against the dependency.
  if (program.conventions.has_only_arguments) std::ranges::reverse(steps);
  if (cycle.size() > longest_witness)
    steps.push_back(fmt::format("and {} more", cycle.size() - longest_witness));
  return {cycle.empty(), joined(steps)};
}

std::string consequence_of(const Analysis& analysis, bool has_denials) {
  const char* caveat = has_denials ? " The hard denials may still exclude any extension." : "";
  const Definition& least = definition(Semantics::well_founded);
  const std::string_view name = analysis.is_framework ? least.synonym : least.name;
  if (analysis.locally_stratified.holds == true) {
    return fmt::format(
        "There is one complete extension, so {}, complete, preferred, stable, semi-stable and ideal "
        "coincide.{}",
        name, caveat);
  }
  if (analysis.order_consistent.holds == true) {
    return fmt::format(
        "Every preferred extension is stable, so preferred, stable and semi-stable coincide; {} may say "
        "less.{}",
        name, caveat);
  }
  return "No semantics are sure to coincide: a stable extension is preferred, but there may be none.";
}

/// Draws the first few vertices that have edges, and the edges among them.
void draw(Trace& trace, const Dependencies& graph, const std::string& title, bool hypotheses) {
  const auto box = trace.boxes.add({none<Trace::BoxId>, false, title});
  std::map<uint32_t, Trace::NodeId> nodes;
  const auto node = [&](uint32_t vertex) {
    if (!nodes.contains(vertex) && nodes.size() < most_drawn_vertices) {
      nodes[vertex] =
          trace.nodes.add({.box = box, .literals = {graph.text(vertex, hypotheses)}, .goal = false});
    }
    trace.truncated = trace.truncated || !nodes.contains(vertex);
    return nodes.contains(vertex) ? nodes[vertex] : none<Trace::NodeId>;
  };
  std::set<std::tuple<uint32_t, uint32_t, bool>> drawn;
  for (const auto& edge : graph.edges) {
    const auto from = node(edge.from);
    const auto to = node(edge.to);
    if (from == none<Trace::NodeId> || to == none<Trace::NodeId> ||
        !drawn.emplace(edge.from, edge.to, edge.negative).second)
      continue;
    trace.edges.add({from, to, edge.negative ? Trace::Link::attack : Trace::Link::step, true,
                     edge.negative && !hypotheses ? "not" : ""});
  }
  if (nodes.empty()) trace.nodes.add({.box = box, .literals = {"(no edges)"}, .goal = false});
}

}  // namespace

Analysis analyze(Context& context, Budget& budget) {
  Program& program = context.program;
  const Dependencies predicates = among_predicates(program);
  Analysis analysis{property(program, predicates, negative_cycle(predicates))};
  analysis.is_framework = program.is_framework();
  if (analysis.stratified.holds == true) analysis.locally_stratified.holds = true;
  if (odd_cycle(predicates).empty()) analysis.order_consistent.holds = true;
  try {
    if (!analysis.locally_stratified.holds) {
      const bool unbounded = std::any_of(context.traits.begin(), context.traits.end(), [](Traits one) {
        return one.reaches.has(Feature::growth) && one.reaches.has(Feature::hypothesis);
      });
      Grounding grounding(context, budget, Grounder::Mode::verbatim, Scope::analysis);
      if (!grounding.run_leniently(unbounded ? analysis_allowance : UINT64_MAX)) {
        throw Stopped(Reason::step_limit, "grounding does not seem to end; " +
                                              grounding.grounder().largest_predicate() + " kept growing");
      }
      grounding.require_exact();
      const Dependencies atoms = among_atoms(program, grounding.program());
      analysis.locally_stratified = property(program, atoms, negative_cycle(atoms));
      analysis.order_consistent = property(program, atoms, odd_cycle(atoms));
      if (analysis.is_framework) analysis.stratified = analysis.locally_stratified;
    }
  } catch (const Stopped& stop) {
    analysis.stop = stop;
  }
  analysis.consequence = consequence_of(analysis, program.has_hard_denials());
  return analysis;
}

Trace draw_graphs(Context& context, Budget& budget) {
  Program& program = context.program;
  Trace trace{.kind = Trace::Kind::graph};
  if (!program.is_framework()) draw(trace, among_predicates(program), "dependency graph", false);
  try {
    Budget allowance = budget.allowance(analysis_allowance);
    Grounding grounding(context, allowance, Grounder::Mode::verbatim, Scope::analysis);
    grounding.run();
    const GroundProgram& ground = grounding.program();
    const Occurrences occurrences(ground);
    Dependencies attacks = among_atoms(program, ground);
    if (program.is_framework() && !program.conventions.has_only_arguments)
      draw(trace, attacks, "dependency graph", false);
    attacks.edges.clear();
    uint32_t targets = 0;
    ptree::Observer nobody;
    for (const Atom target : ground.atoms()) {
      if (occurrences.negative(target).empty() || ++targets > most_drawn_vertices) continue;
      for (const ptree::Leaf& attack :
           minimal_leaves(negative_leaves(ground, {target}, allowance, nobody), allowance)) {
        for (const Atom member : attack.atoms) attacks.edges.push_back({index(member), index(target), true});
      }
    }
    draw(trace, attacks, "attack relationship graph", true);
    trace.truncated = trace.truncated || targets > most_drawn_vertices;
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
    trace.caption = fmt::format("The attack relationship graph is left out: {}.",
                                stop.reason == Reason::step_limit ? "it is too large" : stop.what());
  }
  return trace;
}

}  // namespace abduce
