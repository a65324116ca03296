#include "engine/sat/gates.hpp"

#include <algorithm>

namespace abduce {

Lit all_of(Sat& sat, std::vector<Lit> literals) {
  std::erase(literals, Lit::constant(true));
  if (literals.empty()) return Lit::constant(true);
  if (literals.size() == 1) return literals[0];
  if (std::ranges::count(literals, Lit::constant(false)) > 0) return Lit::constant(false);
  const Lit all = sat.fresh();
  for (Lit& literal : literals) {
    sat.add({~all, literal});
    literal = ~literal;
  }
  literals.push_back(all);
  sat.add(literals);
  return all;
}

Lit any_of(Sat& sat, std::vector<Lit> literals) {
  for (Lit& literal : literals) literal = ~literal;
  return ~all_of(sat, std::move(literals));
}

Lit ask_for_one(Sat& sat, std::vector<Lit> literals) {
  const Lit asked = sat.fresh();
  literals.push_back(~asked);
  sat.add(literals);
  return asked;
}

}  // namespace abduce
