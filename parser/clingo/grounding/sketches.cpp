#include "parser/clingo/grounding/sketches.hpp"

namespace abduce::clingo {
namespace {

constexpr size_t most_sketches = 10'000;

/// An operation becomes a variable of its own, which anything matches.
Term sketched(Terms& terms, const Expression& term, std::vector<Symbol>& names) {
  if (term.kind == Expression::value) return term.term;
  if (term.kind == Expression::variable) return Term::variable(term.slot);
  if (term.kind != Expression::function) {
    names.push_back(terms.symbol("_"));
    return Term::variable(names.size() - 1);
  }
  std::vector<Term> parts;
  parts.reserve(term.parts.size());
  for (const Expression& part : term.parts) parts.push_back(sketched(terms, part, names));
  return terms.make(term.functor, parts);
}

}  // namespace

void add_sketches(Program& program, const std::vector<Rule>& rules) {
  const Term rest =
      program.terms.make(program.add_worded("rest", Role::aggregate, "the rest of the rule"), {});
  for (const Rule& rule : std::span(rules).first(std::min(rules.size(), most_sketches))) {
    if (!rule.has_head_atom() || (rule.body.empty() && rule.aggregates.empty())) continue;
    std::vector<Symbol> names = rule.names;
    const Term head = sketched(program.terms, rule.head, names);
    std::vector<Literal> body;
    std::vector<bool> bound(names.size());
    const auto add = [&](LiteralKind kind, const Simple& literal) {
      body.push_back(program.literal(kind, sketched(program.terms, literal.left, names), rule.location));
    };
    for (const Simple& literal : rule.body) {
      if (literal.is_positive_atom() && can_match(literal.left, bound)) add(LiteralKind::positive, literal);
    }
    for (const Simple& literal : rule.body) {
      const size_t known = names.size();
      if (literal.kind != Simple::atom || literal.nots != 1 || !is_bound(literal.left, bound)) continue;
      add(LiteralKind::negative, literal);
      if (names.size() > known) body.pop_back();
    }
    body.push_back(program.literal(LiteralKind::fail, rest, rule.location));
    program.declare().sketches.push_back(program.store_clause(head, body, names, rule.location));
  }
}

}  // namespace abduce::clingo
