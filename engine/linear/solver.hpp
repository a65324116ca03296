// A growing set of linear constraints over integers and rationals, which a trail takes back.
//
// It only prunes: what it refutes has no solution, but what it accepts may have none either. The last word is
// with point_search.hpp. There are three layers. Each constraint narrows the domains of its unknowns, and
// sleeps until one of them changes. Differences also go into a graph, where a cycle fails at once. The
// simplex comes in when a constraint is of neither kind: it is no difference and no definition, and has an
// unknown that is rational or unbounded.
#pragma once

#include <queue>
#include <span>

#include "engine/linear/differences.hpp"
#include "engine/linear/simplex.hpp"

namespace abduce::linear {

/// The functions that add to it return false if it has become unsatisfiable. The trail must then be undone.
class Solver {
 public:
  Solver(Trail& all, Budget& limits) : trail(all), budget(limits) {}

  Unknown add_unknown(bool is_integer);
  bool make_integer(Unknown unknown) { return domains_.make_integer(unknown); }

  /// Does little but take note, until propagate() is called.
  bool post(Disjunction constraint) { return add(std::move(constraint), false); }
  /// The same, for what follows from the others. system() leaves it out.
  bool post_consequence(Disjunction constraint) { return add(std::move(constraint), true); }
  /// Posts a whole system to a solver that has no unknowns yet.
  bool post(const System& system);

  /// What it finds depends only on the calls that are still on the trail.
  bool propagate();
  /// How much has happened since the last propagate().
  uint32_t backlog() const { return size() - *revised_ + domains_.change_count() - *seen_changes_; }

  /// None if the domains do not decide it.
  std::optional<bool> truth_of(const Comparison& comparison) const;
  /// The least value that the bounds allow the sum, times a sign.
  std::optional<Amount> least_of(const Sum& sum, int sign) const;

  const Domains& domains() const { return domains_; }

  /// The constraint without the unknowns that are fixed. None if that makes it true.
  std::optional<Disjunction> with_values(Disjunction constraint) const;

  /// What has been posted, with the value of each unknown that has only one.
  System system() const;

  // For the search for a point.

  uint32_t size() const { return constraints_.size(); }
  const Disjunction& constraint(uint32_t number) const { return constraints_[number].options; }
  /// Whether it follows from the domains and the constraints that are not settled.
  bool is_settled(uint32_t number) const { return is_settled_[number] != 0; }
  void settle(uint32_t number) { is_settled_.set(number, 1); }
  /// Whether it is in a disequality, or in a constraint that is no difference.
  bool is_entangled(Unknown unknown) const { return is_entangled_[index(unknown)] != 0; }

  /// A value within the bounds. These values together meet all differences, once those have propagated. The
  /// reason is that the lower bounds, the upper bounds and the potentials each do, and that the solutions
  /// of differences are closed under minimum and maximum.
  const Amount& guess(Unknown unknown) const {
    return domains_[unknown].clamped(differences_.potential(unknown));
  }

  /// Whether the convex constraints have a rational solution.
  bool has_relaxed_solution();
  Amount relaxed_value(Unknown unknown) const { return simplex_.value(unknown); }

  Trail& trail;
  Budget& budget;

 private:
  struct Constraint {
    Disjunction options;
    bool is_derived;
    bool defines;  ///< an equation that has been solved for one unknown
  };

  /// The least value of a sum, but for the summands that have none.
  struct Extent {
    Amount total;
    uint32_t unbounded = 0;
  };

  /// A sum with at most one unknown that is not fixed.
  struct Remainder {
    const Summand* open = nullptr;
    Number rest;
  };

  /// The constraints to revise. It goes through them upwards and downwards in turn, so that news travels the
  /// length of a chain in one sweep.
  class Agenda {
   public:
    void add(uint32_t number);
    std::optional<uint32_t> take();
    void clear();

   private:
    std::priority_queue<int64_t> ahead_;
    std::vector<uint32_t> behind_;
    std::vector<bool> is_listed_;
    int64_t direction_ = -1;
    int64_t place_ = INT64_MAX;
  };

  // solver.cpp
  bool add(Disjunction constraint, bool is_derived);
  void put_in_values(Sum& sum) const;
  std::optional<Sum> expanded(Sum sum) const;
  bool eliminate_in(Comparison& comparison);
  bool add_to_graph(const Comparison& difference);
  void watch(uint32_t number);
  bool needs_simplex(uint32_t number) const;

  // propagation.cpp
  void wake();
  bool revise(uint32_t number);
  bool revise_disjunction(uint32_t number);
  bool narrow_to_hull(std::span<const Comparison* const> options);
  bool narrow_all(const Comparison& comparison, int sign);
  std::optional<bool> impose(const Comparison& comparison, const Remainder& remainder);
  Extent extent_of(const Sum& sum, int sign) const;
  std::optional<Remainder> remainder_of(const Sum& sum) const;

  Domains domains_{trail};
  Differences differences_{trail, budget};
  Simplex simplex_{trail, domains_, budget};

  TrailedStack<Constraint> constraints_{trail};
  TrailedTable<uint8_t> is_settled_{trail};
  TrailedTable<uint8_t> is_entangled_{trail};
  TrailedLists woken_by_value_{trail};   ///< for each unknown, the constraints that wait until it is fixed
  TrailedLists woken_by_change_{trail};  ///< and the others

  TrailedStack<Sum> definitions_{trail};
  TrailedTable<uint32_t> definition_of_{trail};  ///< counted from 1

  Trailed<uint32_t> revised_{trail};  ///< the constraints before this one have been, at least once
  Trailed<uint32_t> seen_changes_{trail};
  Trailed<uint32_t> in_simplex_{trail};
  Trailed<bool> uses_simplex_{trail};
  Agenda agenda_;
  uint32_t next_constraint_ = 0;  ///< during propagation, these two run ahead of the trailed ones
  uint32_t next_change_ = 0;
};

}  // namespace abduce::linear
