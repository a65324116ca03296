// The store, the substitution and the index of atoms against brute force, with changes that are taken back.
#include "engine/constraints/store.hpp"

#include <gtest/gtest.h>

#include <random>

#include "engine/base/odometer.hpp"
#include "engine/constraints/atom_index.hpp"

namespace abduce {
namespace {

class Constrained : public testing::Test {
 protected:
  static constexpr size_t variable_count = 3;

  Constrained() {
    for (size_t i = 0; i < variable_count; ++i)
      variables.push_back(substitution.fresh(Quantifier::existential));
  }

  Term variable() { return variables[chance() % variable_count]; }
  Term leaf() { return chance() % 3 == 0 ? terms.integer(static_cast<int64_t>(chance() % 3)) : variable(); }
  Term pair() { return terms.make("f", {leaf(), leaf()}); }

  /// Calls `change` and `check` by turns. A change that fails is undone, and so are some others.
  template <class Change, class Check>
  void wander(Change change, Check check) {
    std::vector<Trail::Mark> marks;
    for (int step = 0; step < 3000 && !HasFailure(); ++step) {
      marks.push_back(trail.mark());
      if (!change()) {
        trail.undo(marks.back());
      } else if (chance() % 4 == 0) {
        marks.resize(1 + chance() % marks.size());
        trail.undo(marks.back());
      }
      check();
    }
  }

  std::mt19937 chance{1};
  Budget budget;
  Program frozen;
  std::unique_ptr<Program> scope = frozen.open_scope();
  Terms& terms = scope->terms;
  Trail trail;
  Substitution substitution{trail, terms, budget};
  std::vector<Term> variables;
};

TEST_F(Constrained, AUnifierMakesTermsIdenticalUntilItIsUndone) {
  TrailedStack<std::pair<Term, Term>> unified(trail);
  const auto change = [&] {
    const Term a = chance() % 2 == 0 ? variable() : pair();
    const Term b = pair();
    const size_t before = substitution.bound().size();
    const bool is_solvable = substitution.solve(a, b).has_value();
    EXPECT_EQ(substitution.bound().size(), before);
    EXPECT_EQ(substitution.unify(a, b), is_solvable);
    unified.push({a, b});
    return is_solvable;
  };
  wander(change, [&] {
    EXPECT_TRUE(unified.size() > 0 || substitution.bound().empty());
    for (const auto& [a, b] : unified) {
      EXPECT_TRUE(substitution.are_identical(a, b));
      EXPECT_EQ(substitution.resolve(a), substitution.resolve(b));
    }
  });
}

TEST_F(Constrained, TheIndexFindsEachAtomThatUnifies) {
  AtomIndex atoms(trail, terms);
  const auto change = [&] {
    atoms.add(pair());
    return true;
  };
  wander(change, [&] {
    const Term wanted = pair();
    const std::vector<uint32_t> found = atoms.candidates(wanted);
    EXPECT_TRUE(std::ranges::is_sorted(found) && (found.empty() || found.back() < atoms.size()));
    for (uint32_t place = 0; place < atoms.size(); ++place)
      EXPECT_TRUE(std::ranges::count(found, place) == 1 || !substitution.solve(wanted, atoms[place]));
  });
}

/// The variables get their range only when the store is asked, so until then they need not be numbers.
TEST_F(Constrained, TheStoreHasASolutionJustIfSomeValuesFit) {
  SharedAnalysis shared(frozen);
  Context context(*scope, shared);
  Store store(context, trail, substitution, budget);
  TrailedStack<Term> posted(trail);
  const auto compare = [&](Term comparison) {
    return store.add(*store.translate(substitution.resolve(comparison)));
  };
  const auto some_values_fit = [&] {
    for (Odometer values(std::vector<size_t>(variable_count, 3)); values.is_valid(); values.advance()) {
      const auto holds = [&](Term constraint) {
        const Term ground = terms.substitute(constraint, [&](uint32_t number) {
          return terms.integer(static_cast<int64_t>(values[serial(Term::variable(number))]));
        });
        const Term a = terms.argument(ground, 0);
        const Term b = terms.argument(ground, 1);
        return terms.is(ground, "<", 2) ? terms.value(a) < terms.value(b)
                                        : (a == b) == terms.is(ground, "=", 2);
      };
      if (std::ranges::all_of(posted, holds)) return true;
    }
    return false;
  };
  const auto change = [&] {
    const uint32_t kind = chance() % 4;
    const Term a = kind == 0 ? pair() : variable();
    const Term b = kind == 0 ? pair() : leaf();
    const Term constraint = terms.make(kind < 2 ? "\\=" : kind == 2 ? "=" : "<", {a, b});
    posted.push(constraint);
    const bool is_possible = (kind < 2    ? store.add_difference(a, b)
                              : kind == 2 ? store.unify(a, b)
                                          : compare(constraint)) &&
                             store.propagate();
    EXPECT_TRUE(is_possible || !some_values_fit());
    return is_possible;
  };
  wander(change, [&] {
    const Trial trial(trail);
    const auto is_small = [&](Term one) {
      return compare(terms.make("<", {terms.integer(-1), one})) &&
             compare(terms.make("<", {one, terms.integer(3)}));
    };
    EXPECT_EQ(std::ranges::all_of(variables, is_small) && store.propagate() && store.solve(),
              some_values_fit());
  });
}

}  // namespace
}  // namespace abduce
