#include "engine/constraints/integers.hpp"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/id.h>
#include <isl/ilp.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>

#include <algorithm>
#include <string>
#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

// isl's functions take over their arguments, and return null after any failure. So a chain of calls needs no
// tests along the way. Whatever may take long, or whose null would mean something else, goes through
// IslCalls.

template <class T, auto release>
struct Releasing {
  void operator()(T* owned) const { release(owned); }
};
template <class T, auto release>
using Owned = std::unique_ptr<T, Releasing<T, release>>;
using Expression = Owned<isl_pw_aff, isl_pw_aff_free>;
using Affine = Owned<isl_aff, isl_aff_free>;
using IslNumber = Owned<isl_val, isl_val_free>;
using Set = Owned<isl_set, isl_set_free>;

/// Each variable is a parameter of isl's, named by its number.
isl_id* id_of(isl_ctx* context, Term variable) {
  return isl_id_alloc(context, std::to_string(variable.number()).c_str(), nullptr);
}

Term variable_named(const char* name) { return Term::variable(std::stoul(name)); }

isl_set* whole_space(isl_ctx* context) { return isl_set_universe(isl_space_set_alloc(context, 0, 0)); }

// isl's own conversions take a `long`, which has only 32 bits in WebAssembly.
isl_val* from_int64(isl_ctx* context, int64_t value) {
  const uint64_t size = value < 0 ? 0 - static_cast<uint64_t>(value) : value;
  isl_val* made = isl_val_int_from_chunks(context, 1, sizeof size, &size);
  return value < 0 ? isl_val_neg(made) : made;
}

std::optional<int64_t> as_int64(const IslNumber& number) {
  if (!number) throw too_hard_for_isl();
  uint64_t size = 0;
  if (isl_val_is_int(number.get()) != isl_bool_true ||
      isl_val_n_abs_num_chunks(number.get(), sizeof size) > 1)
    return std::nullopt;
  isl_val_get_abs_num_chunks(number.get(), sizeof size, &size);
  if (size > INT64_MAX) return std::nullopt;
  return isl_val_is_neg(number.get()) == isl_bool_true ? -static_cast<int64_t>(size)
                                                       : static_cast<int64_t>(size);
}

int64_t coefficient(isl_val* owned) {
  const std::optional<int64_t> value = as_int64(IslNumber(owned));
  if (!value) throw Stopped(Reason::floundered, "a constraint needs a number of more than 64 bits");
  return *value;
}

/// The value of an operator, given its operands; null if it is not linear.
Expression applied(Operation op, Expression a, Expression b) {
  if (!b) {
    if (op == Operation::keep) return a;
    b.reset(isl_pw_aff_neg(isl_pw_aff_copy(a.get())));
    if (op == Operation::negate) return b;
    return Expression(op == Operation::absolute ? isl_pw_aff_max(a.release(), b.release()) : nullptr);
  }
  if (op == Operation::add) return Expression(isl_pw_aff_add(a.release(), b.release()));
  if (op == Operation::subtract) return Expression(isl_pw_aff_sub(a.release(), b.release()));
  if (op == Operation::min) return Expression(isl_pw_aff_min(a.release(), b.release()));
  if (op == Operation::max) return Expression(isl_pw_aff_max(a.release(), b.release()));
  const auto is_constant = [](const Expression& one) {
    return isl_pw_aff_is_cst(one.get()) == isl_bool_true && isl_pw_aff_n_piece(one.get()) == 1;
  };
  if (op == Operation::multiply && (is_constant(a) || is_constant(b)))
    return Expression(isl_pw_aff_mul(a.release(), b.release()));
  if (!is_constant(b)) return nullptr;
  IslNumber divisor(isl_pw_aff_max_val(isl_pw_aff_copy(b.get())));
  if (isl_val_is_pos(divisor.get()) != isl_bool_true) return nullptr;
  if (op == Operation::quotient || op == Operation::divide)
    return Expression(isl_pw_aff_tdiv_q(a.release(), b.release()));
  if (op == Operation::remainder) return Expression(isl_pw_aff_tdiv_r(a.release(), b.release()));
  if (op == Operation::floor_quotient)
    return Expression(isl_pw_aff_floor(isl_pw_aff_scale_down_val(a.release(), divisor.release())));
  return Expression(op == Operation::modulo ? isl_pw_aff_mod_val(a.release(), divisor.release()) : nullptr);
}

Expression expression_of(isl_ctx* context, const Terms& terms, Term root, bool divides_exactly) {
  std::vector<Expression> operands;
  for (std::vector<std::pair<Term, bool>> tasks{{root, false}}; !tasks.empty();) {
    const auto [term, has_operands] = tasks.back();
    tasks.pop_back();
    if (term.is_variable()) {
      operands.emplace_back(isl_pw_aff_param_on_domain_id(whole_space(context), id_of(context, term)));
    } else if (const auto value = terms.as_integer(term)) {
      operands.emplace_back(isl_pw_aff_val_on_domain(whole_space(context), from_int64(context, *value)));
    } else if (find_function(terms, terms.functor(term)) == nullptr ||
               (divides_exactly && terms.is(term, "/", 2))) {
      return nullptr;
    } else if (!has_operands) {
      tasks.emplace_back(term, true);
      for (uint32_t i = terms.arity(term); i-- > 0;) tasks.emplace_back(terms.argument(term, i), false);
    } else {
      Expression second;
      if (terms.arity(term) == 2) second = std::move(operands.back()), operands.pop_back();
      operands.back() = applied(find_function(terms, terms.functor(term))->operation,
                                std::move(operands.back()), std::move(second));
    }
    if (!operands.empty() && !operands.back()) return nullptr;
  }
  return std::move(operands[0]);
}

/// An affine expression as what it adds, what it subtracts, and its constant.
struct Sides {
  Term added;
  Term subtracted;
  int64_t constant = 0;
};

Term plus(Terms& terms, Term sum, int64_t constant) {
  if (!sum) return terms.integer(constant);
  return constant == 0 ? sum : terms.make(constant > 0 ? "+" : "-", {sum, terms.integer(std::abs(constant))});
}

/// This recurses once for each division within a division.
Sides sides_of(Terms& terms, const Affine& affine) {
  Sides sides{.constant = coefficient(isl_aff_get_constant_val(affine.get()))};
  const auto add = [&](int64_t factor, Term term) {
    if (std::abs(factor) != 1) term = terms.make("*", {terms.integer(std::abs(factor)), term});
    Term& side = factor > 0 ? sides.added : sides.subtracted;
    side = side ? terms.make("+", {side, term}) : term;
  };
  for (int i = 0; i < isl_aff_dim(affine.get(), isl_dim_param); ++i) {
    if (const int64_t factor = coefficient(isl_aff_get_coefficient_val(affine.get(), isl_dim_param, i)))
      add(factor, variable_named(isl_aff_get_dim_name(affine.get(), isl_dim_param, i)));
  }
  for (int i = 0; i < isl_aff_dim(affine.get(), isl_dim_div); ++i) {
    const int64_t factor = coefficient(isl_aff_get_coefficient_val(affine.get(), isl_dim_div, i));
    if (factor == 0) continue;
    Affine fraction(isl_aff_get_div(affine.get(), i));
    const int64_t divisor = coefficient(isl_aff_get_denominator_val(fraction.get()));
    isl_val* scale = isl_aff_get_denominator_val(fraction.get());
    const auto [added, subtracted, constant] =
        sides_of(terms, Affine(isl_aff_scale_val(fraction.release(), scale)));
    const Term positive = plus(terms, added, constant);
    add(factor, terms.make("div", {subtracted ? terms.make("-", {positive, subtracted}) : positive,
                                   terms.integer(divisor)}));
  }
  return sides;
}

/// The comparison `added - subtracted + constant >= 0`, or `= 0`, as a person would write it.
Term comparison_of(Terms& terms, const Sides& sides, bool is_equation) {
  const auto& [added, subtracted, constant] = sides;
  if (!added)
    return terms.make(is_equation ? "=:=" : "=<", {plus(terms, subtracted, 0), terms.integer(constant)});
  if (!subtracted) return terms.make(is_equation ? "=:=" : ">=", {added, terms.integer(-constant)});
  if (is_equation) return terms.make("=:=", {added, plus(terms, subtracted, -constant)});
  if (constant == -1) return terms.make("<", {subtracted, added});
  return terms.make("=<", {plus(terms, subtracted, std::max<int64_t>(-constant, 0)),
                           plus(terms, added, std::max<int64_t>(constant, 0))});
}

}  // namespace

IntegerSet::IntegerSet(IslCalls& isl, isl_set* owned) : isl_(&isl), set_(owned, isl_set_free) {
  if (owned == nullptr) throw too_hard_for_isl();
}

isl_set* IntegerSet::copy() const { return isl_set_copy(set_.get()); }

template <class Make>
IntegerSet IntegerSet::made_by(const Make& make) const {
  return {*isl_, isl_->ask([&] { return Set(make()); }).release()};
}

IntegerSet IntegerSet::operator&(const IntegerSet& other) const {
  return made_by([&] { return isl_set_intersect(copy(), other.copy()); });
}

IntegerSet IntegerSet::operator-(const IntegerSet& other) const {
  return made_by([&] { return isl_set_subtract(copy(), other.copy()); });
}

std::optional<IntegerSet::Point> IntegerSet::sample() const {
  const auto found =
      isl_->ask([&] { return Owned<isl_point, isl_point_free>(isl_set_sample_point(copy())); });
  if (isl_point_is_void(found.get()) == isl_bool_true) return std::nullopt;
  const Owned<isl_space, isl_space_free> space(isl_point_get_space(found.get()));
  if (!space) throw too_hard_for_isl();
  Point point;
  for (int i = 0; i < isl_space_dim(space.get(), isl_dim_param); ++i) {
    point[variable_named(isl_space_get_dim_name(space.get(), isl_dim_param, i))] =
        coefficient(isl_point_get_coordinate_val(found.get(), isl_dim_param, i));
  }
  return point;
}

std::vector<IntegerSet> IntegerSet::split() const {
  const Owned<isl_basic_set_list, isl_basic_set_list_free> list(isl_set_get_basic_set_list(set_.get()));
  if (!list) throw too_hard_for_isl();
  std::vector<IntegerSet> found;
  found.reserve(isl_basic_set_list_size(list.get()));
  for (int i = 0; i < isl_basic_set_list_size(list.get()); ++i)
    found.push_back(IntegerSet(*isl_, isl_set_from_basic_set(isl_basic_set_list_get_at(list.get(), i))));
  return found;
}

bool IntegerSet::is_empty() const {
  return isl_->ask([&] { return isl_set_is_empty(set_.get()); }) == isl_bool_true;
}

bool IntegerSet::contains(const Point& point) const {
  const auto with_values = [&] {
    isl_set* fixed = copy();
    for (int i = 0; i < isl_set_dim(set_.get(), isl_dim_param); ++i) {
      const auto found = point.find(variable_named(isl_set_get_dim_name(set_.get(), isl_dim_param, i)));
      isl_val* value = from_int64(isl_->context(), found == point.end() ? 0 : found->second);
      fixed = isl_set_fix_val(fixed, isl_dim_param, i, value);
    }
    return fixed;
  };
  return !made_by(with_values).is_empty();
}

IntegerSet IntegerSet::without(Term variable) const {
  return made_by([&] { return isl_set_project_out_param_id(copy(), id_of(isl_->context(), variable)); });
}

IntegerSet::Bounds IntegerSet::bounds(Term variable) const {
  isl_ctx* context = isl_->context();
  isl_space* space = isl_space_add_param_id(isl_set_get_space(set_.get()), id_of(context, variable));
  const Affine value(isl_aff_param_on_domain_space_id(space, id_of(context, variable)));
  return {as_int64(isl_->ask([&] { return IslNumber(isl_set_min_val(set_.get(), value.get())); })),
          as_int64(isl_->ask([&] { return IslNumber(isl_set_max_val(set_.get(), value.get())); }))};
}

std::vector<IntegerSet> IntegerSet::pieces() const {
  const IntegerSet tidy =
      made_by([&] { return isl_set_coalesce(isl_set_compute_divs(isl_set_detect_equalities(copy()))); });
  std::vector<IntegerSet> found;
  for (const IntegerSet& piece : tidy.split()) {
    if (!piece.is_empty())
      found.push_back(made_by([&] { return isl_set_remove_redundancies(piece.copy()); }));
  }
  return found;
}

std::vector<Term> IntegerSet::comparisons(Terms& terms) const {
  const Owned<isl_basic_set_list, isl_basic_set_list_free> convex(isl_set_get_basic_set_list(set_.get()));
  assert(isl_basic_set_list_size(convex.get()) == 1);
  const Owned<isl_basic_set, isl_basic_set_free> piece(isl_basic_set_list_get_at(convex.get(), 0));
  const Owned<isl_constraint_list, isl_constraint_list_free> list(
      isl_basic_set_get_constraint_list(piece.get()));
  if (!list) throw too_hard_for_isl();
  std::vector<Term> found;
  for (int i = 0; i < isl_constraint_list_size(list.get()); ++i) {
    const Owned<isl_constraint, isl_constraint_free> one(isl_constraint_list_get_at(list.get(), i));
    if (isl_constraint_is_div_constraint(one.get()) == isl_bool_true)
      continue;  // it only says what `div` means
    const Sides sides = sides_of(terms, Affine(isl_constraint_get_aff(one.get())));
    found.push_back(comparison_of(terms, sides, isl_constraint_is_equality(one.get()) == isl_bool_true));
  }
  return found;
}

Integers::Integers(Terms& terms, Budget& budget) : terms_(terms), budget_(budget), isl_(budget) {}

IntegerSet Integers::everything() const { return {isl_, whole_space(isl_.context())}; }

std::optional<IntegerSet> Integers::solutions(Relation kind, Term atom) const {
  constexpr size_t most_remembered = 20'000;
  budget_.long_step(100);  // for the work that isl is about to do, which polls nothing
  if (const auto found = known_.find({kind, atom}); found != known_.end()) return found->second;
  if (known_.size() > most_remembered) known_.clear();
  std::optional<IntegerSet> translated = translate(kind, atom);
  known_.emplace(std::pair(kind, atom), translated);
  return translated;
}

std::optional<IntegerSet> Integers::solutions(const Literal& literal) const {
  const Term subject = terms_.argument(literal.atom, 0);
  const Term range = terms_.argument(literal.atom, 1);
  if (literal.kind != LiteralKind::range && literal.builtin().name != "in")
    return solutions(literal.relation(), literal.atom);
  if (!terms_.is(range, "..", 2)) return std::nullopt;
  const auto side = [&](Relation relation, Term end) {
    const bool is_infinite = terms_.is(end, "inf", 0) || terms_.is(end, "sup", 0);
    return solutions(relation, terms_.make("=", {subject, is_infinite ? subject : end}));
  };
  const auto above = side(Relation::at_least, terms_.argument(range, 0));
  const auto below = side(Relation::at_most, terms_.argument(range, 1));
  return above && below ? std::optional(*above & *below) : std::nullopt;
}

std::optional<IntegerSet> Integers::translate(Relation kind, Term atom) const {
  const Term left = terms_.argument(atom, 0);
  const Term right = terms_.argument(atom, 1);
  const auto compare = kind == Relation::less       ? isl_pw_aff_lt_set
                       : kind == Relation::at_most  ? isl_pw_aff_le_set
                       : kind == Relation::greater  ? isl_pw_aff_gt_set
                       : kind == Relation::at_least ? isl_pw_aff_ge_set
                       : kind == Relation::unequal  ? isl_pw_aff_ne_set
                                                    : isl_pw_aff_eq_set;
  Set found = isl_.ask([&] {
    Expression a = expression_of(isl_.context(), terms_, left, divides_exactly);
    Expression b = expression_of(isl_.context(), terms_, right, divides_exactly);
    return Set(a && b ? compare(a.release(), b.release()) : nullptr);
  });
  // Since isl has reported no error, null can only mean that an operation is not linear.
  return found ? std::optional(IntegerSet(isl_, found.release())) : std::nullopt;
}

IntegerSet Integers::comparing(Term left, Relation kind, Term right) const {
  const std::optional<IntegerSet> found = solutions(kind, terms_.make("=", {left, right}));
  if (!found) throw too_hard_for_isl();
  return *found;
}

}  // namespace abduce
