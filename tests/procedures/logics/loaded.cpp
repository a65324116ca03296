#include "tests/procedures/logics/loaded.hpp"

#include <gtest/gtest.h>

#include "procedures/logics/logics.hpp"
#include "procedures/query/reasoners.hpp"

namespace abduce::test {

Loaded::Loaded(const std::string& text, Route route)
    : document(read_document({{"input", text}}, false, budget)) {
  Program& program = *document.program;
  reasoner = route == Route::front_door || document.theory
                 ? make_reasoner(program, document.aba, document.theory, budget)
             : document.aba ? non_flat_reasoner(program, *document.aba)
                            : general_program_reasoner(program);
}

std::vector<Extension> Loaded::extensions(std::optional<Semantics> semantics) {
  std::vector<Extension> found;
  remarks.clear();
  const auto take = [&](const Extension& one) {
    found.push_back(one);
    return true;
  };
  EXPECT_TRUE(reasoner->extensions(reasoner->with_defaults({.semantics = semantics}), budget, take, remarks));
  return found;
}

std::multiset<Names> Loaded::models(std::optional<Semantics> semantics) {
  std::multiset<Names> found;
  for (const Extension& one : extensions(semantics)) found.insert(names_of(one.true_atoms));
  return found;
}

std::unique_ptr<Search> Loaded::search(const std::string& goal, const Options& options) {
  return reasoner->query(read_query(document, goal), reasoner->with_defaults(options), budget);
}

bool Loaded::holds(const std::string& goal, std::optional<Semantics> semantics, std::optional<Mode> mode) {
  const auto query = search(goal, {.semantics = semantics, .mode = mode});
  const bool answered = query->next().has_value();
  if (query->outcome().verdict == Verdict::unknown) throw std::runtime_error(query->outcome().detail);
  return answered;
}

Finding Loaded::check(const std::string& hypotheses, const std::string& goal) {
  const auto read = [&](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(read_query(document, text));
  };
  return reasoner->check(read(hypotheses), read(goal), budget);
}

std::string difference(const std::multiset<Names>& found, const std::multiset<Names>& expected) {
  if (found == expected) return "";
  return "found " + testing::PrintToString(found) + ", expected " + testing::PrintToString(expected);
}

}  // namespace abduce::test
