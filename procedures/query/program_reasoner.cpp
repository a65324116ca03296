#include "procedures/query/program_reasoner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/resolution/warnings.hpp"
#include "procedures/explain/instance.hpp"
#include "procedures/query/program_listing.hpp"
#include "procedures/query/program_search.hpp"
#include "procedures/query/reach.hpp"
#include "procedures/reductions/abduction.hpp"

namespace abduce {

namespace {

/// A query that is one goal to evaluate, and that reports the same variables as the head does.
Sentence as_one_evaluation(Terms& terms, Sentence goal, Term head) {
  for (uint32_t number = 0; number < goal.names.size(); ++number) {
    const std::string name(terms.text(goal.names[number]));
    if (!name.starts_with('_') && !terms.contains(head, Term::variable(number)))
      goal.names[number] = terms.symbol("_" + name);
  }
  goal.term = terms.evaluation(goal.source, terms.list({}));
  return goal;
}

}  // namespace

Options ProgramReasoner::with_defaults(Options options) const {
  options.semantics = options.semantics.value_or(standard_);
  options.mode =
      options.procedure == Procedure::ptree ? Mode::skeptical : options.mode.value_or(Mode::credulous);
  return options;
}

std::vector<Semantics> ProgramReasoner::semantics() const {
  std::vector<Semantics> all(definitions.size());
  std::ranges::transform(definitions, all.begin(), &Definition::semantics);
  std::ranges::stable_sort(all, {}, [](Semantics one) { return definition(one).row; });
  return all;
}

std::unique_ptr<Inquiry> ProgramReasoner::inquire(Program& scope, const Sentence& goal,
                                                  const Options& options, std::vector<Diagnostic>& warnings) {
  const Query query = ClauseBuilder(scope, goal).add_query();
  find_likely_mistakes(scope, warnings);
  replace_abducibles(scope);
  auto inquiry = inquire(scope, query, options);
  check_sentences(inquiry->context, warnings);
  return inquiry;
}

std::unique_ptr<Inquiry> ProgramReasoner::inquire(Program& scope, Query query, const Options& options) {
  auto inquiry = std::make_unique<Inquiry>(Inquiry{context(scope), query, with_defaults(options)});
  if (scope.has_hard_denials())
    inquiry->denials_hold = scope.literals.add(scope.literal(LiteralKind::negative, scope.violation()));
  const bool is_left_open = options.domain == Domain::automatic || options.domain == Domain::open_first;
  if (is_left_open && scope.conventions.defaults_to_open && options.procedure == Procedure::automatic) {
    // Without a free variable the domains agree, and the named one has more procedures.
    const bool may_differ = free_variables_of(*inquiry).are_anywhere || inquiry->may_be_endless();
    inquiry->is_open_by_default = may_differ;
    inquiry->options.domain = may_differ ? Domain::open : Domain::automatic;
  } else if (options.domain == Domain::open_first) {
    inquiry->options.domain = Domain::automatic;
    inquiry->free_variables = free_variables_of(*inquiry);
  }
  return inquiry;
}

/// In a framework all sentences share one predicate, so a misspelt one needs a check of its own.
void ProgramReasoner::check_sentences(Context& context, std::vector<Diagnostic>& warnings) const {
  Program& scope = context.program;
  for (const Literal& asked : scope.literals.own()) {
    if (asked.is_builtin() || asked.predicate != scope.sentences || !asked.atom.is_ground()) continue;
    if (numbered_ >= 0) {
      const auto value = scope.terms.as_integer(scope.terms.argument(asked.atom, 0));
      if (value && *value >= 1 && *value <= numbered_) continue;
      throw scope.sources.error(asked.location, fmt::format("expected a number from 1 to {}", numbered_));
    }
    Budget unlimited({0, 0, 0, 0});
    Bindings bindings(scope.terms, unlimited);
    if (!context.index.find(asked.predicate, bindings.instance(asked.atom), bindings).empty()) continue;
    add_warning(
        warnings, scope, asked.location,
        atom_text(scope, asked.atom) + " is no assumption or argument and has no rule, so it is false");
  }
}

std::unique_ptr<Search> ProgramReasoner::query(Program& scope, const Sentence& goal, const Options& options,
                                               Budget& budget) {
  std::vector<Diagnostic> warnings;
  auto inquiry = inquire(scope, goal, options, warnings);
  if (goal.source) {
    inquiry->as_one_evaluation = [this, &scope, goal, head = inquiry->head(), options] {
      std::vector<Diagnostic> given_before;
      return inquire(scope, as_one_evaluation(scope.terms, goal, head), options, given_before);
    };
  }
  return program_search(std::move(inquiry), std::move(warnings), budget);
}

std::unique_ptr<Search> ProgramReasoner::conflicts(Program& scope, const Options& options, Budget& budget) {
  assert(scope.conflict != none<PredicateId>);
  Options smallest{.semantics = options.semantics,
                   .domain = options.domain,
                   .threads = options.threads,
                   .limits = options.limits};
  smallest.minimal = smallest.ranked = smallest.ignores_costs = true;
  const Conjunction goal{{scope.literal(LiteralKind::positive, scope.most_general(scope.conflict))}};
  return program_search(inquire(scope, add_query(scope, goal), smallest), {}, budget);
}

std::unique_ptr<Listing> ProgramReasoner::extensions(Program& scope, const Options& options, Budget& budget) {
  if (options.domain == Domain::open)
    throw Error("extensions are listed over the named individuals only; leave out --domain open");
  return program_listing(context(scope), with_defaults(options), budget);
}

}  // namespace abduce
