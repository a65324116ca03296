// The options of labeling/2, which say in what order the values of variables are tried.
#pragma once

#include "engine/terms/terms.hpp"

namespace abduce {

struct Labeling {
  enum class First : uint8_t { leftmost, fewest_values, least_value, greatest_value };

  First first = First::leftmost;  ///< the variable to take
  bool descends = false;
  bool bisects = false;
  /// The variable is the value of an objective. Only ranges that hold a solution are tried.
  bool is_objective = false;

  /// Takes in one option. False if there is no such option.
  bool add(const Terms& terms, Term option);

  /// Whether it is min(E) or max(E), which put the solutions in the order of E.
  static bool is_aim(const Terms& terms, Term option) {
    return terms.is(option, "min", 1) || terms.is(option, "max", 1);
  }

  /// The library's all_distinct/1 gives `$cover` in place of a list of options. That labels nothing; see
  /// Store::cover().
  static bool is_only_covering(const Terms& terms, Term options) {
    return options.is_structure() && terms.is_listed_as(terms.functor(options), "$cover", 0);
  }
  static constexpr std::string_view objective_name = "objective";  ///< of a hidden option
};

}  // namespace abduce
