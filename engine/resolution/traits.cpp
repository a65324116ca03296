#include "engine/resolution/traits.hpp"

#include <algorithm>
#include <numeric>

#include "engine/base/graph.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/resolution/readiness.hpp"

namespace abduce {
namespace {

bool contains_properly(const Terms& terms, Term whole, Term part) {
  return part.is_variable() && whole != part && terms.contains(whole, part);
}

bool builds_terms(const Terms& terms, Term atom) {
  const auto arguments = terms.arguments(atom);
  return !atom.is_ground() && std::any_of(arguments.begin(), arguments.end(),
                                          [](Term one) { return one.is_structure() && !one.is_ground(); });
}

class PredicateAnalysis {
 public:
  /// Analyses the predicates that `known` lacks.
  PredicateAnalysis(const Program& program, TraitTable known) : program_(program), traits_(std::move(known)) {
    traits_.own().resize(program.predicates.size() - first_);
  }

  TraitTable run() {
    const uint32_t size = traits_.size() - first_;
    Graph all{size};
    Graph positive{size};
    SignedGraph with_signs(size);
    for (const PredicateId id : traits_.own_ids()) {
      Traits& traits = traits_.edit(id);
      traits.facts = program_.predicates[id].only_facts;
      traits.unsupported = is_unsupported(program_, id);
      traits.reaches.add_if(Feature::unsupported, traits.unsupported);
      traits.reaches.add_if(Feature::output, traits.unsupported && is_input_or_output(program_, id));
      for (const Literal& literal : callees(id)) {
        if (!traits_.is_own(literal.predicate)) continue;
        all.edges.emplace_back(vertex(id), vertex(literal.predicate));
        if (literal.is_positive()) positive.edges.push_back(all.edges.back());
        with_signs.add(vertex(id), vertex(literal.predicate), literal.is_negative());
      }
    }
    component_ = all.components();
    positive_component_ = positive.components();
    const auto odd = with_signs.on_odd_loop();

    // Callees come before their callers, so that a component can take over what they know.
    std::vector<PredicateId> order;
    for (const PredicateId id : traits_.own_ids()) {
      traits_.edit(id).recursion.on_odd_loop = odd[vertex(id)];
      if (!traits_[id].facts) order.push_back(id);
    }
    const auto lower = [&](PredicateId a, PredicateId b) {
      return component_[vertex(a)] < component_[vertex(b)];
    };
    std::stable_sort(order.begin(), order.end(), lower);
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::find_if(first, order.end(), [&](PredicateId id) { return lower(*first, id); });
      analyze_component({&*first, static_cast<size_t>(last - first)});
      first = last;
    }
    return std::move(traits_);
  }

 private:
  uint32_t vertex(PredicateId id) const { return index(id) - first_; }
  bool are_together(const std::vector<uint32_t>& components, PredicateId caller, PredicateId callee) const {
    return traits_.is_own(callee) && components[vertex(caller)] == components[vertex(callee)];
  }

  template <class Test>
  bool all_calls(PredicateId id, Test test) const {
    if (program_.predicates[id].only_facts) return true;
    const auto passes = [&](ClauseId clause) {
      return std::ranges::all_of(program_.body(clause),
                                 [&](const Literal& one) { return one.is_builtin() || test(one); });
    };
    return std::ranges::all_of(program_.predicates[id].clauses, passes) &&
           std::ranges::all_of(program_.predicates[id].sums, passes);
  }

  /// One call for each predicate and sign.
  std::span<const Literal> callees(PredicateId id) {
    uint32_t& first = callee_ranges_[vertex(id)].first;
    uint32_t& end = callee_ranges_[vertex(id)].second;
    if (first == UINT32_MAX) {
      first = callees_.size();
      const auto seen = [&](const Literal& call) -> uint8_t& {
        return seen_callees_[2 * index(call.predicate) + (call.is_negative() ? 1 : 0)];
      };
      all_calls(id, [&](const Literal& call) {
        if (std::exchange(seen(call), 1) == 0) callees_.push_back(call);
        return true;
      });
      for (const Literal& call : std::span(callees_).subspan(first)) seen(call) = 0;
      end = callees_.size();
    }
    return std::span(callees_).subspan(first, end - first);
  }

  void analyze_component(std::span<PredicateId> members) {
    Features shared;
    for (const PredicateId id : members) {
      shared.add(features_of(id));
      Recursion& recursion = traits_.edit(id).recursion;
      recursion.is_positive =
          std::ranges::any_of(callees(id), [&](const Literal& call) { return is_recursive_call(id, call); });
      recursion.terminates = recursion.on_odd_loop && members.size() == 1 && terminates(id);
      shared.add_if(Feature::odd_loop, recursion.on_odd_loop && !recursion.terminates);
      if (recursion.is_positive) recursion.descends = descending_argument(id);
    }
    bool through_not = false;
    for (const PredicateId id : members) {
      for (const Literal& call : callees(id)) {
        if (!call.is_negative() || !are_together(component_, id, call.predicate)) continue;
        through_not = true;
        shared.add_if(Feature::indecision, !traits_[id].recursion.terminates &&
                                               !program_.predicates[id].is_optional &&
                                               !program_.predicates[call.predicate].is_optional);
      }
    }
    for (const PredicateId id : members) {
      traits_.edit(id).reaches = shared;
      traits_.edit(id).recursion.through_not = through_not;
    }
    for (bool changed = true; std::exchange(changed, false); std::reverse(members.begin(), members.end())) {
      for (const PredicateId id : members) {
        for (const ClauseId clause : program_.predicates[id].clauses) changed |= find_inputs(id, clause);
      }
    }
  }

  /// Those of its own clauses, and those that its callees are known to reach.
  Features features_of(PredicateId id) {
    Features found;
    // Grounding alone cannot decide a sum, just as it cannot decide a hypothesis.
    found.add_if(Feature::hypothesis,
                 program_.predicates[id].role == Role::part && !program_.declared().sums.empty());
    for (const Literal& literal : callees(id)) {
      found.add(traits_[literal.predicate].reaches);
      found.add_if(Feature::hypothesis, literal.is_negative());
      found.add_if(Feature::unstratified,
                   literal.is_negative() && are_together(component_, id, literal.predicate));
      found.add_if(Feature::abducible, program_.predicates[literal.predicate].is_optional);
    }
    const bool was_ground = program_.conventions.is_ground || program_.sentences != none<PredicateId>;
    for (const ClauseId clause : program_.predicates[id].clauses) {
      if (was_ground && !program_.is_of_query(id) && program_.clauses[clause].variables == 0) continue;
      found.add_if(Feature::growth, builds(clause));
      for (const Literal& literal : program_.body(clause)) {
        found.add_if(Feature::evaluation, literal.kind == LiteralKind::evaluate);
        found.add_if(Feature::finite_domain, literal.kind == LiteralKind::range &&
                                                 literal.builtin().is_membership &&
                                                 program_.conventions.has(Vocabulary::finite_domains));
        // Only the constructive procedure follows the options of labeling/2.
        const bool has_options =
            literal.kind == LiteralKind::label && terms_.argument(literal.atom, 0).is_variable();
        found.add_if(Feature::constraint, literal.kind == LiteralKind::constraint ||
                                              literal.kind == LiteralKind::formula || has_options);
      }
    }
    return found;
  }

  bool is_recursive_call(PredicateId caller, const Literal& literal) const {
    return literal.is_positive() && are_together(positive_component_, caller, literal.predicate);
  }

  bool builds(ClauseId clause) const {
    const auto body = program_.body(clause);
    return builds_terms(terms_, program_.clauses[clause].head) ||
           std::any_of(body.begin(), body.end(), [&](const Literal& literal) {
             return literal.assigns() || literal.kind == LiteralKind::evaluate ||
                    ((!literal.is_builtin() || literal.kind == LiteralKind::unify) &&
                     builds_terms(terms_, literal.atom));
           });
  }

  uint8_t descending_argument(PredicateId id) const {
    const uint32_t arity =
        std::min<uint32_t>(terms_.arity(program_.predicates[id].functor), Recursion::no_argument);
    for (uint32_t position = 0; position < arity; ++position) {
      const bool descends = all_calls(id, [&](const Literal& call) {
        return !is_recursive_call(id, call) ||
               (call.predicate == id &&
                contains_properly(terms_, terms_.argument(program_.clauses[call.clause].head, position),
                                  terms_.argument(call.atom, position)));
      });
      if (descends) return position;
    }
    return Recursion::no_argument;
  }

  bool terminates(PredicateId id) const {
    for (uint32_t position = 0; position < terms_.arity(program_.predicates[id].functor); ++position) {
      bool by_structure = true;
      bool by_value = true;
      const bool descends = all_calls(id, [&](const Literal& call) {
        if (call.predicate != id) return true;
        const Term whole = terms_.argument(program_.clauses[call.clause].head, position);
        by_structure = by_structure && contains_properly(terms_, whole, terms_.argument(call.atom, position));
        by_value = by_value && counts_down(call.clause, whole, terms_.argument(call.atom, position));
        return by_structure || by_value;
      });
      if (descends) return true;
    }
    return false;
  }

  /// Whether the body has `from > c` and `to is from - d`, with d positive.
  bool counts_down(ClauseId clause, Term from, Term to) const {
    const auto is_bound = [&](const Literal& one) {
      return one.is_arithmetic() &&
             (one.relation() == Relation::greater || one.relation() == Relation::at_least) &&
             terms_.argument(one.atom, 0) == from && terms_.as_integer(terms_.argument(one.atom, 1));
    };
    const auto is_step = [&](const Literal& one) {
      if (!one.assigns() || terms_.argument(one.atom, 0) != to) return false;
      const Term value = terms_.argument(one.atom, 1);
      return terms_.is(value, "-", 2) && terms_.argument(value, 0) == from &&
             terms_.as_integer(terms_.argument(value, 1)).value_or(0) > 0;
    };
    return std::ranges::any_of(program_.body(clause), is_bound) &&
           std::ranges::any_of(program_.body(clause), is_step);
  }

  /// Adds what one clause says about `open` and `inputs`, and tells whether that was news.
  bool find_inputs(PredicateId id, ClauseId clause) {
    const Term head = program_.clauses[clause].head;
    if (head.is_ground()) return false;
    const auto bound = bound_variables(program_, clause, traits_);
    std::vector<bool> needed(bound.size());
    for (const Literal& literal : program_.body(clause)) {
      const auto need = [&](uint32_t number) { needed[number] = !bound[number]; };
      terms_.for_variables(literal.awaited(terms_), need);
      if (!literal.is_positive()) continue;
      for (uint32_t i = 0; i < terms_.arity(literal.atom); ++i) {
        if (traits_[literal.predicate].modes.is_input(i)) {
          terms_.for_variables(terms_.argument(literal.atom, i), need);
        }
      }
    }
    Traits& traits = traits_.edit(id);
    const Traits before = traits;
    const auto bound_in_the_end = bound_variables(program_, clause, traits_, needed);
    for (uint32_t i = 0; i < terms_.arity(head); ++i) {
      terms_.for_variables(terms_.argument(head, i), [&](uint32_t number) {
        traits.modes.open |= !bound[number];
        traits.modes.stays_open |= !bound_in_the_end[number];
        // In upto(N,[N|T]) the first argument is enough.
        const auto arguments = terms_.arguments(head);
        const bool stands_alone_elsewhere =
            !arguments[i].is_variable() &&
            std::count(arguments.begin(), arguments.end(), Term::variable(number)) > 0;
        if (needed[number] && !stands_alone_elsewhere) traits.modes.inputs |= 1U << std::min(i, 31U);
      });
    }
    return traits.modes != before.modes;
  }

  const Program& program_;
  const Terms& terms_ = program_.terms;
  TraitTable traits_;
  uint32_t first_ = traits_.size();
  std::vector<Literal> callees_;
  std::vector<std::pair<uint32_t, uint32_t>> callee_ranges_{program_.predicates.size() - first_,
                                                            {UINT32_MAX, 0}};
  std::vector<uint8_t> seen_callees_ = std::vector<uint8_t>(2 * size_t{program_.predicates.size()});
  std::vector<uint32_t> component_;
  std::vector<uint32_t> positive_component_;
};

}  // namespace

TraitTable analyze_predicates(const Program& program) { return PredicateAnalysis(program, {}).run(); }

TraitTable analyze_predicates(const Program& scope, const TraitTable& frozen) {
  return PredicateAnalysis(scope, TraitTable::over(frozen)).run();
}

std::vector<bool> bound_variables(const Program& program, ClauseId clause, const TraitTable& traits,
                                  std::vector<bool> given) {
  const Terms& terms = program.terms;
  std::vector<bool> bound = std::move(given);
  bound.resize(program.clauses[clause].variables);
  bool changed = true;
  const auto bind = [&](Term term) {
    terms.for_variables(term, [&](uint32_t number) {
      changed = changed || !bound[number];
      bound[number] = true;
    });
  };
  const auto is_bound = [&](Term term) {
    bool all = true;
    terms.for_variables(term, [&](uint32_t number) { all = all && bound[number]; });
    return all;
  };
  const auto binds = [&](const Literal& literal) {
    const Traits called = traits.size() == 0 ? Traits() : traits[literal.predicate];
    bool all = !called.modes.stays_open;
    for (uint32_t i = 0; i < terms.arity(literal.atom); ++i)
      all = all && (!called.modes.is_input(i) || is_bound(terms.argument(literal.atom, i)));
    return all;
  };
  // Passes run forwards and backwards in turn, so that a chain in either direction takes two.
  const auto body = program.body(clause);
  for (bool forwards = true; std::exchange(changed, false); forwards = !forwards) {
    for (size_t i = 0; i < body.size(); ++i) {
      const Literal& literal = body[forwards ? i : body.size() - 1 - i];
      if (literal.is_positive() && binds(literal)) bind(literal.atom);
      if (literal.assigns() && is_ready(terms, literal, bound)) bind(terms.argument(literal.atom, 0));
      if (literal.builtin().reports_misuse) bind(program.clauses[clause].head);
      if (literal.kind != LiteralKind::unify) continue;
      if (is_bound(terms.argument(literal.atom, 0)) || is_bound(terms.argument(literal.atom, 1)))
        bind(literal.atom);
    }
  }
  return bound;
}

}  // namespace abduce
