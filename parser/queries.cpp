// Queries as they are typed: where one ends, and what it says.
#include "parser/programs/respelling.hpp"
#include "parser/reader.hpp"
#include "parser/systems/systems.hpp"
#include "parser/text/decoding.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {

Sentence read_query(const Document& document, Language& scope, const std::string& text,
                    const std::string& origin) {
  Budget unlimited({0, 0, 0, 0});
  std::vector<Diagnostic> notes;
  const Sources::File& file = scope.sources.add(origin, decode(text, origin, notes));
  TermReader reader(scope, file, document.theory ? Dialect::formulas : Dialect::clauses, unlimited);
  for (const std::string_view prompt : {"?-", "<-"}) {
    if (reader.token().kind != Token::symbols || !reader.token().text.starts_with(prompt)) continue;
    reader.seek(reader.token().text == prompt ? reader.token().end : reader.token().begin + prompt.size());
  }
  // s(CASP) asks with `?`, `??` or `?++`, to say how much it should print.
  if (reader.token().kind == Token::symbols &&
      reader.token().text.find_first_not_of("?+-") == std::string::npos && reader.token().text[0] == '?' &&
      !scope.operators()[scope.terms.symbol(reader.token().text)].prefix)
    reader.advance();
  Sentence sentence = reader.read(scope.operators(), true);
  if (reader.token().kind != Token::end_of_text)
    throw reader.error("one query at a time; join goals with a comma");
  return sentence;
}

void lower_query(const Document& document, Program& scope, Sentence& query) {
  unwrap_query(scope, query);
  query.term = respelled(scope, query, query.term, document.respell);
  prolog::lower_query(scope, query);
}

size_t layout_length(std::string_view text) {
  return skip_layout(text.data(), text.data() + text.size()) - text.data();
}

size_t first_sentence_length(std::string_view text) {
  Token token{.end = text.data()};
  do {
    scan(token.end, text.data() + text.size(), token);
  } while (token.kind != Token::full_stop && token.kind != Token::end_of_text);
  const size_t length = token.end - text.data();
  const size_t next = length + layout_length(text.substr(length));
  const bool has_weight =
      text.substr(layout_length(text)).starts_with(":~") && text.substr(next).starts_with('[');
  const size_t close = has_weight ? text.find(']', next) : std::string_view::npos;
  return close == std::string_view::npos ? length : close + 1;
}

bool is_blank(const std::string& text) { return layout_length(text) == text.size(); }

bool is_unfinished(const std::string& text) {
  const char* end = text.data() + text.size();
  int depth = 0;
  Token last;
  Token token;
  for (scan(text.data(), end, token); token.kind != Token::end_of_text; scan(last.end, end, token)) {
    if (token.kind == Token::punctuation)
      depth += token.text.find_first_of("([{") == 0 ? 1 : token.text.find_first_of(")]}") == 0 ? -1 : 0;
    last = token;
  }
  if (last.kind == Token::fault) return std::string_view(last.begin).starts_with("/*");
  if (last.kind == Token::full_stop || depth < 0) return false;
  return depth > 0 || last.is_punctuation(',') || last.is_punctuation('|') ||
         last.is(Token::plain_name, "not") || last.is(Token::plain_name, "is") ||
         (last.kind == Token::symbols && last.text != "!");
}

}  // namespace abduce
