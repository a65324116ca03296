#include "parser/languages.hpp"

#include <algorithm>
#include <array>

#include "parser/clingo/clingo.hpp"

namespace abduce {
namespace {

bool is_prolog_file(std::string_view name) { return name.ends_with(".pl") || name.ends_with(".P"); }

Signs signs_of_clingo(const Sources::File& file, Budget& budget) {
  clingo::Survey found = clingo::survey(file.name, file.text, budget);
  if (!found.is_readable || is_prolog_file(file.name)) return {found.only_clingos};
  Signs signs{found.only_clingos ? found.only_clingos : found.condition, found.may_be_clingos};
  if (found.difference && (file.name.ends_with(".lp") || file.name.ends_with(".asp"))) {
    found.difference->severity = Severity::warning;
    found.difference->message +=
        "; --format clingo reads the file as clingo does, and --format lp ends this warning";
    signs.warning = std::move(found.difference);
  }
  return signs;
}

using Reader = InputLanguage::Reader;

const std::array language_table{
    InputLanguage{"lp", "our own language"},
    InputLanguage{"clingo", "clingo's language", Reader::clingo, signs_of_clingo, nullptr,
                  "its aggregates have no meaning"},
};

}  // namespace

std::span<const InputLanguage> input_languages() { return language_table; }

const InputLanguage* language_named(std::string_view name) {
  const auto* found = std::ranges::find(language_table, name, &InputLanguage::name);
  return found == language_table.end() ? nullptr : found;
}

void adopt_conventions_of_name(Program& program, std::string_view file_name) {
  if (!is_prolog_file(file_name)) return;
  Conventions& conventions = program.conventions;
  conventions.divides_exactly = true;
  conventions.checks_types = true;
  conventions.reserves_prolog_names = true;
  conventions.expects_fixed_order = true;
}

}  // namespace abduce
