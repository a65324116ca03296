#include "procedures/reductions/argumentation.hpp"

#include <algorithm>

namespace abduce {

bool is_flat(const Aba& aba) {
  SentenceMap<bool> is_assumption;
  for (const Aba::Assumption& one : aba.assumptions) is_assumption[one.sentence] = true;
  return std::ranges::none_of(aba.rules, [&](const Aba::Rule& rule) { return is_assumption[rule.head]; });
}

void reduce_argumentation(Program& program, const Aba& aba, Budget& budget) {
  const PredicateId holds = program.sentences = program.add_hidden("holds", 1, Role::sentence);
  const PredicateId against = program.predicates.edit(holds).complement =
      program.add_hidden("against", 1, Role::complement);
  program.predicates.edit(holds).shown = program.predicates.edit(against).shown = Term::variable(0);
  program.conventions.has_only_arguments = aba.abstract;
  program.declare().shown.clear();
  struct Atoms {
    Term holds;
    Term against;  ///< only of an assumption
  };
  SentenceMap<Atoms> known;
  const auto atom = [&](PredicateId id, Term sentence) {
    return program.terms.make(program.predicates[id].functor, {&sentence, 1});
  };
  const auto atoms = [&](Term sentence) -> Atoms& {
    budget.poll();
    Atoms& its = known[sentence];
    if (!its.holds) its.holds = atom(holds, sentence);
    return its;
  };
  const auto literal = [&](Term sentence, Location location) {
    const Atoms& its = atoms(sentence);
    return its.against ? Literal{its.against, LiteralKind::negative, {}, false, against, location}
                       : Literal{its.holds, LiteralKind::positive, {}, false, holds, location};
  };
  const size_t short_clauses = aba.assumptions.size() + aba.contraries.size();
  program.clauses.own().reserve(short_clauses + aba.rules.size());
  program.literals.own().reserve(short_clauses + aba.premises.size());
  for (const auto& [sentence, location] : aba.assumptions) {
    Atoms& its = atoms(sentence);
    its.against = atom(against, sentence);
    program.add_clause(its.holds, {{literal(sentence, location)}}, {}, location);
  }
  for (const auto& [assumption, sentence, location] : aba.contraries) {
    const Term head = atoms(assumption).against;
    program.add_clause(head, {{literal(sentence, location)}}, {}, location);
  }
  std::vector<Literal> body;
  for (const Aba::Rule& rule : aba.rules) {
    body.clear();
    for (const Term sentence : aba.body(rule)) body.push_back(literal(sentence, rule.location));
    program.add_clause(atoms(rule.head).holds, body, {}, rule.location);
  }
}

}  // namespace abduce
