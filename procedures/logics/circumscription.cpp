// Circumscription (section 6.2) is Theorist with these assumptions: the negation of each atom that is
// minimised or fixed, and each fixed atom itself. The models of the extensions are the minimal models
// (theorem 6.7).
#include <set>

#include "procedures/frameworks/sentences.hpp"
#include "procedures/logics/theory_builder.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce::logics {

void map_circumscription(TheoryBuilder& builder) {
  Program& program = builder.program();
  builder.framework().normal = true;
  std::set<Functor> used;
  for (const Term atom : builder.atoms()) used.insert(program.terms.functor(atom));
  std::map<Functor, Theory::Keyword> policies;
  for (const auto& [keyword, sentence] : builder.theory().statements) {
    if (keyword == Theory::Keyword::fact) continue;
    for (const auto& [predicate, part] : read_predicates(program, sentence)) {
      policies[predicate] = keyword;
      if (!used.contains(predicate))
        builder.framework().notes.push_back(warning_in(program, sentence, part, "occurs in no fact"));
    }
  }
  for (const Term atom : builder.atoms()) {
    const auto policy = policies.find(program.terms.functor(atom));
    const bool fixed = policy == policies.end();
    if (fixed || policy->second == Theory::Keyword::minimize)
      builder.assume_unless_refuted(builder.negated(atom));
    if (fixed) builder.assume_unless_refuted(atom);
  }
}

}  // namespace abduce::logics
