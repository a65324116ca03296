// Which language the files are in, by the options or by their signs.
#pragma once

#include <map>
#include <set>

#include "parser/languages.hpp"
#include "parser/reader.hpp"

namespace abduce {

struct LanguageChoice {
  const InputLanguage* language = &own_language();
  /// Neither an option nor a sign has spoken, so a file that is yet to be seen may change the language.
  bool is_open = true;
  std::optional<Diagnostic> note;           ///< on the sign that has decided
  const InputLanguage* possible = nullptr;  ///< what the files may be in, should our own reader refuse them

  /// Searches a program's file for signs, unless that has been done. Gives the warnings that are due if it is
  /// read in our own language.
  const std::vector<Diagnostic>& consider(const Sources::File& file, Budget& budget);
  /// Changes to a language that has what our own reader has refused. False if there is none.
  bool follow(const Error& refusal);

 private:
  void settle(const InputLanguage& other, Diagnostic sign);

  std::vector<std::pair<const InputLanguage*, Diagnostic>> foreign_;
  std::set<const InputLanguage*> likelier_;
  /// By name and length, since texts that come from no file may share a name.
  std::map<std::pair<std::string, size_t>, std::vector<Diagnostic>> warnings_;
};

LanguageChoice choose_language(const Reading& reading, std::span<const InputText> texts, Budget& budget);

}  // namespace abduce
