// The ways that are left to go on, where they come from no clauses.
#pragma once

#include <cassert>
#include <string_view>
#include <vector>

#include "engine/terms/bindings.hpp"

namespace abduce {

/// The instances of a goal that hold, which are worked out as they are asked for.
class Solutions {
 public:
  virtual ~Solutions() = default;
  /// No term if there are not so many.
  virtual Term at(size_t number) = 0;
  /// Whether it is known, without further work, that there are no more than these.
  virtual bool has_at_most(size_t count) const = 0;
};

inline constexpr std::string_view range_too_wide = "a range goes beyond 64 bits";

/// The values to try for one unbound variable, which are integers or positions in a list; or the solutions of
/// a goal.
struct Values {
  Value subject;
  bool exhausted = true;
  int64_t next = 0;
  int64_t last = 0;
  const std::vector<Term>* list = nullptr;
  Solutions* solutions = nullptr;
  bool is_endless = false;  ///< the range goes on after `last`, where integers no longer fit
  /// An endless range has given `last`. What is left of it is the fault `range_too_wide`, and no value.
  bool has_overrun = false;

  static Values among(uint32_t cell, const std::vector<Term>& terms) {
    return {{Term::variable(0), cell}, terms.empty(), 0, static_cast<int64_t>(terms.size()) - 1, &terms};
  }

  /// Gives the subject its next value. Only a solution may turn out not to be there, or not to fit.
  bool bind_next(Terms& terms, Bindings& bindings) {
    assert(!exhausted && !has_overrun);
    if (solutions != nullptr) {
      const Term solution = solutions->at(next++);
      exhausted = solutions->has_at_most(next);
      return solution && bindings.unify(bindings.instance(solution), subject);
    }
    const Term value = list != nullptr ? (*list)[next] : terms.integer(next);
    if (next < last) {
      ++next;
    } else if (is_endless) {
      has_overrun = true;
    } else {
      exhausted = true;
    }
    return bindings.unify(subject, {value});
  }
};

}  // namespace abduce
