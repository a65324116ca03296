// libFuzzer's entry point. ABDUCE_FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const target = std::getenv("ABDUCE_FUZZ_TARGET");
  const std::string fault = abduce::test::exercise(target == nullptr ? "query" : target, {data, data + size});
  if (fault.empty()) return 0;
  std::fprintf(stderr, "FAULT: %s\n", fault.c_str());
  std::abort();
}
