// What there is to say and to draw about a query to a normal program, as it stands.
#pragma once

#include "procedures/core/inquiry.hpp"
#include "procedures/explain/why_not.hpp"

namespace abduce {

class Justification {
 public:
  /// `proof` is the last answer, if there is one. `author` gave that, or else had the last word.
  Justification(Inquiry& inquiry, const Outcome& outcome, const Proof& proof, Prover& author)
      : inquiry_(inquiry), outcome_(outcome), proof_(proof), author_(author) {}

  Trace trace(View view, Budget& budget);
  std::vector<std::string> explain(Budget& budget);

 private:
  Trace picture(View view, Budget& budget);
  Trace authors_picture(View view, Budget& budget);
  std::optional<Trace> proof_picture(Budget& budget);
  std::optional<Reasons> reasons_against(Budget& budget);

  Inquiry& inquiry_;
  const Outcome& outcome_;
  const Proof& proof_;
  Prover& author_;
};

}  // namespace abduce
