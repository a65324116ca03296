#include "procedures/explain/why_not.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/program/names.hpp"
#include "engine/resolution/readiness.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/explain/blame.hpp"
#include "procedures/explain/probe.hpp"
#include "procedures/explain/voice.hpp"
#include "procedures/solver/grounding.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

// These bound the recursion too.
constexpr uint32_t deepest_reason = 8;
constexpr size_t most_reason_lines = 40;
constexpr size_t most_attacks = 12;

class WhyNot {
 public:
  WhyNot(const Inquiry& inquiry, Budget& budget)
      : inquiry_{inquiry.context.afresh(), inquiry.query, inquiry.options, inquiry.denials_hold},
        budget_(budget) {
    inquiry_.options.ignores_costs = true;
  }

  Reasons run() {
    const ClauseId clause = inquiry_.query.clause;
    const auto body = program_.body(clause);
    const auto names = program_.variable_names(clause);
    const Conjunction goal{{body.begin(), body.end()}, {names.begin(), names.end()}};
    if (!program_.declared().costs.empty() && solve(inquiry_, goal, budget_)) {
      add({}, "The query holds in some extensions, but each of them costs more than the cheapest.",
          {.literals = {body_text(program_, clause, TraceBuilder::text_length)},
           .mark = Trace::Mark::failure,
           .note = "costs too much"});
    } else {
      explain_body(goal, {});
    }
    if (cut_short_) lines_.emplace_back("(and so on; ask about one of these goals for more)");
    return {std::move(lines_), std::move(builder_.trace)};
  }

 private:
  /// Where the next part of the argument goes: how far its line is indented, and what its node hangs from.
  struct Place {
    uint32_t depth = 0;
    Trace::Edge edge = no_edge();
  };

  void say(uint32_t depth, const std::string& sentence, Trace::NodeId node,
           Trace::EdgeId edge = none<Trace::EdgeId>) {
    lines_.push_back(indented(depth, sentence));
    builder_.trace.steps.push_back({"why not", sentence, node, edge});
  }

  /// A line with a node of its own. Returns the place below it.
  Place add(const Place& place, const std::string& sentence, Trace::Node node) {
    const auto [id, edge] = builder_.attach(std::move(node), place.edge);
    say(place.depth, sentence, id, edge);
    return {place.depth + 1, {.from = id}};
  }

  static Trace::Node failed(const Spoken& literal, std::string note) {
    return {.literals = {literal.label()},
            .goal = false,
            .mark = Trace::Mark::failure,
            .note = std::move(note),
            .junction = Trace::Junction::one};
  }

  bool has_room(uint32_t depth) {
    cut_short_ = cut_short_ || depth > deepest_reason || lines_.size() >= most_reason_lines;
    return depth <= deepest_reason && lines_.size() < most_reason_lines;
  }

  Spoken spoken(LiteralKind kind, Term atom, const std::vector<Symbol>& names = {}) {
    const auto name = [&](uint32_t number) {
      return std::string(number < names.size() ? terms_.text(names[number]) : "_");
    };
    return {program_, kind, atom, {.variable = name}};
  }

  Conjunction only(LiteralKind kind, Term atom) { return {{program_.literal(kind, atom)}}; }

  /// Moves each `not` and each test behind the literals that bind its variables.
  void order_safely(Conjunction& goal) const {
    std::vector<bool> bound(goal.names.size());
    for (auto next = goal.literals.begin(); next != goal.literals.end(); ++next) {
      const auto safe = std::find_if(next, goal.literals.end(), [&](const Literal& literal) {
        return is_ready(terms_, literal, bound);
      });
      if (safe != goal.literals.end()) std::rotate(next, safe, safe + 1);
      terms_.for_variables(next->atom, [&](uint32_t number) { bound[number] = true; });
    }
  }

  /// How many of the literals can hold together. The goal gets the values of one such case.
  size_t longest_start(Conjunction& goal, bool& is_instance) {
    std::vector<Term> values(goal.names.size());
    size_t count = 0;
    for (size_t failing = goal.literals.size(); count + 1 < failing;) {
      const size_t middle = (count + failing) / 2;
      const auto found = solve(inquiry_, goal.first(middle), budget_);
      (found ? count : failing) = middle;
      if (found) values = *found;
    }
    is_instance = std::ranges::any_of(values, [](Term value) { return static_cast<bool>(value); });
    for (Literal& literal : goal.literals) {
      literal.atom = terms_.substitute(literal.atom, [&](uint32_t number) {
        return values[number] && values[number].is_ground() ? values[number] : Term::variable(number);
      });
    }
    return count;
  }

  void explain_body(Conjunction goal, Place place) {
    if (goal.literals.empty()) return;
    order_safely(goal);
    bool is_instance = false;
    const size_t count = longest_start(goal, is_instance);
    const Literal culprit = goal.literals[count];
    const Spoken name = spoken(culprit.kind, culprit.atom, goal.names);
    if (count > 0) {
      std::vector<Spoken> before;
      for (size_t i = count - std::min(count, most_attacks - 1); i < count; ++i)
        before.push_back(spoken(goal.literals[i].kind, goal.literals[i].atom, goal.names));
      const std::string prefix = (is_instance ? "for instance, " : "") + names_of(before);
      Trace::Node node{.literals = labels_of(before),
                       .selected = static_cast<int32_t>(before.size()),
                       .junction = Trace::Junction::one};
      node.literals.push_back(name.label());
      if (count + 1 < goal.literals.size()) node.literals.emplace_back("…");
      if (solve(inquiry_, {{culprit}, goal.names}, budget_)) {
        node.mark = Trace::Mark::failure;
        node.note = "not together";
        const auto denials = denials_in_the_way(goal.first(count + 1), Denials::all);
        return list(denials,
                    add(place,
                        fmt::format("{} can hold, and so can {}, but not together{}", prefix, name.name(),
                                    denials.empty() ? "." : ". That " + violation(denials)),
                        std::move(node)));
      }
      place.edge = add(place, fmt::format("{} can hold, but:", prefix), std::move(node)).edge;
    }
    if (culprit.is_builtin() && program_.predicate_of(culprit.atom) != none<PredicateId> &&
        is_of_aggregate(program_.role_of(culprit.atom))) {
      add(place, "The rest of the rule, with its arithmetic, comparisons or aggregates, rules this case out.",
          failed(name, "rules this case out"));
    } else if (!culprit.is_builtin() && is_of_aggregate(program_.role_of(culprit.atom))) {
      const auto denials = denials_in_the_way({{culprit}}, Denials::hard);
      list(denials,
           add(place, name.name() + " cannot hold" + (denials.empty() ? "." : ". That " + violation(denials)),
               failed(name, "cannot hold")));
    } else if (culprit.is_builtin()) {
      const char* what = culprit.kind == LiteralKind::evaluate ? "The goal " : "The test ";
      add(place, what + name.name() + " fails.", failed(name, "false"));
    } else if (!explained_.emplace(culprit.atom, culprit.kind).second) {
      const bool is_defeat = culprit.is_positive() && program_.role_of(culprit.atom) == Role::complement;
      const Spoken subject = is_defeat ? spoken(LiteralKind::negative, culprit.atom, goal.names) : name;
      add(place,
          is_defeat ? subject.name() + " cannot be ruled out: see above." : name.fails() + ": see above.",
          failed(subject, "see above"));
    } else if (culprit.is_positive()) {
      explain_atom(culprit, goal.names, place);
    } else if (culprit.atom.is_ground()) {
      explain_hypothesis(culprit.atom, place);
    } else {
      add(place, name.name() + " fails for every constant.", failed(name, "for every constant"));
    }
  }

  std::vector<ClauseId> denials_in_the_way(const Conjunction& goal, Denials suspects) {
    Inquiry inner = probe(inquiry_, goal);
    return denials_against(inner, suspects, budget_);
  }

  static std::string violation(const std::vector<ClauseId>& denials) {
    return denials.size() == 1 ? "would violate this denial:"
                               : "would violate one of these denials, whatever else is assumed:";
  }

  void list(const std::vector<ClauseId>& denials, Place place) {
    place.edge.link = Trace::Link::attack;
    for (const ClauseId denial : denials) {
      const std::string text = written_text(program_, denial, TraceBuilder::text_length);
      const bool has_line = program_.clauses[denial].location != none<Location>;
      if (has_line) place.edge.clause = builder_.clause(denial);
      add(place, has_line ? citation(program_, denial) + ": " + text : text,
          {.literals = {text}, .goal = false, .bold = true});
    }
  }

  std::string way_of(ClauseId clause, bool is_defeat) {
    if (is_excluding_clause(program_, clause)) return "By leaving it out:";
    const bool is_attacker = is_defeat && program_.sentences != none<PredicateId>;
    return fmt::format(is_attacker ? fmt::runtime("By its contrary in {}:") : fmt::runtime("By {}:"),
                       citation(program_, clause));
  }

  /// The first clauses that match the call. A rule with no such instance is there as its sketch.
  std::vector<ClauseId> clauses_for(PredicateId predicate, Value call, Bindings& bindings) {
    std::vector<ClauseId> found;
    const auto offer = [&](ClauseId clause) {
      const Bindings::Mark start = bindings.mark();
      const Value head{program_.clauses[clause].head, bindings.new_frame(program_.clauses[clause].variables)};
      if (found.size() <= most_reason_lines && bindings.unify_head(head, call)) found.push_back(clause);
      bindings.undo(start);
    };
    for (Candidates rest = inquiry_.context.index.find(predicate, call, bindings); !rest.empty();)
      offer(inquiry_.context.index.take(rest, call, bindings));
    for (const ClauseId sketch : program_.declared().sketches) {
      const auto is_its_instance = [&](ClauseId one) {
        return statement_of(program_, one) == statement_of(program_, sketch);
      };
      if (program_.predicate_of(program_.clauses[sketch].head) == predicate &&
          std::ranges::none_of(found, is_its_instance))
        offer(sketch);
    }
    return found;
  }

  void explain_atom(const Literal& literal, const std::vector<Symbol>& names, const Place& place) {
    const bool is_defeat = program_.role_of(literal.atom) == Role::complement;
    const Spoken name =
        spoken(is_defeat ? LiteralKind::negative : LiteralKind::positive, literal.atom, names);
    Bindings bindings(terms_, budget_);
    const Value call{literal.atom, bindings.new_frame(names.size())};
    const Bindings::Mark start = bindings.mark();
    std::optional<Place> below;
    const std::vector<ClauseId> clauses = clauses_for(literal.predicate, call, bindings);
    for (const ClauseId clause : clauses) {
      bindings.undo(start);
      const uint32_t frame = bindings.new_frame(program_.clauses[clause].variables);
      bindings.unify_head({program_.clauses[clause].head, frame}, call);
      Conjunction body{{program_.body(clause).begin(), program_.body(clause).end()}};
      Renaming renaming;
      for (Literal& part : body.literals) part.atom = bindings.resolve({part.atom, frame}, renaming);
      for (uint32_t number = 0; number < renaming.size(); ++number) {
        const uint32_t cell = renaming.cell(number);
        body.names.push_back(cell < frame ? names[cell] : program_.variable_names(clause)[cell - frame]);
      }
      // An atom that can only be assumed is its hypothesis.
      if (clauses.size() == 1 && body.literals.size() == 1 && is_assuming_clause(program_, clause))
        return explain_body(std::move(body), place);
      if (!below) {
        below = add(place,
                    is_defeat           ? name.name() + " cannot be ruled out."
                    : name.has_phrase() ? name.fails() + "."
                                        : name.name() + " cannot be proved.",
                    failed(name, is_defeat ? "cannot be ruled out" : "cannot be proved"));
      }
      if (!has_room(place.depth + 2)) return;
      say(below->depth, way_of(clause, is_defeat), below->edge.from);
      builder_.trace.steps.back().clause = below->edge.clause = builder_.clause(clause);
      explain_body(std::move(body), {below->depth + 1, below->edge});
    }
    if (below) return;
    add(place,
        is_defeat ? fmt::format("Nothing attacks {}.", name.name())
                  : fmt::format("No clause matches {}.", name.name()),
        failed(name, is_defeat ? "nothing attacks it" : "no clause"));
  }

  /// One derivation of the atom that a hypothesis denies.
  struct Attack {
    ClauseId clause;
    std::vector<Atom> evidence;  ///< the hypotheses that it rests on
    std::string text;
    Trace::Node node;
  };

  Attack attack_on(Atom target, const GroundProgram& ground, const IdVector<Atom, RuleId>& reason) {
    const Model model{IdVector<Atom, Truth>(ground.atom_count(), Truth::yes), reason};
    Attack found{ground.clause(reason[target]),
                 Support(ground, model).hypotheses({{GroundLiteral(target, false)}}, false)};
    std::vector<Spoken> evidence;
    for (const Atom one : found.evidence) evidence.push_back(spoken(LiteralKind::negative, ground.term(one)));
    const std::string from = evidence.empty() ? " with no hypothesis" : " from " + names_of(evidence);
    const auto body = ground.body(reason[target]);
    Spoken claim = spoken(LiteralKind::positive, ground.term(target));
    if (denial_behind(program_, found.clause) != none<ClauseId>) {
      found.text = denial_citation(program_, found.clause) + " forbids it" +
                   (evidence.empty() ? "" : ", given " + names_of(evidence));
      found.node = {.literals = {written_text(program_, found.clause, TraceBuilder::text_length)}};
    } else if (program_.role_of(ground.term(target)) == Role::complement) {
      if (!body.empty())
        claim = spoken(body[0].negative() ? LiteralKind::negative : LiteralKind::positive,
                       ground.term(body[0].atom()));
      found.text = body.empty() ? "it is given, by " + citation(program_, found.clause)
                                : "it is attacked by " + claim.name() +
                                      (body[0].negative() ? "" : ", which follows" + from);
      found.node = {.literals = {body.empty() ? "it is given" : claim.label()}};
      if (!body.empty() && body[0].negative()) evidence.clear();
    } else {
      found.text =
          claim.has_phrase()
              ? fmt::format("{} ({}){}", claim.label(), citation(program_, found.clause),
                            evidence.empty() ? "" : ", if " + claims_of(evidence))
              : fmt::format("{} follows by {}{}", claim.name(), citation(program_, found.clause), from);
      found.node = {.literals = {claim.label()}};
    }
    found.node.goal = false;
    found.node.bold = true;
    if (!evidence.empty()) found.node.detail = "from " + joined(labels_of(evidence));
    return found;
  }

  Trace::Edge edge_for(const Attack& attack, const Place& hypothesis) {
    return {
        .from = hypothesis.edge.from, .link = Trace::Link::attack, .clause = builder_.clause(attack.clause)};
  }

  /// Collects attacks on `not atom` and their answers, until one attack has none or no attack is left.
  void explain_hypothesis(Term atom, const Place& place) {
    const Spoken name = spoken(LiteralKind::negative, atom);
    const Trace::Node node = failed(name, "cannot be assumed");
    if (const auto denials = denials_in_the_way(only(LiteralKind::negative, atom), Denials::hard);
        !denials.empty())
      return list(denials, add(place, name.name() + " cannot be assumed. That " + violation(denials), node));
    const auto grounding = ground_for_display(inquiry_, atom, budget_);
    const GroundProgram& ground = grounding->program();
    const Occurrences occurrences(ground);
    const Atom target = grounding->grounder().find(atom);
    AtomSet granted(ground.atom_count(), true);
    bool is_a_choice = false;
    std::vector<std::pair<Attack, Atom>> answered;
    for (auto reason = derive(ground, occurrences, granted);
         reason[target] != none<RuleId> && answered.size() < most_attacks;
         reason = derive(ground, occurrences, granted)) {
      Attack attack = attack_on(target, ground, reason);
      // An abducible answers the opposite choice by itself.
      const bool is_opposite = is_excluding_clause(program_, attack.clause);
      const auto answer = std::ranges::find_if(attack.evidence, [&](Atom one) {
        return is_opposite ||
               (one != target && solve(inquiry_, only(LiteralKind::positive, ground.term(one)), budget_));
      });
      if (answer == attack.evidence.end()) return explain_unanswered(attack, ground, target, place);
      granted[*answer] = false;
      is_a_choice = is_a_choice || is_opposite;
      if (is_opposite && attack.evidence.empty()) break;
      if (!is_opposite) answered.emplace_back(attack, *answer);
    }
    const std::string_view semantics = abduce::name(inquiry_.semantics());
    const Place below = add(
        place,
        answered.empty()
            ? fmt::format("{} {}, but no {} extension holds it.", name.name(),
                          is_a_choice ? "can be assumed or left out" : "has no attack", semantics)
            : fmt::format(
                  "{} cannot be assumed: no {} extension holds it together with an answer to every attack.",
                  name.name(), semantics),
        node);
    for (auto& [attack, culprit] : answered) {
      const bool is_defeat = program_.role_of(ground.term(culprit)) == Role::complement;
      const std::string answer =
          (is_defeat ? "ruling out " : "") +
          spoken(is_defeat ? LiteralKind::negative : LiteralKind::positive, ground.term(culprit)).name();
      attack.node.note = answer + " would answer it";
      add({below.depth, edge_for(attack, below)},
          fmt::format("{}; {} would answer that.", attack.text, answer), attack.node);
    }
  }

  void explain_unanswered(const Attack& attack, const GroundProgram& ground, Atom target,
                          const Place& place) {
    const Spoken name = spoken(LiteralKind::negative, ground.term(target));
    const Place hypothesis =
        add(place,
            fmt::format("{} cannot be assumed: {}, and this attack has no answer.", name.name(), attack.text),
            failed(name, "cannot be assumed"));
    Trace::Node node = attack.node;
    node.junction = Trace::Junction::one;
    const auto [id, edge] = builder_.attach(std::move(node), edge_for(attack, hypothesis));
    builder_.trace.steps.push_back({"attack", "The attack: " + attack.text + ".", id, edge});
    for (const Atom one : attack.evidence) {
      if (one == target) {
        builder_.trace.nodes[id].note = "the hypothesis attacks itself";
        say(hypothesis.depth, name.name() + " attacks itself.", id);
      } else if (has_room(hypothesis.depth)) {
        explain_body(only(LiteralKind::positive, ground.term(one)),
                     {hypothesis.depth, {.from = id, .rule = "answer?"}});
      }
    }
  }

  Inquiry inquiry_;
  Program& program_ = inquiry_.program();
  Terms& terms_ = program_.terms;
  Budget& budget_;
  TraceBuilder builder_{program_, Trace::Kind::dispute, View::proof};
  std::vector<std::string> lines_;
  std::set<std::pair<Term, LiteralKind>> explained_;
  bool cut_short_ = false;
};

}  // namespace

Reasons why_not(Inquiry& inquiry, Budget& budget) { return WhyNot(inquiry, budget).run(); }

}  // namespace abduce
