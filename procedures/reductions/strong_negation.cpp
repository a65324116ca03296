#include "procedures/reductions/strong_negation.hpp"

namespace abduce {

std::vector<ClauseId> contradiction_denials(Program& program, Signs signs) {
  Terms& terms = program.terms;
  const auto is_derivable = [&](Functor functor) {
    const PredicateId id = program.find(functor);
    return id != none<PredicateId> &&
           (!program.predicates[id].clauses.empty() || program.predicates[id].abducible != Abducible::no);
  };
  std::vector<ClauseId> denials;
  for (const PredicateId id : program.predicates.ids()) {
    const Functor negated = program.predicates[id].functor;
    if (terms.kind(terms.name(negated)) != SymbolKind::negated) continue;
    const Functor plain = terms.functor(terms.text(terms.name(negated)), terms.arity(negated));
    if (signs == Signs::derivable && !(is_derivable(negated) && is_derivable(plain))) continue;
    const std::vector body{program.literal(LiteralKind::positive, terms.most_general(negated)),
                           program.literal(LiteralKind::positive, terms.most_general(plain))};
    denials.push_back(program.store_clause(program.violation(), body, program.fresh_names(terms.arity(plain)),
                                           none<Location>));
  }
  return denials;
}

}  // namespace abduce
