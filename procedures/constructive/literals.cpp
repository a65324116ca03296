#include "procedures/constructive/literals.hpp"

#include <algorithm>
#include <map>

#include "engine/program/formulas.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {

using Form = Item::Form;

Term Literals::adopt(Term pattern, Quantifier kind, Values& values, ClauseId named_by) {
  if (pattern.is_ground()) return pattern;
  const auto value = [&](uint32_t number) {
    if (number >= values.size()) values.resize(number + 1);
    if (values[number]) return values[number];
    values[number] = substitution_.fresh(kind);
    if (recorder != nullptr)
      recorder->named(values[number], named_by == none<ClauseId>
                                          ? "V"
                                          : terms_.text(program_.variable_names(named_by)[number]));
    return values[number];
  };
  return terms_.substitute(pattern, std::ref(value));
}

bool Literals::match_head(ClauseId clause, Term call, Values& values) {
  values.resize(program_.clauses[clause].variables);
  for (pairs_.assign(1, {program_.clauses[clause].head, call}); !pairs_.empty();) {
    const Term pattern = pairs_.back().first;
    const Term given = substitution_.follow(pairs_.back().second);
    pairs_.pop_back();
    if (pattern.is_variable() && !values[pattern.number()]) {
      values[pattern.number()] = given;
    } else if (pattern.is_variable() || pattern.is_ground() || given.is_variable()) {
      if (!substitution_.unify(adopt(pattern, Quantifier::existential, values, clause), given)) return false;
    } else {
      if (terms_.key(pattern) != terms_.key(given)) return false;
      for (uint32_t i = terms_.arity(pattern); i-- > 0;)
        pairs_.emplace_back(terms_.argument(pattern, i), terms_.argument(given, i));
    }
  }
  return true;
}

bool Literals::descends(const Item& item) const {
  const uint8_t position = traits(item).recursion.descends;
  return position != Recursion::no_argument &&
         !substitution_.follow(terms_.argument(item.atom, position)).is_variable();
}

Item Literals::as_caller(Item atom) const {
  atom.distance += descends(atom) ? 1 : distance_of_a_call;
  return atom;
}

bool Literals::may_loop(const Item& item) const {
  const Recursion recursion = traits(item).recursion;
  return recursion.is_positive && recursion.descends == Recursion::no_argument;
}

Item Literals::body_item(LiteralId source, Quantifier kind, Values& values) {
  Literal literal = program_.literals[source];
  literal.atom = adopt(literal.atom, kind, values, literal.clause);
  Item item = of(literal);
  item.source = item.place = source;
  return item;
}

Items Literals::body_of(ClauseId clause, Quantifier kind, Values& values, const Item& caller) {
  const Clause& written = program_.clauses[clause];
  Items body;
  if (written.length == 0) return body;
  body.reserve(written.length);
  const Term ancestors =
      caller.atom && may_loop(caller) ? terms_.list({&caller.atom, 1}, caller.ancestors) : nil_;
  const bool is_of_library = program_.role_of(written.head) == Role::library;
  for (uint32_t position = 0; position < written.length; ++position) {
    Item& item = body.emplace_back(body_item(written.literal(position), kind, values));
    item.depth = caller.depth + 1;
    item.distance = caller.distance;
    item.turns = caller.turns;
    if (is_of_library) item.place = caller.place;
    if (item.form == Form::atom && ancestors != nil_ && traits(item).recursion.is_positive)
      item.ancestors = ancestors;
  }
  return body;
}

Items Literals::resolvent(Items items, size_t position, const Item& l, ClauseId clause, Quantifier kind) {
  Values values;
  const Term head = adopt(program_.clauses[clause].head, kind, values, clause);
  put_in(items, position, body_of(clause, kind, values, as_caller(l)));
  items.push_back(equation(head, l.atom));
  return items;
}

Item Literals::of(const Literal& literal) const {
  const LiteralKind kind = literal.kind;
  Item item{
      .form = Form::other_test, .kind = kind, .row = literal.row, .atom = literal.atom, .ancestors = nil_};
  if (kind == LiteralKind::positive) item.form = Form::atom;
  if (kind == LiteralKind::unify || kind == LiteralKind::identical) item.form = Form::equation;
  if (kind == LiteralKind::differ) item.form = Form::difference;
  if (kind == LiteralKind::label) item.form = Form::label;
  if (literal.is_arithmetic()) item.form = Form::arithmetic;
  if (kind != LiteralKind::negative) return item;
  // In the well-founded model an abducible is undefined, and not false.
  const bool is_optional =
      program_.predicates[program_.predicate_of(literal.atom)].is_optional && defence_ == Defence::admissible;
  item.form = is_optional ? Form::abducible : Form::hypothesis;
  return item;
}

Item Literals::contrary_of(const Item& hypothesis) const {
  Item contrary = hypothesis;
  contrary.form = Form::atom;
  contrary.kind = LiteralKind::positive;
  contrary.ancestors = nil_;
  return contrary;
}

Item Literals::equation(Term left, Term right) const {
  static const Builtin& row = builtin_for(LiteralKind::unify);
  return of(builtin_literal(row, terms_.make(equals_, std::array{left, right})));
}

Item Literals::sort(Term subject, TermSorts sorts) const {
  return {.form = Form::sort, .kind = LiteralKind::test, .sorts = sorts, .atom = subject, .ancestors = nil_};
}

Item Literals::constraint(Term written) const {
  const bool is_negated = terms_.is(written, "not", 1);
  const Term test = is_negated ? terms_.argument(written, 0) : written;
  if (terms_.is(test, "integer", 1) || terms_.is(test, "number", 1)) {
    const TermSorts named = terms_.is(test, "integer", 1) ? TermSorts::integer() : TermSorts::number();
    return sort(terms_.argument(test, 0), is_negated ? ~named : named);
  }
  const Builtin* row =
      find_builtin(terms_, written, Vocabulary::core | Vocabulary::ranges | Vocabulary::finite_domains);
  return of(row != nullptr
                ? builtin_literal(*row, written)
                : builtin_literal(builtin_for(LiteralKind::formula), terms_.make("{}", {written})));
}

Item Literals::negation(Items parts, const Item& origin) const {
  std::vector<Term> ancestors(parts.size());
  std::ranges::transform(parts, ancestors.begin(), &Item::ancestors);
  Item whole = origin;
  whole.form = Form::negation;
  whole.atom = terms_.list(as_terms(parts));
  whole.ancestors = terms_.list(ancestors);
  whole.parts = std::make_shared<const Items>(std::move(parts));
  whole.examined = {};
  return whole;
}

Items Literals::parts_of(const Item& negation) const {
  assert(negation.form == Form::negation);
  Items parts = *negation.parts;
  Term atoms = negation.atom;
  Term ancestors = negation.ancestors;
  for (Item& part : parts) {
    part.atom = terms_.argument(terms_.argument(atoms, 0), 1);
    part.ancestors = terms_.argument(ancestors, 0);
    atoms = terms_.argument(atoms, 1);
    ancestors = terms_.argument(ancestors, 1);
  }
  return parts;
}

std::vector<Term> Literals::as_terms(const Items& items) const {
  std::vector<Term> all(items.size());
  std::ranges::transform(items, all.begin(), [&](const Item& one) {
    const Term tag = one.form == Form::sort ? one.sorts.said_of(terms_, nil_)
                                            : terms_.integer(256 * index(one.row) + index(one.form));
    return terms_.make(equals_, std::array{tag, one.atom});
  });
  return all;
}

Item Literals::all_of(const Items& equations) const {
  if (equations.size() == 1) return equations[0];
  std::vector<Term> left;
  std::vector<Term> right;
  for (const Item& one : equations) {
    left.push_back(terms_.argument(one.atom, 0));
    right.push_back(terms_.argument(one.atom, 1));
  }
  return equation(terms_.list(left), terms_.list(right));
}

/// The opposite of "for some U, X = f(U)" is "for no U", and the other way round. So variables change their
/// quantifier. That of a comparison takes for granted that its variables are numbers.
Item Literals::opposite_of(const Item& constraint, Quantifier own) {
  assert(constraint.is_constraint());
  if (constraint.form == Form::sort) return sort(constraint.atom, ~constraint.sorts);
  const auto with_sign = [&](Term atom, const std::string& sign) {
    Item opposite = this->constraint(terms_.rename(atom, terms_.functor(sign, 2)));
    opposite.place = constraint.place;
    return opposite;
  };
  if (constraint.form != Form::arithmetic) {
    const bool is_equation = constraint.form == Form::equation;
    Items copy{constraint};
    requantify(copy, constraint.atom, is_equation ? own : Quantifier::local,
               is_equation ? Quantifier::local : own);
    return with_sign(copy[0].atom, is_equation ? "\\=" : "=");
  }
  const Term plain =
      terms_.is(constraint.atom, "{}", 1) ? terms_.argument(constraint.atom, 0) : constraint.atom;
  const std::optional<Literal> comparison = comparison_in_formula(terms_, plain);
  if (!comparison || comparison->has_domain()) return this->constraint(terms_.make("#\\", {plain}));
  const Relation relation = opposite(comparison->relation());
  return with_sign(plain, std::string(builtin_for(comparison->is_on_integers() ? LiteralKind::constraint
                                                                               : LiteralKind::compare,
                                                  relation)
                                          .name));
}

void Literals::copy_variables(Items& items, Term scope, Quantifier from) {
  const uint32_t first = substitution_.variable_count();
  requantify(items, scope, from, Quantifier::existential);
  if (recorder != nullptr) recorder->name_anew_from(first);
}

void Literals::requantify(Items& items, Term scope, Quantifier from, Quantifier to) {
  std::map<uint32_t, Term> renaming;
  for (const Term variable : substitution_.variables(scope, from)) {
    const Term made = renaming[variable.number()] = substitution_.fresh(to);
    if (recorder != nullptr) recorder->renamed(variable, made);
  }
  if (renaming.empty()) return;
  const auto value = [&](uint32_t number) {
    return renaming.contains(number) ? renaming[number] : Term::variable(number);
  };
  for (Item& item : items) {
    item.atom = terms_.substitute(item.atom, value);
    item.ancestors = terms_.substitute(item.ancestors, value);
  }
}

bool Literals::solve_equations(Items& items, Quantifier kept, Term* also) {
  std::vector<Equation> solved;
  {
    const Trial trial(trail_);
    const size_t before = substitution_.bound().size();
    for (const Item& one : items) {
      if (one.form == Form::equation &&
          !substitution_.unify(terms_.argument(one.atom, 0), terms_.argument(one.atom, 1)))
        return false;
    }
    solved = substitution_.bound_since(before, kept);
    std::erase_if(items, [](const Item& one) { return one.form == Form::equation; });
    for (Item& one : items) {
      one.atom = substitution_.resolve(one.atom);
      one.ancestors = substitution_.resolve(one.ancestors);
    }
    if (also != nullptr && *also) *also = substitution_.resolve(*also);
  }
  Items equations;
  for (const auto& [variable, value] : solved) equations.push_back(equation(variable, value));
  put_in(items, 0, equations);
  return std::ranges::none_of(solved,
                              [&](const Equation& one) { return store_.are_apart(one.variable, one.value); });
}

}  // namespace abduce::constructive
