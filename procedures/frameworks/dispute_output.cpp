// A dispute as a picture and in words.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/core/trace_draft.hpp"
#include "procedures/frameworks/dispute.hpp"

namespace abduce::logics {
namespace {

using Fate = Argument::Fate;

StatementId statement_of(const Framework& framework, const Derivation::Step& step) {
  return step.rule == none<InferenceId> ? none<StatementId> : framework.rules[step.rule].statement;
}

/// Such as "follows from a, b by line 3".
std::string grounds(const Argument& argument, const Framework& framework, const Sources& sources) {
  if (argument.proof.empty()) return "is shown elsewhere";
  const bool held = argument.fate == Fate::held;
  if (argument.proof.back().second.given) return held ? "is assumed" : "could be assumed";
  std::set<std::pair<Location, uint32_t>> lines;
  bool explodes = false;
  for (const auto& [sentence, step] : argument.proof) {
    explodes = explodes || sentence == Framework::falsum;
    const StatementId statement = statement_of(framework, step);
    if (statement == none<StatementId>) continue;
    const Location location = framework.statements[statement].location;
    lines.emplace(static_cast<Location>(sources.file(location).start), sources.line(location));
  }
  std::string text = held ? "follows" : "would follow";
  if (argument.support.empty()) {
    text += " without assumptions";
  } else {
    text += (explodes ? " from the inconsistency of " : " from ") + joined(framework.names(argument.support));
  }
  std::vector<std::string> numbers;
  numbers.reserve(lines.size());
  for (const auto& [file, line] : lines) {
    const bool one_file = lines.begin()->first == lines.rbegin()->first;
    numbers.push_back(fmt::format("{}{}", one_file ? "" : sources.file(file).name + ":", line));
  }
  if (!numbers.empty()) text += fmt::format(" by line{} {}", numbers.size() == 1 ? "" : "s", joined(numbers));
  return text;
}

/// What the argument attacks, and what it follows from.
std::string told(const Dispute& dispute, size_t number, const Framework& framework, const Sources& sources) {
  const Argument& argument = dispute.arguments[number];
  std::string subject = framework.sentences[argument.claim].name;
  if (argument.parent != Argument::no_parent) {
    const bool held = argument.fate == Fate::held;
    const bool implied = std::ranges::count(dispute.arguments[argument.parent].support, argument.target) == 0;
    subject = fmt::format("{}{}{} {} attacked by {}, which", held ? "but " : "",
                          framework.sentences[argument.target].name, implied ? ", which that implies," : "",
                          held ? "is" : "could be", subject);
  }
  return subject + " " + grounds(argument, framework, sources);
}

class DisputeDrawing {
 public:
  DisputeDrawing(const Dispute& dispute, const Deduction& deduction, const Sources& sources)
      : dispute_(dispute), deduction_(deduction), sources_(sources), draft_(sources, Trace::Kind::dispute) {}

  Trace run() {
    constexpr size_t small_theory = 20;
    if (framework_.statements.size() <= small_theory) {
      std::multimap<Location, StatementId> in_order;
      for (const StatementId id : framework_.statements.ids())
        in_order.emplace(framework_.statements[id].location, id);
      for (const auto& [location, id] : in_order) clause(id);
    }
    for (size_t i = 0; i < dispute_.arguments.size() && !trace_.truncated; ++i) {
      const uint32_t first = trace_.nodes.size();
      draw(i);
      add_steps(i, first);
    }
    return std::move(trace_);
  }

 private:
  using Nodes = std::map<SentenceId, Trace::NodeId>;

  /// Each of an argument's nodes appears in a step, and the first of them tells the argument.
  void add_steps(size_t number, uint32_t first) {
    for (const Trace::NodeId node :
         IdRange<Trace::NodeId>{static_cast<uint32_t>(trace_.nodes.size()), first}) {
      const Trace::Node& drawn = trace_.nodes[node];
      const std::string premise =
          drawn.literals[0] + (drawn.note.empty() ? " is a part of this argument." : ": " + drawn.note + ".");
      trace_.steps.push_back(
          {index(node) > first ? "premise"
           : drawn.bold        ? "attack"
                               : "argument",
           index(node) > first ? premise : told(dispute_, number, framework_, sources_) + ".", node});
    }
  }

  /// The extension's arguments share their nodes.
  Nodes& nodes_of(size_t argument) {
    return nodes_[dispute_.arguments[argument].fate == Fate::held ? Argument::no_parent : argument];
  }

  Trace::ClauseId clause(StatementId id) {
    if (id == none<StatementId>) return none<Trace::ClauseId>;
    const Framework::Statement& statement = framework_.statements[id];
    return draft_.cite(index(id), statement.location, [&] { return statement.text; });
  }

  /// Adds the edge, if it starts anywhere, and the sentence's node unless the argument has it already.
  Trace::NodeId reach(size_t argument, SentenceId sentence, Trace::Edge edge) {
    const auto [at, added] = nodes_of(argument).try_emplace(sentence, trace_.nodes.next_id());
    const bool held = dispute_.arguments[argument].fate == Fate::held;
    if (added) {
      draft_.attach({.literals = {framework_.sentences[sentence].name},
                     .goal = false,
                     .bold = held != dispute_.goal_holds,
                     .junction = framework_.sentences[sentence].assumption ? Trace::Junction::one
                                                                           : Trace::Junction::all},
                    std::move(edge));
    } else {
      draft_.refer_back(std::move(edge), at->second);
    }
    return at->second;
  }

  Trace::NodeId assumption(size_t argument, SentenceId sentence) {
    const Nodes& nodes = nodes_of(argument);
    if (nodes.contains(sentence)) return nodes.at(sentence);
    return reach(argument, sentence,
                 {.from = nodes.at(dispute_.arguments[argument].claim), .rule = "also implied"});
  }

  void draw(size_t number) {
    const Argument& argument = dispute_.arguments[number];
    trace_.truncated = draft_.is_full(argument.proof.size() + 2);
    if (trace_.truncated) return;
    const bool first = argument.parent == Argument::no_parent;
    const Trace::NodeId attacked = first ? none<Trace::NodeId> : assumption(argument.parent, argument.target);
    const uint32_t first_new = trace_.nodes.size();
    const Trace::NodeId root = reach(number, argument.claim, {.from = attacked, .link = Trace::Link::attack});
    for (size_t i = argument.proof.size(); i-- > 0;) {
      const auto& [sentence, step] = argument.proof[i];
      const Trace::NodeId node = nodes_of(number).at(sentence);
      if (index(node) < first_new) continue;
      const Trace::ClauseId by = clause(statement_of(framework_, step));
      const bool explodes = step.rule != none<InferenceId> && deduction_.is_explosion(step.rule);
      for (const SentenceId premise : step.from) {
        if (explodes || sentence != Framework::falsum || by != none<Trace::ClauseId>) {
          const bool classical = step.rule == none<InferenceId> || explodes;
          reach(number, premise, {.from = node, .rule = classical ? "classical" : "", .clause = by});
        } else {
          nodes_of(number).emplace(premise, node);  // one `false` is enough
        }
      }
      if (step.from.empty()) trace_.nodes[node].note = step.given ? "assumed" : "given";
      if (step.rule != none<InferenceId> && framework_.rules[step.rule].conclusions.size() > 1) {
        trace_.nodes[node].note = "chosen";
      }
    }
    if (first) trace_.nodes[root].mark = dispute_.goal_holds ? Trace::Mark::success : Trace::Mark::failure;
    const bool fails = argument.fate == Fate::answered || argument.fate == Fate::other_choice;
    if (!first && fails) trace_.nodes[root].mark = Trace::Mark::closed;
    if (argument.fate == Fate::other_choice) trace_.nodes[root].note = "another side of a disjunction";
    if (argument.fate == Fate::undecided || argument.fate == Fate::self_defeating) {
      Trace::Node& culprit = trace_.nodes[assumption(number, argument.culprit)];
      culprit.mark = Trace::Mark::active;
      culprit.note =
          argument.fate == Fate::undecided ? "neither held nor attacked" : "attacked by its own argument";
    }
  }

  const Dispute& dispute_;
  const Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  const Sources& sources_;
  TraceDraft draft_;
  Trace& trace_ = draft_.trace;
  std::map<size_t, Nodes> nodes_;
};

std::string objection(const Argument& argument, const Framework& framework) {
  if (argument.fate == Fate::other_choice) return "but the extension takes another side of a disjunction";
  const std::string& culprit = framework.sentences[argument.culprit].name;
  if (argument.fate == Fate::self_defeating)
    return fmt::format("but that argument itself attacks {}", culprit);
  return fmt::format("but the extension neither holds nor attacks {}", culprit);
}

}  // namespace

Trace dispute_trace(const Dispute& dispute, const Deduction& deduction, const Sources& sources) {
  return DisputeDrawing(dispute, deduction, sources).run();
}

std::vector<std::string> dispute_lines(const Dispute& dispute, const Deduction& deduction,
                                       const Sources& sources) {
  constexpr size_t deepest_indent = 16;
  const Framework& framework = deduction.framework();
  std::vector<std::vector<size_t>> children(dispute.arguments.size());
  std::vector<std::pair<size_t, size_t>> open;
  for (size_t i = dispute.arguments.size(); i-- > 0;) {
    const size_t parent = dispute.arguments[i].parent;
    if (parent == Argument::no_parent) {
      open.emplace_back(i, 0);
    } else {
      children[parent].push_back(i);
    }
  }
  std::vector<std::string> lines;
  while (!open.empty()) {
    const auto [number, depth] = open.back();
    open.pop_back();
    const Argument& argument = dispute.arguments[number];
    const size_t level = std::min(depth, deepest_indent);
    lines.push_back(indented(level, told(dispute, number, framework, sources)));
    if (argument.fate > Fate::answered) lines.push_back(indented(level + 1, objection(argument, framework)));
    for (const size_t child : children[number]) open.emplace_back(child, depth + 1);
  }
  return lines;
}

}  // namespace abduce::logics
