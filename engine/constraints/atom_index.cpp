#include "engine/constraints/atom_index.hpp"

#include <algorithm>

namespace abduce {
namespace {

/// Later arguments are not indexed. This position stands for the predicate as a whole.
constexpr uint32_t indexed_arguments = 7;

}  // namespace

uint64_t AtomIndex::key(Term atom, uint32_t position, Term argument) const {
  const uint64_t place = uint64_t{index(terms_.functor(atom))} * (indexed_arguments + 1) + position;
  return place << 32U | (argument.is_ground() ? argument.bits() : 0);
}

void AtomIndex::add(Term atom) {
  const uint32_t place = atoms_.push(atom);
  places_.add(key(atom, indexed_arguments, {}), place);
  for (uint32_t i = 0; i < std::min(terms_.arity(atom), indexed_arguments); ++i)
    places_.add(key(atom, i, terms_.argument(atom, i)), place);
}

AtomIndex::Lists AtomIndex::shortest_lists(Term atom) const {
  static const TrailedLists::List no_places;
  Lists best{&places_[key(atom, indexed_arguments, {})], &no_places};
  for (uint32_t i = 0; i < std::min(terms_.arity(atom), indexed_arguments); ++i) {
    const size_t length = best.same->size() + best.open->size();
    if (length <= 1) break;
    if (!terms_.argument(atom, i).is_ground()) continue;
    const Lists other{&places_[key(atom, i, terms_.argument(atom, i))], &places_[key(atom, i, {})]};
    if (other.same->size() + other.open->size() < length) best = other;
  }
  return best;
}

size_t AtomIndex::effort_for(Term atom) const {
  const auto [same, open] = shortest_lists(atom);
  return same->size() + open->size();
}

std::vector<uint32_t> AtomIndex::candidates(Term atom) const {
  const auto [same, open] = shortest_lists(atom);
  std::vector<uint32_t> found(same->size() + open->size());
  std::merge(same->begin(), same->end(), open->begin(), open->end(), found.begin());
  const auto may_unify = [](Term a, Term b) { return a == b || !a.is_ground() || !b.is_ground(); };
  std::erase_if(found, [&](uint32_t place) {
    return !std::ranges::equal(terms_.arguments(atom), terms_.arguments(atoms_[place]), may_unify);
  });
  return found;
}

}  // namespace abduce
