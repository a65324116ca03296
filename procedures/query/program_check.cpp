// `abduce check` for a normal program: reads hypotheses as answers print them, and hands them to the checker.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/resolution/warnings.hpp"
#include "procedures/core/checker.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

/// The atom x of the hypothesis `not x` that an answer would print as `written`; no term if x is a hidden
/// atom for a compound.
Term assumed_atom(Program& scope, ClauseBuilder& builder, Term written) {
  Terms& terms = scope.terms;
  const auto negated = negated_term(terms, written);
  if (negated && (!negated->is_ground() || terms.is(*negated, ",", 2) || terms.is(*negated, ";", 2)))
    return {};
  // `not assumed p` is about an abducible's assumed part, and `not assumed(p)` about the program's own
  // assumed/1.
  const bool part = negated && terms.is(*negated, "assumed", 1) &&
                    (scope.predicate_of(*negated) == none<PredicateId> ||
                     !scope.sources.text_from(builder.location(*negated)).starts_with("assumed("));
  const Term atom = builder.atom(part ? terms.argument(*negated, 0) : negated.value_or(written));
  const Predicate& predicate = scope.predicates[scope.predicate(terms.functor(atom))];
  const PredicateId hidden = part ? predicate.assumed_part : predicate.complement;
  const bool framework = predicate.role == Role::sentence;
  if (negated && !part && !framework) return atom;
  const auto is_assumption = [&](Term contrary) {
    return std::ranges::any_of(predicate.clauses, [&](ClauseId clause) {
      return scope.clauses[clause].head == atom && !scope.body(clause).empty() &&
             scope.body(clause)[0].atom == contrary;
    });
  };
  const Term assumed =
      hidden == none<PredicateId> ? Term() : terms.rename(atom, scope.predicates[hidden].functor);
  if (assumed && atom.is_ground() && (!framework || (!negated && is_assumption(assumed)))) return assumed;
  throw scope.sources.error(builder.location(written),
                            framework
                                ? "this is not an assumption"
                                : "a hypothesis is `not` and a ground atom, or a ground abducible atom");
}

}  // namespace

Finding ProgramReasoner::check(Program& scope, const std::optional<Sentence>& hypotheses,
                               const std::optional<Sentence>& goal, Budget& budget) {
  Terms& terms = scope.terms;
  std::vector<Term> assumed;
  std::vector<Term> compounds;
  std::vector<Diagnostic> warnings;
  if (hypotheses) {
    ClauseBuilder builder(scope, *hypotheses);
    for (const Term written : terms.operands(hypotheses->term, ",")) {
      const Term atom = assumed_atom(scope, builder, written);
      (atom ? assumed : compounds).push_back(atom ? atom : written);
      const PredicateId id = atom ? scope.predicate_of(atom) : none<PredicateId>;
      if (!atom || !scope.is_of_query(id)) continue;
      add_warning(warnings, scope, builder.location(written),
                  predicate_text(scope, id) + " does not occur in the program");
    }
  }
  if (scope.has_hard_denials()) assumed.push_back(scope.violation());

  const auto inquiry = inquire(scope, goal.value_or(Sentence()), {}, warnings);
  for (const Term atom : assumed) inquiry->context.universe.mention(atom);
  Grounding grounding(inquiry->context, budget, Grounder::Mode::folded,
                      compounds.empty() ? Scope::relevant : Scope::analysis, Purpose::given_set);
  grounding.add_goal(inquiry->head());
  for (const Term atom : assumed) grounding.add_atom(atom);
  grounding.run();
  std::vector<Atom> atoms(assumed.size());
  std::ranges::transform(assumed, atoms.begin(), [&](Term atom) { return grounding.grounder().find(atom); });
  const GroundProgram& ground = grounding.program();
  for (const Term written : compounds) {
    const auto name = [&](uint32_t number) { return std::string(terms.text(hypotheses->names[number])); };
    const std::string text = term_text(scope, written, {.variable = name, .is_goal = true});
    const size_t known = atoms.size();
    for (const Atom atom : ground.atoms()) {
      if (scope.role_of(ground.term(atom)) == Role::negated &&
          hypothesis_text(scope, ground.term(atom)) == text)
        atoms.push_back(atom);
    }
    if (atoms.size() == known)
      throw scope.sources.error(hypotheses->location,
                                fmt::format("`{}` is not a hypothesis that the program uses", text));
  }

  std::vector<Atom> goals;
  for (const Term instance : grounding.instances()) {
    if (instance.is_ground()) goals.push_back(grounding.grounder().find(instance));
  }
  const bool holds_outright = goals.size() < grounding.instances().size();
  const Report report = Checker(inquiry->context, ground).check(atoms, goals);
  Finding finding{.admissible = report.admissible, .warnings = std::move(warnings)};
  if (!report.admissible) finding.reasons.push_back(report.objection);
  // Grounding drops the rules that need `not` of a fact, which only a set with a conflict could use.
  if (goal && report.conflict_free)
    finding.derives_goal = holds_outright || (!goals.empty() && report.derives_goal);
  return finding;
}

}  // namespace abduce
