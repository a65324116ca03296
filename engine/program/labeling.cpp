#include "engine/program/labeling.hpp"

namespace abduce {

bool Labeling::add(const Terms& terms, Term option) {
  const auto is = [&](std::string_view name) { return terms.is(option, name, 0); };
  if (is("ff") || is("ffc")) {
    first = First::fewest_values;
  } else if (is("min") || is("max")) {
    first = is("min") ? First::least_value : First::greatest_value;
  } else if (is("down")) {
    descends = true;
  } else if (is("bisect")) {
    bisects = true;
  } else if (option.is_structure() && terms.kind(terms.name(option)) == SymbolKind::hidden &&
             terms.text(terms.name(option)) == objective_name) {
    is_objective = bisects = true;
  } else {
    return is("leftmost") || is("up") || is("step") || is("enum");
  }
  return true;
}

}  // namespace abduce
