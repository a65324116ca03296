// The semantics of Bondarenko, Dung, Kowalski and Toni, read off their definitions by trying every set.
#pragma once

#include <functional>

#include "tests/support/asking.hpp"

namespace abduce::test {

/// A set of small numbers, as bits.
using Bits = uint32_t;

constexpr bool has(uint64_t set, unsigned member) { return (set >> member & 1U) != 0; }
constexpr bool within(uint64_t part, uint64_t whole) { return (part & ~whole) == 0; }

/// What one set of assumptions derives.
struct Consequences {
  Bits assumptions = 0;
  Bits attacked = 0;
  bool consistent = true;
  bool goal = false;
  Texts atoms;
};

class Definitions {
 public:
  Definitions(unsigned assumptions, const std::function<Consequences(Bits)>& derive);

  std::vector<Bits> extensions(Semantics semantics) const;
  const Consequences& of(Bits set) const { return table_[set]; }
  bool is_admissible(Bits set) const;

  /// Where the reasoner departs from the definitions: in its extensions, or in its verdicts on the goal.
  std::string compare(Loaded& loaded, const std::string& goal, Semantics semantics,
                      bool has_beliefs = false) const;

 private:
  bool is_closed(Bits set) const { return of(set).assumptions == set; }
  bool is_conflict_free(Bits set) const;
  Bits defended_by(Bits set) const;
  std::vector<Bits> all(const std::function<bool(Bits)>& test) const;
  std::vector<Bits> maximal(const std::vector<Bits>& sets, bool by_cover) const;

  Bits everything_;
  std::vector<Consequences> table_;
};

}  // namespace abduce::test
