#include "engine/sat/loops.hpp"

#include <algorithm>
#include <cassert>

namespace abduce {

uint32_t Loops::add_node(Lit atom) {
  nodes_.push_back({code(atom)});
  return nodes_.size() - 1;
}

void Loops::add_support(uint32_t head, Lit body, std::span<const uint32_t> inner) {
  inner_.insert(inner_.end(), inner.begin(), inner.end());
  supports_.push_back({head, code(body), 0, static_cast<uint32_t>(inner_.size())});
}

std::span<const uint32_t> Loops::inner(uint32_t support) const {
  const uint32_t first = support == 0 ? 0 : supports_[support - 1].end;
  return {inner_.data() + first, supports_[support].end - first};
}

void Loops::start() {
  has_started_ = true;
  of_head_ = {nodes_.size(), [&](auto put) {
                for (uint32_t one = 0; one < supports_.size(); ++one) put(supports_[one].head, one);
              }};
  of_body_ = {values_.size(), [&](auto put) {
                for (uint32_t one = 0; one < supports_.size(); ++one) put(supports_[one].body, one);
              }};
  of_inner_ = {nodes_.size(), [&](auto put) {
                 for (uint32_t one = 0; one < supports_.size(); ++one) {
                   for (const uint32_t node : inner(one)) put(node, one);
                 }
               }};
  for (uint32_t node = 0; node < nodes_.size(); ++node) lose(node);
}

/// A support without inner nodes cannot lead in a circle, so nothing that hangs on the node need be touched.
/// The search starts behind the old source, since those before it have probably failed.
bool Loops::finds_outer_source(uint32_t node) {
  const std::span<const uint32_t> own = of_head_[node];
  const size_t old = std::ranges::lower_bound(own, nodes_[node].source) - own.begin();
  for (size_t step = 1; step < own.size(); ++step, ++visits_) {
    const uint32_t support = own[old + step - (old + step < own.size() ? 0 : own.size())];
    if (!inner(support).empty() || values_[supports_[support].body] < 0) continue;
    nodes_[node].source = support;
    return true;
  }
  return false;
}

void Loops::lose(uint32_t node) {
  if (nodes_[node].is_lost || values_[nodes_[node].atom] < 0) return;
  nodes_[node].is_lost = true;
  lost_.push_back(node);
}

/// Stops counting a node as lost, since it has become false or the search backtracks.
void Loops::give_up(uint32_t node) {
  nodes_[node].is_lost = false;
  for (const uint32_t support : of_inner_[node]) {
    assert(supports_[support].lost_inner > 0);
    --supports_[support].lost_inner;
  }
}

void Loops::backtrack(size_t trail_size) {
  seen_ = std::min(seen_, trail_size);
  for (; !lost_.empty(); lost_.pop_back()) give_up(lost_.back());
}

bool Loops::find_unfounded(std::span<const Code> trail, std::span<const int8_t> values) {
  values_ = values;
  // The nodes that were lost together are unfounded still, unless they have become false.
  for (; !lost_.empty() && values[nodes_[lost_.back()].atom] < 0; lost_.pop_back()) give_up(lost_.back());
  if (lost_.empty()) {
    if (!has_started_) start();
    for (; seen_ < trail.size(); ++seen_) {
      if (!of_body_.has_key(trail[seen_])) continue;
      for (const uint32_t support : of_body_[trail[seen_] ^ 1U]) {
        const uint32_t head = supports_[support].head;
        if (nodes_[head].source == support && values[nodes_[head].atom] >= 0 && !finds_outer_source(head))
          lose(head);
      }
    }
    look_for_sources();
  }
  if (!lost_.empty()) collect_set(lost_.back());
  return !lost_.empty();
}

/// Leaves the unfounded nodes in `lost_`.
void Loops::look_for_sources() {
  for (size_t next = 0; next < lost_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    visits_ += of_inner_[lost_[next]].size() + of_head_[lost_[next]].size();
    for (const uint32_t support : of_inner_[lost_[next]]) {
      Support& its = supports_[support];
      ++its.lost_inner;
      if (its.lost_inner == 1 && nodes_[its.head].source == support) lose(its.head);
    }
  }
  const auto offer = [&](uint32_t support) {
    const Support& its = supports_[support];
    if (its.lost_inner > 0 || values_[its.body] < 0 || !nodes_[its.head].is_lost) return;
    nodes_[its.head].is_lost = false;
    nodes_[its.head].source = support;
    work_.push_back(its.head);
  };
  work_.clear();
  for (const uint32_t node : lost_) {
    for (const uint32_t support : of_head_[node]) {
      offer(support);
      if (!nodes_[node].is_lost) break;
    }
  }
  for (size_t next = 0; next < work_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const uint32_t support : of_inner_[work_[next]]) {
      --supports_[support].lost_inner;
      if (supports_[support].lost_inner == 0) offer(support);
    }
  }
  std::erase_if(lost_, [&](uint32_t node) { return !nodes_[node].is_lost; });
}

/// A small set has few outer bodies, so this takes only one lost node of each support that is not false.
void Loops::collect_set(uint32_t first) {
  const auto is_inside = [&](uint32_t support) {
    return supports_[support].lost_inner > 0 &&
           std::ranges::any_of(inner(support), [&](uint32_t node) { return nodes_[node].is_in_set; });
  };
  work_.assign(1, first);
  nodes_[first].is_in_set = true;
  for (size_t next = 0; next < work_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const uint32_t support : of_head_[work_[next]]) {
      if (values_[supports_[support].body] < 0 || is_inside(support)) continue;
      assert(supports_[support].lost_inner > 0 && "or it would be a source");
      const auto nodes = inner(support);
      work_.push_back(*std::ranges::find_if(nodes, [&](uint32_t node) { return nodes_[node].is_lost; }));
      nodes_[work_.back()].is_in_set = true;
    }
  }
  unfounded_.clear();
  outer_bodies_.clear();
  for (const uint32_t node : work_) {
    unfounded_.push_back(nodes_[node].atom);
    visits_ += of_head_[node].size();
    for (const uint32_t support : of_head_[node]) {
      if (!is_inside(support)) outer_bodies_.push_back(supports_[support].body);
    }
  }
  for (const uint32_t node : work_) nodes_[node].is_in_set = false;
}

}  // namespace abduce
