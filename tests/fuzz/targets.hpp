// What the fuzzer does with an input. The unit tests do the same with the inputs that once failed.
#pragma once

#include <string>
#include <string_view>

namespace abduce::test {

/// `target` is "program", "framework", "theory", "query", "clingo", "prolog" or "systems". Bad input is fine.
/// Returns a message if the engine reports an internal error, misprints a term, or has two procedures
/// disagree.
std::string exercise(std::string_view target, const std::string& input);

}  // namespace abduce::test
