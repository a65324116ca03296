#include "engine/program/decimals.hpp"

#include <algorithm>
#include <unordered_map>

#include "engine/base/graph.hpp"

namespace abduce {
namespace {

/// A graph joins each variable to the argument places where it stands, and to arithmetic if it stands there.
class DecimalFlow {
 public:
  explicit DecimalFlow(const Program& program) : program_(program) {}

  DecimalUse run() {
    for (const ClauseId id : program_.clauses.ids()) {
      const Clause& clause = program_.clauses[id];
      first_variable_ = add_vertices(clause.variables);
      add_call(clause.head);
      for (uint32_t i = 0; i < clause.length; ++i) {
        literal_ = clause.literal(i);
        const Literal& literal = program_.literals[literal_];
        literal.is_builtin() ? add_builtin(literal) : add_call(literal.atom);
      }
    }
    const std::vector<uint32_t> islands = graph_.islands();
    use_.reaches_arithmetic =
        std::ranges::any_of(holders_, [&](uint32_t one) { return islands[one] == islands[arithmetic]; });
    return use_;
  }

 private:
  static constexpr uint32_t arithmetic = 0;

  uint32_t add_vertices(uint32_t count) { return std::exchange(graph_.size, graph_.size + count); }

  uint32_t first_place_of(Term atom) {
    const auto [place, is_new] = first_places_.try_emplace(terms_.functor(atom));
    if (is_new) place->second = add_vertices(terms_.arity(atom));
    return place->second;
  }

  void add_call(Term atom) {
    const uint32_t first = first_place_of(atom);
    for (uint32_t i = 0; i < terms_.arity(atom); ++i) add_term(terms_.argument(atom, i), first + i, false);
  }

  void add_builtin(const Literal& literal) {
    add_term(literal.atom, literal.is_arithmetic() ? arithmetic : add_vertices(1),
             literal.kind == LiteralKind::evaluate);
  }

  /// A goal that is evaluated may have arithmetic, and calls, anywhere inside it.
  void add_term(Term whole, uint32_t vertex, bool is_evaluated) {
    for (rest_.assign(1, {whole, vertex}); !rest_.empty();) {
      auto [term, place] = rest_.back();
      rest_.pop_back();
      if (term.is_variable()) graph_.edges.emplace_back(first_variable_ + term.number(), place);
      if (terms_.is_number(term) && !terms_.is_integer(term)) {
        if (place == arithmetic) use_.in_arithmetic = literal_;
        if (place != arithmetic) holders_.push_back(place);
      }
      if (!terms_.is_compound(term)) continue;
      const bool may_be_goal = is_evaluated && place != arithmetic;
      const Builtin* row =
          may_be_goal ? find_builtin(terms_, term, program_.conventions.vocabulary) : nullptr;
      if (row != nullptr && builtin_literal(*row, term).is_arithmetic()) place = arithmetic;
      const bool is_call = may_be_goal && program_.find(terms_.functor(term)) != none<PredicateId>;
      for (uint32_t i = 0; i < terms_.arity(term); ++i) {
        if (is_call) graph_.edges.emplace_back(first_place_of(term) + i, place);
        rest_.emplace_back(terms_.argument(term, i), place);
      }
    }
  }

  const Program& program_;
  const Terms& terms_ = program_.terms;
  Graph graph_{1};
  std::unordered_map<Functor, uint32_t> first_places_;
  std::vector<uint32_t> holders_;  ///< the places where a decimal is written
  std::vector<std::pair<Term, uint32_t>> rest_;
  uint32_t first_variable_ = 0;
  LiteralId literal_{};
  DecimalUse use_;
};

}  // namespace

DecimalUse use_of_decimals(const Program& program) {
  return program.terms.has_only_small_integers() ? DecimalUse() : DecimalFlow(program).run();
}

}  // namespace abduce
