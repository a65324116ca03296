#include "procedures/reductions/argumentation.hpp"

#include <algorithm>

#include <unordered_set>

#include "engine/terms/term_map.hpp"

namespace abduce {

bool is_flat(const Aba& aba) {
  std::unordered_set<uint32_t> assumptions;
  for (const Aba::Assumption& one : aba.assumptions) assumptions.insert(one.sentence.bits());
  return std::none_of(aba.rules.begin(), aba.rules.end(),
                      [&](const Aba::Rule& rule) { return assumptions.contains(rule.head.bits()); });
}

void reduce_argumentation(Program& program, const Aba& aba, Budget& budget) {
  const PredicateId holds = program.sentences = program.add_hidden("holds", 1, Role::sentence);
  const PredicateId against = program.predicates.edit(holds).complement =
      program.add_hidden("against", 1, Role::complement);
  program.predicates.edit(holds).shown = program.predicates.edit(against).shown = Term::variable(0);
  program.declare().shown.clear();
  const auto atom = [&](PredicateId id, Term sentence) {
    budget.poll();
    return program.terms.make(program.predicates[id].functor, {&sentence, 1});
  };
  size_t literals = aba.assumptions.size() + aba.contraries.size();
  program.clauses.own().reserve(literals + aba.rules.size());
  for (const Aba::Rule& rule : aba.rules) literals += rule.body.size();
  program.literals.own().reserve(literals);
  TermMap<bool> is_assumption;  // by holds(a)
  for (const auto& [sentence, location] : aba.assumptions) {
    is_assumption[atom(holds, sentence)] = true;
    const Term hidden = atom(against, sentence);
    program.add_clause(atom(holds, sentence),
                       {{Literal{hidden, LiteralKind::negative, false, against, location}}}, {}, location);
  }
  const auto literal = [&](Term sentence, Location location) {
    const Term plain = atom(holds, sentence);
    return is_assumption.get(plain)
               ? Literal{atom(against, sentence), LiteralKind::negative, false, against, location}
               : Literal{plain, LiteralKind::positive, false, holds, location};
  };
  for (const auto& [assumption, sentence, location] : aba.contraries) {
    program.add_clause(atom(against, assumption), {{literal(sentence, location)}}, {}, location);
  }
  std::vector<Literal> body;
  for (const Aba::Rule& rule : aba.rules) {
    body.clear();
    for (const Term sentence : rule.body) body.push_back(literal(sentence, rule.location));
    program.add_clause(atom(holds, rule.head), body, {}, rule.location);
  }
}

}  // namespace abduce
