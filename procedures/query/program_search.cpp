#include "procedures/query/program_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/ek/minimal.hpp"
#include "procedures/ek/prover.hpp"
#include "procedures/explain/blame.hpp"
#include "procedures/explain/dispute.hpp"
#include "procedures/explain/why_not.hpp"
#include "procedures/ptree/li.hpp"
#include "procedures/query/schedule.hpp"
#include "procedures/solver/prover.hpp"

namespace abduce {
namespace {

/// Then every semantics and mode asks the same as `ek` does, and `ek` can stand in for the solver.
bool has_one_extension(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  const auto& traits = inquiry.context.traits;
  if (inquiry.program().has_hard_denials() || inquiry.traits().unstratified) return false;
  if (semantics == Semantics::stable)
    return std::none_of(traits.begin(), traits.end(), [](Traits one) { return one.on_odd_loop; });
  return !inquiry.traits().hypothetical ||
         (!ignores_defence(semantics) && semantics != Semantics::admissible);
}

Plan plan_for(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  const bool derivable = !inquiry.is_skeptical() && follows_admissibility(inquiry.semantics());
  const bool textbook_variant = options.co3 != Co3::dung || !options.loop_check;
  if (options.procedure == Procedure::ptree) {
    if (inquiry.semantics() != Semantics::preferred || !inquiry.is_skeptical())
      throw Error(
          "the procedure `ptree` answers skeptical queries under `preferred`; for others use `solver`");
    return {ptree_prover};
  }
  if (options.procedure == Procedure::ek ||
      (options.procedure == Procedure::automatic && textbook_variant && derivable)) {
    if (!derivable) {
      throw Error(
          "the procedure `ek` answers credulous queries under `preferred`, `admissible` and `complete`; "
          "for others use `solver`");
    }
    return {ek_prover};
  }
  const bool textbook =
      options.procedure == Procedure::automatic && !options.minimal && !options.witness && !textbook_variant;
  if (textbook && (derivable || has_one_extension(inquiry))) return {solver_prover, ek_prover, derivable};
  return {solver_prover};
}

class ProgramSearch : public Search {
 public:
  ProgramSearch(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings, Budget& budget)
      : inquiry_(std::move(inquiry)),
        schedule_(plan_for(*inquiry_), *inquiry_, budget, outcome_,
                  [this](Prover& prover) { return accept(prover); }) {
    outcome_.diagnostics = std::move(warnings);
  }

  Trace trace(Budget& budget) override {
    // Where nothing was concluded, a derivation shows more than a grounding that did not end.
    Prover* author = outcome_.verdict == Verdict::unknown ? &schedule_.opener() : &schedule_.last();
    Trace trace = (answered_by_ != nullptr ? answered_by_ : author)->trace(budget);
    trace.title = "?- " + query_text();
    trace.caption = caption();
    if (trace.kind == Trace::Kind::dispute && (outcome_.verdict == Verdict::no || outcome_.vacuous)) {
      const std::vector<std::string> lines = blame_lines(budget);
      if (!lines.empty()) trace.steps.push_back({"verdict", joined(lines, " ")});
    }
    return trace;
  }

  std::vector<std::string> explain(Budget& budget) override {
    if (schedule_.last().procedure() == Procedure::ptree)
      return argument_lines(schedule_.last().trace(budget));
    if (outcome_.verdict == Verdict::unknown)
      return {"There is no verdict to explain: " + outcome_.detail + "."};
    if (outcome_.verdict == Verdict::no || outcome_.vacuous) {
      if (auto lines = blame_lines(budget); !lines.empty()) return lines;
      if (outcome_.vacuous) return {"There is no extension, so the query holds in all of them."};
      if (!inquiry_->is_skeptical() || !outcome_.counterexample) return why_not(*inquiry_, budget);
      return headed("There is an extension in which:", argument_lines(schedule_.last().trace(budget)));
    }
    if (answered_by_->procedure() == Procedure::ek)
      return argument_lines(dispute_graph(*inquiry_, proof_.instance, proof_.hypotheses, budget));
    return argument_lines(answered_by_->trace(budget));
  }

 protected:
  std::optional<Answer> find_next() override {
    const auto keep_notes = [&] {
      if (answered_by_ == nullptr) outcome_.procedure = schedule_.last().procedure();
      for (Diagnostic& note : inquiry_->context.take_notes()) outcome_.diagnostics.push_back(std::move(note));
    };
    try {
      const bool found = schedule_.advance();
      keep_notes();
      if (!found) finish();
      return found ? std::optional(worded()) : std::nullopt;
    } catch (const Stopped& stop) {
      keep_notes();
      const bool at_limit = stop.reason == Reason::time_limit || stop.reason == Reason::memory_limit ||
                            stop.reason == Reason::step_limit;
      const std::string suspect = at_limit ? schedule_.growing() : "";
      if (suspect.empty()) throw;
      throw Stopped(stop.reason, fmt::format("{}; {} kept growing", stop.what(), suspect));
    }
  }

 private:
  void finish() {
    if (answered_by_ != nullptr) return;
    if (inquiry_->semantics() == Semantics::well_founded && inquiry_->head().is_ground() && !outcome_.truth)
      outcome_.truth = Truth::no;
    if (inquiry_->is_skeptical() && schedule_.last().procedure() == Procedure::ek && !inquiry_->options.terse)
      outcome_.counterexample = Extension{.partial = true};
  }

  /// No answer is given twice. Other hypotheses make an answer new only as a further derivation by `ek`, and
  /// not where abducibles tell the answers apart.
  bool accept(Prover& prover) {
    const Proof& proof = prover.proof();
    const bool new_explanation = explanations_.emplace(proof.instance, abduced_atoms(program_, proof)).second;
    if (prover.procedure() == Procedure::ek && !inquiry_->is_skeptical() && !program_.has_abducibles) {
      std::vector<Term> all = proof.hypotheses;
      std::sort(all.begin(), all.end());
      if (!derivations_.emplace(proof.instance, std::move(all)).second) return false;
      if (!new_explanation && answered_by_ != &prover) return false;
    } else if (!new_explanation) {
      return false;
    }
    answered_by_ = &prover;
    proof_ = proof;
    outcome_.procedure = prover.procedure();
    if (inquiry_->semantics() == Semantics::well_founded && inquiry_->head().is_ground() && !outcome_.truth)
      outcome_.truth = Truth::yes;
    return true;
  }

  Answer worded() {
    Answer answer{.admissible = proof_.admissible, .finding = proof_.finding, .witness = proof_.witness};
    const Term head = inquiry_->head();
    for (uint32_t i = 0; i < program_.terms.arity(head) && !outcome_.vacuous; ++i) {
      const Symbol name =
          program_.variable_names(inquiry_->query.clause)[program_.terms.argument(head, i).number()];
      answer.bindings.emplace_back(program_.terms.text(name),
                                   term_text(program_, program_.terms.argument(proof_.instance, i)));
      if (answer.bindings.back().second.size() > PrintStyle().length) {
        throw Stopped(Reason::memory_limit,
                      fmt::format("the value of {} takes more than {} MB to print",
                                  answer.bindings.back().first, PrintStyle().length >> 20U));
      }
    }
    answer.hypotheses.reserve(proof_.hypotheses.size());
    for (const Term atom : proof_.hypotheses) {
      if (program_.role_of(atom) == Role::denial) continue;
      answer.hypotheses.push_back(hypothesis_text(program_, atom));
      if (is_abduction(program_, atom)) answer.abduced.push_back(answer.hypotheses.back());
    }
    return answer;
  }

  std::vector<std::string> blame_lines(Budget& budget) {
    std::vector<std::string> lines;
    for (const Diagnostic& note : blame(inquiry_->context, inquiry_->semantics(), budget)) {
      lines.push_back(note.line == 0 ? note.message + ":"
                                     : fmt::format("  {}:{}: {}", note.file, note.line, note.message));
    }
    return lines;
  }

  std::string query_text() { return body_text(program_, inquiry_->query.clause, 160); }

  std::string caption() {
    if (outcome_.verdict == Verdict::unknown)
      return fmt::format("unknown ({})", name(outcome_.reason.value_or(Reason::not_proved)));
    if (outcome_.verdict == Verdict::no) {
      if (outcome_.counterexample) return "no: it fails in this extension";
      if (schedule_.last().procedure() == Procedure::ek || inquiry_->semantics() == Semantics::well_founded)
        return "no";
      return fmt::format("no {} extension has it; this shows the well-founded model",
                         name(inquiry_->semantics()));
    }
    if (outcome_.vacuous) return "yes, vacuously: there is no extension";
    const Answer answer = worded();
    std::vector<std::string> parts{inquiry_->is_skeptical() ? "yes, in every extension" : "yes"};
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

  static std::vector<std::string> headed(std::string heading, std::vector<std::string> lines) {
    for (std::string& line : lines) line.insert(0, "  ");
    lines.insert(lines.begin(), std::move(heading));
    return lines;
  }

  std::unique_ptr<Inquiry> inquiry_;
  Program& program_ = inquiry_->program();
  Schedule schedule_;
  Prover* answered_by_ = nullptr;
  Proof proof_;
  std::set<std::pair<Term, std::vector<Term>>> derivations_;
  std::set<std::pair<Term, std::vector<Term>>> explanations_;
};

}  // namespace

std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget) {
  return std::make_unique<ProgramSearch>(std::move(inquiry), std::move(warnings), budget);
}

}  // namespace abduce
