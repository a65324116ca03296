// A propositional normal program in flat arrays.
//
// An atom may be a *sum*. Each of its rules then has a weight and at most one literal, and the atom holds
// once the rules that fire weigh as much as its bound. That says the same as many normal rules would. No sum
// lies on a positive loop.
#pragma once

#include <span>
#include <vector>

#include "engine/base/buckets.hpp"
#include "engine/program/program.hpp"

namespace abduce {

enum class Atom : uint32_t {};
enum class RuleId : uint32_t {};

/// An atom or the hypothesis that it fails.
class GroundLiteral {
 public:
  GroundLiteral() = default;
  GroundLiteral(Atom atom, bool negative) : code_(index(atom) << 1U | (negative ? 1U : 0U)) {}
  Atom atom() const { return Atom{code_ >> 1U}; }
  bool negative() const { return (code_ & 1U) != 0; }
  uint32_t code() const { return code_; }
  auto operator<=>(const GroundLiteral&) const = default;

 private:
  uint32_t code_ = 0;
};

class GroundProgram {
  struct Rule {
    Atom head;
    uint32_t end;  ///< of its literals, which start where the previous rule's end
    RuleId next;   ///< with the same head
    ClauseId clause;
  };
  struct AtomEntry {
    Term term;
    RuleId first = none<RuleId>;
    RuleId last = none<RuleId>;
    uint32_t sum = UINT32_MAX;
  };
  struct SumEntry {
    int64_t bound;
    uint32_t first_rule;
    uint32_t first_weight;
  };

 public:
  /// The rules of one atom, in the order in which they were added.
  struct RulesOf {
    const GroundProgram* program;
    RuleId at;
    RuleId operator*() const { return at; }
    void operator++() { at = program->rules_[at].next; }
    bool operator!=(std::nullptr_t) const { return at != none<RuleId>; }
    RulesOf begin() const { return *this; }
    std::nullptr_t end() const { return nullptr; }
  };

  Atom add_atom(Term term) { return atoms_.add({term}); }
  void add_rule(Atom head, std::span<const GroundLiteral> body, ClauseId clause) {
    literals_.append(body);
    const RuleId id = rules_.add({head, static_cast<uint32_t>(literals_.size()), none<RuleId>, clause});
    AtomEntry& entry = atoms_[head];
    (entry.first == none<RuleId> ? entry.first : rules_[entry.last].next) = id;
    entry.last = id;
  }

  /// The atom's rules must come next, each followed by its weight.
  void start_sum(Atom head, int64_t bound) {
    atoms_[head].sum = sums_.size();
    sums_.push_back({bound, rule_count(), static_cast<uint32_t>(weights_.size())});
  }
  void add_weight(int64_t weight) { weights_.push_back(weight); }
  bool has_sums() const { return !sums_.empty(); }
  bool is_sum(Atom atom) const { return has_sums() && atoms_[atom].sum != UINT32_MAX; }
  int64_t bound(Atom sum) const { return sums_[atoms_[sum].sum].bound; }
  int64_t weight(RuleId of_sum) const {
    const SumEntry& sum = sums_[atoms_[head(of_sum)].sum];
    return weights_[sum.first_weight + index(of_sum) - sum.first_rule];
  }

  /// Counts rules of sums, such as those that have fired.
  class Tally {
   public:
    explicit Tally(const GroundProgram& program) : program_(program), weights_(program.sums_.size()) {}
    /// Returns the weight of the counted rules of its head.
    int64_t count(RuleId of_sum) {
      return weights_[program_.atoms_[program_.head(of_sum)].sum] += program_.weight(of_sum);
    }
    int64_t uncount(RuleId of_sum) {
      return weights_[program_.atoms_[program_.head(of_sum)].sum] -= program_.weight(of_sum);
    }
    /// Whether the head holds, now that this rule has fired too.
    bool fires(RuleId rule) {
      return !program_.is_sum(program_.head(rule)) || count(rule) >= program_.bound(program_.head(rule));
    }

   private:
    const GroundProgram& program_;
    std::vector<int64_t> weights_;
  };

  uint32_t atom_count() const { return atoms_.size(); }
  uint32_t rule_count() const { return rules_.size(); }
  size_t literal_count() const { return literals_.size(); }
  IdRange<Atom> atoms() const { return atoms_.ids(); }
  IdRange<RuleId> rules() const { return rules_.ids(); }
  RulesOf rules(Atom head) const { return {this, atoms_[head].first}; }
  /// The atom's rule if it has exactly one.
  RuleId only_rule(Atom head) const {
    return atoms_[head].first == atoms_[head].last && !is_sum(head) ? atoms_[head].first : none<RuleId>;
  }

  Term term(Atom atom) const { return atoms_[atom].term; }
  Atom head(RuleId rule) const { return rules_[rule].head; }
  ClauseId clause(RuleId rule) const { return rules_[rule].clause; }
  std::span<const GroundLiteral> body(RuleId rule) const {
    const uint32_t begin = index(rule) == 0 ? 0 : rules_[RuleId{index(rule) - 1}].end;
    return {literals_.data() + begin, rules_[rule].end - begin};
  }

 private:
  IdArray<Atom, AtomEntry> atoms_;
  IdArray<RuleId, Rule> rules_;
  Array<GroundLiteral> literals_;
  std::vector<SumEntry> sums_;
  Array<int64_t> weights_;
};

/// For each literal, the rules whose bodies hold it, once for each time that they do.
class Occurrences {
 public:
  explicit Occurrences(const GroundProgram& program);
  std::span<const RuleId> operator()(GroundLiteral literal) const { return rules_[literal.code()]; }
  std::span<const RuleId> positive(Atom atom) const { return (*this)({atom, false}); }
  std::span<const RuleId> negative(Atom atom) const { return (*this)({atom, true}); }

 private:
  Buckets<RuleId> rules_;
};

/// A set of atoms.
using AtomSet = IdVector<Atom, bool>;

/// For each atom, the first rule that derives it when `not x` is assumed for the atoms x in `assumed`; none
/// if there is no derivation. Following these rules never leads in a circle.
IdVector<Atom, RuleId> derive(const GroundProgram& program, const Occurrences& occurrences,
                              const AtomSet& assumed);

}  // namespace abduce
