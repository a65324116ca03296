// Default logic (section 2.3): a default is a rule of inference, and its justifications are the assumptions.
#include "procedures/logics/theory_builder.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce::logics {

void map_default_logic(TheoryBuilder& builder) {
  Framework& framework = builder.framework();
  framework.normal = true;  // as long as every default is `: F / F`, which is Theorist's `assume F`
  const auto add = [&](const Sentence& sentence, Term instance, StatementId statement) {
    const auto [prerequisite, justifications, consequent] =
        read_default(builder.program(), sentence, instance);
    Sentences premises;
    if (prerequisite) premises.push_back(builder.sentence(prerequisite));
    for (const Term justification : justifications) premises.push_back(builder.justification(justification));
    framework.rules.add({std::move(premises), {builder.sentence(consequent)}, statement});
    if (prerequisite || justifications != std::vector{consequent}) framework.normal = false;
  };
  builder.for_each(Theory::Keyword::default_rule, add);
}

}  // namespace abduce::logics
