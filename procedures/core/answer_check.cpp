#include "procedures/core/answer_check.hpp"

#include "engine/base/log.hpp"

namespace abduce {
namespace {

constexpr uint64_t least_checking_steps = 200'000;
constexpr uint64_t checking_steps_per_step = 20;

}  // namespace

Inquiry inquiry_about(const Inquiry& inquiry, const Proof::Example& example) {
  Terms& terms = inquiry.program().terms;
  Inquiry own{inquiry.context.afresh(), inquiry.query, inquiry.options};
  own.context.universe.mention(example.instance);
  for (const Term atom : example.hypotheses) own.context.universe.mention(atom);
  own.context.universe.mention(
      terms.make(terms.functor("individuals", example.individuals.size()), example.individuals));
  own.context.is_open = true;
  return own;
}

std::optional<Report> AnswerCheck::operator()(std::span<const Term> hypotheses, std::span<const Term> goals,
                                              uint64_t effort) {
  const Phase phase(budget_, "checking", [&] { return fmt::format("{} hypotheses", hypotheses.size()); });
  // The empty set is admissible by definition, so a long computation without hypotheses is not repeated.
  if (hypotheses.empty() && inquiry_.may_be_endless() && effort > least_checking_steps) return Report();
  try {
    // The open domain's answer has not needed a grounding, which may be far larger than its derivation.
    const bool is_bounded = inquiry_.may_be_endless() || inquiry_.context.is_open;
    return checker_.check(hypotheses, goals,
                          is_bounded ? least_checking_steps + checking_steps_per_step * effort : 0);
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
    log_detail("the checker gave up: {}", stop.what());
  } catch (const Error& error) {
    log_detail("the checker gave up: {}", error.diagnostics[0].message);
  }
  return std::nullopt;
}

}  // namespace abduce
