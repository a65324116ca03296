#include "procedures/inspect/labelling.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

constexpr size_t most_labelled_atoms = 60;

/// The atoms that extensions list, by their names. An edge leads from a literal to what it supports or
/// attacks.
struct AtomGraph {
  std::vector<std::string> names;
  std::set<std::tuple<size_t, size_t, Trace::Link>> edges;
  bool is_cut = false;
};

AtomGraph atom_graph(Context& context, Budget& budget) {
  Program& program = context.program;
  Grounding grounding(context, budget, Grounder::Mode::verbatim, Scope::whole);
  grounding.run();
  const GroundProgram& ground = grounding.program();
  const auto is_complement = [&](Atom atom) {
    return program.role_of(ground.term(atom)) == Role::complement;
  };
  AtomGraph graph;
  std::map<std::string, size_t> numbers;
  // A complement stands for its assumption here.
  const auto vertex = [&](Atom atom) -> std::optional<size_t> {
    const Term term = ground.term(atom);
    const PredicateId id = program.predicate_of(term);
    const Term shown = program.predicates[id].shown;
    const bool is_listed =
        is_complement(atom) ? shown.is_variable() || is_shown(program, program.predicate_of(shown))
                            : is_shown(program, id) && (context.traits[id].reaches.has(Feature::hypothesis) ||
                                                        !context.traits[id].facts);
    if (!is_listed) return std::nullopt;
    const std::string name = is_complement(atom) ? hypothesis_text(program, term) : atom_text(program, term);
    if (!numbers.contains(name) && numbers.size() == most_labelled_atoms) {
      graph.is_cut = true;
      return std::nullopt;
    }
    if (numbers.try_emplace(name, numbers.size()).second) graph.names.push_back(name);
    return numbers[name];
  };
  for (const RuleId rule : ground.rules()) {
    budget.poll();
    const Atom head = ground.head(rule);
    const auto to = vertex(head);
    const ClauseId clause = ground.clause(rule);
    if (!to || is_excluding_clause(program, clause)) continue;
    for (const GroundLiteral literal : ground.body(rule)) {
      const auto from = vertex(literal.atom());
      if (!from || (from == to && is_assuming_clause(program, clause))) continue;
      const bool is_against = (literal.negative() != is_complement(literal.atom())) != is_complement(head);
      graph.edges.emplace(*from, *to, is_against ? Trace::Link::attack : Trace::Link::step);
    }
  }
  return graph;
}

}  // namespace

Trace draw_labellings(Context& context, const std::vector<Extension>& extensions, Budget& budget) {
  const AtomGraph graph = atom_graph(context, budget);
  const bool is_framework = context.program.sentences != none<PredicateId>;
  Trace trace{.kind = Trace::Kind::labelling};
  if (graph.is_cut) trace.caption = fmt::format("; only {} atoms are drawn", most_labelled_atoms);
  const auto add_copy = [&](std::string title, const auto& label) {
    const Trace::BoxId box = trace.boxes.add({.title = std::move(title)});
    const size_t first = trace.nodes.size();
    for (const std::string& name : graph.names) {
      const auto [mark, note] = label(name);
      trace.nodes.add({.box = box, .literals = {name}, .goal = false, .mark = mark, .note = note});
    }
    if (graph.names.empty()) trace.nodes.add({.box = box, .literals = {"(only facts)"}, .goal = false});
    for (const auto& [from, to, link] : graph.edges)
      trace.edges.add(
          {static_cast<Trace::NodeId>(first + from), static_cast<Trace::NodeId>(first + to), link, true});
  };
  for (const Extension& extension : extensions) {
    add_copy(fmt::format("extension {}", trace.boxes.size() + 1), [&](const std::string& name) {
      if (std::ranges::count(extension.true_atoms, name) > 0)
        return std::pair(Trace::Mark::success, is_framework ? "in" : "true");
      if (std::ranges::count(extension.undefined, name) > 0)
        return std::pair(Trace::Mark::active, is_framework ? "undecided" : "undefined");
      return std::pair(Trace::Mark::failure, is_framework ? "out" : "false");
    });
  }
  if (extensions.empty())
    add_copy("no extension", [](const std::string&) { return std::pair(Trace::Mark::plain, ""); });
  return trace;
}

}  // namespace abduce
