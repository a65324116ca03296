// s(CASP), both as a file and embedded in SWI-Prolog.
#include <fmt/format.h>

#include <array>

#include "parser/programs/directives.hpp"
#include "parser/systems/systems.hpp"

namespace abduce {
namespace {

struct Comparison {
  std::string_view name;
  std::string_view dotted;  ///< the spelling of its first release
  std::string_view ours;    ///< which is a constraint in the open domain
};

constexpr auto comparisons = std::to_array<Comparison>({
    {"#=", ".=.", "=:="},
    {"#<>", ".<>.", "=\\="},
    {"#<", ".<.", "<"},
    {"#=<", ".=<.", "=<"},
    {"#>", ".>.", ">"},
    {"#>=", ".>=.", ">="},
});

void prepare_scasp(Program& program) {
  Conventions& conventions = program.conventions;
  conventions.defaults_to_stable = true;
  conventions.defaults_to_open = true;
  conventions.suggests_rationals = true;
  conventions.reserves_ic = false;
  conventions.negates_blanks = false;
  conventions.evaluates_left_of_is = true;
  conventions.vocabulary = conventions.vocabulary | Vocabulary::rationals;
  program.has_fraction_terms = true;
  Operators& operators = program.change_operators();
  operators.capital_functors = true;
  for (const Comparison& one : comparisons) {
    for (const std::string_view name : {one.name, one.dotted})
      operators.define_all(program.terms, name, "xfx", 700);
  }
  operators.define_all(program.terms, ".\\=.", "xfx", 700);
  operators.define_all(program.terms, "? ??", "fx", 1150);
}

/// `forall(X,G)` says that G holds for every X.
Term without_forall(Terms& terms, Sentence& sentence, Term goal) {
  const Term variable = terms.argument(goal, 0);
  sentence.names.push_back(sentence.names[variable.number()]);
  const Term own = terms.substitute(terms.argument(goal, 1), [&](uint32_t number) {
    return Term::variable(number == variable.number() ? sentence.names.size() - 1 : number);
  });
  return terms.make("not", {terms.make(",", {terms.make("not", {own}), terms.constant("true")})});
}

Term respell_scasp(Program& program, Sentence& sentence, Term goal) {
  Terms& terms = program.terms;
  if (goal == sentence.term && (terms.is(goal, "?", 1) || terms.is(goal, "??", 1)))
    return terms.argument(goal, 0);
  if (!goal.is_structure() || terms.arity(goal) != 2) return goal;
  const Term left = terms.argument(goal, 0);
  const Term right = terms.argument(goal, 1);
  if (terms.is(goal, "forall", 2) && left.is_variable()) return without_forall(terms, sentence, goal);
  if (terms.is(goal, ".\\=.", 2)) return terms.make("\\=", {left, right});
  for (const Comparison& one : comparisons) {
    if (!terms.is(goal, one.name, 2) && !terms.is(goal, one.dotted, 2)) continue;
    // Unlike `=:=`, `is` can give its variable a value where there is no store.
    if (one.name == "#=" && left.is_variable()) return terms.make("is", {left, right});
    if (one.name == "#=" && right.is_variable()) return terms.make("is", {right, left});
    return terms.make(one.ours, {left, right});
  }
  return goal;
}

/// Whether the rest of the statement has this operator.
bool has_operator(const char* at, const char* end, std::string_view name) {
  Token token;
  for (scan(at, end, token); !token.is(Token::symbols, name); scan(token.end, end, token)) {
    if (token.kind == Token::full_stop || token.kind == Token::end_of_text) return false;
  }
  return true;
}

/// Whether what starts with `:-` and this word is read as a term, as the denial `:- show(X), late(X).` is.
bool starts_term(const Token& word, const char* end) {
  Token next;
  scan(word.end, end, next);
  if (next.spaced || !next.is_punctuation('('))
    return next.is_punctuation(',') || (next.kind == Token::full_stop && word.text != "end_scasp");
  if (word.text == "show") return !has_operator(word.end, end, "/");
  if (word.text == "pred") return !has_operator(word.end, end, "::");
  return word.text == "abducible" || word.text == "include" || word.text == "table";
}

/// Each of these may be written `#name` or `:- name`.
bool read_scasp_directive(Loader& loader, TermReader& reader) {
  const bool has_neck = reader.token().is(Token::symbols, ":-") || reader.token().is(Token::symbols, "#");
  const Token word = has_neck ? reader.peek() : reader.token();
  if (word.kind != (has_neck ? Token::plain_name : Token::directive)) return false;
  const std::string name = has_neck ? "#" + word.text : word.text;
  const auto is_among = [&](std::string_view names) {
    return names.find(name + " ") != std::string_view::npos;
  };
  if (name == "#compute" && !has_neck)
    throw reader.error("#compute is not supported; write the query after `?-`, and ask with -n");
  const bool is_skipped = is_among("#discontiguous #table #scasp_dynamic #use_package #end_scasp ");
  if (!is_skipped && !is_among("#pred #show #abducible #include ")) return false;
  if (reader.token().text == ":-" && starts_term(word, reader.end())) return false;
  const Location where = reader.location();
  reader.seek(word.end);
  if (!is_skipped) return read_directive_named(loader, reader, name, where), true;
  for (const Functor named : skim_declaration(loader, reader)) {
    if (name == "#scasp_dynamic")
      loader.program.predicates.edit(loader.program.predicate(named)).declared = true;
  }
  return true;
}

bool take_scasp_sentence(Loader& loader, Sentence& sentence) {
  const Terms& terms = loader.program.terms;
  if (terms.is(sentence.term, ":-", 2) && terms.is(terms.argument(sentence.term, 0), "forall", 2)) {
    loader.warn(sentence.location, "forall/2 is built in, as it is in s(CASP), so this clause is left out");
    return true;
  }
  if (!terms.is(sentence.term, ":-", 1)) return false;
  const Term command = terms.argument(sentence.term, 0);
  if (!terms.is(command, "begin_scasp", 1) && !terms.is(command, "begin_scasp", 2)) return false;
  const auto unit = [&](const Sentence& one) { return terms.argument(terms.argument(one.term, 0), 0); };
  if (loader.deferred.size() == 1 && unit(loader.deferred[0]) != unit(sentence))
    loader.warn(sentence.location,
                "all the blocks are read as one program, so they share their predicates and denials");
  if (loader.deferred.empty() || unit(loader.deferred[0]) != unit(sentence))
    loader.deferred.push_back(sentence);
  return true;
}

}  // namespace

const ClauseDialect scasp_dialect{prepare_scasp, read_scasp_directive, take_scasp_sentence, respell_scasp};

Signs signs_of_scasp(const Sources::File& file, Budget& budget) {
  Signs signs;
  bool is_loading = false;
  for_tokens_of(file, "scasp # .< .> .= .\\ pred show _", budget, [&](const TokenInContext& seen) {
    const Token& token = seen.token;
    const bool is_command = seen.first.is(Token::symbols, ":-");
    const bool names_it = (token.is(Token::plain_name, "scasp") || token.text.ends_with("/scasp")) &&
                          seen.next.is_punctuation(')');
    is_loading = is_command && ((is_loading && !seen.starts_statement()) ||
                                seen.is_among(Token::plain_name, " use_module ensure_loaded reexport "));
    if ((is_loading && names_it) || (is_command && seen.is_call_of("begin_scasp")))
      note_sign(signs.certain, file, token);
    const bool is_own = seen.is_among(Token::symbols, " #<> .=. .<>. .<. .=<. .>. .>=. .\\=. ") ||
                        seen.is_among(Token::directive, " #discontiguous #table #compute ") ||
                        (is_command && seen.is_among(Token::plain_name, " pred show ") &&
                         seen.next.kind == Token::plain_name);
    const bool is_shared = seen.is_among(Token::symbols, " #= #< #=< #> #>= ") ||
                           (token.kind == Token::variable && token.text.starts_with('_') && seen.is_call());
    if (is_own || is_shared) note_sign(signs.foreign, file, token);
    signs.is_likelier = signs.is_likelier || is_own;
  });
  return signs;
}

}  // namespace abduce
