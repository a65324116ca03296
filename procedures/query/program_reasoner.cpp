#include "procedures/query/program_reasoner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/resolution/warnings.hpp"
#include "procedures/query/program_search.hpp"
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

}  // namespace abduce
