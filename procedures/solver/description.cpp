#include "procedures/solver/description.hpp"

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

std::vector<std::string> sorted_texts(Program& program, std::vector<Term> atoms, LiteralKind kind) {
  const Terms& terms = program.terms;
  const auto name = [&](Term atom) {
    const Term shown = program.predicates[program.predicate_of(atom)].shown;
    return terms.text(terms.name(shown && shown.is_structure() ? shown : atom));
  };
  std::sort(atoms.begin(), atoms.end(), [&](Term a, Term b) {
    return terms.functor(a) == terms.functor(b) || name(a) == name(b) ? terms.before(a, b)
                                                                      : name(a) < name(b);
  });
  std::vector<Term> by_id = atoms;
  std::sort(by_id.begin(), by_id.end());
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Term atom : atoms) {
    const bool is_repeated =
        program.role_of(atom) == Role::display && std::ranges::binary_search(by_id, terms.argument(atom, 0));
    if (!is_repeated) texts.push_back(literal_text(program, kind, atom));
  }
  return texts;
}

}  // namespace

GroundExtensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                                const Options& options) {
  const GroundProgram& ground = grounding.program();
  GroundExtensions::Task task{.semantics = semantics,
                              .assumable = AtomSet(ground.atom_count()),
                              .violation = grounding.violation(),
                              .threads = options.threads};
  if (program.has_aggregates) task.hidden.resize(ground.atom_count());
  for (const Atom atom : ground.atoms()) {
    const Role role = program.role_of(ground.term(atom));
    task.assumable[atom] = role != Role::choice && role != Role::query && role != Role::sentence &&
                           role != Role::display && grounding.grounder().is_grounded(atom);
    if (is_of_aggregate(role)) task.hidden[atom] = true;
  }
  for (const Cost& cost : options.ignores_costs ? std::span<const Cost>() : program.declared().costs) {
    task.costs.push_back({grounding.grounder().find(cost.atom), cost.weight, cost.priority});
    task.whole = true;
  }
  return task;
}

bool is_listed_hypothesis(const Program& program, const Grounding& grounding, Atom atom) {
  if (!grounding.grounder().is_grounded(atom)) return false;
  const PredicateId id = program.predicate_of(grounding.program().term(atom));
  const Predicate& predicate = program.predicates[id];
  const bool shows_all = program.declared().shown.empty();
  if (predicate.role == Role::user) return is_shown(program, id);
  if (predicate.role == Role::complement)
    return shows_all || is_shown(program, program.predicate_of(predicate.shown));
  return (predicate.role == Role::negated || predicate.role == Role::assumed) && shows_all &&
         !program.is_of_query(id);
}

GroundExtensions::Task whole_task_for(const Program& program, const Grounding& grounding,
                                      const Options& options) {
  const Semantics semantics = options.semantics.value_or(Semantics::preferred);
  GroundExtensions::Task task = task_for(program, grounding, semantics, options);
  task.whole = true;
  task.from_well_founded = extends_well_founded(semantics);
  return task;
}

Extension describe(Program& program, const Grounding& grounding, const GroundExtensions& search) {
  const GroundProgram& ground = grounding.program();
  std::vector<Term> derived;
  std::vector<Term> undefined;
  std::vector<Term> assumed;
  for (const Atom atom : ground.atoms()) {
    if (!grounding.grounder().is_grounded(atom)) continue;
    const Term term = ground.term(atom);
    const PredicateId id = program.predicate_of(term);
    const Predicate& predicate = program.predicates[id];
    const Truth truth = search.model().truth[atom];
    if (is_listed_hypothesis(program, grounding, atom) && search.is_assumed(atom) &&
        (truth != Truth::yes || predicate.role != Role::user)) {
      assumed.push_back(term);
    } else if (is_shown(program, id) && (truth != Truth::no || predicate.role == Role::user)) {
      (truth == Truth::yes ? derived : undefined).push_back(term);
    }
  }
  return {sorted_texts(program, derived, LiteralKind::positive),
          sorted_texts(program, undefined, LiteralKind::positive),
          sorted_texts(program, assumed, LiteralKind::negative), !grounding.skipped().empty(),
          search.least_cost()};
}

}  // namespace abduce
