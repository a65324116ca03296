#include "cli/classroom.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "cli/console.hpp"
#include "engine/base/strings.hpp"
#include "library/match.hpp"

namespace abduce {
namespace {

constexpr size_t shown_options = 20;
constexpr size_t shown_steps = 40;

/// Whether the reply is the word, or the start of it.
bool means(const std::string& reply, std::string_view word) {
  return !reply.empty() && word.starts_with(reply);
}

/// The steps that the machine took since `from`, and the goal that they end at.
void print_position(const Match::Position& position, size_t from, bool moved = true) {
  const Trace& trace = position.trace;
  const size_t first = std::max(from, trace.steps.size() - std::min(trace.steps.size(), shown_steps));
  if (first > from) console::prose(fmt::format("  ({} steps)", first - from));
  for (size_t step = first; step < trace.steps.size(); ++step) {
    console::prose(fmt::format("  {}: {}", trace.steps[step].rule, trace.steps[step].sentence));
  }
  const Trace::Step& last = trace.steps.back();
  const std::string h = "{" + joined(trace.members(last.h)) + "}";
  if (position.options.empty() && !moved) {
    return console::prose(
        position.won
            ? "There was no choice to make: this derivation succeeds by itself, with H = " + h +
                  ". :step goes through it slowly."
            : "There was no choice to make: the query has no derivation. :why-not says what stops it.");
  }
  if (position.options.empty())
    return console::prose(position.won ? "You win, with H = " + h + "."
                                       : "This line is lost. Take a move back with u, or leave with q.");
  const Trace::Node& node = trace.nodes[last.node];
  std::vector<std::string> literals = node.literals;
  if (node.selected >= 0) literals[node.selected] = "«" + literals[node.selected] + "»";
  console::prose(fmt::format("{}: ← {}\nH: {}\n{}", trace.boxes[node.box].bold ? "attack" : "goal",
                             joined(literals), h, position.question));
  for (size_t i = 0; i < std::min(position.options.size(), shown_options); ++i)
    console::prose(fmt::format("  {}) {}", i + 1, position.options[i]));
  if (position.options.size() > shown_options)
    console::prose(fmt::format("  and so on, to {}", position.options.size()));
}

void print_hint(const Match::Hint& hint, bool won) {
  if (hint.can_win == Verdict::unknown)
    return console::prose("The search cannot tell whether this position can be won.");
  if (hint.can_win == Verdict::yes)
    return console::prose(won ? "You have won." : "This position can still be won.");
  if (!hint.moves_ago)
    return console::prose("This position cannot be won, and nor can any other: the query has no derivation.");
  console::prose(fmt::format("This position cannot be won; {} move{} ago it could.", *hint.moves_ago,
                             hint.moves_ago == 1 ? "" : "s"));
}

}  // namespace

bool is_for_the_prompt(const std::string& line) {
  return (line.starts_with(':') && line[1] >= 'a' && line[1] <= 'z') || line.starts_with("?-") ||
         line == "halt.";
}

std::string step_through(Session& session, LineEditor& editor, const GoalText& goal) {
  session.driver.start_query(goal);
  session.driver.next_answer(false);
  const Trace trace = session.driver.trace();
  if (trace.steps.empty()) {
    console::prose("There is no derivation to step through: " + trace.caption + ".");
    return "";
  }
  if (trace.kind == Trace::Kind::dispute)
    console::prose(
        "The solver has answered this, and it makes no derivation. These steps are its argument for the "
        "verdict.");
  Stepper stepper(trace);
  const char* keys = "Return or n: next   b: back   o: over a nested derivation   e: to the end   q: leave";
  console::prose(keys);
  const auto show = [&] {
    console::prose(trimmed(stepper.text()));
    if (stepper.at_end())
      console::prose(
          fmt::format("{}: {}", trace.truncated ? "The trace is cut here" : "The end", trace.caption));
  };
  show();
  for (std::string reply; editor.read("step> ", reply) == LineEditor::Got::line;) {
    reply = trimmed(reply);
    if (is_for_the_prompt(reply)) return reply;
    if (means(reply, "quit")) break;
    if (means(reply, "back")) {
      if (!stepper.back()) console::prose("This is the first step.");
    } else if (means(reply, "end")) {
      stepper.to_end();
    } else if (reply.empty() || means(reply, "next") || means(reply, "forward") || means(reply, "over")) {
      if (!(means(reply, "over") ? stepper.over() : stepper.forward())) break;
    } else {
      console::prose(keys);
      continue;
    }
    show();
  }
  return "";
}

std::string hold_dialogue(Session& session, LineEditor& editor, const GoalText& goal) {
  Diagnosis diagnosis = session.driver.diagnose(goal);
  while (!diagnosis.question().empty()) {
    std::string reply;
    const std::string question = without_controls(diagnosis.question()) + "? [y/n/?] ";
    const bool is_silent = !editor.is_interactive() && !session.settings.echo;
    if (is_silent) console::line(trimmed(question));
    if (editor.read(question, reply) != LineEditor::Got::line) return "";
    reply = trimmed(reply);
    if (is_for_the_prompt(reply)) return reply;
    if (reply.ends_with('.')) reply.pop_back();
    std::ranges::transform(reply, reply.begin(), [](char c) {
      return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    });
    if (means(reply, "quit")) return "";
    session.driver.budget().restart_clock();
    if (means(reply, "yes") || means(reply, "no")) {
      diagnosis.reply(means(reply, "yes"), session.driver.budget());
    } else if (reply == "?" || means(reply, "why")) {
      console::prose("It is part of a smallest explanation that fits your replies:");
      for (const std::string& line : diagnosis.reason(session.driver.budget())) console::prose("  " + line);
    } else {
      console::prose("Reply y or n, or ? to hear why it asks, or q to leave.");
    }
  }
  session.driver.end_diagnosis(*session.replies(), diagnosis);
  return "";
}

std::string play_derivation(Session& session, LineEditor& editor, const GoalText& goal) {
  Match match = session.driver.play(goal);
  const char* keys = "A number: that choice   u: undo   h: hint   q: leave";
  console::prose(keys);
  const Match::Position& position = match.position();
  print_position(position, 0, false);
  if (position.options.empty()) return "";
  for (std::string reply; !position.won && editor.read("play> ", reply) == LineEditor::Got::line;) {
    reply = trimmed(reply);
    session.driver.budget().restart_clock();
    if (is_for_the_prompt(reply)) return reply;
    if (means(reply, "quit")) break;
    uint32_t number = 0;
    std::from_chars(reply.data(), reply.data() + reply.size(), number);
    if (means(reply, "hint")) {
      print_hint(match.hint(session.driver.budget()), position.won);
    } else if (means(reply, "undo")) {
      match.undo(session.driver.budget()) ? print_position(position, position.trace.steps.size())
                                          : console::prose("There is no move to take back.");
    } else if (number >= 1 && number <= position.options.size()) {
      const size_t seen = position.trace.steps.size();
      match.choose(number - 1, session.driver.budget());
      print_position(position, seen);
    } else {
      console::prose(keys);
    }
  }
  return "";
}

}  // namespace abduce
