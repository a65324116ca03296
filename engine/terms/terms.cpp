#include "engine/terms/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <tuple>

#include "engine/base/budget.hpp"

namespace abduce {
namespace {

constexpr size_t most_cells = size_t{1} << 30U;
constexpr size_t text_block_size = 1U << 14U;

uint32_t structure_hash(Functor functor, std::span<const Term> arguments) {
  uint64_t hash = index(functor) * 0xD6E8FEB86659FD93U;
  for (const Term argument : arguments) hash = mix(hash, argument);
  return hash;
}

/// With an exponent only if it is very large.
std::string whole_decimal_text(const Number& size) {
  std::string digits = size.text();
  if (digits.size() <= 15) return digits + ".0";
  const size_t exponent = digits.size() - 1;
  digits.erase(std::max<size_t>(digits.find_last_not_of('0') + 1, 2));
  return fmt::format("{}.{}e+{}", digits[0], digits.substr(1), exponent);
}

}  // namespace

Terms::Terms() { cells_.own().resize(2); }  // no structure lies at 0, which is the absent term

Terms Terms::over(const Terms& frozen) {
  Terms upper;
  upper.frozen_ = &frozen;
  upper.symbols_ = decltype(symbols_)::over(frozen.symbols_);
  upper.functors_ = decltype(functors_)::over(frozen.functors_);
  upper.cells_ = decltype(cells_)::over(frozen.cells_);
  return upper;
}

Terms::SymbolEntry& Terms::changeable(Symbol symbol) {
  return symbols_.is_own(symbol) ? symbols_.edit(symbol)
                                 : changed_.try_emplace(symbol, symbols_[symbol]).first->second;
}

Symbol Terms::symbol(std::string_view text, SymbolKind kind) {
  const auto matches = [&](uint32_t id) {
    const SymbolEntry& entry = symbols_[Symbol{id}];
    return entry.text == text && entry.kind == kind;
  };
  const auto create = [&] {
    if (text_blocks_.empty() || text_blocks_.back().size() + text.size() > text_blocks_.back().capacity()) {
      text_blocks_.emplace_back().reserve(std::max(text_block_size, text.size()));
    }
    const std::string& block = text_blocks_.back().append(text);
    return index(symbols_.add({std::string_view(block).substr(block.size() - text.size()), kind}));
  };
  const uint32_t hash = std::hash<std::string_view>{}(text);
  const uint32_t old = frozen_ == nullptr ? IdTable::empty : frozen_->symbol_table_.find(hash, matches);
  return Symbol{old != IdTable::empty ? old : symbol_table_.intern(hash, matches, create)};
}

Functor Terms::functor(Symbol name, uint32_t arity) {
  const auto search = [&](Functor known) {
    while (known != none<Functor> && functors_[known].arity != arity) known = functors_[known].next;
    return known;
  };
  if (const Functor known = search(symbols_[name].first_functor); known != none<Functor>) return known;
  Functor& first = changeable(name).first_functor;
  if (const Functor known = search(first); known != none<Functor>) return known;
  return first = functors_.add({name, arity, first});
}

Term Terms::constant(Symbol name) {
  if (const Term known = symbols_[name].constant) return known;
  Term& known = changeable(name).constant;
  if (!known) {
    known = Term(cells_.size() << 2U);
    cells_.own().append(std::array{Term(index(functor(name, 0))), Term(0)});
  }
  return known;
}

Term Terms::numeric_constant(const Number& value, std::string_view text, SymbolKind kind) {
  const Symbol name = symbol(text, kind);
  if (symbols_[name].value == nullptr) symbols_.edit(name).value = &values_.emplace_back(value);
  return constant(name);
}

Term Terms::number(const Number& value) {
  const std::optional<int64_t> plain = value.as_int64();
  return plain ? integer(*plain) : numeric_constant(value, value.text(), SymbolKind::number);
}

Term Terms::whole_decimal(const Number& size, bool is_negative) {
  assert(size.is_integer() && size >= 0);
  return numeric_constant(is_negative ? -size : size,
                          fmt::format("{}{}", is_negative ? "-" : "", whole_decimal_text(size)),
                          SymbolKind::decimal);
}

Term Terms::list(std::span<const Term> elements, Term tail) {
  const Functor pair = functor(list_name, 2);
  Term rest = tail ? tail : constant("[]");
  for (size_t i = elements.size(); i-- > 0;) rest = make(pair, std::array{elements[i], rest});
  return rest;
}

Term Terms::make(Functor functor, std::span<const Term> arguments) {
  if (arguments.empty()) return constant(name(functor));
  uint32_t open = 0;
  for (const Term argument : arguments) open |= argument.bits_ & Term::open_tag;
  const auto matches = [&](uint32_t at) {
    const Term* stored = cells_.address(at);
    return stored->bits_ == index(functor) && std::equal(arguments.begin(), arguments.end(), stored + 2);
  };
  const auto create = [&] {
    const uint32_t at = cells_.size();
    if (at + arguments.size() + 2 >= most_cells) throw Stopped(Reason::memory_limit, "the terms fill 4 GB");
    if (frozen_ == nullptr && open == 0) functors_.edit(functor).has_ground_term = true;
    Array<Term>& cells = cells_.own();
    cells.push_back(Term(index(functor)));
    cells.push_back(Term(arguments.size()));
    cells.append(arguments);
    return at;
  };
  const uint32_t hash = structure_hash(functor, arguments);
  // Most ground atoms that a query makes are of predicates that have rules and no facts. For those, the
  // frozen table, which may be large, need not be asked.
  const bool may_be_old = frozen_ != nullptr && (open != 0 || functors_[functor].has_ground_term);
  uint32_t old = IdTable::empty;
  if (may_be_old) {
    frozen_->structure_table_.prefetch(hash);  // while the smaller table is asked
    old = structure_table_.find(hash, matches);
    if (old == IdTable::empty) old = frozen_->structure_table_.find(hash, matches);
  }
  return Term((old != IdTable::empty ? old : structure_table_.intern(hash, matches, create)) << 2U | open);
}

void Terms::prefetch(Functor functor, std::span<const Term> arguments) const {
  structure_table_.prefetch(structure_hash(functor, arguments));
}

Term Terms::rename(Term structure, Functor functor) {
  const auto old = arguments(structure);
  return make(functor, std::vector(old.begin(), old.end()));
}

Term Terms::most_general(Functor functor) {
  std::vector<Term> variables;
  for (uint32_t i = 0; i < arity(functor); ++i) variables.push_back(Term::variable(i));
  return make(functor, variables);
}

Term Terms::substitute(Term term, const std::function<Term(uint32_t)>& value) {
  struct Task {
    Term term;
    bool assemble;
  };
  std::vector<Task> tasks{{term, false}};
  std::vector<Term> done;
  while (!tasks.empty()) {
    const auto [next, assemble] = tasks.back();
    tasks.pop_back();
    if (assemble) {
      const size_t first = done.size() - arity(next);
      done[first] = make(functor(next), std::span(done).subspan(first));
      done.resize(first + 1);
    } else if (next.is_ground() || next.is_variable()) {
      done.push_back(next.is_ground() ? next : value(next.number()));
    } else {
      tasks.push_back({next, true});
      for (uint32_t i = arity(next); i-- > 0;) tasks.push_back({argument(next, i), false});
    }
  }
  return done[0];
}

bool Terms::is_callable(Term term) const {
  if (!term.is_structure()) return false;
  const SymbolKind what = kind(name(term));
  return what == SymbolKind::name || what == SymbolKind::negated || what == SymbolKind::hidden;
}

bool Terms::is(Term term, std::string_view wanted, uint32_t count) const {
  return term.is_structure() && arity(term) == count && text(name(term)) == wanted &&
         kind(name(term)) == SymbolKind::name;
}

std::optional<std::vector<Term>> Terms::as_list(Term term) const {
  std::vector<Term> elements;
  for (; is(term, list_name, 2); term = argument(term, 1)) elements.push_back(argument(term, 0));
  if (!is(term, "[]", 0)) return std::nullopt;
  return elements;
}

std::vector<Term> Terms::operands(Term term, std::string_view op) const {
  std::vector<Term> found;
  for (std::vector<Term> rest{term}; !rest.empty();) {
    const Term next = rest.back();
    rest.pop_back();
    if (is(next, op, 2)) {
      rest.insert(rest.end(), {argument(next, 1), argument(next, 0)});
    } else {
      found.push_back(next);
    }
  }
  return found;
}

void Terms::for_variables(Term term, const std::function<void(uint32_t)>& visit) const {
  if (term.is_ground()) return;
  if (term.is_variable()) return visit(term.number());
  for (boost::container::small_vector<Term, 16> rest{term}; !rest.empty();) {
    const Term next = rest.back();
    rest.pop_back();
    if (next.is_variable()) {
      visit(next.number());
    } else if (!next.is_ground()) {
      rest.insert(rest.end(), arguments(next).rbegin(), arguments(next).rend());
    }
  }
}

bool Terms::contains(Term whole, Term part) const {
  for (std::vector<Term> rest{whole}; !rest.empty();) {
    const Term next = rest.back();
    rest.pop_back();
    if (next == part) return true;
    if (next.is_structure()) rest.insert(rest.end(), arguments(next).begin(), arguments(next).end());
  }
  return false;
}

uint32_t Terms::variable_count(Term term) const {
  uint32_t count = 0;
  for_variables(term, [&](uint32_t number) { count = std::max(count, number + 1); });
  return count;
}

bool Terms::matches(Term pattern, Term instance, std::vector<Term>& values) const {
  for (std::vector<std::pair<Term, Term>> open{{pattern, instance}}; !open.empty();) {
    const auto [general, special] = open.back();
    open.pop_back();
    if (general.is_variable()) {
      if (general.number() >= values.size()) values.resize(general.number() + 1);
      Term& value = values[general.number()];
      if (value && value != special) return false;
      value = special;
    } else if (general.is_ground() || !special.is_structure()) {
      if (general != special) return false;
    } else {
      if (functor(general) != functor(special)) return false;
      for (uint32_t i = 0; i < arity(general); ++i) {
        open.emplace_back(argument(general, i), argument(special, i));
      }
    }
  }
  return true;
}

bool Terms::before(Term a, Term b) const {
  while (a != b) {
    if (a.is_variable() || b.is_variable()) return a.is_variable() && (!b.is_variable() || a < b);
    if (!a.is_structure() || !b.is_structure() || functor(a) != functor(b)) {
      if (is_number(a) != is_number(b)) return is_number(a);
      // Of equal numbers, the decimal comes first, and -0.0 before 0.0.
      const auto place = [&](Term term) {
        return std::tuple(value(term), is_integer(term), term.is_structure() ? text(name(term)) : "");
      };
      if (is_number(a)) return place(a) < place(b);
      const auto rank = [&](Term term) {
        return std::tuple(arity(term), kind(name(term)) != SymbolKind::string, !is(term, "[]", 0),
                          text(name(term)), kind(name(term)));
      };
      return rank(a) < rank(b);
    }
    const auto [left, right] = std::mismatch(arguments(a).begin(), arguments(a).end(), arguments(b).begin());
    a = *left;
    b = *right;
  }
  return false;
}

}  // namespace abduce
