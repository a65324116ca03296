#include "procedures/frameworks/opponent.hpp"

#include <algorithm>

namespace abduce::logics {

std::optional<Derivation> Opponent::argue(const Sentences& claims, const Sentences& barred,
                                          bool consistently) {
  const Lit asked = ask_for_one(sets_.sat(), sets_.derives(claims));
  std::vector<Lit> demands{asked};
  if (consistently) demands.push_back(~sets_.derives(Framework::falsum));
  for (const SentenceId one : barred) demands.push_back(~sets_.derives(one));
  const auto found = sets_.find(demands);
  sets_.sat().add({~asked});
  if (!found) return std::nullopt;
  return deduction_.derive(deduction_.framework().assumed(*found), &*found);
}

Sentences Opponent::decisive(Sentences barred) {
  std::vector<Lit> core = sets_.sat().core();
  std::ranges::sort(core);
  std::erase_if(barred,
                [&](SentenceId one) { return !std::ranges::binary_search(core, ~sets_.derives(one)); });
  return barred;
}

}  // namespace abduce::logics
