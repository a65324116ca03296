#include "library/revision.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"

namespace abduce {
namespace {

std::string with_full_stop(const std::string& clause) {
  std::string text = trimmed(clause);
  // What follows the first sentence is the extra line end, unless that sentence has no full stop.
  const std::string ended = text + "\n";
  if (first_sentence_length(ended) < ended.size()) return text;
  return text + (text.find('%') == std::string::npos ? "." : "\n.");
}

/// Tells whether two statements are the same.
class Likeness {
 public:
  Likeness(const Workspace& workspace, const std::string& wanted)
      : workspace_(workspace),
        scope_(workspace.program().open_scope()),
        term_(term_of(wanted)),
        text_(without_spaces(wanted)) {}

  /// The last statement in the text that is the wanted one; empty if there is none.
  std::string_view find_in(std::string_view text, Budget& budget) {
    std::string_view found;
    while (text.remove_prefix(layout_length(text)), !text.empty()) {
      budget.poll();
      const std::string_view statement = text.substr(0, first_sentence_length(text));
      if (without_spaces(statement) == text_ ||
          (term_ && !term_.is_ground() && term_of(std::string(statement)) == term_) ||
          (term_ && statement.find_first_of("%\\<") != std::string_view::npos &&
           term_of(std::string(statement)) == term_))
        found = statement;
      text.remove_prefix(statement.size());
    }
    return found;
  }

 private:
  /// No term for a directive.
  Term term_of(const std::string& statement) try {
    return workspace_.read(*scope_, {statement}, "clause").term;
  } catch (const Error&) {
    return {};
  }

  /// Spaces count only in quotes and between words.
  static std::string without_spaces(std::string_view statement) {
    if (statement.find_first_of("'\"") != std::string_view::npos) return std::string(statement);
    const auto is_letter = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
    };
    std::string text;
    for (size_t i = 0; i < statement.size(); ++i) {
      const bool parts_words =
          !text.empty() && is_letter(text.back()) && i + 1 < statement.size() && is_letter(statement[i + 1]);
      if (std::isspace(static_cast<unsigned char>(statement[i])) == 0 || parts_words) text += statement[i];
    }
    return text;
  }

  const Workspace& workspace_;
  std::unique_ptr<Program> scope_;
  Term term_;
  std::string text_;
};

/// The inputs, with the texts that they had when they were loaded.
std::vector<Input> texts_of(const Workspace& workspace, std::vector<Input> inputs) {
  for (const Sources::File& file : workspace.program().sources.files()) {
    const auto input = std::ranges::find(inputs, file.name, &Input::name);
    if (input == inputs.end() || input->text) continue;
    input->text = file.text;
    input->is_edited = true;
  }
  return inputs;
}

/// Blanks the statement out, so that the other lines keep their numbers. False if it is not there.
bool blank_out(std::vector<Input>& inputs, Likeness wanted, Budget& budget) {
  for (size_t i = inputs.size(); i-- > 0;) {
    std::optional<std::string>& text = inputs[i].text;
    const std::string_view found = text ? wanted.find_in(*text, budget) : "";
    if (!text || found.empty()) continue;
    const auto start = text->begin() + (found.data() - text->data());
    std::replace_if(
        start, start + static_cast<ptrdiff_t>(found.size()), [](char c) { return c != '\n'; }, ' ');
    return true;
  }
  return false;
}

}  // namespace

Revision Revision::of_files(const std::vector<std::string>& paths) {
  Revision revision;
  for (const std::string& path : paths) revision.inputs_.push_back({path});
  return revision;
}

std::vector<std::string> Revision::files() const {
  std::vector<std::string> names(inputs_.size());
  std::ranges::transform(inputs_, names.begin(), &Input::name);
  return names;
}

void Revision::add(const std::string& clause) { added_.push_back(with_full_stop(clause)); }

void Revision::replace_added(const std::string& text) {
  added_.assign(is_blank(text) ? 0 : 1, trimmed(text));
}

void Revision::drop(const std::string& clause, const Workspace& current, Budget& budget) {
  const std::string statement = with_full_stop(clause);
  for (size_t i = added_.size(); i-- > 0;) {
    const std::string_view found = Likeness(current, statement).find_in(added_[i], budget);
    if (found.empty()) continue;
    added_[i].erase(found.data() - added_[i].data(), found.size());
    if (is_blank(added_[i])) added_.erase(added_.begin() + static_cast<ptrdiff_t>(i));
    return;
  }
  std::vector<Input> inputs = texts_of(current, inputs_);
  if (!blank_out(inputs, {current, statement}, budget))
    throw Error(fmt::format(
        "no loaded file has the clause `{}`; give it whole, as :listing shows it{}", statement,
        current.paths().size() > inputs_.size() ? ". An included file's clauses cannot be dropped" : ""));
  dropped_.push_back(statement);
}

SharedWorkspace Revision::load(const Loading& loading, Budget& budget) const {
  std::vector<Input> inputs = inputs_;
  if (!dropped_.empty()) {
    const Workspace unchanged(inputs, loading, budget);
    inputs = texts_of(unchanged, inputs_);
    for (const std::string& statement : dropped_) blank_out(inputs, {unchanged, statement}, budget);
  }
  const bool may_include = std::ranges::all_of(inputs_, &Input::may_include);
  if (!added_.empty()) inputs.push_back({"(added)", joined(added_, "\n") + "\n", may_include});
  return std::make_shared<const Workspace>(inputs, loading, budget);
}

}  // namespace abduce
