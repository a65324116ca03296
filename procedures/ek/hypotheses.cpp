#include "procedures/ek/hypotheses.hpp"

#include <algorithm>

namespace abduce::ek {
namespace {

constexpr size_t failures_per_atom = 64;

}  // namespace

void Hypotheses::add(Term atom) {
  assert(atom.is_ground() && !contains(atom));
  members_.push_back({atom, history_.add({atom, version(), size() + 1})});
  place_[atom] = size();
}

void Hypotheses::truncate(uint32_t size) {
  assert(size <= members_.size() && "H only grows along a branch");
  for (; members_.size() > size; members_.pop_back()) place_[members_.back().atom] = 0;
}

std::vector<Term> Hypotheses::atoms() const {
  std::vector<Term> all;
  all.reserve(size());
  for (const Member& member : members_) all.push_back(member.atom);
  return all;
}

bool Hypotheses::includes(Version earlier, uint32_t common, bool exactly) const {
  const uint32_t its_size = earlier == none<Version> ? 0 : history_[earlier].size;
  if (its_size > size() || (exactly && its_size != size())) return false;
  for (uint32_t left = its_size; left > common; --left, earlier = history_[earlier].previous) {
    if (!contains(history_[earlier].atom)) return false;
  }
  return true;
}

void Hypotheses::remember_failure(Kind kind, Term atom, uint64_t since) {
  std::vector<Term> cause;
  for (const Member& member : members_) {
    if (member.used >= since) cause.push_back(member.atom);
  }
  auto& known = failures_[key(kind, atom)];
  if (known.size() == failures_per_atom) {
    known.erase(std::max_element(known.begin(), known.end(),
                                 [](const auto& a, const auto& b) { return a.size() < b.size(); }));
  }
  known.push_back(std::move(cause));
}

bool Hypotheses::is_known_failure(Kind kind, Term atom, uint64_t step) {
  const auto known = failures_.find(key(kind, atom));
  if (known == failures_.end()) return false;
  for (const std::vector<Term>& cause : known->second) {
    if (!std::all_of(cause.begin(), cause.end(), [&](Term one) { return contains(one); })) continue;
    for (const Term one : cause) note_use(one, step);
    return true;
  }
  return false;
}

}  // namespace abduce::ek
