#include "procedures/explain/blame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/program/names.hpp"
#include "procedures/solver/extensions.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

constexpr uint64_t blame_allowance = 1'000'000;

std::vector<ClauseId> guilty_clauses(Context& context, Semantics semantics, Budget& budget) {
  const bool stable = !always_has_extension(semantics);
  Grounding grounding(context, budget, Grounder::Mode::verbatim, stable ? Scope::odd_loops : Scope::relevant,
                      Purpose::credulous);
  grounding.run_leniently();
  if (grounding.is_faulty() || grounding.lacks_instances()) return {};
  const GroundProgram& ground = grounding.program();

  GroundProgram excusable;
  for (const Atom atom : ground.atoms()) excusable.add_atom(ground.term(atom));
  std::map<Location, std::pair<ClauseId, Atom>> excuses;
  for (const RuleId rule : ground.rules()) {
    const ClauseId clause = ground.clause(rule);
    std::vector<GroundLiteral> body(ground.body(rule).begin(), ground.body(rule).end());
    if (const Location place = context.program.clauses[clause].location; place != none<Location>) {
      const auto [at, is_new] = excuses.try_emplace(place, clause, none<Atom>);
      Atom& excused = at->second.second;
      if (is_new) {
        excused = excusable.add_atom({});
        const Atom in_force = excusable.add_atom({});
        excusable.add_rule(excused, {{GroundLiteral(in_force, true)}}, clause);
        excusable.add_rule(in_force, {{GroundLiteral(excused, true)}}, clause);
      }
      body.emplace_back(excused, true);
    }
    excusable.add_rule(ground.head(rule), body, clause);
  }

  GroundExtensions search(excusable, {stable ? semantics : Semantics::preferred, {}, grounding.violation()},
                          budget);
  std::map<Lit, ClauseId> clause_of;
  std::vector<Lit> suspects;
  for (const auto& [place, excuse] : excuses) {
    suspects.push_back(search.assumes(excuse.second));
    clause_of[suspects.back()] = excuse.first;
  }
  const auto still_none = [&](const std::vector<Lit>& in_force) {
    if (search.find(in_force)) return false;
    std::vector<Lit> core = search.sat().core();
    std::sort(core.begin(), core.end());
    std::erase_if(suspects, [&](Lit one) { return !std::binary_search(core.begin(), core.end(), one); });
    return true;
  };
  if (!still_none(suspects)) return {};
  for (size_t guilty = 0; guilty < suspects.size();) {
    std::vector<Lit> others = suspects;
    others.erase(others.begin() + static_cast<ptrdiff_t>(guilty));
    if (!still_none(others)) ++guilty;
  }
  std::vector<ClauseId> clauses;
  clauses.reserve(suspects.size());
  for (const Lit one : suspects) clauses.push_back(clause_of[one]);
  return clauses;
}

}  // namespace

std::optional<Blame> blame(Context& context, Semantics semantics, Budget& budget) {
  Program& program = context.program;
  if (always_has_extension(semantics) && !program.has_hard_denials()) return {};
  std::vector<ClauseId> clauses;
  try {
    Budget allowance = budget.allowance(blame_allowance);
    clauses = guilty_clauses(context, semantics, allowance);
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
  }
  if (clauses.empty()) return {};
  Blame found{always_has_extension(semantics)
                  ? "the denials cannot hold; these clauses are to blame"
                  : fmt::format("there is no {} extension; these clauses are to blame", name(semantics))};
  for (const ClauseId clause : clauses) {
    found.clauses.push_back(program.sources.at(program.clauses[clause].location, Severity::note,
                                               clause_text(program, clause, 160)));
    found.clauses.back().excerpt.clear();
  }
  return found;
}

}  // namespace abduce
