#include "parser/clingo/grounding/domains.hpp"

namespace abduce::clingo {
namespace {

/// False if the term does not fit the pattern.
bool fold_keys(const Terms& terms, Term pattern, Term term, uint64_t& hash) {
  if (pattern == PatternIndex::key_place) hash = mix(hash, term);
  if (pattern.is_variable() || pattern.is_ground()) return pattern.is_variable() || pattern == term;
  if (!term.is_structure() || terms.functor(term) != terms.functor(pattern)) return false;
  for (uint32_t i = 0; i < terms.arity(term); ++i) {
    if (!fold_keys(terms, terms.argument(pattern, i), terms.argument(term, i), hash)) return false;
  }
  return true;
}

}  // namespace

void PatternIndex::catch_up(const Terms& terms, const std::vector<Term>& atoms) {
  for (auto position = static_cast<uint32_t>(next_.size()); position < atoms.size(); ++position) {
    next_.push_back(end);
    uint64_t hash = 0;
    if (!fold_keys(terms, pattern_, atoms[position], hash)) continue;
    const uint32_t chain = chains_.intern(
        hash, [](uint32_t /*id*/) { return true; },
        [&] {
          ends_.emplace_back(position, position);
          return ends_.size() - 1;
        });
    if (const uint32_t last = std::exchange(ends_[chain].second, position); last != position)
      next_[last] = position;
  }
}

}  // namespace abduce::clingo
