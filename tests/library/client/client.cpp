// A whole client of the installed library. It uses every call of version 0.1, with the types that it had, and
// must go on building and running as it stands.

#include <abduce/abduce.hpp>
#include <iostream>

using abduce::Engine;
using Texts = std::vector<std::string>;

[[maybe_unused]] void (Engine::*const load_file)(const std::string&) = &Engine::load_file;
[[maybe_unused]] void (Engine::*const load_files)(const Texts&) = &Engine::load_files;
[[maybe_unused]] void (Engine::*const cancel)() noexcept = &Engine::cancel;

int main() try {
  Engine engine;
  engine.load_text("p :- not q. q :- not p.", "even");
  engine.set("semantics", "stable");
  const Texts warnings = engine.warnings();
  Engine::Query query = engine.query("p");
  while (const std::optional<Engine::Answer> answer = query.next()) {
    const auto& [bindings, hypotheses, abduced, admissible] = *answer;
    if (bindings.empty() && abduced.empty() && admissible == true) std::cout << hypotheses.at(0) << '\n';
  }
  const bool well = warnings.empty() && query.verdict() == Engine::Verdict::yes && query.reason().empty() &&
                    query.trace() == query.trace("dot");
  return well ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 2;
}
