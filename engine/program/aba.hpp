// An argumentation framework as read. Its terms and texts live in a Program that has no clauses yet.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

/// An assumption-based framework over Horn rules. An abstract framework is one without rules, whose
/// arguments are the assumptions and have their attackers as contraries.
struct Aba {
  struct Assumption {
    Term sentence;
    Location location;
  };
  struct Contrary {
    Term assumption;
    Term sentence;
    Location location;
  };
  struct Rule {
    Term head;
    uint32_t first;  ///< of its body in `premises`
    uint32_t length;
    Location location;
  };

  bool abstract = false;
  int64_t numbered = -1;  ///< in the ICCMA formats, the number of atoms
  std::vector<Assumption> assumptions;
  Array<Contrary> contraries;
  Array<Rule> rules;
  Array<Term> premises;

  void add_rule(Term head, std::span<const Term> body, Location location) {
    rules.push_back(
        {head, static_cast<uint32_t>(premises.size()), static_cast<uint32_t>(body.size()), location});
    premises.append(body);
  }
  std::span<const Term> body(const Rule& rule) const { return {premises.data() + rule.first, rule.length}; }
};

/// A value for each sentence. The numbers of the ICCMA formats need no hashing.
template <class T>
class SentenceMap {
 public:
  T& operator[](Term sentence) {
    constexpr int32_t most_direct = 1 << 22;
    if (!sentence.is_small_integer() || sentence.small_integer() < 0 ||
        sentence.small_integer() > most_direct)
      return named_[sentence.bits()];
    if (sentence.number() >= numbered_.size()) numbered_.resize(sentence.number() + 1);
    return numbered_[sentence.number()];
  }

 private:
  Array<T> numbered_;
  std::unordered_map<uint32_t, T> named_;
};

}  // namespace abduce
