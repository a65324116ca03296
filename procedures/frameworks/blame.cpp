#include "procedures/frameworks/blame.hpp"

#include <algorithm>

#include "procedures/frameworks/closed_sets.hpp"

namespace abduce::logics {
namespace {

bool is_consistent_without(Framework framework, const IdVector<StatementId, bool>& dropped, Budget& budget) {
  const auto is_dropped = [&](const auto& one) {
    return one.statement != none<StatementId> && dropped[one.statement];
  };
  std::erase_if(framework.facts, is_dropped);
  framework.rules.erase(std::remove_if(framework.rules.begin(), framework.rules.end(), is_dropped),
                        framework.rules.end());
  for (const SentenceId one : framework.assumptions) {
    for (const SentenceId contrary : framework.sentences[one].contraries) {
      framework.rules.add({{one, contrary}, {Framework::falsum}});
    }
  }
  Deduction deduction(std::move(framework), budget);
  ClosedSets sets(deduction, 1);
  return sets.find({~sets.derives(Framework::falsum)}).has_value();
}

}  // namespace

std::optional<std::vector<StatementId>> blame(const Framework& framework, Budget& budget) {
  IdVector<StatementId, bool> dropped(framework.statements.size());
  if (is_consistent_without(framework, dropped, budget)) return std::nullopt;
  std::vector<StatementId> blamed;
  // Runs of statements are dropped, longer after each success, so that a few culprits among many take few
  // tries.
  for (size_t next = 0, run = 1; next < dropped.size();) {
    run = std::min(run, dropped.size() - next);
    const auto first = dropped.begin() + static_cast<ptrdiff_t>(next);
    std::fill_n(first, run, true);
    if (!is_consistent_without(framework, dropped, budget)) {
      next += run;
      run *= 2;
      continue;
    }
    std::fill_n(first, run, false);
    if (run == 1) blamed.push_back(static_cast<StatementId>(next++));
    run = std::max<size_t>(run / 2, 1);
  }
  std::ranges::sort(blamed, {}, [&](StatementId id) { return framework.statements[id].location; });
  return blamed;
}

}  // namespace abduce::logics
