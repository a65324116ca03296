// Theorist (section 2.1): the assumptions are the given formulas, and the contrary of each is its negation.
#include "procedures/logics/theory_builder.hpp"

namespace abduce::logics {

void map_theorist(TheoryBuilder& builder) {
  builder.framework().normal = true;  // its maximal sets are the stable ones
  builder.for_each(Theory::Keyword::assume, [&](const Sentence&, Term formula, StatementId) {
    builder.assume_unless_refuted(formula);
  });
}

}  // namespace abduce::logics
