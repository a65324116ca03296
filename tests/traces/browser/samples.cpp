// Writes the fixtures into a folder, for the browser test and for looking at: samples FOLDER EXTENSION...
#include <iostream>
#include <map>

#include "tests/traces/fixtures.hpp"
#include "traces/writers/output.hpp"

int main(int argc, char** argv) try {
  using namespace abduce;
  std::string awkward;
  for (const std::string& text : test::awkward_texts()) awkward += text + " ";
  const std::map<std::string, Trace> samples = {
      {"marriage", test::marriage_trace()},        {"ptree", test::ptree_trace()},
      {"dispute", test::dispute_trace()},          {"graph", test::graph_trace()},
      {"chain", test::chain_trace(10'000, false)}, {"nested", test::chain_trace(10'000, true)},
      {"bushy", test::random_trace(1, 40)},        {"large", test::random_trace(1, 8'500)},
      {"awkward", test::trace_saying(awkward)}};
  Budget budget;
  for (int i = 2; i < argc; ++i) {
    const std::string extension = argv[i];
    for (const auto& [name, trace] : samples) {
      write_trace(trace, (std::filesystem::path(argv[1]) / name).replace_extension(extension),
                  {.beamer = extension == "beamer.tex"}, budget);
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
