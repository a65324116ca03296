// A stage's limit on steps must hold whichever procedures have a seat in it.
#include "procedures/query/schedule.hpp"

#include <gtest/gtest.h>

#include "procedures/ek/prover.hpp"
#include "procedures/solver/prover.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

TEST(Schedule, KeepsToItsSteps) {
  const auto always = +[](const Inquiry&) { return true; };
  const std::array seats{Seat{&ek_method, always, 100'000, 20'000}, Seat{&solver_method, always, 200'000}};
  const std::span<const Seat> all(seats);
  Loaded loaded("p(N) :- M is N+1, p(M), q. q.");
  for (const std::span<const Seat> taken : {all.first(1), all.last(1), all}) {
    const QueryScope scope(loaded.workspace);
    std::vector<Diagnostic> warnings;
    const auto inquiry =
        loaded.workspace->normal("").inquire(*scope.program, scope.read({"p(0)"}), {}, warnings);
    Budget budget({.steps = 10'000});
    Outcome outcome;
    Schedule schedule({"modest", always, Ending::none, taken}, *inquiry, budget, outcome,
                      [](Prover&) { return true; }, {});
    EXPECT_EQ(schedule.advance(1000), Schedule::Result::undecided);
  }
}

}  // namespace
}  // namespace abduce::test
