// The set H, which grows along a branch and shrinks on backtracking, and two memories that prune the search.
//
// Neither memory loses a verdict. Suppose that some admissible set Δ proves the query, and that H lies within
// Δ. Then one branch of the search always chooses as Δ does: it takes the clause that Δ's proof takes, and
// the culprit that Δ attacks. That branch succeeds, and it only ever adds members of Δ to H. Two things
// follow.
//
// First, a nested derivation need not return with a superset of an H that it has returned before. If the
// larger set lies within some Δ, so does the smaller, and the search would have succeeded from there.
//
// Second, a derivation that has failed will fail again. It looked at H only where co2 met a hypothesis, so
// its failure shows that no Δ holds all the hypotheses that it met. While those are in H, it need not be
// tried.
#pragma once

#include <cassert>
#include <span>
#include <unordered_map>
#include <vector>

#include "engine/terms/term_map.hpp"
#include "procedures/ek/goal.hpp"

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
  void note_use(Term atom, uint64_t step) {
    assert(contains(atom));
    members_[place_.get(atom) - 1].used = step;
  }
  /// Remembers that the derivation for `atom` that started at step `since`, with the present H, has failed.
  void remember_failure(Kind kind, Term atom, uint64_t since);
  bool is_known_failure(Kind kind, Term atom, uint64_t step);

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

  static uint64_t key(Kind kind, Term atom) { return uint64_t{atom.bits()} << 1U | index(kind); }

  std::vector<Member> members_;
  TermMap<uint32_t> place_;  ///< from 1
  IdVector<Version, Link> history_;
  std::unordered_map<uint64_t, std::vector<std::vector<Term>>> failures_;
};

}  // namespace abduce::ek
