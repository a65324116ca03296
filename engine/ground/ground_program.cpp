#include "engine/ground/ground_program.hpp"

namespace abduce {

Occurrences::Occurrences(const GroundProgram& program)
    : rules_(2 * size_t{program.atom_count()}, [&](auto put) {
        for (const RuleId rule : program.rules()) {
          for (const GroundLiteral literal : program.body(rule)) put(literal.code(), rule);
        }
      }) {}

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
