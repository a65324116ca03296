#include "parser/systems/signs.hpp"

#include <algorithm>
#include <cstring>

#include "engine/base/strings.hpp"

namespace abduce {
namespace {

bool is_in_name(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_'; }

/// Passes over the facts that have only names and numbers, of which large files consist, up to one whose
/// predicate is a clue. The text must end with a null.
const char* after_facts_without_signs(const char* at, const char* end, std::string_view clues) {
  for (;;) {
    const char* start = skip_layout(at, end);
    const char* next = start;
    while (is_in_name(*next)) ++next;
    if (*start < 'a' || *next != '(' ||
        clues.find(std::string_view(start, next + 1 - start)) != std::string_view::npos)
      return at;
    while (*next == '_' ? is_in_name(next[-1])
                        : is_in_name(*next) || *next == '(' || *next == ')' || *next == ',' || *next == ' ')
      ++next;
    if (next[-1] != ')' || *next != '.' || (next[1] != '\n' && next[1] != ' ')) return at;
    at = next + 1;
  }
}

}  // namespace

void for_tokens_of(const Sources::File& file, std::string_view clues, Budget& budget,
                   const std::function<void(const TokenInContext&)>& visit) {
  const std::string& text = file.text;
  const auto is_there = [&](std::string_view clue) {
    return memmem(text.data(), text.size(), clue.data(), clue.size()) != nullptr;
  };
  if (std::ranges::none_of(words_of(clues), is_there)) return;
  const char* end = text.data() + text.size();
  Token token;
  Token next;
  scan(text.data(), end, token);
  for (Token first = token; token.kind != Token::end_of_text; std::swap(token, next)) {
    budget.poll();
    scan(token.kind == Token::full_stop ? after_facts_without_signs(token.end, end, clues) : token.end, end,
         next);
    visit({token, next, first});
    if (token.kind == Token::full_stop) first = next;
  }
}

void note_sign(std::optional<Diagnostic>& sign, const Sources::File& file, const Token& token) {
  if (sign) return;
  Sources scratch;
  const auto offset = static_cast<size_t>(token.begin - file.text.data());
  const Sources::File& start = scratch.add(file.name, file.text.substr(0, offset + 1));
  sign = scratch.at(start.location(&start.text[offset]), Severity::note, "`" + token.text + "`");
}

}  // namespace abduce
