#include "procedures/core/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/core/trace_builder.hpp"

namespace abduce {

Report Checker::check(std::span<const Atom> hypotheses, std::span<const Atom> goals) {
  states_.resize(program_.atom_count());
  first_round_ = round_ + 1;
  Report report = check_once(hypotheses, goals);
  while (context_.is_open && report.conflict_free && !report.admissible && grant_defended())
    report = check_once(hypotheses, goals);
  return report;
}

Report Checker::check_once(std::span<const Atom> hypotheses, std::span<const Atom> goals) {
  ++round_;
  cone_.clear();
  for (const Atom atom : hypotheses) {
    states_[atom].assumed = round_;
    extend_cone(atom);
  }
  // In the open domain, a defence may rest on hypotheses that are not listed, and those have attacks too.
  size_t attacks = cone_.size();
  for (size_t i = 0; i < attacks; ++i) {
    for (const RuleId rule : program_.rules(cone_[i])) {
      for (const GroundLiteral literal : program_.body(rule)) extend_cone(literal.atom());
    }
    if (context_.is_open) attacks = cone_.size();
  }
  for (const Atom goal : goals) extend_cone(goal);

  Report report;
  const auto is_derived = [&](Atom atom) { return states_[atom].derived == round_; };
  const auto is_violation = [&](Atom atom) { return source_.role_of(program_.term(atom)) == Role::denial; };
  const auto hypothesis = [&](Atom atom) { return hypothesis_text(source_, program_.term(atom)); };
  close(cone_, &State::derived,
        [&](Atom atom) { return states_[atom].assumed == round_ || is_taken_for_granted(atom); });
  report.derives_goal = goals.empty() || std::any_of(goals.begin(), goals.end(), is_derived);
  if (const auto at = std::find_if(hypotheses.begin(), hypotheses.end(), is_derived);
      at != hypotheses.end()) {
    report.conflict_free = report.admissible = false;
    report.objection =
        is_violation(*at) || source_.is_framework()
            ? "conflict: " + attack_text(*at)
            : fmt::format("conflict: the set assumes {}, but {}", hypothesis(*at), attack_text(*at));
    return report;
  }
  attacks_ = attacks;
  close(std::span(cone_).first(attacks), &State::possible,
        [&](Atom atom) { return !is_derived(atom) && !is_left_false(atom); });
  for (const Atom atom : hypotheses) {
    if (states_[atom].possible != round_) continue;
    report.admissible = false;
    report.objection =
        source_.is_framework()
            ? attack_text(atom) + ", and the set has no defence against that"
            : fmt::format("unanswered attack{}: {}, which the set does not refute",
                          is_violation(atom) ? "" : " on " + hypothesis(atom), attack_text(atom));
    break;
  }
  return report;
}

/// Where a variable ranges over an abducible's atoms, a set cannot be asked to list all that it leaves out.
/// So those that it does not assume are false. Adding their negations would keep an admissible set
/// admissible.
bool Checker::is_left_false(Atom complement) {
  if ((!context_.is_open && !context_.universe.has_ranged()) || states_[complement].assumed == round_)
    return false;
  const PredicateId predicate = source_.predicate_of(program_.term(complement));
  return source_.predicates[predicate].is_optional &&
         (context_.is_open || context_.universe.has_ranged_in(predicate));
}

/// Nor can it list a hypothesis for each of endless values. One that nothing attacks can join any admissible
/// set. One that the set defends is added on trial, and the larger set is then checked like any other.
bool Checker::is_taken_for_granted(Atom atom) const {
  return context_.is_open && (states_[atom].defended >= first_round_ || !(program_.rules(atom) != nullptr));
}

/// False if the last round has found no more of those.
bool Checker::grant_defended() {
  bool has_grown = false;
  for (const Atom atom : std::span(cone_).first(attacks_)) {
    State& state = states_[atom];
    if (state.possible == round_ || state.assumed == round_ || is_taken_for_granted(atom) ||
        is_left_false(atom))
      continue;
    state.defended = round_;
    has_grown = true;
  }
  return has_grown;
}

/// Adds the atom and those that it depends on positively.
void Checker::extend_cone(Atom root) {
  size_t next = cone_.size();
  const auto add = [&](Atom atom) {
    if (std::exchange(states_[atom].in_cone, round_) != round_) cone_.push_back(atom);
  };
  for (add(root); next < cone_.size(); ++next) {
    for (const RuleId rule : program_.rules(cone_[next])) {
      for (const GroundLiteral literal : program_.body(rule)) {
        if (!literal.negative()) add(literal.atom());
      }
    }
  }
}

/// The least set closed under the rules of `atoms`. Each rule waits at its first atom that is not yet in.
template <class Granted>
void Checker::close(std::span<const Atom> atoms, uint32_t State::*member, Granted granted) {
  struct Wait {
    RuleId rule;
    uint32_t position;
    uint32_t next;
  };
  std::vector<Wait> waits(1);
  std::vector<Atom> fresh;
  GroundProgram::Tally fired(program_);
  const auto advance = [&](RuleId rule, uint32_t position) {
    State& head = states_[program_.head(rule)];
    const auto body = program_.body(rule);
    for (; position < body.size() && head.*member != round_; ++position) {
      State& state = states_[body[position].atom()];
      if (body[position].negative() ? granted(body[position].atom()) : state.*member == round_) continue;
      if (body[position].negative()) return;
      waits.push_back({rule, position, state.waiting});
      state.waiting = waits.size() - 1;
      return;
    }
    if (head.*member == round_ || !fired.fires(rule)) return;
    head.*member = round_;
    head.reason = rule;
    fresh.push_back(program_.head(rule));
  };
  for (const Atom atom : atoms) states_[atom].waiting = 0;
  for (const Atom atom : atoms) {
    for (const RuleId rule : program_.rules(atom)) advance(rule, 0);
  }
  while (!fresh.empty()) {
    const Atom atom = fresh.back();
    fresh.pop_back();
    for (uint32_t at = states_[atom].waiting; at != 0; at = waits[at].next)
      advance(waits[at].rule, waits[at].position);
  }
}

/// How the atom was last derived, in the user's terms.
std::string Checker::attack_text(Atom atom) const {
  const RuleId rule = states_[atom].reason;
  const ClauseId clause = program_.clause(rule);
  const bool is_defeat = source_.role_of(program_.term(atom)) == Role::complement;
  if (denial_behind(source_, clause) != none<ClauseId>)
    return fmt::format("a violation of {} follows{}", denial_citation(source_, clause), evidence(atom));
  if (!is_defeat)
    return fmt::format("{} follows by {}{}", atom_text(source_, program_.term(atom)),
                       citation(source_, clause), evidence(atom));
  if (!source_.is_framework())
    return is_excluding_clause(source_, clause) ? "it is left out" + evidence(atom)
                                                : "it is given, by " + citation(source_, clause);
  const std::string attack = written_text(source_, clause);
  const bool is_direct = source_.body(clause)[0].is_negative();
  return attack.substr(0, attack.size() - 1) + (is_direct ? "" : ", and follows" + evidence(atom));
}

/// The hypotheses in the last derivation found for the atom.
std::string Checker::evidence(Atom atom) const {
  std::set<GroundLiteral> seen;
  std::vector<std::string> hypotheses;
  for (std::vector<Atom> rest{atom}; !rest.empty();) {
    const RuleId rule = states_[rest.back()].reason;
    rest.pop_back();
    for (const GroundLiteral literal : program_.body(rule)) {
      if (!seen.insert(literal).second) continue;
      if (literal.negative()) {
        hypotheses.push_back(hypothesis_text(source_, program_.term(literal.atom())));
      } else {
        rest.push_back(literal.atom());
      }
    }
  }
  return hypotheses.empty() ? " with no hypothesis" : " from {" + joined(hypotheses) + "}";
}

Report GroundingChecker::check(std::span<const Term> hypotheses, std::span<const Term> goals,
                               uint64_t steps) {
  budget_ = whole_budget_.allowance(steps);
  // Rules that owe nothing to an earlier set of hypotheses serve again.
  if (!grounder_ || !grounder_->is_complete() || !grounder_->gaps().empty()) {
    grounder_ = std::make_unique<Grounder>(context_, budget_, Grounder::Mode::folded,
                                           Grounder::Abducibles{Grounder::Abducibles::offered});
    checker_ = std::make_unique<Checker>(context_, grounder_->program());
  }
  const auto demand = [&](std::span<const Term> terms) {
    std::vector<Atom> atoms;
    for (const Term term : terms) atoms.push_back(grounder_->demand(term));
    return atoms;
  };
  const auto assumed = demand(hypotheses);
  const auto wanted = demand(goals);
  grounder_->run();
  if (!grounder_->gaps().empty()) {
    for (const Term atom : hypotheses) grounder_->offer(atom);
    grounder_->run();
  }
  return checker_->check(assumed, wanted);
}

InternalError failed_check(std::string_view procedure, const std::string& objection) {
  return InternalError(
      fmt::format("the checker rejects an answer of the procedure `{}` ({})", procedure, objection));
}

}  // namespace abduce
