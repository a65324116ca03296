#include "procedures/constructive/recorder.hpp"

#include <fmt/format.h>

#include "engine/program/labeling.hpp"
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

void Recorder::name_anew_from(uint32_t first) {
  for (auto& [number, name] : names_) {
    if (serial(Term::variable(number)) >= first) name.shown.clear();
  }
}

/// A name gets a number from its second use on. A universal variable is marked, as in ∀T, and an inner one as
/// in ∃T.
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
    return kind == Quantifier::universal ? "∀" + shown : kind == Quantifier::inner ? "∃" + shown : shown;
  };
  return {
      .variable = name, .length = TraceBuilder::text_length, .shows_reduction = builder_.shows_reduction()};
}

std::string Recorder::text(Term term) { return term_text(program_, substitution_.resolve(term), style()); }
std::string Recorder::text(const Item& item) {
  Terms& terms = program_.terms;
  const Term atom = substitution_.resolve(item.atom);
  if (item.form == Item::Form::sort) {
    PrintStyle as_goal = style();
    as_goal.is_goal = true;
    return term_text(program_, item.sorts.said_of(terms, atom), as_goal);
  }
  if (item.form == Item::Form::label) {
    const bool covers = Labeling::is_only_covering(terms, terms.argument(atom, 0));
    return text(terms.make(covers ? "all_distinct" : "label", {terms.argument(atom, 1)}));
  }
  if (item.form != Item::Form::negation) return literal_text(program_, item.kind, atom, style());
  std::vector<std::string> parts;
  for (const Item& part : literals_.parts_of(item)) parts.push_back(text(part));
  return parts.empty() ? "not true" : fmt::format("not ({})", joined(parts));
}

/// The opposite of a comparison is a comparison.
std::string Recorder::denied(const Item& constraint) {
  const std::string_view opposite =
      constraint.form == Item::Form::arithmetic ? constraint.literal().builtin().opposite : "";
  if (opposite.empty()) return fmt::format("not ({})", text(constraint));
  Item other = constraint;
  other.atom = program_.terms.rename(constraint.atom, program_.terms.functor(opposite, 2));
  return text(other);
}

void Recorder::about_to(const Task& task, const Selection& selection, const Move& move,
                        const AtomIndex& assumed, Trace::SetId h) {
  const size_t position = selection.position;
  rule_ = move.rule;
  h_ = h;
  last_node_ = task.node;
  has_ended_ = false;
  stored_.clear();
  variables_.clear();
  selected_ = position < task.items.size() ? text(task.items[position]) : "";
  subject_ = selection.about.empty() || selection.about[0].empty() ? "" : text(selection.subject());
  if (position < task.items.size()) {
    for (const Term variable : substitution_.variables(task.items[position].atom, Quantifier::existential))
      variables_.emplace_back(text(variable), variable);
  }
  Trace::Node& node = trace().nodes[task.node];
  if (node.literals.size() == task.items.size() && !task.items.empty() && move.rule != Rule::project)
    node.selected = static_cast<int32_t>(position);
  describe(task, selection, move, assumed);
}

void Recorder::say(const char* label, std::string sentence, std::string stored) {
  label_ = label;
  sentence_ = std::move(sentence);
  stored_ = std::move(stored);
}

void Recorder::describe(const Task& task, const Selection& selection, const Move& move,
                        const AtomIndex& assumed) {
  std::vector<std::string> together;
  for (const size_t position : selection.together) together.push_back(text(task.items[position]));
  const std::string& l = selected_;
  const std::string split = joined(together, " and ");
  const std::string supposed = move.choice == 0 ? subject_ : fmt::format("not ({})", subject_);
  switch (move.rule) {
    case Rule::ab1:
      if (is_assuming_clause(program_, ClauseId{move.choice}))
        return say("ab1", l + " may be assumed, so it becomes a hypothesis.");
      return say("ab1", fmt::format("To prove {}, resolve it with {}.", l,
                                    builder_.citation(ClauseId{move.choice})));
    case Rule::ab2: return say("ab2", l + " is in H already, so it is dropped.");
    case Rule::ab3:
      if (program_.role_of(task.items[selection.position].atom) == Role::denial &&
          !builder_.shows_reduction())
        return say("denials", "The denials must hold, so each of their bodies must fail.");
      return say("ab3", l + " is new, so it joins H.");
    case Rule::reuse:
      return say("reuse", fmt::format("Let {} be {}, which has been abduced.", l,
                                      hypothesis_text(program_, substitution_.resolve(assumed[move.choice]),
                                                      style())));
    case Rule::abduce:
      return say("abduce", fmt::format("Abduce {}, as an atom that differs from those abduced so far.", l));
    case Rule::constrain: return say("store", l + " goes into the store.", l);
    case Rule::bound: return say("store", fmt::format("{} waits, but it implies {}.", l, subject_), subject_);
    case Rule::cover:
      return say("store", "If these variables have no value to spare, each value must go to one of them.");
    case Rule::aim:
      return say("label", "The value that is to be least gets a variable, which is labeled first.");
    case Rule::label:
      return say(
          "label",
          fmt::format("{} needs values, so {} {}.", l, move.choice == 0 ? "try" : "rule out", subject_),
          supposed);
    case Rule::co1: return say("co1", l + " might follow");
    case Rule::co2: return say("co2", l + " is in H, so it cannot be the culprit; the rest must fail.");
    case Rule::co3:
      return say("co3", fmt::format("The attack needs {}, so a proof of its contrary would defeat it.", l));
    case Rule::co3_else: return say("co3", l + " is not to be the culprit, so the rest must fail.");
    case Rule::wait:
      return say("wait", l + " is false unless it is abduced, so the attack waits for such atoms.");
    case Rule::deny:
      return say(
          "case",
          fmt::format("Suppose that {} {}. Then the attack fails.", split,
                      together.size() == 1 ? "is false" : "are not all true"),
          together.size() == 1 ? denied(task.items[selection.together[0]]) : fmt::format("not ({})", split));
    case Rule::grant:
      return say("case", fmt::format("Suppose that {}. Then the rest must fail.", split), split);
    case Rule::suppose:
      return say("case",
                 fmt::format("Suppose that {} is {}, since {} depends on that.", subject_,
                             move.choice == 0 ? "true" : "false", l),
                 supposed);
    case Rule::define:
      return say("store", l + " leaves its variable one value, so it goes into the store.", l);
    case Rule::enumerate:
      return say("range", fmt::format("The attack must fail for each value in {}.", subject_));
    case Rule::project:
      return say(
          "project",
          "Only constraints are left. Some values of the universal variables meet them just if this holds.");
    case Rule::pass_over: return say("pass", l + " cannot be looked into, so the rest must fail without it.");
    case Rule::spot_check:
      return say("pass", l + " cannot be looked into, so the attack is tried on one value.");
    case Rule::holds: return say("built-in", l + " holds, so it is dropped.");
    default: return describe_case(move);
  }
}

void Recorder::describe_case(const Move& move) {
  const std::string& l = selected_;
  switch (move.rule) {
    case Rule::by_cases:
      return say("by cases", l + " is true just where no clause for its contrary applies.");
    case Rule::unfold_part:
      return say("by cases",
                 fmt::format("Within {}, each clause for {} gives a negation of its own.", l, subject_));
    case Rule::split_part:
    case Rule::split_sort:
      return say("case", fmt::format("The attack must fail whether or not {} holds.", subject_));
    case Rule::define_part:
      return say("define", subject_ + " leaves its variable one value, so it moves out of the negation.");
    case Rule::project_part:
      return say("project",
                 fmt::format("Only constraints are left in {}, so its own variables are eliminated.", l));
    case Rule::meet_part: return say("meet", fmt::format("Each abduced atom is put in for {}.", subject_));
    case Rule::witness:
      return say("abduce",
                 fmt::format("Abduce a new {}, so that {} is false for some of the values that are left.",
                             subject_, l));
    default: return;
  }
}

void Recorder::is_case(const Item& opposite, bool holds) {
  stored_ = holds ? subject_ : text(opposite);
  sentence_ =
      holds ? fmt::format("Where {} holds, the rest of the negation decides.", subject_)
            : fmt::format(
                  "Where {} does not hold, that negation is true, so the attack must fail in another way.",
                  subject_);
}

Trace::Node Recorder::node_for(const Task& task) {
  Trace::Node node{.h = h_};
  for (const Item& item : task.items) {
    const bool is_literal = item.form != Item::Form::negation && item.form != Item::Form::sort;
    node.literals.push_back(node.literals.size() == most_shown_literals ? "…"
                            : is_literal ? builder_.goal_text(item.literal(), text(item))
                                         : text(item));
    if (node.literals.size() > most_shown_literals) break;
  }
  return node;
}

std::string Recorder::told(const std::string& sentence) {
  return (std::exchange(after_failure_, false) ? "Backtrack. " : "") + sentence;
}

void Recorder::started(Task& task, std::string_view sentence) {
  last_node_ = task.node = builder_.start(node_for(task), task.is_attack, std::string(sentence));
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

void Recorder::opened(Task& nested, Term subject) {
  nested.node = builder_.open(
      nested.node, node_for(nested), nested.is_attack, subject,
      told(nested.is_attack
               ? fmt::format("Every way to prove {} must be shown to fail.", text(nested.items[0]))
               : sentence_));
}

void Recorder::unfolds(const Task& task, const Item& atom, ClauseId clause) {
  if (is_full() || program_.clauses[clause].location == none<Location>) return;
  trace().steps.push_back(
      {.rule = label_,
       .sentence = told(fmt::format("{} might follow by {}.", text(atom), builder_.citation(clause))),
       .node = builder_.shown_for(task.node),
       .h = h_,
       .clause = builder_.clause(clause)});
}

void Recorder::waits(Task& task) {
  builder_.mark(task.node, Trace::Mark::closed, "waits", "wait", sentence_);
}

void Recorder::wakes(Term member) {
  const std::string atom = hypothesis_text(program_, substitution_.resolve(member), style());
  say("wake",
      fmt::format("{} is {}, so the attack that waited for it must fail in another way.", atom,
                  program_.role_of(member) == Role::complement ? "abduced" : "in H"),
      atom);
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

void Recorder::has_no_solution() {
  say("store", "The constraints in the store have no solution.", "the store");
  add_leaf({.node = last_node_}, Trace::Mark::failure, "contradiction");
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
    case End::no_values: return dead_end("no values", "No values meet these constraints");
    case End::no_solution: return dead_end("contradiction", "The constraints in the store have no solution");
    case End::contradictory: return dead_end("contradiction", selected_ + " stands beside its contrary");
    case End::covered:
      return dead_end("covered", "The contrary of the hypothesis holds for all these values");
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
