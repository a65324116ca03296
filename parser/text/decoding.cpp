#include "parser/text/decoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <memory>
#include <system_error>

#include "engine/base/platform.hpp"
#include "engine/terms/characters.hpp"

namespace abduce {
namespace {

using namespace std::string_view_literals;

const utf8proc_uint8_t* as_bytes(const char* text) { return reinterpret_cast<const utf8proc_uint8_t*>(text); }

/// A diagnostic for the byte that follows `before`. It has no excerpt, since that would not be text.
Diagnostic after_text(std::string_view before, const std::string& name, Severity severity,
                      std::string message) {
  const auto line = static_cast<uint32_t>(1 + std::count(before.begin(), before.end(), '\n'));
  return {severity, std::move(message), name, line,
          static_cast<uint32_t>(before.size() - before.rfind('\n'))};
}

std::string convert(std::string_view bytes, const char* encoding, const std::string& name) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(handle) == -1) {
    throw Error(Diagnostic{
        Severity::error, fmt::format("this system cannot read {}; save the file as UTF-8", encoding), name});
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(handle, &in, &in_left, &out, &out_left);
  text.resize(text.size() - out_left);
  if (in_left == 0) return text;
  throw Error(after_text(text, name, Severity::error,
                         fmt::format("this is not valid {}; save the file as UTF-8", encoding)));
}

/// The encoding that a byte-order mark or the zero bytes of the first characters give away, if any.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || bytes.size() % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string from_narrow(std::string bytes, const std::string& name, std::vector<Diagnostic>& notes) {
  size_t invalid = std::string::npos;
  bool has_utf8 = false;
  for (size_t at = 0; at < bytes.size();) {
    utf8proc_int32_t code = 0;
    const auto length =
        utf8proc_iterate(as_bytes(&bytes[at]), static_cast<utf8proc_ssize_t>(bytes.size() - at), &code);
    if (length < 0) invalid = std::min(invalid, at);
    has_utf8 = has_utf8 || length > 1;
    at += std::max<utf8proc_ssize_t>(length, 1);
  }
  if (invalid == std::string::npos) return bytes;
  const std::string_view before(bytes.data(), invalid);
  if (has_utf8) {
    throw Error(after_text(before, name, Severity::error,
                           "this byte is not UTF-8, unlike others in the file; save it as UTF-8"));
  }
  notes.push_back(after_text(before, name, Severity::note, "not UTF-8, so read as Windows-1252"));
  return convert(bytes, "WINDOWS-1252", name);
}

void unify_line_ends(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::string& path, Budget& budget) {
  std::string why = fmt::format("a file may have at most {} MB", max_file_size >> 20U);
  try {
    if (auto bytes = platform::read_file(path, max_file_size, budget)) return std::move(*bytes);
  } catch (const std::system_error& error) {
    why = error.code().message();
  }
  throw Error(Diagnostic{Severity::error, "cannot read it: " + why, path});
}

std::string decode(std::string bytes, const std::string& name, std::vector<Diagnostic>& notes) {
  if (const char* encoding = wide_encoding(bytes)) bytes = convert(bytes, encoding, name);
  if (const size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw Error(after_text({bytes.data(), zero}, name, Severity::error,
                           "this is not a text file; save it as plain text"));
  }
  if (!is_ascii(bytes)) bytes = composed(from_narrow(std::move(bytes), name, notes));
  while (bytes.starts_with("\uFEFF")) bytes.erase(0, 3);
  if (bytes.ends_with('\x1a')) bytes.pop_back();
  unify_line_ends(bytes);
  return bytes;
}

}  // namespace abduce
