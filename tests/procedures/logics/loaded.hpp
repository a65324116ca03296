// A text, read and given to the reasoner of its logic.
#pragma once

#include <set>

#include "parser/document.hpp"
#include "procedures/core/reasoner.hpp"

namespace abduce::test {

using Names = std::set<std::string>;

class Loaded {
 public:
  /// By the general core, any framework is taken as non-flat and any program as general.
  enum class Route { general_core, front_door };
  explicit Loaded(const std::string& text, Route route = Route::general_core);

  std::vector<Extension> extensions(std::optional<Semantics> semantics = {});
  /// The true atoms of each extension.
  std::multiset<Names> models(std::optional<Semantics> semantics = {});
  std::unique_ptr<Search> search(const std::string& goal, const Options& options = {});
  /// Whether there is an answer. Throws if the verdict is unknown.
  bool holds(const std::string& goal, std::optional<Semantics> semantics = {}, std::optional<Mode> mode = {});
  Finding check(const std::string& hypotheses, const std::string& goal = "");

  Budget budget;
  Document document;
  std::unique_ptr<Reasoner> reasoner;
  std::vector<Diagnostic> remarks;  ///< of the last call of extensions()
};

inline Names names_of(const std::vector<std::string>& list) { return {list.begin(), list.end()}; }

/// An empty text if the two agree, and otherwise both.
std::string difference(const std::multiset<Names>& found, const std::multiset<Names>& expected);

}  // namespace abduce::test
