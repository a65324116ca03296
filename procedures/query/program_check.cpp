// `abduce check` for a normal program: reads hypotheses as answers print them, and hands them to the checker.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/resolution/warnings.hpp"
#include "procedures/core/checker.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/solver/description.hpp"
#include "procedures/solver/support.hpp"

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

/// Nobody can write the hypotheses about aggregates, so a set has those that follow from it.
void add_aggregates(const Program& scope, const GroundProgram& ground, std::vector<Atom>& assumed,
                    Budget& budget) {
  const Occurrences occurrences(ground);
  const Model model = well_founded(ground, occurrences, budget, assumed);
  for (const Atom atom : ground.atoms()) {
    if (is_of_aggregate(scope.role_of(ground.term(atom))) && model.truth[atom] == Truth::no &&
        !occurrences.negative(atom).empty())
      assumed.push_back(atom);
  }
}

/// The further hypotheses of one derivation of a goal, of which the set attacks none. Of the first few
/// derivations, one is preferred that brings no conflict. None if there is no derivation.
std::optional<std::vector<Atom>> lacking(const GroundProgram& ground, const std::vector<Atom>& members,
                                         const std::vector<Atom>& goals) {
  constexpr int most_tries = 20;
  const Occurrences occurrences(ground);
  AtomSet is_member(ground.atom_count());
  for (const Atom atom : members) is_member[atom] = true;
  const IdVector<Atom, RuleId> own = derive(ground, occurrences, is_member);
  AtomSet granted(ground.atom_count());
  for (const Atom atom : ground.atoms()) granted[atom] = own[atom] == none<RuleId>;
  std::optional<std::vector<Atom>> first;
  for (int tries = 0; tries < most_tries; ++tries) {
    Model model{IdVector<Atom, Truth>(ground.atom_count(), Truth::yes), derive(ground, occurrences, granted)};
    const auto goal =
        std::ranges::find_if(goals, [&](Atom one) { return model.reason[one] != none<RuleId>; });
    if (goal == goals.end()) break;
    for (const Atom atom : ground.atoms()) {
      if (own[atom] != none<RuleId>) model.reason[atom] = own[atom];
    }
    std::vector<Atom> further = Support(ground, model).hypotheses({{GroundLiteral(*goal, false)}}, false);
    std::erase_if(further, [&](Atom one) { return is_member[one]; });
    AtomSet both = is_member;
    for (const Atom atom : further) both[atom] = true;
    const IdVector<Atom, RuleId> derived = derive(ground, occurrences, both);
    const auto is_attacked = [&](Atom one) { return derived[one] != none<RuleId>; };
    const auto attacked = std::ranges::find_if(further, is_attacked);
    if (further.empty() || (attacked == further.end() && std::ranges::none_of(members, is_attacked)))
      return further;
    granted[attacked != further.end() ? *attacked : further.back()] = false;
    if (!first) first = std::move(further);
  }
  return first;
}

/// A set of hypotheses as the user has written it.
class GivenSet {
 public:
  GivenSet(Program& scope, const std::optional<Sentence>& hypotheses, std::vector<Diagnostic>& warnings)
      : scope_(scope) {
    if (!hypotheses) return;
    location_ = hypotheses->location;
    ClauseBuilder builder(scope, *hypotheses);
    for (const Term member : scope.terms.operands(hypotheses->term, ",")) {
      const Term atom = assumed_atom(scope, builder, member);
      if (!atom) {
        const auto name = [&](uint32_t number) {
          return std::string(scope.terms.text(hypotheses->names[number]));
        };
        compounds_.push_back(term_text(scope, member, {.variable = name, .is_goal = true}));
        continue;
      }
      assumed_.push_back(atom);
      if (const PredicateId id = scope.predicate_of(atom); scope.is_of_query(id))
        add_warning(warnings, scope, builder.location(member),
                    predicate_text(scope, id) + " does not occur in the program");
    }
  }

  void add(Term atom) { assumed_.push_back(atom); }
  /// Those can only be found in a grounding of the whole program.
  bool has_compounds() const { return !compounds_.empty(); }
  void mention_in(Universe& universe) const {
    for (const Term atom : assumed_) universe.mention(atom);
  }

  /// Runs the grounding, and returns the atoms that the set assumes false.
  std::vector<Atom> ground(Grounding& grounding) const {
    for (const Term atom : assumed_) grounding.add_atom(atom);
    grounding.run();
    std::vector<Atom> atoms(assumed_.size());
    std::ranges::transform(assumed_, atoms.begin(),
                           [&](Term atom) { return grounding.grounder().find(atom); });
    const GroundProgram& ground = grounding.program();
    for (const std::string& text : compounds_) {
      const size_t known = atoms.size();
      for (const Atom atom : ground.atoms()) {
        if (scope_.role_of(ground.term(atom)) == Role::negated &&
            hypothesis_text(scope_, ground.term(atom)) == text)
          atoms.push_back(atom);
      }
      if (atoms.size() == known)
        throw scope_.sources.error(location_,
                                   fmt::format("`{}` is not a hypothesis that the program uses", text));
    }
    return atoms;
  }

 private:
  Program& scope_;
  Location location_ = none<Location>;
  std::vector<Term> assumed_;
  std::vector<std::string> compounds_;  ///< such as `not (a, b)`
};

}  // namespace

Completeness ProgramReasoner::check_extension(Program& scope, const std::optional<Sentence>& hypotheses,
                                              const Options& options, Budget& budget) {
  std::vector<Diagnostic> given_by_check;
  const GivenSet set(scope, hypotheses, given_by_check);
  Context whole = context(scope);
  set.mention_in(whole.universe);
  Grounding grounding(whole, budget, Grounder::Mode::folded, Scope::whole);
  const std::vector<Atom> members = set.ground(grounding);
  const GroundProgram& ground = grounding.program();
  GroundExtensions search(ground, whole_task_for(scope, grounding, with_defaults(options)), budget);
  AtomSet is_member(ground.atom_count());
  std::vector<Lit> contains;
  for (const Atom atom : members) {
    is_member[atom] = true;
    contains.push_back(search.assumes(atom));
  }
  std::vector<Atom> others;
  std::vector<Lit> equals = contains;
  for (const Atom atom : ground.atoms()) {
    if (!is_member[atom] && is_listed_hypothesis(scope, grounding, atom))
      equals.push_back(~search.assumes(others.emplace_back(atom)));
  }
  Completeness found{search.find(equals)};
  if (found.is_extension || !search.find(contains)) return found;
  for (const Atom atom : others) {
    if (search.is_assumed(atom)) found.missing.push_back(hypothesis_text(scope, ground.term(atom)));
  }
  return found;
}

Finding ProgramReasoner::check(Program& scope, const std::optional<Sentence>& hypotheses,
                               const std::optional<Sentence>& goal, Budget& budget) {
  std::vector<Diagnostic> warnings;
  GivenSet set(scope, hypotheses, warnings);
  if (scope.has_hard_denials()) set.add(scope.violation());
  const auto inquiry = inquire(scope, goal.value_or(Sentence()), {}, warnings);
  set.mention_in(inquiry->context.universe);
  Grounding grounding(inquiry->context, budget, Grounder::Mode::folded,
                      set.has_compounds() ? Scope::analysis : Scope::relevant, Purpose::given_set);
  grounding.add_goal(inquiry->head());
  std::vector<Atom> atoms = set.ground(grounding);
  if (scope.has_aggregates) add_aggregates(scope, grounding.program(), atoms, budget);
  std::vector<Atom> goals;
  for (const Term instance : grounding.instances()) {
    if (instance.is_ground()) goals.push_back(grounding.grounder().find(instance));
  }
  const bool holds_outright = goals.size() < grounding.instances().size();
  const Report report = Checker(inquiry->context, grounding.program()).check(atoms, goals);
  Finding finding{.admissible = report.admissible, .warnings = std::move(warnings)};
  if (!report.admissible) finding.reasons.push_back(report.objection);
  // Grounding drops the rules that need `not` of a fact, which only a set with a conflict could use.
  if (goal && report.conflict_free)
    finding.derives_goal = holds_outright || (!goals.empty() && report.derives_goal);
  if (finding.derives_goal != false) return finding;
  const std::optional<std::vector<Atom>> further = lacking(grounding.program(), atoms, goals);
  // Where a variable has ranged, a hypothesis about another individual might do.
  finding.is_goal_out_of_reach = !further && !inquiry->context.universe.has_ranged();
  for (const Atom atom : further.value_or(std::vector<Atom>())) {
    const Term term = grounding.program().term(atom);
    if (!is_of_aggregate(scope.role_of(term))) finding.lacks.push_back(hypothesis_text(scope, term));
  }
  return finding;
}

}  // namespace abduce
