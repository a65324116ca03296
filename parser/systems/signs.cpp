#include "parser/systems/signs.hpp"

#include <algorithm>
#include <cstring>

#include "engine/base/strings.hpp"

namespace abduce {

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
    scan(token.end, end, next);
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
