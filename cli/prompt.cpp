#include "cli/prompt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <iomanip>
#include <map>
#include <sstream>

#include "cli/classroom.hpp"
#include "cli/console.hpp"
#include "cli/editing.hpp"
#include "cli/help.hpp"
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

/// A goal of Prolog's top level, such as `listing(p).`, as its name and its argument.
std::pair<std::string, std::string> split_habit(std::string text) {
  if (text.ends_with('.')) text = trimmed(text.substr(0, text.size() - 1));
  if (text.starts_with('[') && text.ends_with(']')) return {"consult", text.substr(1, text.size() - 2)};
  const size_t end = std::min(text.find_first_of("( "), text.size());
  const size_t brackets = end < text.size() && text[end] == '(' && text.ends_with(')') ? 1 : 0;
  return {text.substr(0, end), trimmed(text.substr(end + brackets, text.size() - end - 2 * brackets))};
}

class Prompt {
 public:
  explicit Prompt(Session& session) : session_(session) { watch_.reset(session.driver.workspace()->paths()); }

  void run() {
    if (editor_.is_interactive()) {
      console::line(fmt::format("abduce {}: {}. Type a query, or :help.", ABDUCE_VERSION,
                                files().empty() ? "no program yet" : joined(files())));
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
    if (editor_.is_interactive() && session_.driver.revision().has_changes())
      console::prose("What you have added or dropped is in no file. The history keeps the commands.");
  }

 private:
  using Action = void (Prompt::*)(const std::string&);
  static const std::map<std::string_view, Action> actions;

  std::vector<std::string> files() const { return session_.driver.revision().files(); }

  /// Whether the entry holds a term, which may go on in the next line.
  static bool takes_goal(const std::string& entry) {
    return !entry.starts_with(':') || entry.starts_with(":-") ||
           std::ranges::any_of(prompt_commands(), [&](const CommandHelp& command) {
             return (command.argument == "GOAL" || command.argument == "CLAUSE") &&
                    entry.starts_with(fmt::format("{} ", command.name));
           });
  }

  /// False at the end of the input.
  bool read_entry() {
    for (std::string line;;) {
      const auto got = editor_.read(pending_.empty() ? "?- " : "|  ", line,
                                    pending_.empty() && session_.driver.may_have_more());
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
      return session_.driver.may_have_more() ? void(session_.more()) : console::line("no more answers");
    if (entry.starts_with(':') && !entry.starts_with(":-")) return run_command(entry);
    if (!follow_habit(bare)) ask(entry);
  }

  void run_command(const std::string& entry) {
    const size_t space = std::min(entry.find_first_of(" \t\n"), entry.size());
    const std::string name = entry.substr(0, space - (entry[space - 1] == '.' ? 1 : 0));
    const std::string argument = trimmed(entry.substr(space));
    const auto command = std::ranges::find(prompt_commands(), name, &CommandHelp::name);
    if (command == prompt_commands().end())
      throw Error(fmt::format("there is no command `{}`; :help lists them", name));
    if (argument.empty() && !command->argument.empty() && !command->argument.starts_with('['))
      throw Error(fmt::format("usage: {} {}", name, command->argument));
    const Action action = actions.at(command->name);
    if (action != &Prompt::load && action != &Prompt::edit) report_changed_files();
    (this->*action)(argument);
  }

  /// Does what a word of another prompt means, unless the program gives it a meaning of its own.
  bool follow_habit(const std::string& text) {
    static const std::map<std::string, Action> with_argument{{"help", &Prompt::help},
                                                             {"listing", &Prompt::listing},
                                                             {"consult", &Prompt::consult},
                                                             {"edit", &Prompt::edit}};
    static const std::map<std::string, Action> without{{"quit", &Prompt::quit},
                                                       {"exit", &Prompt::quit},
                                                       {"make", &Prompt::load},
                                                       {"trace", &Prompt::start_tracing},
                                                       {"notrace", &Prompt::stop_tracing},
                                                       {"nodebug", &Prompt::stop_tracing}};
    const auto [name, argument] = split_habit(text);
    const auto& table = argument.empty() && without.contains(name) ? without : with_argument;
    if (!table.contains(name) || uses_name(*session_.driver.workspace(), name)) return false;
    (this->*table.at(name))(argument);
    return true;
  }

  void ask(const std::string& text) {
    const GoalText goal = parse(text);
    report_changed_files();
    session_.query(goal);
    if (is_tracing_) trace("");
  }

  GoalText parse(const std::string& text) {
    if (text.starts_with(":-") || text.starts_with('#') || session_.driver.workspace()->is_rule(text))
      throw Error("the prompt takes queries; write :add before a clause, or put it in a file and :load that");
    return {text};
  }

  void report_changed_files() {
    for (const std::string& path : watch_.take_changed())
      console::report({Severity::note, path + " has changed since it was read; :reload reads it again"});
  }

  void help(const std::string& topic) {
    print_help(topic.ends_with('.') ? topic.substr(0, topic.size() - 1) : topic);
  }

  void start_tracing(const std::string& /*argument*/) {
    is_tracing_ = true;
    console::prose(
        "Each query now prints its derivation, until you type notrace. :step GOAL walks through one slowly.");
  }

  void stop_tracing(const std::string& /*argument*/) {
    is_tracing_ = false;
    console::prose("Queries no longer print their derivations.");
  }

  void revise(Revision revision) {
    session_.load(std::move(revision));
    watch_.reset(session_.driver.workspace()->paths());
  }

  void load(const std::string& argument) {
    const std::vector<std::string> paths = argument.empty() ? files() : paths_in(argument, false);
    if (paths.empty()) throw Error("no file is loaded; use :load FILE");
    if (std::ranges::count(paths, "-") > 0)
      throw Error("the prompt cannot load a program from standard input");
    const bool had_changes = session_.driver.revision().has_changes();
    revise(argument.empty() ? session_.driver.revision() : Revision::of_files(paths));
    console::prose(fmt::format("loaded {}{}", joined(files()),
                               !had_changes       ? ""
                               : argument.empty() ? ", with what you have added and dropped"
                                                  : ", without what you had added and dropped"));
  }

  /// Prolog lets a file's name go without its extension.
  void consult(const std::string& argument) {
    if (argument.empty()) throw Error("usage: :load FILE...");
    const std::string path = paths_in(argument, true).at(0);
    std::error_code ignored;
    for (const char* extension : {".pl", ".lp"}) {
      if (!std::filesystem::exists(path, ignored) && std::filesystem::exists(path + extension, ignored))
        return load(path + extension);
    }
    load(argument);
  }

  void add(const std::string& clause) {
    Revision next = session_.driver.revision();
    next.add(clause);
    try {
      revise(std::move(next));
    } catch (Error& error) {
      error.diagnostics.push_back({Severity::note, "nothing was added"});
      throw;
    }
    console::line("added");
  }

  void drop(const std::string& clause) {
    Revision next = session_.driver.revision();
    next.drop(clause, *session_.driver.workspace(), session_.driver.budget());
    revise(std::move(next));
    console::line("dropped");
  }

  void edit(const std::string& argument) {
    if (argument.empty() && files().empty()) {
      Revision next = session_.driver.revision();
      const std::string before = next.added().empty() ? "" : joined(next.added(), "\n") + "\n";
      unread_draft_ = edited(unread_draft_.value_or(before), session_.driver.budget());
      next.replace_added(*unread_draft_);
      revise(std::move(next));
      unread_draft_.reset();
      return console::line("read");
    }
    const std::string path = argument.empty() ? files()[0] : paths_in(argument, true).at(0);
    run_editor(path);
    session_.driver.budget().restart_clock();
    load(std::ranges::count(session_.driver.workspace()->paths(), path) > 0 ? "" : argument);
  }

  void set(const std::string& argument) {
    const size_t end = std::min(argument.find_first_of(" \t="), argument.size());
    if (end > 0) {
      const std::string value =
          trimmed(argument.substr(std::min(argument.find_first_not_of(" \t=", end), argument.size())));
      if (session_.driver.set(argument.substr(0, end), value.empty() ? value : paths_in(value, true).at(0))) {
        session_.driver.report_warnings();
        watch_.reset(session_.driver.workspace()->paths());
      }
      return;
    }
    Settings current = session_.settings;
    current.options = session_.driver.options();
    for (const Setting& setting : all_settings())
      console::prose(fmt::format("  {:14}{:14}{}", setting.name, setting.read(current), setting.help), 30);
  }

  void trace(const std::string& argument) {
    if (argument.empty())
      return console::write(without_controls(render_trace(session_.driver.trace(), "txt")));
    const std::string path = paths_in(argument, true).at(0);
    session_.driver.save_trace(path);
    console::line("wrote " + path);
  }

  void why(const std::string& goal) {
    const GoalText asked = parse(goal);
    const bool explained = std::exchange(session_.settings.explain, true);
    session_.attempt([&] { return session_.query(asked); });
    session_.settings.explain = explained;
  }

  /// A set, and perhaps a goal after it.
  static std::pair<std::string, std::optional<std::string>> set_and_goal(const std::string& argument) {
    const size_t split = std::min(argument.find("?-"), argument.find(" -q "));
    const std::string goal =
        split == std::string::npos ? "" : argument.substr(split + (argument[split] == '?' ? 2 : 4));
    return {argument.substr(0, split), goal.empty() ? std::nullopt : std::optional(goal)};
  }

  void check(const std::string& argument) {
    const auto [set, goal] = set_and_goal(argument);
    session_.check(set, goal);
  }

  void abduced(const std::string& argument) {
    const auto [set, goal] = set_and_goal(argument);
    session_.check_abduced(set, goal);
  }

  void listing(const std::string& argument) {
    const auto print = [](const std::string& line) {
      console::line(line);
      return !console::take_interrupt();
    };
    argument.empty() ? list_sources(*session_.driver.workspace(), print)
                     : list_predicate(*session_.driver.workspace(), argument, print);
  }

  void step(const std::string& goal) { pending_ = step_through(session_, editor_, parse(goal)); }
  void play(const std::string& goal) { pending_ = play_derivation(session_, editor_, parse(goal)); }
  void diagnose(const std::string& goal) { pending_ = hold_dialogue(session_, editor_, parse(goal)); }
  void conflicts(const std::string& /*argument*/) { session_.conflicts(session_.driver.revision()); }
  void compare(const std::string& goal) { session_.compare(parse(goal)); }
  void extensions(const std::string& /*argument*/) { session_.extensions(); }
  void analyze(const std::string& /*argument*/) { session_.analyze(); }
  void transform(const std::string& /*argument*/) { session_.transform(); }
  void quit(const std::string& /*argument*/) { halted_ = true; }

  std::vector<std::string> completions(const std::string& before, const std::string& word) {
    std::vector<std::string> words;
    if (before.empty() && word.starts_with(':')) {
      for (const CommandHelp& command : prompt_commands())
        words.push_back(std::string(command.name) + (command.argument.empty() ? "" : " "));
    } else if (before == ":help ") {
      for (const CommandHelp& command : prompt_commands()) words.emplace_back(command.name.substr(1));
    } else if (before.starts_with(":set ")) {
      for (const Setting& setting : all_settings()) {
        if (before == ":set ") words.push_back(setting.name + " ");
        if (before == ":set " + setting.name + " ") words = setting.choices;
      }
    } else if (before.starts_with(":load ") || before.starts_with(":trace ") ||
               before.starts_with(":edit ")) {
      const std::string folder = word.substr(0, word.rfind('/') + 1);
      std::error_code ignored;
      for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        words.push_back(folder + entry.path().filename().string() + (entry.is_directory(ignored) ? "/" : ""));
      }
    } else {
      words = predicate_names(*session_.driver.workspace());
    }
    return words;
  }

  Session& session_;
  FileWatch watch_;
  LineEditor editor_{
      [this](const std::string& before, const std::string& word) { return completions(before, word); },
      session_.settings.echo};
  std::string pending_;                      ///< read, and not yet run
  std::optional<std::string> unread_draft_;  ///< from the editor, with errors; the next :edit goes on with it
  bool is_tracing_ = false;
  bool halted_ = false;
};

const std::map<std::string_view, Prompt::Action> Prompt::actions{
    {":why", &Prompt::why},
    {":why-not", &Prompt::why},
    {":step", &Prompt::step},
    {":play", &Prompt::play},
    {":trace", &Prompt::trace},
    {":compare", &Prompt::compare},
    {":extensions", &Prompt::extensions},
    {":check", &Prompt::check},
    {":abduced", &Prompt::abduced},
    {":ask", &Prompt::diagnose},
    {":conflicts", &Prompt::conflicts},
    {":analyze", &Prompt::analyze},
    {":transform", &Prompt::transform},
    {":add", &Prompt::add},
    {":drop", &Prompt::drop},
    {":edit", &Prompt::edit},
    {":load", &Prompt::load},
    {":reload", &Prompt::load},
    {":listing", &Prompt::listing},
    {":set", &Prompt::set},
    {":help", &Prompt::help},
    {":quit", &Prompt::quit},
};

}  // namespace

Status run_prompt(Session& session, const std::vector<std::string>& files) {
  const Status loaded = session.attempt([&] {
    session.load(Revision::of_files(files));
    return Status::yes;
  });
  if (loaded == Status::yes) Prompt(session).run();
  return loaded;
}

}  // namespace abduce
