#include "parser/languages.hpp"

#include <algorithm>
#include <array>

#include "parser/clingo/clingo.hpp"
#include "parser/readers.hpp"
#include "parser/systems/systems.hpp"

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

const std::array language_table{
    InputLanguage{.name = "lp", .title = "our own language", .read = read_clause_files},
    InputLanguage{.name = "clingo",
                  .title = "clingo's language",
                  .read = read_clingo_files,
                  .find_signs = signs_of_clingo,
                  .loss_as_ours = "its aggregates have no meaning"},
    InputLanguage{"scasp", "s(CASP)'s language", read_clause_files, signs_of_scasp, scasp_dialect},
    InputLanguage{"asystem", "A-System's language", read_clause_files, signs_of_asystem, asystem_dialect},
    InputLanguage{"ailog", "AILog's language", read_clause_files, signs_of_ailog, ailog_dialect},
};

}  // namespace

std::span<const InputLanguage> input_languages() { return language_table; }

const InputLanguage* language_named(std::string_view name) {
  const auto* found = std::ranges::find(language_table, name, &InputLanguage::name);
  return found == language_table.end() ? nullptr : found;
}

void adopt_conventions_of_name(Loader& loader, const Sources::File& file) {
  if (!is_prolog_file(file.name)) return;
  loader.files_dividing_exactly.insert(&file);
  Conventions& conventions = loader.program.conventions;
  conventions.divides_exactly = true;
  conventions.checks_types = true;
  conventions.reserves_prolog_names = true;
  conventions.expects_fixed_order = true;
}

}  // namespace abduce
