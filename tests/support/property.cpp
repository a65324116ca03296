#include "tests/support/property.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

namespace abduce::test {
namespace {

int from_environment(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 1 : std::atoi(text);
}

/// Lists of `least` to `most` elements, of uniform length, that shrink by dropping and shrinking elements.
template <class T>
rc::Gen<std::vector<T>> lists(int least, int most, const rc::Gen<T>& element) {
  const auto whole = rc::gen::mapcat(rc::gen::inRange(least, most + 1), [=](int length) {
    return rc::gen::container<std::vector<T>>(length, element);
  });
  return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, whole));
}

rc::Seq<Genes> smaller(const Genes& genes) {
  return rc::seq::concat(
      rc::seq::filter(rc::shrink::removeChunks(genes), [](const Genes& rest) { return !rest.empty(); }),
      rc::shrink::eachElement(genes, [](const auto& row) {
        const auto shorter =
            rc::seq::filter(rc::shrink::removeChunks(row), [](const auto& rest) { return !rest.empty(); });
        return rc::seq::concat(
            shorter, rc::shrink::eachElement(row, [](int gene) { return rc::shrink::towards(gene, 0); }));
      }));
}

}  // namespace

void for_all(int runs, Shape shape, const std::function<std::string(const Genes&)>& fault) {
  const auto tables =
      rc::gen::shrink(lists(1, shape.rows, lists(1, shape.columns, rc::gen::inRange(0, 1000))), &smaller);
  rc::detail::TestParams params;
  params.seed = from_environment("ABDUCE_SEED");
  params.maxSuccess = runs * from_environment("ABDUCE_SCALE");
  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkTestable(
      [&] {
        const std::string message = fault(*tables);
        if (!message.empty()) RC_FAIL(message);
      },
      rc::detail::TestMetadata{}, params, silent);
  if (result.is<rc::detail::SuccessResult>()) return;
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  ADD_FAILURE() << report.str();
}

}  // namespace abduce::test
