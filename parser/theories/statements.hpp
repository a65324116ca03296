// The reader of theories: files whose first statement is `#logic NAME.`
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

/// Whether its first word is `#logic`.
bool starts_theory(const Sources::File& file);
/// False if the file is no theory, and none has been read before it.
bool read_theory(Loader& loader, const Sources::File& file);

}  // namespace abduce
