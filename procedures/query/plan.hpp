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
};

/// Throws Error if the procedure that the user chose does not answer this kind of question.
Plan plan_for(const Inquiry& inquiry);

}  // namespace abduce
