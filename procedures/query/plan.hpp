// Which procedures are to answer a query to a normal program.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// One procedure, or two that take turns as schedule.hpp describes.
struct Plan {
  using Maker = std::unique_ptr<Prover> (*)(Inquiry&, Budget&);
  Maker host;
  Maker guest = nullptr;
  /// The guest opens with enough steps for a classroom program, which then gets the derivation from the book.
  bool guest_opens = false;
  /// Gets a small share of the time once the others have taken long, since it can end where grounding cannot.
  Maker latecomer = nullptr;
};

/// Whether the query is about unnamed individuals from the start.
bool is_open_from_the_start(const Inquiry& inquiry);
/// Whether the constructive procedure may take over when the named individuals have not settled the query.
bool may_open_later(const Inquiry& inquiry);

/// Throws Error if the procedure that the user chose does not answer this kind of question.
Plan plan_for(const Inquiry& inquiry);

}  // namespace abduce
