// A loaded input and its reasoner: where the parser and the procedures meet.
//
// Once it is made, its program is frozen. Whatever is asked of it happens in a QueryScope, and ends with
// that.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/terms/term_map.hpp"
#include "parser/reader.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/query/reasoners.hpp"

namespace abduce {

struct Loading {
  Reading reading;
  /// Each name of a framework prints as its file spells it, even if a query would need quotes.
  bool bare_names = false;
  Route route = Route::fastest;
};

/// A goal as the user gave it. It is read anew for each question.
struct GoalText {
  enum class Form {
    typed,
    stored,    ///< the query of the file that has this number
    argument,  ///< one sentence of a framework, which may be any word
  };
  std::string text;
  Form form = Form::typed;
  size_t number = 0;
  std::vector<std::string> conditions;  ///< further goals, each with variables of its own
};

class Workspace {
 public:
  /// Throws Error and Stopped.
  Workspace(const std::vector<Input>& inputs, const Loading& loading, Budget& budget);

  /// The same input, read again if that is what it takes to give every sum its clauses.
  static std::shared_ptr<const Workspace> with_clauses_for_sums(std::shared_ptr<const Workspace> workspace,
                                                                Budget& budget);

  const Program& program() const { return *document_.program; }
  Reasoner& reasoner() const { return *reasoner_; }
  /// The reasoner of a normal program. For other inputs, throws an Error that says that `what` needs one.
  ProgramReasoner& normal(std::string_view what) const;
  /// `origin` stands for the file in diagnostics.
  Sentence read(Program& scope, const GoalText& goal, const std::string& origin) const;
  /// The same for a goal that is to be proved, which may hold Prolog's constructs.
  Sentence read_goal(Program& scope, const GoalText& goal) const;

  std::vector<GoalText> stored_queries() const;
  /// Whether the text is a rule, which users may take for a way to add one. Throws Error if it is not even a
  /// term.
  bool is_rule(const std::string& text) const;
  const std::vector<Diagnostic>& warnings() const { return document_.warnings; }
  /// Says so if one clause has given the program a default semantics that its author may not expect.
  std::optional<Diagnostic> note_on_default() const;
  bool is_program() const { return !is_framework_ && !document_.theory; }
  bool is_framework() const { return is_framework_; }
  bool is_abstract() const { return is_abstract_; }
  /// The texts that were loaded, without the library's.
  size_t file_count() const { return document_.file_count; }
  /// Of every file that was read, included ones too.
  const std::vector<std::string>& paths() const { return document_.paths; }
  /// Throws Error if writing a trace to this path would destroy an input.
  void protect_inputs(const std::string& path) const;

 private:
  void note_names(const Aba& aba);
  bool is_name(Program& scope, std::string_view word) const;
  std::string with_names_quoted(Program& scope, const std::string& text) const;
  Sentence read_argument(Program& scope, const std::string& word, const std::string& origin) const;

  Document document_;
  Loading loading_;
  mutable std::shared_ptr<const Workspace> with_clauses_;
  bool is_framework_ = document_.aba.has_value();
  bool is_abstract_ = document_.aba && document_.aba->abstract;
  TermMap<bool> is_sentence_;  ///< of a framework
  std::unique_ptr<Reasoner> reasoner_;
};

using SharedWorkspace = std::shared_ptr<const Workspace>;

/// The scope of one question. It keeps its workspace alive, so a question may outlast the next load.
struct QueryScope {
  explicit QueryScope(SharedWorkspace asked) : workspace(std::move(asked)) {}
  Sentence read(const GoalText& goal) const { return workspace->read_goal(*program, goal); }

  SharedWorkspace workspace;
  std::unique_ptr<Program> program = workspace->program().open_scope();
};

}  // namespace abduce
