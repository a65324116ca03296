#include "procedures/solver/costs.hpp"

#include <algorithm>
#include <map>

#include "engine/base/log.hpp"
#include "procedures/solver/extensions.hpp"

namespace abduce {

Cheapest find_least(GroundExtensions& extensions, const std::vector<Lit>& conditions,
                    const std::vector<Weighted>& weights) {
  Sat& sat = extensions.sat();
  return find_cheapest(sat, weights, [&](std::vector<Lit>& demands) {
    std::vector<Lit> all = conditions;
    all.insert(all.end(), demands.begin(), demands.end());
    // The solver's core says nothing about which sets are maximal, so then all the demands are to blame.
    if (!extensions.measure().empty()) return extensions.find_at_any_cost(all);
    if (sat.solve(extensions.with_denials(all))) return true;
    std::vector<Lit> core = sat.core();
    std::sort(core.begin(), core.end());
    std::erase_if(demands, [&](Lit one) { return !std::binary_search(core.begin(), core.end(), one); });
    return false;
  });
}

Optimum find_optimum(GroundExtensions& extensions) {
  Optimum optimum;
  if (!extensions.find_at_any_cost({})) return optimum;
  const std::vector<Price>& prices = extensions.task().costs;
  const Phase phase(extensions.budget(), "optimising",
                    [&] { return fmt::format("{} costs", prices.size()); });
  std::map<int64_t, std::vector<Weighted>, std::greater<>> levels;
  for (const auto& [atom, weight, priority] : prices)
    levels[priority].push_back({extensions.derives(atom), weight});
  for (const auto& [priority, weights] : levels) {
    const Cheapest found = find_least(extensions, optimum.conditions, weights);
    optimum.cost.push_back(found.cost);
    optimum.conditions.insert(optimum.conditions.end(), found.demands.begin(), found.demands.end());
  }
  return optimum;
}

}  // namespace abduce
