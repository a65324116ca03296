#include "engine/linear/point_search.hpp"

#include <algorithm>

#include "engine/linear/elimination.hpp"
#include "engine/linear/integers.hpp"

namespace abduce::linear {
namespace {

/// An integer with at most so many values takes them one by one.
constexpr uint64_t few_values = 256;
/// Splitting at fractions need not end. After so many on one path, and two for each unknown, isl takes over.
constexpr uint32_t most_roundings = 40;
constexpr uint64_t failures_before_restart = 100;

// How far the search looks for a better split than the first that it finds.
constexpr uint32_t unknowns_compared = 256;
constexpr uint32_t constraints_compared = 2048;
constexpr uint32_t violations_compared = 48;

template <class Value>
bool is_met(const Disjunction& constraint, Value value_of) {
  return std::ranges::any_of(constraint, [&](const Comparison& option) {
    Amount total{option.sum.constant};
    for (const auto& [unknown, factor] : option.sum.summands) total.add(value_of(unknown), factor);
    return satisfies(total.sign() <=> 0, option.relation);
  });
}

class PointSearch {
 public:
  enum class Result { found, none, given_up };

  PointSearch(Solver& solver, uint64_t effort) : solver_(solver), effort_(effort) {}

  /// A start that meets many failures is given up. The next is longer, and splits first where they were.
  Result run() {
    Result result = Result::given_up;
    for (uint64_t failures = failures_before_restart; result == Result::given_up && !is_spent();
         failures *= 2) {
      const Trial trial(solver_.trail);
      result = descend(failures);
    }
    return result;
  }

  Point point;

 private:
  static constexpr uint32_t no_constraint = UINT32_MAX;

  enum class Source { guess, simplex, isl };

  /// Each case also takes the earlier ones to be false. Without a case, the node has failed.
  struct Split {
    std::vector<Comparison> cases;
    uint32_t settles = no_constraint;
    bool rounds = false;
  };

  struct Node {
    Split split;
    Trail::Mark mark;
    uint32_t roundings;
    size_t taken = 0;
  };

  bool is_limited() const { return effort_ != UINT64_MAX; }
  bool is_spent() const {
    return is_limited() && (source_ == Source::isl || budget_.effort() - start_ > effort_);
  }

  Result descend(uint64_t failures) {
    std::vector<Node> path;
    for (bool is_alive = solver_.propagate(); !is_spent();) {
      is_limited() ? budget_.poll() : budget_.step();
      if (is_alive) {
        std::optional<Split> split = next_split();
        if (!split) {
          if (!is_limited()) point = without_epsilon();
          return Result::found;
        }
        const uint32_t roundings = (path.empty() ? 0 : path.back().roundings) + (split->rounds ? 1 : 0);
        if (roundings > most_roundings + 2 * domains_.ids().count) {
          source_ = Source::isl;
          return Result::given_up;
        }
        path.push_back({std::move(*split), solver_.trail.mark(), roundings});
      } else {
        while (!path.empty() && ++path.back().taken >= path.back().split.cases.size()) path.pop_back();
        if (path.empty()) return Result::none;
        if (failures-- == 0) break;
      }
      is_alive = !path.back().split.cases.empty() && take(path.back());
    }
    return Result::given_up;
  }

  bool take(const Node& node) {
    const std::vector<Comparison>& cases = node.split.cases;
    solver_.trail.undo(node.mark);
    if (node.split.settles != no_constraint) solver_.settle(node.split.settles);
    bool is_alive = solver_.post({cases[node.taken]});
    for (size_t i = 0; i < node.taken && is_alive && !node.split.rounds; ++i)
      is_alive = solver_.post({cases[i].negated()});
    if (is_alive && solver_.propagate()) return true;
    for (const Summand& one : cases[node.taken].sum.summands) ++failures_[one.unknown];
    return false;
  }

  // The candidate.

  Amount value_of(Unknown unknown) const {
    if (source_ == Source::isl) return exact_[unknown];
    if (source_ == Source::simplex) return solver_.relaxed_value(unknown);
    Amount value = solver_.guess(unknown);
    while (domains_[unknown].is_hole(value.real)) value.real += 1;
    return value;
  }

  bool has_candidate() {
    if (source_ == Source::guess) return true;
    return solver_.has_relaxed_solution() && (source_ == Source::simplex || ask_isl());
  }

  /// isl finds the integers, once the rationals have been eliminated. The simplex then finds those.
  bool ask_isl() {
    System convex;
    Flags is_rational;
    for (const Unknown unknown : domains_.ids()) {
      convex.is_integer.add(domains_[unknown].is_integer ? 1 : 0);
      is_rational.add(domains_[unknown].is_integer ? 0 : 1);
      for (const Side side : {Side::low, Side::high}) {
        const std::optional<Amount>& bound = domains_[unknown].bound(side);
        const Relation within = bound && bound->epsilon != 0 ? Relation::less : Relation::at_most;
        if (bound)
          convex.constraints.push_back(
              {Comparison::of(unknown, side == Side::low ? mirrored(within) : within, bound->real)});
      }
    }
    for (uint32_t number = 0; number < solver_.size(); ++number) {
      if (is_convex(solver_.constraint(number))) convex.constraints.push_back(solver_.constraint(number));
    }
    const auto integers =
        eliminate(convex, is_rational, SIZE_MAX, budget_) ? integer_point(convex, budget_) : std::nullopt;
    if (!integers) return false;
    const Trial trial(solver_.trail);
    exact_.assign(integers->size(), {});
    for (const Unknown unknown : domains_.ids()) {
      exact_[unknown] = {(*integers)[unknown]};
      if (domains_[unknown].is_integer && domains_[unknown].is_hole(exact_[unknown].real)) return true;
    }
    bool is_solved = true;
    for (const Unknown unknown : domains_.ids()) {
      if (domains_[unknown].is_integer)
        is_solved =
            is_solved && solver_.post({Comparison::of(unknown, Relation::equal, exact_[unknown].real)});
    }
    if (!is_solved || !solver_.has_relaxed_solution())
      throw InternalError("the simplex rejects a solution of isl's");
    for (const Unknown unknown : domains_.ids()) exact_[unknown] = solver_.relaxed_value(unknown);
    return true;
  }

  /// The candidate meets everything for all small values of ε. This takes the first of 1, 0.1, … that does.
  Point without_epsilon() const {
    Point values(domains_.ids().count);
    const auto real_value = [&](Unknown unknown) { return Amount{values[unknown]}; };
    for (Number epsilon = 1;; epsilon = epsilon / 10) {
      bool has_epsilon = false;
      for (const Unknown unknown : domains_.ids()) {
        const Amount value = value_of(unknown);
        values[unknown] = value.real + value.epsilon * epsilon;
        has_epsilon = has_epsilon || value.epsilon != 0;
      }
      uint32_t met = 0;
      for (; has_epsilon && met < solver_.size() && is_met(solver_.constraint(met), real_value); ++met)
        budget_.poll();
      if (!has_epsilon || met == solver_.size()) return values;
      if (epsilon.is_too_long()) throw too_many_digits();
    }
  }

  // Where to split.

  /// None if the candidate is a solution.
  std::optional<Split> next_split() {
    if (!has_candidate()) return Split();
    if (std::optional<Split> split = source_ == Source::isl ? split_on_unknown() : std::nullopt) return split;
    const uint32_t number = worst_violation();
    if (number == no_constraint) return split_on_unknown();
    const Disjunction& violated = solver_.constraint(number);
    const bool has_one_option = violated.size() == 1;
    std::vector<Unknown> open;
    for_unknowns(violated, [&](Unknown one) {
      if (!domains_[one].is_fixed) open.push_back(one);
    });
    if (open.empty()) return Split();
    const auto has_few_values = [&](Unknown one) { return domains_[one].size() <= few_values; };
    if ((has_one_option || only_differs(violated)) && std::ranges::all_of(open, has_few_values))
      return split_on_value(open[0]);
    if (!has_one_option) return split_on_options(number);
    const Sum& sum = violated[0].sum;
    if (!is_convex(violated))
      return Split{{Comparison::of(sum, Relation::greater, {}), {sum, Relation::less}}, number};
    if (source_ != Source::guess) throw InternalError("the simplex has left a constraint violated");
    source_ = Source::simplex;
    return next_split();
  }

  /// It starts where the last was found, so that a long list is gone through about once.
  uint32_t worst_violation() {
    const uint32_t size = solver_.size();
    const uint32_t start = first_violated_;
    uint32_t worst = no_constraint;
    double least_room = 0;
    for (uint32_t tried = 0, violations = 0, end = size; tried < end && violations < violations_compared;
         ++tried) {
      const uint32_t number = (start + tried) % size;
      if (solver_.is_settled(number)) continue;
      budget_.poll();
      const Disjunction& constraint = solver_.constraint(number);
      if (is_met(constraint, [&](Unknown one) { return value_of(one); })) continue;
      if (violations++ == 0) {
        first_violated_ = number;
        end = std::min(size, tried + constraints_compared);
      }
      if (constraint.size() == 1 || only_differs(constraint)) return number;
      double room = 0;
      double failures = 0;
      for (const Comparison& option : constraint) room += room_for(option);
      for_unknowns(constraint, [&](Unknown one) { failures += failures_[one]; });
      if (room / failures < least_room || worst == no_constraint) {
        worst = number;
        least_room = room / failures;
      }
    }
    return worst;
  }

  /// A rough measure of how easy the bounds make it to meet a comparison.
  double room_for(const Comparison& option) const {
    constexpr int64_t plenty = 1'000'000'000;
    const std::optional<Amount> least = solver_.least_of(option.sum, 1);
    return static_cast<double>(least ? std::max<int64_t>((1 - least->floor()).as_int64().value_or(plenty), 0)
                                     : plenty);
  }

  Split split_on_options(uint32_t number) const {
    Split split{solver_.constraint(number), number};
    std::erase_if(split.cases, [&](const Comparison& one) { return solver_.truth_of(one) == false; });
    std::ranges::stable_sort(split.cases, {}, [&](const Comparison& one) { return -room_for(one); });
    return split;
  }

  /// Takes the unknown with the fewest values for its failures, which is likely to fail first.
  Split split_on_value(Unknown near) const {
    const auto score = [&](Unknown one) {
      return static_cast<double>(domains_[one].size()) / failures_[one];
    };
    Unknown best = near;
    double least_score = score(near);
    const uint32_t first = index(near) - std::min(index(near), unknowns_compared);
    for (const Unknown one :
         IdRange<Unknown>{std::min(domains_.ids().count, index(near) + unknowns_compared), first}) {
      if (domains_[one].is_fixed || !solver_.is_entangled(one) || score(one) >= least_score ||
          domains_[one].size() > few_values)
        continue;
      best = one;
      least_score = score(one);
    }
    const Amount wanted = value_of(best);
    const Comparison takes_it = Comparison::of(
        best, Relation::equal, domains_[best].contains(wanted) ? wanted.real : domains_[best].least());
    return {{takes_it, takes_it.negated()}};
  }

  /// For an integer whose candidate is a fraction, or lies in a hole.
  std::optional<Split> split_on_unknown() const {
    for (const Unknown unknown : domains_.ids()) {
      const Amount value = value_of(unknown);
      if (!domains_[unknown].is_integer || domains_[unknown].contains(value)) continue;
      Split split{{Comparison::of(unknown, Relation::at_most, value.floor()),
                   Comparison::of(unknown, Relation::greater, value.floor())},
                  no_constraint,
                  !value.is_integer()};
      if (value.sign() < 0) std::swap(split.cases[0], split.cases[1]);  // towards zero first
      return split;
    }
    return std::nullopt;
  }

  Solver& solver_;
  Budget& budget_ = solver_.budget;
  const Domains& domains_ = solver_.domains();
  uint64_t effort_;
  uint64_t start_ = budget_.effort();
  Source source_ = Source::guess;
  IdVector<Unknown, Amount> exact_;
  IdVector<Unknown, double> failures_ = IdVector<Unknown, double>(domains_.ids().count, 1);
  uint32_t first_violated_ = 0;
};

}  // namespace

std::optional<Point> find_point(Solver& solver) {
  PointSearch search(solver, UINT64_MAX);
  return search.run() == PointSearch::Result::found ? std::optional(std::move(search.point)) : std::nullopt;
}

bool is_refuted(Solver& solver, uint64_t effort) {
  return PointSearch(solver, effort).run() == PointSearch::Result::none;
}

}  // namespace abduce::linear
