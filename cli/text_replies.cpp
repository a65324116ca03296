#include "cli/text_replies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <span>

#include "cli/console.hpp"
#include "engine/base/strings.hpp"

namespace abduce {
namespace {

constexpr size_t most_listed = 100;

void print_cost(const std::vector<int64_t>& cost) {
  if (!cost.empty()) console::prose(fmt::format("  cost: {}", fmt::join(cost, ", ")));
}

std::vector<std::string> equations(const NamedValues& bindings) {
  std::vector<std::string> texts;
  texts.reserve(bindings.size());
  for (const auto& [variable, value] : bindings) texts.push_back(fmt::format("{} = {}", variable, value));
  return texts;
}

std::string verdict_text(const Outcome& outcome) {
  if (outcome.verdict == Verdict::unknown)
    return fmt::format("unknown ({})", name(outcome.reason.value_or(Reason::not_proved)));
  if (outcome.truth == Truth::undefined) return fmt::format("{} (undefined)", name(outcome.verdict));
  return outcome.vacuous ? "yes (no extension)" : name(outcome.verdict);
}

std::string counted(uint64_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

class TextReplies : public Replies {
 public:
  explicit TextReplies(bool is_full) : is_full_(is_full) {}

  void answer(const Answer& answer) override {
    console::prose(answer.bindings.empty() ? "yes" : "yes: " + joined(equations(answer.bindings)));
    print_list("abduced", answer.abduced);
    const std::vector<std::string> others = is_full_ ? answer.hypotheses : answer.other_hypotheses();
    print_list("hypotheses", others);
    if (!is_full_)
      left_out_ += answer.hypotheses.size() -
                   std::min(answer.hypotheses.size(), others.size() + answer.abduced.size());
    print_list("where", answer.constraints);
    if (answer.instance &&
        (answer.instance->bindings != answer.bindings || answer.instance->abduced != answer.abduced)) {
      print_list("for example", example_of(answer));
    }
    if (answer.admissible == false)
      console::prose("  the checker finds this NOT admissible: " + answer.finding);
    console::flush_soon();
  }

  void end_query(const Outcome& outcome, const Options& options, uint64_t answers, bool exhausted,
                 const Explanation& explanation) override {
    if (answers == 0 && outcome.reason) {
      console::prose(fmt::format("{} ({})",
                                 outcome.verdict == Verdict::yes ? "no further answer found" : "unknown",
                                 name(*outcome.reason)));
    } else if (answers == 0) {
      console::prose(outcome.verdict == Verdict::yes ? "no more answers" : "no");
    } else if (outcome.reason) {
      console::prose(fmt::format("there may be more answers ({})", name(*outcome.reason)));
    } else if (exhausted) {
      console::prose("no more answers");
    }
    if (outcome.verdict == Verdict::yes && answers == 0) return;
    if (!outcome.counterexample) print_cost(outcome.cost);
    if (outcome.truth) console::prose(fmt::format("  truth: {}", name(*outcome.truth)));
    std::vector<std::string> undefined;
    for (const NamedValues& one : outcome.undefined)
      undefined.push_back(one.size() == 1 ? equations(one)[0] : "(" + joined(equations(one)) + ")");
    print_list("undefined", undefined);
    // An answer shows for itself whether it has such individuals.
    const bool is_plain =
        outcome.domain == Domain::open && outcome.verdict == Verdict::yes && options.mode != Mode::skeptical;
    if (outcome.domain && outcome.verdict != Verdict::unknown && (is_full_ || !is_plain))
      console::prose(outcome.domain == Domain::open
                         ? "  this takes in individuals that the program does not name"
                         : "  this covers only the individuals that the program names");
    if (outcome.vacuous) console::prose("  vacuously: there is no extension");
    if (outcome.counterexample) {
      console::prose(outcome.counterexample->partial
                         ? "counterexample, without some parts that the query does not depend on:"
                         : "counterexample:");
      print_extension(*outcome.counterexample);
    }
    for (const std::string& remark : outcome.remarks) console::prose("  " + remark);
    console::prose(fmt::format("  ({}, {}, by {}{})", name(options.semantics.value_or(Semantics::preferred)),
                               name(options.mode.value_or(Mode::credulous)), name(outcome.procedure),
                               omissions(outcome)));
    for (const std::string& text : explanation.lines) console::prose(text);
  }

  void conflict(const Answer& answer) override {
    console::prose(fmt::format("{{{}}}{}{}", joined(answer.abduced),
                               answer.constraints.empty() ? "" : " where ", joined(answer.constraints)));
    console::flush_soon();
  }

  void end_conflicts(const Outcome& outcome, uint64_t count, bool exhausted) override {
    const std::string number = counted(count, "minimal conflict", "minimal conflicts");
    console::prose(outcome.reason ? fmt::format("unknown ({}), after {}", name(*outcome.reason), number)
                   : count == 0   ? "no conflict"
                                  : number + (exhausted ? "" : "; there may be more"));
    if (outcome.domain == Domain::named)
      console::prose("  this covers only the individuals that the program names");
  }

  void extension(const Extension& extension, uint64_t number) override {
    console::prose(fmt::format("extension {}", number));
    print_extension(extension);
    console::flush_soon();
  }

  void end_extensions(const Options& options, uint64_t count, bool exhausted,
                      std::optional<Reason> reason) override {
    const std::string_view semantics = name(options.semantics.value_or(Semantics::preferred));
    if (reason)
      return console::prose(fmt::format("unknown ({}), after {} {} extension{}", name(*reason), count,
                                        semantics, count == 1 ? "" : "s"));
    if (count == 0) return console::prose(fmt::format("no {} extension", semantics));
    console::prose(fmt::format("{} {} extension{}{}", count, semantics, count == 1 ? "" : "s",
                               exhausted ? "" : "; there may be more"));
  }

  void comparison(const Comparison& table) override {
    const bool mixes_domains = std::ranges::any_of(table.rows, [](const Comparison::Row& row) {
      return row.credulous.domain == Domain::open || row.skeptical.domain == Domain::open;
    });
    const auto cell = [&](const Outcome& outcome) {
      return verdict_text(outcome) +
             (mixes_domains && outcome.domain == Domain::named ? " (named only)" : "");
    };
    size_t width = std::string_view("credulous").size();
    for (const auto& row : table.rows) width = std::max(width, cell(row.credulous).size());
    console::prose(fmt::format("{:14}{:{}}  {}", "semantics", "credulous", width, "skeptical"));
    for (const auto& row : table.rows) {
      console::prose(
          fmt::format("{:14}{:{}}  {}", table.name_of(row), cell(row.credulous), width, cell(row.skeptical)));
    }
  }

  void finding(const Finding& finding) override {
    console::prose(name(finding.verdict()));
    if (finding.is_explanation == true) console::prose("  the set is an explanation");
    if (finding.admissible && !finding.completeness)
      console::prose(*finding.admissible ? "  the set is admissible" : "  the set is not admissible");
    for (const std::string& reason : finding.reasons) console::prose("  " + reason);
    if (finding.derives_goal)
      console::prose(*finding.derives_goal ? "  it derives the goal" : "  it does not derive the goal");
    print_list("that would also take", finding.lacks);
    if (finding.is_goal_out_of_reach)
      console::prose("  and nor would any hypotheses that the set does not attack");
  }

  void analysis(const Analysis& analysis) override {
    const auto print = [](std::string_view label, const Analysis::Property& property,
                          std::string_view cycle) {
      console::prose(fmt::format("{}: {}", label,
                                 !property.holds   ? "unknown"
                                 : *property.holds ? "yes"
                                                   : "no"));
      if (!property.witness.empty()) console::prose(fmt::format("  {}: {}", cycle, property.witness));
    };
    if (analysis.is_framework) {
      print("free of cycles of attacks", analysis.locally_stratified, "cycle");
      print("free of odd cycles", analysis.order_consistent, "odd cycle");
    } else {
      print("stratified", analysis.stratified, "cycle");
      print("locally stratified", analysis.locally_stratified, "cycle");
      print("order-consistent", analysis.order_consistent, "odd loop");
    }
    console::prose(analysis.consequence);
  }

  void stopped(Reason reason) override { console::prose(fmt::format("unknown ({})", name(reason))); }

 private:
  /// A line such as "  hypotheses: not a, not b"; nothing for an empty list unless there is a word for it.
  void print_list(std::string_view label, const std::vector<std::string>& items,
                  std::string_view if_empty = "") const {
    if (items.empty() && if_empty.empty()) return;
    const bool cut = items.size() > most_listed && !is_full_;
    const std::string list = items.empty() ? std::string(if_empty)
                                           : joined(std::span(items).first(cut ? most_listed : items.size()));
    const std::string rest =
        cut ? fmt::format(", and {} more (--full lists all)", items.size() - most_listed) : "";
    console::prose(joined(std::to_array<std::string_view>({"  ", label, ": ", list, rest}), ""));
  }

  void print_extension(const Extension& extension) const {
    print_list("true", extension.true_atoms, "nothing");
    print_list("undefined", extension.undefined);
    print_list("hypotheses", extension.hypotheses);
    print_cost(extension.cost);
  }

  /// What the instance has that the answer has not said already.
  std::vector<std::string> example_of(const Answer& answer) const {
    std::vector<std::string> general = equations(answer.bindings);
    general.insert(general.end(), answer.abduced.begin(), answer.abduced.end());
    std::ranges::sort(general);
    const Answer::Instance instance = answer.instance.value_or(Answer::Instance());
    std::vector<std::string> parts = equations(instance.bindings);
    parts.insert(parts.end(), instance.abduced.begin(), instance.abduced.end());
    if (!is_full_)
      std::erase_if(parts, [&](const std::string& one) { return std::ranges::binary_search(general, one); });
    return parts;
  }

  std::string omissions(const Outcome& outcome) const {
    std::vector<std::string> parts;
    if (left_out_ > 0)
      parts.push_back(counted(left_out_, "abducible that is not assumed", "abducibles that are not assumed"));
    if (!outcome.asides.empty()) parts.push_back(counted(outcome.asides.size(), "note", "notes"));
    return parts.empty() ? "" : "; --full adds " + joined(parts, " and ");
  }

  bool is_full_;
  uint64_t left_out_ = 0;  ///< hypotheses of the answers so far
};

}  // namespace

std::unique_ptr<Replies> text_replies(bool is_full) { return std::make_unique<TextReplies>(is_full); }

}  // namespace abduce
