#include "parser/clingo/lowering/output.hpp"

#include <algorithm>
#include <optional>

#include "engine/base/graph.hpp"
#include "parser/clingo/lowering/sums.hpp"

namespace abduce::clingo {
namespace {

/// The value of a conjunction or disjunction that needs no new atom. One `decisive` literal settles it, and
/// `neutral` literals do not count.
std::optional<OutputLiteral> plain_value(std::span<const OutputLiteral> literals, OutputLiteral decisive,
                                         OutputLiteral neutral) {
  if (std::ranges::count(literals, decisive) > 0) return decisive;
  const auto is_open = [&](OutputLiteral one) { return one != neutral; };
  const auto first = std::ranges::find_if(literals, is_open);
  if (first == literals.end()) return neutral;
  if (std::none_of(first + 1, literals.end(), is_open)) return *first;
  return std::nullopt;
}

}  // namespace

Output::Output(Instantiation& state)
    : state_(state),
      sums_(std::make_unique<Sums>(*this)),
      part_(program_.add_worded("part", Role::part, "step @ of an aggregate")),
      failure_(program_.add_worded("fails", Role::aggregate, "not @")) {}

Output::~Output() = default;

void Output::store(GroundRule::Kind kind, Term head, std::span<const OutputLiteral> body, Location location) {
  state_.loader.budget.poll();
  if (std::ranges::count(body, never) > 0) return;
  std::ranges::copy_if(body, std::back_inserter(bodies_), [](OutputLiteral one) { return one != always; });
  rules_.push_back({head, static_cast<uint32_t>(bodies_.size()), location, kind});
}

void Output::add_rule(Term head, std::span<const OutputLiteral> body, Location location) {
  store(GroundRule::normal, head, body, location);
}

void Output::add_choice(Term head, std::span<const OutputLiteral> body, Location location) {
  store(GroundRule::choice, head, body, location);
}

/// Each atom holds if no other disjunct does. That is right unless two of them depend on each other.
void Output::add_disjunction(std::span<const std::pair<OutputLiteral, OutputLiteral>> disjuncts,
                             std::span<const OutputLiteral> body, Location location) {
  Disjunction whole{.body = {body.begin(), body.end()}, .location = location, .is_plain = true};
  std::vector<OutputLiteral> fails;
  for (const auto& [literal, condition] : disjuncts) {
    fails.push_back(negation(all_of(std::array{literal, condition}, location), location));
    const bool is_atom = literal.atom && !literal.is_negative;
    if (is_atom) whole.atoms.push_back(literal.atom);
    whole.is_plain = whole.is_plain && is_atom && condition == always;
  }
  for (const auto& [literal, condition] : disjuncts) {
    if (!literal.atom || literal.is_negative) continue;
    std::vector<OutputLiteral> own = whole.body;
    own.push_back(condition);
    for (size_t i = 0; i < disjuncts.size(); ++i) {
      if (disjuncts[i].first != literal) own.push_back(fails[i]);
    }
    store(whole.is_plain ? GroundRule::shifted : GroundRule::normal, literal.atom, own, location);
  }
  if (!whole.is_plain || disjuncts.empty()) {
    fails.insert(fails.begin(), body.begin(), body.end());
    add_rule({}, fails, location);
  }
  if (whole.atoms.empty()) return;
  disjunctions_.push_back(std::move(whole));
}

Term Output::new_part() {
  const Term number = state_.terms.integer(++parts_);
  return state_.terms.make(part_, {&number, 1});
}

OutputLiteral Output::all_of(std::span<const OutputLiteral> literals, Location location) {
  if (const auto plain = plain_value(literals, never, always)) return *plain;
  const Term part = new_part();
  add_rule(part, literals, location);
  return {part};
}

OutputLiteral Output::any_of(std::span<const OutputLiteral> literals, Location location) {
  if (const auto plain = plain_value(literals, always, never)) return *plain;
  const Term part = new_part();
  for (const OutputLiteral one : literals) add_rule(part, {one}, location);
  return {part};
}

/// `not not a` is not the same as `a`, since it can support `a` itself.
OutputLiteral Output::negation(OutputLiteral literal, Location location) {
  if (!literal.atom || !literal.is_negative) return {literal.atom, !literal.is_negative};
  const Term failure = is_part(literal.atom) ? new_part() : state_.terms.make(failure_, {&literal.atom, 1});
  if (!std::exchange(has_failure_[failure], true))
    add_rule(failure, {literal}, is_part(literal.atom) ? location : none<Location>);
  return {failure, true};
}

std::span<const OutputLiteral> Output::body_of(size_t rule) const {
  const uint32_t start = rule == 0 ? 0 : rules_[rule - 1].end;
  return {bodies_.data() + start, rules_[rule].end - start};
}

bool Output::find_head_cycle() {
  if (disjunctions_.empty() && suspects_.empty()) return false;
  Graph graph{1};
  TermMap<uint32_t> vertices;
  const auto vertex = [&](Term atom) {
    return vertices[atom] != 0 ? vertices[atom] : vertices[atom] = graph.size++;
  };
  for (size_t i = 0; i < rules_.size(); ++i) {
    for (const OutputLiteral one : body_of(i)) {
      if (rules_[i].head && !one.is_negative)
        graph.edges.emplace_back(vertex(rules_[i].head), vertex(one.atom));
    }
  }
  for (const Suspect& one : suspects_) graph.edges.emplace_back(vertex(one.atom), vertex(one.input));
  const std::vector<uint32_t> components = graph.components();
  for (const Suspect& one : suspects_) {
    if (components[vertex(one.atom)] == components[vertex(one.input)])
      throw program_.sources.error(
          one.location,
          "recursion through an aggregate or a condition that is not monotone is not supported");
  }
  bool found = false;
  for (const Disjunction& one : disjunctions_) {
    std::map<uint32_t, Term> seen;
    for (const Term atom : one.atoms) {
      if (vertices.get(atom) == 0 || seen.try_emplace(components[vertex(atom)], atom).first->second == atom)
        continue;
      if (!one.is_plain || !program_.declared().costs.empty())
        throw program_.sources.error(one.location,
                                     "atoms of this disjunction depend on each other, which is not supported "
                                     "together with conditions or costs");
      found = true;
    }
  }
  return found;
}

std::span<const Literal> Output::literals_of(std::span<const OutputLiteral> body, Location location) {
  literals_.clear();
  for (const OutputLiteral one : body) {
    if (one == always || (!keeps_facts() && !one.is_negative &&
                          state_.domains.derivability(one.atom) == Derivability::definite))
      continue;
    literals_.push_back(program_.literal(one.is_negative ? LiteralKind::negative : LiteralKind::positive,
                                         one.atom, location));
  }
  return literals_;
}

void Output::write_general(std::vector<Literal> head, std::span<const OutputLiteral> body,
                           Location location) {
  Predicate& own = program_.predicates.edit(program_.add_hidden("rule", 0, Role::choice));
  own.shown = head[0].atom;
  const ClauseId clause =
      program_.add_clause(state_.terms.make(own.functor, {}), literals_of(body, location), {}, location);
  program_.declare().general_rules.push_back({std::move(head), clause});
}

void Output::write(const GroundRule& rule, std::span<const OutputLiteral> body, bool is_general) {
  if (is_general && rule.kind == GroundRule::shifted) return;
  if (is_general && rule.kind == GroundRule::choice) {
    return write_general({program_.literal(LiteralKind::positive, rule.head),
                          program_.literal(LiteralKind::negative, rule.head)},
                         body, rule.location);
  }
  const std::span<const Literal> literals = literals_of(body, rule.location);
  if (!rule.head) {
    program_.declare().denials.push_back(
        program_.store_clause(program_.violation(), literals, {}, rule.location));
  } else if (rule.kind == GroundRule::choice) {
    program_.predicates.edit(program_.predicate(state_.terms.functor(rule.head))).abducible =
        Abducible::non_default;
    program_.declare().abducible_instances.push_back(
        program_.store_clause(rule.head, literals, {}, rule.location));
  } else {
    program_.add_clause(rule.head, literals, {}, rule.location);
  }
}

/// Only the general core can make sure that the choice from a disjunction with a cycle is minimal.
void Output::finish() {
  sums_->finish(program_, state_.loader.needs_clauses_for_sums);
  const bool is_general = has_head_cycle();
  // A choice will get two more clauses, and there must be room for the library's.
  const size_t more = 2 * std::ranges::count(rules_, GroundRule::choice, &GroundRule::kind) + 1000;
  program_.clauses.own().reserve(program_.clauses.size() + rules_.size() + more);
  program_.literals.own().reserve(2 * bodies_.size() + more);
  for (size_t i = 0; i < rules_.size(); ++i) {
    state_.loader.budget.poll();
    write(rules_[i], body_of(i), is_general);
  }
  for (const Disjunction& one : disjunctions_) {
    if (!is_general || !one.is_plain) continue;
    std::vector<Literal> head;
    for (const Term atom : one.atoms) head.push_back(program_.literal(LiteralKind::positive, atom));
    write_general(std::move(head), one.body, one.location);
  }
}

}  // namespace abduce::clingo
