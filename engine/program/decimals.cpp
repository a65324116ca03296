#include "engine/program/decimals.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "engine/base/graph.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

/// A graph joins each variable to the argument places where it stands, so a value stays on its island unless
/// `is` computes another from it. The first vertices are the variables of all clauses.
class DecimalFlow {
 public:
  explicit DecimalFlow(const Program& program) : program_(program) {
    add_vertices(program.variable_count());
    for (const ClauseId id : program_.clauses.ids()) {
      const Clause& clause = program_.clauses[id];
      first_variable_ = clause.first_name;
      add_call(clause.head);
      for (uint32_t i = 0; i < clause.length; ++i) {
        literal_ = clause.literal(i);
        const Literal& literal = program_.literals[literal_];
        literal.is_builtin() ? add_builtin(literal) : add_call(literal.atom);
      }
    }
  }

  DecimalUse use() const {
    const std::vector<uint32_t> islands = graph_.islands();
    std::vector<bool> has_decimal(graph_.size);
    for (const uint32_t place : written_) has_decimal[islands[place]] = true;
    return {in_arithmetic_,
            std::ranges::any_of(operands_, [&](uint32_t one) { return has_decimal[islands[one]]; })};
  }

  /// A flag for each variable, or none at all if there is no fraction.
  std::vector<bool> reached_variables() const {
    std::vector<uint32_t> rest = written_;
    rest.insert(rest.end(), computed_.begin(), computed_.end());
    if (rest.empty()) return {};
    const std::vector<uint32_t> islands = graph_.islands();
    std::multimap<uint32_t, uint32_t> results;
    for (const auto& [operand, result] : assignments_) results.emplace(islands[operand], result);
    std::vector<bool> has_fraction(graph_.size);
    while (!rest.empty()) {
      const uint32_t island = islands[rest.back()];
      rest.pop_back();
      if (has_fraction[island]) continue;
      has_fraction[island] = true;
      for (auto [next, end] = results.equal_range(island); next != end; ++next) rest.push_back(next->second);
    }
    std::vector<bool> reached(program_.variable_count());
    for (uint32_t variable = 0; variable < reached.size(); ++variable)
      reached[variable] = has_fraction[islands[variable]];
    return reached;
  }

 private:
  uint32_t add_vertices(uint32_t count) { return std::exchange(graph_.size, graph_.size + count); }
  uint32_t vertex_of(Term variable) const { return first_variable_ + variable.number(); }
  bool is_decimal(Term term) const { return terms_.is_number(term) && !terms_.is_integer(term); }

  /// Whether its outermost function can make a fraction of integers.
  bool divides(Term term) const {
    if (!terms_.is_compound(term) || terms_.arity(term) != 2) return false;
    const Term right = terms_.argument(term, 1);
    if (terms_.is(term, "**", 2) || terms_.is(term, "^", 2))
      return !terms_.is_integer(right) || terms_.value(right) < 0;
    return terms_.is(term, "rdiv", 2) || (program_.conventions.divides_exactly && terms_.is(term, "/", 2));
  }

  bool is_always_whole(Term term) const {
    const Function* function = find_function(terms_, terms_.functor(term));
    return function != nullptr && function->is_always_whole();
  }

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
    if (literal.is_arithmetic()) return add_arithmetic(literal);
    add_term(literal.atom, add_vertices(1), literal.kind == LiteralKind::evaluate);
  }

  void add_arithmetic(const Literal& literal) {
    for (parts_.assign(1, literal.atom); !parts_.empty();) {
      const Term part = parts_.back();
      parts_.pop_back();
      if (part.is_variable()) operands_.push_back(vertex_of(part));
      if (is_decimal(part)) in_arithmetic_ = literal_;
      if (terms_.is_compound(part)) std::ranges::copy(terms_.arguments(part), std::back_inserter(parts_));
    }
    if (literal.kind == LiteralKind::is && terms_.argument(literal.atom, 0).is_variable())
      add_assignment(vertex_of(terms_.argument(literal.atom, 0)), terms_.argument(literal.atom, 1));
  }

  void add_assignment(uint32_t result, Term expression) {
    for (parts_.assign(1, expression); !parts_.empty();) {
      const Term part = parts_.back();
      parts_.pop_back();
      if (part.is_variable()) assignments_.emplace_back(vertex_of(part), result);
      if (is_decimal(part) || divides(part)) computed_.push_back(result);
      if (terms_.is_compound(part) && !is_always_whole(part))
        std::ranges::copy(terms_.arguments(part), std::back_inserter(parts_));
    }
  }

  /// A goal that is evaluated may have arithmetic, and calls, anywhere inside it.
  void add_term(Term whole, uint32_t place, bool is_evaluated) {
    for (rest_.assign(1, whole); !rest_.empty();) {
      const Term term = rest_.back();
      rest_.pop_back();
      if (term.is_variable()) graph_.edges.emplace_back(vertex_of(term), place);
      if (is_decimal(term)) written_.push_back(place);
      if (!terms_.is_compound(term)) continue;
      if (divides(term)) computed_.push_back(place);
      const Builtin* row =
          is_evaluated ? find_builtin(terms_, term, program_.conventions.vocabulary) : nullptr;
      if (row != nullptr && builtin_literal(*row, term).is_arithmetic()) {
        add_arithmetic(builtin_literal(*row, term));
        continue;
      }
      const bool is_call = is_evaluated && program_.find(terms_.functor(term)) != none<PredicateId>;
      for (uint32_t i = 0; i < terms_.arity(term); ++i) {
        if (is_call) graph_.edges.emplace_back(first_place_of(term) + i, place);
        rest_.push_back(terms_.argument(term, i));
      }
    }
  }

  const Program& program_;
  const Terms& terms_ = program_.terms;
  Graph graph_;
  std::unordered_map<Functor, uint32_t> first_places_;
  std::vector<uint32_t> written_;   ///< the places where a decimal is written
  std::vector<uint32_t> computed_;  ///< those that get a fraction from arithmetic, or a term such as 7/2
  std::vector<uint32_t> operands_;  ///< the variables that stand in arithmetic
  std::vector<std::pair<uint32_t, uint32_t>> assignments_;  ///< from an operand to the left side of its `is`
  std::vector<Term> rest_;
  std::vector<Term> parts_;
  uint32_t first_variable_ = 0;
  LiteralId literal_{};
  LiteralId in_arithmetic_ = none<LiteralId>;
};

}  // namespace

DecimalUse use_of_decimals(const Program& program) {
  return program.terms.has_only_small_integers() ? DecimalUse() : DecimalFlow(program).use();
}

const std::vector<bool>& Fractions::reached() {
  if (reached_) return *reached_;
  return reached_.emplace(program_.numbers == Numbers::integer ? DecimalFlow(program_).reached_variables()
                                                               : std::vector<bool>());
}

}  // namespace abduce
