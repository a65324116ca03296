// Replies as text for people.
#pragma once

#include "library/replies.hpp"

namespace abduce {

std::unique_ptr<Replies> text_replies(bool is_full);

}  // namespace abduce
