#include "parser/clingo/grounding/join.hpp"

#include <algorithm>

namespace abduce::clingo {

void Join::run(const std::function<void()>& found, std::span<const Window> windows, const Totals& totals) {
  Budget& budget = state_.loader.budget;
  size_t level = 0;
  for (bool forwards = true;; budget.poll()) {
    if (level == steps_.size()) {
      found();
      forwards = false;
    } else if (Step& step = steps_[level]; forwards) {
      forwards = start(step, windows.empty() || step.literal == no_literal ? Window() : windows[step.literal],
                       totals);
    } else {
      forwards = step.kind >= Step::scan && advance(step);
    }
    if (!forwards && level == 0) return;
    forwards ? ++level : --level;
  }
}

/// Matches the step's pattern with a term.
bool Join::take(const Step& step, Term term) {
  for (const uint32_t slot : step.binds) state_.evaluator.slots[slot] = {};
  return term && state_.evaluator.match(*step.pattern, term);
}

/// False if the step has no solution.
bool Join::start(Step& step, Window window, const Totals& totals) {
  Evaluator& evaluator = state_.evaluator;
  switch (step.kind) {
    case Step::test: return evaluator.holds(literals_[step.literal]);
    case Step::assign: return take(step, evaluator.value(*step.source));
    case Step::look_up:
    case Step::exclude: {
      const Term atom = atoms_[step.literal] = evaluator.value(*step.pattern);
      if (!atom) return false;
      const Derivability standing = state_.domains.derivability(atom);
      if (literals_[step.literal].nots == 1) return standing < Derivability::certain;
      if (standing == Derivability::impossible)
        return step.kind == Step::exclude && !step.domain->is_complete;
      return state_.domains.position(atom) >= window.from && state_.domains.position(atom) < window.to;
    }
    case Step::range:
      if (!start_range(step)) return false;
      break;
    case Step::total:
      step.totals = totals(*step.aggregate);
      step.next = 0;
      step.last = std::ssize(step.totals) - 1;
      break;
    case Step::scan:
      step.next = window.from;
      step.last = std::min<int64_t>(window.to, std::ssize(step.domain->atoms)) - 1;
      if (step.index == nullptr || window.from > 0) break;
      uint64_t hash = 0;
      for (const uint32_t slot : step.keys) hash = mix(hash, evaluator.slots[slot]);
      step.index->catch_up(state_.terms, step.domain->atoms);
      step.next = step.index->first(hash);
  }
  step.follows_chain = step.index != nullptr && window.from == 0;
  return advance(step);
}

/// False if the range is empty. A long one is first narrowed by the comparisons beside it.
bool Join::start_range(Step& step) {
  constexpr double long_range = 10'000;
  Evaluator& evaluator = state_.evaluator;
  const auto length = [&] { return static_cast<double>(step.last) - static_cast<double>(step.next) + 1; };
  step.next = INT64_MIN;
  step.last = INT64_MAX - 1;  // so that advance() can count past it
  if (step.source != nullptr) {
    const auto low = evaluator.integer(step.source->parts[0]);
    const auto high = evaluator.integer(step.source->parts[1]);
    if (!low || !high) return false;
    step.next = *low;
    step.last = std::min(*high, step.last);
  }
  if (step.binds.empty()) {
    const auto known = state_.terms.as_integer(evaluator.value(*step.pattern));
    if (!known || *known < step.next || *known > step.last) return false;
    step.next = *known;
    step.last = *known;
  }
  if (length() > long_range) {
    const Intervals::Interval interval = step.intervals->of(step.pattern->slot, evaluator);
    if (std::isfinite(interval.low)) step.next = std::max(step.next, static_cast<int64_t>(interval.low));
    if (std::isfinite(interval.high)) step.last = std::min(step.last, static_cast<int64_t>(interval.high));
  }
  if (length() > Loader::longest_range) {
    throw state_.program.sources.error(
        (step.source != nullptr ? step.source : step.pattern)->location,
        fmt::format("{} may have at most {} values",
                    step.source != nullptr ? "a range" : "the range that comparisons leave to a variable",
                    Loader::longest_range));
  }
  return step.next <= step.last;
}

bool Join::advance(Step& step) {
  while (step.next <= step.last) {
    const int64_t at = step.next;
    step.next = step.follows_chain ? step.index->next(at) : at + 1;
    if (step.kind == Step::scan
            ? take(step, atoms_[step.literal] = step.domain->atoms[at])
            : take(step, step.kind == Step::range ? state_.terms.integer(at) : step.totals[at]))
      return true;
  }
  return false;
}

}  // namespace abduce::clingo
