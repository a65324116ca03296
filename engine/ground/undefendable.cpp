#include "engine/ground/undefendable.hpp"

#include <algorithm>

namespace abduce {
namespace {

constexpr int64_t effort_per_literal = 8;
constexpr int64_t effort_per_success = 20'000;

class Prober {
 public:
  Prober(const GroundProgram& program, const Occurrences& occurrences, Budget& budget)
      : program_(program),
        occurrences_(occurrences),
        budget_(budget),
        found_{AtomSet(program.atom_count()), AtomSet(program.atom_count())},
        atoms_(program.atom_count()),
        blockers_(program.rule_count()),
        useless_(program.rule_count()),
        effort_(effort_per_literal * static_cast<int64_t>(program.literal_count())) {
    for (const RuleId rule : program.rules()) {
      blockers_[rule] = program.body(rule).size();
      ++atoms_[program.head(rule)].useful_rules;
    }
  }

  Undefendable run() {
    std::vector<Atom> candidates;
    for (const Atom atom : program_.atoms()) {
      if (!occurrences_.negative(atom).empty()) candidates.push_back(atom);
    }
    for (size_t before = SIZE_MAX; candidates.size() < before && effort_ > 0;) {
      before = candidates.size();
      for (const Atom atom : candidates) {
        budget_.poll();
        if (effort_ <= 0 || found_.always_possible[atom] || can_defend(atom)) continue;
        effort_ += effort_per_success;
        conclude({atom, true});
      }
      std::erase_if(candidates, [&](Atom atom) { return found_.always_possible[atom]; });
    }
    return std::move(found_);
  }

 private:
  struct AtomState {
    uint32_t impossible = 0;  ///< the last probe in which it had to be
    uint32_t needed = 0;
    uint32_t useful_rules = 0;
    RuleId witness = none<RuleId>;  ///< the rule that last derived it, tried first
  };

  /// Whether some admissible set may make the literal hold.
  bool may_hold(GroundLiteral literal) const {
    return !(literal.negative() ? found_.always_possible : found_.never_derived)[literal.atom()];
  }
  static GroundLiteral opposite(GroundLiteral literal) { return {literal.atom(), !literal.negative()}; }

  /// Records that the literal holds in no admissible set, and what follows.
  void conclude(GroundLiteral first) {
    std::vector<GroundLiteral> queue;
    const auto lose = [&](GroundLiteral literal) {
      if (!may_hold(literal)) return;
      (literal.negative() ? found_.always_possible : found_.never_derived)[literal.atom()] = true;
      queue.push_back(literal);
    };
    for (lose(first); !queue.empty();) {
      const GroundLiteral literal = queue.back();
      queue.pop_back();
      for (const RuleId rule : occurrences_(literal)) {
        if (useless_[rule]) continue;
        useless_[rule] = true;
        if (--atoms_[program_.head(rule)].useful_rules == 0) lose({program_.head(rule), false});
      }
      for (const RuleId rule : occurrences_(opposite(literal))) {
        if (--blockers_[rule] == 0 && !program_.is_sum(program_.head(rule)))
          lose({program_.head(rule), true});
      }
    }
  }

  bool can_defend(Atom atom) {
    ++probe_;
    impossible_.assign(1, atom);
    needed_.clear();
    atoms_[atom].impossible = probe_;
    while (!impossible_.empty()) {
      const Atom next = impossible_.back();
      impossible_.pop_back();
      if (program_.is_sum(next)) continue;
      for (const RuleId rule : program_.rules(next)) {
        --effort_;
        if (blockers_[rule] == 1 && !force_blocker(rule)) return false;
      }
    }
    return std::all_of(needed_.begin(), needed_.end(), [&](Atom one) { return can_derive(one); });
  }

  bool force_blocker(RuleId rule) {
    const auto body = program_.body(rule);
    const GroundLiteral blocker = *std::find_if(
        body.begin(), body.end(), [&](GroundLiteral literal) { return may_hold(opposite(literal)); });
    AtomState& state = atoms_[blocker.atom()];
    if (std::exchange(blocker.negative() ? state.needed : state.impossible, probe_) != probe_) {
      (blocker.negative() ? needed_ : impossible_).push_back(blocker.atom());
    }
    return state.needed != state.impossible;
  }

  bool can_derive(Atom atom) {
    RuleId& witness = atoms_[atom].witness;
    if (witness != none<RuleId> && can_fire(witness)) return true;
    for (const RuleId rule : program_.rules(atom)) {
      if (!can_fire(rule)) continue;
      witness = rule;
      return true;
    }
    return false;
  }

  bool can_fire(RuleId rule) {
    --effort_;
    if (useless_[rule]) return false;
    const auto body = program_.body(rule);
    return std::none_of(body.begin(), body.end(), [&](GroundLiteral literal) {
      const AtomState& state = atoms_[literal.atom()];
      return (literal.negative() ? state.needed : state.impossible) == probe_;
    });
  }

  const GroundProgram& program_;
  const Occurrences& occurrences_;
  Budget& budget_;
  Undefendable found_;
  IdVector<Atom, AtomState> atoms_;
  IdVector<RuleId, uint32_t> blockers_;  ///< literals that an admissible set may still make false
  IdVector<RuleId, bool> useless_;       ///< fires under no admissible set
  int64_t effort_;
  uint32_t probe_ = 0;
  std::vector<Atom> impossible_;
  std::vector<Atom> needed_;
};

}  // namespace

Undefendable find_undefendable(const GroundProgram& program, const Occurrences& occurrences, Budget& budget) {
  return Prober(program, occurrences, budget).run();
}

}  // namespace abduce
