// Finishes a rule: gives its variables their slots, and takes ranges and arithmetic out of its atoms.
//
// A variable is *global* if it occurs outside the elements of aggregates. Any other is local to its element.
#include <algorithm>

#include "parser/clingo/grounding/rules.hpp"
#include "parser/clingo/syntax/pools.hpp"

namespace abduce::clingo {
namespace {

template <class Change>
void change_variables(Expression& term, const Change& change) {
  if (term.kind == Expression::variable) change(term);
  for (Expression& part : term.parts) change_variables(part, change);
}

}  // namespace

Expression RuleMaker::fresh_variable(Rule& rule, Location location) {
  rule.names.push_back(anonymous_);
  return {.kind = Expression::variable,
          .location = location,
          .name = anonymous_,
          .slot = static_cast<uint32_t>(rule.names.size() - 1)};
}

/// Puts a new variable in the place of each range, and perhaps of each operation, and says what it equals.
void RuleMaker::extract(Expression& term, bool with_arithmetic, Conjunction& into, Rule& rule) {
  const bool is_taken =
      term.kind == Expression::range || (with_arithmetic && term.kind == Expression::operation);
  for (Expression& part : term.parts) extract(part, with_arithmetic && !is_taken, into, rule);
  if (!is_taken) return;
  const Expression variable = fresh_variable(rule, term.location);
  const Simple::Kind kind = term.kind == Expression::range ? Simple::in_range : Simple::comparison;
  into.push_back({kind, 0, Relation::equal, variable, std::exchange(term, variable)});
}

/// `not p(X,_)` says that no instance holds. It becomes `not some(X)`, with the rule `some(X) :- p(X,_).`
void RuleMaker::project(Simple& literal, const Rule& rule) {
  const auto has_anonymous = [&](const Expression& term) {
    bool found = false;
    term.for_variables([&](const Expression& variable) { found = found || variable.name == anonymous_; });
    return found;
  };
  if (literal.kind != Simple::atom || literal.nots == 0 || !has_anonymous(literal.left)) return;
  Rule own{.head = {.kind = Expression::function, .location = literal.left.location},
           .location = rule.location};
  Expression call = own.head;
  const auto generalise = [&](const auto& self, Expression& term) -> Term {
    if (!has_anonymous(term)) {
      call.parts.push_back(std::exchange(term, fresh_variable(own, term.location)));
      own.head.parts.push_back(term);
      return Term::variable(call.parts.size() - 1);
    }
    if (term.kind == Expression::variable) {
      term = fresh_variable(own, term.location);
      return terms_.constant(terms_.symbol("_", SymbolKind::hidden));
    }
    if (term.kind != Expression::function)
      throw program_.sources.error(term.location, "under `not`, `_` cannot stand in arithmetic");
    std::vector<Term> shown;
    for (Expression& part : term.parts) shown.push_back(self(self, part));
    return terms_.make(term.functor, shown);
  };
  const Term shown = generalise(generalise, literal.left);
  Predicate& some = program_.predicates.edit(program_.add_hidden("some", call.parts.size(), Role::negated));
  some.shown = shown;
  for (Expression* atom : {&own.head, &call}) {
    atom->functor = some.functor;
    if (atom->parts.empty()) *atom = {.location = atom->location, .term = terms_.make(some.functor, {})};
  }
  own.body.push_back({.left = std::exchange(literal.left, call)});
  own.globals = own.names.size();
  rules.push_back(std::move(own));
}

void RuleMaker::finish(Conjunction& literals, Rule& rule) {
  Conjunction more;
  for (Simple& literal : literals) {
    project(literal, rule);
    const bool assigns_range = literal.kind == Simple::comparison && literal.relation == Relation::equal &&
                               literal.left.kind == Expression::variable &&
                               literal.right.kind == Expression::range && literal.links.empty();
    if (assigns_range) {
      literal.kind = Simple::in_range;
      for (Expression& end : literal.right.parts) extract(end, false, more, rule);
    } else if (literal.kind != Simple::in_range) {
      for_terms(literal,
                [&](Expression& term, bool) { extract(term, literal.is_positive_atom(), more, rule); });
    }
    // Each link of a chain may give a value or a bound, so it becomes a literal. Under `not` it only tests.
    if (literal.nots > 0) continue;
    Expression left = literal.right;
    for (Bound& link : std::exchange(literal.links, {}))
      more.push_back({Simple::comparison, 0, link.relation, std::exchange(left, link.value), link.value});
  }
  literals.insert(literals.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

/// Braces without a name count different atoms. Each comparison in them counts for itself, and once for each
/// value of its variables.
std::vector<Expression> RuleMaker::tuple_for(const Simple& counted) {
  if (counted.is_positive_atom()) return {counted.left};
  if (counted.kind == Simple::atom) return {counted.left, {.term = terms_.integer(counted.nots)}};
  std::vector<Expression> tuple{{.term = terms_.integer(++counted_comparisons_)}};
  for_variables(counted, [&](const Expression& variable) { tuple.push_back(variable); });
  return tuple;
}

void RuleMaker::finish_variants(Element& element, Rule& rule) {
  if (element.literal) element.variants = {{.literal = std::exchange(element.literal, std::nullopt)}};
  for (Element& variant : element.variants) {
    project(variant.literal.value(), rule);
    for_terms(*variant.literal,
              [&](Expression& term, bool) { extract(term, false, variant.condition, rule); });
  }
}

void RuleMaker::finish(Element& element, Aggregate::Kind kind, Rule& rule) {
  if (kind >= Aggregate::all) finish_variants(element, rule);
  Conjunction ranges;
  for (Expression& part : element.tuple) extract(part, false, ranges, rule);
  if (std::optional<Simple> literal = std::exchange(element.literal, std::nullopt)) {
    project(*literal, rule);
    for_terms(*literal, [&](Expression& term, bool) { extract(term, false, ranges, rule); });
    if (kind == Aggregate::set) element.tuple = tuple_for(*literal);
    element.condition.push_back(std::move(*literal));
  }
  finish(element.condition, rule);
  element.condition.insert(element.condition.end(), ranges.begin(), ranges.end());
}

void RuleMaker::finish(Rule rule) {
  slots_.clear();
  const auto number = [&](Expression& term, bool is_atom) {
    simplify(term, is_atom);
    change_variables(term, [&](Expression& variable) {
      const auto known = variable.name == anonymous_ ? slots_.end() : slots_.find(variable.name);
      variable.slot = known != slots_.end() ? known->second : slots_[variable.name] = rule.names.size();
      if (known == slots_.end()) rule.names.push_back(variable.name);
    });
  };
  const auto is_plain = [&](const Element& element) {
    return rule.kind == Rule::disjunction && element.condition.empty();
  };
  if (rule.kind == Rule::normal || rule.kind == Rule::possibility) number(rule.head, true);
  for (Simple& literal : rule.body) for_terms(literal, number);
  for (Element& element : rule.disjuncts) {
    if (is_plain(element)) for_terms(element, number);
  }
  for (Aggregate& aggregate : rule.aggregates) {
    for (Bound& bound : aggregate.bounds) number(bound.value, false);
  }
  rule.globals = rule.names.size();
  const std::map<Symbol, uint32_t> globals = slots_;

  finish(rule.body, rule);
  extract(rule.head, false, rule.body, rule);
  for (Aggregate& aggregate : rule.aggregates) {
    for (Bound& bound : aggregate.bounds) extract(bound.value, false, rule.body, rule);
    for (Element& element : aggregate.elements) {
      slots_ = globals;
      for_terms(element, number);
      finish(element, aggregate.kind, rule);
    }
  }
  for (Element& element : rule.disjuncts) {
    slots_ = globals;
    const bool joins_the_body = is_plain(element) || rule.kind == Rule::choice;
    if (!is_plain(element)) for_terms(element, number);
    if (joins_the_body && element.literal) extract(element.literal->left, false, rule.body, rule);
    finish(element, Aggregate::any, rule);
  }
  // Each atom of a head gets a rule of its own, by which it becomes possible.
  for (const Element& element : rule.disjuncts) {
    for (const Element& variant : element.variants) {
      if (!variant.literal || !variant.literal->is_positive_atom()) continue;
      Rule own{.kind = rule.kind == Rule::choice ? Rule::choice : Rule::possibility,
               .head = variant.literal->left,
               .body = rule.body,
               .aggregates = rule.aggregates,
               .names = rule.names,
               .globals = rule.globals,
               .location = rule.location};
      own.body.insert(own.body.end(), element.condition.begin(), element.condition.end());
      own.body.insert(own.body.end(), variant.condition.begin(), variant.condition.end());
      rules.push_back(std::move(own));
    }
  }
  if (rule.kind != Rule::choice) rules.push_back(std::move(rule));
}

}  // namespace abduce::clingo
