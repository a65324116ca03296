#include "procedures/constructive/recorder.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"

namespace abduce::constructive {
namespace {

constexpr size_t most_shown_literals = 24;

}  // namespace

void Recorder::named(Term variable, std::string_view name) {
  names_[variable.number()] = {name.starts_with('_') ? "V" : std::string(name)};
}

/// A variable keeps its name when it changes its quantifier.
void Recorder::renamed(Term old, Term made) { names_[made.number()] = names_[old.number()]; }

/// A name gets a number from its second use on. A universal variable is marked, as in ∀T.
PrintStyle Recorder::style() {
  const auto name = [this](uint32_t number) {
    const Quantifier kind = quantifier(Term::variable(number));
    if (kind == Quantifier::local) return std::string("_");
    auto& [base, shown] = names_[number];
    for (bool is_free = !shown.empty(); !is_free;) {
      const uint32_t uses = name_uses_[base]++;
      shown = uses == 0 ? base : base + std::to_string(uses);
      is_free = uses == 0 || name_uses_[shown]++ == 0;
    }
    return kind == Quantifier::universal ? "∀" + shown : shown;
  };
  return {.variable = name, .length = TraceBuilder::text_length};
}

std::string Recorder::text(Term term) { return term_text(program_, substitution_.resolve(term), style()); }
std::string Recorder::text(const Item& item) {
  return literal_text(program_, item.kind, substitution_.resolve(item.atom), style());
}

void Recorder::about_to(const Task& task, size_t position, const Move& move, const std::vector<Term>& abduced,
                        Trace::SetId h) {
  rule_ = move.rule;
  h_ = h;
  has_ended_ = false;
  stored_.clear();
  variables_.clear();
  selected_ = position < task.items.size() ? text(task.items[position]) : "";
  if (position < task.items.size()) {
    for (const Term variable : substitution_.variables(task.items[position].atom, Quantifier::existential))
      variables_.emplace_back(text(variable), variable);
  }
  Trace::Node& node = trace().nodes[task.node];
  if (node.literals.size() == task.items.size() && !task.items.empty())
    node.selected = static_cast<int32_t>(position);
  describe(task, move, abduced);
}

void Recorder::describe(const Task& task, const Move& move, const std::vector<Term>& abduced) {
  const auto say = [&](const char* label, std::string sentence, std::string stored = "") {
    label_ = label;
    sentence_ = std::move(sentence);
    stored_ = std::move(stored);
  };
  std::vector<std::string> equations;
  for (const Item& one : task.items) {
    if (task.is_attack && one.form == Item::Form::equation) equations.push_back(text(one));
  }
  const std::string& l = selected_;
  const std::string split = equations.empty() ? l : joined(equations, " and ");
  const std::string variable = move.variable ? text(move.variable) : "";
  switch (move.rule) {
    case Rule::ab1:
      if (is_assuming_clause(program_, ClauseId{move.choice}))
        return say("ab1", l + " may be assumed, so it becomes a hypothesis.");
      return say("ab1", fmt::format("To prove {}, resolve it with {}.", l,
                                    builder_.citation(ClauseId{move.choice})));
    case Rule::ab2: return say("ab2", l + " is in H already, so it is dropped.");
    case Rule::ab3: return say("ab3", l + " is new, so it joins H.");
    case Rule::reuse:
      return say("reuse", fmt::format("Let {} be {}, which has been abduced.", l,
                                      hypothesis_text(program_, substitution_.resolve(abduced[move.choice]),
                                                      style())));
    case Rule::abduce:
      return say("abduce", fmt::format("Abduce {}, as an atom that differs from those abduced so far.", l));
    case Rule::constrain: return say("store", l + " goes into the store.", l);
    case Rule::label:
      return say("label", fmt::format("{} waits, so {} takes value number {} of its range.", l, variable,
                                      move.choice + 1));
    case Rule::co1: return say("co1", l + " might follow");
    case Rule::co2: return say("co2", l + " is in H, so it cannot be the culprit; the rest must fail.");
    case Rule::co3:
      return say("co3", fmt::format("The attack needs {}, so a proof of its contrary would defeat it.", l));
    case Rule::co3_else: return say("co3", l + " is not to be the culprit, so the rest must fail.");
    case Rule::wait:
      return say("wait", l + " is false unless it is abduced, so the attack waits for such atoms.");
    case Rule::deny:
      return say("case", fmt::format("Suppose that {} is false. Then the attack fails.", split),
                 "not (" + split + ")");
    case Rule::grant:
      return say("case", fmt::format("Suppose that {}. Then the rest must fail.", split), split);
    case Rule::assume_integer:
      return say("case", fmt::format("Suppose that {} is an integer.", variable),
                 "integer(" + variable + ")");
    case Rule::assume_other:
      return say("case", fmt::format("Suppose that {} is no integer. Then {} fails.", variable, l),
                 "not integer(" + variable + ")");
    case Rule::define:
      return say("store", l + " leaves its variable one value, so it goes into the store.", l);
    case Rule::enumerate: return say("range", fmt::format("The attack must fail for each value in {}.", l));
    case Rule::project:
      return say("store", "Only constraints are left, so the store is told that they have no solution.",
                 "no solution");
    case Rule::pass_over: return say("pass", l + " cannot be looked into, so the rest must fail without it.");
    case Rule::spot_check:
      return say("pass", l + " cannot be looked into, so the attack is tried on one new individual.");
    case Rule::holds: return say("built-in", l + " holds, so it is dropped.");
    case Rule::ends: break;
  }
}

Trace::Node Recorder::node_for(const Task& task) {
  Trace::Node node{.h = h_};
  for (const Item& item : task.items) {
    node.literals.push_back(node.literals.size() < most_shown_literals ? text(item) : "…");
    if (node.literals.size() > most_shown_literals) break;
  }
  return node;
}

std::string Recorder::told(const std::string& sentence) {
  return (std::exchange(after_failure_, false) ? "Backtrack. " : "") + sentence;
}

void Recorder::started(Task& task) {
  task.node = builder_.start(node_for(task), task.is_attack,
                             task.is_attack ? "An earlier answer must not apply."
                                            : "The query is the first goal, and nothing is assumed yet.");
}

void Recorder::moved(Task& task, ClauseId clause) {
  std::vector<std::string> bindings;
  for (const auto& [name, variable] : variables_) {
    if (substitution_.resolve(variable) != variable) bindings.push_back(name + " = " + text(variable));
  }
  Trace::Edge edge{
      .from = task.node, .rule = label_, .bindings = stored_.empty() ? joined(bindings) : stored_};
  task.node = builder_.step(node_for(task), std::move(edge), clause,
                            told(rule_ == Rule::co1 ? fmt::format("{} by {}, so this resolvent must fail.",
                                                                  sentence_, builder_.citation(clause))
                                                    : sentence_));
}

void Recorder::opened(Task& nested) {
  nested.node = builder_.open(
      nested.node, node_for(nested), nested.is_attack, nested.items[0].atom,
      told(nested.is_attack
               ? fmt::format("Every way to prove {} must be shown to fail.", text(nested.items[0]))
               : sentence_));
}

void Recorder::waits(Task& task) {
  builder_.mark(task.node, Trace::Mark::closed, "waits", "wait", sentence_);
}

void Recorder::wakes(Term member) {
  const std::string atom = hypothesis_text(program_, substitution_.resolve(member), style());
  label_ = "wake";
  stored_ = atom;
  sentence_ = fmt::format("{} is abduced, so the attack that waited for it must fail in another way.", atom);
}

Trace::SetId Recorder::assumed(Term atom) {
  if (program_.role_of(atom) == Role::denial && !builder_.shows_reduction()) return h_;
  return h_ = trace().sets.add({hypothesis_text(program_, substitution_.resolve(atom), style()), h_});
}

/// A move that leads to no goal still gets a node, since its siblings may lead to one.
void Recorder::add_leaf(const Task& task, Trace::Mark mark, std::string note) {
  builder_.step({.literals = {stored_.empty() ? selected_ : stored_},
                 .goal = false,
                 .mark = mark,
                 .note = std::move(note),
                 .h = h_},
                {.from = task.node, .rule = label_}, none<ClauseId>, told(sentence_));
}

void Recorder::refused(const Task& task) {
  if (has_ended_) return;
  sentence_ += " But that contradicts what is known.";
  add_leaf(task, Trace::Mark::failure, "contradiction");
}

void Recorder::ended(const Task& task, End why, bool good) {
  has_ended_ = true;
  if (rule_ != Rule::ends) {
    if (why == End::too_many) sentence_ += " But this round allows no more of them.";
    return add_leaf(task, good ? Trace::Mark::closed : Trace::Mark::limit, good ? "stored" : "too many");
  }
  const auto mark = [&](Trace::Mark sign, const char* rule, const char* note, const std::string& sentence) {
    builder_.mark(task.node, sign, note, rule, sentence);
    trace().steps.back().h = h_;
  };
  const auto dead_end = [&](const char* note, const std::string& cause) {
    mark(why == End::loop ? Trace::Mark::loop
         : good           ? Trace::Mark::closed
                          : Trace::Mark::failure,
         good ? "closed" : "fail", note,
         cause + (good ? ", so this attack comes to nothing." : ", so this branch fails."));
  };
  switch (why) {
    case End::no_clause: return dead_end("no clause", "No clause matches " + selected_);
    case End::false_test: return dead_end("false", selected_ + " is false");
    case End::loop: return dead_end("loop", selected_ + " is its own ancestor");
    case End::defeated: return dead_end("defeated", selected_ + " is a culprit already");
    case End::repeats: return dead_end("repeats", "This goal contains an instance of one above it");
    case End::refuted_outright:
      return dead_end("defeated", "The contrary of " + selected_ + " holds for all values");
    case End::empty:
      if (good) return mark(Trace::Mark::success, "success", "", "The goal is empty, so it is proved.");
      return mark(Trace::Mark::failure, "fail", "attack succeeds",
                  "The goal is empty, so the attack stands.");
    case End::floundered:
      return mark(Trace::Mark::limit, "limit", "floundered",
                  selected_ + " cannot be decided, so this branch shows nothing.");
    case End::too_deep:
    case End::too_many: return mark(Trace::Mark::limit, "limit", "too deep", "This round goes no deeper.");
  }
}

void Recorder::asks(const Task& task) {
  trace().steps.push_back({"choice", "Every step that is left needs a choice.", builder_.shown_for(task.node),
                           none<Trace::EdgeId>, h_});
}

}  // namespace abduce::constructive
