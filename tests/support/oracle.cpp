#include "tests/support/oracle.hpp"

#include <algorithm>

namespace abduce::test {

Oracle::Oracle(int assumptions, const std::function<Bits(Bits)>& attacked,
               const std::function<bool(Bits)>& allowed)
    : all_((1U << assumptions) - 1), allowed_(allowed) {
  for (Bits set = 0; set <= all_; ++set) attacked_.push_back(attacked(set) & all_);
}

const std::vector<std::string>& Oracle::all_semantics() {
  static const std::vector<std::string> names{"preferred", "admissible",   "complete",
                                              "stable",    "well-founded", "naive",
                                              "max-cover", "semi-stable",  "ideal"};
  return names;
}

std::vector<Bits> Oracle::such_that(const std::function<bool(Bits)>& test) const {
  std::vector<Bits> sets;
  for (Bits set = 0; set <= all_; ++set) {
    if (test(set)) sets.push_back(set);
  }
  return sets;
}

std::vector<Bits> Oracle::extensions(const std::string& semantics) const {
  const auto itself = [](Bits set) { return set; };
  const auto range = [&](Bits set) { return set | attacked_[set]; };
  if (semantics == "naive" || semantics == "max-cover") {
    const auto sets =
        such_that([&](Bits set) { return is_conflict_free(set) && (!allowed_ || allowed_(set)); });
    return semantics == "naive" ? maximal(sets, itself) : maximal(sets, range);
  }
  if (semantics == "stable")
    return such_that([&](Bits set) { return is_conflict_free(set) && range(set) == all_; });
  auto admissible = such_that([&](Bits set) { return is_admissible(set); });
  if (semantics == "admissible") return admissible;
  auto preferred = maximal(admissible, itself);
  if (semantics == "preferred") return preferred;
  auto complete = such_that([&](Bits set) { return is_admissible(set) && defended(set) == set; });
  if (semantics == "complete") return complete;
  if (semantics == "semi-stable") return maximal(complete, range);
  if (semantics == "well-founded") return maximal(complete, [](Bits set) { return ~set; });
  std::erase_if(admissible, [&](Bits set) {
    return !std::ranges::all_of(preferred, [&](Bits other) { return within(set, other); });
  });
  return maximal(admissible, itself);
}

std::vector<Bits> maximal(const std::vector<Bits>& sets, const std::function<Bits(Bits)>& measure) {
  std::vector<Bits> sizes(sets.size());
  std::ranges::transform(sets, sizes.begin(), measure);
  std::vector<Bits> kept;
  for (size_t i = 0; i < sets.size(); ++i) {
    if (std::none_of(sizes.rbegin(), sizes.rend(),
                     [&](Bits other) { return other != sizes[i] && within(sizes[i], other); }))
      kept.push_back(sets[i]);
  }
  return kept;
}

}  // namespace abduce::test
