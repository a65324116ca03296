#include "procedures/solver/support.hpp"

namespace abduce {

std::vector<Atom> Support::hypotheses(std::span<const GroundLiteral> roots, bool defend) {
  visits_.resize(program_.atom_count());
  ++round_;
  std::vector<Atom> assumed;
  std::vector<Atom> queue;
  const auto is_explained = [&](Atom atom) { return visits_[atom].explained == round_; };
  const auto explain = [&](Atom atom) {
    if (std::exchange(visits_[atom].explained, round_) != round_) queue.push_back(atom);
  };
  const auto need = [&](GroundLiteral literal) {
    if (literal.negative() && std::exchange(visits_[literal.atom()].assumed, round_) != round_)
      assumed.push_back(literal.atom());
    if (!literal.negative() || defend) explain(literal.atom());
  };
  for (const GroundLiteral root : roots) need(root);
  for (size_t next = 0; next < queue.size(); ++next) {  // NOLINT(modernize-loop-convert): the queue grows
    const Atom atom = queue[next];
    if (program_.is_sum(atom)) {
      for (const GroundLiteral input : deciding_inputs(program_, model_, atom))
        model_.truth[atom] == Truth::yes ? need(input) : explain(input.atom());
    } else if (model_.truth[atom] == Truth::yes) {
      for (const GroundLiteral literal : program_.body(model_.reason[atom])) need(literal);
    } else if (model_.truth[atom] == Truth::no) {
      for (const RuleId rule : program_.rules(atom))
        explain(blocker(program_, model_, rule, is_explained).atom());
    }
  }
  return assumed;
}

std::vector<GroundLiteral> deciding_inputs(const GroundProgram& program, const Model& model, Atom sum) {
  std::vector<GroundLiteral> inputs;
  const Truth truth = model.truth[sum];
  int64_t missing = program.bound(sum);
  for (const RuleId rule : program.rules(sum)) {
    const auto body = program.body(rule);
    if (!body.empty() && (model.of(body[0]) != truth || (truth == Truth::yes && !body[0].negative() &&
                                                         model.reason[body[0].atom()] == none<RuleId>)))
      continue;
    if (!body.empty()) inputs.push_back(body[0]);
    if (truth == Truth::yes && (missing -= program.weight(rule)) <= 0) break;
  }
  return inputs;
}

Model model_of(const GroundProgram& program, const Occurrences& occurrences, const AtomSet& assumed) {
  Model model{.reason = derive(program, occurrences, assumed)};
  AtomSet unattacked(program.atom_count());
  for (const Atom atom : program.atoms()) unattacked[atom] = model.reason[atom] == none<RuleId>;
  const auto possible = derive(program, occurrences, unattacked);
  for (const Atom atom : program.atoms()) {
    model.truth.push_back(!unattacked[atom]                ? Truth::yes
                          : possible[atom] == none<RuleId> ? Truth::no
                                                           : Truth::undefined);
  }
  model.rank.resize(program.atom_count(), UINT32_MAX);
  return model;
}

}  // namespace abduce
