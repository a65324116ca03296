#include "procedures/query/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"
#include "procedures/constructive/prover.hpp"
#include "procedures/ek/prover.hpp"
#include "procedures/ptree/prover.hpp"
#include "procedures/solver/prover.hpp"

namespace abduce {
namespace {

// What the rows below ask about a query.

bool is_any(const Inquiry& /*inquiry*/) { return true; }

bool is_left_to_us(const Inquiry& inquiry) { return inquiry.options.procedure == Procedure::automatic; }

bool is_derivable(const Inquiry& inquiry) { return ek_method.objection(inquiry).empty(); }

bool asks_for_ek(const Inquiry& inquiry) {
  return inquiry.options.procedure == Procedure::ek ||
         (is_left_to_us(inquiry) && inquiry.options.is_variant_of_ek() && is_derivable(inquiry));
}

bool asks_for_ptree(const Inquiry& inquiry) { return inquiry.options.procedure == Procedure::ptree; }

bool needs_solver(const Inquiry& inquiry) { return !asks_for_ek(inquiry) && !asks_for_ptree(inquiry); }

/// Whether a derivation may answer in the solver's place.
bool may_derive(const Inquiry& inquiry) {
  return is_left_to_us(inquiry) && !inquiry.options.minimal && !inquiry.options.ranked &&
         !inquiry.options.witness && !inquiry.options.is_variant_of_ek() &&
         !inquiry.program().has_aggregates && !inquiry.has_costs();
}

bool is_textbook_query(const Inquiry& inquiry) { return may_derive(inquiry) && is_derivable(inquiry); }

/// Then every semantics and mode asks the same as `ek` does.
bool has_one_extension(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  if (inquiry.program().has_hard_denials() || inquiry.traits().reaches.has(Feature::unstratified))
    return false;
  if (!always_has_extension(semantics)) return inquiry.context.shared.on_odd_loops.empty();
  return !inquiry.traits().reaches.has(Feature::hypothesis) || extends_well_founded(semantics);
}

bool may_ek_stand_in(const Inquiry& inquiry) {
  return may_derive(inquiry) && !is_derivable(inquiry) && has_one_extension(inquiry);
}

bool may_never_be_ground(const Inquiry& inquiry) {
  return may_derive(inquiry) && inquiry.may_be_endless() &&
         !inquiry.traits().reaches.has(Feature::evaluation);
}

bool starts_open(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  // In `X in 1..3, once(label([X]))` the goal must find X without a value.
  const bool needs_store = inquiry.reaches(Feature::constraint) ||
                           (inquiry.reaches(Feature::finite_domain) && inquiry.reaches(Feature::evaluation));
  return options.domain == Domain::open || options.procedure == Procedure::constructive ||
         (needs_store && options.domain == Domain::automatic && is_left_to_us(inquiry));
}

bool is_open_by_default(const Inquiry& inquiry) { return inquiry.is_open_by_default; }

bool starts_named(const Inquiry& inquiry) { return !starts_open(inquiry); }

/// Whether Prolog's own answers to the query are right under its semantics, and may be needed.
bool may_run_as_prolog(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  const bool agrees =
      extends_well_founded(semantics) || (follows_admissibility(semantics) && !inquiry.is_skeptical());
  const Features reached = inquiry.traits().reaches;
  return reached.has(Feature::evaluation) && !reached.has(Feature::abducible) && agrees &&
         inquiry.options.domain != Domain::open && inquiry.as_one_evaluation;
}

bool may_open_later(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  return options.domain == Domain::automatic && is_left_to_us(inquiry) &&
         !inquiry.options.is_variant_of_ek() && !options.witness &&
         constructive_method.objection(inquiry).empty() && !may_run_as_prolog(inquiry) &&
         starts_named(inquiry);
}

bool opens_first(const Inquiry& inquiry) {
  return inquiry.free_variables.are_in_abducibles && may_open_later(inquiry);
}

bool opens_last(const Inquiry& inquiry) { return may_open_later(inquiry) && !opens_first(inquiry); }

/// Otherwise an explanation among the named individuals would be one in the open domain too.
bool has_free_variables_in_attacks(Inquiry& inquiry) { return inquiry.free_variables.are_elsewhere; }

uint64_t modestly(const Inquiry& /*inquiry*/) { return modest_steps; }

/// A derivation that uses each clause a few times is still modest.
uint64_t modestly_for_its_size(const Inquiry& inquiry) {
  constexpr uint64_t steps_for_a_clause = 100;
  constexpr uint64_t most_steps = 10'000'000;
  const Program& program = inquiry.program();
  return modest_steps +
         std::min(most_steps, steps_for_a_clause * (program.clauses.size() + program.literals.size()));
}

/// With function symbols the others have no result, since they flounder.
bool has_no_end_of_names(Inquiry& inquiry) {
  return may_open_later(inquiry) && inquiry.context.universe.has_function_symbols();
}

bool has_ranged_in_abducible(Inquiry& inquiry) {
  const Program& program = inquiry.program();
  Universe& universe = inquiry.context.universe;
  if (!universe.has_ranged() || !may_open_later(inquiry)) return false;
  for (const PredicateId id : program.predicates.ids()) {
    if (program.predicates[id].role == Role::complement && universe.has_ranged_in(id)) return true;
  }
  return false;
}

// clang-format off
const std::array named_seats{
    Seat{&ptree_method, asks_for_ptree},
    Seat{&ek_method, asks_for_ek},
    // A classroom program is done within the opening, and so gets the derivation from the book.
    Seat{&ek_method, is_textbook_query, 100'000, 20'000},
    Seat{&solver_method, needs_solver, 200'000},
    Seat{&ek_method, may_ek_stand_in, 100'000},
    Seat{&constructive_method, may_never_be_ground, 10'000, 0, true, has_no_end_of_names},
};
const std::array open_seats{Seat{&constructive_method, is_any}};

const std::array stages{
    Stage{"unnamed individuals", opens_first, Ending::none, open_seats, Domain::open, modestly_for_its_size, has_free_variables_in_attacks},
    Stage{"named individuals", starts_named, Ending::none, named_seats, {}, nullptr, has_ranged_in_abducible},
    Stage{.name = "individuals that need no range", .applies = is_open_by_default, .follows = Ending::none, .seats = named_seats,
          .domain = Domain::open, .steps = modestly_for_its_size, .must_not_range = true},
    Stage{"unnamed individuals", starts_open, Ending::none, open_seats, Domain::open},
    Stage{"unnamed individuals", may_open_later, Ending::floundered, open_seats, Domain::open},
    Stage{"unnamed individuals", opens_last, Ending::named_no, open_seats, Domain::open, modestly},
    Stage{"named individuals", opens_first, Ending::open_no, named_seats, {}, nullptr, has_ranged_in_abducible},
    Stage{"Prolog's order", may_run_as_prolog, Ending::floundered, named_seats, {}, nullptr, nullptr, true},
};
// clang-format on

void require_no_objection(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  // Costs come first, since no other choice of semantics or domain would help.
  const bool is_derived = starts_open(inquiry) || (!is_left_to_us(inquiry) && !needs_solver(inquiry));
  if (is_derived && inquiry.has_costs()) throw Error(std::string(objection_of_derivations(inquiry)));
  if (starts_open(inquiry) && options.domain == Domain::named)
    throw Error("the procedure `constructive` is for the open domain; leave out --domain named");
  if (starts_open(inquiry) && !is_left_to_us(inquiry) && options.procedure != Procedure::constructive)
    throw Error("only the procedure `constructive` reasons about the open domain; leave out --procedure");
  for (const Method* method : {&ek_method, &ptree_method, &constructive_method}) {
    const bool is_chosen =
        method == &constructive_method ? starts_open(inquiry) : options.procedure == method->procedure;
    if (is_chosen && !method->objection(inquiry).empty())
      throw Error(std::string(method->objection(inquiry)));
  }
}

}  // namespace

Plan plan_for(const Inquiry& inquiry) {
  require_no_objection(inquiry);
  Plan plan;
  for (const Stage& stage : stages) {
    if (stage.applies(inquiry)) plan.push_back(&stage);
  }
  return plan;
}

std::string plan_text(const Plan& plan, const Inquiry& inquiry) {
  std::vector<std::string> parts;
  for (const Stage* stage : plan) {
    std::vector<std::string_view> names;
    for (const Seat& seat : stage->seats) {
      if (seat.is_taken(inquiry)) names.push_back(name(seat.method->procedure));
    }
    const char* condition = stage->follows == Ending::floundered ? "if that flounders, "
                            : stage->is_second_opinion()         ? "if a `no` is in doubt, "
                            : parts.empty()                      ? ""
                                                                 : "if that runs out of steps, ";
    const std::string limit =
        stage->steps == nullptr ? "" : fmt::format(" for {} steps", stage->steps(inquiry));
    parts.push_back(fmt::format("{}{}: {}{}", condition, stage->name, joined(names), limit));
  }
  return joined(parts, "; ");
}

const Method& method_to_play(const Inquiry& inquiry) {
  if (inquiry.has_costs()) throw Error(":play cannot compare costs");
  if (!is_derivable(inquiry))
    throw Error(
        ":play is a credulous derivation under the preferred semantics; :set semantics and mode to those "
        "first");
  return starts_open(inquiry) || opens_first(inquiry) || inquiry.reaches(Feature::constraint)
             ? constructive_method
             : ek_method;
}

}  // namespace abduce
