// Frameworks that are written as Prolog facts: apx, and the two spellings of ABA.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/program/names.hpp"
#include "parser/frameworks/frameworks.hpp"

namespace abduce {
namespace {

enum class Statement { argument, attack, assumption, contrary, rule, goal, goals };

struct Spelling {
  std::string_view name;
  uint32_t arity;
  Statement statement;
};

constexpr auto spellings = std::to_array<Spelling>({
    {"arg", 1, Statement::argument},
    {"att", 2, Statement::attack},
    {"asm", 1, Statement::assumption},
    {"myAsm", 1, Statement::assumption},
    {"contrary", 2, Statement::contrary},
    {"rule", 2, Statement::rule},
    {"myRule", 2, Statement::rule},
    {"goal", 1, Statement::goal},
    {"query", 1, Statement::goal},
    {"toBeProved", 1, Statement::goals},
});

std::optional<Statement> statement_of(const Terms& terms, Term fact) {
  for (const Spelling& one : spellings) {
    if (terms.is(fact, one.name, one.arity)) return one.statement;
  }
  return std::nullopt;
}

/// Preferences and constraints change the extensions, so a framework must not be read without them.
void refuse_extended_frameworks(const Program& program) {
  const Terms& terms = program.terms;
  const auto first_of = [&](std::string_view name, uint32_t arity) -> const Clause* {
    for (const Predicate& predicate : program.predicates) {
      if (!predicate.clauses.empty() && terms.is(program.clauses[predicate.clauses[0]].head, name, arity))
        return &program.clauses[predicate.clauses[0]];
    }
    return nullptr;
  };
  const auto refusal = [&](const Clause& clause, std::string_view what) {
    return program.sources.error(
        clause.location,
        fmt::format("{} are not supported; --format lp reads the file as a logic program", what));
  };
  const bool has_assumptions = first_of("contrary", 2) != nullptr &&
                               (first_of("myAsm", 1) != nullptr || first_of("asm", 1) != nullptr ||
                                first_of("assumption", 1) != nullptr);
  for (const char* name :
       {"myPrefLT", "myPrefLE", "prefLT", "prefLE", "strictly_less_preferred", "less_preferred"}) {
    const Clause* preference = first_of(name, 2);
    if (preference != nullptr && has_assumptions) throw refusal(*preference, "the preferences of ABA+");
  }
  const bool has_only_facts = program.literals.size() == 0;
  if (const Clause* constraint = first_of("constraint", 1);
      constraint != nullptr && has_only_facts && has_assumptions)
    throw refusal(*constraint, "the constraints of flexABle");
  const Clause* rule = first_of("rule", 3);
  for (const ClauseId id : rule == nullptr ? std::span<const ClauseId>()
                                           : program.predicates[program.predicate_of(rule->head)].clauses) {
    const Term head = program.clauses[id].head;
    if (terms.is(terms.argument(head, 1), "prefer", 2) && terms.as_list(terms.argument(head, 2))) {
      if (std::ranges::count(program.literals, program.predicate_of(head), &Literal::predicate) > 0)
        return;  // it has its own interpreter
      throw refusal(program.clauses[id], "the priorities of Gorgias");
    }
  }
}

/// Warns if a stray fact or two, such as a misspelt one, keeps the file from being a framework.
bool holds_only_a_framework(Loader& loader) {
  const Program& program = loader.program;
  bool abstract = false;
  bool structured = false;
  bool declares = false;
  std::vector<Location> strays;
  for (const Clause& clause : program.clauses) {
    const auto statement = statement_of(program.terms, clause.head);
    if (clause.length > 0 || strays.size() > 2) return false;
    if (!statement) strays.push_back(clause.location);
    if (statement) (*statement <= Statement::attack ? abstract : structured) = true;
    declares = declares || statement == Statement::argument || statement == Statement::assumption;
  }
  if (!declares || abstract == structured || !program.declared().abducible_instances.empty()) return false;
  if (!strays.empty())
    loader.warn(strays[0],
                "because of this fact, the file is read as a logic program and not as a framework");
  return strays.empty();
}

/// A capitalised word that is a whole argument or sentence is its name. Within a term it could be meant as a
/// variable, and stays one.
Term with_capital_names(Program& program, ClauseId fact, Term part) {
  Terms& terms = program.terms;
  const auto named = [&](Term word) {
    if (!word.is_variable()) return word;
    const Symbol name = program.variable_names(fact)[word.number()];
    if (terms.text(name) == "_") return word;
    terms.declare_constant(name);
    return terms.constant(name);
  };
  auto list = part.is_ground() ? std::nullopt : terms.as_list(part);
  if (!list) return named(part);
  for (Term& element : *list) element = named(element);
  return terms.list(*list);
}

void add_fact(Program& program, Aba& aba, ClauseId id) {
  Terms& terms = program.terms;
  const Clause& fact = program.clauses[id];
  const auto refuse = [&](std::string_view why) {
    return program.sources.error(fact.location,
                                 fmt::format("{}; --format lp reads the file as a logic program", why));
  };
  const Term first = with_capital_names(program, id, terms.argument(fact.head, 0));
  const Term last = with_capital_names(program, id, terms.arguments(fact.head).back());
  if (!first.is_ground() || !last.is_ground()) throw refuse("a framework's facts cannot hold variables");
  const Statement statement = statement_of(terms, fact.head).value_or(Statement::goal);
  const auto list = terms.as_list(last);
  if (!list && (statement == Statement::rule || statement == Statement::goals))
    throw refuse("expected a list such as [a,b]");
  switch (statement) {
    case Statement::argument: aba.abstract = true; [[fallthrough]];
    case Statement::assumption: aba.assumptions.push_back({first, fact.location}); break;
    case Statement::attack: aba.contraries.push_back({last, first, fact.location}); break;
    case Statement::contrary: aba.contraries.push_back({first, last, fact.location}); break;
    case Statement::rule: aba.add_rule(first, *list, fact.location); break;
    case Statement::goal:
      program.declare().stored_queries.push_back({.term = first, .location = fact.location});
      break;
    case Statement::goals: {
      Term all;
      for (const Term goal : *list) all = all ? terms.make(",", {all, goal}) : goal;
      if (all) program.declare().stored_queries.push_back({.term = all, .location = fact.location});
    }
  }
}

}  // namespace

void accept_framework(Loader& loader, Aba aba) {
  SentenceMap<bool> declared;
  std::erase_if(aba.assumptions,
                [&](const Aba::Assumption& one) { return std::exchange(declared[one.sentence], true); });
  const auto require = [&](Term name, Location location) {
    if (declared[name]) return;
    loader.report(loader.program.sources.error(
        location,
        fmt::format("`{}` is not declared as an {}", term_text(loader.program, name, {.length = 60}),
                    aba.abstract ? "argument" : "assumption")));
  };
  for (const Aba::Contrary& contrary : aba.contraries) {
    require(contrary.assumption, contrary.location);
    if (aba.abstract) require(contrary.sentence, contrary.location);
  }
  loader.document.aba = std::move(aba);
}

void recognise_framework_facts(Loader& loader) {
  Program& program = loader.program;
  refuse_extended_frameworks(program);
  if (!holds_only_a_framework(loader)) return;
  Aba aba;
  for (const ClauseId fact : program.clauses.ids()) {
    try {
      add_fact(program, aba, fact);
    } catch (const Error& error) {
      loader.report(error);
    }
  }
  loader.throw_errors();
  program.clauses.own().clear();
  for (Predicate& predicate : program.predicates.own()) predicate.clauses.clear();
  accept_framework(loader, std::move(aba));
}

}  // namespace abduce
