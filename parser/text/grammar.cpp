#include "parser/text/grammar.hpp"

#include <utf8proc.h>

#include <array>
#include <boost/spirit/home/x3.hpp>
#include <charconv>

#include "engine/terms/characters.hpp"
#include "engine/terms/numerals.hpp"

namespace abduce {
namespace {

namespace x3 = boost::spirit::x3;
using x3::lit;

/// A name or a variable in any script, by its first letter.
struct Word : x3::parser<Word> {
  using attribute_type = std::string_view;
  static constexpr bool has_attribute = true;
  explicit constexpr Word(Letter first) : initial(first) {}

  template <class Context, class Rule, class Attribute>
  bool parse(const char*& at, const char* const& end, const Context& /*context*/, Rule& /*rule*/,
             Attribute& attribute) const {
    const std::string_view rest(at, end - at);
    if (rest.empty() || first_character(rest).letter != initial) return false;
    const std::string_view word = rest.substr(0, word_length(rest));
    if constexpr (std::is_same_v<Attribute, std::string_view>) attribute = word;
    at += word.size();
    return true;
  }

  Letter initial;
};

// X3's own character sets and classes are defined for ASCII only, and the text is UTF-8.
constexpr auto byte = x3::standard::char_;
constexpr auto digit = lit('0') | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
constexpr Word small_word{Letter::small};
constexpr Word capital_word{Letter::capital};

const auto wide_space = lit("\u00A0") | "\u2002" | "\u2003" | "\u2007" | "\u2009" | "\u200B" | "\u2028" |
                        "\u2029" | "\u202F" | "\u3000" | "\uFEFF";
const auto space =
    lit('\n') | ' ' | '\t' | '\f' | '\v' | (&(lit('\xC2') | '\xE2' | '\xE3' | '\xEF') >> wide_space);
const auto line_comment = '%' >> *(byte - '\n');
const auto block_comment = lit('/') >> '*' >> *(byte - "*/") >> "*/";
const auto layout = x3::omit[*(space | line_comment | block_comment)];
const auto full_stop = '.' >> &(x3::eoi | space | '%' | "/*");
const auto end_of_fact = x3::eoi | space | '%' | small_word;

const auto dash = lit("−") | "–" | "‑" | "‐" | "—";
const auto symbol_character =
    lit('+') | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' | '~' | ':' | '.' | '?' | '@' | '#' | '&' | '$';
const auto sign =
    lit("←") | "⟵" | "⇐" | "→" | "↔" | "¬" | "∧" | "∨" | "≠" | "≤" | "≥" | "∼" | "…" | "!=" | '!' | ';';
const auto punctuation = lit('(') | ')' | '[' | ']' | '{' | '}' | ',' | '|';
template <unsigned radix>
constexpr x3::uint_parser<uint64_t, radix> natural{};

class Scanner {
 public:
  Scanner(const char* at, const char* end, Token& token) : at_(at), end_(end), token_(token) {}

  void run() {
    token_.text.clear();
    token_.begin = at_;
    token_.kind = classify();
    token_.end = at_;
  }

 private:
  template <class Parser, class... Attribute>
  bool accept(const Parser& parser, Attribute&... attribute) {
    const char* at = at_;
    if (!x3::parse(at, end_, parser, attribute...)) return false;
    at_ = at;
    return true;
  }

  Token::Kind spelled(Token::Kind kind) {
    token_.text.assign(token_.begin, at_);
    return kind;
  }

  Token::Kind fault(std::string message) {
    token_.text = std::move(message);
    return Token::fault;
  }

  Token::Kind classify() {
    if (at_ == end_) return Token::end_of_text;
    if (accept(punctuation)) return spelled(Token::punctuation);
    if (accept(small_word)) return spelled(Token::plain_name);
    if (accept(capital_word)) return spelled(Token::variable);
    if (accept(full_stop)) return spelled(Token::full_stop);
    if (accept(&digit)) return numeral();
    if (accept(lit('\''))) return quotation(lit('\''), Token::quoted_name);
    if (accept(lit('"'))) return quotation(lit('"'), Token::string);
    if (accept(lit('`'))) return quotation(lit('`'), Token::codes);
    if (accept(lit("‘") | "’")) return quotation(lit("’") | "‘", Token::quoted_name);
    if (accept(lit("“") | "„" | "”")) return quotation(lit("”") | "“", Token::string);
    if (accept('#' >> small_word)) return spelled(Token::directive);
    if (accept(sign)) return spelled(Token::symbols);
    if (accept(lit("/*"))) {
      at_ = end_;
      return fault("this comment has no closing */");
    }
    while (!accept(&lit("/*")) && (accept(dash) || accept(symbol_character))) {
      token_.text += static_cast<unsigned char>(at_[-1]) < 0x80 ? at_[-1] : '-';
    }
    if (!token_.text.empty()) return Token::symbols;
    const unsigned code = code_point();
    std::array<char, 12> hex{};
    std::snprintf(hex.data(), hex.size(), "U+%04X", code);
    return fault(std::string("the character ") + hex.data() + " can only stand inside quotes");
  }

  unsigned code_point() {
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(at_), end_ - at_, &code);
    at_ += length > 0 ? length : 1;
    return code;
  }

  Token::Kind numeral() {
    if (accept("0'" >> &(byte - '\n'))) {
      if (accept(lit('\\'))) {
        if (!escape() || token_.text.empty()) return fault("unknown escape in a character code");
        token_.value = code_points(token_.text)[0];
      } else {
        token_.value = accept(lit("''")) ? '\'' : code_point();
      }
      return spelled(Token::integer);
    }
    const Numeral found = read_numeral({at_, static_cast<size_t>(end_ - at_)});
    at_ += found.length;
    if (found.is_too_long)
      return fault("this number has more than " + std::to_string(Number::most_digits) + " digits");
    token_.value = found.value;
    return spelled(found.is_decimal || !found.value.is_integer() ? Token::decimal : Token::integer);
  }

  template <class Quote>
  Token::Kind quotation(const Quote& quote, Token::Kind kind) {
    bool sound = true;
    while (at_ != end_ && *at_ != '\n') {
      const char* before = at_;
      if (accept(quote)) {
        const char* after = at_;
        if (!accept(quote)) return sound ? kind : fault("unknown escape; write a backslash as \\\\");
        token_.text.append(before, after);
      } else if (accept(lit('\\'))) {
        sound = escape() && sound;
      } else {
        token_.text += *at_++;
      }
    }
    at_ = token_.begin + first_character({token_.begin, static_cast<size_t>(end_ - token_.begin)}).bytes;
    return fault("this quotation is not closed on its line");
  }

  bool escape() {
    constexpr std::string_view letters = "ntrabfves\\'\"`";
    constexpr std::string_view meanings = "\n\t\r\a\b\f\v\x1b \\'\"`";
    if (accept(lit('\n') | ('c' >> *space))) return true;
    if (const size_t known = at_ == end_ ? std::string_view::npos : letters.find(*at_);
        known != std::string_view::npos) {
      token_.text += meanings[known];
      ++at_;
      return true;
    }
    uint64_t code = 0;
    const auto coded = ('x' >> natural<16> >> -lit('\\')) | ('u' >> x3::uint_parser<uint64_t, 16, 4, 4>()) |
                       ('U' >> x3::uint_parser<uint64_t, 16, 8, 8>()) | (natural<8> >> -lit('\\'));
    if (!accept(coded, code) || code == 0 || code > 0x10FFFF ||
        !utf8proc_codepoint_valid(static_cast<int>(code))) {
      return false;
    }
    token_.text += character_text(code);
    return true;
  }

  const char* at_;
  const char* end_;
  Token& token_;
};

}  // namespace

const char* skip_layout(const char* at, const char* end) {
  x3::parse(at, end, layout);
  return at;
}

void scan(const char* at, const char* end, Token& token) {
  const char* start = skip_layout(at, end);
  token.spaced = start != at;
  Scanner(start, end, token).run();
}

bool scan_plain_fact(const char*& at, const char* end, Terms& terms, PlainFact& fact) {
  std::string_view name;
  uint32_t arity = 0;
  const auto add = [&](auto& context, Term argument) {
    x3::_pass(context) = arity < fact.arguments.size();
    if (arity < fact.arguments.size()) fact.arguments[arity++] = argument;
  };
  const auto predicate = small_word[([&](auto& context) { name = x3::_attr(context); })];
  const auto constant =
      small_word[([&](auto& context) { add(context, terms.constant(x3::_attr(context))); })];
  // Nine digits cannot overflow, which spares a test for each. A longer number takes the general way.
  const auto integer = x3::uint_parser<uint32_t, 10, 1, 9>()[(
      [&](auto& context) { add(context, terms.integer(x3::_attr(context))); })];
  const auto plain_fact = predicate >> '(' >> (integer | constant) % (',' >> *lit(' ')) >> ')' >> '.';

  const char* after = at;
  if (!x3::parse(after, end, plain_fact)) return false;
  if (!x3::parse(after, end, '\n' >> &small_word)) {  // the usual case is the cheapest to test
    if (const char* next = after; !x3::parse(next, end, end_of_fact)) return false;
    after = skip_layout(after, end);
  }
  at = after;
  if (name != fact.name || arity != fact.arity) fact.functor = terms.functor(name, arity);
  fact.name = name;
  fact.arity = arity;
  return true;
}

}  // namespace abduce
