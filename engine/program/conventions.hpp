// What a program's language says about its meaning. The readers set these, so that nothing else needs to know
// which language it was.
#pragma once

#include <cstdint>

namespace abduce {

/// A group of built-ins. Several are joined with `|`.
enum class Vocabulary : uint8_t {
  core = 1,            ///< no program may define these
  ranges = 2,          ///< `X in 1..3`
  prolog = 4,          ///< within a goal that is evaluated, unless the program defines them
  finite_domains = 8,  ///< library(clpfd)
  rationals = 16,      ///< library(clpq) or library(clpr)
};

constexpr Vocabulary operator|(Vocabulary a, Vocabulary b) {
  return static_cast<Vocabulary>(static_cast<uint8_t>(a) | static_cast<uint8_t>(b));
}
constexpr bool includes(Vocabulary all, Vocabulary one) { return (all | one) == all; }

struct Conventions {
  Vocabulary vocabulary = Vocabulary::core | Vocabulary::ranges;
  bool defaults_to_stable = false;
  bool defaults_to_open = false;  ///< as its domain
  bool reserves_ic = true;        ///< as the head of a denial
  /// `not p(_)` says that there is no such value, and not that p fails for some.
  bool negates_blanks = true;
  /// The clauses are ground instances, which the reader has worked out, and they have no built-ins.
  bool is_ground = false;
  bool has_only_arguments = false;  ///< it is an abstract framework, which has no rules
  bool suggests_rationals = false;
  bool evaluates_left_of_is = false;  ///< so `1+2 is 3` holds, since `is` stands for an equation
  bool divides_exactly = false;       ///< so 7/2 is not 3
  /// `length(a,N)` is an error, and not just false.
  bool checks_types = false;
  /// A predicate without clauses, such as sleep/1, is taken for Prolog's built-in.
  bool reserves_prolog_names = false;
  /// The author expects goals to run from left to right, and is warned when one has waited.
  bool expects_fixed_order = false;

  bool has(Vocabulary wanted) const { return includes(vocabulary, wanted); }
};

}  // namespace abduce
