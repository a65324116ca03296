#include "engine/linear/tidying.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "engine/linear/point_search.hpp"

namespace abduce::linear {
namespace {

constexpr uint64_t effort_for_a_question = 2'000;
constexpr size_t most_constraints_to_tidy = 80;
constexpr size_t most_equations_to_solve = 1000;
constexpr size_t most_cases_to_compare = 24;

/// Asks about a system in a solver of its own, which has just the unknowns that are mentioned.
class Questioning {
 public:
  Questioning(const Flags& is_integer, Budget& budget) : is_integer_(is_integer), solver_(trail_, budget) {}

  /// False if that is seen to leave no solution.
  bool assume(const Constraints& constraints) {
    return std::ranges::all_of(constraints,
                               [&](const Disjunction& one) { return solver_.post(renamed(one)); }) &&
           solver_.propagate();
  }

  bool is_false() { return is_refuted(solver_, effort_for_a_question); }

  bool implies(const Disjunction& conclusion) {
    const Disjunction options = renamed(conclusion);
    const Trial trial(trail_);
    return !std::ranges::all_of(options, [&](const Comparison& one) {
      return solver_.post({one.negated()});
    }) || is_false();
  }

  const Domain& domain(Unknown unknown) { return solver_.domains()[own(unknown)]; }

 private:
  Unknown own(Unknown unknown) {
    const auto [place, is_new] = names_.try_emplace(unknown);
    if (is_new) place->second = solver_.add_unknown(is_integer_[unknown] != 0);
    return place->second;
  }

  Disjunction renamed(Disjunction constraint) {
    for (Comparison& option : constraint) {
      for (Summand& one : option.sum.summands) one.unknown = own(one.unknown);
      option.sum.sort();
    }
    return constraint;
  }

  const Flags& is_integer_;
  Trail trail_;
  Solver solver_;
  std::map<Unknown, Unknown> names_;
};

class Tidying {
 public:
  Tidying(System system, Budget& budget) : system_(std::move(system)), budget_(budget) {}

  Constraints run() {
    do {
      solve_equations();
      if (all_.size() <= most_constraints_to_tidy) sharpen();
    } while (is_possible_ && all_.size() <= most_constraints_to_tidy && take_out_value());
    if (is_possible_ && all_.size() <= most_constraints_to_tidy) drop_implied();
    if (!is_possible_) return {{}};
    all_.insert(all_.begin(), values_.begin(), values_.end());
    return std::move(all_);
  }

 private:
  static std::tuple<bool, size_t, Unknown, bool> rank(const Disjunction& one) {
    const std::vector<Summand>& summands = one[0].sum.summands;
    return {!is_convex(one), summands.size(), summands[0].unknown, summands[0].factor > 0};
  }

  /// The simplest are looked at last, and so stay.
  void drop_implied() {
    std::ranges::stable_sort(all_, {}, rank);
    for (size_t i = all_.size(); i-- > 0 && is_possible_;) {
      Constraints rest = all_;
      rest.erase(rest.begin() + static_cast<ptrdiff_t>(i));
      Questioning others(system_.is_integer, budget_);
      is_possible_ = others.assume(rest);
      if (is_possible_ && others.implies(all_[i])) all_ = std::move(rest);
    }
  }

  /// Takes out the values that the equations alone determine, by Gauss and Jordan's elimination.
  void solve_equations() {
    std::vector<Sum> rows;
    for (const Disjunction& one : all_) {
      if (one.size() == 1 && one[0].relation == Relation::equal) rows.push_back(one[0].sum);
    }
    if (rows.size() > most_equations_to_solve) rows.clear();
    for (const Sum& row : rows) {
      if (row.is_constant()) continue;
      row.require_short();
      const Unknown unknown = row.summands.back().unknown;
      const Sum value = row.solved_for(unknown);
      for (Sum& other : rows) {
        budget_.poll();
        if (&other != &row) other.substitute(unknown, value);
      }
    }
    for (const Sum& row : rows) {
      if (row.summands.size() == 1) take_out({{row, Relation::equal}});
    }
    std::erase_if(all_, [&](Disjunction& one) { return is_true(one); });
  }

  /// It also normalizes the constraint.
  bool is_true(Disjunction& constraint) {
    const bool holds = simplify(constraint, [&](Unknown one) { return system_.is_integer[one] != 0; });
    is_possible_ = is_possible_ && !constraint.empty();
    return holds;
  }

  /// Makes each comparison as strong as the system allows, without changing its summands.
  void sharpen() {
    Questioning whole(system_.is_integer, budget_);
    is_possible_ = is_possible_ && whole.assume(all_);
    if (!is_possible_) return;
    std::set<Unknown> unknowns;
    for (Disjunction& constraint : all_) {
      for_unknowns(constraint, [&](Unknown one) { unknowns.insert(one); });
      if (constraint.size() > 1)
        std::erase_if(constraint,
                      [&](const Comparison& option) { return whole.implies({option.negated()}); });
      if (constraint.size() == 1 && is_ordering(constraint[0].relation)) sharpen(constraint[0], whole);
      is_possible_ = is_possible_ && !constraint.empty();
    }
    for (const Unknown one : unknowns) {
      if (whole.domain(one).is_fixed)
        all_.push_back({Comparison::of(one, Relation::equal, whole.domain(one).least())});
    }
  }

  /// So `X >= 1` becomes `X >= 2` if X is not 1, and `X = 1` if it cannot be more.
  void sharpen(Comparison& inequality, Questioning& whole) const {
    const auto is_avoided = [&](const Disjunction& one) {
      Comparison edge{inequality.sum, Relation::unequal};
      edge.normalize(system_.is_on_integers(edge.sum));
      return one == Disjunction{edge};
    };
    while (inequality.relation == Relation::at_most && std::ranges::any_of(all_, is_avoided)) {
      inequality.relation = Relation::less;
      inequality.normalize(system_.is_on_integers(inequality.sum));
    }
    if (inequality.relation != Relation::at_most ||
        !whole.implies({Comparison::of(inequality.sum, Relation::at_least, {})}))
      return;
    inequality.relation = Relation::equal;
    inequality.normalize(system_.is_on_integers(inequality.sum));
  }

  /// Finds an equation that gives an unknown a value, or makes it equal to another of its kind.
  bool take_out_value() {
    const auto found = std::ranges::find_if(all_, [&](const Disjunction& one) {
      if (one.size() > 1 || one[0].relation != Relation::equal) return false;
      const auto& [summands, constant] = one[0].sum;
      return summands.size() == 1 ||
             (summands.size() == 2 && constant == 0 && summands[0].factor == -summands[1].factor &&
              system_.is_integer[summands[0].unknown] == system_.is_integer[summands[1].unknown]);
    });
    if (found == all_.end()) return false;
    take_out(*found);
    return true;
  }

  /// Replaces the last unknown of the equation everywhere else.
  void take_out(Disjunction equation) {
    if (is_true(equation) || equation.empty()) return;
    const Unknown unknown = equation[0].sum.summands.back().unknown;
    const Sum value = equation[0].sum.solved_for(unknown);
    for (Disjunction& constraint : all_) {
      budget_.poll();
      for (Comparison& option : constraint) option.sum.substitute(unknown, value);
    }
    values_.push_back(std::move(equation));
  }

  System system_;
  Budget& budget_;
  Constraints& all_ = system_.constraints;
  Constraints values_;
  bool is_possible_ = true;
};

}  // namespace

bool is_plainly_false(const System& system, Budget& budget) {
  Questioning whole(system.is_integer, budget);
  return !whole.assume(system.constraints) || whole.is_false();
}

Constraints tidied(System system, Budget& budget) { return Tidying(std::move(system), budget).run(); }

void drop_covered_cases(std::vector<Case>& cases, const Flags& is_integer, Budget& budget) {
  std::erase_if(cases,
                [](const Case& one) { return std::ranges::any_of(one.constraints, &Disjunction::empty); });
  if (cases.size() == 1 || cases.size() > most_cases_to_compare) return;
  for (size_t i = cases.size(); i-- > 0;) {
    if (!cases[i].quotients.empty()) continue;
    Questioning given(is_integer, budget);
    const auto covers = [&](const Case& other) {
      return &other != &cases[i] && other.quotients.empty() &&
             std::ranges::all_of(other.constraints,
                                 [&](const Disjunction& one) { return given.implies(one); });
    };
    if (!given.assume(cases[i].constraints) || std::ranges::any_of(cases, covers))
      cases.erase(cases.begin() + static_cast<ptrdiff_t>(i));
  }
}

}  // namespace abduce::linear
