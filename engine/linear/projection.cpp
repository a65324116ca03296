#include "engine/linear/projection.hpp"

#include <algorithm>

#include "engine/linear/elimination.hpp"
#include "engine/linear/integers.hpp"
#include "engine/linear/tidying.hpp"

namespace abduce::linear {
namespace {

constexpr size_t most_pairs_at_first = 36;
constexpr size_t most_pairs_at_last = 400;
constexpr size_t most_splits = 200;
constexpr size_t most_cases_for_the_reader = 16;
constexpr size_t most_constraints_to_split = 120;

class Projection {
 public:
  Projection(const Flags& is_shown, Budget& budget) : budget_(budget) {
    for (const uint8_t one : is_shown) is_hidden_.add(one == 0 ? 1 : 0);
  }

  std::vector<Case> run(System system) {
    drop_unconnected(system);
    if (!eliminate(system, is_hidden_, most_pairs_at_first, budget_)) return {};
    std::vector<Case> cases;
    for (System& part : split(system).value_or(std::vector{system})) {
      if (!eliminate(part, is_hidden_, most_pairs_at_last, budget_)) continue;
      for (Case& one : finish(std::move(part))) cases.push_back(std::move(one));
    }
    drop_covered_cases(cases, system.is_integer, budget_);
    return cases;
  }

 private:
  bool has_hidden(const Disjunction& constraint) const {
    bool found = false;
    for_unknowns(constraint, [&](Unknown one) { found = found || is_hidden_[one] != 0; });
    return found;
  }

  /// A part that nothing links to a shown unknown has a solution, and so says nothing.
  void drop_unconnected(System& system) const {
    const uint32_t shown = is_hidden_.size();
    std::vector<uint32_t> leaders(shown + 1);
    for (const Unknown one : is_hidden_.ids())
      leaders[index(one)] = is_hidden_[one] != 0 ? index(one) : shown;
    leaders[shown] = shown;
    const auto leader = [&](uint32_t member) {
      while (leaders[member] != member) member = leaders[member] = leaders[leaders[member]];
      return member;
    };
    const auto part_of = [&](const Disjunction& one) {
      return one.empty() ? leader(shown) : leader(index(one[0].sum.summands[0].unknown));
    };
    for (const Disjunction& constraint : system.constraints)
      for_unknowns(constraint, [&](Unknown one) { leaders[leader(index(one))] = part_of(constraint); });
    std::erase_if(system.constraints, [&](const Disjunction& one) { return part_of(one) != leader(shown); });
  }

  /// A constraint that keeps an unknown from being eliminated. Failing that, a disjunction, if there are few.
  const Disjunction* next_to_split(const System& system) const {
    const Disjunction* first = nullptr;
    size_t cases = 1;
    for (const Disjunction& one : system.constraints) {
      if (!is_convex(one) && has_hidden(one)) return &one;
      if (one.size() == 1 || only_differs(one)) continue;
      cases = std::min(cases * one.size(), most_cases_for_the_reader + 1);
      if (first == nullptr) first = &one;
    }
    return cases <= most_cases_for_the_reader ? first : nullptr;
  }

  /// None if that takes too many cases.
  std::optional<std::vector<System>> split(const System& whole) const {
    if (whole.constraints.size() > most_constraints_to_split) return std::nullopt;
    std::vector<System> done;
    std::vector<System> rest{whole};
    for (size_t splits = 0; !rest.empty(); ++splits) {
      if (splits == most_splits) return std::nullopt;
      const System system = std::move(rest.back());
      rest.pop_back();
      const Disjunction* chosen = next_to_split(system);
      if (chosen == nullptr) {
        done.push_back(system);
        continue;
      }
      const Sum& sum = chosen->front().sum;
      const Disjunction options =
          chosen->size() > 1 ? *chosen
                             : Disjunction{{sum, Relation::less}, Comparison::of(sum, Relation::greater, {})};
      for (size_t i = options.size(); i-- > 0;) {
        System part = system;
        part.constraints[chosen - system.constraints.data()] = {options[i]};
        if (eliminate(part, is_hidden_, most_pairs_at_first, budget_) && !is_plainly_false(part, budget_))
          rest.push_back(std::move(part));
      }
    }
    return done;
  }

  /// Hidden integers that are left in convex constraints go to isl.
  std::vector<Case> finish(System system) const {
    System hard{system.is_integer};
    Constraints others;
    bool suits_isl = system.constraints.size() <= most_constraints_to_split;
    for (const Disjunction& one : system.constraints)
      (is_convex(one) && system.is_on_integers(one[0].sum) ? hard.constraints : others).push_back(one);
    suits_isl = suits_isl &&
                std::ranges::any_of(hard.constraints, [&](const auto& one) { return has_hidden(one); }) &&
                std::ranges::none_of(others, [&](const auto& one) { return has_hidden(one); });
    std::optional<std::vector<Case>> pieces =
        suits_isl ? integer_projection(hard, is_hidden_, budget_) : std::nullopt;
    if (!pieces) return {{tidied(std::move(system), budget_)}};
    for (Case& piece : *pieces) {
      piece.constraints.insert(piece.constraints.end(), others.begin(), others.end());
      if (piece.quotients.empty())
        piece.constraints = tidied({system.is_integer, piece.constraints}, budget_);
    }
    return *pieces;
  }

  Budget& budget_;
  Flags is_hidden_;
};

}  // namespace

std::vector<Case> project(System system, const Flags& is_shown, Budget& budget) {
  return Projection(is_shown, budget).run(std::move(system));
}

}  // namespace abduce::linear
