#include "engine/resolution/clause_index.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace abduce {
namespace {

/// Neighbouring values of the last argument fall in neighbouring buckets, since calls often come in order.
uint64_t index_hash(uint64_t hash, Term argument) {
  return mix(hash, Term::variable(argument.number() / 256)) + argument.number() % 256;
}

}  // namespace

void ClauseIndex::narrow(Candidates& candidates, PredicateId predicate, Value call, Bindings& bindings) {
  uint32_t pattern = 0;
  uint64_t hash = 0;
  for (uint32_t i = 0; i < std::min(program_.terms.arity(call.term), 32U); ++i) {
    if (const Term argument = bindings.ground(bindings.argument(call, i))) {
      pattern |= 1U << i;
      hash = index_hash(hash, argument);
    }
  }
  if (pattern == 0) return;
  const uint64_t key = uint64_t{index(predicate)} << 32U | pattern;
  Tables& tables = program_.is_of_query(predicate) ? own_ : shared_;
  auto at = tables.find(key);
  if (at == tables.end()) at = tables.emplace(key, build(predicate, pattern)).first;
  const Table& table = at->second;
  const size_t bucket = hash & (table.starts.size() - 2);
  candidates = {table.keyed.data() + table.starts[bucket], table.general.data(),
                table.starts[bucket + 1] - table.starts[bucket], static_cast<uint32_t>(table.general.size())};
  // The candidates lie far apart. Fetching them side by side takes little longer than fetching one.
  const std::span first(candidates.keyed, std::min(candidates.keyed_left, 128U));
  for (const ClauseId clause : first) fetch_early(&program_.clauses[clause]);
  for (const ClauseId clause : first) program_.terms.prefetch(program_.clauses[clause].head);
}

ClauseIndex::Table ClauseIndex::build(PredicateId predicate, uint32_t pattern) const {
  constexpr uint32_t no_bucket = UINT32_MAX;
  const auto& clauses = program_.predicates[predicate].clauses;
  const size_t buckets = std::bit_ceil(clauses.size());
  Table table{.starts = std::vector<uint32_t>(buckets + 1)};
  std::vector<uint32_t> bucket_of;
  bucket_of.reserve(clauses.size());
  for (const ClauseId clause : clauses) {
    uint64_t hash = 0;
    bool ground = true;
    const std::span<const Term> arguments = program_.terms.arguments(program_.clauses[clause].head);
    for (uint32_t rest = pattern; rest != 0; rest &= rest - 1) {
      const Term argument = arguments[std::countr_zero(rest)];
      ground = ground && argument.is_ground();
      hash = index_hash(hash, argument);
    }
    bucket_of.push_back(ground ? hash & (buckets - 1) : no_bucket);
    if (ground) {
      ++table.starts[bucket_of.back()];
    } else {
      table.general.push_back(clause);
    }
  }
  std::partial_sum(table.starts.begin(), table.starts.end(), table.starts.begin());
  table.keyed.resize(table.starts.back());
  for (size_t i = clauses.size(); i-- > 0;) {
    if (bucket_of[i] != no_bucket) table.keyed[--table.starts[bucket_of[i]]] = clauses[i];
  }
  return table;
}

}  // namespace abduce
