#include "engine/resolution/constants.hpp"

namespace abduce {

Constants::Constants(const Program& program) {
  for (const PredicateId id : program.predicates.ids()) add_predicate(program, id);
  for (const GeneralRule& rule : program.declared().general_rules) {
    for (const Literal& literal : rule.head) add_arguments(program.terms, literal.atom, false);
  }
  for (const Term declared : program.declared().constants) add(declared);
}

void Constants::add_predicate(const Program& program, PredicateId id) {
  if (program.predicates[id].role == Role::library) return;
  for (const ClauseId clause : program.predicates[id].clauses) {
    add_arguments(program.terms, program.clauses[clause].head, false);
    for (const Literal& literal : program.body(clause))
      add_arguments(
          program.terms,
          literal.kind == LiteralKind::evaluate ? program.terms.argument(literal.atom, 0) : literal.atom,
          literal.is_arithmetic());
  }
}

void Constants::add_arguments(const Terms& terms, Term atom, bool arithmetic) {
  std::vector<Term> rest(terms.arguments(atom).rbegin(), terms.arguments(atom).rend());
  while (!rest.empty()) {
    const Term term = rest.back();
    rest.pop_back();
    if (terms.is_compound(term)) {
      if (arithmetic) rest.insert(rest.end(), terms.arguments(term).rbegin(), terms.arguments(term).rend());
      if (!arithmetic && !compound_) compound_ = term;
    } else if (term.is_ground()) {
      add(term);
    }
  }
}

void Constants::add(Term constant) {
  if ((known_ == nullptr || !known_->contains(constant)) && seen_.insert(constant.bits()).second)
    list_.push_back(constant);
}

}  // namespace abduce
