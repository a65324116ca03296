// Default logic (section 2.3): a default is a rule of inference, and its justifications are the assumptions.
#include "procedures/logics/theory_builder.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce::logics {

void map_default_logic(TheoryBuilder& builder) {
  builder.for_each(
      Theory::Keyword::default_rule, [&](const Sentence& sentence, Term instance, StatementId statement) {
        const Default rule = read_default(builder.program(), sentence, instance);
        Sentences premises;
        if (rule.prerequisite) premises.push_back(builder.sentence(rule.prerequisite));
        for (const Term justification : rule.justifications)
          premises.push_back(builder.justification(justification));
        builder.framework().rules.add({std::move(premises), {builder.sentence(rule.consequent)}, statement});
      });
}

}  // namespace abduce::logics
