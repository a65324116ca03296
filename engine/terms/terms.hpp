// Interned terms. Two terms of one Terms are equal exactly if their ids are.
//
// A query has a Terms of its own, layered over the program's, so the terms that it makes end with it.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/base/id_table.hpp"
#include "engine/base/layered.hpp"
#include "engine/terms/number.hpp"

namespace abduce {

enum class Symbol : uint32_t {};
enum class Functor : uint32_t {};

enum class SymbolKind : uint8_t {
  name,
  string,
  number,   ///< one that is no small integer
  decimal,  ///< such as 2.0, where that is another term than 2
  negated,  ///< the predicate -p
  hidden,   ///< made by the engine, so that no text of the user's can spell it
};

/// A small integer, a numbered variable or a structure. A constant is a structure without arguments.
class Term {
 public:
  constexpr Term() = default;
  static constexpr Term variable(uint32_t number) { return Term(number << 2U | variable_tag); }

  explicit constexpr operator bool() const { return bits_ != 0; }
  constexpr bool is_ground() const { return (bits_ & open_tag) == 0; }
  constexpr bool is_variable() const { return (bits_ & 3U) == variable_tag; }
  constexpr bool is_structure() const { return (bits_ & 1U) == 0; }
  constexpr bool is_small_integer() const { return (bits_ & 3U) == integer_tag; }
  constexpr int32_t small_integer() const { return static_cast<int32_t>(bits_) >> 2; }
  /// The number of a variable, or the place of a structure in its Terms.
  constexpr uint32_t number() const { return bits_ >> 2U; }
  constexpr uint32_t bits() const { return bits_; }
  constexpr auto operator<=>(const Term&) const = default;

 private:
  friend class Terms;
  static constexpr uint32_t integer_tag = 1;
  static constexpr uint32_t open_tag = 2;
  static constexpr uint32_t variable_tag = 3;
  explicit constexpr Term(uint32_t bits) : bits_(bits) {}
  uint32_t bits_ = 0;
};

/// Whether this is the hidden name of clingo's least or greatest term.
constexpr bool is_extreme(std::string_view name) { return name == "#inf" || name == "#sup"; }

/// Folds a term into a hash.
constexpr uint64_t mix(uint64_t hash, Term term) {
  hash = (hash + term.bits()) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 32U);
}

class Terms {
 public:
  Terms();
  /// `frozen` must outlive the result, and change no more.
  static Terms over(const Terms& frozen);
  Terms(Terms&&) = default;
  Terms& operator=(Terms&&) = delete;

  Symbol symbol(std::string_view text, SymbolKind kind = SymbolKind::name);
  /// A name of the library's, which it writes with `$` before it, and which no program can write.
  Symbol helper(std::string_view text) { return symbol(text, SymbolKind::hidden); }
  Functor functor(Symbol name, uint32_t arity);
  Functor functor(std::string_view name, uint32_t arity) { return functor(symbol(name), arity); }
  Term constant(Symbol name);
  Term constant(std::string_view name) { return constant(symbol(name)); }
  Term integer(int64_t value) {
    constexpr int64_t bound = int64_t{1} << 29U;
    if (value < -bound || value >= bound)
      return numeric_constant(value, std::to_string(value), SymbolKind::number);
    return Term(static_cast<uint32_t>(value) << 2U | Term::integer_tag);
  }
  Term number(const Number& value);
  /// Whether all its numbers are integers of 64 bits.
  bool has_only_small_integers() const {
    return values_.empty() && (frozen_ == nullptr || frozen_->has_only_small_integers());
  }
  /// An integer that is written as a decimal, such as 2.0 or -0.0. It is spelled as SWI-Prolog spells it.
  Term whole_decimal(const Number& size, bool is_negative);
  /// `arguments` must not point into this store.
  Term make(Functor functor, std::span<const Term> arguments);
  Term make(std::string_view name, std::initializer_list<Term> arguments) {
    return make(functor(name, arguments.size()), {arguments.begin(), arguments.size()});
  }
  Term make_helper(std::string_view name, std::initializer_list<Term> arguments) {
    return make(functor(helper(name), arguments.size()), {arguments.begin(), arguments.size()});
  }
  /// Hints that about so many small structures will be made.
  void reserve(size_t structures) { structure_table_.reserve(structures); }
  /// Hints that make() will soon be called with these, so that the cache misses of several calls overlap.
  void prefetch(Functor functor, std::span<const Term> arguments) const;
  Term list(std::span<const Term> elements, Term tail = {});
  /// A term that prints as its parts, one after the other.
  Term wording(std::span<const Term> parts) {
    return make(functor(symbol(wording_name, SymbolKind::hidden), parts.size()), parts);
  }
  /// The structure with another functor of the same arity.
  Term rename(Term structure, Functor functor);
  /// f(V0, …, Vn-1).
  Term most_general(Functor functor);
  Term substitute(Term term, const std::function<Term(uint32_t variable)>& value);

  size_t symbol_count() const { return symbols_.size(); }
  std::string_view text(Symbol symbol) const { return symbols_[symbol].text; }
  SymbolKind kind(Symbol symbol) const { return symbols_[symbol].kind; }
  Symbol name(Functor functor) const { return functors_[functor].name; }
  uint32_t arity(Functor functor) const { return functors_[functor].arity; }

  Functor functor(Term structure) const { return Functor{cells(structure)[0].bits_}; }
  Symbol name(Term structure) const { return name(functor(structure)); }
  uint32_t arity(Term structure) const { return cells(structure)[1].bits_; }
  Term argument(Term structure, uint32_t position) const { return cells(structure)[2 + position]; }
  /// Valid until the next term is made.
  std::span<const Term> arguments(Term structure) const { return {cells(structure) + 2, arity(structure)}; }
  void prefetch(Term structure) const { fetch_early(cells(structure)); }
  /// Terms with different keys do not unify, unless one key is 0, which is a variable's.
  uint32_t key(Term term) const {
    return term.is_structure() ? 2 * index(functor(term)) + 2 : term.is_variable() ? 0 : term.bits();
  }
  bool is_compound(Term term) const { return term.is_structure() && arity(term) > 0; }
  /// Whether the term can stand as an atomic formula.
  bool is_callable(Term term) const;
  /// Whether the term is a structure with this plain name and arity.
  bool is(Term term, std::string_view name, uint32_t arity) const;
  /// Whether this is the functor that a table lists so. There, `$` stands before the name of a helper.
  bool is_listed_as(Functor functor, std::string_view listed, uint32_t count) const {
    const bool is_helper = listed.starts_with('$');
    return arity(functor) == count && text(name(functor)) == listed.substr(is_helper ? 1 : 0) &&
           kind(name(functor)) == (is_helper ? SymbolKind::hidden : SymbolKind::name);
  }
  bool is_string(Term term) const { return term.is_structure() && kind(name(term)) == SymbolKind::string; }
  bool is_number(Term term) const {
    return term.is_small_integer() || (term.is_structure() && symbols_[name(term)].value != nullptr);
  }
  /// Of a number.
  Number value(Term term) const {
    return term.is_small_integer() ? Number(term.small_integer()) : *symbols_[name(term)].value;
  }
  /// Of any size. 2.0 is none.
  bool is_integer(Term term) const {
    return term.is_small_integer() ||
           (term.is_structure() && kind(name(term)) == SymbolKind::number && value(term).is_integer());
  }
  /// None unless the term is an integer of 64 bits.
  std::optional<int64_t> as_integer(Term term) const {
    return term.is_small_integer() ? term.small_integer()
           : is_integer(term)      ? value(term).as_int64()
                                   : std::nullopt;
  }
  /// The elements, if the term is a proper list.
  std::optional<std::vector<Term>> as_list(Term term) const;
  /// The operands of a chain of one binary operator, such as ",", from left to right.
  std::vector<Term> operands(Term term, std::string_view op) const;
  /// Calls `visit` on each occurrence of a variable, from left to right.
  void for_variables(Term term, const std::function<void(uint32_t)>& visit) const;
  bool contains(Term whole, Term part) const;
  /// One more than the highest variable number in the term.
  uint32_t variable_count(Term term) const;
  /// Whether `instance` results from giving values to the variables of `pattern`, beyond those in `values`.
  bool matches(Term pattern, Term instance, std::vector<Term>& values) const;
  bool subsumes(Term pattern, Term instance) const {
    std::vector<Term> values;
    return matches(pattern, instance, values);
  }
  /// SWI-Prolog's standard order: numbers by value, strings, `[]`, names, and then compound terms by arity,
  /// name and arguments.
  bool before(Term a, Term b) const;
  std::strong_ordering order(Term a, Term b) const {
    return a == b         ? std::strong_ordering::equal
           : before(a, b) ? std::strong_ordering::less
                          : std::strong_ordering::greater;
  }

  /// `#constant A.`: the name reads and prints as a constant although it is capitalised.
  void declare_constant(Symbol name) { symbols_.edit(name).declared = true; }
  bool is_declared_constant(Symbol name) const { return symbols_[name].declared; }

  static constexpr std::string_view list_name = "[|]";
  // These names are hidden. That of a tuple may have a minus before it.
  static constexpr std::string_view tuple_name = "()";
  static constexpr std::string_view wording_name = "++";
  /// Of a Prolog goal with the list of its inputs, which prints as the goal alone.
  static constexpr std::string_view evaluation_name = "evaluate";
  bool is_evaluation(Term term) const {
    return term.is_structure() && kind(name(term)) == SymbolKind::hidden &&
           text(name(term)) == evaluation_name && arity(term) == 2;
  }
  Term evaluation(Term goal, Term inputs) {
    return make(functor(symbol(evaluation_name, SymbolKind::hidden), 2), std::array{goal, inputs});
  }
  Symbol tuple_symbol() { return symbol(tuple_name, SymbolKind::hidden); }
  bool is_tuple(Symbol name) const {
    return kind(name) == SymbolKind::hidden && text(name).ends_with(tuple_name);
  }
  bool is_wording(Symbol name) const {
    return kind(name) == SymbolKind::hidden && text(name) == wording_name;
  }

 private:
  struct SymbolEntry {
    std::string_view text;
    SymbolKind kind;
    bool declared = false;
    Functor first_functor = none<Functor>;
    Term constant;
    const Number* value = nullptr;
  };
  struct FunctorEntry {
    Symbol name;
    uint32_t arity;
    Functor next;  ///< with the same name
    bool has_ground_term = false;
  };
  enum class CellId : uint32_t {};

  const Term* cells(Term structure) const { return cells_.address(structure.number()); }
  Term numeric_constant(const Number& value, std::string_view text, SymbolKind kind);
  SymbolEntry& changeable(Symbol symbol);

  const Terms* frozen_ = nullptr;
  std::deque<std::string> text_blocks_;
  std::deque<Number> values_;
  Layered<Symbol, SymbolEntry> symbols_;
  std::unordered_map<Symbol, SymbolEntry>
      changed_;  ///< frozen symbols that have gained a functor or a constant
  Layered<Functor, FunctorEntry> functors_;
  Layered<CellId, Term> cells_;  ///< for each structure: its functor, its arity, its arguments
  IdTable symbol_table_;
  IdTable structure_table_;
};

}  // namespace abduce
