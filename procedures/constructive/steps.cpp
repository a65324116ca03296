// What the rules have in common: making literals and tasks, and adding to the store.

#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {

using Form = Item::Form;

Term Machine::adopt(Term pattern, Quantifier kind, std::vector<Term>& renaming, ClauseId named_by) {
  return terms_.substitute(pattern, [&](uint32_t number) {
    if (number >= renaming.size()) renaming.resize(number + 1);
    if (renaming[number]) return renaming[number];
    renaming[number] = substitution_.fresh(kind);
    if (recorder_)
      recorder_->named(renaming[number], named_by == none<ClauseId>
                                             ? "V"
                                             : terms_.text(program_.variable_names(named_by)[number]));
    return renaming[number];
  });
}

Term Machine::fresh_for(Term variable, Quantifier kind) {
  const Term made = substitution_.fresh(kind);
  if (recorder_) recorder_->renamed(variable, made);
  return made;
}

Item Machine::item_for(LiteralKind kind, Term atom, Relation relation) const {
  return item_for(kind <= LiteralKind::negative ? Literal{atom, kind}
                                                : builtin_literal(builtin_for(kind, relation), atom));
}

Item Machine::item_for(const Literal& literal) const {
  const LiteralKind kind = literal.kind;
  const Term atom = literal.atom;
  Item item{Form::other_test, kind, literal.row, atom, 0, nil_};
  if (kind == LiteralKind::positive) item.form = Form::atom;
  if (kind == LiteralKind::unify || kind == LiteralKind::identical) item.form = Form::equation;
  if (kind == LiteralKind::differ) item.form = Form::difference;
  if (literal.is_arithmetic()) item.form = Form::arithmetic;
  if (kind != LiteralKind::negative) return item;
  // In the well-founded model an abducible is undefined, and not false.
  const bool is_optional =
      program_.predicates[program_.predicate_of(atom)].is_optional && defence_ == Defence::admissible;
  item.form = is_optional ? Form::abducible : Form::hypothesis;
  return item;
}

std::vector<Item> Machine::body_of(ClauseId clause, Quantifier kind, std::vector<Term>& renaming,
                                   const Item& caller) {
  const bool may_loop =
      caller.atom && context_.traits[program_.predicate_of(caller.atom)].recursion.is_positive &&
      context_.traits[program_.predicate_of(caller.atom)].recursion.descends == Recursion::no_argument;
  const Term ancestors = may_loop ? terms_.list({&caller.atom, 1}, caller.ancestors) : nil_;
  std::vector<Item> body;
  for (uint32_t position = 0; position < program_.clauses[clause].length; ++position) {
    const LiteralId source = program_.clauses[clause].literal(position);
    Literal literal = program_.literals[source];
    literal.atom = adopt(literal.atom, kind, renaming, clause);
    Item& item = body.emplace_back(item_for(literal));
    item.depth = caller.depth + 1;
    item.source = source;
    if (literal.is_positive() && context_.traits[literal.predicate].recursion.is_positive)
      item.ancestors = ancestors;
  }
  return body;
}

Item Machine::equation(Term left, Term right) const {
  return item_for(LiteralKind::unify, terms_.make("=", {left, right}));
}

/// Takes the other equations out of the rest, and makes one of them all.
Item Machine::all_equations(const Item& first, Task& rest) {
  std::vector<Term> left{terms_.argument(first.atom, 0)};
  std::vector<Term> right{terms_.argument(first.atom, 1)};
  std::erase_if(rest.items, [&](const Item& one) {
    if (one.form != Form::equation) return false;
    left.push_back(terms_.argument(one.atom, 0));
    right.push_back(terms_.argument(one.atom, 1));
    return true;
  });
  return equation(terms_.list(left), terms_.list(right));
}

void Machine::substitute(std::vector<Item>& items, const std::vector<Term>& variables, Quantifier kind) {
  std::map<uint32_t, Term> renaming;
  for (const Term variable : variables) renaming[variable.number()] = fresh_for(variable, kind);
  const auto value = [&](uint32_t number) {
    return renaming.contains(number) ? renaming[number] : Term::variable(number);
  };
  for (Item& item : items) {
    item.atom = terms_.substitute(item.atom, value);
    item.ancestors = terms_.substitute(item.ancestors, value);
  }
}

/// The opposite of "for some U, X = f(U)" is "for no U", and the other way round. So variables change their
/// quantifier.
Item Machine::opposite_of(Item constraint) {
  std::vector<Item> opposite{constraint};
  if (constraint.form == Form::equation) {
    substitute(opposite, substitution_.variables(constraint.atom, Quantifier::universal), Quantifier::local);
    return item_for(LiteralKind::differ, opposite[0].atom, Relation::unequal);
  }
  if (constraint.form == Form::difference) {
    substitute(opposite, substitution_.variables(constraint.atom, Quantifier::local),
               Quantifier::existential);
    return item_for(LiteralKind::unify, opposite[0].atom);
  }
  return item_for(LiteralKind::compare, constraint.atom, abduce::opposite(constraint.literal().relation()));
}

bool Machine::store(const Item& constraint) {
  const Term left = terms_.argument(constraint.atom, 0);
  if (constraint.form == Form::no_integer) return state_.store.add_no_integer(left);
  const Term right = terms_.argument(constraint.atom, 1);
  if (constraint.form == Form::equation) return state_.store.unify(left, right);
  if (constraint.form == Form::difference) return state_.store.add_difference(left, right);
  return state_.store.add_arithmetic(constraint.literal());
}

IntegerSet::Bounds Machine::bounds_of(const Item& range) {
  const auto values = shared_.integers.solutions(range.literal());
  if (!values || values->is_empty()) return {1, 0};
  return values->bounds(terms_.argument(range.atom, 0));
}

bool Machine::differs_from_all(Term atom, const std::vector<Term>& others) {
  return std::ranges::all_of(others, [&](Term other) {
    budget_.poll();
    return terms_.functor(other) != terms_.functor(atom) || state_.store.add_difference(atom, other);
  });
}

bool Machine::is_among(Term atom, const std::vector<Term>& others) {
  return std::ranges::any_of(others, [&](Term other) {
    budget_.poll();
    return terms_.functor(other) == terms_.functor(atom) && substitution_.resolve(other) == atom;
  });
}

bool Machine::is_in_list(Term atom, Term list) const {
  while (list != nil_ && terms_.argument(list, 0) != atom) list = terms_.argument(list, 1);
  return list != nil_;
}

bool Machine::has_universal(Term term) const {
  return !substitution_.variables(term, Quantifier::universal).empty();
}

void Machine::assume(Term atom) {
  if (is_among(atom, state_.assumed)) return;  // only a well-founded defence meets a hypothesis twice
  state_.assumed.push_back(atom);
  if (recorder_) state_.h = recorder_->assumed(atom);
}

/// An attack whose equations have no solution is none.
bool Machine::go_on(Task task, ClauseId clause) {
  if (task.is_attack && !simplify(task)) return true;
  if (recorder_) recorder_->moved(task, clause);
  state_.agenda.push_back(std::move(task));
  return true;
}

/// Starts a nested derivation from ← k, where l = not k.
void Machine::open(bool attack, const Item& l, const Task& parent) {
  Task nested{attack, {item_for(LiteralKind::positive, l.atom)}, parent.defended, parent.node};
  nested.items[0].depth = l.depth;
  nested.items[0].source = l.source;
  if (attack && defence_ == Defence::well_founded)
    nested.defended = terms_.list({&l.atom, 1}, parent.defended);
  if (recorder_) recorder_->opened(nested);
  state_.agenda.push_back(std::move(nested));
}

void Machine::meet(const Task& waiting, Term member) {
  if (terms_.functor(waiting.items.back().atom) != terms_.functor(member)) return;
  Task woken = waiting;
  woken.items.back() = equation(waiting.items.back().atom, member);
  if (recorder_) recorder_->wakes(member);
  go_on(std::move(woken));
}

}  // namespace abduce::constructive
