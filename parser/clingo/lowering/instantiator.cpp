#include "parser/clingo/lowering/instantiator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "engine/base/graph.hpp"
#include "engine/base/odometer.hpp"
#include "parser/clingo/lowering/aggregates.hpp"

namespace abduce::clingo {
namespace {

void for_atoms_in(const std::vector<Element>& elements, bool with_literals,
                  const std::function<void(const Simple&)>& visit) {
  for (const Element& element : elements) {
    for (const Element& variant : element.variants) {
      if (with_literals && variant.literal && variant.literal->kind == Simple::atom) visit(*variant.literal);
    }
    for (const Simple& literal : element.condition) {
      if (literal.kind == Simple::atom) visit(literal);
    }
  }
}

/// One rule at work.
class RuleRunner {
 public:
  RuleRunner(Instantiation& state, Output& output, const Rule& rule)
      : state_(state), output_(output), rule_(rule) {
    for (uint32_t i = 0; i < rule.body.size(); ++i) {
      if (rule.body[i].is_positive_atom() && !domain_of(rule.body[i]).is_complete) growing_.push_back(i);
    }
    join_.require_safe(rule.head);
    std::vector<bool> globals = join_.bound();
    const auto require_global = [&](const Expression& variable) {
      if (variable.slot < rule.globals) join_.require_safe(variable);
    };
    for (const Aggregate& aggregate : rule.aggregates) {
      for (const Bound& bound : aggregate.bounds) join_.require_safe(bound.value);
      for (const Element& element : aggregate.elements) for_variables(element, require_global);
      AggregateMaker& maker = aggregates_.emplace_back(state, output, rule, aggregate, globals);
      for_atoms_in(aggregate.elements, true,
                   [&](const Simple& atom) { maker.is_recursive |= !domain_of(atom).is_complete; });
      is_late_ = is_late_ || maker.is_recursive;
    }
    if (rule.kind == Rule::disjunction) disjuncts_.emplace(state, output, rule, rule.disjuncts, globals);
  }

  /// Runs the rule on what is new since the last time.
  void run() {
    if (is_late_) return run_anew(false);
    if (growing_.empty() && !std::exchange(has_run_, true)) run_join(join_, true);
    std::vector<Join::Window> windows(rule_.body.size());
    std::vector<uint32_t> sizes;
    for (const uint32_t i : growing_)
      windows[i].to = sizes.emplace_back(domain_of(rule_.body[i]).atoms.size());
    seen_.resize(growing_.size());
    for (size_t k = 0; k < growing_.size(); ++k) {
      Join::Window& window = windows[growing_[k]];
      window.from = std::exchange(seen_[k], sizes[k]);
      if (window.from < window.to)
        run_join(
            from_new_
                .try_emplace(k, state_, rule_, rule_.body, rule_.aggregates, std::vector<bool>(), growing_[k])
                .first->second,
            true, windows);
      window = {0, window.from};
    }
  }

  /// Once no more atoms can be found.
  void finish() {
    if (is_late_) run_anew(true);
  }

 private:
  Domain& domain_of(const Simple& atom) { return state_.domains.of(functor_of(state_.terms, atom.left)); }

  void run_anew(bool gives_rules) {
    for (AggregateMaker& maker : aggregates_) {
      if (maker.is_recursive) maker.forget();
    }
    run_join(join_, gives_rules);
  }

  void run_join(Join& join, bool gives_rules, std::span<const Join::Window> windows = {}) {
    state_.evaluator.slots.assign(rule_.names.size(), {});
    join.run([&] { gives_rules&& rule_.kind != Rule::possibility ? add_instance(join) : note_head(); },
             windows,
             [&](const Aggregate& aggregate) {
               return aggregates_[&aggregate - rule_.aggregates.data()].totals();
             });
  }

  void note_head() {
    const Term head = state_.evaluator.value(rule_.head);
    if (head && state_.domains.derivability(head) == Derivability::impossible &&
        std::ranges::all_of(aggregates_, &AggregateMaker::may_hold))
      state_.domains.raise(head, Derivability::possible);
  }

  /// A `not` stays in the body even if its atom is impossible, since it is a hypothesis that answers rest on.
  void add_instance(const Join& join) {
    const Term head = rule_.has_head_atom() ? state_.evaluator.value(rule_.head) : Term();
    if (rule_.has_head_atom() && (!head || state_.domains.derivability(head) >= Derivability::certain))
      return;
    Derivability standing = Derivability::definite;
    body_.clear();
    for (uint32_t i = 0; i < rule_.body.size(); ++i) {
      const Simple& literal = rule_.body[i];
      if (literal.kind != Simple::atom) continue;
      const Term atom = join.atom(i);
      const Derivability its = state_.domains.derivability(atom);
      const OutputLiteral folded = literal.nots == 0
                                       ? OutputLiteral{atom}
                                       : folded_literal(state_, output_, literal, atom, rule_.location);
      standing = std::min(standing, literal.nots == 0  ? its
                                    : folded == always ? Derivability::certain
                                                       : Derivability::possible);
      if (literal.nots == 1 && folded == always) {
        body_.push_back({atom, true});
      } else if (its != Derivability::definite || output_.keeps_facts()) {
        body_.push_back(folded);
      }
    }
    const size_t plain = body_.size();
    for (AggregateMaker& maker : aggregates_) {
      if (body_.emplace_back(maker.literal()) == never) break;
      if (body_.back() != always) standing = Derivability::possible;
    }
    if (head && plain < body_.size()) note_settled(head, plain);
    if (std::ranges::count(body_, never) > 0) return;
    if (head) state_.domains.raise(head, rule_.kind == Rule::choice ? Derivability::possible : standing);
    if (disjuncts_) return add_disjunction(*disjuncts_);
    rule_.kind == Rule::choice ? output_.add_choice(head, body_, rule_.location)
                               : output_.add_rule(head, body_, rule_.location);
  }

  /// Explanations are to speak of the aggregates that are constants in `body_`, from the position `first` on.
  void note_settled(Term head, size_t first) {
    constexpr size_t most_settled_rules = 5'000;
    Program& program = state_.program;
    if (program.declared().settled_rules.size() >= most_settled_rules) return;
    std::vector<Literal> body;
    for (size_t i = 0; i < body_.size(); ++i) {
      if (i < first && body_[i].atom && !body_[i].is_negative)
        body.push_back(program.literal(LiteralKind::positive, body_[i].atom));
      if (i >= first && !body_[i].atom)
        body.push_back(aggregates_[i - first].settled_literal(body_[i] == always));
      if (!body.empty() && !body.back().atom) return;
    }
    if (!body.empty() && body.back().is_builtin())
      program.declare().settled_rules.emplace(head, program.store_clause(head, body, {}, rule_.location));
  }

  /// A disjunct may be a conjunction, as in `p(1;2) : c`. There is then one rule for each way to take a
  /// literal from every disjunct.
  void add_disjunction(Elements& elements) {
    constexpr double most_ways = 100'000;
    std::vector<std::pair<std::vector<OutputLiteral>, OutputLiteral>> conjunctions;
    std::vector<size_t> sizes;
    double ways = 1;
    elements.for_instances([&](const Element& element, std::span<const OutputLiteral> condition) {
      std::vector<OutputLiteral> literals = elements.literals_of(element, true);
      if (std::ranges::count(literals, never) > 0) return;
      std::erase(literals, always);
      if (literals.empty()) literals = {always};
      ways *= static_cast<double>(sizes.emplace_back(literals.size()));
      conjunctions.emplace_back(std::move(literals), output_.all_of(condition, rule_.location));
    });
    if (ways > most_ways) {
      throw state_.program.sources.error(
          rule_.location,
          fmt::format("the pools and ranges in this head stand for more than {} disjunctions", most_ways));
    }
    for (Odometer way(sizes); way.is_valid(); way.advance()) {
      std::vector<std::pair<OutputLiteral, OutputLiteral>> disjuncts;
      for (size_t i = 0; i < conjunctions.size(); ++i) {
        const std::pair one(conjunctions[i].first[way[i]], conjunctions[i].second);
        if (std::ranges::count(disjuncts, one) == 0) disjuncts.push_back(one);
      }
      if (std::ranges::count(disjuncts, std::pair(always, always)) == 0)
        output_.add_disjunction(disjuncts, body_, rule_.location);
    }
  }

  Instantiation& state_;
  Output& output_;
  const Rule& rule_;
  Join join_{state_, rule_, rule_.body, rule_.aggregates, {}};
  std::deque<AggregateMaker> aggregates_;
  std::optional<Elements> disjuncts_;
  bool is_late_ = false;  ///< an aggregate depends on its head
  bool has_run_ = false;
  std::vector<uint32_t> growing_;    ///< the positive literals whose atoms are still being found
  std::vector<uint32_t> seen_;       ///< for each of those, how many atoms it has met
  std::map<size_t, Join> from_new_;  ///< and the join that starts with it
  std::vector<OutputLiteral> body_;
};

/// Rules whose heads depend on one another.
class Component {
 public:
  Component(Instantiation& state, Output& output) : state_(state), output_(output) {}

  void run(const std::vector<const Rule*>& rules) {
    for (const Rule* rule : rules) {
      if (rule->names.empty() && rule->aggregates.empty()) {
        ready_.push_back(rule);
      } else {
        heads_.push_back(&state_.domains.of(functor_of(state_.terms, rule->head)));
        runners_.emplace_back(state_, output_, *rule);
      }
    }
    std::vector<size_t> known(heads_.size());
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      has_grown = run_ground_rules();
      for (size_t i = 0; i < runners_.size(); ++i) {
        state_.loader.budget.poll();
        runners_[i].run();
        const std::vector<Term>& atoms = heads_[i]->atoms;
        has_grown = has_grown || known[i] < atoms.size();
        for (; known[i] < atoms.size(); ++known[i]) wake(atoms[known[i]]);
      }
    }
    for (const Rule* rule : rules) state_.domains.of(functor_of(state_.terms, rule->head)).is_complete = true;
    for (RuleRunner& runner : runners_) runner.finish();
  }

 private:
  /// A rule without variables waits for one atom at a time, so that a long chain of them takes linear time.
  bool run_ground_rules() {
    const bool has_some = !ready_.empty();
    for (; !ready_.empty(); ready_.pop_front()) {
      const Rule& rule = *ready_.front();
      const auto missing = std::ranges::find_if(rule.body, [&](const Simple& literal) {
        return literal.is_positive_atom() &&
               state_.domains.derivability(literal.left.term) == Derivability::impossible;
      });
      if (missing != rule.body.end()) {
        waiting_[missing->left.term].push_back(&rule);
        continue;
      }
      RuleRunner(state_, output_, rule).run();
      if (rule.head.term && state_.domains.derivability(rule.head.term) != Derivability::impossible)
        wake(rule.head.term);
    }
    return has_some;
  }

  void wake(Term atom) {
    if (auto waiters = waiting_.extract(atom))
      ready_.insert(ready_.end(), waiters.mapped().begin(), waiters.mapped().end());
  }

  Instantiation& state_;
  Output& output_;
  std::deque<RuleRunner> runners_;
  std::vector<Domain*> heads_;
  std::deque<const Rule*> ready_;
  std::map<Term, std::vector<const Rule*>> waiting_;
};

}  // namespace

void for_body_atoms(const Rule& rule, const std::function<void(const Simple&)>& visit) {
  for (const Simple& literal : rule.body) {
    if (literal.kind == Simple::atom) visit(literal);
  }
  for (const Aggregate& aggregate : rule.aggregates) for_atoms_in(aggregate.elements, true, visit);
  for_atoms_in(rule.disjuncts, false, visit);
}

void instantiate(Instantiation& state, Output& output, const std::vector<Rule>& rules) {
  const auto domain_of = [&](const Expression& atom) -> Domain& {
    return state.domains.of(functor_of(state.terms, atom));
  };
  Graph graph;
  for (const Rule& rule : rules) {
    if (!rule.has_head_atom()) continue;
    Domain& head = domain_of(rule.head);
    head.is_complete = false;
    for_body_atoms(rule, [&](const Simple& atom) {
      graph.edges.emplace_back(head.number, domain_of(atom.left).number);
    });
  }
  graph.size = state.domains.size();
  const std::vector<uint32_t> components = graph.components();
  std::map<uint32_t, std::vector<const Rule*>> in_order;
  for (const Rule& rule : rules) {
    if (rule.has_head_atom()) in_order[components[domain_of(rule.head).number]].push_back(&rule);
  }
  for (const auto& [number, members] : in_order) Component(state, output).run(members);
  for (const Rule& rule : rules) {
    if (!rule.has_head_atom()) RuleRunner(state, output, rule).run();
  }
}

}  // namespace abduce::clingo
