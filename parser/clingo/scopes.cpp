// Finishes a rule: gives its variables their slots, and takes ranges and arithmetic out of its atoms.
//
// A variable is *global* if it occurs outside the elements of aggregates. Any other is local to its element.
#include <algorithm>

#include "parser/clingo/pools.hpp"
#include "parser/clingo/rules.hpp"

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
                               literal.right.kind == Expression::range;
    if (assigns_range) literal.kind = Simple::in_range;
    extract(literal.left, literal.is_positive_atom(), more, rule);
    if (!assigns_range) extract(literal.right, false, more, rule);
    for (size_t i = 0; assigns_range && i < 2; ++i) extract(literal.right.parts[i], false, more, rule);
  }
  literals.insert(literals.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

void RuleMaker::finish(Element& element, Aggregate::Kind kind, Rule& rule) {
  Conjunction ranges;
  for (Expression& part : element.tuple) extract(part, false, ranges, rule);
  if (element.literal) {
    project(*element.literal, rule);
    for_terms(*element.literal,
              [&](Expression& term, bool /*is_atom*/) { extract(term, false, ranges, rule); });
  }
  if (kind >= Aggregate::all && !ranges.empty())
    throw program_.sources.error(ranges[0].right.location,
                                 "a range before the `:` of a condition is not supported");
  if (element.literal && kind == Aggregate::set) {  // which counts different literals
    const Simple& counted = *element.literal;
    element.tuple = {counted.left};
    if (!counted.is_positive_atom())
      element.tuple.push_back({.term = terms_.integer(counted.nots + 3 * index(counted.relation))});
    if (counted.kind != Simple::atom) element.tuple.push_back(counted.right);
  }
  finish(element.condition, rule);
  if (element.literal && kind < Aggregate::all) {
    Simple literal = *std::exchange(element.literal, std::nullopt);
    if (literal.is_positive_atom()) extract(literal.left, true, ranges, rule);
    element.condition.push_back(std::move(literal));
  }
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
    if (!element.literal || !element.literal->is_positive_atom()) continue;
    Rule& own = rules.emplace_back(Rule{.kind = rule.kind == Rule::choice ? Rule::choice : Rule::possibility,
                                        .head = element.literal->left,
                                        .body = rule.body,
                                        .aggregates = rule.aggregates,
                                        .names = rule.names,
                                        .globals = rule.globals,
                                        .location = rule.location});
    own.body.insert(own.body.end(), element.condition.begin(), element.condition.end());
  }
  if (rule.kind != Rule::choice) rules.push_back(std::move(rule));
}

}  // namespace abduce::clingo
