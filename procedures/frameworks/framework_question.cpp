#include "procedures/frameworks/framework_question.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "procedures/frameworks/blame.hpp"

namespace abduce::logics {

FrameworkQuestion::FrameworkQuestion(Framework framework, const Options& options, Budget& budget)
    : semantics_(options.semantics.value_or(Semantics::stable)),
      original_(std::move(framework)),
      deduction_(original_, budget),
      extensions_(deduction_, semantics_, options.threads) {
  budget.set_phase("searching");
}

std::vector<Truth> FrameworkQuestion::truths(const SentenceSet& extension,
                                             const std::vector<Framework::Claim>& claims) {
  std::optional<SentenceSet> possible;
  const auto is_false = [&](const Framework::Claim& claim) -> bool {
    if (claim.negation != none<SentenceId>) return deduction_.holds(extension, claim.negation);
    if (!possible) {
      Sentences unattacked = framework().assumptions;
      std::erase_if(unattacked, [&](SentenceId one) { return framework().attacks(extension, one); });
      possible = deduction_.derive(unattacked).derived;
    }
    const bool attacked = framework().attacks(extension, claim.sentence);
    return attacked || !(*possible)[claim.sentence];
  };
  std::vector<Truth> found;
  found.reserve(claims.size());
  for (const Framework::Claim& claim : claims) {
    found.push_back(deduction_.holds(extension, claim.sentence) ? Truth::yes
                    : is_false(claim)                           ? Truth::no
                                                                : Truth::undefined);
  }
  return found;
}

Extension FrameworkQuestion::describe(const SentenceSet& extension) {
  Extension result;
  const auto& atoms = framework().atoms;
  const std::vector<Truth> values = truths(extension, atoms);
  for (size_t i = 0; i < atoms.size(); ++i) {
    if (values[i] == Truth::no) continue;
    (values[i] == Truth::yes ? result.true_atoms : result.undefined)
        .push_back(framework().sentences[atoms[i].sentence].name);
  }
  Sentences hypotheses = framework().assumed(extension);
  std::erase_if(hypotheses, [&](SentenceId one) { return framework().sentences[one].auxiliary; });
  result.hypotheses = framework().names(hypotheses);
  return result;
}

std::vector<Diagnostic> FrameworkQuestion::why_none(const Sources& sources) {
  const auto blamed = blame(original_, deduction_.budget());
  if (!blamed) {
    return {{Severity::note,
             fmt::format("there is no {} extension{}; -s max-cover has one", name(semantics_),
                         semantics_ != Semantics::well_founded ? "" : ", since there is no complete one")}};
  }
  std::vector<Diagnostic> found{
      {Severity::warning, "there is no extension, since the input is inconsistent"}};
  for (const StatementId id : *blamed) {
    found.push_back(
        sources.at(original_.statements[id].location, Severity::note,
                   blamed->size() == 1
                       ? "this statement is inconsistent by itself"
                       : fmt::format("one of {} statements that are inconsistent together", blamed->size())));
  }
  return found;
}

}  // namespace abduce::logics
