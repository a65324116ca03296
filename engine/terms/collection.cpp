// Freeing the cells that a long computation without choices has left behind.
#include <numeric>

#include "engine/terms/bindings.hpp"

namespace abduce {

/// A value finds its variables by their distance from its frame. So the cells between them stay too, but
/// empty.
size_t Bindings::collect(const Mark& newest, std::span<Value*> roots) {
  const uint32_t base = newest.cells;
  const auto size = static_cast<uint32_t>(trail_.size());
  for (uint32_t i = newest.trail; i <= size;
       ++i) {  // retract() has been at work, and needs the trail as it is
    if ((i == size ? in_force_ : trail_[i].earlier) != (i == newest.trail ? newest.in_force : i))
      return top_ - base;
  }
  trail_.erase(std::remove_if(trail_.begin() + newest.trail, trail_.end(),
                              [&](const Change& one) { return one.cell >= base; }),
               trail_.end());
  std::vector<Value*> held(roots.begin(), roots.end());
  in_force_ = newest.in_force;
  for (uint32_t i = newest.trail; i < trail_.size(); ++i) {
    trail_[i].earlier = std::exchange(in_force_, i + 1);
    held.push_back(&cells_[trail_[i].cell]);
  }
  std::sort(held.begin(), held.end());
  held.erase(std::unique(held.begin(), held.end()), held.end());

  std::vector<bool> is_live(top_ - base);
  std::vector<uint32_t> places(top_ - base + 1);       // first, 1 after each cell that stays
  for (size_t next = 0; next < held.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    budget_.poll();
    const Value value = *held[next];
    if (!value.term || value.frame < base) continue;
    terms_.for_variables(value.term, [&](uint32_t number) {
      const uint32_t cell = value.frame + number - base;
      std::fill(&places[value.frame - base + 1], &places[cell + 1] + 1, 1);
      if (!is_live[cell]) held.push_back(&cells_[base + cell]);
      is_live[cell] = true;
    });
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  for (Value* value : held) {
    if (value->term && !value->term.is_ground() && value->frame >= base)
      value->frame = base + places[value->frame - base];
  }
  for (uint32_t cell = 0; cell < is_live.size(); ++cell) {
    if (places[cell + 1] > places[cell])
      cells_[base + places[cell]] = is_live[cell] ? cells_[base + cell] : Value();
  }
  barrier_ = base;
  top_ = base + places.back();
  return places.back();
}

}  // namespace abduce
