// How a dispute's literals and clauses are spoken of: in the user's own sentence if `#pred` gives one, and
// otherwise as terms.
#pragma once

#include <span>

#include "procedures/core/dispute.hpp"

namespace abduce::proofs {

class Voice {
 public:
  using Literal = Dispute::Literal;
  using Literals = std::span<const Literal>;

  explicit Voice(const Dispute& dispute) : dispute_(dispute) {}

  bool has_phrase(Literal literal) const { return !phrase(literal).empty(); }
  /// For a node of a picture: `flies(kiki)`, or "kiki can fly".
  const std::string& label(Literal literal) const {
    return has_phrase(literal) ? phrase(literal) : dispute_.text(literal);
  }
  /// As a part of a sentence. A phrase or an aggregate stands in quotes there.
  std::string name(Literal literal) const;
  /// "flies(kiki) holds", or "kiki can fly".
  std::string holds(Literal literal) const;
  /// "flies(kiki) fails", or "it cannot be shown that kiki can fly".
  std::string fails(Literal literal) const;

  // Each of these takes the first dozen, and "…" stands for the rest.
  std::vector<std::string> labels(Literals literals) const;
  std::string names(Literals literals) const;
  /// "kiki is a bird, and p holds"
  std::string claims(Literals literals) const;

  /// Such as "line 3" or "the denial at line 4"; empty if the node has no clause.
  std::string source(const Dispute::Node& node) const;
  /// The same with a word before it, such as " by line 3".
  std::string source(std::string_view word, const Dispute::Node& node) const;

 private:
  const std::string& phrase(Literal literal) const {
    const Dispute::Subject& subject = dispute_.subject(literal);
    return literal.is_negative ? subject.negated_phrase : subject.phrase;
  }
  template <class Say>
  std::vector<std::string> first_dozen(Literals literals, Say say) const;

  const Dispute& dispute_;
};

}  // namespace abduce::proofs
