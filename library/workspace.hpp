// A loaded input and its reasoner: where the parser and the procedures meet.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "parser/document.hpp"
#include "procedures/query/program_reasoner.hpp"

namespace abduce {

class Workspace {
 public:
  /// Throws Error and Stopped.
  Workspace(const std::vector<Input>& inputs, bool as_program, Budget& budget);

  Program& program() { return *document_.program; }
  Reasoner& reasoner() { return *reasoner_; }
  /// The reasoner of a normal program. For other inputs, throws an Error that says that `what` needs one.
  ProgramReasoner& normal(std::string_view what);
  Sentence parse(const std::string& text, const std::string& origin = "query") {
    return read_query(document_, text, origin);
  }

  const std::vector<Diagnostic>& warnings() const { return document_.warnings; }
  /// Says so if one clause has given the program a default semantics that its author may not expect.
  std::optional<Diagnostic> note_on_default() const;
  /// From now on, prints each name of a framework as its file spells it, even if a query would need quotes.
  void spell_names_as_in_file() {
    for (const Symbol name : document_.bare_names) program().terms.declare_constant(name);
  }
  bool is_framework() const { return is_framework_; }
  bool is_abstract() const { return is_abstract_; }
  /// The texts that were loaded, without the library's and the queries'.
  size_t file_count() const { return file_count_; }
  /// Throws Error if writing a trace to this path would destroy an input.
  void protect_inputs(const std::string& path) const;

 private:
  Document document_;
  bool is_framework_;
  bool is_abstract_;
  size_t file_count_;
  std::unique_ptr<Reasoner> reasoner_;
};

}  // namespace abduce
