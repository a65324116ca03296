// The computed numbers in the abducibles that a search has assumed, on any branch.
//
// An attack that needs an abducible, as `:- pay(X), X > 100.` does, is harmless unless that atom is assumed.
// So its variable need only range over the constants and these numbers. An abducible may also be assumed
// after the attack has been dealt with. If an answer has such a one, the search starts again, knowing its
// numbers.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "engine/terms/terms.hpp"

namespace abduce::ek {

class AssumedNumbers {
 public:
  /// `complement` is the functor of the hypothesis.
  void add(Functor complement, Term number) {
    List& list = lists_[complement];
    if (list.position.try_emplace(number, list.numbers.size()).second) list.numbers.push_back(number);
  }

  /// The numbers for an attack to range over now.
  const std::vector<Term>& use(Functor complement) {
    List& list = lists_[complement];
    list.known_to_all = std::min(list.known_to_all, list.numbers.size());
    return list.numbers;
  }

  bool came_late(const Terms& terms, std::span<const Term> hypotheses) const {
    for (const Term atom : hypotheses) {
      const auto list = lists_.find(terms.functor(atom));
      if (list == lists_.end()) continue;
      for (const Term argument : terms.arguments(atom)) {
        const auto at = list->second.position.find(argument);
        if (at != list->second.position.end() && at->second >= list->second.known_to_all) return true;
      }
    }
    return false;
  }

  /// The same numbers, for a search in which no attack has ranged yet.
  AssumedNumbers unused() const {
    AssumedNumbers copy = *this;
    for (auto& [complement, list] : copy.lists_) list.known_to_all = SIZE_MAX;
    return copy;
  }

 private:
  struct List {
    std::vector<Term> numbers;
    std::map<Term, size_t> position;
    size_t known_to_all = SIZE_MAX;  ///< how many of them there were when an attack first ranged
  };

  std::map<Functor, List> lists_;
};

}  // namespace abduce::ek
