#include "procedures/core/inquiry.hpp"

#include <fmt/format.h>

namespace abduce {

NamedValues Inquiry::values_in(Term instance, const PrintStyle& style) const {
  const Terms& terms = program().terms;
  NamedValues values;
  for (uint32_t i = 0; i < terms.arity(instance); ++i) {
    const Symbol name = program().variable_names(query.clause)[terms.argument(head(), i).number()];
    values.emplace_back(terms.text(name), term_text(program(), terms.argument(instance, i), style));
    if (values.back().second.size() > style.length)
      throw Stopped(Reason::memory_limit, fmt::format("the value of {} takes more than {} MB to print",
                                                      values.back().first, style.length >> 20U));
  }
  return values;
}

}  // namespace abduce
