#include "procedures/explain/why_not.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/program/names.hpp"
#include "engine/resolution/readiness.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/solver/grounding.hpp"
#include "procedures/solver/prover.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

// These bound the recursion too.
constexpr uint32_t deepest_reason = 8;
constexpr size_t most_reason_lines = 40;
constexpr size_t most_attacks = 12;

class WhyNot {
 public:
  WhyNot(Inquiry& inquiry, Budget& budget) : inquiry_(inquiry), budget_(budget) {}

  std::vector<std::string> run() {
    const ClauseId clause = inquiry_.query.clause;
    const auto body = program_.body(clause);
    explain_body({{body.begin(), body.end()}, names_of(clause)}, 0);
    if (cut_short_) lines_.emplace_back("(and so on; ask about one of these goals for more)");
    return std::move(lines_);
  }

 private:
  struct Conjunction {
    std::vector<Literal> literals;
    std::vector<Symbol> names;
  };

  std::vector<Symbol> names_of(ClauseId clause) const {
    return {program_.variable_names(clause).begin(), program_.variable_names(clause).end()};
  }

  void say(uint32_t depth, const std::string& text) { lines_.push_back(indented(depth, text)); }

  bool has_room(uint32_t depth) {
    cut_short_ = cut_short_ || depth > deepest_reason || lines_.size() >= most_reason_lines;
    return depth <= deepest_reason && lines_.size() < most_reason_lines;
  }

  std::string text(const Literal& literal, const std::vector<Symbol>& names = {}) {
    const auto name = [&](uint32_t number) {
      return std::string(number < names.size() ? terms_.text(names[number]) : "_");
    };
    return literal_text(program_, literal.kind, literal.atom,
                        {.variable = name, .length = TraceBuilder::text_length});
  }
  std::string text(LiteralKind kind, Term atom) { return text(program_.literal(kind, atom)); }

  /// The first `count` literals hold together in some extension; the result gives the variables' values
  /// there.
  std::optional<std::vector<Term>> solve(const Conjunction& goal, size_t count) {
    std::set<uint32_t> numbers;
    for (size_t i = 0; i < count; ++i)
      terms_.for_variables(goal.literals[i].atom, [&](uint32_t number) { numbers.insert(number); });
    std::vector<Term> arguments;
    arguments.reserve(numbers.size());
    for (const uint32_t number : numbers) arguments.push_back(Term::variable(number));
    const PredicateId id = program_.add_hidden("query", arguments.size(), Role::query);
    const ClauseId clause =
        program_.add_clause(terms_.make(program_.predicates[id].functor, arguments),
                            std::span(goal.literals).first(count), goal.names, none<Location>);
    Options options = inquiry_.options;
    options.minimal = options.witness = false;
    options.mode = Mode::credulous;
    Inquiry probe{Context(program_, inquiry_.context.shared), {id, clause}, options};
    const auto prover = solver_prover(probe, budget_);
    Outcome ignored;
    if (prover->run(UINT64_MAX, ignored) != Prover::Status::answer) return std::nullopt;
    std::vector<Term> values(goal.names.size());
    for (uint32_t i = 0; i < arguments.size(); ++i)
      values[arguments[i].number()] = terms_.argument(prover->proof().instance, i);
    return values;
  }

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

  void explain_body(Conjunction goal, uint32_t depth) {
    order_safely(goal);
    std::vector<Term> values(goal.names.size());
    size_t count = 0;
    for (size_t failing = goal.literals.size(); count + 1 < failing;) {
      const size_t middle = (count + failing) / 2;
      const auto found = solve(goal, middle);
      (found ? count : failing) = middle;
      if (found) values = *found;
    }
    if (goal.literals.empty()) return;
    const auto instance = [&](Literal literal) {
      literal.atom = terms_.substitute(literal.atom, [&](uint32_t number) {
        return values[number] && values[number].is_ground() ? values[number] : Term::variable(number);
      });
      return literal;
    };
    std::vector<std::string> before;
    for (size_t i = count - std::min(count, most_attacks); i < count; ++i)
      before.push_back(text(instance(goal.literals[i]), goal.names));
    const Literal culprit = instance(goal.literals[count]);
    const std::string name = text(culprit, goal.names);
    const bool example =
        std::any_of(values.begin(), values.end(), [](Term value) { return static_cast<bool>(value); });
    const std::string prefix = fmt::format("{}{}", example ? "for instance, " : "", joined(before));
    if (count > 0 && solve({{culprit}, goal.names}, 1))
      return say(depth, fmt::format("{} can hold, and so can {}, but not together.", prefix, name));
    if (count > 0) say(depth, fmt::format("{} can hold, but:", prefix));
    if (culprit.is_builtin()) return say(depth, name + " is false.");
    if (!explained_.emplace(culprit.atom, culprit.kind).second)
      return say(depth, name + " fails: see above.");
    if (culprit.is_positive()) return explain_atom(culprit, goal.names, depth);
    if (!culprit.atom.is_ground()) return say(depth, name + " fails for every constant.");
    explain_hypothesis(culprit.atom, depth);
  }

  void explain_atom(const Literal& literal, const std::vector<Symbol>& names, uint32_t depth) {
    Bindings bindings(terms_, budget_);
    const Value call{literal.atom, bindings.new_frame(names.size())};
    const Bindings::Mark start = bindings.mark();
    bool matched = false;
    for (Candidates rest = inquiry_.context.index.find(literal.predicate, call, bindings); !rest.empty();
         bindings.undo(start)) {
      const ClauseId clause = inquiry_.context.index.take(rest, call, bindings);
      const uint32_t frame = bindings.new_frame(program_.clauses[clause].variables);
      if (!bindings.unify_head({program_.clauses[clause].head, frame}, call)) continue;
      if (!std::exchange(matched, true)) say(depth, text(literal, names) + " cannot be proved.");
      if (!has_room(depth + 2)) return;
      say(depth + 1, fmt::format("By {}:", citation(program_, clause)));
      Conjunction body{{program_.body(clause).begin(), program_.body(clause).end()}};
      Renaming renaming;
      for (Literal& part : body.literals) part.atom = bindings.resolve({part.atom, frame}, renaming);
      for (uint32_t number = 0; number < renaming.size(); ++number) {
        const uint32_t cell = renaming.cell(number);
        body.names.push_back(cell < frame ? names[cell] : program_.variable_names(clause)[cell - frame]);
      }
      explain_body(std::move(body), depth + 2);
    }
    if (!matched) say(depth, fmt::format("No clause matches {}.", text(literal, names)));
  }

  /// Collects attacks on `not atom` and their answers, until one attack has none or no attack is left.
  void explain_hypothesis(Term atom, uint32_t depth) {
    const std::string name = text(LiteralKind::negative, atom);
    const auto grounding = ground_for_display(inquiry_, atom, budget_);
    const GroundProgram& ground = grounding->program();
    const Occurrences occurrences(ground);
    const Atom target = grounding->grounder().find(atom);
    AtomSet granted(ground.atom_count(), true);
    std::vector<std::string> answered;
    for (auto reason = derive(ground, occurrences, granted);
         reason[target] != none<RuleId> && answered.size() < most_attacks;
         reason = derive(ground, occurrences, granted)) {
      const std::vector<Atom> evidence = evidence_for(ground, reason, target);
      std::vector<std::string> texts;
      texts.reserve(evidence.size());
      for (const Atom one : evidence) texts.push_back(text(LiteralKind::negative, ground.term(one)));
      const std::string attack =
          fmt::format("{} follows by {}{}", text(LiteralKind::positive, atom),
                      citation(program_, ground.clause(reason[target])),
                      texts.empty() ? " with no hypothesis" : " from " + joined(texts));
      const auto answer = std::find_if(evidence.begin(), evidence.end(), [&](Atom one) {
        return one != target && solve({{program_.literal(LiteralKind::positive, ground.term(one))}}, 1);
      });
      if (answer != evidence.end()) {
        granted[*answer] = false;
        answered.push_back(fmt::format("{}; {} would answer that.", attack,
                                       text(LiteralKind::positive, ground.term(*answer))));
        continue;
      }
      say(depth, fmt::format("{} cannot be assumed: {}, and this attack has no answer.", name, attack));
      for (const Atom one : evidence) {
        if (one == target) {
          say(depth + 1, name + " attacks itself.");
        } else if (has_room(depth + 1)) {
          explain_body({{program_.literal(LiteralKind::positive, ground.term(one))}}, depth + 1);
        }
      }
      return;
    }
    if (answered.empty())
      return say(depth, fmt::format("{} has no attack, but no {} extension holds it.", name,
                                    abduce::name(inquiry_.semantics())));
    say(depth,
        fmt::format("{} cannot be assumed: no {} extension holds it together with an answer to every attack.",
                    name, abduce::name(inquiry_.semantics())));
    for (const std::string& line : answered) say(depth + 1, line);
  }

  static std::vector<Atom> evidence_for(const GroundProgram& ground, const IdVector<Atom, RuleId>& reason,
                                        Atom target) {
    Model model{IdVector<Atom, Truth>(ground.atom_count(), Truth::yes), reason};
    return Support(ground, model).hypotheses({{GroundLiteral(target, false)}}, false);
  }

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Terms& terms_ = program_.terms;
  Budget& budget_;
  std::vector<std::string> lines_;
  std::set<std::pair<Term, LiteralKind>> explained_;
  bool cut_short_ = false;
};

}  // namespace

std::vector<std::string> why_not(Inquiry& inquiry, Budget& budget) { return WhyNot(inquiry, budget).run(); }

}  // namespace abduce
