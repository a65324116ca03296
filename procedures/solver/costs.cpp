// The conditions that leave only the cheapest extensions, one priority after the other.
#include <algorithm>
#include <map>

#include "engine/base/log.hpp"
#include "engine/sat/cheapest.hpp"
#include "procedures/solver/extensions.hpp"

namespace abduce {

void GroundExtensions::optimise() {
  if (!find_at_any_cost({})) return;
  const Phase phase(budget_, "optimising", [&] { return fmt::format("{} costs", task_.costs.size()); });
  std::map<int64_t, std::vector<Weighted>, std::greater<>> levels;
  for (const auto& [atom, weight, priority] : task_.costs)
    levels[priority].push_back({derives(atom), weight});
  const auto search = [&](std::vector<Lit>& demands) {
    std::vector<Lit> conditions = cheapest_;
    conditions.insert(conditions.end(), demands.begin(), demands.end());
    if (measure_.empty() ? solve(with_denials(conditions)) : find_at_any_cost(conditions)) return true;
    if (!measure_.empty()) return false;  // the solver's core says nothing about which sets are maximal
    std::vector<Lit> core = sat().core();
    std::sort(core.begin(), core.end());
    std::erase_if(demands, [&](Lit one) { return !std::binary_search(core.begin(), core.end(), one); });
    return false;
  };
  for (const auto& [priority, weights] : levels) {
    const Cheapest found = find_cheapest(sat(), weights, search);
    least_cost_.push_back(found.cost);
    cheapest_.insert(cheapest_.end(), found.demands.begin(), found.demands.end());
  }
}

}  // namespace abduce
