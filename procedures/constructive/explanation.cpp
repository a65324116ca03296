#include "procedures/constructive/explanation.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "procedures/core/checker.hpp"

namespace abduce::constructive {
namespace {

/// The atoms with the bindings applied, each once.
std::vector<Term> resolved_once(const AtomIndex& atoms, Substitution& substitution) {
  Substitution::Memo memo;
  std::set<Term> seen;
  std::vector<Term> resolved;
  for (const Term atom : atoms) {
    if (const Term now = substitution.resolve(atom, &memo); seen.insert(now).second) resolved.push_back(now);
  }
  return resolved;
}

/// Gives each variable that is still unbound a name that nothing else has, those of `first` first.
void name_variables(Term first, Substitution& substitution, Context& context) {
  Terms& terms = context.program.terms;
  uint32_t count = 0;
  const auto name = [&](Term variable) {
    Symbol symbol = none<Symbol>;
    while (symbol == none<Symbol> || context.universe.is_used(symbol))
      symbol = terms.symbol("new" + std::to_string(++count));
    substitution.unify(variable, terms.constant(symbol));
  };
  std::ranges::for_each(substitution.variables(first, Quantifier::existential), name);
}

/// Binds each variable to a value that the store allows: a number near zero, or a new name. The derivation is
/// then checked on these values.
Proof::Example example_of(Machine& machine, Context& context, Term head, Budget& budget) {
  Terms& terms = context.program.terms;
  Substitution& substitution = machine.substitution();
  const Trial trial(machine.trail());
  machine.store().bind_numbers();
  std::vector<Term> open{head};
  open.insert(open.end(), machine.hypotheses().begin(), machine.hypotheses().end());
  for (const ClauseUse& use : machine.uses()) open.insert(open.end(), use.values.begin(), use.values.end());
  // One more individual stands for those that nothing mentions.
  open.push_back(substitution.fresh(Quantifier::existential));
  std::erase_if(open, [](Term one) { return one.is_ground(); });
  open.push_back(machine.store().differences());
  name_variables(terms.make(terms.functor("open", open.size()), open), substitution, context);

  Substitution::Memo memo;
  Proof::Example example{substitution.resolve(head, &memo),
                         resolved_once(machine.hypotheses(), substitution)};
  std::vector<ClauseUse> uses(machine.uses().begin(), machine.uses().end());
  std::set<Term> individuals;
  const auto note = [&](Term value) {
    if (value.is_ground() && !terms.is_compound(value) && !example.hypotheses.empty() &&
        individuals.insert(value).second)
      example.individuals.push_back(value);
  };
  for (ClauseUse& use : uses) {
    for (Term& value : use.values) {
      if (value) note(value = substitution.resolve(value, &memo));
    }
  }
  for (const Term variable : substitution.bound()) note(substitution.follow(variable));
  if (const std::string objection = objection_to(uses, example.hypotheses, context, budget);
      !objection.empty())
    throw failed_check("constructive", objection);
  example.uses = std::make_shared<const std::vector<ClauseUse>>(std::move(uses));
  return example;
}

/// The abducibles and the constraints of an explanation, as literals of the machine, and then its instance.
std::pair<Items, Term> import_into(Machine& machine, Program& program, const Explanation& explanation,
                                   Quantifier kind) {
  Literals& literals = machine.literals();
  Values values;
  for (uint32_t number = 0; number < explanation.proof.first_local; ++number)
    literals.adopt(Term::variable(number), kind, values);
  const auto adopt = [&](Term term) { return literals.adopt(term, Quantifier::local, values); };
  Items items;
  for (const Term atom : explanation.proof.hypotheses) {
    if (!is_abduction(program, atom)) continue;
    items.push_back(literals.of(LiteralKind::negative, adopt(atom)));
    items.back().form = Item::Form::abducible;
  }
  for (const Term written : explanation.proof.constraints)
    items.push_back(literals.constraint(adopt(written)));
  return {items, adopt(explanation.proof.instance)};
}

/// Its abduced atoms in order, if it has no variables that matter to what it covers.
std::optional<std::vector<Term>> ground_atoms(const Program& program, const Proof& proof) {
  std::vector<Term> atoms;
  std::ranges::copy_if(proof.hypotheses, std::back_inserter(atoms),
                       [&](Term atom) { return is_abduction(program, atom); });
  if (!proof.instance.is_ground() || !std::ranges::all_of(atoms, &Term::is_ground)) return std::nullopt;
  std::ranges::sort(atoms);
  return atoms;
}

}  // namespace

Explanation explanation_from(const Program& program, Proof proof) {
  Explanation made{.ground_atoms = ground_atoms(program, proof)};
  made.proof = std::move(proof);
  return made;
}

std::vector<Explanation> explanations_of(Machine& machine, Context& context, Term head, Budget& budget) {
  Terms& terms = context.program.terms;
  Substitution& substitution = machine.substitution();
  std::vector<Explanation> found;
  const auto add_case = [&](const std::vector<Term>& constraints) {
    std::vector<Term> parts = resolved_once(machine.hypotheses(), substitution);
    parts.insert(parts.begin(), substitution.resolve(head));
    const auto hypotheses = static_cast<ptrdiff_t>(parts.size());
    parts.insert(parts.end(), constraints.begin(), constraints.end());
    std::unordered_map<uint32_t, Term> numbers;
    uint32_t first_local = 0;
    for (const Quantifier kind : {Quantifier::existential, Quantifier::local}) {
      first_local = numbers.size();
      for (const Term variable : substitution.variables(terms.list(parts), kind))
        numbers.emplace(variable.number(), Term::variable(numbers.size()));
    }
    for (Term& part : parts)
      part = terms.substitute(part, [&](uint32_t number) { return numbers.at(number); });
    Explanation& one = found.emplace_back(
        explanation_from(context.program, {.instance = parts[0],
                                           .hypotheses = {parts.begin() + 1, parts.begin() + hypotheses},
                                           .constraints = {parts.begin() + hypotheses, parts.end()},
                                           .first_local = first_local,
                                           .example = example_of(machine, context, head, budget)}));
    one.choices = machine.choices();
    one.unlisted = machine.unlisted();
  };
  // The other hypotheses only need some values for their own variables.
  std::vector<Term> shown{head};
  std::ranges::copy_if(machine.hypotheses(), std::back_inserter(shown),
                       [&](Term atom) { return context.program.role_of(atom) == Role::complement; });
  machine.store().for_cases(terms.list(shown), add_case);
  return found;
}

void deny_explanation(Machine& machine, Program& program, Term head, const Explanation& explanation) {
  auto [attack, instance] = import_into(machine, program, explanation, Quantifier::universal);
  attack.push_back(machine.literals().equation(head, instance));
  machine.refute(std::move(attack), "An earlier answer must not apply.");
}

bool is_covered(Context& context, const Explanation& explanation, std::vector<const Explanation*> others,
                Budget& budget) {
  Program& program = context.program;
  bool has_superset = false;
  std::erase_if(others, [&](const Explanation* other) {
    budget.poll();
    const Term instance = other->proof.instance;
    if (instance.is_ground() && explanation.proof.instance.is_ground() &&
        instance != explanation.proof.instance)
      return true;
    if (!other->ground_atoms || !explanation.ground_atoms) return false;
    has_superset = has_superset || std::ranges::includes(*explanation.ground_atoms, *other->ground_atoms);
    return true;
  });
  if (has_superset || others.empty()) return has_superset;
  Machine machine(context, budget, {}, Defence::admissible);
  auto [items, instance] = import_into(machine, program, explanation, Quantifier::existential);
  std::erase_if(items, [&](const Item& one) {
    if (one.form == Item::Form::abducible) machine.take_as_abduced(one.atom);
    return one.form == Item::Form::abducible;
  });
  for (const Explanation* other : others) deny_explanation(machine, program, instance, *other);
  machine.prove(std::move(items));
  return machine.run(UINT64_MAX) == Machine::Status::exhausted && !machine.shortfall().floundering;
}

}  // namespace abduce::constructive
