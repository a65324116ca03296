#include "procedures/query/wording.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/core/trace_draft.hpp"
#include "procedures/explain/blame.hpp"

namespace abduce {

Answer worded(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome) {
  Program& program = inquiry.program();
  Answer answer{.admissible = proof.admissible, .finding = proof.finding, .witness = proof.witness};
  const Term head = inquiry.head();
  for (uint32_t i = 0; i < program.terms.arity(head) && !outcome.vacuous; ++i) {
    const Symbol name =
        program.variable_names(inquiry.query.clause)[program.terms.argument(head, i).number()];
    answer.bindings.emplace_back(program.terms.text(name),
                                 term_text(program, program.terms.argument(proof.instance, i)));
    if (answer.bindings.back().second.size() > PrintStyle().length) {
      throw Stopped(Reason::memory_limit,
                    fmt::format("the value of {} takes more than {} MB to print",
                                answer.bindings.back().first, PrintStyle().length >> 20U));
    }
  }
  answer.hypotheses.reserve(proof.hypotheses.size());
  for (const Term atom : proof.hypotheses) {
    if (program.role_of(atom) == Role::denial) continue;
    answer.hypotheses.push_back(hypothesis_text(program, atom));
    if (is_abduction(program, atom)) answer.abduced.push_back(answer.hypotheses.back());
  }
  return answer;
}

std::string caption(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome, Procedure by) {
  if (outcome.verdict == Verdict::unknown)
    return fmt::format("unknown ({})", name(outcome.reason.value_or(Reason::not_proved)));
  if (outcome.verdict == Verdict::no) {
    if (outcome.counterexample) return "no: it fails in this extension";
    if (by == Procedure::ek || inquiry.semantics() == Semantics::well_founded) return "no";
    return fmt::format("no {} extension has it; this shows the well-founded model",
                       name(inquiry.semantics()));
  }
  if (outcome.vacuous) return "yes, vacuously: there is no extension";
  const Answer answer = worded(inquiry, proof, outcome);
  std::vector<std::string> parts{inquiry.is_skeptical() ? "yes, in every extension" : "yes"};
  for (const auto& [variable, value] : answer.bindings)
    parts.push_back(variable + " = " + (value.size() < 60 ? value : "…"));
  if (answer.hypotheses.size() > 8) {
    parts.push_back(fmt::format("on {} hypotheses", answer.hypotheses.size()));
  } else if (!answer.hypotheses.empty()) {
    parts.push_back("H = {" + joined(answer.hypotheses) + "}");
  }
  if (answer.admissible == false) parts.emplace_back("which is not admissible");
  return joined(parts);
}

std::vector<std::string> blame_lines(Inquiry& inquiry, Budget& budget) {
  const std::optional<Blame> found = blame(inquiry.context, inquiry.semantics(), budget);
  if (!found) return {};
  std::vector<std::string> lines;
  for (const Diagnostic& note : found->clauses)
    lines.push_back(fmt::format("{}:{}: {}", note.file, note.line, note.message));
  return headed(found->heading + ":", std::move(lines));
}

}  // namespace abduce
