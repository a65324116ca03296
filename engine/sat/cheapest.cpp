#include "engine/sat/cheapest.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "engine/base/diagnostics.hpp"

namespace abduce {
namespace {

/// Totalizers, which get the clauses for a count only when it is asked for.
class Counters {
 public:
  explicit Counters(Sat& sat) : sat_(sat) {}

  /// This and at_least() recurse to the depth of a logarithm.
  uint32_t over(std::span<const Lit> inputs) {
    Node node{.size = static_cast<uint32_t>(inputs.size())};
    if (inputs.size() == 1) {
      node.outputs = {inputs[0]};
    } else {
      node.left = over(inputs.first(inputs.size() / 2));
      node.right = over(inputs.subspan(inputs.size() / 2));
    }
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
  }

  /// A literal that is true if so many inputs are.
  Lit at_least(uint32_t counter, uint32_t count) {
    Node& node = nodes_[counter];
    if (count == 0 || count > node.size) return Lit::constant(count == 0);
    while (node.outputs.size() < count) {
      const Lit output = node.outputs.emplace_back(sat_.fresh());
      const auto sum = static_cast<uint32_t>(node.outputs.size());
      for (uint32_t left = 0; left <= sum; ++left)
        sat_.add({~at_least(node.left, left), ~at_least(node.right, sum - left), output});
    }
    return node.outputs[count - 1];
  }

 private:
  struct Node {
    uint32_t size;
    uint32_t left = 0;
    uint32_t right = 0;
    std::vector<Lit> outputs;
  };

  Sat& sat_;
  std::vector<Node> nodes_;
};

class CoreGuided {
 public:
  CoreGuided(Sat& sat, const CoreSearch& search) : search_(search), counters_(sat) {}

  /// A negative weight is a gain that is paid back when the literal is false.
  void charge(Lit literal, int64_t weight) {
    if (weight < 0) {
      result_.cost += weight;
      literal = ~literal;
    }
    if (literal == Lit::constant(true)) result_.cost += std::abs(weight);
    if (!literal.is_constant() && weight != 0) weights_[literal] += std::abs(weight);
  }
  int64_t lower_bound() const { return result_.cost; }

  /// It may be called again after the search has thrown. So it ends only on what it has just seen: a solution
  /// without any costly literal, at a time when no counter is waiting.
  Cheapest run() {
    threshold_ = std::min(threshold_, heaviest_below(INT64_MAX));
    while (true) {
      std::vector<Lit> demands;
      for (const auto& [literal, weight] : weights_) {
        if (weight >= threshold_) demands.push_back(~literal);
      }
      const bool demands_all = demands.size() == weights_.size();
      if (!search_(demands)) {
        pay_for(shrunk(std::move(demands)));
      } else if (!postponed_.empty()) {
        for (const auto& [inputs, weight] : std::exchange(postponed_, {}))
          count(counters_.over(inputs), 2, weight);
      } else if (!demands_all) {
        threshold_ = (heaviest_below(threshold_) + 1) / 2;
      } else {
        result_.demands = std::move(demands);
        return std::move(result_);
      }
    }
  }

 private:
  int64_t heaviest_below(int64_t bound) const {
    int64_t heaviest = 0;
    for (const auto& [literal, weight] : weights_) {
      if (weight < bound) heaviest = std::max(heaviest, weight);
    }
    return heaviest;
  }

  /// A second look at a core often finds a smaller one.
  std::vector<Lit> shrunk(std::vector<Lit> core) {
    for (size_t before = SIZE_MAX; core.size() > 2 && core.size() < before;) {
      before = core.size();
      std::reverse(core.begin(), core.end());
      try {
        search_(core);
      } catch (const Sat::OutOfQuota&) {  // the core is good as it is
        break;
      }
    }
    return core;
  }

  void count(uint32_t counter, uint32_t number, int64_t weight) {
    const Lit output = counters_.at_least(counter, number);
    counts_[output] = {counter, number};
    charge(output, weight);
  }

  /// The counter over the core waits until no more cores can be found without it.
  void pay_for(std::vector<Lit> core) {
    if (core.empty()) throw InternalError("the search for the least cost has lost its solution");
    for (Lit& demand : core) demand = ~demand;  // the costly literals, of which one must be true
    int64_t paid = INT64_MAX;
    for (const Lit literal : core) paid = std::min(paid, weights_.at(literal));
    result_.cost += paid;
    for (const Lit literal : core) {
      weights_[literal] -= paid;
      if (weights_[literal] == 0) weights_.erase(literal);
      if (const auto found = counts_.find(literal); found != counts_.end())
        count(found->second.first, found->second.second + 1, paid);
    }
    if (core.size() > 1) postponed_.emplace_back(std::move(core), paid);
  }

  const CoreSearch& search_;
  Counters counters_;
  Cheapest result_;
  int64_t threshold_ = INT64_MAX;  ///< the weight from which on literals are asked about
  std::map<Lit, int64_t> weights_;
  std::map<Lit, std::pair<uint32_t, uint32_t>>
      counts_;  ///< for a counter's output, that counter and the count
  std::vector<std::pair<std::vector<Lit>, int64_t>> postponed_;
};

class Descent {
 public:
  Descent(Sat& sat, const std::vector<Weighted>& weights, const CoreSearch& search)
      : sat_(sat), weights_(weights), search_(search) {}

  void note_solution() {
    int64_t cost = 0;
    for (const auto& [literal, weight] : weights_) cost += sat_.value(literal) ? weight : 0;
    best_ = std::min(best_, cost);
  }

  /// It may be called again after the search has thrown.
  Cheapest run(int64_t lower_bound) {
    while (best_ > lower_bound) {
      std::vector<Lit> demands;
      if (best_ != INT64_MAX) demands.push_back(at_most(best_ - 1));
      if (!search_(demands)) break;
      note_solution();
    }
    return {best_, {at_most(best_)}};
  }

  /// The last bound is of no more use.
  void retire() {
    sat_.add({~bound_});
    bound_ = Lit();
  }

 private:
  Lit at_most(int64_t cost) {
    if (bound_ != Lit() && cost == bounded_cost_) return bound_;
    retire();
    std::vector<Weighted> savings = weights_;
    for (Weighted& one : savings) one.weight = -one.weight;
    bounded_cost_ = cost;
    bound_ = sat_.fresh();
    sat_.add_sum(bound_, std::move(savings), -cost);
    return bound_;
  }

  Sat& sat_;
  const std::vector<Weighted>& weights_;
  const CoreSearch& search_;
  int64_t best_ = INT64_MAX;
  Lit bound_;
  int64_t bounded_cost_ = 0;
};

struct QuotaGuard {
  Sat& sat;
  ~QuotaGuard() { sat.set_quota(0); }
};

}  // namespace

Cheapest find_cheapest(Sat& sat, const std::vector<Weighted>& weights, const CoreSearch& search) {
  constexpr uint64_t first_quota = 500;
  Descent from_above(sat, weights, search);
  const CoreSearch noting = [&](std::vector<Lit>& demands) {
    if (!search(demands)) return false;
    from_above.note_solution();
    return true;
  };
  CoreGuided from_below(sat, noting);
  for (const auto& [literal, weight] : weights) from_below.charge(literal, weight);
  const QuotaGuard guard{sat};
  for (uint64_t quota = sat.budget().turn(first_quota);; quota += (quota + 1) / 2) {
    const auto within_quota = [&](const auto& method) -> std::optional<Cheapest> {
      sat.set_quota(quota);
      try {
        return method();
      } catch (const Sat::OutOfQuota&) {
        return std::nullopt;
      }
    };
    if (auto found = within_quota([&] { return from_below.run(); })) {
      from_above.retire();
      return std::move(*found);
    }
    if (auto found = within_quota([&] { return from_above.run(from_below.lower_bound()); }))
      return std::move(*found);
  }
}

}  // namespace abduce
