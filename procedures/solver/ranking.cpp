#include "procedures/solver/ranking.hpp"

#include <algorithm>

#include "engine/sat/gates.hpp"

namespace abduce {

Ranking::Ranking(GroundExtensions& search, std::vector<Atom> abducibles,
                 const std::vector<std::optional<Lit>>& holds)
    : search_(search), abducibles_(std::move(abducibles)) {
  std::ranges::sort(abducibles_);
  for (const std::optional<Lit>& condition : holds) {
    is_explained_.push_back(search.sat().fresh());
    search.sat().add({~is_explained_.back(), condition.value_or(Lit::constant(false))});
  }
  some_is_explained_ = ask_for_one(search.sat(), is_explained_);
}

std::optional<size_t> Ranking::find_next() {
  std::vector<Lit> conditions{some_is_explained_};
  if (!search_.find(conditions)) return std::nullopt;
  std::vector<Weighted> weights;
  for (const Atom one : abducibles_) weights.push_back({search_.assumes(one), 1});
  const Cheapest least = find_least(search_, conditions, weights);
  conditions.insert(conditions.end(), least.demands.begin(), least.demands.end());
  // The search by halves for the first instance keeps the order of equal answers from depending on luck.
  size_t first = 0;
  for (size_t end = is_explained_.size(); first + 1 < end;) {
    const size_t middle = (first + end) / 2;
    std::vector<Lit> among = conditions;
    const Lit asked = among.emplace_back(
        ask_for_one(search_.sat(), {is_explained_.begin() + static_cast<ptrdiff_t>(first),
                                    is_explained_.begin() + static_cast<ptrdiff_t>(middle)}));
    (search_.find(among) ? end : first) = middle;
    search_.sat().add({~asked});
  }
  conditions.push_back(is_explained_[first]);
  if (!search_.find(conditions)) throw InternalError("the smallest explanation is lost");
  return first;
}

void Ranking::exclude(size_t instance, const std::vector<Atom>& hypotheses) {
  std::vector<Lit> lacks{~is_explained_[instance]};
  for (const Atom one : hypotheses) {
    if (std::ranges::binary_search(abducibles_, one)) lacks.push_back(~search_.assumes(one));
  }
  search_.sat().add(lacks);
}

}  // namespace abduce
