#include "engine/terms/bindings.hpp"

#include <algorithm>

namespace abduce {
namespace {

constexpr uint32_t few_variables = 16;
constexpr uint32_t no_cell = UINT32_MAX;

uint64_t variable_bit(uint32_t number) { return uint64_t{1} << std::min(number, 63U); }

}  // namespace

Term Renaming::variable(uint32_t cell) {
  const auto few = cells_.begin() + std::min(size(), few_variables);
  if (const auto at = std::find(cells_.begin(), few, cell); at != few)
    return Term::variable(at - cells_.begin());
  if (size() >= few_variables) {
    const auto [at, is_new] = numbers_.try_emplace(cell, size());
    if (!is_new) return Term::variable(at->second);
  }
  cells_.push_back(cell);
  return Term::variable(size() - 1);
}

[[gnu::noinline]] void Bindings::record(uint32_t cell) {
  trail_.push_back({cell, cells_[cell], in_force_});
  in_force_ = trail_.size();
}

void Bindings::grow() {
  if (top_ > 1U << 31U) throw Stopped(Reason::memory_limit, "the variables fill 16 GB");
  cells_.resize(top_ + 256);
}

// The occurs check is what makes unification slow, and most of it can be spared when a head is unified. The
// head's variables are *fresh*: they lie in the newest frame, and at first no older term leads to them.
// Binding a fresh variable to an older term can then make no cycle. That changes once an older variable is
// bound to a part of the head, so `reached_` notes which fresh variables have become reachable in that way.

/// Walks the value. On the way it notes the fresh variables, which `cell` is about to lead to.
[[gnu::always_inline]] inline bool Bindings::occurs(uint32_t cell, Value value) {
  walk_.clear();
  for (;; walk_.pop_back()) {
    for (const Term argument : terms_.arguments(value.term)) {
      const Value next = follow({argument, value.frame});
      if (next.term.is_ground()) continue;
      if (!next.term.is_variable()) {
        walk_.push_back(next);
      } else if (next.frame == cell) {
        return true;
      } else if (next.frame >= fresh_) {
        reached_ |= variable_bit(next.frame - fresh_);
      }
    }
    if (walk_.empty()) return false;
    budget_.poll();
    value = walk_.back();
  }
}

[[gnu::always_inline]] inline bool Bindings::bind(uint32_t cell, Value value) {
  if (!value.term.is_ground()) {
    const bool out_of_reach =
        cell >= fresh_ && value.frame < fresh_ && (reached_ & variable_bit(cell - fresh_)) == 0;
    if (!out_of_reach && occurs(cell, value)) return false;
  }
  set(cell, value);
  return true;
}

/// Unifies two values that have been followed, leaving two structures on `pairs_`.
inline bool Bindings::match_or_defer(Value a, Value b) {
  if (a.term.is_variable()) {
    if (!b.term.is_variable()) return bind(a.frame, b);
    if (a.frame == b.frame) return true;
    if (a.frame < b.frame) std::swap(a, b);  // the younger points to the older
    if (b.frame >= fresh_) reached_ |= variable_bit(b.frame - fresh_);
    set(a.frame, b);
    return true;
  }
  if (b.term.is_variable()) return bind(b.frame, a);
  if (a.term.is_ground() && b.term.is_ground()) return a.term == b.term;
  if (!a.term.is_structure() || !b.term.is_structure() || terms_.functor(a.term) != terms_.functor(b.term)) {
    return false;
  }
  if (a.term != b.term || a.frame != b.frame) pairs_.emplace_back(a, b);
  return true;
}

/// Unifies two values that have been followed.
inline bool Bindings::match(Value a, Value b) {
  if (!match_or_defer(a, b)) return false;
  while (!pairs_.empty()) {
    budget_.poll();
    const auto [left, right] = pairs_.back();
    pairs_.pop_back();
    for (uint32_t i = 0, arity = terms_.arity(left.term); i < arity; ++i) {
      if (!match_or_defer(argument(left, i), argument(right, i))) return false;
    }
  }
  return true;
}

bool Bindings::unify_all(Value a, Value b) {
  pairs_.clear();
  return match(follow(a), follow(b));
}

/// Unifies a part of the head with a value that has been followed.
[[gnu::always_inline]] inline bool Bindings::match_part(Term part, Value value) {
  // The commonest case of all is the first occurrence of a variable, which nothing older can contain yet.
  if (part.is_variable() && reached_ == 0 && value.frame < fresh_) {
    if (Value& cell = cells_[fresh_ + part.number()]; !cell.term) {
      cell = value;
      return true;
    }
  }
  return match(follow({part, fresh_}), value);
}

bool Bindings::unify_head(Value head, Value call) {
  assert(terms_.functor(head.term) == terms_.functor(call.term));
  fresh_ = head.frame;
  reached_ = 0;
  pairs_.clear();
  const Term* given = terms_.arguments(call.term).data();
  for (const Term part : terms_.arguments(head.term)) {
    const Value value = follow({*given++, call.frame});
    if (part.is_variable() || part.is_ground()) {
      if (!match_part(part, value)) return false;
    } else if (value.term.is_variable()) {
      if (!bind(value.frame, {part, head.frame})) return false;
    } else {
      if (!value.term.is_structure() || terms_.functor(part) != terms_.functor(value.term)) return false;
      const Term* inner = terms_.arguments(value.term).data();
      for (const Term inner_part : terms_.arguments(part)) {
        if (!match_part(inner_part, follow({*inner++, value.frame}))) return false;
      }
    }
  }
  return true;
}

bool Bindings::unifiable(Value a, Value b) {
  const uint32_t barrier = barrier_;
  const Mark before = mark();
  const bool result = unify(a, b);
  undo(before);
  barrier_ = barrier;
  return result;
}

/// The changes in force form a list through the trail. Each is reversed by a further entry on the trail, and
/// not by removing its own, so undo() passes back through the reversal and finds the binding again.
void Bindings::retract(const Mark& mark) {
  while (in_force_ != mark.in_force) {
    const Change change = trail_[in_force_ - 1];
    trail_.push_back({change.cell, cells_[change.cell], 0});
    cells_[change.cell] = change.old;
    in_force_ = change.earlier;
  }
}

/// Copies the value out, bottom-up on an explicit stack. Without a renaming, an unbound variable gives no
/// term.
Term Bindings::build(Value value, Renaming* renaming) {
  assemblies_.clear();
  parts_.clear();
  for (;;) {
    uint32_t cell = no_cell;
    while (value.term.is_variable() && cells_[value.frame + value.term.number()].term) {
      cell = value.frame + value.term.number();
      value = cells_[cell];
    }
    if (value.term.is_ground()) {
      parts_.push_back(value.term);
    } else if (!value.term.is_variable()) {
      budget_.poll();
      assemblies_.push_back({value, 0, cell});
    } else if (renaming != nullptr) {
      parts_.push_back(renaming->variable(value.frame + value.term.number()));
    } else {
      return {};
    }
    while (!assemblies_.empty() &&
           assemblies_.back().next == terms_.arity(assemblies_.back().structure.term)) {
      const Assembly done = assemblies_.back();
      assemblies_.pop_back();
      const size_t first = parts_.size() - done.next;
      const Term made = terms_.make(terms_.functor(done.structure.term), std::span(parts_).subspan(first));
      parts_.resize(first + 1);
      parts_[first] = made;
      // Remembering a ground result keeps a growing accumulator from being walked again at every call.
      if (done.cell != no_cell && made.is_ground()) set(done.cell, {made});
    }
    if (assemblies_.empty()) return parts_[0];
    Assembly& open = assemblies_.back();
    value = {terms_.argument(open.structure.term, open.next++), open.structure.frame};
  }
}

}  // namespace abduce
