// The readers that a row of the table of languages can name, and what they are given.
#pragma once

#include "parser/language_choice.hpp"

namespace abduce {

/// The files of one document, which may have to be read more than once.
class ReadingTask {
 public:
  /// Fetches the texts, and chooses their language.
  ReadingTask(std::vector<Input> given, const Reading& options, Budget& limits);

  /// Has the loader read each input.
  void load(Loader& loader);

  std::vector<Input> inputs;
  const Reading& reading;
  Budget& budget;
  LanguageChoice choice;
  size_t bytes = 0;  ///< that the latest loader has been through

 private:
  std::vector<InputText> texts_;  ///< until the first loader takes them, which spares a copy
};

/// For every language that consists of Prolog's terms, and for theories and frameworks. It gives an empty
/// document if a file that it meets changes the choice of language.
Document read_clause_files(ReadingTask& task, const InputLanguage& language);
Document read_clingo_files(ReadingTask& task, const InputLanguage& language);

}  // namespace abduce
