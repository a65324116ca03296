#include "library/workspace.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "engine/terms/characters.hpp"

namespace abduce {

Workspace::Workspace(const std::vector<Input>& inputs, const Loading& loading, Budget& budget)
    : document_(read_document(inputs, loading.reading, budget)), loading_(loading) {
  Program& unfrozen = *document_.program;
  if (document_.aba && document_.aba->numbered < 0) note_names(*document_.aba);
  if (loading.bare_names) {
    for (const Symbol name : document_.bare_names) unfrozen.terms.declare_constant(name);
  }
  reasoner_ = make_reasoner(unfrozen, std::exchange(document_.aba, std::nullopt), document_.theory,
                            loading.route, budget);
}

SharedWorkspace Workspace::with_clauses_for_sums(SharedWorkspace workspace, Budget& budget) {
  if (!workspace->program().has_bare_sums()) return workspace;
  if (!workspace->with_clauses_) {
    Loading loading = workspace->loading_;
    loading.reading.format = "clingo";  // which alone has sums
    loading.reading.needs_clauses_for_sums = true;
    loading.reading.inclusions = workspace->document_.inclusions;
    workspace->with_clauses_ =
        std::make_shared<const Workspace>(workspace->document_.inputs, loading, budget);
  }
  return workspace->with_clauses_;
}

void Workspace::note_names(const Aba& aba) {
  const auto note = [&](Term sentence) {
    if (sentence.is_structure()) is_sentence_[sentence] = true;
  };
  for (const Aba::Assumption& one : aba.assumptions) note(one.sentence);
  for (const Aba::Contrary& one : aba.contraries) note(one.sentence);
  for (const Aba::Rule& rule : aba.rules) note(rule.head);
  for (const Term premise : aba.premises) note(premise);
}

bool Workspace::is_name(Program& scope, std::string_view word) const {
  return is_sentence_.get(scope.terms.constant(word));
}

/// A framework may have names such as 007, 1.10, a-b or `not`, which the syntax of terms would misread. So in
/// a query that is a list of words, each word that is one of its names gets quotes, unless it is a variable.
std::string Workspace::with_names_quoted(Program& scope, const std::string& text) const {
  if (!is_framework_ || text.find_first_of("([{'\"") != std::string::npos) return text;
  std::string result;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find_first_of(" \t\r\n,;", start), text.size());
    std::string word = text.substr(start, end - start);
    const bool has_full_stop = end == text.size() && word.ends_with('.') && !is_name(scope, word);
    if (has_full_stop) word.pop_back();
    const size_t next = std::min(text.find_first_not_of(" \t\r\n", end), text.size());
    const bool stands_alone = next == text.size() || text[next] == ',' || text[next] == ';';
    const bool is_misread =
        word == "not" || word_length(word) < word.size() || word.find_first_of("0123456789") == 0;
    result += stands_alone && is_misread && is_name(scope, word) ? abduce::quoted(word, '\'') : word;
    result += has_full_stop ? "." : text.substr(end, 1);
    start = end + 1;
  }
  return result;
}

Sentence Workspace::read_argument(Program& scope, const std::string& word, const std::string& origin) const {
  if (is_name(scope, word)) return {scope.terms.constant(word)};
  Sentence sentence = read_query(document_, scope, word, origin);
  if (!sentence.term.is_ground() ||
      (find_builtin(scope.terms, sentence.term) != nullptr && !is_sentence_.get(sentence.term)))
    throw scope.sources.error(sentence.location, "the framework has no such argument");
  return sentence;
}

Sentence Workspace::read(Program& scope, const GoalText& goal, const std::string& origin) const {
  if (goal.form == GoalText::Form::stored) return program().declared().stored_queries.at(goal.number);
  if (goal.form == GoalText::Form::argument) return read_argument(scope, goal.text, "-a");
  return read_query(document_, scope, with_names_quoted(scope, goal.text), origin);
}

Sentence Workspace::read_goal(Program& scope, const GoalText& goal) const {
  Sentence sentence = read(scope, goal, "query");
  for (const std::string& text : goal.conditions) {
    const Sentence condition = read(scope, {text}, "reply");
    const Term own = scope.terms.substitute(
        condition.term, [&](uint32_t number) { return Term::variable(sentence.names.size() + number); });
    sentence.term = scope.terms.make(",", {own, sentence.term});
    sentence.names.insert(sentence.names.end(), condition.names.begin(), condition.names.end());
    sentence.first_places.insert(sentence.first_places.end(), condition.first_places.begin(),
                                 condition.first_places.end());
  }
  if (is_program()) lower_query(document_, scope, sentence);
  return sentence;
}

std::vector<GoalText> Workspace::stored_queries() const {
  std::vector<GoalText> goals;
  for (const Sentence& one : program().declared().stored_queries)
    goals.push_back(
        {written(program(), one, one.term, PrintStyle().length), GoalText::Form::stored, goals.size()});
  return goals;
}

bool Workspace::is_rule(const std::string& text) const {
  const auto scope = program().open_scope();
  return scope->terms.is(read(*scope, {text}, "query").term, ":-", 2);
}

ProgramReasoner& Workspace::normal(std::string_view what) const {
  auto* found = dynamic_cast<ProgramReasoner*>(reasoner_.get());
  if (found == nullptr) {
    throw Error(
        fmt::format("{} needs a normal or abductive program, or a flat framework; for this input there are "
                    "query, extensions, compare and check",
                    what));
  }
  return *found;
}

std::optional<Diagnostic> Workspace::note_on_default() const {
  const Program& loaded = *document_.program;
  if (loaded.conventions.is_ground || loaded.declared().general_rules.empty() ||
      !loaded.declared().hypotheses.empty() || !loaded.declared().priorities.empty())
    return std::nullopt;
  return loaded.sources.at(
      loaded.clauses[loaded.declared().general_rules[0].clause].location, Severity::note,
      "this head makes the file a general program, so the default semantics is max-cover and not preferred; "
      "-s chooses one");
}

void Workspace::protect_inputs(const std::string& path) const {
  std::error_code ignored;
  for (const std::string& input : document_.paths) {
    if (std::filesystem::equivalent(path, input, ignored))
      throw Error(fmt::format("the trace would overwrite the input {}; choose another name", input));
  }
}

}  // namespace abduce
