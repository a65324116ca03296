// Has the checker look at each answer of a procedure, before anyone sees it.
#pragma once

#include "procedures/core/checker.hpp"
#include "procedures/core/inquiry.hpp"

namespace abduce {

/// The inquiry anew, over the named individuals and those of one ground case of an open answer.
Inquiry inquiry_about(const Inquiry& inquiry, const Proof::Example& example);

class AnswerCheck {
 public:
  AnswerCheck(Inquiry& inquiry, Budget& budget)
      : inquiry_(inquiry), budget_(budget), checker_(inquiry.context, budget) {}

  /// None if the checker cannot ground what the hypotheses depend on. Where that may never end, it gets time
  /// in proportion to the `effort`, in steps, that the answer took.
  std::optional<Report> operator()(std::span<const Term> hypotheses, std::span<const Term> goals,
                                   uint64_t effort);

 private:
  Inquiry& inquiry_;
  Budget& budget_;
  GroundingChecker checker_;
};

}  // namespace abduce
