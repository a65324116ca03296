#include "engine/linear/elimination.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace abduce::linear {
namespace {

class Elimination {
 public:
  Elimination(System& system, const Flags& is_hidden, size_t most_pairs, Budget& budget)
      : system_(system), is_hidden_(is_hidden), most_pairs_(most_pairs), budget_(budget) {}

  bool run() {
    for (Disjunction& constraint : std::exchange(rows_, {})) add(std::move(constraint));
    std::ranges::sort(due_);
    for (; !due_.empty() && is_consistent_; due_.pop_front()) {
      const Unknown unknown = due_.front();
      std::erase_if(rows_of_[unknown], [&](size_t row) { return rows_[row].empty(); });
      if (!by_equation(unknown) && !by_growing(unknown, 1) && !by_growing(unknown, -1)) by_pairs(unknown);
      is_due_[unknown] = 0;
    }
    std::erase_if(rows_, [](const Disjunction& row) { return row.empty(); });
    return is_consistent_;
  }

 private:
  struct BySummands {
    bool operator()(const std::vector<Summand>& a, const std::vector<Summand>& b) const {
      return std::lexicographical_compare(
          a.begin(), a.end(), b.begin(), b.end(), [](const auto& x, const auto& y) {
            return x.unknown != y.unknown ? x.unknown < y.unknown : x.factor < y.factor;
          });
    }
  };

  bool is_integer(Unknown unknown) const { return system_.is_integer[unknown] != 0; }

  static bool is_inequality(const Disjunction& row) {
    return row.size() == 1 && is_ordering(row[0].relation);
  }

  /// Of inequalities with the same summands, only the tightest stays.
  void add(Disjunction row) {
    budget_.poll();
    if (simplify(row, [&](Unknown one) { return is_integer(one); })) return;
    is_consistent_ = is_consistent_ && !row.empty();
    if (is_inequality(row)) {
      const auto [known, is_new] = inequalities_.try_emplace(row[0].sum.summands, rows_.size());
      if (!is_new) {
        if (limit_of(row[0]) < limit_of(rows_[known->second][0])) rows_[known->second] = std::move(row);
        return;
      }
    }
    for_unknowns(row, [&](Unknown one) {
      if (rows_of_[one].empty() || rows_of_[one].back() != rows_.size())
        rows_of_[one].push_back(rows_.size());
      look_again_at(one);
    });
    rows_.push_back(std::move(row));
  }

  void look_again_at(Unknown unknown) {
    if (is_hidden_[unknown] != 0 && std::exchange(is_due_[unknown], 1) == 0) due_.push_back(unknown);
  }

  /// Takes out all the rows that hold the unknown.
  Constraints take_rows(Unknown unknown) {
    Constraints taken;
    for (const size_t row : std::exchange(rows_of_[unknown], {})) {
      if (is_inequality(rows_[row])) inequalities_.erase(rows_[row][0].sum.summands);
      for_unknowns(rows_[row], [&](Unknown one) { look_again_at(one); });
      taken.push_back(std::exchange(rows_[row], {}));
    }
    return taken;
  }

  /// Whether the value that makes the sum 0 is always one that the unknown can take.
  bool can_solve(const Sum& sum, Unknown unknown) const {
    return !is_integer(unknown) || (sum.factor_of(unknown).absolute() == 1 && system_.is_on_integers(sum));
  }

  bool by_equation(Unknown unknown) {
    const Sum* shortest = nullptr;
    for (const size_t row : rows_of_[unknown]) {
      const auto& [sum, relation] = rows_[row][0];
      if (rows_[row].size() == 1 && relation == Relation::equal && can_solve(sum, unknown) &&
          (shortest == nullptr || sum.summands.size() < shortest->summands.size()))
        shortest = &sum;
    }
    if (shortest == nullptr) return false;
    const Sum value = shortest->solved_for(unknown);
    for (Disjunction& row : take_rows(unknown)) {
      for (Comparison& option : row) option.sum.substitute(unknown, value);
      add(std::move(row));
    }
    return true;
  }

  bool by_growing(Unknown unknown, int direction) {
    const auto holds_in_the_end = [&](const Comparison& option) {
      const int sign = option.sum.factor_of(unknown).sign();
      return sign != 0 && satisfies(sign * direction <=> 0, option.relation);
    };
    const bool can_grow = std::ranges::all_of(
        rows_of_[unknown], [&](size_t row) { return std::ranges::any_of(rows_[row], holds_in_the_end); });
    if (can_grow) take_rows(unknown);
    return can_grow;
  }

  /// An integer fits between two bounds if these are in order and one of them is an integer.
  void by_pairs(Unknown unknown) {
    std::array<std::vector<Comparison>, 2> bounds;
    std::array are_whole{true, true};
    for (const size_t row : rows_of_[unknown]) {
      const Comparison& bound = rows_[row][0];
      if (!is_inequality(rows_[row]) || (is_integer(unknown) && !system_.is_on_integers(bound.sum))) return;
      const size_t side = bound.sum.factor_of(unknown) > 0 ? 1 : 0;
      bounds[side].push_back(bound);
      are_whole[side] = are_whole[side] && can_solve(bound.sum, unknown);
    }
    if ((!are_whole[0] && !are_whole[1]) || bounds[0].size() * bounds[1].size() > most_pairs_) return;
    take_rows(unknown);
    for (const Comparison& low : bounds[0]) {
      for (const Comparison& high : bounds[1]) {
        const bool is_strict = low.relation == Relation::less || high.relation == Relation::less;
        add({Comparison::of(low.sum.solved_for(unknown), is_strict ? Relation::less : Relation::at_most,
                            high.sum.solved_for(unknown))});
      }
    }
  }

  System& system_;
  const Flags& is_hidden_;
  size_t most_pairs_;
  Budget& budget_;
  Constraints& rows_ = system_.constraints;  ///< one that has been taken out is empty
  IdVector<Unknown, std::vector<size_t>> rows_of_ = IdVector<Unknown, std::vector<size_t>>(is_hidden_.size());
  std::map<std::vector<Summand>, size_t, BySummands> inequalities_;
  std::deque<Unknown> due_;
  Flags is_due_ = Flags(is_hidden_.size());
  bool is_consistent_ = true;
};

}  // namespace

bool eliminate(System& system, const Flags& is_hidden, size_t most_pairs, Budget& budget) {
  return Elimination(system, is_hidden, most_pairs, budget).run();
}

}  // namespace abduce::linear
