#include "procedures/ek/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"

namespace abduce::ek {
namespace {

using Root = DerivationBuilder::Hidden::Root;

constexpr size_t most_literals = 24;
constexpr size_t most_bindings = 6;
constexpr std::array rule_names{"ab1", "ab2", "ab3", "co1", "co2", "co3", "built-in", "table", "range"};

}  // namespace

Recorder::Recorder(const Inquiry& inquiry, Bindings& bindings, const Goals& goals, View view)
    : inquiry_(inquiry),
      bindings_(bindings),
      goals_(goals),
      builder_(program_, view, DerivationBuilder::Loops::hidden) {}

void Recorder::started(GoalId goal) {
  renamed(inquiry_.query.clause, 0);
  node_ = builder_.start(
      node_for(goal), false,
      has_arguments() ? "The query is the first goal. H holds the accepted arguments, and is empty so far."
                      : "The query is the first goal, and nothing is assumed yet.");
}

void Recorder::selected(uint32_t position) {
  if (position == current().literals.size() && std::exchange(states_[node_].hides_denials, false))
    current().literals.push_back(builder_.literal(LiteralKind::negative, program_.violation()));
  if (position < current().literals.size()) current().selected = static_cast<int32_t>(position);
}

void Recorder::renamed(ClauseId clause, uint32_t frame) {
  while (frames_.size() > 1 && frames_.back().start >= frame) frames_.pop_back();
  frames_.push_back({frame, clause});
}

/// The node must then be added to the trace.
Trace::Node Recorder::node_for(GoalId goal) {
  after_failure_ = false;
  return {.literals = goal_texts(goal, states_.emplace_back()), .h = h()};
}

void Recorder::add(GoalId goal, Trace::Edge edge, ClauseId clause, std::string sentence) {
  states_[node_].has_successor = true;
  edge.from = node_;
  node_ = builder_.step(node_for(goal), std::move(edge), clause, std::move(sentence));
}

void Recorder::moved(Rule rule, GoalId goal, ClauseId clause) {
  const char* retry = after_failure_ && states_[node_].has_successor ? "Backtrack. " : "";
  if (const auto choice = rule == Rule::ab3 ? choice_made() : std::nullopt)
    return add(goal, {.rule = choice->first}, clause, retry + choice->second);
  add(goal, {.rule = rule_names[static_cast<size_t>(rule)], .bindings = bindings_text(clause)}, clause,
      retry + sentence(rule, clause));
}

/// The name and the sentence of a step ab3 whose derivation is hidden.
std::optional<std::pair<const char*, std::string>> Recorder::choice_made() {
  const DerivationBuilder::Hidden* hidden = builder_.hidden_under(node_);
  if (hidden == nullptr) return std::nullopt;
  const std::string l = selected_text();
  if (hidden->root == Root::denials) return {{"denials", "No denial is violated."}};
  const char* rule = hidden->root == Root::complement ? "assume" : "leave out";
  if (program_.is_framework())
    return {{rule, hidden->has_boxes ? l + " is defended against every attack, so it stays in H."
                                     : fmt::format("Nothing attacks {}, so it joins H.", l)}};
  if (hidden->has_boxes) return {{rule, fmt::format("Nothing rules {} out, so it stays in H.", l)}};
  if (hidden->root == Root::complement) return {{rule, fmt::format("{} may be assumed, so it joins H.", l)}};
  return {{rule, fmt::format("{} has not been assumed, so it is left out, and {} joins H.",
                             builder_.literal(LiteralKind::positive, hidden->atom), l)}};
}

std::string Recorder::sentence(Rule rule, ClauseId clause) {
  const std::string l = selected_text();
  const bool adds = inquiry_.options.co3 == Co3::ek89 || inquiry_.options.co3 == Co3::ek88;
  switch (rule) {
    case Rule::ab1:
      if (is_assuming_clause(program_, clause))
        return fmt::format("{} may be assumed, so it becomes a hypothesis.", l);
      return fmt::format("To prove {}, resolve it with {}.", l, builder_.citation(clause));
    case Rule::ab2: return fmt::format("{} is in H already, so it is dropped.", l);
    case Rule::ab3: return fmt::format("Every attack on {} has failed, so it stays in H and is dropped.", l);
    case Rule::co1:
      return fmt::format("{} might follow by {}, so this resolvent must fail.", l, builder_.citation(clause));
    case Rule::co2: return fmt::format("{} is in H, so it cannot be the culprit; the rest must fail.", l);
    case Rule::co3:
      return adds ? fmt::format("{} is not refuted, so this rule adds it to H unchecked; the rest must fail.",
                                l)
                  : fmt::format("{} is not to be the culprit, so the rest must fail; H stays as it is.", l);
    case Rule::builtin: return fmt::format("{} holds, so it is dropped.", l);
    case Rule::table:
      return fmt::format("{} repeats an ancestor up to variables, so the table supplies an instance.", l);
    case Rule::range: break;
  }
  return fmt::format("Nothing binds the variables of {}, so one of them takes a constant of the program.", l);
}

void Recorder::opened(Kind kind, Term k, GoalId goal) {
  const bool consistency = kind == Kind::consistency;
  const std::string l = selected_text();
  const std::string atom = builder_.literal(LiteralKind::positive, k);
  if (consistency) assumed(k);
  node_ = builder_.open(
      node_, node_for(goal), consistency, k,
      consistency
          ? fmt::format("{} is new, so it joins H, and every way to prove {} must be shown to fail.", l, atom)
          : fmt::format("The attack needs {}, which is not in H, so a proof of {} would defeat it.", l,
                        atom));
}

void Recorder::assumed(Term k) {
  if (program_.role_of(k) == Role::denial && !builder_.shows_reduction()) return sets_.push_back(h());
  sets_.push_back(trace().sets.add({builder_.literal(LiteralKind::negative, k), h()}));
}

void Recorder::postponed(GoalId goal) {
  add(goal, {.rule = "built-in"}, none<ClauseId>,
      selected_text() + " has no value, so it waits to see whether the rest fails anyway.");
}

void Recorder::proved() {
  const bool outermost = index(current().box) == 0;
  builder_.mark(node_, Trace::Mark::success, "", "success",
                outermost ? "The goal is empty: the query is proved from H."
                          : "The goal is empty: the counter-attack is proved.");
}

void Recorder::refuted(Term k) {
  const DerivationBuilder::Hidden* hidden = builder_.hidden_under(node_);
  const std::string l = selected_text();
  const std::string atom = builder_.literal(LiteralKind::positive, k);
  const char* rule = "co3";
  std::string sentence = fmt::format("{} is proved, so the attack, which needs {}, is defeated.", atom, l);
  if (hidden != nullptr && !hidden->by_choice) {
    sentence = program_.is_framework()
                   ? l + " is defeated, so this attack is answered."
                   : fmt::format("{} is ruled out, so the attack, which needs it, is defeated.", l);
  } else if (hidden != nullptr && hidden->root == Root::complement) {
    rule = "leave out";
    sentence = fmt::format("{} is left out, so this goal, which needs it, fails.", l);
  } else if (hidden != nullptr) {
    rule = "assume";
    sentence = fmt::format("{} is assumed, so this goal, which needs {}, fails.", atom, l);
  }
  add(empty_goal, {.rule = rule}, none<ClauseId>, std::move(sentence));
  current().mark = Trace::Mark::closed;
}

void Recorder::repeated() {
  trace().steps.push_back({"backtrack",
                           "This derivation has already returned with these hypotheses or fewer, so there is "
                           "no need to go on again.",
                           node_, none<Trace::EdgeId>, h()});
}

void Recorder::met_fact(ClauseId clause) {
  add(empty_goal, {.rule = "co1"}, clause,
      fmt::format("{} is a fact, by {}, so a resolvent is empty.", selected_text(),
                  builder_.citation(clause)));
}

void Recorder::ended(End why, bool good) {
  if (states_[node_].has_successor) return;
  const std::string l = selected_text();
  const bool attack = trace().boxes[current().box].bold;
  const auto mark = [&](Trace::Mark sign, std::string note, const std::string& cause) {
    const char* rule = sign == Trace::Mark::loop    ? "loop"
                       : sign == Trace::Mark::limit ? "limit"
                       : good                       ? "closed"
                                                    : "fail";
    const char* effect = sign == Trace::Mark::limit ? "this branch shows nothing"
                         : good                     ? "this attack comes to nothing"
                         : attack                   ? "the attack stands"
                                                    : "this branch fails";
    builder_.mark(node_, sign, std::move(note), rule, fmt::format("{}, so {}.", cause, effect));
    trace().steps.back().h = h();
  };
  const Trace::Mark end = good ? Trace::Mark::closed : Trace::Mark::failure;
  switch (why) {
    case End::no_clause: return mark(end, "no clause", "No clause matches " + l);
    case End::false_builtin: return mark(end, "false", l + " is false");
    case End::no_instance: return mark(end, "no instance", l + " has no instance");
    case End::loop: return mark(Trace::Mark::loop, "loop", l + " is its own ancestor");
    case End::remembered:
      return mark(end, "failed before",
                  "The derivation for " + l + " has failed before, for reasons that still hold");
    case End::no_derivation:
      if (const DerivationBuilder::Hidden* hidden = builder_.hidden_under(node_);
          hidden != nullptr && !attack) {
        if (hidden->root == Root::denials) return mark(end, "violated", "A denial is violated");
        if (!hidden->has_boxes) return mark(end, "contradicts H", l + " contradicts an earlier choice");
      }
      return attack ? mark(end, "no counter-attack",
                           l + (program_.is_framework() ? " cannot be defeated" : " cannot be refuted"))
                    : mark(end, "attacked", l + " has an attack without an answer");
    case End::unsettled:
      return mark(Trace::Mark::limit, "not settled", "The derivation for " + l + " was cut short");
    case End::assumed: return mark(end, "in H", l + " is in H and nothing else is left to fail");
    case End::fact:
    case End::empty: return mark(end, "attack succeeds", "The goal is empty");
    case End::depth: return mark(Trace::Mark::limit, "depth limit", "The depth limit is reached");
    case End::fault: return mark(Trace::Mark::limit, "no value", "Only arithmetic without a value is left");
    case End::floundered:
      return mark(Trace::Mark::limit, "floundered", "The variables of " + l + " have infinitely many values");
  }
}

void Recorder::backtracked(Trace::NodeId node, uint32_t hypotheses) {
  node_ = node;
  sets_.resize(hypotheses);
  after_failure_ = true;
}

void Recorder::stopped(const std::string& cause) {
  const Trace::NodeId node = builder_.shown_for(node_);
  if (trace().nodes[node].mark != Trace::Mark::plain) return;
  builder_.mark(node, Trace::Mark::limit, "stopped", "limit", "The search stops here: " + cause + ".");
}

void Recorder::asks() {
  if (const Trace::NodeId node = builder_.shown_for(node_); node != node_)
    trace().steps.push_back(
        {"choice", "There is more than one way to go on.", node, none<Trace::EdgeId>, h()});
}

std::string Recorder::option(ClauseId clause, GoalId goal) {
  if (clause != none<ClauseId> && !builder_.shows_reduction() && is_excluding_clause(program_, clause))
    return "leave it out";
  NodeState unused;
  std::vector<std::string> literals = goal_texts(goal, unused);
  std::erase_if(literals, DerivationBuilder::is_inner);
  const std::string next = goal == empty_goal ? "□" : "← " + joined(literals);
  return fmt::format("{}, giving {}",
                     clause == none<ClauseId> ? bindings_text(clause) : builder_.citation(clause), next);
}

std::vector<std::string> Recorder::culprit_options(Term k) const {
  const bool is_assumption = program_.role_of(k) == Role::complement && !builder_.shows_reduction();
  return {is_assumption ? (program_.is_framework() ? "yes: attack " : "yes: rule out ") +
                              builder_.literal(LiteralKind::negative, k)
                        : "yes: prove " + builder_.literal(LiteralKind::positive, k),
          "no: defeat the rest of the goal"};
}

std::string Recorder::selected_text() {
  const bool is_shown =
      current().selected >= 0 && !DerivationBuilder::is_inner(current().literals[current().selected]);
  return is_shown ? current().literals[current().selected] : "the literal";
}

std::vector<std::string> Recorder::goal_texts(GoalId goal, NodeState& state) {
  std::vector<std::string> texts;
  Renaming renaming;
  for (; goal != empty_goal && texts.size() < most_literals; goal = goals_[goal].rest) {
    const Goal& next = goals_[goal];
    state.hides_denials = next.predicate == program_.denial && !texts.empty() && !builder_.shows_reduction();
    if (state.hides_denials) continue;
    Literal literal =
        next.kind > LiteralKind::negative ? program_.literals[next.literal] : Literal{.kind = next.kind};
    literal.atom = bindings_.resolve(next.atom, renaming);
    texts.push_back(
        builder_.goal_text(literal, literal_text(program_, literal.kind, literal.atom, style(renaming))));
  }
  if (goal != empty_goal) texts.emplace_back("…");
  for (uint32_t number = 0; number < std::min<size_t>(renaming.size(), most_literals); ++number)
    state.variables.push_back(renaming.cell(number));
  return texts;
}

/// What the step did to the goal's variables, and then to those of the clause's head.
std::string Recorder::bindings_text(ClauseId clause) {
  std::vector<std::string> parts;
  const auto show = [&](const std::string& name, Value variable) {
    Renaming renaming;
    const Term value = bindings_.resolve(variable, renaming);
    if (parts.size() >= most_bindings || name.starts_with('_')) return;
    if (value.is_variable() && (renaming.cell(0) == variable.frame + variable.term.number() ||
                                variable_name(renaming.cell(0)) == name))
      return;
    PrintStyle brief = style(renaming);
    brief.length = TraceBuilder::text_length / 4;
    parts.push_back(name + " = " + term_text(program_, value, brief));
  };
  for (const uint32_t cell : states_[node_].variables) show(variable_name(cell), {Term::variable(0), cell});
  if (clause == none<ClauseId> || !parts.empty()) return joined(parts);
  const uint32_t in_head =
      std::min<uint32_t>(program_.terms.variable_count(program_.clauses[clause].head), most_bindings);
  std::vector<bool> occurs(in_head);
  program_.terms.for_variables(program_.clauses[clause].head, [&](uint32_t number) {
    if (number < in_head && !occurs[number]) {
      occurs[number] = true;
      show(std::string(program_.terms.text(program_.variable_names(clause)[number])),
           {Term::variable(number), frames_.back().start});
    }
  });
  return joined(parts);
}

/// The name that the clause gives it, with a number from the second use of that name on.
std::string Recorder::variable_name(uint32_t cell) {
  Frame& frame = *std::prev(std::partition_point(frames_.begin(), frames_.end(),
                                                 [&](const Frame& one) { return one.start <= cell; }));
  std::string& name = frame.names[cell];
  if (!name.empty()) return name;
  const bool named =
      frame.clause != none<ClauseId> && cell - frame.start < program_.clauses[frame.clause].variables;
  const std::string base(
      named ? program_.terms.text(program_.variable_names(frame.clause)[cell - frame.start]) : "V");
  do {
    const uint32_t uses = name_uses_[base]++;
    name = uses == 0 && base != "_" ? base : base + std::to_string(uses);
  } while (name != base && name_uses_[name]++ > 0);
  return name;
}

PrintStyle Recorder::style(const Renaming& renaming) {
  return {.variable = [this, &renaming](uint32_t number) { return variable_name(renaming.cell(number)); },
          .length = TraceBuilder::text_length,
          .shows_reduction = builder_.shows_reduction()};
}

}  // namespace abduce::ek
