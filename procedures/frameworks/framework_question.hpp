// One question under one semantics: its framework, the search for extensions, and their description.
#pragma once

#include "procedures/core/reasoner.hpp"
#include "procedures/frameworks/extensions.hpp"

namespace abduce::logics {

class FrameworkQuestion {
 public:
  FrameworkQuestion(Framework framework, const Options& options, Budget& budget);

  Semantics semantics() const { return semantics_; }
  const Framework& framework() const { return deduction_.framework(); }
  /// As the logic built it, for work within another budget.
  const Framework& original() const { return original_; }
  Deduction& deduction() { return deduction_; }
  FrameworkExtensions& extensions() { return extensions_; }

  std::vector<Truth> truths(const SentenceSet& extension, const std::vector<Framework::Claim>& claims);
  Extension describe(const SentenceSet& extension);
  /// Says that there is no extension, and then which statements are to blame, if any are.
  std::vector<Diagnostic> why_none(const Sources& sources);

 private:
  Semantics semantics_;
  Framework original_;
  Deduction deduction_;
  FrameworkExtensions extensions_;
};

}  // namespace abduce::logics
