#include "cli/help.hpp"

#include <fmt/format.h>

#include <array>

#include "cli/console.hpp"
#include "engine/base/strings.hpp"
#include "library/settings.hpp"

namespace abduce {
namespace {

constexpr size_t summary_column = 30;

constexpr auto commands = std::to_array<CommandHelp>({
    {":why", "GOAL", "ask, and say why the answer holds",
     "It names the clauses and the hypotheses that the answer rests on, and says how each attack on them is "
     "answered. If there is no answer, it says why not."},
    {":why-not", "GOAL", "ask, and say why there is no answer",
     "It says where each clause fails, which attack has no answer, or which denial is in the way. If there "
     "is an answer, it says why."},
    {":step", "GOAL", "walk through the derivation",
     "It shows one step at a time, and keeps the verdict back until the end. Return goes on, b goes back, o "
     "passes over a nested derivation, e goes to the end, and q leaves."},
    {":play", "GOAL", "make the derivation's choices yourself",
     "You choose the clauses and the culprits, and abduce raises every attack. Type a number to choose, u to "
     "undo, h for a hint, or q to leave."},
    {":trace", "[FILE]", "draw the last query: .svg .pdf .png .dot .tex .html .txt .json",
     "The file's extension names the format, and without a file it prints an outline. After :extensions or "
     ":analyze it draws their graphs. :set view proof leaves out the search."},
    {":compare", "GOAL", "the verdict under every semantics",
     "A goal holds credulously if some extension has it, and skeptically if every extension has it."},
    {":extensions", "", "list the extensions",
     "It lists the true atoms, the undefined atoms and the hypotheses of each. :set semantics stable chooses "
     "another semantics."},
    {":check", "[HYPS] [?- GOAL]", "is the set admissible, and does it derive the goal?",
     "For example, :check not a, not b ?- c. After :set extension on, it tests whether the set is a whole "
     "extension."},
    {":abduced", "[ATOMS] [?- GOAL]", "are these abduced atoms an explanation?",
     "For example, :abduced rain ?- wet_grass. Every other abducible is false. If they are none, it names "
     "the denial or the goal that fails."},
    {":ask", "GOAL", "find an explanation by asking you about its atoms",
     "It takes a smallest explanation that fits your replies so far. Reply y or n, or ? to hear why it asks, "
     "or q to leave."},
    {":conflicts", "", "the minimal sets of abducibles that violate a denial",
     "The smallest come first. Defaults count as abducibles."},
    {":analyze", "", "stratification and odd loops",
     "It also says which semantics must coincide on this program."},
    {":transform", "", "the normal program that the input reduces to", "It is printed in clingo's syntax."},
    {":add", "CLAUSE", "add a clause to the program",
     "For example, :add alibi(lee). It can also be a denial or a directive. No file is changed, and the "
     "clause stays until you drop it or load another program."},
    {":drop", "CLAUSE", "take a clause out of the program",
     "Give the whole clause. Spaces and the names of its variables do not matter. No file is changed."},
    {":edit", "[FILE]", "open the program in your editor, and read it again",
     "The editor is the one in VISUAL or EDITOR. Without a file, it opens the first one that is loaded, or "
     "else the clauses that you have added."},
    {":load", "FILE...", "read a program in place of this one",
     "What you have added or dropped is forgotten."},
    {":reload", "", "read the same files again", "What you have added or dropped stays so."},
    {":listing", "[NAME]", "show the program, or one predicate",
     "The whole program is shown with the line numbers that traces cite."},
    {":set", "[OPTION VALUE]", "change an option, or show them all",
     "For example, :set semantics stable. :help semantics lists the values of that option."},
    {":help", "[COMMAND]", "this list, or more about a command or an option", "For example, :help step."},
    {":quit", "", "leave; so do halt. and Ctrl-D", "The history of what you have typed is kept."},
});

void print_row(std::string_view usage, std::string_view summary) {
  console::prose(fmt::format("  {:{}}{}", usage, summary_column - 2, summary), summary_column);
}

}  // namespace

std::span<const CommandHelp> prompt_commands() { return commands; }

void print_help(const std::string& topic) {
  if (topic.empty()) {
    print_row("GOAL", "ask, as in smarriage(A,b); the full stop is optional");
    print_row(";", "the next answer");
    for (const CommandHelp& one : commands)
      print_row(fmt::format("{} {}", one.name, one.argument), one.summary);
    return console::prose("Tab completes names, and Ctrl-C comes back to the prompt.");
  }
  const std::string name = topic.substr(std::min(topic.find_first_not_of(":-"), topic.size()));
  for (const CommandHelp& one : commands) {
    if (one.name.substr(1) != name) continue;
    console::prose(fmt::format("{}: {}", trimmed(fmt::format("{} {}", one.name, one.argument)), one.summary));
    return console::prose(fmt::format("  {}", one.details), 2);
  }
  for (const Setting& one : all_settings()) {
    if (one.name != name) continue;
    return console::prose(fmt::format(
        ":set {} {}: {}", name, one.choices.empty() ? one.value : joined(one.choices, " | "), one.help));
  }
  throw Error(fmt::format(
      "there is no command or option `{}`; :help lists the commands, and :set the options", topic));
}

}  // namespace abduce
