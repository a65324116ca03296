// The abduce library: load a program, ask a query, take its answers one at a time, and draw the search.
// The other commands are here too. Nothing here prints or writes a file.
//
// Engines share no state. Use each engine and its queries from one thread at a time; cancel() is the
// exception.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace abduce {

class Engine {
 public:
  /// Bad input or a bad option. what() holds the located messages.
  class Error : public std::runtime_error {
   public:
    using std::runtime_error::runtime_error;
  };

  /// A limit or cancel() has ended a call that has no other way to say so.
  class Stopped : public Error {
   public:
    Stopped(std::string why, const std::string& detail) : Error(detail), reason(std::move(why)) {}
    std::string reason;  ///< such as "time-limit"
  };

  enum class Verdict { yes, no, unknown };

  struct Answer {
    std::vector<std::pair<std::string, std::string>> bindings;  ///< variable and value
    std::vector<std::string> hypotheses;
    std::vector<std::string> abduced;
    std::optional<bool> admissible;  ///< the checker's finding; absent if it did not apply, or did not end
  };

  struct Extension {
    std::vector<std::string> true_atoms;
    std::vector<std::string> undefined;
    std::vector<std::string> hypotheses;
    bool partial = false;  ///< leaves out predicates that are too large or that call output
  };

  /// One step of a derivation or an argument.
  struct Step {
    std::string rule;                     ///< such as "ab1"
    std::string sentence;                 ///< why it applies
    std::vector<std::string> goal;        ///< the literals that it leads to
    std::vector<std::string> hypotheses;  ///< H after it
  };

  /// It keeps the program that it was asked of, and may outlive its engine.
  class Query {
   public:
    Query(Query&&) noexcept;
    Query& operator=(Query&&) noexcept;
    ~Query();

    /// The next answer, or none when there are no more or a limit is met. Each call has the full time limit.
    std::optional<Answer> next();
    /// `yes` from the first answer on; `no` is a proven no.
    Verdict verdict() const;
    /// Why the search ended early, such as "time-limit" or "interrupted"; otherwise empty.
    std::string reason() const;
    /// The search so far, as "dot", "svg", "tex", "txt", "json" or "html".
    std::string trace(const std::string& format = "dot");
    /// What the variables of the last answer must meet, such as "_A >= 39".
    std::vector<std::string> constraints() const;
    /// One ground case of the last answer, if that came from the constructive procedure. It lists only its
    /// abduced atoms.
    std::optional<Answer> instance() const;
    /// "named" or "open" where the verdict may depend on which individuals there are; otherwise empty.
    std::string domain() const;
    /// "true", "false" or "undefined" for a ground goal under the well-founded semantics, if known; otherwise
    /// empty.
    std::string truth() const;
    /// The search so far, to step through.
    std::vector<Step> steps();
    /// Why the last answer holds, or why there is none: indented lines in plain words.
    std::vector<std::string> explanation();
    /// The same as a tree of data, in JSON.
    std::string proof();
    /// After a skeptical `no`, an extension in which the goal fails.
    std::optional<Extension> counterexample() const;
    /// Whether a skeptical `yes` is only because there is no extension.
    bool is_vacuous() const;
    /// The cause of reason(), in words.
    std::string detail() const;
    /// The located warnings and notes so far.
    std::vector<std::string> warnings() const;

   private:
    friend class Engine;
    struct State;
    explicit Query(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
  };

  /// Extensions, one at a time. Like a query, it may outlive its engine.
  class Extensions {
   public:
    Extensions(Extensions&&) noexcept;
    Extensions& operator=(Extensions&&) noexcept;
    ~Extensions();

    /// The next extension, or none when there are no more or a limit is met. Each call has the full time
    /// limit.
    std::optional<Extension> next();
    /// Why the listing ended early; otherwise empty.
    std::string reason() const;
    /// The notes so far, such as the clauses to blame when there is no extension.
    std::vector<std::string> notes() const;

   private:
    friend class Engine;
    struct State;
    explicit Extensions(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
  };

  /// A derivation in which the caller makes the choices. It too may outlive its engine.
  class Game {
   public:
    Game(Game&&) noexcept;
    Game& operator=(Game&&) noexcept;
    ~Game();

    /// The choice at hand, and its options. Both are empty once the game is over.
    std::string question() const;
    std::vector<std::string> options() const;
    bool is_won() const;
    /// The derivation so far.
    std::vector<Step> steps() const;
    /// Takes an option, counted from 0.
    void choose(std::size_t option);
    /// False if there is no move to take back.
    bool undo();
    /// Whether some way of going on proves the goal.
    Verdict can_win();

   private:
    friend class Engine;
    struct State;
    explicit Game(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
  };

  /// A diagnosis by questions. It asks about a smallest explanation that fits the replies so far.
  class Dialogue {
   public:
    Dialogue(Dialogue&&) noexcept;
    Dialogue& operator=(Dialogue&&) noexcept;
    ~Dialogue();

    /// An abduced atom, which may be true or not. It is empty once the dialogue is over.
    std::string question() const;
    /// Why it asks: indented lines in plain words.
    std::vector<std::string> why();
    void reply(bool is_true);
    /// The explanation in hand, which is confirmed once there is no question.
    std::optional<Answer> explanation() const;
    /// Without an explanation, whether that is a proven `no`.
    Verdict verdict() const;

   private:
    friend class Engine;
    struct State;
    explicit Dialogue(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
  };

  /// A minimal set of abducibles that violates a denial.
  struct Conflict {
    std::vector<std::string> atoms;
    std::vector<std::string> constraints;  ///< on their variables
  };

  /// A goal's verdicts under one semantics.
  struct Comparison {
    std::string semantics;
    Verdict credulous;
    Verdict skeptical;
    std::string reason;  ///< why one of them is unknown; otherwise empty
  };

  struct Finding {
    Verdict verdict;
    std::optional<bool> admissible;  ///< absent for a general program, where some extension must hold the set
    std::optional<bool> derives_goal;  ///< absent without a goal, or after a conflict
    std::vector<std::string> reasons;  ///< the conflict or the unanswered attack
    std::vector<std::string> warnings;
  };

  struct Analysis {
    struct Property {
      std::optional<bool> holds;  ///< absent if grounding did not end
      std::string witness;        ///< a cycle that breaks it
    };
    Property stratified;
    Property locally_stratified;
    Property order_consistent;
    std::string consequence;  ///< which semantics therefore coincide
  };

  struct Transformed {
    std::string text;                   ///< in clingo's syntax
    std::vector<std::string> warnings;  ///< where clingo would read it differently
  };

  Engine();
  Engine(Engine&&) noexcept;
  Engine& operator=(Engine&&) noexcept;
  ~Engine();

  /// Each of these replaces the program. If it throws, the old program stays.
  void load_file(const std::string& path);
  void load_files(const std::vector<std::string>& paths);
  void load_text(const std::string& text, const std::string& name = "text");
  /// The located warnings of the last load.
  std::vector<std::string> warnings() const;

  /// An option of the command line, for the queries that follow: set("semantics", "stable").
  /// Those that only shape the command's output (answers, explain, trace, json and echo) have no effect here.
  /// A change of "numbers" reads the program again. If this throws, nothing has changed.
  void set(const std::string& option, const std::string& value);

  Query query(const std::string& goal);
  Extensions extensions();
  Game play(const std::string& goal);
  /// One row for each semantics that applies to the program.
  std::vector<Comparison> compare(const std::string& goal);
  /// Whether the hypotheses, such as "not a, not b", are admissible, and derive the goal if one is given.
  /// After set("extension", "on"), the verdict says whether they are a whole extension.
  Finding check(const std::string& hypotheses, const std::string& goal = "");
  /// Whether these abduced atoms, and no others, keep the denials and explain the goal if one is given.
  Finding check_abduced(const std::string& atoms, const std::string& goal = "");
  /// The smallest come first. 0 asks for all.
  std::vector<Conflict> conflicts(std::size_t most = 0);
  Dialogue diagnose(const std::string& goal);
  Analysis analyze();
  /// The dependency and attack graphs, in a format of Query::trace().
  std::string graphs(const std::string& format = "dot");
  /// The framework, or the graph of atoms, marked by each of the first extensions. The formats are the same.
  std::string labellings(const std::string& format = "dot");
  /// The normal program that the input reduces to.
  Transformed transform();

  /// Stops the call under way, or else the next one. Safe from any thread.
  void cancel() noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace abduce
