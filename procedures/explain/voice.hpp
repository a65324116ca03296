// How an explanation speaks of a literal: in the user's own sentence if `#pred` gives one, and otherwise as a
// term.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/program/program.hpp"
#include "engine/terms/printer.hpp"

namespace abduce {

class Spoken {
 public:
  Spoken(Program& program, LiteralKind kind, Term atom, PrintStyle style = {});

  bool has_phrase() const { return has_phrase_; }
  /// For a node: `flies(kiki)`, or "kiki can fly".
  const std::string& label() const { return text_; }
  /// As a part of a sentence. A phrase or an aggregate stands in quotes there.
  std::string name() const { return is_prose_ ? "“" + text_ + "”" : text_; }
  /// "flies(kiki) holds", or "kiki can fly".
  std::string holds() const { return has_phrase_ ? text_ : name() + " holds"; }
  /// "flies(kiki) fails", or "it cannot be shown that kiki can fly".
  std::string fails() const { return has_phrase_ ? "it cannot be shown that " + text_ : name() + " fails"; }

 private:
  std::string text_;
  bool has_phrase_;
  bool is_prose_;
};

/// The names with commas, or the labels, of the first dozen. "…" stands for the rest.
std::string names_of(const std::vector<Spoken>& literals);
std::vector<std::string> labels_of(const std::vector<Spoken>& literals);
/// "kiki is a bird, and p holds"
std::string claims_of(const std::vector<Spoken>& literals);

}  // namespace abduce
