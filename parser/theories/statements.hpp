// The reader of theories: files whose first statement is `#logic NAME.`
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

/// False if the file is no theory, and none has been read before it.
bool read_theory(Loader& loader, const Sources::File& file);

}  // namespace abduce
