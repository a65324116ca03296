// The command line.
#include <CLI/CLI.hpp>

#include "cli/console.hpp"
#include "cli/prompt.hpp"
#include "cli/session.hpp"
#include "engine/base/strings.hpp"
#include "library/competition.hpp"

namespace abduce {
namespace {

struct Arguments {
  std::vector<std::pair<std::string, std::string>> settings;
  std::vector<std::string> files;
  std::optional<std::string> goal;
  std::optional<std::string> hypotheses;
  std::optional<std::string> abduced;
  std::string task;
  std::string framework;
  bool problems = false;
  bool formats = false;
};

/// Declaring every option takes longer than a small query, so this finds those that the words may mean.
std::vector<const Setting*> settings_among(const std::vector<std::string>& words) {
  const auto mentions = [&](const std::string& name, char letter) {
    return std::ranges::any_of(words, [&](const std::string& word) {
      return word.starts_with("--") ? word.substr(2).starts_with(name)
                                    : word.starts_with('-') && word.find(letter) != std::string::npos;
    });
  };
  const bool wants_help = mentions("help", 'h');
  std::vector<const Setting*> found;
  for (const Setting& setting : all_settings()) {
    if (wants_help || mentions(setting.name, setting.letter)) found.push_back(&setting);
  }
  return found;
}

void add_settings(CLI::App& command, Arguments& arguments, const std::vector<const Setting*>& settings) {
  for (const Setting* const one : settings) {
    const Setting& setting = *one;
    const std::string flags =
        (setting.letter != 0 ? std::string{'-', setting.letter, ','} : "") + "--" + setting.name;
    const auto keep = [&arguments, &setting](const std::string& value) {
      arguments.settings.emplace_back(setting.name, value);
    };
    if (setting.value.empty()) {
      // A switch that is given twice takes its last position, as in -vv.
      const auto turn = [keep, &setting](int64_t times) {
        if (times > 0) keep(times > 1 ? setting.choices.back() : "on");
      };
      command.add_flag_function(flags, turn, setting.help);
    } else {
      const std::string help = setting.help + (setting.choices.empty() ? "" : ": " + joined(setting.choices));
      command.add_option(flags)
          ->description(help)
          ->each(keep)
          ->type_name(setting.value)
          ->expected(1)
          ->take_all();
    }
  }
}

void declare_commands(CLI::App& app, Arguments& arguments, const std::vector<const Setting*>& settings) {
  const auto add = [&](const char* name, const char* help) {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option("FILE", arguments.files, "the program; - is standard input")
        ->type_name("")
        ->required();
    add_settings(*command, arguments, settings);
    return command;
  };
  const auto add_goal = [&](CLI::App* command, const char* flags, const char* help) {
    return command
        ->add_option_function<std::string>(
            flags, [&](const std::string& goal) { arguments.goal = goal; }, help)
        ->type_name("GOAL");
  };
  app.set_version_flag("--version", "abduce " ABDUCE_VERSION);
  app.require_subcommand(0, 1);
  app.add_option("FILE", arguments.files, "the program to load at the prompt")->type_name("");
  add_settings(app, arguments, settings);
  app.footer("Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 unknown.");

  add_goal(add("query", "answer a query"), "-q,--query", "the query; by default, those in the file");
  add("extensions", "list extensions");
  add_goal(add("compare", "the verdict under every semantics, credulous and skeptical"), "-q,--query",
           "the query");
  CLI::App* check = add("check", "is a set of hypotheses admissible, or with --extension an extension?");
  CLI::Option* hypotheses =
      check->add_option("--hypotheses", arguments.hypotheses, "such as 'not a, not b'")->type_name("SET");
  check->add_option("--abduced", arguments.abduced, "in place of those: is this set of atoms an explanation?")
      ->type_name("SET")
      ->excludes(hypotheses);
  add_goal(check, "-q,--query", "a goal that the set should derive");
  add("conflicts", "the minimal sets of abducibles that violate a denial");
  add("analyze", "stratification, odd loops, and which semantics coincide")->alias("analyse");
  add("transform", "print the normal program that the input reduces to");

  CLI::App* iccma = app.add_subcommand("iccma", "the protocol of the argumentation competition");
  iccma->add_option("-p", arguments.task, "the task, such as DC-CO")->type_name("TASK");
  iccma->add_option("-f", arguments.framework, "the framework")->type_name("FILE");
  add_goal(iccma, "-a", "the argument or atom to decide");
  iccma->add_flag("--problems", arguments.problems, "list the tasks");
  iccma->add_flag("--formats", arguments.formats, "list the formats; -fo FORMAT is accepted, but not needed");
  iccma->add_option("--fo")->group("");
  add_settings(*iccma, arguments, settings);
}

void solve_task(Session& session, const Arguments& arguments) {
  const IccmaTask task(arguments.task);
  if (arguments.framework.empty()) throw Error("the task needs a framework: -f FILE");
  if (task.kind != IccmaTask::Kind::some_extension && !arguments.goal)
    throw Error("the task needs a query: -a ARGUMENT");
  session.settings.loading.bare_names = true;
  session.load(Revision::of_files({arguments.framework}));
  if (!session.driver.workspace()->is_framework())
    throw Error(Diagnostic{Severity::error, "this is not an argumentation framework", arguments.framework});
  console::line(joined(solve_iccma(session.driver.workspace(), task, arguments.goal.value_or(""),
                                   session.settings.options, session.driver.budget()),
                       "\n"));
}

Status run_competition(Session& session, const Arguments& arguments) {
  if (arguments.problems || arguments.formats) {
    console::line(arguments.problems ? iccma_problems() : iccma_formats);
  } else if (arguments.task.empty() && arguments.framework.empty()) {
    console::line("abduce " ABDUCE_VERSION "\nThe abduce project");
  } else {
    solve_task(session, arguments);
  }
  return Status::yes;
}

Status run_command(Session& session, const std::string& command, const Arguments& arguments) {
  if (!session.settings.trace.empty() && command != "query" && command != "extensions" &&
      command != "analyze")
    throw Error("--trace goes with query, extensions and analyze");
  if (command == "iccma") return run_competition(session, arguments);
  if (command == "conflicts") return session.conflicts(Revision::of_files(arguments.files));
  if (command == "check" && !arguments.hypotheses && !arguments.abduced)
    throw Error("check needs a set: --hypotheses SET, or --abduced SET");
  if (arguments.abduced && session.settings.tests_extension)
    throw Error("--extension goes with --hypotheses");
  session.load(Revision::of_files(arguments.files));
  if (command == "query") return arguments.goal ? session.query({*arguments.goal}) : session.stored_queries();
  if (command == "extensions") return session.extensions();
  if (arguments.hypotheses) return session.check(*arguments.hypotheses, arguments.goal);
  if (arguments.abduced) return session.check_abduced(*arguments.abduced, arguments.goal);
  if (command == "analyze") return session.analyze();
  if (command == "transform") return session.transform();
  if (arguments.goal) return session.compare({*arguments.goal});
  const std::vector<GoalText> stored = session.driver.workspace()->stored_queries();
  if (stored.size() != 1) throw Error("compare needs one query; give it with -q GOAL");
  return session.compare(stored[0]);
}

/// The words in reverse, as CLI11 takes them. It would read the competition's `-fo` as `-f o`.
std::vector<std::string> parser_words(int count, char** words) {
  std::vector<std::string> all(words + 1, words + count);
  const auto command = std::find(all.begin(), all.end(), "iccma");
  for (auto word = command; word != all.end(); ++word) {
    if (*word == "-fo" && word[-1] != "-a" && word[-1] != "-f") *word = "--fo";
  }
  return {all.rbegin(), all.rend()};
}

Status run(Session& session, int count, char** words) {
  CLI::App app("A top-down abductive proof-procedure engine. Without a command, it opens the ?- prompt.",
               "abduce");
  Arguments arguments;
  std::vector<std::string> reversed = parser_words(count, words);
  declare_commands(app, arguments, settings_among(reversed));
  try {
    app.parse(reversed);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    console::write(text.str());
    return Status::yes;
  } catch (const CLI::Error& error) {
    const bool stray_query =
        app.get_subcommands().empty() && std::count(words, words + count, std::string_view("-q")) > 0;
    throw Error(stray_query ? "-q goes with a command, as in: abduce query FILE -q GOAL"
                            : std::string(error.what()) + "; see abduce --help");
  }
  const std::string command = app.get_subcommands().empty() ? "" : app.get_subcommands()[0]->get_name();
  if (command == "iccma") {  // the competition keeps time and memory, and allows one core
    session.settings.options.limits.seconds = 0;
    session.settings.options.limits.megabytes = 0;
    session.settings.options.threads = 1;
  }
  std::vector<std::string> given;
  for (const auto& [name, value] : arguments.settings) {
    session.settings.set(name, value);
    given.push_back(name);
  }
  if (command.empty()) return run_prompt(session, arguments.files);
  console::report(warn_of_idle_options(command, given, session.settings));
  return session.attempt([&] { return run_command(session, command, arguments); });
}

}  // namespace
}  // namespace abduce

int main(int count, char** words) {
  using namespace abduce;
  console::start();
  try {
    Session session;
    const Status status = run(session, count, words);
    console::flush();
    std::_Exit(static_cast<int>(status));  // taking a large program apart piece by piece helps nobody
  } catch (const Error& error) {
    console::report(error.diagnostics);
  } catch (const std::exception& error) {
    console::report({Severity::error, error.what()});
  }
  return static_cast<int>(Status::bad_input);
}
