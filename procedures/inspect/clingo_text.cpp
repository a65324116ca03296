#include "procedures/inspect/clingo_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

bool is_ascii_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

/// clingo knows three escapes, and takes every other character as it stands.
std::string clingo_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') out += '\\';
    out += c == '\n' ? 'n' : c;
  }
  return out + '"';
}

}  // namespace

bool is_clingo_name(std::string_view text) {
  return !text.empty() && text[0] >= 'a' && text[0] <= 'z' && text != "not" &&
         std::all_of(text.begin(), text.end(), is_ascii_word_character);
}

ClingoNames::ClingoNames(const Terms& terms) : terms_(terms) {
  for (const Symbol symbol : IdRange<Symbol>{static_cast<uint32_t>(terms.symbol_count())})
    (terms.kind(symbol) == SymbolKind::string ? strings_ : taken_).emplace(terms.text(symbol));
}

std::string ClingoNames::fresh(std::string_view hint) {
  std::string base;
  for (const char c : hint.substr(0, hint.rfind('#'))) base += is_ascii_word_character(c) ? c : '_';
  if (!is_clingo_name(base)) base = "x" + base;
  std::string candidate = base;
  for (int number = 2; !taken_.insert(candidate).second; ++number) candidate = base + std::to_string(number);
  return candidate;
}

std::string ClingoNames::functor(Symbol symbol) {
  const std::string_view spelled = terms_.text(symbol);
  const std::string sign = terms_.kind(symbol) == SymbolKind::negated ? "-" : "";
  if (terms_.kind(symbol) != SymbolKind::hidden && is_clingo_name(spelled))
    return sign + std::string(spelled);
  if (terms_.is_tuple(symbol)) return std::string(spelled.substr(0, spelled.size() - 2));
  std::string& known = renamed_[std::string(spelled)];
  if (known.empty()) known = fresh(spelled == Terms::list_name ? "cons" : spelled);
  return sign + known;
}

std::string ClingoNames::constant(Symbol symbol) {
  const std::string_view spelled = terms_.text(symbol);
  if (terms_.kind(symbol) == SymbolKind::name && is_clingo_name(spelled)) {
    has_plain_constant_ = true;
    return std::string(spelled);
  }
  if (terms_.kind(symbol) == SymbolKind::negated) return functor(symbol);
  if (terms_.is_tuple(symbol) || (terms_.kind(symbol) == SymbolKind::hidden && spelled.starts_with('#')))
    return std::string(spelled);
  if (terms_.kind(symbol) == SymbolKind::string) {
    string_ = symbol;
    return clingo_string(spelled);
  }
  respelled_ = symbol;
  const auto [at, is_new] = constants_.try_emplace(symbol, spelled);
  while (is_new && !strings_.insert(at->second).second) at->second = "'" + at->second + "'";
  return clingo_string(at->second);
}

void ClingoNames::note_function(Symbol symbol) {
  if (!is_clingo_name(terms_.text(symbol))) respelled_ = symbol;
}

/// Here strings come before names, and in clingo after them.
Symbol ClingoNames::out_of_order() const {
  return respelled_ != none<Symbol> || !has_plain_constant_ ? respelled_ : string_;
}

ClingoRule::ClingoRule(const Program& program, ClingoNames& names, ClauseId clause)
    : program_(program), names_(names) {
  if (clause == none<ClauseId>) return;
  for (const Symbol symbol : program.variable_names(clause)) {
    const std::string spelled(terms_.text(symbol));
    const bool fit = spelled[0] >= 'A' && spelled[0] <= 'Z' && is_clingo_name("x" + spelled);
    variables.push_back(fit ? spelled : fmt::format("_V{}", variables.size()));
  }
}

void ClingoRule::add(const Literal& literal) {
  location_ = literal.location;
  if (!literal.is_builtin())
    return body.push_back((literal.is_negative() ? "not " : "") + atom(literal.atom));
  if (literal.is_hint()) return;
  if (literal.kind == LiteralKind::test || literal.kind == LiteralKind::label ||
      literal.kind == LiteralKind::formula ||
      (literal.kind == LiteralKind::constraint && literal.has_domain()))
    throw program_.sources.error(location_, "clingo has no counterpart to this built-in");
  if (literal.kind <= LiteralKind::fail) {
    body.emplace_back(literal.kind == LiteralKind::succeed ? "0 = 0" : "0 != 0");
    return;
  }
  const Term left = terms_.argument(literal.atom, 0);
  const Term right = terms_.argument(literal.atom, 1);
  const std::string first =
      literal.is_arithmetic() && !literal.assigns() ? text(left, Reading::arithmetic) : data(left);
  const std::string second = literal.is_arithmetic() ? text(right, Reading::arithmetic) : data(right);
  body.push_back(fmt::format("{} {} {}", first, clingo_sign(literal.relation()), second));
}

std::string ClingoRule::text(Term root, Reading reading) {
  struct Open {
    Term term;
    size_t start;                       ///< of its text
    std::vector<std::string> operands;  ///< of an operation, which are cut out of the text as they are done
    uint32_t next = 0;
  };
  is_in_arithmetic_ = reading == Reading::arithmetic;
  std::string out;
  std::vector<Open> open;
  for (Term term = root;; term = terms_.argument(open.back().term, open.back().next++)) {
    if (terms_.is_compound(term)) {
      open.push_back({term, out.size()});
      if (reading != Reading::arithmetic) out += names_.functor(terms_.name(term)) + "(";
      if (reading == Reading::data || (reading == Reading::atom && open.size() > 1))
        names_.note_function(terms_.name(term));
      continue;
    }
    out += leaf(term, open.empty() ? reading : Reading::data);
    for (; !open.empty(); open.pop_back()) {
      Open& top = open.back();
      const bool complete = top.next == terms_.arity(top.term);
      if (reading == Reading::arithmetic) {
        top.operands.push_back(out.substr(top.start));
        out.resize(top.start);
        if (complete) out += operation(top.term, top.operands);
      } else {
        out += !complete ? "," : top.next == 1 && terms_.is_tuple(terms_.name(top.term)) ? ",)" : ")";
      }
      if (!complete) break;
    }
    if (open.empty()) return out;
  }
}

std::string ClingoRule::leaf(Term term, Reading reading) {
  if (term.is_variable()) return variables[term.number()];
  const auto value = terms_.as_integer(term);
  if (!value && terms_.is_number(term) && is_in_arithmetic_)
    throw program_.sources.error(location_,
                                 "clingo has no counterpart to the number " + term_text(program_, term));
  if (!value)
    return reading == Reading::atom ? names_.functor(terms_.name(term)) : names_.constant(terms_.name(term));
  if (*value < INT32_MIN || *value > INT32_MAX) wide_integers.push_back(*value);
  return std::to_string(*value);
}

std::string ClingoRule::operation(Term term, const std::vector<std::string>& operands) {
  if (terms_.is(term, "..", 2)) return fmt::format("({}..{})", operands[0], operands[1]);
  const Function* function = find_function(terms_, terms_.functor(term));
  const bool is_exact_division =
      function != nullptr && function->operation == Operation::divide && program_.conventions.divides_exactly;
  if (function == nullptr || function->for_clingo.empty() || is_exact_division) {
    throw program_.sources.error(
        location_, fmt::format("clingo has no counterpart to the arithmetic function {}{}",
                               functor_text(terms_, terms_.functor(term)),
                               is_exact_division ? ", which is exact here; for its division, write //" : ""));
  }
  // An aggregate cannot stand within an expression, and takes only simple operands.
  const std::string_view pattern = function->for_clingo;
  const bool is_aggregate = pattern.starts_with('#');
  const bool names_operands = is_aggregate || pattern.find("{0}") != pattern.rfind("{0}") ||
                              pattern.find("{1}") != pattern.rfind("{1}");
  const std::string a = names_operands ? named(operands.front()) : operands.front();
  const std::string b = operands.size() == 1 ? a : names_operands ? named(operands.back()) : operands.back();
  const std::string whole = fmt::format(fmt::runtime(pattern), a, b);
  return is_aggregate ? named(whole) : whole;
}

/// A variable with the value of the expression, so that using it twice does not double the text.
std::string ClingoRule::named(const std::string& expression) {
  if (std::all_of(expression.begin(), expression.end(), is_ascii_word_character)) return expression;
  std::string variable = fmt::format("_N{}", body.size());
  body.push_back(fmt::format("{} = {}", variable, expression));
  return variable;
}

}  // namespace abduce
