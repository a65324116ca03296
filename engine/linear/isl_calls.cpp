#include "engine/linear/isl_calls.hpp"

#include <isl/ctx.h>
#include <isl/options.h>

#include <exception>

#include "engine/base/platform.hpp"

namespace abduce {
namespace {

/// An operation takes about a microsecond.
constexpr uint64_t operations_unwatched = 20'000;
constexpr uint64_t most_operations = 20'000'000;

}  // namespace

Stopped too_hard_for_isl() {
  return {Reason::floundered, "the integer constraints have grown too hard to decide"};
}

IslCalls::IslCalls(Budget& budget) : budget_(budget), context_(isl_ctx_alloc(), isl_ctx_free) {
  if (!context_) throw std::bad_alloc();
  isl_options_set_on_error(context(), ISL_ON_ERROR_CONTINUE);
}

/// After one failure isl goes on with null operands, and reports those too. So the kind of its last error
/// says nothing, and each error counts as running out.
bool IslCalls::ends_within(uint64_t operations, const std::function<void()>& question) {
  isl_ctx_reset_error(context());
  isl_ctx_reset_operations(context());
  isl_ctx_set_max_operations(context(), operations);
  question();
  isl_ctx_set_max_operations(context(), 0);
  return isl_ctx_last_error(context()) == isl_error_none;
}

void IslCalls::run(const std::function<void()>& question) {
  const uint64_t first_quota = budget_.turn(operations_unwatched);
  if (ends_within(first_quota, question)) return;
  budget_.check();

  bool has_ended = false;
  std::exception_ptr failure;  // of the question, which can only be a lack of memory
  std::exception_ptr stop;
  const auto work = [&] {
    try {
      has_ended = ends_within(most_operations, question);
    } catch (...) {
      failure = std::current_exception();
    }
  };
  const auto watch = [&] {
    try {
      if (!stop) budget_.check();
    } catch (...) {
      stop = std::current_exception();
      isl_ctx_abort(context());
    }
  };
  if (platform::run_watched(work, watch)) {
    isl_ctx_resume(context());
    if (stop || failure) std::rethrow_exception(stop ? stop : failure);
  } else {
    for (uint64_t quota = 2 * first_quota; !has_ended && quota < most_operations; quota *= 2) {
      has_ended = ends_within(quota, question);
      budget_.check();
    }
  }
  if (!has_ended) throw too_hard_for_isl();
}

}  // namespace abduce
