#include "engine/ground/positive_loops.hpp"

#include "engine/base/graph.hpp"

namespace abduce {

IdVector<Atom, uint32_t> positive_components(const GroundProgram& program, const Occurrences& occurrences,
                                             const std::function<bool(RuleId)>& counts) {
  // Most programs have no loop, and taking away the atoms that lead to none shows that without a graph.
  IdVector<Atom, uint32_t> below(program.atom_count());
  for (const Atom atom : program.atoms()) {
    for (const RuleId rule : occurrences.positive(atom)) ++below[program.head(rule)];
  }
  std::vector<Atom> free;
  for (const Atom atom : program.atoms()) {
    if (below[atom] == 0) free.push_back(atom);
  }
  for (size_t next = 0; next < free.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const RuleId rule : occurrences.positive(free[next])) {
      if (--below[program.head(rule)] == 0) free.push_back(program.head(rule));
    }
  }
  if (free.size() == program.atom_count()) return {};

  Graph graph{program.atom_count()};
  for (const RuleId rule : program.rules()) {
    if (below[program.head(rule)] == 0 || !counts(rule)) continue;
    for (const GroundLiteral literal : program.body(rule)) {
      if (!literal.negative() && below[literal.atom()] > 0)
        graph.edges.emplace_back(index(program.head(rule)), index(literal.atom()));
    }
  }
  if (graph.edges.empty()) return {};
  const std::vector<uint32_t> component = graph.components();
  return {component.begin(), component.end()};
}

}  // namespace abduce
