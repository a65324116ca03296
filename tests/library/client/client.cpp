#include <abduce/abduce.hpp>
#include <iostream>

int main() try {
  abduce::Engine engine;
  engine.load_text("p :- not q. q :- not p.");
  abduce::Engine::Query query = engine.query("p");
  while (const auto answer = query.next()) std::cout << answer->hypotheses.at(0) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 2;
}
