// AILog, from Poole and Mackworth's textbook.
#include <fmt/format.h>

#include "parser/programs/directives.hpp"
#include "parser/systems/systems.hpp"

namespace abduce {
namespace {

constexpr std::string_view ailog_commands = "assumable askable allow tell ask load bound";
constexpr std::string_view about_probabilities = " prob observe predict prob_threshold ";
constexpr std::string_view other_refused_commands = " arbitrary deterministic prload ";

void prepare_ailog(Program& program) {
  program.conventions.divides_exactly = true;
  program.conventions.reserves_ic = false;
  Operators& operators = program.change_operators();
  operators.define_all(program.terms, ailog_commands, "fx", 1170);
  operators.define_all(program.terms, "<-", "xfx", 1150);
  operators.define_all(program.terms, "<=", "xfx", 1120);
  operators.define_all(program.terms, "&", "xfy", 950);
  operators.define_all(program.terms, "~", "fy", 900);
  operators.define_all(program.terms, "#=", "xfx", 700);
}

/// `<=` is no comparison there, but the "if" of the clauses that a meta-interpreter runs.
Term as_plain_atom(Program& program, Term atom) {
  Terms& terms = program.terms;
  if (!terms.is(atom, "<=", 2)) return atom;
  const Functor own = terms.functor(terms.symbol("<=", SymbolKind::hidden), 2);
  program.predicates.edit(program.predicate(own)).shown = terms.most_general(terms.functor(atom));
  return terms.rename(atom, own);
}

Term respell_ailog(Program& program, Sentence& sentence, Term goal) {
  Terms& terms = program.terms;
  if (terms.is(goal, "false", 0))
    throw program.sources.error(sentence.location,
                                "`false` cannot be asked; the command `conflicts` lists what leads to it");
  if (terms.is(goal, "ask", 1) && goal == sentence.term) return terms.argument(goal, 0);
  if (terms.is(goal, "&", 2)) return terms.rename(goal, terms.functor(",", 2));
  if (terms.is(goal, "~", 1)) return terms.rename(goal, terms.functor("not", 1));
  if (terms.is(goal, "#=", 2)) return terms.rename(goal, terms.functor("\\=", 2));
  return as_plain_atom(program, goal);
}

bool refuse_ailog_command(Loader& /*loader*/, TermReader& reader) {
  const Token next = reader.peek();
  const TokenInContext seen{reader.token(), next, reader.token()};
  if (next.is(Token::symbols, "<-") && seen.is_among(Token::plain_name, fmt::format(" {} ", ailog_commands)))
    throw reader.error(
        fmt::format("`{}` is a command of AILog, and cannot be the head of a clause", seen.token.text));
  if (seen.is_call() || next.kind == Token::full_stop || next.is(Token::symbols, "<-")) return false;
  if (seen.is_among(Token::plain_name, about_probabilities))
    throw reader.error(
        fmt::format("`{}` is not supported, since there are no probabilities here", seen.token.text));
  if (seen.is_among(Token::plain_name, other_refused_commands))
    throw reader.error(fmt::format("AILog's command `{}` is not supported", seen.token.text));
  return false;
}

bool is_connective(const Terms& terms, Term term) {
  return terms.is(term, "&", 2) || terms.is(term, "~", 1) || terms.is(term, "<-", 2);
}

bool take_ailog_sentence(Loader& loader, Sentence& sentence) {
  Program& program = loader.program;
  Terms& terms = program.terms;
  if (terms.is(sentence.term, "tell", 1)) sentence.term = terms.argument(sentence.term, 0);
  const Term term = sentence.term;
  if (terms.is(term, "create_nogoods", 0)) return true;
  if (terms.is(term, "bound", 1) && terms.as_integer(terms.argument(term, 0))) return true;
  if (terms.is(term, "assumable", 1) || terms.is(term, "askable", 1)) {
    for (const Term one : members(terms, terms.argument(term, 0))) {
      if (is_connective(terms, one))
        throw program.sources.error(sentence.location,
                                    "expected atoms with commas between them, without `&`, `~` or `<-`");
    }
    return declare_abducibles(loader, sentence, terms.argument(term, 0), Abducible::non_default), true;
  }
  if (terms.is(term, "allow", 1)) return require_builtin(program, sentence), true;
  const bool is_rule = terms.is(term, "<-", 2);
  const Term head = is_rule ? terms.argument(term, 0) : term;
  if (is_connective(terms, head))
    throw program.sources.error(sentence.location, "the head of a clause is one atom, without `&` or `~`");
  sentence.term = terms.is(term, "ask", 1) ? terms.make("?-", {terms.argument(term, 0)})
                  : terms.is(term, "load", 1)
                      ? terms.make(":-", {terms.make("include", {terms.argument(term, 0)})})
                  : is_rule ? terms.make("<-", {as_plain_atom(program, head), terms.argument(term, 1)})
                            : as_plain_atom(program, term);
  return false;
}

}  // namespace

const ClauseDialect ailog_dialect{prepare_ailog, refuse_ailog_command, take_ailog_sentence, respell_ailog};

Signs signs_of_ailog(const Sources::File& file, Budget& budget) {
  Signs signs;
  const bool has_its_name = file.name.ends_with(".ail");
  bool has_arrow = false;
  for_tokens_of(file, has_its_name ? "." : "<- assumable askable", budget, [&](const TokenInContext& seen) {
    if (has_its_name) note_sign(signs.certain, file, seen.token);
    has_arrow = seen.token.is(Token::symbols, "<-") || (has_arrow && !seen.starts_statement());
    const bool is_command = seen.starts_statement() && seen.next.kind == Token::plain_name &&
                            seen.is_among(Token::plain_name, " assumable askable prob ");
    if (is_command || (has_arrow && seen.is_among(Token::symbols, " & ~ &~ ")))
      note_sign(signs.foreign, file, seen.token);
  });
  if (signs.certain) signs.certain->message = "a name that ends in .ail";
  signs.is_likelier = signs.foreign.has_value();
  return signs;
}

}  // namespace abduce
