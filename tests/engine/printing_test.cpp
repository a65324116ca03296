// Whatever is printed reads back as the same term.
#include <gtest/gtest.h>

#include "engine/terms/printer.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {
namespace {

const std::vector<std::string> functor_names{
    "a",       "-",  "+",    "^",         "*", ",",  "{}", "[|]", "[]",  "\\+", "not",
    "assumed", ":",  "..",   "=",         ";", "|",  ":-", "mod", "is",  "\\",  "**",
    "-->",     "<-", "!",    "!=",        "#", "=-", ".",  "/*",  "+/*", "A b", "",
    "likes",   "~>", "very", "factorial", "é", "?-", "->", "@<",  "it's"};
const std::vector<std::string> leaf_terms{"1",
                                          "-1",
                                          "0",
                                          "1.5",
                                          "-2.0",
                                          "1.0e+20",
                                          "\"s\"",
                                          "\"\"",
                                          "`ab`",
                                          "'e\\x301\\'",
                                          "'\\x85\\'",
                                          "'\\t\\n\\\\'",
                                          "-9223372036854775808"};

/// Each row is a term in canonical form, whose arguments are the terms of later rows.
std::string term_at(const Genes& genes, size_t row) {
  const std::vector<int>& choices = genes[row];
  if (choices.size() == 1 && choices[0] % 2 == 1) return leaf_terms[choices[0] / 2 % leaf_terms.size()];
  // The first few names are the commonest.
  std::string text =
      abduce::quoted(functor_names[choices[0] / 4 % (choices[0] % 4 == 0 ? 8 : functor_names.size())], '\'');
  for (size_t i = 1; i < choices.size(); ++i) {
    const size_t next = row + 1 + choices[i] % 3;
    text += (i == 1 ? "(" : ",") + (next < genes.size() ? term_at(genes, next) : term_at({{choices[i]}}, 0));
  }
  return choices.size() > 1 ? text + ")" : text;
}

TEST(Terms, ReadBackAsTheyArePrinted) {
  for_all(10'000, {5, 3}, [](const Genes& genes) -> std::string {
    Loaded loaded(
        ":- op(700, xfx, likes), op(200, xfy, #), op(300, fy, very), op(900, fy, ~>), op(100, yf, "
        "factorial).");
    const QueryScope scope(loaded.workspace);
    const std::string canonical = term_at(genes, 0);
    const Term term = scope.read({"f(" + canonical + ")"}).term;
    const std::string printed = term_text(*scope.program, term);
    try {
      return scope.read({printed}).term == term ? "" : canonical + " prints as " + printed;
    } catch (const Error& error) {
      return canonical + " prints as " + error.what();
    }
  });
}

}  // namespace
}  // namespace abduce::test
