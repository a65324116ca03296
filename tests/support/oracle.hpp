// The semantics by brute force, straight from their definitions, for frameworks with a few assumptions.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace abduce::test {

/// A set of assumptions, or of atoms, as bits.
using Bits = uint32_t;

constexpr bool within(Bits part, Bits whole) { return (part & ~whole) == 0; }

class Oracle {
 public:
  /// `attacked` gives the assumptions that a set attacks, and must be monotone. Sets that are not `allowed`
  /// are neither naive nor max-cover.
  Oracle(int assumptions, const std::function<Bits(Bits)>& attacked,
         const std::function<bool(Bits)>& allowed = {});

  /// The semantics is named as on the command line.
  std::vector<Bits> extensions(const std::string& semantics) const;
  bool is_admissible(Bits set) const { return is_conflict_free(set) && within(set, defended(set)); }

  static const std::vector<std::string>& all_semantics();

 private:
  bool is_conflict_free(Bits set) const { return (attacked_[set] & set) == 0; }
  /// By monotonicity, every attack is answered exactly if the unattacked assumptions together make none.
  Bits defended(Bits set) const { return all_ & ~attacked_[all_ & ~attacked_[set]]; }
  std::vector<Bits> such_that(const std::function<bool(Bits)>& test) const;

  Bits all_;
  std::vector<Bits> attacked_;
  std::function<bool(Bits)> allowed_;
};

/// The sets whose measure no other set's properly contains.
std::vector<Bits> maximal(const std::vector<Bits>& sets, const std::function<Bits(Bits)>& measure);

}  // namespace abduce::test
