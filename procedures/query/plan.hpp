// Which procedures are to answer a query to a normal program, and in which order.
//
// A plan is a list of stages. The first one runs, and each later one only if the search so far has ended in
// the way that it waits for. Within a stage the procedures take turns, as schedule.hpp describes. The tables
// are in plan.cpp.
#pragma once

#include <span>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// A procedure's place in a stage.
struct Seat {
  const Method* method;
  bool (*is_taken)(const Inquiry&);
  uint64_t share = 0;          ///< of effort in each round, if the stage has others
  uint64_t opening_steps = 0;  ///< before anyone else starts
  /// It may settle the query, but the stage does not wait for it, and its errors are dropped.
  bool is_optional = false;
  /// Whether a result counts for which it has needed the open domain, in a stage about the named one.
  bool (*may_leave_domain)(Inquiry&) = nullptr;
};

/// How the search stands when a stage is over.
enum class Ending {
  /// Nothing has run, or the last stage has used up its steps. So the first stage of a plan follows this, and
  /// a later one that does runs only after a stage with a limit.
  none,
  settled,   ///< there are no more answers, and no stage follows
  named_no,  ///< there is no answer, but one more individual might give one
  open_no,   ///< there is none, but perhaps only because of individuals that the program does not name
  floundered,
};

struct Stage {
  std::string_view name;
  bool (*applies)(const Inquiry&);
  Ending follows;
  std::span<const Seat> seats;
  std::optional<Domain> domain;  ///< that its results are about, if that is known beforehand
  /// If it has no result after about so many steps, it is as if it had not run. Null is no limit.
  uint64_t (*steps)(const Inquiry&) = nullptr;
  /// Whether its `no` is doubtful, and so is a skeptical answer. Null if they never are.
  bool (*is_in_doubt)(Inquiry&) = nullptr;
  /// It asks the query as one goal that is evaluated.
  bool runs_as_prolog = false;
  /// It gives up if a variable is to range, so its results hold in every domain.
  bool must_not_range = false;

  /// Unless such a stage finds an answer, the `no` before it stands.
  bool is_second_opinion() const { return follows == Ending::named_no || follows == Ending::open_no; }
};

using Plan = std::vector<const Stage*>;

/// What a second opinion is worth.
constexpr uint64_t modest_steps = 50'000;

/// Throws Error if the procedure that the user chose does not answer this kind of question.
Plan plan_for(const Inquiry& inquiry);
/// For the log, such as "named individuals: ek, solver; if that flounders, Prolog's order: ek, solver".
std::string plan_text(const Plan& plan, const Inquiry& inquiry);
/// The procedure whose derivations `:play` offers. Throws Error if there is none.
const Method& method_to_play(const Inquiry& inquiry);

}  // namespace abduce
