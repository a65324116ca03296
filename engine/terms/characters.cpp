#include "engine/terms/characters.hpp"

#include <utf8proc.h>

#include <cstring>

#include <algorithm>
#include <array>
#include <memory>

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

std::vector<uint32_t> code_points(std::string_view text) {
  std::vector<uint32_t> codes;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                        static_cast<utf8proc_ssize_t>(text.size()), &code);
    codes.push_back(bytes > 0 ? code : 0xFFFD);
    text.remove_prefix(std::max<utf8proc_ssize_t>(bytes, 1));
  }
  return codes;
}

std::string character_text(uint32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(static_cast<int>(code), bytes.data())};
}

std::string composed(std::string_view text) {
  utf8proc_uint8_t* result = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                   static_cast<utf8proc_ssize_t>(text.size()), &result,
                                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  if (length == UTF8PROC_ERROR_INVALIDUTF8) return std::string(text);
  if (length < 0) throw std::bad_alloc();
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  return {result, result + length};
}

bool is_ascii(std::string_view text) {
  uint64_t all = 0;
  for (uint64_t eight = 0; text.size() >= sizeof eight; text.remove_prefix(sizeof eight)) {
    std::memcpy(&eight, text.data(), sizeof eight);
    all |= eight;
  }
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return (all & 0x8080808080808080U) == 0;
}

const char* after_clingo_comment(const char* at, const char* end) {
  for (int depth = 0; at != end;) {
    const std::string_view rest(at, end - at);
    if (rest.starts_with("%*") || rest.starts_with("*%")) {
      depth += *at == '%' ? 1 : -1;
      at += 2;
      if (depth == 0) return at;
    } else {
      at = *at == '%' ? std::find(at, end, '\n') : at + 1;
    }
  }
  return nullptr;
}

}  // namespace abduce
