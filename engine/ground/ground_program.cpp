#include "engine/ground/ground_program.hpp"

#include <numeric>

namespace abduce {

Occurrences::Occurrences(const GroundProgram& program)
    : starts_(2 * size_t{program.atom_count()} + 1), rules_(program.literal_count()) {
  for (const RuleId rule : program.rules()) {
    for (const GroundLiteral literal : program.body(rule)) ++starts_[literal.code()];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (uint32_t number = program.rule_count(); number-- > 0;) {
    for (const GroundLiteral literal : program.body(RuleId{number}))
      rules_[--starts_[literal.code()]] = RuleId{number};
  }
}

bool has_positive_loop(const GroundProgram& program, const Occurrences& occurrences) {
  IdVector<Atom, uint32_t> below(program.atom_count());
  for (const Atom atom : program.atoms()) {
    for (const RuleId rule : occurrences.positive(atom)) ++below[program.head(rule)];
  }
  std::vector<Atom> free;
  for (const Atom atom : program.atoms()) {
    if (below[atom] == 0) free.push_back(atom);
  }
  for (size_t next = 0; next < free.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const RuleId rule : occurrences.positive(free[next])) {
      if (--below[program.head(rule)] == 0) free.push_back(program.head(rule));
    }
  }
  return free.size() < program.atom_count();
}

IdVector<Atom, RuleId> derive(const GroundProgram& program, const Occurrences& occurrences,
                              const AtomSet& assumed) {
  IdVector<Atom, RuleId> reason(program.atom_count(), none<RuleId>);
  IdVector<RuleId, uint32_t> missing(program.rule_count());
  std::vector<Atom> queue;
  GroundProgram::Tally fired(program);
  const auto fire = [&](RuleId rule) {
    const Atom head = program.head(rule);
    if (reason[head] != none<RuleId> || !fired.fires(rule)) return;
    reason[head] = rule;
    queue.push_back(head);
  };
  for (const RuleId rule : program.rules()) {
    for (const GroundLiteral literal : program.body(rule)) {
      if (!literal.negative() || !assumed[literal.atom()]) ++missing[rule];
    }
    if (missing[rule] == 0) fire(rule);
  }
  for (size_t next = 0; next < queue.size(); ++next) {  // NOLINT(modernize-loop-convert): the queue grows
    for (const RuleId rule : occurrences.positive(queue[next])) {
      if (--missing[rule] == 0) fire(rule);
    }
  }
  return reason;
}

}  // namespace abduce
