// Calls of isl that keep the limits, and whose failures cannot pass for results.
//
// isl polls nothing, and one call can take minutes and gigabytes. It does count its operations, though, and
// another thread can tell it to give up. So a question first gets a small quota, which nearly all of them
// keep within. If it runs out, it is asked again on a second thread, while this one watches the budget. Where
// there is no second thread, as on the page, it is asked again and again with a growing quota.
#pragma once

#include <functional>
#include <memory>

#include "engine/base/budget.hpp"

struct isl_ctx;

namespace abduce {

/// What to throw when isl has no result.
Stopped too_hard_for_isl();

class IslCalls {
 public:
  explicit IslCalls(Budget& budget);
  IslCalls(const IslCalls&) = delete;
  IslCalls& operator=(const IslCalls&) = delete;

  isl_ctx* context() const { return context_.get(); }

  /// The result of a question that calls isl, and that may be asked several times. It must not throw, nor use
  /// the budget. Throws Stopped at a limit, and if isl reports any error.
  template <class Question>
  auto ask(const Question& question) {
    decltype(question()) result{};
    run([&] { result = question(); });
    return result;
  }

 private:
  void run(const std::function<void()>& question);
  bool ends_within(uint64_t operations, const std::function<void()>& question);

  Budget& budget_;
  std::unique_ptr<isl_ctx, void (*)(isl_ctx*)> context_;
};

}  // namespace abduce
