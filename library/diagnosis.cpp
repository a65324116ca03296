#include "library/diagnosis.hpp"

#include <algorithm>
#include <map>

#include "engine/base/strings.hpp"
#include "parser/text/grammar.hpp"
#include "procedures/proofs/render.hpp"

namespace abduce {
namespace {

/// Calls `visit` on each token of a printed term, with the spaces before it and whether it is one of an
/// answer's variables.
template <class Visit>
void for_tokens(const std::string& text, Visit visit) {
  const char* const end = text.data() + text.size();
  Token token{.end = text.data()};
  for (const char* from = text.data(); scan(from, end, token), token.kind != Token::end_of_text;
       from = token.end) {
    visit(std::string_view(from, token.begin - from), std::string_view(token.begin, token.end - token.begin),
          token.kind == Token::variable && token.text.size() > 1 && token.text[0] == '_');
  }
}

/// So that the same question reads the same, whichever explanation it is from.
std::string with_variables_from_a(const std::string& text) {
  std::map<std::string_view, std::string> names;
  std::string renamed;
  for_tokens(text, [&](std::string_view spaces, std::string_view token, bool is_variable) {
    const size_t number = names.size();
    const std::string fresh = std::string{'_', static_cast<char>('A' + number % 26)} +
                              (number < 26 ? "" : std::to_string(number / 26));
    renamed += spaces;
    renamed += is_variable ? names.try_emplace(token, fresh).first->second : std::string(token);
  });
  return renamed;
}

/// The abduced atoms and the constraints, in groups that share no variable.
std::vector<std::string> questions_on(const Answer& answer) {
  struct Group {
    std::vector<size_t> parts;
    std::set<std::string_view> variables;
  };
  std::vector<std::string> parts = answer.abduced;
  parts.insert(parts.end(), answer.constraints.begin(), answer.constraints.end());
  std::vector<Group> groups;
  for (size_t i = 0; i < parts.size(); ++i) {
    Group own{{i}};
    for_tokens(parts[i], [&](std::string_view, std::string_view token, bool is_variable) {
      if (is_variable) own.variables.insert(token);
    });
    const auto shares = [&](const Group& other) {
      return std::ranges::any_of(other.variables,
                                 [&](std::string_view one) { return own.variables.contains(one); });
    };
    for (auto other = own.variables.empty() ? groups.end() : std::ranges::find_if(groups, shares);
         other != groups.end(); other = std::ranges::find_if(groups, shares)) {
      own.parts.insert(own.parts.end(), other->parts.begin(), other->parts.end());
      own.variables.merge(other->variables);
      groups.erase(other);
    }
    std::ranges::sort(own.parts);
    groups.push_back(std::move(own));
  }
  std::ranges::sort(groups, {}, &Group::parts);
  std::vector<std::string> questions;
  for (const Group& group : groups) {
    std::vector<std::string> texts;
    for (const size_t part : group.parts) texts.push_back(parts[part]);
    if (group.parts[0] < answer.abduced.size()) questions.push_back(with_variables_from_a(joined(texts)));
  }
  return questions;
}

}  // namespace

Diagnosis::Diagnosis(SharedWorkspace workspace, GoalText goal, const Options& options, Budget& budget)
    : workspace_(std::move(workspace)),
      goal_(std::move(goal)),
      options_{.semantics = options.semantics,
               .domain = options.domain,
               .minimal = true,
               .ranked = true,
               .is_full = options.is_full,
               .ignores_costs = true,
               .threads = options.threads,
               .limits = options.limits} {
  workspace_->normal(":ask");
  if (!workspace_->program().has_abducibles)
    throw Error("there is nothing to ask about, since the program has no abducibles");
  require_free_abducibles(":ask", options);
  explain(budget);
}

std::unique_ptr<Run> Diagnosis::start(const GoalText& goal, Budget& budget) const {
  return std::make_unique<Run>(workspace_, goal, options_, budget.allowance(options_.limits.steps));
}

void Diagnosis::explain(Budget& budget) {
  GoalText fitting = goal_;
  fitting.conditions.insert(fitting.conditions.end(), confirmed_.begin(), confirmed_.end());
  run_ = start(fitting, budget);
  explanation_ = run_->next();
  open_ = explanation_ ? questions_on(*explanation_) : std::vector<std::string>();
  std::erase_if(open_, [&](const std::string& one) { return std::ranges::count(confirmed_, one) > 0; });
  if (explanation_ && open_.empty()) drop_idle_replies(budget);
}

void Diagnosis::reply(bool is_true, Budget& budget) {
  if (open_.empty()) throw Error("the dialogue is over, and has no question to reply to");
  const std::string asked = open_.front();
  open_.erase(open_.begin());
  if (is_true) confirmed_.push_back(asked);
  // Among several literals, the variables under `not` are for no value.
  if (!is_true)
    goal_.conditions.push_back(asked.find('_') == std::string::npos ? "not (" + asked + ")"
                                                                    : "not (" + asked + ", true)");
  if (!is_true) return explain(budget);
  if (open_.empty()) drop_idle_replies(budget);
}

/// An atom may have been confirmed for an explanation that a later reply has ruled out.
void Diagnosis::drop_idle_replies(Budget& budget) {
  std::unique_ptr<Run> plain = start(goal_, budget);
  const auto is_confirmed = [&](const std::string& one) { return std::ranges::count(confirmed_, one) > 0; };
  while (std::optional<Answer> answer = plain->next()) {
    if (answer->abduced.size() > explanation_->abduced.size()) return;
    if (!std::ranges::all_of(questions_on(*answer), is_confirmed)) continue;
    explanation_ = std::move(answer);
    run_ = std::move(plain);
    return;
  }
}

std::vector<std::string> Diagnosis::reason(Budget& budget) {
  return proofs::sentences(run_->dispute(budget), options_.is_full);
}

}  // namespace abduce
