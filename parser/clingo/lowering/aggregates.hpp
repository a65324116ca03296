// The ground instances of aggregates, of conditional literals, and of the elements of disjunctions.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "parser/clingo/lowering/output.hpp"
#include "parser/clingo/lowering/sums.hpp"

namespace abduce::clingo {

/// A ground literal that holds when the literal does. It is `always` if that is certain, and `never` if the
/// atom is known to be impossible.
OutputLiteral folded_literal(Instantiation& state, Output& output, const Simple& literal, Term atom,
                             Location location);

/// The elements of one aggregate or head, ready to be instantiated under the values of the global variables.
class Elements {
 public:
  /// Throws Error for an unsafe variable.
  Elements(Instantiation& state, Output& output, const Rule& rule, const std::vector<Element>& elements,
           const std::vector<bool>& bound);

  /// Calls `found` for each instance, with the literals of its condition that are not certain.
  void for_instances(const std::function<void(const Element&, std::span<const OutputLiteral>)>& found);
  /// Within `found`: the atoms of the condition that stand without `not`.
  std::vector<Term> atoms_of(const Element& element) const;
  /// Within `found`: the literals that the element's variants stand for. One whose term has no value is left
  /// out, which makes it true in a head and false in a body.
  std::vector<OutputLiteral> literals_of(const Element& element, bool in_head);

 private:
  Instantiation& state_;
  Output& output_;
  const Rule& rule_;
  const std::vector<Element>& elements_;
  std::vector<Join> joins_;
  std::vector<Elements> variants_;  ///< of each element
};

class AggregateMaker {
 public:
  AggregateMaker(Instantiation& state, Output& output, const Rule& rule, const Aggregate& aggregate,
                 const std::vector<bool>& bound);

  /// The values that the aggregate could have, with the atoms found so far.
  std::vector<Term> totals();
  /// Whether it could hold with those atoms, or, if it has a `not`, with any.
  bool may_hold();
  /// The literal that stands for it. No more atoms may be found for its elements.
  OutputLiteral literal();
  /// After literal() has given a constant: a literal that says so to explanations.
  Literal settled_literal(bool holds);
  /// What is kept for each instance is outdated, since more atoms have been found.
  void forget() { known_.clear(); }

  /// Its elements have atoms that depend on the head of its rule.
  bool is_recursive = false;

 private:
  /// A tuple, by its first term, and the conditions of which one puts it in the set.
  struct Member {
    Term weight;
    std::vector<std::vector<OutputLiteral>> conditions;
    bool is_certain = false;
  };
  struct Instance {
    std::vector<Member> members;
    std::vector<Term> certain_atoms;  ///< of the first members, for explanations
    std::vector<Term> open_atoms;
    int64_t least = 0;  ///< of a sum
    int64_t most = 0;
    std::vector<OutputLiteral> literals;  ///< of the members, once they are needed
    std::optional<uint32_t> inputs;       ///< their number in Sums
    bool is_mirrored = false;  ///< all open weights are negative, so the thresholds count them as positive
    bool is_mixed = false;     ///< some are negative and some positive, so it is not monotone
  };

  /// A disjunction is instantiated when all atoms are known, so whether it is recursive is not.
  bool may_recurse() const { return is_recursive || rule_.kind == Rule::disjunction; }
  bool is_sum() const { return aggregate_.kind != Aggregate::min && aggregate_.kind != Aggregate::max; }
  Instance& instance();
  void collect(Instance& instance);
  void note_members(Term whole, bool is_settled);
  void prepare_wires(Instance& instance);
  OutputLiteral reaches(Instance& instance, Term bound, bool strictly);
  OutputLiteral stays_short(Instance& instance, Term bound, bool strictly);
  OutputLiteral meets(Instance& instance, Relation relation, Term bound, Term whole);
  std::vector<OutputLiteral> conditional(Term whole);
  Term atom_for(const std::vector<Relation>& relations, std::span<const Term> bounds);
  void suspect(Term whole, std::span<const OutputLiteral> inputs);

  Instantiation& state_;
  Terms& terms_ = state_.terms;
  Output& output_;
  const Rule& rule_;
  const Aggregate& aggregate_;
  Elements elements_;
  std::vector<uint32_t> globals_;  ///< the slots of those that the elements use
  std::map<std::vector<Relation>, Functor> functors_;
  std::map<std::vector<Term>, Instance> known_;
  std::map<Term, OutputLiteral> made_;
  std::set<Term> defined_;
  Term whole_;  ///< of the last call of literal()
  Functor negated_ = none<Functor>;
};

/// The aggregate in words, such as "more than 1 of { q(R,3) : row(R) }". Its variables stand for the values
/// of `globals`, and then for those of the bounds.
Term aggregate_wording(Terms& terms, const Rule& rule, const Aggregate& aggregate,
                       const std::vector<Relation>& relations, const std::vector<uint32_t>& globals);

}  // namespace abduce::clingo
