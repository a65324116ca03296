// The set H, which grows along a branch and shrinks on backtracking, and two memories that prune the search.
//
// Both lose no verdict, by this argument. If an admissible set Δ ⊇ H proves the query, the branch that always
// chooses as Δ does succeeds, and adds only members of Δ. So a return with more hypotheses than an earlier
// one adds nothing; and a derivation that failed shows that no such Δ holds the hypotheses that co2 met in
// it.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "engine/terms/term_map.hpp"

namespace abduce::ek {

/// Each hypothesis `not k` is stored as its atom k.
class Hypotheses {
 public:
  /// Names the set as it is now, for good.
  enum class Version : uint32_t {};

  bool contains(Term atom) const { return place_.get(atom) != 0; }
  uint32_t size() const { return members_.size(); }
  void add(Term atom);
  void truncate(uint32_t size);
  std::vector<Term> atoms() const;

  Version version() const { return members_.empty() ? none<Version> : members_.back().version; }
  /// Whether H now holds all of an earlier version that shares its first `common` members; if `exactly`, no
  /// more.
  bool includes(Version earlier, uint32_t common, bool exactly) const;

  /// Notes that co2 met this hypothesis at the given step.
  void note_use(Term atom, uint64_t step) { members_[place_.get(atom) - 1].used = step; }
  /// Remembers that the derivation for `atom` that started at step `since`, with the present H, has failed.
  void remember_failure(Term atom, bool consistency, uint64_t since);
  bool is_known_failure(Term atom, bool consistency, uint64_t step);

 private:
  struct Member {
    Term atom;
    Version version;
    uint64_t used = 0;
  };
  struct Link {
    Term atom;
    Version previous;
    uint32_t size;
  };

  static uint64_t key(Term atom, bool consistency) {
    return uint64_t{atom.bits()} << 1U | (consistency ? 1U : 0U);
  }

  std::vector<Member> members_;
  TermMap<uint32_t> place_;  ///< from 1
  IdVector<Version, Link> history_;
  std::unordered_map<uint64_t, std::vector<std::vector<Term>>> failures_;
};

}  // namespace abduce::ek
