#include "parser/prolog/library.hpp"

#include <set>
#include <unordered_map>

#include "engine/base/strings.hpp"
#include "engine/program/clause_builder.hpp"
#include "engine/program/names.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce::prolog {
namespace {

bool is_builtin_that(bool Builtin::*column, const Terms& terms, Term goal) {
  const Builtin* row = find_builtin(terms, goal);
  return row != nullptr && row->*column;
}

/// A guard refuses what would otherwise have a meaning, such as `between(1,N+1,X)`. Only Prolog's files ask
/// for that. The guards stand first in their body, and each has a clause that reports the same type.
void drop_type_guards(Terms& terms, std::vector<Sentence>& clauses) {
  const auto check_in = [&](const Sentence& clause, Term goal) {
    return std::pair(terms.functor(terms.argument(clause.term, 0)), terms.argument(goal, 0));
  };
  std::set<std::pair<Functor, Term>> dropped;
  for (Sentence& clause : clauses) {
    for (Term body = terms.argument(clause.term, 1);;) {
      const bool has_more = terms.is(body, ",", 2);
      const Term first = has_more ? terms.argument(body, 0) : body;
      if (!is_builtin_that(&Builtin::guards_type, terms, first)) break;
      dropped.insert(check_in(clause, first));
      body = has_more ? terms.argument(body, 1) : terms.constant("true");
      clause.term = terms.make(":-", {terms.argument(clause.term, 0), body});
    }
  }
  std::erase_if(clauses, [&](const Sentence& clause) {
    const Term body = terms.argument(clause.term, 1);
    return is_builtin_that(&Builtin::reports_misuse, terms, body) && dropped.contains(check_in(clause, body));
  });
}

/// Each as `Head :- Body`.
std::vector<Sentence> read_entry(Program& program, const Operators& operators, const LibraryEntry& entry) {
  Budget unlimited({0, 0, 0, 0});
  TermReader reader(program, program.sources.add("library", std::string(entry.clauses)), Dialect::library,
                    unlimited);
  std::vector<Sentence> clauses;
  while (reader.token().kind != Token::end_of_text) {
    Sentence& clause = clauses.emplace_back(reader.read(operators));
    if (!program.terms.is(clause.term, ":-", 2))
      clause.term = program.terms.make(":-", {clause.term, program.terms.constant("true")});
  }
  if (!program.conventions.checks_types) drop_type_guards(program.terms, clauses);
  return clauses;
}

Operators library_operators(Program& program) {
  Operators standard = Operators::standard(program.terms);
  if (program.conventions.has(Vocabulary::finite_domains)) standard.define_clpfd(program.terms);
  return standard;
}

bool is_undefined(const Predicate& predicate) { return predicate.clauses.empty() && !predicate.declared; }

void add_clauses(Program& program, PredicateId id, const std::vector<Sentence>& entry) {
  const Terms& terms = program.terms;
  for (const Sentence& clause : entry) {
    const Term head = terms.argument(clause.term, 0);
    const Term body = terms.argument(clause.term, 1);
    const bool only_checks = is_builtin_that(&Builtin::reports_misuse, terms, body);
    if (terms.functor(head) == program.predicates[id].functor &&
        (program.conventions.checks_types || !only_checks))
      ClauseBuilder(program, clause).add_rule(head, terms.is(body, "true", 0) ? Term() : body);
  }
  program.predicates.edit(id).role = Role::library;
}

}  // namespace

const LibraryEntry* library_entry(const Terms& terms, Functor functor) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, const LibraryEntry*> all;
    for (const LibraryEntry& entry : library_entries()) {
      for (const std::string_view name : words_of(entry.names)) all[name] = &entry;
    }
    return all;
  }();
  const bool is_helper = terms.kind(terms.name(functor)) == SymbolKind::hidden;
  if (terms.text(terms.name(functor)).starts_with('$')) return nullptr;
  const auto found = by_name.find((is_helper ? "$" : "") + functor_text(terms, functor));
  return found == by_name.end() ? nullptr : found->second;
}

const PrologLibrary& library_of(Program& program) {
  if (program.prolog_library) return *program.prolog_library;
  const Operators operators = library_operators(program);
  PrologLibrary all;
  for (const LibraryEntry& entry : library_entries()) {
    if (!entry.is_available(program.conventions)) continue;
    for (Sentence& clause : read_entry(program, operators, entry))
      all[program.terms.functor(program.terms.argument(clause.term, 0))].push_back(std::move(clause));
  }
  return *(program.prolog_library = std::make_shared<const PrologLibrary>(std::move(all)));
}

void add_called_library(Program& program) {
  std::optional<Operators> operators;
  std::unordered_map<const LibraryEntry*, std::vector<Sentence>> read;
  for (uint32_t number = program.predicates.size() - program.predicates.own().size();
       number < program.predicates.size(); ++number) {
    const PredicateId id{number};
    if (!is_undefined(program.predicates[id]) || program.terms.arity(program.predicates[id].functor) == 0)
      continue;
    const LibraryEntry* entry = library_entry(program.terms, program.predicates[id].functor);
    if (entry == nullptr || !entry->has_plain_clauses() || !entry->is_available(program.conventions))
      continue;
    if (!operators) operators = library_operators(program);
    if (!read.contains(entry)) read[entry] = read_entry(program, *operators, *entry);
    add_clauses(program, id, read[entry]);
    program.predicates.edit(id).counts =
        entry->counting.find(' ' + predicate_text(program, id) + ' ') != std::string_view::npos;
  }
}

void add_library(Program& program) {
  for (const LibraryEntry& entry : library_entries()) {
    if (!entry.is_always_added() || !entry.is_available(program.conventions)) continue;
    for (const std::string_view name : words_of(entry.names)) {
      if (!name.starts_with('$'))
        program.predicate(program.terms.functor(name.substr(0, name.size() - 2), name.back() - '0'));
    }
  }
  add_called_library(program);
}

}  // namespace abduce::prolog
