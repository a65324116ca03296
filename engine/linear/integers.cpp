#include "engine/linear/integers.hpp"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/val.h>

#include <algorithm>
#include <memory>

#include <isl/space.h>
#include "engine/linear/isl_calls.hpp"

namespace abduce::linear {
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

using Affine = Owned<isl_aff, isl_aff_free>;
using IslNumber = Owned<isl_val, isl_val_free>;
using IslSet = Owned<isl_set, isl_set_free>;

Number number_from(isl_val* owned) {
  const IslNumber value(owned);
  if (isl_val_is_int(value.get()) != isl_bool_true) throw too_hard_for_isl();
  std::vector<uint32_t> chunks(std::max(1, isl_val_n_abs_num_chunks(value.get(), sizeof(uint32_t))));
  isl_val_get_abs_num_chunks(value.get(), sizeof(uint32_t), chunks.data());
  Number size;
  for (size_t i = chunks.size(); i-- > 0;) size = size * (int64_t{1} << 32U) + chunks[i];
  return isl_val_is_neg(value.get()) == isl_bool_true ? -size : size;
}

/// A system as a set of isl's, with a dimension for each unknown that it mentions. The hidden ones come last.
class IslSystem {
 public:
  IslSystem(const System& system, const Flags& is_hidden, Budget& budget) : system_(system), isl_(budget) {
    for (const Disjunction& one : system.constraints)
      for_unknowns(one, [&](Unknown unknown) { unknowns_.push_back(unknown); });
    std::ranges::sort(unknowns_, {}, [&](Unknown one) { return std::pair(is_hidden[one], one); });
    unknowns_.erase(std::unique(unknowns_.begin(), unknowns_.end()), unknowns_.end());
    shown_ = std::ranges::count_if(unknowns_, [&](Unknown one) { return is_hidden[one] == 0; });
  }

  std::optional<Point> sample() {
    const auto found =
        isl_.ask([&] { return Owned<isl_point, isl_point_free>(isl_set_sample_point(made())); });
    if (isl_point_is_void(found.get()) == isl_bool_true) return std::nullopt;
    Point point(system_.is_integer.size());
    for (int i = 0; i < static_cast<int>(unknowns_.size()); ++i)
      point[unknowns_[i]] = number_from(isl_point_get_coordinate_val(found.get(), isl_dim_set, i));
    return point;
  }

  std::vector<Case> projection() {
    const auto pieces = isl_.ask([&] {
      isl_set* set = isl_set_project_out(made(), isl_dim_set, shown_, unknowns_.size() - shown_);
      const IslSet tidy(isl_set_remove_redundancies(
          isl_set_coalesce(isl_set_compute_divs(isl_set_detect_equalities(set)))));
      return Owned<isl_basic_set_list, isl_basic_set_list_free>(isl_set_get_basic_set_list(tidy.get()));
    });
    std::vector<Case> cases;
    for (int i = 0; i < isl_basic_set_list_size(pieces.get()); ++i) {
      const Owned<isl_basic_set, isl_basic_set_free> piece(isl_basic_set_list_get_at(pieces.get(), i));
      cases.push_back(case_of(piece.get()));
    }
    return cases;
  }

 private:
  isl_set* made() const {
    isl_ctx* context = isl_.context();
    const auto value = [&](const Number& number) {
      return isl_val_read_from_str(context, number.text().c_str());
    };
    isl_basic_set* set = isl_basic_set_universe(isl_space_set_alloc(context, 0, unknowns_.size()));
    for (const Disjunction& one : system_.constraints) {
      // isl says `sum >= 0` where we say `sum =< 0`.
      const auto& [sum, relation] = one[0];
      isl_local_space* space = isl_basic_set_get_local_space(set);
      isl_constraint* row = relation == Relation::equal ? isl_constraint_alloc_equality(space)
                                                        : isl_constraint_alloc_inequality(space);
      row = isl_constraint_set_constant_val(row, value(-sum.constant));
      for (const auto& [unknown, factor] : sum.summands) {
        const auto dimension = static_cast<int>(std::ranges::find(unknowns_, unknown) - unknowns_.begin());
        row = isl_constraint_set_coefficient_val(row, isl_dim_set, dimension, value(-factor));
      }
      set = isl_basic_set_add_constraint(set, row);
    }
    return isl_set_from_basic_set(set);
  }

  Case case_of(isl_basic_set* piece) const {
    const Owned<isl_constraint_list, isl_constraint_list_free> rows(isl_basic_set_get_constraint_list(piece));
    if (!rows) throw too_hard_for_isl();
    Case found;
    for (int i = 0; i < isl_constraint_list_size(rows.get()); ++i) {
      const Owned<isl_constraint, isl_constraint_free> row(isl_constraint_list_get_at(rows.get(), i));
      if (isl_constraint_is_div_constraint(row.get()) == isl_bool_true)
        continue;  // it only says what `div` means
      const Relation relation =
          isl_constraint_is_equality(row.get()) == isl_bool_true ? Relation::equal : Relation::at_least;
      found.constraints.push_back(
          {Comparison::of(sum_of(Affine(isl_constraint_get_aff(row.get())), found), relation, {})});
    }
    return found;
  }

  /// This recurses once for each division within a division.
  Sum sum_of(const Affine& affine, Case& found) const {
    Sum sum = Sum::of(number_from(isl_aff_get_constant_val(affine.get())));
    for (int i = 0; i < isl_aff_dim(affine.get(), isl_dim_in); ++i)
      sum.add(Sum::of(unknowns_[i]), number_from(isl_aff_get_coefficient_val(affine.get(), isl_dim_in, i)));
    for (int i = 0; i < isl_aff_dim(affine.get(), isl_dim_div); ++i) {
      const Number factor = number_from(isl_aff_get_coefficient_val(affine.get(), isl_dim_div, i));
      if (factor == 0) continue;
      Affine fraction(isl_aff_get_div(affine.get(), i));
      const Number divisor = number_from(isl_aff_get_denominator_val(fraction.get()));
      isl_val* scale = isl_aff_get_denominator_val(fraction.get());
      Sum dividend = sum_of(Affine(isl_aff_scale_val(fraction.release(), scale)), found);
      const Unknown quotient{static_cast<uint32_t>(system_.is_integer.size() + found.quotients.size())};
      found.quotients.push_back({quotient, std::move(dividend), divisor});
      sum.add(Sum::of(quotient), factor);
    }
    return sum;
  }

  const System& system_;
  IslCalls isl_;
  std::vector<Unknown> unknowns_;
  size_t shown_ = 0;
};

}  // namespace

std::optional<Point> integer_point(const System& system, Budget& budget) {
  return IslSystem(system, Flags(system.is_integer.size()), budget).sample();
}

std::optional<std::vector<Case>> integer_projection(const System& system, const Flags& is_hidden,
                                                    Budget& budget) try {
  return IslSystem(system, is_hidden, budget).projection();
} catch (const Stopped& stop) {
  if (stop.reason != Reason::floundered) throw;
  return std::nullopt;
}

}  // namespace abduce::linear
