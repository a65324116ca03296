#include "procedures/program_reasoner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/names.hpp"
#include "engine/slips.hpp"
#include "procedures/checker.hpp"
#include "procedures/program_search.hpp"
#include "procedures/reductions/abduction.hpp"
#include "procedures/solver/listing.hpp"

namespace abduce {

Options ProgramReasoner::with_defaults(Options options) const {
  options.semantics = options.semantics.value_or(Semantics::preferred);
  options.mode =
      options.procedure == Procedure::ptree ? Mode::skeptical : options.mode.value_or(Mode::credulous);
  return options;
}

std::vector<Semantics> ProgramReasoner::semantics() const {
  using enum Semantics;
  return {well_founded, ideal, admissible, complete, preferred, semi_stable, stable, max_cover, naive};
}

std::unique_ptr<Inquiry> ProgramReasoner::inquire(const Sentence& goal, const Options& options,
                                                  std::vector<Diagnostic>& warnings) {
  const PredicateId first_predicate = program_.predicates.next_id();
  const ClauseId first_clause = program_.clauses.next_id();
  const LiteralId first_literal = program_.literals.next_id();
  const Query query = ClauseBuilder(program_, goal).add_query();
  find_slips(program_, first_clause, warnings);
  check_sentences(first_literal, warnings);
  replace_abducibles(program_, first_literal);
  return std::make_unique<Inquiry>(
      Inquiry{Context(program_, index_, first_predicate), query, with_defaults(options)});
}

/// In a framework all sentences share one predicate, so a misspelt one needs a check of its own.
void ProgramReasoner::check_sentences(LiteralId first, std::vector<Diagnostic>& warnings) const {
  for (uint32_t number = index(first); number < program_.literals.size(); ++number) {
    const Literal& asked = program_.literals[LiteralId{number}];
    if (asked.is_builtin() || asked.predicate != program_.sentences || !asked.atom.is_ground()) continue;
    if (numbered_ >= 0) {
      const auto value = program_.terms.as_integer(program_.terms.argument(asked.atom, 0));
      if (value && *value >= 1 && *value <= numbered_) continue;
      throw program_.sources.error(asked.location, fmt::format("expected a number from 1 to {}", numbered_));
    }
    if (std::ranges::none_of(program_.clauses,
                             [&](const Clause& clause) { return clause.head == asked.atom; })) {
      add_warning(
          warnings, program_, asked.location,
          atom_text(program_, asked.atom) + " is no assumption or argument and has no rule, so it is false");
    }
  }
}

std::unique_ptr<Search> ProgramReasoner::query(const Sentence& goal, const Options& options, Budget& budget) {
  std::vector<Diagnostic> warnings;
  auto inquiry = inquire(goal, options, warnings);
  return program_search(std::move(inquiry), std::move(warnings), budget);
}

bool ProgramReasoner::extensions(const Options& options, Budget& budget,
                                 const std::function<bool(const Extension&)>& take,
                                 std::vector<Diagnostic>& remarks) {
  Context whole = context();
  const bool exhausted = list_extensions(whole, options, budget, take, remarks);
  for (Diagnostic& note : whole.take_notes()) remarks.push_back(std::move(note));
  return exhausted;
}

/// The atom x of the hypothesis `not x` that an answer would print as `written`; no term if x is a hidden
/// atom for a compound.
Term ProgramReasoner::assumed_atom(ClauseBuilder& builder, Term written) {
  Terms& terms = program_.terms;
  const auto negand = negated_term(terms, written);
  if (negand && (!negand->is_ground() || terms.is(*negand, ",", 2) || terms.is(*negand, ";", 2))) return {};
  const bool part = negand && terms.is(*negand, "assumed", 1);
  const Term atom = builder.atom(part ? terms.argument(*negand, 0) : negand.value_or(written));
  const Predicate& predicate = program_.predicates[program_.predicate(terms.functor(atom))];
  const PredicateId hidden = part ? predicate.assumed_part : predicate.complement;
  const bool framework = predicate.role == Role::sentence;
  if (negand && !part && !framework) return atom;
  const auto is_assumption = [&](Term contrary) {
    return std::ranges::any_of(predicate.clauses, [&](ClauseId clause) {
      return program_.clauses[clause].head == atom && !program_.body(clause).empty() &&
             program_.body(clause)[0].atom == contrary;
    });
  };
  const Term assumed =
      hidden == none<PredicateId> ? Term() : terms.rename(atom, program_.predicates[hidden].functor);
  if (assumed && atom.is_ground() && (!framework || (!negand && is_assumption(assumed)))) return assumed;
  throw program_.sources.error(builder.location(written),
                               framework
                                   ? "this is not an assumption"
                                   : "a hypothesis is `not` and a ground atom, or a ground abducible atom");
}

Finding ProgramReasoner::check(const std::optional<Sentence>& hypotheses, const std::optional<Sentence>& goal,
                               Budget& budget) {
  Terms& terms = program_.terms;
  std::vector<Term> assumed;
  std::vector<Term> compounds;
  std::vector<Diagnostic> warnings;
  if (hypotheses) {
    ClauseBuilder builder(program_, *hypotheses);
    for (const Term written : terms.operands(hypotheses->term, ",")) {
      const Term atom = assumed_atom(builder, written);
      (atom ? assumed : compounds).push_back(atom ? atom : written);
      const PredicateId id = atom ? program_.predicate_of(atom) : none<PredicateId>;
      if (!atom || !program_.predicates[id].clauses.empty() || program_.role_of(atom) != Role::user) continue;
      if (std::ranges::count(program_.literals, id, &Literal::predicate) > 0) continue;
      add_warning(warnings, program_, builder.location(written),
                  predicate_text(program_, id) + " does not occur in the program");
    }
  }
  if (program_.has_hard_denials()) assumed.push_back(program_.violation());

  const auto inquiry = inquire(goal.value_or(Sentence{terms.constant("true")}), {}, warnings);
  Grounding grounding(inquiry->context, budget, Grounder::Mode::folded,
                      compounds.empty() ? Scope::relevant : Scope::analysis);
  grounding.add_goal(inquiry->head());
  for (const Term atom : assumed) grounding.add_atom(atom);
  grounding.run();
  std::vector<Atom> atoms(assumed.size());
  std::ranges::transform(assumed, atoms.begin(), [&](Term atom) { return grounding.grounder().find(atom); });
  const GroundProgram& ground = grounding.program();
  for (const Term written : compounds) {
    const auto name = [&](uint32_t number) { return std::string(terms.text(hypotheses->names[number])); };
    const std::string text = term_text(program_, written, {name});
    const size_t known = atoms.size();
    for (const Atom atom : ground.atoms()) {
      if (program_.role_of(ground.term(atom)) == Role::negand &&
          hypothesis_text(program_, ground.term(atom)) == text)
        atoms.push_back(atom);
    }
    if (atoms.size() == known)
      throw program_.sources.error(hypotheses->location,
                                   fmt::format("`{}` is not a hypothesis that the program uses", text));
  }

  std::vector<Atom> goals;
  for (const Term instance : grounding.instances()) {
    if (instance.is_ground()) goals.push_back(grounding.grounder().find(instance));
  }
  const bool holds_outright = goals.size() < grounding.instances().size();
  const Report report = Checker(program_, ground).check(atoms, goals);
  Finding finding{.admissible = report.admissible, .warnings = std::move(warnings)};
  if (!report.admissible) finding.reasons.push_back(report.objection);
  // Grounding drops the rules that need `not` of a fact, which only a set with a conflict could use.
  if (goal && report.conflict_free)
    finding.derives_goal = holds_outright || (!goals.empty() && report.derives_goal);
  return finding;
}

}  // namespace abduce
