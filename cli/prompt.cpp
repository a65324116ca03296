#include "cli/prompt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <iomanip>
#include <sstream>

#include "cli/classroom.hpp"
#include "cli/console.hpp"
#include "engine/base/strings.hpp"
#include "library/program_text.hpp"

namespace abduce {
namespace {

/// The paths in a command's argument: all of it if that is a file, and otherwise its words, which may be
/// quoted.
std::vector<std::string> paths_in(const std::string& text, bool single) {
  std::vector<std::string> paths;
  std::error_code ignored;
  const bool quoted_start = text.starts_with('"') || text.starts_with('\'');
  if (!quoted_start && (single || std::filesystem::exists(text, ignored))) paths.push_back(text);
  std::istringstream words(paths.empty() ? text : "");
  for (std::string word; words >> std::ws >> std::quoted(word, words.peek() == '\'' ? '\'' : '"');)
    paths.push_back(word);
  for (std::string& path : paths) {
    const char* home = std::getenv("HOME");
    if (path.starts_with("~/") && home != nullptr) path.replace(0, 1, home);
    if (path.ends_with('.') && !std::filesystem::exists(path, ignored))
      path.pop_back();  // a Prolog user's habit
  }
  return paths;
}

class Prompt {
 public:
  Prompt(Session& session, std::vector<std::string> files) : session_(session), files_(std::move(files)) {}

  void run() {
    if (editor_.is_interactive()) {
      console::line(fmt::format("abduce {}: {}. Type a query, or :help.", ABDUCE_VERSION,
                                files_.empty() ? "no program yet" : joined(files_)));
    }
    while (!halted_ && (!pending_.empty() || read_entry())) {
      const size_t length = pending_.starts_with(':') ? pending_.size() : first_sentence_length(pending_);
      const std::string entry = trimmed(pending_.substr(0, length));
      pending_ = trimmed(pending_.substr(length));
      console::take_interrupt();
      session_.attempt([&] {
        execute(entry);
        return Status::yes;
      });
    }
  }

 private:
  struct Command {
    std::string_view name;
    std::string_view argument;  ///< optional if in brackets
    std::string_view help;
    void (Prompt::*run)(const std::string&);
  };
  static const std::array<Command, 16> commands;

  static bool takes_goal(const std::string& entry) {
    return !entry.starts_with(':') || std::ranges::any_of(commands, [&](const Command& command) {
      return command.argument == "GOAL" && entry.starts_with(fmt::format("{} ", command.name));
    });
  }

  /// False at the end of the input.
  bool read_entry() {
    for (std::string line;;) {
      const auto got =
          editor_.read(pending_.empty() ? "?- " : "|  ", line, pending_.empty() && session_.may_have_more());
      if (got == LineEditor::Got::end) return !pending_.empty();
      if (line.starts_with("\uFEFF")) line.erase(0, 3);
      if (!pending_.empty() && got == LineEditor::Got::line && is_for_the_prompt(trimmed(line))) {
        console::report(
            {Severity::error, "the query before this is not finished, and is dropped: " + pending_});
        pending_.clear();
      }
      pending_ = got == LineEditor::Got::interrupt ? "" : trimmed(pending_ + "\n" + line);
      if (pending_.empty() || (pending_ != ";" && takes_goal(pending_) && is_unfinished(pending_))) continue;
      if (pending_ != ";") editor_.remember(pending_);
      return true;
    }
  }

  void execute(const std::string& entry) {
    if (is_blank(entry)) return;
    const std::string bare = trimmed(entry.substr(entry.starts_with("?-") ? 2 : 0));
    if (bare == "halt" || bare == "halt.") return quit("");
    if (entry == ";")
      return session_.may_have_more() ? void(session_.more()) : console::line("no more answers");
    if (!entry.starts_with(':')) return void(session_.query(parse(entry)));
    const size_t space = std::min(entry.find_first_of(" \t\n"), entry.size());
    const std::string name = entry.substr(0, space - (entry[space - 1] == '.' ? 1 : 0));
    const std::string argument = trimmed(entry.substr(space));
    const auto* command = std::ranges::find(commands, name, &Command::name);
    if (command == commands.end())
      throw Error(fmt::format("there is no command `{}`; :help lists them", name));
    if (argument.empty() && !command->argument.empty() && !command->argument.starts_with('[')) {
      throw Error(fmt::format("usage: {} {}", name, command->argument));
    }
    (this->*command->run)(argument);
  }

  GoalText parse(const std::string& text) {
    if (session_.workspace()->is_rule(text)) {
      throw Error("the prompt takes queries; put clauses in a file, and read it with :load FILE");
    }
    return {text};
  }

  void help(const std::string& /*argument*/) {
    console::line(fmt::format("  {:27}{}\n  {:27}{}", "GOAL",
                              "ask, as in smarriage(A,b); the full stop is optional", ";",
                              "the next answer"));
    for (const Command& command : commands)
      console::line(
          fmt::format("  {:27}{}", fmt::format("{} {}", command.name, command.argument), command.help));
    console::line("Tab completes names, and Ctrl-C comes back to the prompt.");
  }

  void load(const std::string& argument) {
    const std::vector<std::string> files = argument.empty() ? files_ : paths_in(argument, false);
    if (files.empty()) throw Error("no file is loaded; use :load FILE");
    if (std::ranges::count(files, "-") > 0)
      throw Error("the prompt cannot load a program from standard input");
    session_.load(files);
    files_ = files;
    console::line("loaded " + joined(files_));
  }

  void set(const std::string& argument) {
    const size_t end = std::min(argument.find_first_of(" \t="), argument.size());
    if (end > 0) {
      const std::string value =
          trimmed(argument.substr(std::min(argument.find_first_not_of(" \t=", end), argument.size())));
      return session_.settings.set(argument.substr(0, end),
                                   value.empty() ? value : paths_in(value, true).at(0));
    }
    Settings current = session_.settings;
    current.options = session_.options();
    for (const Setting& setting : all_settings())
      console::line(fmt::format("  {:14}{:14}{}", setting.name, setting.read(current), setting.help));
  }

  void trace(const std::string& argument) {
    if (argument.empty()) return console::write(render_trace(session_.trace(), "txt"));
    const std::string path = paths_in(argument, true).at(0);
    session_.save_trace(path);
    console::line("wrote " + path);
  }

  void why(const std::string& goal) {
    const GoalText asked = parse(goal);
    const bool explained = std::exchange(session_.settings.explain, true);
    session_.attempt([&] { return session_.query(asked); });
    session_.settings.explain = explained;
  }

  void check(const std::string& argument) {
    const size_t split = std::min(argument.find("?-"), argument.find(" -q "));
    const std::string goal =
        split == std::string::npos ? "" : argument.substr(split + (argument[split] == '?' ? 2 : 4));
    session_.check(argument.substr(0, split), goal.empty() ? std::nullopt : std::optional(goal));
  }

  void listing(const std::string& argument) {
    const auto print = [](const std::string& line) {
      console::line(line);
      return !console::take_interrupt();
    };
    argument.empty() ? list_sources(*session_.workspace(), print)
                     : list_predicate(*session_.workspace(), argument, print);
  }

  void step(const std::string& goal) { pending_ = step_through(session_, editor_, parse(goal)); }
  void play(const std::string& goal) { pending_ = play_derivation(session_, editor_, parse(goal)); }
  void compare(const std::string& goal) { session_.compare(parse(goal)); }
  void extensions(const std::string& /*argument*/) { session_.extensions(); }
  void analyze(const std::string& /*argument*/) { session_.analyze(); }
  void transform(const std::string& /*argument*/) { session_.transform(); }
  void quit(const std::string& /*argument*/) { halted_ = true; }

  std::vector<std::string> completions(const std::string& before, const std::string& word) {
    std::vector<std::string> words;
    if (before.empty() && word.starts_with(':')) {
      for (const Command& command : commands)
        words.push_back(std::string(command.name) + (command.argument.empty() ? "" : " "));
    } else if (before.starts_with(":set ")) {
      for (const Setting& setting : all_settings()) {
        if (before == ":set ") words.push_back(setting.name + " ");
        if (before == ":set " + setting.name + " ") words = setting.choices;
      }
    } else if (before.starts_with(":load ") || before.starts_with(":trace ")) {
      const std::string folder = word.substr(0, word.rfind('/') + 1);
      std::error_code ignored;
      for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        words.push_back(folder + entry.path().filename().string() + (entry.is_directory(ignored) ? "/" : ""));
      }
    } else {
      words = predicate_names(*session_.workspace());
    }
    return words;
  }

  Session& session_;
  std::vector<std::string> files_;
  LineEditor editor_{
      [this](const std::string& before, const std::string& word) { return completions(before, word); },
      session_.settings.echo};
  std::string pending_;  ///< read, and not yet run
  bool halted_ = false;
};

const std::array<Prompt::Command, 16> Prompt::commands{{
    {":why", "GOAL", "ask, and say why the answer holds", &Prompt::why},
    {":why-not", "GOAL", "ask, and say why there is no answer", &Prompt::why},
    {":step", "GOAL", "walk through the derivation", &Prompt::step},
    {":play", "GOAL", "make the derivation's choices yourself", &Prompt::play},
    {":trace", "[FILE]", "draw the last query: .svg .pdf .png .dot .tex .html .txt .json", &Prompt::trace},
    {":compare", "GOAL", "the verdict under every semantics", &Prompt::compare},
    {":extensions", "", "list the extensions", &Prompt::extensions},
    {":check", "[HYPS] [?- GOAL]", "is the set admissible, and does it derive the goal?", &Prompt::check},
    {":analyze", "", "stratification and odd loops", &Prompt::analyze},
    {":transform", "", "the normal program that the input reduces to", &Prompt::transform},
    {":load", "FILE...", "read a program in place of this one", &Prompt::load},
    {":reload", "", "read the same files again", &Prompt::load},
    {":listing", "[NAME]", "show the program, or one predicate", &Prompt::listing},
    {":set", "[OPTION VALUE]", "change an option, or show them all", &Prompt::set},
    {":help", "", "this list", &Prompt::help},
    {":quit", "", "leave; so do halt. and Ctrl-D", &Prompt::quit},
}};

}  // namespace

Status run_prompt(Session& session, const std::vector<std::string>& files) {
  const Status loaded = session.attempt([&] {
    session.load(files);
    return Status::yes;
  });
  if (loaded == Status::yes) Prompt(session, files).run();
  return loaded;
}

}  // namespace abduce
