#include "engine/characters.hpp"

#include <utf8proc.h>

namespace abduce {

Character first_wide_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                      static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (bytes <= 0) return {Letter::other, 1};
  const auto as = [&](Letter letter) { return Character{letter, static_cast<uint32_t>(bytes)}; };
  switch (utf8proc_category(code)) {
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LO:
    case UTF8PROC_CATEGORY_LM: return as(Letter::small);
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT: return as(Letter::capital);
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_NO: return as(Letter::inner);
    default: return as(Letter::other);
  }
}

}  // namespace abduce
