// The atoms that may be true, predicate by predicate, in the order in which they were found.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "engine/terms/term_map.hpp"

namespace abduce::clingo {

/// The atoms of one predicate that fit a pattern, in chains by the values at the pattern's key places.
/// A chain may hold atoms with other values too.
class PatternIndex {
 public:
  static constexpr uint32_t end = UINT32_MAX;
  /// These variables make up a pattern, together with ground terms and structures.
  static constexpr Term key_place = Term::variable(0);
  static constexpr Term free_place = Term::variable(1);

  explicit PatternIndex(Term pattern) : pattern_(pattern) {}

  /// Takes in the atoms that are new.
  void catch_up(const Terms& terms, const std::vector<Term>& atoms);
  /// The position of the first atom whose key values, folded with mix(), may give this hash.
  uint32_t first(uint64_t hash) const {
    const uint32_t chain = chains_.find(hash, [](uint32_t /*id*/) { return true; });
    return chain == IdTable::empty ? end : ends_[chain].first;
  }
  uint32_t next(uint32_t position) const { return next_[position]; }

 private:
  Term pattern_;
  IdTable chains_;
  std::vector<std::pair<uint32_t, uint32_t>> ends_;
  std::vector<uint32_t> next_;
};

struct Domain {
  std::vector<Term> atoms;
  std::map<Term, PatternIndex> indexes;
  uint32_t number = 0;
  bool is_complete = true;  ///< no rule can add to it any more
};

enum class Derivability : uint8_t {
  impossible,  ///< as far as is known
  possible,
  certain,   ///< in every stable model
  definite,  ///< follows from facts without any `not`
};

class Domains {
 public:
  explicit Domains(Terms& terms) : terms_(terms) {}

  Domain& of(Functor functor) {
    if (index(functor) >= by_functor_.size()) by_functor_.resize(index(functor) + 1);
    Domain*& found = by_functor_[functor];
    if (found == nullptr) found = &all_.emplace_back(Domain{.number = static_cast<uint32_t>(all_.size())});
    return *found;
  }
  uint32_t size() const { return all_.size(); }

  Derivability derivability(Term atom) const { return static_cast<Derivability>(entries_.get(atom) & 3U); }
  /// Of an atom that is not impossible, among those of its domain.
  uint32_t position(Term atom) const { return entries_.get(atom) >> 2U; }
  /// Raises the atom's standing to at least this. True if it was impossible before.
  bool raise(Term atom, Derivability standing) {
    uint32_t& entry = entries_[atom];
    const bool is_new = entry == 0;
    if (is_new) {
      std::vector<Term>& atoms = of(terms_.functor(atom)).atoms;
      entry = atoms.size() << 2U;
      atoms.push_back(atom);
    }
    entry = (entry & ~3U) | std::max(entry & 3U, index(standing));
    return is_new;
  }

 private:
  Terms& terms_;
  std::deque<Domain> all_;
  IdVector<Functor, Domain*> by_functor_;
  TermMap<uint32_t> entries_;
};

}  // namespace abduce::clingo
