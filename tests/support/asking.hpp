// Asks questions of a text, the way the command line would.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "library/commands.hpp"

namespace abduce::test {

using Texts = std::set<std::string>;

inline Texts as_set(const std::vector<std::string>& texts) { return {texts.begin(), texts.end()}; }

struct Reply {
  Outcome outcome;
  std::vector<Answer> answers;

  /// Each answer's values, joined by commas.
  Texts bindings() const;
  std::string verdict() const;
};

class Loaded {
 public:
  explicit Loaded(const std::string& text, Route route = Route::fastest);

  /// `flags` are options and their values, such as "semantics stable n 0". By default one answer is taken.
  /// `longest-turn N` pauses whatever can be paused that often.
  Reply ask(const std::string& goal, const std::string& flags = "");
  Trace trace(const std::string& goal, const std::string& flags = "");
  std::string explain(const std::string& goal, const std::string& flags = "");
  /// A query with no answer taken yet.
  std::unique_ptr<Run> search(const std::string& goal, const Options& options = {});
  /// Whether there is an answer. Throws if the verdict is unknown.
  bool holds(const std::string& goal, std::optional<Semantics> semantics = {}, std::optional<Mode> mode = {});

  std::vector<Extension> extensions(std::optional<Semantics> semantics = {});
  std::vector<Extension> extensions(const std::string& semantics);
  /// The true atoms of each extension.
  std::multiset<Texts> models(std::optional<Semantics> semantics = {});
  Finding check(const std::string& hypotheses, const std::string& goal = "");
  Completeness check_extension(const std::string& hypotheses, const std::string& semantics);
  /// Those that apply.
  std::vector<Semantics> semantics() const { return workspace->reasoner().semantics(); }

  Budget budget;  ///< for explaining and drawing
  SharedWorkspace workspace;
  std::vector<Diagnostic> remarks;  ///< of the last call of extensions()

 private:
  std::unique_ptr<Run> last_;
  View view_ = View::automatic;
};

/// The text of the Error that loading the program and asking the query throws; empty if there is none.
std::string error_of(const std::string& text, const std::string& goal = "true",
                     const std::string& flags = "");

/// An empty text if the two agree, and otherwise both.
std::string difference(const std::multiset<Texts>& found, const std::multiset<Texts>& expected);

}  // namespace abduce::test
