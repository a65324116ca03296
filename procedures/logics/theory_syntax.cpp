#include "procedures/logics/theory_syntax.hpp"

#include <map>
#include <set>

#include "procedures/frameworks/sentences.hpp"

namespace abduce::logics {
namespace {

constexpr size_t most_theory_errors = 20;

void check_statement(Program& program, Logic logic, const Theory::Statement& statement,
                     std::vector<Term>& constants, std::map<Functor, Theory::Keyword>& policies) {
  const Sentence& sentence = statement.sentence;
  const auto check = [&](Term formula) { check_formula(program, logic, sentence, formula, constants); };
  if (statement.keyword == Theory::Keyword::default_rule) {
    const Default rule = read_default(program, sentence, sentence.term);
    if (rule.prerequisite) check(rule.prerequisite);
    for (const Term justification : rule.justifications) check(justification);
    check(rule.consequent);
  } else if (statement.keyword == Theory::Keyword::minimize || statement.keyword == Theory::Keyword::vary) {
    for (const auto& [predicate, part] : read_predicates(program, sentence)) {
      if (policies.try_emplace(predicate, statement.keyword).first->second == statement.keyword) continue;
      throw error_in(program, sentence, part, "cannot be both minimised and varied");
    }
  } else {
    check(sentence.term);
  }
}

}  // namespace

Connective connective_of(const Terms& terms, Term formula) {
  if (terms.is(formula, "~", 1)) return Connective::negation;
  if (terms.is(formula, "&", 2)) return Connective::conjunction;
  if (terms.is(formula, "|", 2)) return Connective::disjunction;
  if (terms.is(formula, "->", 2)) return Connective::implication;
  if (terms.is(formula, "<->", 2)) return Connective::equivalence;
  return terms.is(formula, "L", 1) ? Connective::belief : Connective::none;
}

std::optional<bool> equality_of(const Terms& terms, Term formula) {
  if (terms.is(formula, "=", 2)) return true;
  if (terms.is(formula, "\\=", 2) || terms.is(formula, "!=", 2)) return false;
  return std::nullopt;
}

void check_formula(const Program& program, Logic logic, const Sentence& sentence, Term formula,
                   std::vector<Term>& constants) {
  const Terms& terms = program.terms;
  std::set<Term> seen;
  for (std::vector<Term> open{formula}; !open.empty();) {
    const Term part = open.back();
    open.pop_back();
    if (!seen.insert(part).second) continue;
    const auto refuse = [&](std::string_view complaint) {
      return error_in(program, sentence, part, complaint);
    };
    const Connective connective = connective_of(terms, part);
    if (connective == Connective::belief && logic != Logic::autoepistemic && logic != Logic::modal) {
      throw refuse("needs `#logic autoepistemic.` or `#logic modal.`");
    }
    if (connective != Connective::none) {
      open.insert(open.end(), terms.arguments(part).rbegin(), terms.arguments(part).rend());
      continue;
    }
    if (part.is_variable()) throw refuse("is a variable, where a formula must stand");
    if (terms.is(part, ",", 2)) throw refuse("is not a formula; write `&` for a conjunction");
    if (terms.is(part, "not", 1)) throw refuse("is not a formula; write `~` for a negation");
    if (terms.is(part, "M", 1))
      throw refuse("is not a formula; a justification stands after the `:` of a default");
    const bool is_sign =
        terms.is_callable(part) && program.operators()[terms.name(part)].infix && !equality_of(terms, part);
    if (!terms.is_callable(part) || terms.is(part, Terms::list_name, 2) || is_sign) {
      throw refuse("is not a formula");
    }
    for (const Term argument : terms.arguments(part)) {
      if (terms.is_compound(argument)) throw refuse("has a function symbol, which a theory cannot");
      if (argument.is_ground()) constants.push_back(argument);
    }
  }
}

Default read_default(const Program& program, const Sentence& sentence, Term rule) {
  const Terms& terms = program.terms;
  const bool justified = terms.is(rule, ":", 1) || terms.is(rule, ":", 2);
  const Term fraction = justified ? terms.arguments(rule).back() : rule;
  if (!terms.is(fraction, "/", 2)) {
    throw error_in(program, sentence, rule,
                   "is not a default; write `default P : J1, J2 / C.` or `default : J / C.`");
  }
  // In `default : / C.` the colon has nothing on either side, and so is read as a name.
  const bool is_bare = terms.is(terms.argument(fraction, 0), ":", 0);
  if (!justified) return {is_bare ? Term() : terms.argument(fraction, 0), {}, terms.argument(fraction, 1)};
  return {terms.arity(rule) == 2 ? terms.argument(rule, 0) : Term(),
          terms.operands(terms.argument(fraction, 0), ","), terms.argument(fraction, 1)};
}

std::vector<std::pair<Functor, Term>> read_predicates(Program& program, const Sentence& sentence) {
  Terms& terms = program.terms;
  std::vector<std::pair<Functor, Term>> found;
  for (const Term part : terms.operands(sentence.term, ",")) {
    const bool has_arity = terms.is(part, "/", 2);
    const Term name = has_arity ? terms.argument(part, 0) : part;
    const int64_t arity = has_arity ? terms.as_integer(terms.argument(part, 1)).value_or(-1) : 0;
    if (!terms.is_callable(name) || terms.is_compound(name) || arity < 0 || arity > INT32_MAX) {
      throw error_in(program, sentence, part, "is not a predicate; write its name and arity, as in ab/1");
    }
    found.emplace_back(terms.functor(terms.name(name), arity), part);
  }
  return found;
}

std::vector<Term> check_theory(Program& program, const Theory& theory) {
  std::vector<Term> constants;
  std::map<Functor, Theory::Keyword> policies;
  std::vector<Diagnostic> errors;
  for (const Theory::Statement& statement : theory.statements) {
    try {
      check_statement(program, theory.logic, statement, constants, policies);
    } catch (const Error& error) {
      errors.push_back(error.diagnostics[0]);
      if (errors.size() == most_theory_errors) break;
    }
  }
  if (!errors.empty()) throw Error(std::move(errors));
  constants.insert(constants.end(), program.declared().constants.begin(), program.declared().constants.end());
  return constants;
}

}  // namespace abduce::logics
