#include "parser/text/term_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/terms/characters.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

struct Sign {
  std::string_view sign;
  std::string_view in_clauses;
  std::string_view in_formulas;
};

constexpr auto signs = std::to_array<Sign>({
    {"←", "<-", "<-"},
    {"⟵", "<-", "<-"},
    {"⇐", "<-", "<-"},
    {"→", "->", "->"},
    {"↔", "<->", "<->"},
    {"¬", "\\+", "~"},
    {"∧", ",", "&"},
    {"∨", ";", "|"},
    {"≠", "\\=", "\\="},
    {"≤", "=<", "=<"},
    {"≥", ">=", ">="},
    {"∼", "~", "~"},
    {"…", "..", ".."},
});

void spell_in_ascii(Token& token, Dialect dialect) {
  if (token.kind != Token::symbols || static_cast<unsigned char>(token.text[0]) < 0x80) return;
  const Sign& found =
      *std::find_if(signs.begin(), signs.end(), [&](const Sign& one) { return one.sign == token.text; });
  token.text = dialect == Dialect::clauses ? found.in_clauses : found.in_formulas;
  if (token.text == "," || token.text == "|") token.kind = Token::punctuation;
}

}  // namespace

TermReader::TermReader(Language& language, const Sources::File& file, Dialect dialect, Budget& budget)
    : language_(language),
      file_(file),
      end_(file.text.data() + file.text.size()),
      dialect_(dialect),
      budget_(budget) {
  seek(file.text.data());
}

void TermReader::seek(const char* at) {
  budget_.poll();
  previous_end_ = at;
  scan(at, end_, token_);
  spell_in_ascii(token_, dialect_);
}

Token TermReader::peek() const {
  Token next;
  scan(token_.end, end_, next);
  spell_in_ascii(next, dialect_);
  return next;
}

void TermReader::recover() {
  while (token_.kind != Token::full_stop && token_.kind != Token::end_of_text) advance();
  advance();
}

Sentence TermReader::read(const Operators& operators, bool query) {
  operators_ = &operators;
  sentence_ = {.location = location()};
  sentence_.places.reserve(16);
  ++sentences_;
  operands_.clear();
  pending_.clear();
  brackets_.clear();
  for (bool after_operand = false;;) {
    if (token_.kind == Token::fault) throw error(token_.text);
    if (token_.kind == Token::symbols) split_symbols(after_operand);
    if (!after_operand) {
      after_operand = read_operand();
    } else if (token_.kind == Token::full_stop || token_.is(Token::symbols, ".") ||
               (query && token_.kind == Token::end_of_text)) {
      break;
    } else {
      after_operand = read_operator();
    }
  }
  if (!brackets_.empty()) throw unexpected(fmt::format("`{}`", brackets_.back().closing));
  reduce(UINT16_MAX);
  advance();
  sentence_.term = operands_[0].term;
  return std::move(sentence_);
}

/// `X=-1` and `a:-\+b` run operators together. A run that is no operator is cut after the longest one that
/// leaves prefix operators behind.
void TermReader::split_symbols(bool after_operand) {
  const std::string_view run = token_.text;
  const auto is_operator = [&](std::string_view text) {
    const Operators::Entry entry = (*operators_)[terms_.symbol(text)];
    return after_operand ? entry.infix || entry.postfix : static_cast<bool>(entry.prefix);
  };
  if (run.size() == 1 || run.size() > 8 || token_.end - token_.begin != std::ssize(run) || is_operator(run))
    return;
  if (!after_operand && !starts_operand(peek())) return;
  for (size_t length = run.size() - 1; length > 0; --length) {
    const std::string_view rest = run.substr(length);
    const bool prefix_follows = rest.starts_with('-') || rest.starts_with('~') || rest.starts_with("\\+");
    if (!prefix_follows || !is_operator(run.substr(0, length))) continue;
    token_.text.resize(length);
    token_.end = token_.begin + length;
    return;
  }
}

/// False if an operand is still due, after an opening bracket or a prefix operator.
bool TermReader::read_operand() {
  const Location where = location();
  switch (token_.kind) {
    case Token::plain_name:
    case Token::quoted_name:
    case Token::symbols: return read_name();
    case Token::variable: {
      const Symbol name = terms_.symbol(token_.text);
      if (dialect_ != Dialect::library && terms_.is_declared_constant(name)) return read_name();
      if ((dialect_ == Dialect::formulas || operators_->capital_functors) && is_followed_by('('))
        return read_name();
      if (is_followed_by('('))
        throw error("a predicate or function starts with a small letter, or is quoted");
      push(variable(name), where);
      break;
    }
    case Token::integer:
    case Token::decimal: push_number(false, where); break;
    case Token::string: push(quotation(language_.double_quotes), where); break;
    case Token::codes: push(quotation(DoubleQuotes::codes), where); break;
    case Token::directive:
      if (!language_.has_clingo_terms || !is_extreme(token_.text)) {
        read_aggregate();
        return true;
      }
      push(terms_.constant(terms_.symbol(token_.text, SymbolKind::hidden)), where);
      break;
    default: {
      const size_t kind = token_.kind == Token::punctuation ? std::string_view("([{").find(token_.text[0])
                                                            : std::string_view::npos;
      if (token_.is_punctuation(')') && is_in_clingo_term() && !brackets_.empty() &&
          brackets_.back().functor == terms_.tuple_symbol() && pending_.size() == brackets_.back().pending) {
        brackets_.back().has_tail = true;  // as in () and (a,)
        return read_closing();
      }
      if (kind == 0 && is_in_clingo_term()) {
        open(')', terms_.tuple_symbol());
        return false;
      }
      if (kind != std::string_view::npos) {
        open(")]}"[kind]);
        if (kind == 0 || !token_.is_punctuation(brackets_.back().closing)) return false;
        brackets_.pop_back();
        push(terms_.constant(kind == 1 ? "[]" : "{}"), where);
        break;
      }
      const bool empty_body = token_.kind == Token::full_stop && pending_.size() == 1 && pending_[0].infix &&
                              pending_[0].use.priority == 1200;
      if (!empty_body) throw unexpected("a term");
      pending_.clear();
      return true;
    }
  }
  advance();
  return true;
}

bool TermReader::read_name() {
  const Location where = location();
  const bool is_helper = dialect_ == Dialect::library && token_.text.starts_with('$');
  const Symbol name = is_helper ? terms_.helper(token_.text.substr(1)) : terms_.symbol(token_.text);
  const Operators::Use prefix =
      token_.kind == Token::quoted_name ? Operators::Use{} : (*operators_)[name].prefix;
  const bool is_sign = token_.kind == Token::symbols && prefix;
  if (is_followed_by('(') && !(is_sign && (dialect_ == Dialect::formulas || prefix.priority >= 900))) {
    advance();
    open(')', name);
    brackets_.back().location = where;
    return false;
  }
  if (token_.is(Token::plain_name, "not") && is_followed_by('-')) {
    throw error("`not-q` could mean `not q` or `not -q`; write one of those");
  }
  const bool minus = token_.is(Token::symbols, "-");
  advance();
  if (minus && (token_.kind == Token::integer || token_.kind == Token::decimal) && !token_.spaced) {
    push_number(true, where);
    advance();
  } else if (prefix && starts_operand(token_)) {
    pending_.push_back({name, prefix, false, where, minus && is_in_clingo_term()});
    return false;
  } else if (prefix &&
             (prefix.priority == 1200 || terms_.text(name) == "not" || terms_.text(name) == "\\+") &&
             brackets_.empty()) {
    throw unexpected("a term");
  } else {
    push(named_value(name), where);
  }
  return true;
}

/// Whether the next operand is an argument, or the right side of a comparison.
bool TermReader::is_in_data() const {
  if (!brackets_.empty() && brackets_.back().holds_data) return true;
  for (size_t i = pending_.size(); i-- > (brackets_.empty() ? 0 : brackets_.back().pending);) {
    if (pending_[i].infix) return pending_[i].use.priority <= 700;
  }
  return false;
}

Term TermReader::named_value(Symbol name) {
  const auto found = language_.named_values.find(name);
  return found != language_.named_values.end() && is_in_data() ? found->second : terms_.constant(name);
}

bool TermReader::starts_operand(const Token& token) const {
  if (token.kind == Token::full_stop || token.kind == Token::end_of_text) return false;
  if (token.kind == Token::punctuation) return token.text == "(" || token.text == "[" || token.text == "{";
  if (token.kind != Token::plain_name && token.kind != Token::symbols) return true;
  const Operators::Entry entry = (*operators_)[terms_.symbol(token.text)];
  return !entry.infix || entry.prefix || (token.end != end_ && *token.end == '(');
}

/// An aggregate has no meaning here, so its text is passed over and only its name is kept.
void TermReader::read_aggregate() {
  const Location where = location();
  const std::string name = token_.kind == Token::directive ? token_.text : "#count";
  if (token_.kind == Token::directive) {
    if (!peek().is_punctuation('{')) throw unexpected("a term");
    advance();
  }
  for (int depth = 0; depth > 0 || token_.is_punctuation('{'); advance()) {
    if (token_.kind == Token::end_of_text || token_.kind == Token::full_stop) throw unexpected("`}`");
    depth += token_.is_punctuation('{') ? 1 : token_.is_punctuation('}') ? -1 : 0;
  }
  if (token_.kind == Token::integer || token_.kind == Token::variable) advance();
  push(terms_.constant(terms_.symbol(name, SymbolKind::hidden)), where);
}

/// False if an operand is due next.
bool TermReader::read_operator() {
  if (token_.kind == Token::punctuation && !brackets_.empty()) {
    Bracket& bracket = brackets_.back();
    if (token_.text[0] == bracket.closing) return read_closing();
    const bool tail = token_.text == "|" && bracket.closing == ']';
    if (tail || (token_.text == "," && (bracket.closing == ']' || bracket.functor != none<Symbol>))) {
      if (bracket.has_tail) throw unexpected("`]`");
      bracket.has_tail = tail;
      reduce(UINT16_MAX);
      advance();
      return false;
    }
  }
  const Term last = operands_.back().term;
  if (!last.is_structure() &&
      (token_.is_punctuation('{') || (token_.kind == Token::directive && peek().is_punctuation('{')))) {
    operands_.pop_back();  // a lower bound
    read_aggregate();
    return true;
  }
  const bool may_be_operator = token_.kind == Token::plain_name || token_.kind == Token::symbols ||
                               token_.kind == Token::punctuation || token_.is(Token::quoted_name, ",") ||
                               token_.is(Token::quoted_name, "|");
  const Symbol name = terms_.symbol(token_.text);
  const Operators::Entry entry = may_be_operator ? (*operators_)[name] : Operators::Entry{};
  if (!entry.infix && !entry.postfix) {
    if (terms_.is(last, "not", 0) || terms_.is(last, "~", 0)) {
      throw error(dialect_ == Dialect::formulas ? "in a formula, negation is written ~"
                                                : "in a clause, negation is written `not`");
    }
    if (token_.kind == Token::symbols &&
        std::string_view(" #= #\\= #< #=< #> #>= ").find(" " + token_.text + " ") != std::string_view::npos) {
      throw error(fmt::format("`{}` needs `:- use_module(library(clpfd)).`", token_.text));
    }
    throw unexpected(brackets_.empty() ? "a comma or a full stop"
                                       : fmt::format("a comma or `{}`", brackets_.back().closing));
  }
  const bool infix = entry.infix && (!entry.postfix || starts_operand(peek()));
  const Operators::Use use = infix ? entry.infix : entry.postfix;
  reduce(use.left);
  if (pending_.size() > (brackets_.empty() ? 0 : brackets_.back().pending) &&
      use.priority > pending_.back().use.right) {
    throw error(fmt::format(
        "`{}` cannot follow `{}` without parentheses{}", token_.text, terms_.text(pending_.back().name),
        use.priority == 1200 ? "; does the clause before end in a comma instead of a full stop?" : ""));
  }
  pending_.push_back({name, use, infix, operands_.back().location});
  if (!infix) reduce(use.priority);
  advance();
  return !infix;
}

bool TermReader::read_closing() {
  reduce(UINT16_MAX);
  const Bracket bracket = brackets_.back();
  brackets_.pop_back();
  arguments_.clear();
  for (size_t i = bracket.operands; i < operands_.size(); ++i) arguments_.push_back(operands_[i].term);
  operands_.resize(bracket.operands);
  Term term = arguments_.empty() ? Term() : arguments_.back();
  const bool only_groups = language_.has_clingo_terms && bracket.functor == terms_.tuple_symbol() &&
                           arguments_.size() == 1 && !bracket.has_tail;
  if (bracket.functor != none<Symbol> && !only_groups) {
    term = terms_.make(terms_.functor(bracket.functor, arguments_.size()), arguments_);
  } else if (bracket.closing == '}') {
    term = terms_.make("{}", {term});
  } else if (bracket.closing == ']') {
    if (bracket.has_tail) arguments_.pop_back();
    term = terms_.list(arguments_, bracket.has_tail ? term : Term());
  }
  push(term, bracket.location);
  advance();
  return true;
}

void TermReader::open(char closing, Symbol functor) {
  if (brackets_.size() == max_nesting)
    throw error(fmt::format("brackets are nested more than {} deep", max_nesting));
  brackets_.push_back({closing, functor, operands_.size(), pending_.size(), location(), false,
                       language_.has_clingo_terms &&
                           (is_in_data() || (functor != none<Symbol> && !(*operators_)[functor].prefix))});
  advance();
}

void TermReader::push(Term term, Location location) {
  operands_.push_back({term, location});
  const bool is_argument =
      !brackets_.empty() &&
      (brackets_.back().closing == ']' ||
       (brackets_.back().functor != none<Symbol> && !(*operators_)[brackets_.back().functor].prefix));
  if (!is_argument) sentence_.places.push_back({term, location});
}

Term TermReader::quotation(DoubleQuotes meaning) {
  if (meaning == DoubleQuotes::string) return terms_.constant(terms_.symbol(token_.text, SymbolKind::string));
  if (meaning == DoubleQuotes::atom) return terms_.constant(token_.text);
  std::vector<Term> elements;
  for (const uint32_t code : code_points(token_.text))
    elements.push_back(meaning == DoubleQuotes::codes ? terms_.integer(code)
                                                      : terms_.constant(character_text(code)));
  return terms_.list(elements);
}

void TermReader::push_number(bool negative, Location location) {
  if (token_.value.bits() > 64) budget_.check();  // since one such numeral can take milliseconds
  push(language_.numeral(token_.value, negative, token_.kind == Token::decimal), location);
  operands_.back().is_numeral = true;
}

/// Applies the pending operators of the innermost bracket that bind at least this tightly.
void TermReader::reduce(uint16_t priority) {
  const size_t floor = brackets_.empty() ? 0 : brackets_.back().pending;
  for (; pending_.size() > floor && pending_.back().use.priority <= priority; pending_.pop_back()) {
    const Pending op = pending_.back();
    const uint32_t arity = op.infix ? 2 : 1;
    const std::array sides{operands_[operands_.size() - arity].term, operands_.back().term};
    const Term range =
        op.infix ? widened_range(op.name, operands_[operands_.size() - 2], operands_.back()) : Term();
    const Term number =
        op.infix ? fraction(op.name, operands_[operands_.size() - 2], operands_.back()) : Term();
    operands_.resize(operands_.size() - arity);
    if (number) {
      push(number, op.location);
      continue;
    }
    if (range) {
      push(range, op.location);
      operands_.back().is_bare_range = true;
      continue;
    }
    const bool is_sign =
        op.is_sign_of_symbol && terms_.is_callable(sides[0]) && !(*operators_)[terms_.name(sides[0])].infix;
    push(is_sign ? terms_.rename(sides[0], terms_.functor(terms_.symbol(terms_.text(terms_.name(sides[0])),
                                                                        SymbolKind::negated),
                                                          terms_.arity(sides[0])))
                 : terms_.make(terms_.functor(op.name, arity), std::span(sides).first(arity)),
         op.location);
    operands_.back().is_bare_range = op.infix && terms_.text(op.name) == "..";
  }
}

/// No term unless the operator makes a fraction, as it does not in the date `2024/3/1`.
Term TermReader::fraction(Symbol op, const Operand& left, const Operand& right) {
  if (!language_.has_fraction_terms || !left.is_numeral || !right.is_numeral || terms_.text(op) != "/" ||
      token_.is(Token::symbols, "/") || terms_.value(right.term) == 0)
    return {};
  return terms_.number(terms_.value(left.term) / terms_.value(right.term));
}

/// CLP(FD)'s `..` binds more tightly than `+`, so that `1..3 \/ 5..7` is a union. But nobody means `(1..N)+1`
/// by `1..N+1`. No term unless the operator adds to a range like this, as it does not in the pair `x-1..3`.
Term TermReader::widened_range(Symbol op, const Operand& left, const Operand& right) {
  const bool is_on_left = left.is_bare_range;
  if (is_on_left == right.is_bare_range || (terms_.text(op) != "+" && terms_.text(op) != "-")) return {};
  const Term range = is_on_left ? left.term : right.term;
  const Term other = is_on_left ? right.term : left.term;
  if (other.is_structure() && !terms_.is_number(other) &&
      find_function(terms_, terms_.functor(other)) == nullptr)
    return {};
  if ((*operators_)[terms_.name(range)].infix.priority > (*operators_)[op].infix.priority) return {};
  const Functor sum = terms_.functor(op, 2);
  const Term low = terms_.argument(range, 0);
  const Term high = terms_.argument(range, 1);
  return is_on_left ? terms_.make("..", {low, terms_.make(sum, std::array{high, other})})
                    : terms_.make("..", {terms_.make(sum, std::array{other, low}), high});
}

Term TermReader::variable(Symbol name) {
  Numbered& known = numbers_[name];
  if (known.sentence != sentences_ || token_.text == "_") {
    known = {sentences_, static_cast<uint32_t>(sentence_.names.size())};
    sentence_.names.push_back(name);
    sentence_.first_places.push_back(location());
  }
  return Term::variable(known.number);
}

/// Something missing at the end of a line is reported there, and not where the next line starts.
Error TermReader::unexpected(std::string_view wanted) const {
  if (token_.kind == Token::fault) return error(token_.text);
  const bool at_end = token_.kind == Token::end_of_text;
  if (at_end || std::find(previous_end_, token_.begin, '\n') != token_.begin) {
    return language_.sources.error(file_.location(previous_end_),
                                   fmt::format("expected {} at the end of this line", wanted));
  }
  const bool shown = token_.end - token_.begin < 40 && token_.kind != Token::string &&
                     token_.kind != Token::codes && token_.kind != Token::quoted_name;
  return error(shown ? fmt::format("expected {} before `{}`", wanted, token_.text)
                     : fmt::format("expected {} here", wanted));
}

}  // namespace abduce
