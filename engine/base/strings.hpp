// Small services on text.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace abduce {

template <class Texts = std::vector<std::string>>
std::string joined(const Texts& parts, std::string_view separator = ", ") {
  size_t size = 0;
  for (const std::string_view part : parts) size += separator.size() + part.size();
  std::string text(size - std::min(size, separator.size()), ' ');
  char* at = text.data();
  for (bool is_first = true; const std::string_view part : parts) {
    if (!is_first) at = std::copy(separator.begin(), separator.end(), at);
    at = std::copy(part.begin(), part.end(), at);
    is_first = false;
  }
  return text;
}

/// What stands between spaces and line breaks.
inline std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (size_t from = 0, to = 0; from < text.size(); from = to + 1) {
    to = std::min(text.find_first_of(" \n", from), text.size());
    if (to > from) words.push_back(text.substr(from, to - from));
  }
  return words;
}

/// The text without the spaces around it.
inline std::string trimmed(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return "";
  return std::string(text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first));
}

}  // namespace abduce
