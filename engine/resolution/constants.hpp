// The constants that some clauses mention, in the order of the text.
#pragma once

#include <unordered_set>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

class Constants {
 public:
  /// Those of the loaded program.
  explicit Constants(const Program& program);
  /// None yet. Those of `known` are passed over when they are added.
  explicit Constants(const Constants* known) : known_(known), compound_(known->compound_) {}

  void add_predicate(const Program& program, PredicateId id);
  /// The operators of `arithmetic` are no function symbols.
  void add_arguments(const Terms& terms, Term atom, bool arithmetic);
  void add(Term constant);

  const std::vector<Term>& list() const { return list_; }
  bool contains(Term term) const {
    return seen_.contains(term.bits()) || (known_ != nullptr && known_->contains(term));
  }
  /// A term with a function symbol, if there is one.
  Term compound() const { return compound_; }

 private:
  const Constants* known_ = nullptr;
  std::vector<Term> list_;
  std::unordered_set<uint32_t> seen_;
  Term compound_;
};

}  // namespace abduce
