#include "procedures/constructive/explanation.hpp"

#include <map>

namespace abduce::constructive {
namespace {

/// Binds each variable to a value that the store allows: an integer near zero, or a name that nothing else
/// has.
Proof::Example example_of(Constraining& shared, Universe& universe, const Store& store, Term head,
                          const std::vector<Term>& hypotheses) {
  Terms& terms = shared.terms;
  Substitution& substitution = shared.substitution;
  const Substitution::Mark mark = substitution.mark();
  // One more individual stands for those of the variables that nothing else mentions.
  std::vector<Term> open = store.differing();
  open.push_back(substitution.fresh(Quantifier::existential));
  open.insert(open.begin(), terms.list({&head, 1}, terms.list(hypotheses)));
  store.bind_integers();
  uint32_t count = 0;
  for (const Term variable :
       substitution.variables(substitution.resolve(terms.list(open)), Quantifier::existential)) {
    Symbol name = none<Symbol>;
    while (name == none<Symbol> || universe.is_used(name))
      name = terms.symbol("new" + std::to_string(++count));
    substitution.unify(variable, terms.constant(name));
  }
  Proof::Example example{substitution.resolve(head)};
  for (const Term variable : substitution.bound()) {
    if (const Term value = substitution.resolve(variable); value.is_ground() && !terms.is_compound(value))
      example.individuals.push_back(value);
  }
  for (const Term atom : hypotheses) {
    if (const Term ground = substitution.resolve(atom); std::ranges::count(example.hypotheses, ground) == 0)
      example.hypotheses.push_back(ground);
  }
  substitution.undo(mark);
  return example;
}

/// The abducibles and the constraints of an explanation, as literals of the machine, and then its instance.
std::pair<std::vector<Item>, Term> import_into(Machine& machine, Program& program,
                                               const Explanation& explanation, Quantifier kind) {
  Terms& terms = program.terms;
  std::vector<Term> renaming;
  for (uint32_t number = 0; number < explanation.proof.first_local; ++number)
    machine.adopt(Term::variable(number), kind, renaming);
  const auto adopt = [&](Term term) { return machine.adopt(term, Quantifier::local, renaming); };
  std::vector<Item> items;
  for (const Term atom : explanation.proof.hypotheses) {
    if (!is_abduction(program, atom)) continue;
    items.push_back(machine.item_for(LiteralKind::negative, adopt(atom)));
    items.back().form = Item::Form::abducible;
  }
  for (const Term written : explanation.proof.constraints) {
    const Term one = adopt(written);
    const Term first = terms.argument(one, 0);
    if (terms.is(one, "integer", 1)) {
      items.push_back(machine.item_for(LiteralKind::compare, terms.make("=:=", {first, first})));
    } else if (terms.is(one, "not", 1)) {
      items.push_back(machine.item_for(LiteralKind::succeed, first));
      items.back().form = Item::Form::no_integer;
    } else {
      items.push_back(machine.item_for(builtin_literal(*find_builtin(terms, one), one)));
    }
  }
  return {items, adopt(explanation.proof.instance)};
}

}  // namespace

std::vector<Explanation> explanations_of(Machine& machine, Context& context, Term head) {
  Terms& terms = context.program.terms;
  Constraining& shared = machine.constraining();
  std::vector<Explanation> found;
  const auto add_case = [&](const Store& store, const std::vector<Term>& constraints) {
    std::vector<Term> parts{shared.substitution.resolve(head)};
    for (const Term atom : machine.hypotheses()) {
      if (const Term now = shared.substitution.resolve(atom);
          std::ranges::count(parts.begin() + 1, parts.end(), now) == 0)
        parts.push_back(now);
    }
    const auto hypotheses = static_cast<ptrdiff_t>(parts.size());
    parts.insert(parts.end(), constraints.begin(), constraints.end());
    Explanation& one = found.emplace_back(Explanation{.choices = machine.choices()});
    std::map<uint32_t, Term> numbers;
    uint32_t first_local = 0;
    for (const Quantifier kind : {Quantifier::existential, Quantifier::local}) {
      first_local = numbers.size();
      for (const Term variable : shared.substitution.variables(terms.list(parts), kind))
        numbers.emplace(variable.number(), Term::variable(numbers.size()));
    }
    for (Term& part : parts)
      part = terms.substitute(part, [&](uint32_t number) { return numbers.at(number); });
    one.proof = {.instance = parts[0],
                 .hypotheses = {parts.begin() + 1, parts.begin() + hypotheses},
                 .constraints = {parts.begin() + hypotheses, parts.end()},
                 .first_local = first_local,
                 .example = example_of(shared, context.universe, store, head, machine.hypotheses())};
  };
  machine.store().for_cases(terms.list({&head, 1}, terms.list(machine.hypotheses())), add_case);
  return found;
}

void deny_explanation(Machine& machine, Program& program, Term head, const Explanation& explanation) {
  auto [attack, instance] = import_into(machine, program, explanation, Quantifier::universal);
  attack.push_back(machine.item_for(LiteralKind::unify, program.terms.make("=", {head, instance})));
  machine.refute(std::move(attack));
}

bool is_covered(Context& context, const Explanation& explanation,
                const std::vector<const Explanation*>& others, Budget& budget) {
  Program& program = context.program;
  const auto is_apart = [&](const Explanation* other) {
    budget.poll();
    return other->proof.instance.is_ground() && explanation.proof.instance.is_ground() &&
           other->proof.instance != explanation.proof.instance;
  };
  if (std::ranges::all_of(others, is_apart)) return false;
  Machine machine(context, budget, {}, Defence::admissible);
  auto [items, instance] = import_into(machine, program, explanation, Quantifier::existential);
  std::erase_if(items, [&](const Item& one) {
    if (one.form == Item::Form::abducible) machine.take_as_abduced(one.atom);
    return one.form == Item::Form::abducible;
  });
  for (const Explanation* other : others) {
    if (!is_apart(other)) deny_explanation(machine, program, instance, *other);
  }
  machine.prove(std::move(items));
  return machine.run(UINT64_MAX) == Machine::Status::exhausted && !machine.shortfall().floundering;
}

}  // namespace abduce::constructive
