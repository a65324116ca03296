// Asks questions of a program text, the way the command line would.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "library/workspace.hpp"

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
  explicit Loaded(const std::string& text);

  /// `flags` are options and their values, such as "semantics stable n 0". By default one answer is taken.
  Reply ask(const std::string& goal, const std::string& flags = "");
  Trace trace(const std::string& goal, const std::string& flags = "");
  std::string explain(const std::string& goal, const std::string& flags = "");
  std::vector<Extension> extensions(const std::string& semantics);
  Finding check(const std::vector<std::string>& hypotheses, const std::string& goal = "");
  Workspace& workspace() { return workspace_; }

 private:
  Budget budget_;
  Workspace workspace_;
  std::unique_ptr<Search> search_;
};

/// The text of the Error that loading the program and asking the query throws; empty if there is none.
std::string error_of(const std::string& text, const std::string& goal = "true",
                     const std::string& flags = "");

}  // namespace abduce::test
