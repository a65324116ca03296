#include "procedures/core/options.hpp"

#include <array>

namespace abduce {

std::string_view name(View view) {
  return std::array{"auto", "search", "proof", "reduction"}.at(static_cast<size_t>(view));
}

std::string_view name(Mode mode) { return mode == Mode::credulous ? "credulous" : "skeptical"; }

std::string_view name(Procedure procedure) {
  return std::array{"auto", "ek", "ptree", "solver", "constructive"}[static_cast<size_t>(procedure)];
}

std::string_view name(Domain domain) {
  return std::array{"auto", "named", "open", "open-first"}[static_cast<size_t>(domain)];
}

std::string_view name(Co3 rule) {
  return std::array{"dung", "dung-strict", "ek89", "ek88"}[static_cast<size_t>(rule)];
}

}  // namespace abduce
