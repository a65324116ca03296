// Constants, and the rules that each kind of head becomes. scopes.cpp finishes each rule.
#include "parser/clingo/grounding/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <set>
#include "parser/clingo/syntax/pools.hpp"

namespace abduce::clingo {
namespace {

bool mentions(const Expression& term, Symbol constant) {
  if (term.kind == Expression::function && term.parts.empty()) return term.name == constant;
  return std::ranges::any_of(term.parts, [&](const Expression& part) { return mentions(part, constant); });
}

bool has_one_value(const Expression& term) {
  return term.kind != Expression::variable && term.kind < Expression::range &&
         std::ranges::all_of(term.parts, has_one_value);
}

/// `_ = term`, which holds if the term has a value.
Simple has_value(const Expression& term, Symbol anonymous) {
  return {Simple::comparison,
          0,
          Relation::equal,
          {.kind = Expression::variable, .location = term.location, .name = anonymous},
          term};
}

bool may_lack_value(const Expression& term) {
  return term.kind == Expression::operation || term.kind == Expression::range ||
         std::ranges::any_of(term.parts, may_lack_value);
}

}  // namespace

Sinks::Sinks(Program& program)
    : show(program.add_worded("show", Role::display, "@")),
      cost(program.add_worded("cost", Role::aggregate, "a cost of @ at priority @ for @")),
      path(program.add_worded("path", Role::aggregate, "a path from @ to @")) {}

RuleMaker::RuleMaker(Loader& loader, Evaluator& evaluator, const Sinks& sinks,
                     const std::vector<Constant>& constants)
    : loader_(loader), evaluator_(evaluator), sinks_(sinks) {
  define(constants);
}

/// A constant may use others, in any order.
void RuleMaker::define(const std::vector<Constant>& constants) {
  std::map<Symbol, Constant> open;
  const auto refusal = [&](const Constant& one, std::string_view why) {
    return program_.sources.error(one.value.location,
                                  fmt::format("the constant {} {}", terms_.text(one.name), why));
  };
  for (const Constant& one : constants) {
    const auto [earlier, is_new] = open.try_emplace(one.name, one);
    if (!is_new && !one.overrides && !earlier->second.overrides) throw refusal(one, "is defined twice");
    if (one.overrides) earlier->second = one;
  }
  while (!open.empty()) {
    const auto ready = std::ranges::find_if(open, [&](const auto& one) {
      loader_.budget.poll();
      return std::ranges::none_of(open,
                                  [&](const auto& other) { return mentions(one.second.value, other.first); });
    });
    if (ready == open.end()) throw refusal(open.begin()->second, "is defined by way of itself");
    Expression value = ready->second.value;
    if (has_one_value(value)) simplify(value, false);
    if (value.kind != Expression::value) throw refusal(ready->second, "must have exactly one value");
    constants_[ready->first] = value.term;
    open.erase(ready);
  }
  program_.named_values = constants_;
}

Term RuleMaker::substituted(Term fact) {
  if (constants_.empty()) return fact;
  std::vector<Term> arguments(terms_.arguments(fact).begin(), terms_.arguments(fact).end());
  for (Term& one : arguments) {
    if (const auto found = one.is_structure() ? constants_.find(terms_.name(one)) : constants_.end();
        found != constants_.end())
      one = found->second;
  }
  return terms_.make(terms_.functor(fact), arguments);
}

/// Puts in the constants, and works out every part that has no variable.
void RuleMaker::simplify(Expression& term, bool is_atom) {
  const bool is_signed = term.is(Operation::negate);
  if (is_signed &&
      (is_atom || (term.parts[0].kind == Expression::function && !term.parts[0].parts.empty()))) {
    Expression inner = std::move(term.parts[0]);
    if (inner.kind == Expression::function) inner.name = with_other_sign(terms_, inner.name);
    term = inner.kind == Expression::function ? std::move(inner) : std::move(inner.parts[0]);
    return simplify(term, is_atom);
  }
  assert(term.kind != Expression::pool);
  for (Expression& part : term.parts) simplify(part, false);
  if (term.kind == Expression::function) term.functor = terms_.functor(term.name, term.parts.size());
  const auto is_value = [](const Expression& part) { return part.kind == Expression::value; };
  if ((term.kind != Expression::function && term.kind != Expression::operation) ||
      !std::ranges::all_of(term.parts, is_value))
    return;
  const auto constant = term.parts.empty() && !is_atom ? constants_.find(term.name) : constants_.end();
  const Term value = constant != constants_.end() ? constant->second
                     : term.parts.empty()         ? terms_.constant(term.name)
                                                  : evaluator_.value(term);
  if (value) term = {.location = term.location, .term = value};
}

void RuleMaker::add(Statement statement) {
  program_.declare().statements[statement.location] = statement.text;
  for (Statement& one : unpooled(std::move(statement), loader_.budget)) add_unpooled(std::move(one));
}

void RuleMaker::add_unpooled(Statement statement) {
  const std::optional<Aggregate> head = std::exchange(statement.head, std::nullopt);
  if (head && head->kind != Aggregate::any) return add_choice(statement, *head);
  Rule rule{.kind = Rule::denial,
            .body = std::move(statement.body),
            .aggregates = std::move(statement.aggregates),
            .location = statement.location};
  if (!head || statement.kind == Statement::rule)
    return head ? add_disjunction(std::move(rule), *head) : finish(std::move(rule));
  rule.kind = statement.kind == Statement::external ? Rule::possibility : Rule::normal;
  rule.head = head->elements[0].literal.value_or(Simple()).left;
  if (statement.kind == Statement::edge) return add_edge(std::move(rule));
  if (statement.kind != Statement::external)
    rule.head.name = terms_.name(statement.kind == Statement::show ? sinks_.show : sinks_.cost);
  const Expression& atom = rule.head.is(Operation::negate) ? rule.head.parts[0] : rule.head;
  if (atom.kind != Expression::function || atom.name == terms_.tuple_symbol())
    throw program_.sources.error(rule.location, "expected an atom");
  finish(std::move(rule));
}

/// The condition under which an element of a head may be chosen. It must have a tuple, and a weight if the
/// aggregate needs one. Among several elements without a bound, clingo does not look at the weights.
std::optional<Conjunction> RuleMaker::choice_condition(const Aggregate& head, const Element& element) const {
  Conjunction condition = element.condition;
  for (const Expression& part : element.tuple) {
    if (may_lack_value(part)) condition.push_back(has_value(part, anonymous_));
  }
  const bool counts = head.kind == Aggregate::set || head.kind == Aggregate::count;
  if (counts || (head.bounds.empty() && head.elements.size() > 1)) return condition;
  if (element.tuple.empty()) return head.bounds.empty() ? std::optional(condition) : std::nullopt;
  if (head.kind == Aggregate::min || head.kind == Aggregate::max) return condition;
  const Expression& weight = element.tuple[0];
  condition.push_back(has_value({.kind = Expression::operation,
                                 .op = &function_for(Operation::add),
                                 .location = weight.location,
                                 .parts = {weight, {.term = terms_.integer(0)}}},
                                anonymous_));
  return condition;
}

/// clingo grounds the condition of a lone element with the body, where it narrows the variables of the same
/// name in the aggregates. Its manual says that they are local, and so they are here.
void RuleMaker::warn_of_shared_local(const Statement& statement, const Element& only) {
  std::set<Symbol> local;
  for_variables(only, [&](const Expression& variable) { local.insert(variable.name); });
  local.erase(anonymous_);
  const auto is_global = [&](const Expression& variable) { local.erase(variable.name); };
  for (const Simple& literal : statement.body) for_variables(literal, is_global);
  for (const Aggregate& aggregate : statement.aggregates) {
    for (const Bound& bound : aggregate.bounds) bound.value.for_variables(is_global);
  }
  const Expression* shared = nullptr;
  for (const Aggregate& aggregate : statement.aggregates) {
    for (const Element& element : aggregate.elements) {
      for_variables(element, [&](const Expression& variable) {
        if (shared == nullptr && local.contains(variable.name)) shared = &variable;
      });
    }
  }
  if (shared == nullptr) return;
  evaluator_.warn(
      shared->location,
      fmt::format("this {0} is local, but clingo lets the {0} of the head narrow it; rename one of them",
                  terms_.text(shared->name)));
}

/// `1 { a : c } 2 :- b.` becomes `{a} :- b, c.` and `:- b, { a : c } < 1.` and `:- b, { a : c } > 2.` A bound
/// without a value takes all of these with it.
void RuleMaker::add_choice(const Statement& statement, const Aggregate& head) {
  Rule base{.body = statement.body, .aggregates = statement.aggregates, .location = statement.location};
  for (const Bound& bound : head.bounds) {
    if (may_lack_value(bound.value)) base.body.push_back(has_value(bound.value, anonymous_));
  }
  for (const Element& element : head.elements) {
    if (!element.literal || !element.literal->is_positive_atom()) continue;
    std::optional<Conjunction> condition = choice_condition(head, element);
    if (!condition) continue;
    Rule rule = base;
    rule.kind = Rule::choice;
    if (head.bounds.empty() && head.elements.size() == 1) warn_of_shared_local(statement, element);
    rule.disjuncts = {{.literal = element.literal, .condition = std::move(*condition)}};
    finish(std::move(rule));
  }
  const auto forbid = [&](Relation relation, const Expression& value) {
    Rule rule = base;
    rule.kind = Rule::denial;
    rule.aggregates.push_back(head);
    rule.aggregates.back().bounds = {{relation, value}};
    finish(std::move(rule));
  };
  for (const auto& [relation, value] : head.bounds) {
    if (relation == Relation::equal) forbid(Relation::less, value);
    forbid(relation == Relation::equal ? Relation::greater : opposite(relation), value);
  }
}

/// For `p(a;X) : d(X)` in a head, clingo's models can depend on the order in which it happens to ground.
void RuleMaker::warn_of_uneven_pool(const std::vector<Element>& variants) {
  std::set<std::set<Symbol>> all;
  for (const Element& variant : variants) {
    std::set<Symbol> names;
    for_variables(variant, [&](const Expression& variable) { names.insert(variable.name); });
    all.insert(std::move(names));
    if (all.size() > 1 && variant.literal)
      return evaluator_.warn(variant.literal->left.location,
                             "each instance of the condition offers all the terms of this pool together; "
                             "they have different variables, so clingo may drop some");
  }
}

/// A disjunct that is no positive atom, and has no condition, is as good as its negation in the body.
void RuleMaker::add_disjunction(Rule rule, const Aggregate& head) {
  for (const Element& element : head.elements) {
    warn_of_uneven_pool(element.variants);
    if (element.literal && element.condition.empty() && !element.literal->is_positive_atom()) {
      rule.body.push_back(negation_of(*element.literal));
    } else {
      rule.disjuncts.push_back(element);
    }
  }
  if (rule.disjuncts.size() == 1 && rule.disjuncts[0].condition.empty()) {
    rule.kind = Rule::normal;
    rule.head = std::exchange(rule.disjuncts, {})[0].literal.value_or(Simple()).left;
  } else if (!rule.disjuncts.empty()) {
    rule.kind = Rule::disjunction;
  }
  finish(std::move(rule));
}

/// The edges must have no cycle, so no path may lead from a node to itself.
void RuleMaker::add_edge(Rule rule) {
  const Location where = rule.location;
  if (rule.head.name != terms_.tuple_symbol() || rule.head.parts.size() != 2)
    throw program_.sources.error(where, "expected two nodes, as in #edge (a,b).");
  rule.head.name = terms_.name(sinks_.path);
  finish(std::move(rule));
  if (std::exchange(has_edges_, true)) return;
  const auto path = [&](const char* from, const char* to) {
    const auto node = [&](const char* name) {
      return Expression{.kind = Expression::variable, .location = where, .name = terms_.symbol(name)};
    };
    return Simple{.left = {.kind = Expression::function,
                           .location = where,
                           .name = terms_.name(sinks_.path),
                           .parts = {node(from), node(to)}}};
  };
  finish({.head = path("X", "Z").left, .body = {path("X", "Y"), path("Y", "Z")}, .location = where});
  finish({.kind = Rule::denial, .body = {path("X", "X")}, .location = where});
}

}  // namespace abduce::clingo
