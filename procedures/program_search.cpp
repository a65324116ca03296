#include "procedures/program_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <set>

#include "engine/log.hpp"
#include "engine/names.hpp"
#include "procedures/ek/prover.hpp"
#include "procedures/explanation/blame.hpp"
#include "procedures/explanation/dispute.hpp"
#include "procedures/explanation/why_not.hpp"
#include "procedures/ptree/li.hpp"
#include "procedures/solver/prover.hpp"

namespace abduce {
namespace {

/// What `auto` gives the textbook procedure first: ample for a classroom program, and a few milliseconds.
constexpr uint64_t textbook_steps = 20'000;

class ProgramSearch : public Search {
 public:
  ProgramSearch(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings, Budget& budget)
      : inquiry_(std::move(inquiry)), budget_(budget) {
    outcome_.diagnostics = std::move(warnings);
    plan();
  }

  Trace trace(Budget& budget) override {
    // Where nothing was concluded, a derivation shows more than a grounding that did not end.
    Prover* author = outcome_.verdict == Verdict::unknown ? entries_[0].prover.get() : last_;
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
    if (last_->procedure() == Procedure::ptree) return argument_lines(last_->trace(budget));
    if (outcome_.verdict == Verdict::unknown)
      return {"There is no verdict to explain: " + outcome_.detail + "."};
    if (outcome_.verdict == Verdict::no || outcome_.vacuous) {
      if (auto lines = blame_lines(budget); !lines.empty()) return lines;
      if (outcome_.vacuous) return {"There is no extension, so the query holds in all of them."};
      if (!inquiry_->is_skeptical() || !outcome_.counterexample) return why_not(*inquiry_, budget);
      return headed("There is an extension in which:", argument_lines(last_->trace(budget)));
    }
    if (answered_by_->procedure() == Procedure::ek)
      return argument_lines(dispute_graph(*inquiry_, proof_.instance, proof_.hypotheses, budget));
    const Trace trace = answered_by_->trace(budget);
    if (!inquiry_->is_skeptical() || proof_.admissible) return argument_lines(trace);
    return headed("The search finds no extension without the query. In one of those with it:",
                  argument_lines(trace));
  }

 protected:
  std::optional<Answer> find_next() override {
    const auto keep_notes = [&] {
      for (Diagnostic& note : inquiry_->context.take_notes()) outcome_.diagnostics.push_back(std::move(note));
    };
    try {
      const bool found = advance();
      keep_notes();
      return found ? std::optional(worded()) : std::nullopt;
    } catch (const Stopped& stop) {
      keep_notes();
      const bool at_limit = stop.reason == Reason::time_limit || stop.reason == Reason::memory_limit ||
                            stop.reason == Reason::step_limit;
      const std::string suspect = at_limit ? growing() : "";
      if (suspect.empty()) throw;
      throw Stopped(stop.reason, fmt::format("{}; {} kept growing", stop.what(), suspect));
    }
  }

 private:
  using Maker = std::unique_ptr<Prover> (*)(Inquiry&, Budget&);
  struct Entry {
    Maker make;
    std::unique_ptr<Prover> prover;
    bool given_up = false;
  };

  void plan() {
    const Options& options = inquiry_->options;
    const bool derivable = !inquiry_->is_skeptical() && follows_admissibility(inquiry_->semantics());
    const bool textbook_variant = options.co3 != Co3::dung || !options.loop_check;
    if (options.procedure == Procedure::ptree) {
      if (inquiry_->semantics() != Semantics::preferred || !inquiry_->is_skeptical()) {
        throw Error(
            "the procedure `ptree` answers skeptical queries under `preferred`; for others use `solver`");
      }
      entries_.push_back({ptree_prover});
    } else if (options.procedure == Procedure::ek ||
               (options.procedure == Procedure::automatic && textbook_variant && derivable)) {
      if (!derivable)
        throw Error(
            "the procedure `ek` answers credulous queries under `preferred`, `admissible` and `complete`; "
            "for others use `solver`");
      entries_.push_back({ek_prover});
    } else {
      const bool textbook = options.procedure == Procedure::automatic && !options.minimal &&
                            !options.witness && !textbook_variant;
      if (textbook && derivable) entries_.push_back({ek_prover});
      entries_.push_back({solver_prover});
      if (textbook && !derivable && may_be_endless() && has_one_extension()) entries_.push_back({ek_prover});
    }
    last_ = &start(entries_[0]);
  }

  bool may_be_endless() const {
    return inquiry_->traits().unbounded || inquiry_->context.traits[program_.denial].unbounded;
  }

  /// Then every semantics and mode asks the same as `ek` does, and `ek` can stand in where grounding does not
  /// end.
  bool has_one_extension() const {
    const Semantics semantics = inquiry_->semantics();
    const auto& traits = inquiry_->context.traits;
    if (program_.has_hard_denials() || inquiry_->traits().unstratified) return false;
    if (semantics == Semantics::stable)
      return std::none_of(traits.begin(), traits.end(), [](Traits one) { return one.on_odd_loop; });
    return !inquiry_->traits().hypothetical ||
           (!ignores_defence(semantics) && semantics != Semantics::admissible);
  }

  Prover& start(Entry& entry) {
    if (!entry.prover) entry.prover = entry.make(*inquiry_, budget_);
    return *entry.prover;
  }

  /// Takes turns, each twice as long as the last, until a procedure has a new answer or has proved that none
  /// is left.
  bool advance() {
    for (;;) {
      Entry& entry = entries_[turn_ % entries_.size()];
      last_ = &start(entry);
      if (answered_by_ == nullptr) outcome_.procedure = last_->procedure();
      const bool alone = entries_.size() == 1 || entries_[(turn_ + 1) % 2].given_up;
      const bool sure_to_end = last_->procedure() == Procedure::solver && !may_be_endless();
      const uint64_t before = budget_.steps();
      const auto status = run(entry, alone || sure_to_end ? UINT64_MAX : left_, alone);
      left_ -= std::min(left_, budget_.steps() - before);
      if (status == Prover::Status::finished) return finish();
      if (status == Prover::Status::answer) {
        if (accept(*last_)) return true;
        continue;
      }
      if (alone && !entry.given_up) continue;
      log_line("`{}` hands over after {} steps", name(last_->procedure()), budget_.steps());
      left_ = textbook_steps << std::min<size_t>(++turn_, 40);
    }
  }

  /// A procedure that cannot go on leaves the query to the other.
  Prover::Status run(Entry& entry, uint64_t steps, bool alone) {
    try {
      return entry.prover->run(steps, outcome_);
    } catch (const Stopped& stop) {
      const bool own_fault = stop.reason == Reason::floundered || stop.reason == Reason::depth_limit;
      if (solver_error_ && stop.reason != Reason::interrupted) std::rethrow_exception(solver_error_);
      if (alone || !own_fault) throw;
    } catch (const Error& error) {
      // Grounding grants every hypothesis, and so can reach a division by zero that no derivation would.
      const bool internal = error.diagnostics[0].line == 0;
      if (alone || internal || entry.prover->procedure() != Procedure::solver) throw;
      solver_error_ = std::current_exception();
    }
    entry.given_up = true;
    return Prover::Status::paused;
  }

  bool finish() {
    if (answered_by_ != nullptr) return false;
    if (inquiry_->semantics() == Semantics::well_founded && inquiry_->head().is_ground() && !outcome_.truth)
      outcome_.truth = Truth::no;
    if (inquiry_->is_skeptical() && last_->procedure() == Procedure::ek && !inquiry_->options.terse)
      outcome_.counterexample = Extension{.partial = true};
    return false;
  }

  /// No answer is given twice. The solver's hypotheses are one choice among many, so other ones do not make
  /// its answer new.
  bool accept(Prover& prover) {
    const Proof& proof = prover.proof();
    std::vector<Term> all = proof.hypotheses;
    std::vector<Term> abduced;
    std::ranges::copy_if(all, std::back_inserter(abduced),
                         [&](Term atom) { return is_abduction(program_, atom); });
    std::sort(abduced.begin(), abduced.end());
    const bool new_explanation = explanations_.emplace(proof.instance, std::move(abduced)).second;
    if (prover.procedure() == Procedure::ek && !inquiry_->is_skeptical()) {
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

  std::string growing() const {
    for (const Entry& entry : entries_) {
      if (entry.prover && !entry.given_up && entry.prover->procedure() == Procedure::solver)
        return entry.prover->growing();
    }
    return last_->growing();
  }

  std::string query_text() { return body_text(program_, inquiry_->query.clause, 160); }

  std::string caption() {
    if (outcome_.verdict == Verdict::unknown)
      return fmt::format("unknown ({})", name(outcome_.reason.value_or(Reason::not_proved)));
    if (outcome_.verdict == Verdict::no) {
      if (outcome_.counterexample) return "no: it fails in this extension";
      if (last_->procedure() == Procedure::ek || inquiry_->semantics() == Semantics::well_founded)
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
  Budget& budget_;
  std::vector<Entry> entries_;  ///< one procedure, or two that take turns
  size_t turn_ = 0;
  uint64_t left_ = textbook_steps;  ///< of this turn
  Prover* last_ = nullptr;
  Prover* answered_by_ = nullptr;
  Proof proof_;
  std::exception_ptr solver_error_;
  std::set<std::pair<Term, std::vector<Term>>> derivations_;
  std::set<std::pair<Term, std::vector<Term>>> explanations_;
};

}  // namespace

std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget) {
  return std::make_unique<ProgramSearch>(std::move(inquiry), std::move(warnings), budget);
}

}  // namespace abduce
