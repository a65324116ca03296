#include "procedures/query/wording.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"

namespace abduce {

namespace {

/// _A, _B and so on. A variable of one disequality is `_`, or has a number if it occurs twice there.
PrintStyle open_style(const Terms& terms, const Proof& proof, Term part) {
  const auto name = [&terms, &proof, part](uint32_t number) {
    if (number < proof.first_local)
      return fmt::format("_{}{}", static_cast<char>('A' + number % 26),
                         number < 26 ? "" : std::to_string(number / 26));
    size_t count = 0;
    terms.for_variables(part, [&](uint32_t other) { count += other == number ? 1 : 0; });
    return count == 1 ? std::string("_") : fmt::format("_{}", number - proof.first_local + 1);
  };
  return {.variable = name};
}

}  // namespace

Answer worded(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome) {
  Program& program = inquiry.program();
  const PrintStyle style = proof.example ? open_style(program.terms, proof, proof.instance) : PrintStyle();
  Answer answer{.admissible = proof.admissible, .finding = proof.finding, .witness = proof.witness};
  if (!outcome.vacuous) answer.bindings = inquiry.values_in(proof.instance, style);
  answer.hypotheses.reserve(proof.hypotheses.size());
  for (const Term atom : proof.hypotheses) {
    const Predicate& predicate = program.predicates[program.predicate_of(atom)];
    if (predicate.role == Role::denial || is_of_aggregate(predicate.role)) continue;
    answer.hypotheses.push_back(hypothesis_text(program, atom, style));
    if (is_abduction(program, atom)) answer.abduced.push_back(answer.hypotheses.back());
    answer.is_about_abducible.push_back(
        is_abduction(program, atom) ||
        (predicate.abducible != Abducible::no && predicate.role != Role::complement));
  }
  for (const Term constraint : proof.constraints) {
    PrintStyle own = open_style(program.terms, proof, constraint);
    own.is_goal = true;
    answer.constraints.push_back(term_text(program, constraint, own));
  }
  if (!proof.example) return answer;
  Answer::Instance& instance =
      answer.instance.emplace(Answer::Instance{inquiry.values_in(proof.example->instance, {})});
  for (const Term atom : proof.example->hypotheses) {
    if (is_abduction(program, atom)) instance.abduced.push_back(hypothesis_text(program, atom));
  }
  return answer;
}

bool has_variables(Program& program, const Proof& proof) {
  return proof.example &&
         !program.terms.list({&proof.instance, 1}, program.terms.list(proof.hypotheses)).is_ground();
}

std::string caption(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome, Trace::Kind picture) {
  constexpr size_t most_listed = 8;
  constexpr size_t most_abduced = 16;
  if (outcome.verdict == Verdict::unknown)
    return fmt::format("unknown ({})", name(outcome.reason.value_or(Reason::not_proved)));
  if (outcome.verdict == Verdict::no) {
    if (outcome.truth == Truth::undefined) return "no: it is undefined";
    if (outcome.counterexample) return "no: it fails in this extension";
    if (picture != Trace::Kind::dispute || inquiry.semantics() == Semantics::well_founded) return "no";
    return fmt::format("no {} extension has it", name(inquiry.semantics()));
  }
  if (outcome.vacuous) return "yes, vacuously: there is no extension";
  const Answer answer = worded(inquiry, proof, outcome);
  std::vector<std::string> parts{inquiry.is_skeptical() ? "yes, in every extension" : "yes"};
  for (const auto& [variable, value] : answer.bindings)
    parts.push_back(variable + " = " + (value.size() < 60 ? value : "…"));
  std::vector<std::string> abduced = answer.abduced;
  if (abduced.size() > most_abduced) {
    abduced.resize(most_abduced);
    abduced.push_back(fmt::format("and {} more", answer.abduced.size() - most_abduced));
  }
  if (!abduced.empty()) {
    parts.push_back("abducing " + joined(abduced));
  } else if (answer.hypotheses.size() > most_listed) {
    parts.push_back(fmt::format("on {} hypotheses", answer.hypotheses.size()));
  } else if (!answer.hypotheses.empty()) {
    parts.push_back("H = {" + joined(answer.hypotheses) + "}");
  }
  if (!answer.constraints.empty() && answer.constraints.size() <= most_abduced)
    parts.push_back("where " + joined(answer.constraints));
  if (picture == Trace::Kind::dispute && has_variables(inquiry.program(), proof))
    parts.back() += "; this shows one example";
  if (answer.admissible == false) parts.emplace_back("which is not admissible");
  return joined(parts);
}

}  // namespace abduce
