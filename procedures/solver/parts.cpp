#include "procedures/solver/parts.hpp"

#include <utility>

#include "engine/base/graph.hpp"

namespace abduce {

std::vector<std::vector<Atom>> independent_parts(const Residual& open, Atom unlinked) {
  const GroundProgram& program = open.program;
  Graph links{program.atom_count()};
  for (const RuleId rule : program.rules()) {
    Atom first = open.outer[program.head(rule)] == unlinked ? none<Atom> : program.head(rule);
    for (const GroundLiteral literal : program.body(rule)) {
      if (first == none<Atom>) first = literal.atom();
      links.edges.emplace_back(index(first), index(literal.atom()));
    }
  }
  const std::vector<uint32_t> island = links.islands();
  std::vector<std::vector<Atom>> parts(program.atom_count());
  for (const Atom atom : program.atoms()) {
    if (open.outer[atom] != unlinked) parts[island[index(atom)]].push_back(open.outer[atom]);
  }
  std::erase_if(parts, [](const std::vector<Atom>& part) { return part.empty(); });
  return parts;
}

bool Combinations::next() {
  if (held_ != SIZE_MAX) {
    for (const size_t part : varying_) {
      if (part == held_) continue;
      if (++chosen_[part] < counts_[part]) return true;
      chosen_[part] = 0;
    }
    chosen_[std::exchange(held_, SIZE_MAX)] = 0;
  }
  if (waiting_.empty()) return false;
  held_ = waiting_.back();
  waiting_.pop_back();
  chosen_[held_] = counts_[held_]++;
  if (counts_[held_] == 2) varying_.push_back(held_);
  return true;
}

}  // namespace abduce
