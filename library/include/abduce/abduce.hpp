// The abduce library: load a program, ask a query, take its answers one at a time, and draw the search.
//
// Engines share no state. Use each engine and its queries from one thread at a time; cancel() is the
// exception.
#pragma once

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

  enum class Verdict { yes, no, unknown };

  struct Answer {
    std::vector<std::pair<std::string, std::string>> bindings;  ///< variable and value
    std::vector<std::string> hypotheses;
    std::vector<std::string> abduced;
    std::optional<bool> admissible;  ///< the independent checker's finding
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
    /// The search so far, as "dot", "tex", "txt", "json" or "html".
    std::string trace(const std::string& format = "dot");

   private:
    friend class Engine;
    struct State;
    explicit Query(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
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
  void set(const std::string& option, const std::string& value);

  Query query(const std::string& goal);

  /// Stops the load, next() or trace() under way, or else the next one. Safe from any thread.
  void cancel() noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace abduce
