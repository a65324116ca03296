#include "procedures/explain/probe.hpp"

#include <algorithm>

#include "engine/ground/grounder.hpp"
#include "procedures/constructive/deepening.hpp"
#include "procedures/solver/prover.hpp"

namespace abduce {
namespace {

/// A small query may have no end where the larger one has.
constexpr uint64_t steps_of_a_probe = 300'000;
constexpr uint64_t steps_of_a_further_solution = 20'000;
/// Answers may differ only in what they abduce, and there may be no end to those.
constexpr size_t most_repeated_solutions = 3;

Stopped too_long() { return {Reason::step_limit, "a part of the explanation takes too long to work out"}; }

}  // namespace

Inquiry Prober::inquiry_for(const Conjunction& goal) const {
  Program& program = outer_.program();
  Conjunction asked = goal;
  if (means_ == Means::grounder) std::erase_if(asked.literals, std::mem_fn(&Literal::is_negative));
  const bool is_hypothetical = std::ranges::any_of(asked.literals, [&](const Literal& one) {
    return one.is_negative() ||
           (one.is_positive() && (index(one.predicate) >= outer_.context.traits.size() ||
                                  outer_.context.traits[one.predicate].reaches.has(Feature::hypothesis)));
  });
  if (is_hypothetical) asked.literals.insert(asked.literals.begin(), given.begin(), given.end());
  const Query query = add_query(program, asked);
  Options options = outer_.options;
  options.minimal = options.ranked = options.witness = false;
  options.mode = Mode::credulous;
  options.ignores_costs = true;
  return {Context(program, outer_.context.shared), query, options};
}

void Prober::ask_grounder(Inquiry& inner, const std::function<bool(const Proof&)>& take) {
  Grounder grounder(inner.context, budget_, Grounder::Mode::folded);
  const Term head = inner.head();
  const Atom atom = head.is_ground() ? grounder.demand(head) : none<Atom>;
  const Grounder::TableId table =
      head.is_ground() ? Grounder::own_call
                       : grounder.demand_all(inner.program().most_general(inner.query.predicate));
  if (!grounder.run(steps_of_a_probe)) throw too_long();
  if (head.is_ground() && grounder.program().rules(atom) != nullptr) take({head});
  for (size_t i = 0;
       !head.is_ground() && i < grounder.answers(table).size() && take({grounder.answers(table)[i]});)
    ++i;
}

void Prober::ask_solver(Inquiry& inner, const std::function<bool(const Proof&)>& take) {
  const auto prover = solver_method.start(inner, budget_);
  Outcome ignored;
  while (prover->run(UINT64_MAX, ignored) == Prover::Status::answer && take(prover->proof())) continue;
}

void Prober::ask_derivation(Inquiry& inner, const std::function<bool(const Proof&)>& take) {
  using constructive::Deepening;
  const bool is_well_founded = inner.semantics() == Semantics::well_founded;
  Deepening search(
      inner.context,
      {.query = inner.query,
       .defence = is_well_founded ? constructive::Defence::well_founded : constructive::Defence::admissible,
       .with_denials = heeds_denials,
       .must_be_stable = heeds_denials && inner.semantics() == Semantics::stable &&
                         inner.context.shared.may_lack_stable_extension},
      budget_);
  Deepening::Status status = search.run(steps_of_a_probe + 100 * given.size());
  if (status == Deepening::Status::paused) throw too_long();
  while (status == Deepening::Status::answer && take(search.explanation().proof)) {
    status = Deepening::Status::paused;
    try_optional([&] { status = search.run(steps_of_a_further_solution); });
  }
  has_given_up_ = status == Deepening::Status::paused;
}

std::vector<Solution> Prober::solutions(const Conjunction& goal, size_t most) {
  ++count_;
  Inquiry inner = inquiry_for(goal);
  const Terms& terms = inner.program().terms;
  const auto values_in = [&](Term instance) {
    std::vector<Term> values(goal.names.size());
    for (uint32_t i = 0; i < terms.arity(instance); ++i)
      values[terms.argument(inner.head(), i).number()] = terms.argument(instance, i);
    return values;
  };
  std::vector<Solution> found;
  size_t repeated = 0;
  const auto take = [&](const Proof& proof) {
    const Proof::Example example = proof.example.value_or(Proof::Example{proof.instance, proof.hypotheses});
    Solution one{values_in(proof.instance), values_in(example.instance), example.hypotheses, example.uses};
    if (std::ranges::count(found, one.example, &Solution::example) > 0)
      return ++repeated < most_repeated_solutions;
    found.push_back(std::move(one));
    return found.size() < most;
  };
  switch (means_) {
    case Means::grounder: ask_grounder(inner, take); break;
    case Means::solver: ask_solver(inner, take); break;
    case Means::derivation: ask_derivation(inner, take); break;
  }
  return found;
}

std::optional<Solution> Prober::solve(const Conjunction& goal) {
  std::vector<Solution> found = solutions(goal, 1);
  return found.empty() ? std::nullopt : std::optional(std::move(found[0]));
}

Solution Prober::find_obstacle(Instance& instance) {
  Solution start;
  for (size_t failing = instance.body.literals.size(); instance.obstacle + 1 < failing;) {
    const size_t middle = (instance.obstacle + failing) / 2;
    std::optional<Solution> found = solve(instance.body.first(middle));
    (found ? instance.obstacle : failing) = middle;
    if (found) start = std::move(*found);
  }
  return start;
}

}  // namespace abduce
