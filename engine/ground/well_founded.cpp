#include "engine/ground/well_founded.hpp"

#include <algorithm>

#include "engine/ground/positive_loops.hpp"

namespace abduce {
namespace {

class WellFounded {
 public:
  WellFounded(const GroundProgram& program, const Occurrences& occurrences, Budget& budget)
      : program_(program),
        occurrences_(occurrences),
        budget_(budget),
        open_literals_(program.rule_count()),
        open_rules_(program.atom_count()) {
    model_.truth.resize(program.atom_count());
    model_.reason.resize(program.atom_count(), none<RuleId>);
    model_.rank.resize(program.atom_count(), UINT32_MAX);
  }

  Model run(std::span<const Atom> assumed_false) {
    for (const Atom atom : assumed_false) decide(atom, Truth::no);
    for (const RuleId rule : program_.rules()) {
      ++open_rules_[program_.head(rule)];
      if (program_.is_sum(program_.head(rule))) unblocked_.count(rule);
      open_literals_[rule] = program_.body(rule).size();
      if (open_literals_[rule] == 0) fire(rule);
    }
    for (const Atom atom : program_.atoms()) {
      if (open_rules_[atom] == 0) decide(atom, Truth::no);
    }
    propagate();
    if (decided_.size() < program_.atom_count()) find_positive_loops();
    while (!sourceless_.empty() && model_.clash == none<Atom>) {
      refute_unfounded();
      propagate();
    }
    return std::move(model_);
  }

 private:
  static constexpr uint32_t blocked = UINT32_MAX;

  bool is_open(Atom atom) const { return model_.truth[atom] == Truth::undefined; }
  bool is_open(RuleId rule) const { return open_literals_[rule] != blocked && is_open(program_.head(rule)); }

  void decide(Atom atom, Truth value) {
    if (!is_open(atom)) return;
    model_.truth[atom] = value;
    model_.rank[atom] = decided_.size();
    decided_.push_back(atom);
  }

  void fire(RuleId rule) {
    const Atom head = program_.head(rule);
    if (!fired_.fires(rule)) return;
    if (model_.truth[head] == Truth::no && model_.clash == none<Atom>) model_.clash = head;
    if (is_open(head)) model_.reason[head] = rule;
    decide(head, Truth::yes);
  }

  void block(RuleId rule) {
    if (std::exchange(open_literals_[rule], blocked) == blocked) return;
    const Atom head = program_.head(rule);
    if (--open_rules_[head] == 0 ||
        (program_.is_sum(head) && unblocked_.uncount(rule) < program_.bound(head)))
      decide(head, Truth::no);
    if (!source_.empty() && source_[head] == rule) lose_source(head);
  }

  void propagate() {
    for (; propagated_ < decided_.size() && model_.clash == none<Atom>; ++propagated_) {
      budget_.poll();
      const Atom atom = decided_[propagated_];
      const bool holds = model_.truth[atom] == Truth::yes;
      for (const RuleId rule : occurrences_({atom, holds})) block(rule);
      for (const RuleId rule : occurrences_({atom, !holds})) {
        if (open_literals_[rule] != blocked && --open_literals_[rule] == 0) fire(rule);
      }
    }
  }

  void find_positive_loops() {
    component_ = positive_components(program_, occurrences_, [&](RuleId rule) { return is_open(rule); });
    if (component_.empty()) return;
    source_.resize(program_.atom_count(), none<RuleId>);
    unsourced_.resize(program_.rule_count());
    for (const Atom atom : program_.atoms()) {
      if (is_open(atom)) sourceless_.push_back(atom);
    }
  }

  void lose_source(Atom atom) {
    source_[atom] = none<RuleId>;
    sourceless_.push_back(atom);
  }

  /// Calls `visit` on the open rules of the atom's own component that have it as a positive literal.
  template <class Visit>
  void for_dependent_rules(Atom atom, Visit visit) {
    budget_.poll();
    for (const RuleId rule : occurrences_.positive(atom)) {
      if (is_open(rule) && component_[program_.head(rule)] == component_[atom]) visit(rule);
    }
  }

  void refute_unfounded() {
    std::erase_if(sourceless_, [&](Atom atom) { return !is_open(atom); });
    for (size_t next = 0; next < sourceless_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      for_dependent_rules(sourceless_[next], [&](RuleId rule) {
        if (source_[program_.head(rule)] == rule) lose_source(program_.head(rule));
      });
    }
    for (const Atom atom : sourceless_) {
      for (const RuleId rule : program_.rules(atom)) unsourced_[rule] = 0;
    }
    for (const Atom atom : sourceless_) for_dependent_rules(atom, [&](RuleId rule) { ++unsourced_[rule]; });

    std::vector<Atom> sourced;
    const auto offer = [&](RuleId rule) {
      const Atom head = program_.head(rule);
      if (unsourced_[rule] != 0 || !is_open(rule) || source_[head] != none<RuleId>) return;
      source_[head] = rule;
      sourced.push_back(head);
    };
    for (const Atom atom : sourceless_) {
      for (const RuleId rule : program_.rules(atom)) offer(rule);
    }
    while (!sourced.empty()) {
      const Atom atom = sourced.back();
      sourced.pop_back();
      for_dependent_rules(atom, [&](RuleId rule) {
        --unsourced_[rule];
        offer(rule);
      });
    }
    const uint32_t rank = decided_.size();  // an unfounded set falls all at once
    for (const Atom atom : std::exchange(sourceless_, {})) {
      if (source_[atom] != none<RuleId>) continue;
      decide(atom, Truth::no);
      model_.rank[atom] = rank;
    }
  }

  const GroundProgram& program_;
  const Occurrences& occurrences_;
  Budget& budget_;
  Model model_;
  IdVector<RuleId, uint32_t> open_literals_;  ///< or `blocked`
  IdVector<Atom, uint32_t> open_rules_;
  GroundProgram::Tally fired_{program_};
  GroundProgram::Tally unblocked_{program_};
  std::vector<Atom> decided_;
  size_t propagated_ = 0;

  IdVector<Atom, uint32_t> component_;
  IdVector<Atom, RuleId> source_;
  IdVector<RuleId, uint32_t> unsourced_;  ///< positive literals of the component that have no source
  std::vector<Atom> sourceless_;
};

}  // namespace

Model well_founded(const GroundProgram& program, const Occurrences& occurrences, Budget& budget,
                   std::span<const Atom> assumed_false) {
  return WellFounded(program, occurrences, budget).run(assumed_false);
}

Residual::Residual(const GroundProgram& whole, const Model& model)
    : program(static_cast<size_t>(std::ranges::count(model.truth, Truth::undefined)) == whole.atom_count()
                  ? whole
                  : copy_),
      inner(whole.atom_count(), none<Atom>) {
  for (const Atom atom : whole.atoms()) {
    if (model.truth[atom] == Truth::undefined) inner[atom] = outer.add(atom);
  }
  if (&program == &copy_) copy_rules(whole, model);
}

void Residual::copy_rules(const GroundProgram& whole, const Model& model) {
  for (const Atom atom : outer) copy_.add_atom(whole.term(atom));
  std::vector<GroundLiteral> body;
  for (const Atom atom : outer) {
    if (whole.is_sum(atom)) copy_.start_sum(inner[atom], whole.bound(atom));
    for (const RuleId rule : whole.rules(atom)) {
      body.clear();
      bool is_blocked = false;
      for (const GroundLiteral literal : whole.body(rule)) {
        is_blocked = is_blocked || model.of(literal) == Truth::no;
        if (model.of(literal) == Truth::undefined)
          body.emplace_back(inner[literal.atom()], literal.negative());
      }
      if (is_blocked) continue;
      copy_.add_rule(inner[atom], body, whole.clause(rule));
      if (whole.is_sum(atom)) copy_.add_weight(whole.weight(rule));
      outer_rules_.push_back(rule);
    }
  }
}

}  // namespace abduce
