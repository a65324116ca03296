// Whether a program is about the integers or the rationals.
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

/// Sets the program's numbers and its division, once all its clauses are read. The user's choice comes first,
/// then `#numbers`, and then what the program suggests.
void settle_numbers(Loader& loader, std::optional<Numbers> chosen);
/// Warns of each file in which `/` would round, were it not for the files beside it.
void warn_of_changed_division(Loader& loader);

}  // namespace abduce
