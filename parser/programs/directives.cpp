#include "parser/programs/directives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/program/clause_builder.hpp"
#include "engine/program/names.hpp"
#include "engine/resolution/traits.hpp"
#include "parser/programs/phrases.hpp"

namespace abduce {
namespace {

constexpr std::string_view prolog_declarations =
    " table dynamic discontiguous module use_module import export initialization multifile public "
    "meta_predicate"
    " mode index auto_table compiler_options set_prolog_flag style_check ensure_loaded module_transparent"
    " use_variant_tabling use_subsumptive_tabling thread_local encoding license autoload local begin_tests "
    "end_tests ";

bool is_prolog_declaration(std::string_view name) {
  return prolog_declarations.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

constexpr int64_t max_arity = 1'000'000;

}  // namespace

Functor indicated(Terms& terms, Term term) {
  if (!terms.is(term, "/", 2)) return none<Functor>;
  const bool negated = terms.is(terms.argument(term, 0), "-", 1);
  const Term name = negated ? terms.argument(terms.argument(term, 0), 0) : terms.argument(term, 0);
  const auto arity = terms.as_integer(terms.argument(term, 1));
  if (!terms.is_callable(name) || terms.arity(name) != 0 || !arity || *arity < 0 || *arity > max_arity)
    return none<Functor>;
  return terms.functor(
      terms.symbol(terms.text(terms.name(name)), negated ? SymbolKind::negated : SymbolKind::name), *arity);
}

std::vector<Term> members(const Terms& terms, Term term) {
  return terms.as_list(term).value_or(terms.operands(term, ","));
}

void keep_declaration(Program& program, const Sentence& fact) {
  program.add_clause(fact.term, {}, fact.names, fact.location);
  program.predicates.edit(program.predicate_of(fact.term)).role = Role::library;
}

namespace {

void declare_abducible_predicate(Loader& loader, Functor functor, Location location, Abducible kind) {
  Program& program = loader.program;
  const Sentence sentence{program.terms.most_general(functor),
                          program.fresh_names(program.terms.arity(functor)), location};
  declare_abducible(loader, sentence, ClauseBuilder(program, sentence).atom(sentence.term), {}, kind);
}

void declare_constants(Loader& loader, TermReader& reader) {
  Terms& terms = loader.program.terms;
  for (;; reader.advance()) {
    const Token& token = reader.token();
    if (token.kind != Token::variable && token.kind != Token::plain_name)
      throw reader.error("expected a name, as in `#constant A, B.`");
    if (token.text == "_") throw reader.error("`_` cannot be a constant");
    const size_t known_symbols = terms.symbol_count();
    const Symbol name = terms.symbol(token.text);
    loader.constant_came_late |=
        token.kind == Token::variable && index(name) < known_symbols && !terms.is_declared_constant(name);
    loader.constants.insert(token.text);
    terms.declare_constant(name);
    loader.program.declare().constants.push_back(terms.constant(name));
    reader.advance();
    if (!reader.token().is_punctuation(',')) break;
  }
  if (reader.token().kind != Token::full_stop) throw reader.error("expected a comma or a full stop");
  reader.advance();
}

void include_named(Loader& loader, const Sentence& sentence, Term name) {
  const Terms& terms = loader.program.terms;
  if (!name.is_structure() || terms.arity(name) != 0) {
    throw loader.program.sources.error(sentence.location, "expected a file name in quotes");
  }
  loader.include(std::string(terms.text(terms.name(name))), sentence.location);
}

void define_operators(Program& program, const Sentence& sentence, Term command) {
  const Terms& terms = program.terms;
  const auto priority = terms.as_integer(terms.argument(command, 0));
  const Term type = terms.argument(command, 1);
  for (const Term name :
       terms.as_list(terms.argument(command, 2)).value_or(std::vector{terms.argument(command, 2)})) {
    if (!priority || *priority < 0 || *priority > 1200 || !terms.is_callable(type) ||
        !terms.is_callable(name) || terms.is(name, ",", 0) ||
        !program.change_operators().define(terms.name(name), terms.text(terms.name(type)), *priority)) {
      throw program.sources.error(sentence.location,
                                  "expected op(Priority, Type, Name), as in op(700, xfx, likes)");
    }
  }
}

void set_double_quotes(Program& program, const Sentence& sentence, Term value) {
  constexpr std::array words{"string", "codes", "chars", "atom"};
  const auto* found = std::find_if(words.begin(), words.end(),
                                   [&](const char* word) { return program.terms.is(value, word, 0); });
  if (found == words.end())
    throw program.sources.error(sentence.location, "double_quotes is one of: codes, chars, atom, string");
  program.double_quotes = static_cast<DoubleQuotes>(found - words.begin());
}

void declare_numbers(Loader& loader, const Sentence& sentence) {
  const auto is = [&](std::string_view word) { return loader.program.terms.is(sentence.term, word, 0); };
  if (is("auto")) return;
  if (!is("integer") && !is("rational"))
    throw loader.program.sources.error(sentence.location, "#numbers is one of: integer, rational, auto");
  const Numbers numbers = is("integer") ? Numbers::integer : Numbers::rational;
  if (std::exchange(loader.declared_numbers, numbers).value_or(numbers) != numbers)
    throw loader.program.sources.error(sentence.location, "an earlier #numbers says otherwise");
}

/// In `#priority not a, not b > not c`, the `>` binds more loosely than `not` and the comma.
Operators priority_operators(Program& program) {
  Operators table = program.operators();
  table.define_all(program.terms, ">", "xfy", 1050);
  return table;
}

/// Where `abducible` ends in `abducible a.` or `:- abducible a.`, and otherwise null.
const char* after_word_abducible(Program& program, const TermReader& reader) {
  const Token word = reader.token().is(Token::symbols, ":-") ? reader.peek() : reader.token();
  if (!word.is(Token::plain_name, "abducible")) return nullptr;
  Token next;
  scan(word.end, reader.end(), next);
  const auto is_infix = [&] {
    return static_cast<bool>(program.operators()[program.terms.symbol(next.text)].infix);
  };
  const bool atom_follows = (next.kind == Token::plain_name && !is_infix()) ||
                            next.kind == Token::quoted_name || next.is(Token::symbols, "-");
  // If the file has made it an operator, the statement is a term, and may be a rule.
  return atom_follows && !program.operators()[program.terms.symbol(word.text)].prefix ? word.end : nullptr;
}

/// False if the library adds nothing to the language.
bool use_library(Loader& loader, Term name, Location location) {
  Program& program = loader.program;
  Conventions& conventions = program.conventions;
  if (program.terms.is(name, "clpfd", 0)) {
    conventions.vocabulary = conventions.vocabulary | Vocabulary::finite_domains;
    program.change_operators().define_clpfd(program.terms);
    return true;
  }
  if (!program.terms.is(name, "clpq", 0) && !program.terms.is(name, "clpr", 0)) return false;
  conventions.vocabulary = conventions.vocabulary | Vocabulary::rationals;
  conventions.suggests_rationals = true;
  loader.files_dividing_exactly.insert(&program.sources.file(location));
  return true;
}

}  // namespace

void declare_abducibles(Loader& loader, const Sentence& sentence, Term list, Abducible kind) {
  Program& program = loader.program;
  ClauseBuilder builder(program, sentence);
  const std::vector<Term> items = members(program.terms, list);
  const bool is_sequence = program.terms.is(list, ",", 2);
  for (auto at = items.begin(); at != items.end(); ++at) {
    const Term item = *at;
    if (program.terms.is(item, ":", 2)) {
      // As in a choice, the condition runs to the end, unless the items stand in a list.
      std::vector<Term> condition(at, is_sequence ? items.end() : at + 1);
      condition[0] = program.terms.argument(item, 1);
      const Term atom = program.terms.argument(item, 0);
      if (program.terms.is(atom, "/", 2) || program.terms.is(condition[0], "/", 2))
        throw program.sources.error(builder.location(item),
                                    "expected an atom and a condition, as in p(X) : q(X)");
      declare_abducible(loader, sentence, builder.atom(atom), conjunction(program.terms, condition), kind);
      if (is_sequence) return;
      continue;
    }
    const Functor functor = indicated(program.terms, item);
    if (functor == none<Functor> && program.terms.is(item, "/", 2)) {
      throw program.sources.error(builder.location(item), "expected a predicate such as p/1");
    }
    if (functor == none<Functor>) {
      declare_abducible(loader, sentence, builder.atom(item), {}, kind);
    } else {
      declare_abducible_predicate(loader, functor, sentence.location, kind);
    }
  }
}

std::vector<Functor> skim_declaration(Loader& loader, TermReader& reader) {
  Terms& terms = loader.program.terms;
  std::vector<Functor> named;
  for (bool minus = false; reader.token().kind != Token::full_stop; reader.advance()) {
    const Token token = reader.token();
    if (token.kind == Token::fault) throw reader.error(token.text);
    if (token.is(Token::symbols, ".")) break;
    const bool next_clause = token.is(Token::symbols, ":-") || token.is(Token::symbols, "<-");
    if (token.kind == Token::end_of_text || next_clause)
      throw reader.error("the directive before this has no full stop");
    if ((token.kind == Token::plain_name || token.kind == Token::quoted_name) &&
        (reader.peek().is(Token::symbols, "/") || reader.peek().is(Token::symbols, "//"))) {
      reader.advance();
      const int64_t more = reader.token().text == "//" ? 2 : 0;  // the two lists of a grammar rule
      const Token arity = reader.peek();
      if (arity.kind != Token::integer || arity.value > max_arity) continue;
      named.push_back(terms.functor(terms.symbol(token.text, minus ? SymbolKind::negated : SymbolKind::name),
                                    arity.value.as_int64().value_or(0) + more));
      reader.advance();
      const Token next = reader.peek();
      if (next.kind == Token::plain_name && next.text != "as" && next.text != "from" && next.text != "in") {
        throw reader.error("expected a comma or a full stop after this");
      }
    }
    minus = token.is(Token::symbols, "-");
  }
  reader.advance();
  return named;
}

void declare_abducible(Loader& loader, const Sentence& sentence, Term atom, Term condition, Abducible kind) {
  Program& program = loader.program;
  Predicate& predicate = program.predicates.edit(program.predicate(program.terms.functor(atom)));
  if (predicate.abducible != Abducible::no && predicate.abducible != kind) {
    throw program.sources.error(sentence.location, "a predicate cannot be both #abducible and #default");
  }
  predicate.abducible = kind;
  predicate.declared = true;
  ClauseBuilder(program, sentence).add_abducible_instance(atom, condition);
}

bool read_directive(Loader& loader, TermReader& reader) {
  Program& program = loader.program;
  const Location where = reader.location();
  if (const char* after = after_word_abducible(program, reader)) {
    reader.seek(after);
    return read_directive_named(loader, reader, "#abducible", where), true;
  }
  if (reader.token().is(Token::symbols, ":-")) {
    const Token keyword = reader.peek();
    Token next;
    scan(keyword.end, reader.end(), next);
    const bool operand_follows = next.kind == Token::plain_name || next.kind == Token::quoted_name ||
                                 next.is_punctuation('[') || (next.is_punctuation('(') && next.spaced);
    if (keyword.kind != Token::plain_name || !operand_follows || !is_prolog_declaration(keyword.text))
      return false;
    reader.advance();
    reader.advance();
    if (keyword.text == "table" && reader.peek().is_punctuation('(')) {
      loader.warn(reader.location(), "the modes of a table are ignored, so every answer is kept");
    }
    for (const Functor named : skim_declaration(loader, reader)) {
      if (keyword.text == "dynamic") program.predicates.edit(program.predicate(named)).declared = true;
      if (keyword.text == "table") program.predicates.edit(program.predicate(named)).is_tabled = true;
    }
    return true;
  }
  if (reader.token().kind != Token::directive) return false;
  const std::string name = reader.token().text;
  if (name == "#logic") throw reader.error("#logic must be the first statement of the first file");
  if (std::string_view("#constant #show #include #abducible #default #hypotheses #priority #pred #numbers ")
          .find(name + " ") == std::string_view::npos) {
    throw reader.error(name == "#const" ? "#const needs --format clingo"
                                        : fmt::format("the directive {} is not supported", name));
  }
  reader.advance();
  read_directive_named(loader, reader, name, where);
  return true;
}

void read_directive_named(Loader& loader, TermReader& reader, const std::string& name, Location where) {
  Program& program = loader.program;
  if (name == "#pred") {
    read_phrases(loader, reader);
  } else if (name == "#constant") {
    declare_constants(loader, reader);
  } else if (name == "#show") {
    const bool bare = reader.token().kind == Token::full_stop;
    const std::vector<Functor> named = skim_declaration(loader, reader);
    program.declare().shown.insert(program.declared().shown.end(), named.begin(), named.end());
    if (bare) program.declare().shown.push_back(none<Functor>);
    if (!bare && named.empty()) loader.warn(where, "only `#show p/1.` and `#show.` have an effect");
  } else {
    Sentence sentence = reader.read(name == "#priority" ? priority_operators(program) : program.operators());
    sentence.location = where;
    try {
      if (name == "#include") include_named(loader, sentence, sentence.term);
      if (name == "#abducible") declare_abducibles(loader, sentence, sentence.term, Abducible::non_default);
      if (name == "#default") declare_abducibles(loader, sentence, sentence.term, Abducible::by_default);
      if (name == "#numbers") declare_numbers(loader, sentence);
      if (name == "#hypotheses") program.declare().hypotheses.push_back(sentence);
      if (name == "#priority") program.declare().priorities.push_back(sentence);
    } catch (const Error& error) {
      loader.report(error);  // the reader is past the statement, and needs no recovery
    }
  }
}

bool run_command(Loader& loader, const Sentence& sentence, Term command) {
  const Terms& terms = loader.program.terms;
  if (terms.is(command, "else", 0) || terms.is(command, "endif", 0)) {
    throw loader.program.sources.error(sentence.location,
                                       "conditional compilation is not supported; keep one branch");
  }
  if (terms.is(command, "set_prolog_flag", 2) && terms.is(terms.argument(command, 0), "double_quotes", 0)) {
    set_double_quotes(loader.program, sentence, terms.argument(command, 1));
    return true;
  }
  if (terms.is(command, "abducible", 1) && !terms.argument(command, 0).is_variable()) {
    declare_abducibles(loader, sentence, terms.argument(command, 0), Abducible::non_default);
    return true;
  }
  const bool imports = terms.is(command, "use_module", 1) || terms.is(command, "use_module", 2);
  const Term module = imports ? terms.argument(command, 0) : command;
  if (module != command && terms.is(module, "library", 1) &&
      use_library(loader, terms.argument(module, 0), sentence.location))
    return true;
  if (terms.is(command, "module", 2)) {
    for (const Term exported : members(terms, terms.argument(command, 1))) {
      if (terms.is(exported, "op", 3)) define_operators(loader.program, sentence, exported);
    }
    return false;
  }
  const auto parts = terms.operands(command, ",");
  if (std::all_of(parts.begin(), parts.end(),
                  [&](Term part) { return terms.is(part, "op", 3) && part.is_ground(); })) {
    for (const Term part : parts) define_operators(loader.program, sentence, part);
    return true;
  }
  const bool loads = terms.is(command, "include", 1) || terms.is(command, "consult", 1) ||
                     terms.is(command, "ensure_loaded", 1);
  if (!command.is_ground() || (!loads && !terms.as_list(command))) return false;
  for (const Term file : members(terms, loads ? terms.argument(command, 0) : command)) {
    if (!terms.is(file, "library", 1)) include_named(loader, sentence, file);
  }
  return true;
}

bool declare_foreign_abducibles(Loader& loader, const Sentence& sentence) {
  Program& program = loader.program;
  const Terms& terms = program.terms;
  if (terms.is(sentence.term, "abducible_predicate", 1)) {
    loader.abducible_names.push_back(sentence);
  } else if (terms.is(sentence.term, "abducible", 1) || terms.is(sentence.term, "abds", 1)) {
    declare_abducibles(loader, sentence, terms.argument(sentence.term, 0), Abducible::non_default);
  } else {
    return false;
  }
  keep_declaration(program, sentence);
  return true;
}

void declare_abducible_names(Loader& loader) {
  Program& program = loader.program;
  for (const Sentence& sentence : loader.abducible_names) {
    const Term name = program.terms.argument(sentence.term, 0);
    bool used = false;
    for (const PredicateId id : program.predicates.ids()) {
      if (program.terms.constant(program.terms.name(program.predicates[id].functor)) != name) continue;
      declare_abducible_predicate(loader, program.predicates[id].functor, sentence.location,
                                  Abducible::non_default);
      used = true;
    }
    if (!used) declare_abducibles(loader, sentence, name, Abducible::non_default);
  }
}

void drop_prolog_commands(Loader& loader) {
  Program& program = loader.program;
  if (program.declared().denials.empty()) return;
  const auto traits = analyze_predicates(program);
  const auto is_command = [&](ClauseId denial) {
    for (const Literal& literal : program.body(denial)) {
      if (literal.is_builtin()) continue;
      const std::string_view name = program.terms.text(program.terms.name(literal.atom));
      const Predicate& called = program.predicates[literal.predicate];
      if (called.clauses.empty() && !called.declared && is_prolog_declaration(name) &&
          literal.is_positive() && program.body(denial).data() == &literal) {
        if (name != "dynamic" || program.terms.arity(literal.atom) != 1) return true;
        for (const Term item : members(program.terms, program.terms.argument(literal.atom, 0))) {
          const Functor named = indicated(program.terms, item);
          if (named != none<Functor>) program.predicates.edit(program.predicate(named)).declared = true;
        }
        return true;
      }
      if (traits[literal.predicate].unsupported && name.starts_with("assert")) {
        loader.report(program.sources.error(literal.location,
                                            "commands are not run; write what it asserts as a clause"));
      }
      if (!traits[literal.predicate].reaches.has(Feature::output)) continue;
      loader.warn(literal.location,
                  "this leads to input or output, so it is a Prolog command and no denial; it is skipped");
      return true;
    }
    return false;
  };
  std::erase_if(program.declare().denials, [&](ClauseId denial) {
    if (!is_command(denial)) return false;
    program.clauses.edit(denial).length = 0;  // so that nothing in it gets a warning
    return true;
  });
}

}  // namespace abduce
