// How a question is to be answered.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/base/budget.hpp"
#include "procedures/core/semantics.hpp"

namespace abduce {

enum class Mode { credulous, skeptical };
enum class Procedure { automatic, ek, ptree, solver, constructive };
/// What a variable that nothing binds stands for.
enum class Domain { automatic, named, open, open_first };
enum class Co3 { dung, dung_strict, ek89, ek88 };
/// What a trace shows.
enum class View {
  automatic,  ///< the search if the picture has room for it, and otherwise the proof
  search,     ///< every step, in the user's terms
  proof,      ///< only what the verdict rests on
  reduction,  ///< every step, with those of the reduction to a normal program
};

std::string_view name(View view);
std::string_view name(Mode mode);
std::string_view name(Procedure procedure);
std::string_view name(Domain domain);
std::string_view name(Co3 rule);

struct Options {
  /// Where these two are absent, the input's logic has defaults.
  std::optional<Semantics> semantics;
  std::optional<Mode> mode;
  Procedure procedure = Procedure::automatic;
  Domain domain = Domain::automatic;
  Co3 co3 = Co3::dung;
  bool loop_check = true;
  bool minimal = false;
  bool ranked = false;   ///< the answers with the fewest abduced atoms come first
  uint64_t reasons = 1;  ///< proofs, or sets of denials, that an explanation gives at most; 0 is all
  bool is_full = false;  ///< an explanation is to leave nothing out for the sake of brevity
  /// A credulous answer, and a skeptical `no`, come with a whole extension whatever that costs.
  bool witness = false;
  /// Only the verdict is wanted: a skeptical reply may lack its counterexample and its mark of vacuity.
  bool terse = false;
  bool ignores_costs = false;
  unsigned threads = 2;
  Limits limits;

  bool is_variant_of_ek() const { return co3 != Co3::dung || !loop_check; }
};

}  // namespace abduce
