// The proof of a query's verdict, as the query stands.
#pragma once

#include "procedures/core/inquiry.hpp"
#include "procedures/explain/draft.hpp"
#include "procedures/explain/scenario.hpp"

namespace abduce {

class Justification {
 public:
  /// `proof` is the last answer, if there is one. `author` gave that, or else had the last word.
  Justification(Inquiry& inquiry, const Outcome& outcome, const Proof& proof, Prover& author)
      : inquiry_(inquiry), outcome_(outcome), proof_(proof), author_(author) {}

  Dispute dispute(View view, Budget& budget);
  /// `proof` gives the dispute of the view `proof`, which is worked out only once.
  Trace trace(View view, const std::function<const Dispute&()>& proof, Budget& budget);

 private:
  Trace picture(View view, const std::function<const Dispute&()>& proof, Budget& budget);
  bool argues(DisputeDraft& draft, Budget& budget);
  bool blames(DisputeDraft& draft, Budget& budget);
  bool argues_open(DisputeDraft& draft, Budget& budget);
  void argue_ground(DisputeDraft& draft, const ModelView& view, Budget& budget);
  void argue_cases(DisputeDraft& draft, const Grounding& grounding, Term goal, const Cases& cases,
                   Budget& budget);
  void argue_goal(DisputeDraft& draft, Scenario& scenario, const std::vector<Term>& instances,
                  bool with_denials, Budget& budget);

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  const Outcome& outcome_;
  const Proof& proof_;
  Prover& author_;
};

}  // namespace abduce
