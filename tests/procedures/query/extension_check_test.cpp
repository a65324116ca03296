// The check of whole extensions must find each kind of fault that it claims to.
#include "procedures/core/extension_check.hpp"

#include <gtest/gtest.h>

#include "procedures/solver/grounding.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

TEST(ExtensionCheck, ObjectsToEachFault) {
  Loaded loaded("p :- not q. q :- not p. r :- p. :- q, not r.");
  const QueryScope scope(loaded.workspace);
  Context context = loaded.workspace->normal("").context(*scope.program);
  Grounding grounding(context, loaded.budget, Grounder::Mode::verbatim, Scope::everything);
  grounding.run();
  const GroundProgram& program = grounding.program();
  const auto atom = [&](char name) {
    const Term term =
        name == 'v' ? scope.program->violation() : scope.program->terms.constant(std::string(1, name));
    Atom found{};
    while (program.term(found) != term) found = Atom{index(found) + 1};
    return found;
  };
  const std::array prices{Price{atom('r'), 5, 0}};
  const auto passes = [&](std::string_view false_atoms, std::string_view true_atoms, bool is_stable,
                          int64_t cost) {
    AtomSet assumed(program.atom_count());
    IdVector<Atom, Truth> truth(program.atom_count(), Truth::undefined);
    for (const char name : false_atoms) assumed[atom(name)] = true;
    for (const char name : false_atoms) truth[atom(name)] = Truth::no;
    for (const char name : true_atoms) truth[atom(name)] = Truth::yes;
    return objection_to({assumed, truth, is_stable, {&cost, 1}}, program, atom('v'), prices).empty();
  };
  EXPECT_TRUE(passes("qv", "pr", true, 5));
  EXPECT_TRUE(passes("", "", false, 0));
  EXPECT_FALSE(passes("qv", "pr", true, 4)) << "a wrong cost";
  EXPECT_FALSE(passes("qv", "p", true, 5)) << "a consequence is missing";
  EXPECT_FALSE(passes("", "r", false, 0)) << "an atom has no derivation";
  EXPECT_FALSE(passes("", "", true, 0)) << "it is not total";
  EXPECT_FALSE(passes("pr", "qv", true, 0)) << "it violates the denial";
  EXPECT_FALSE(passes("qrv", "pr", true, 5)) << "it is in conflict";
}

}  // namespace
}  // namespace abduce::test
