#include "engine/program/clause_builder.hpp"

#include <fmt/format.h>

#include <array>

#include "engine/program/names.hpp"

namespace abduce {

std::optional<Term> negated_term(const Terms& terms, Term term) {
  if (terms.is(term, "not", 1) || terms.is(term, "\\+", 1) || terms.is(term, "tnot", 1)) {
    return terms.argument(term, 0);
  }
  return std::nullopt;
}

bool is_aggregate(const Terms& terms, Term term) {
  if (terms.is(term, "{}", 1)) return true;
  return term.is_structure() && terms.kind(terms.name(term)) == SymbolKind::hidden &&
         terms.text(terms.name(term)).starts_with('#') && !is_extreme(terms.text(terms.name(term)));
}

Term compared_aggregate(const Terms& terms, Term comparison, const Builtin& row) {
  for (uint32_t i = 0; i < terms.arity(comparison); ++i) {
    const Term side = terms.argument(comparison, i);
    if (!is_aggregate(terms, side)) continue;
    if (!terms.is(side, "{}", 1) || builtin_literal(row, comparison).is_arithmetic() ||
        terms.as_integer(terms.argument(comparison, 1 - i))) {
      return side;
    }
    const Term first = terms.operands(terms.operands(terms.argument(side, 0), ";")[0], ",")[0];
    if (terms.is(first, ":", 2) && terms.is_compound(terms.argument(first, 1)) && !first.is_ground())
      return side;
  }
  return {};
}

Location ClauseBuilder::location(Term subterm) {
  const auto& places = sentence_.places;
  for (size_t tried = 0; tried < places.size(); ++tried) {
    const size_t at = (next_place_ + tried) % places.size();
    if (places[at].term != subterm) continue;
    next_place_ = at + 1;
    return places[at].location;
  }
  return sentence_.location;
}

Term ClauseBuilder::atom(Term term) {
  if (program_.sentences != none<PredicateId>)
    return terms_.make(program_.predicates[program_.sentences].functor, {&term, 1});
  const bool negated = terms_.is(term, "-", 1);
  const Term plain = negated ? terms_.argument(term, 0) : term;
  const auto refuse = [&](std::string_view why) {
    return program_.sources.error(location(term),
                                  fmt::format("`{}` {}", written(program_, sentence_, term, 60), why));
  };
  if (plain.is_variable()) {
    throw refuse(
        "is a variable, where an atom must stand; names start with a small letter, or go in #constant");
  }
  if (!terms_.is_callable(plain) || terms_.is(plain, Terms::list_name, 2)) throw refuse("is not an atom");
  if (terms_.is(plain, "-", 2) || terms_.is(plain, "-", 1)) {
    throw refuse("is not an atom; a name may hold `_` but not `-`, unless it is quoted");
  }
  if (find_builtin(terms_, plain) != nullptr || negated_term(terms_, plain) ||
      is_disjunction(terms_, plain) || terms_.is(plain, ",", 2) || terms_.is(plain, ":-", 2) ||
      terms_.is(plain, "<-", 2)) {
    throw refuse("is built in, and cannot stand where an atom of the program must");
  }
  if (!negated) return plain;
  const Symbol name = terms_.symbol(terms_.text(terms_.name(plain)), SymbolKind::negated);
  return terms_.rename(plain, terms_.functor(name, terms_.arity(plain)));
}

Literal ClauseBuilder::simple_literal(Term term) {
  const auto negated = negated_term(terms_, term);
  const Term positive = negated.value_or(term);
  return program_.literal(negated ? LiteralKind::negative : LiteralKind::positive, atom(positive),
                          location(positive));
}

void ClauseBuilder::add_rule(Term head, Term body) {
  pending_.push_back({head, body, 0});
  add_pending();
}

void ClauseBuilder::add_denial(Term body) { add_rule(program_.violation(), body); }

void ClauseBuilder::add_abducible_instance(Term head, Term body) {
  const auto literals = body ? conjunction({head, body, 0}) : std::vector<Literal>();
  program_.declare().abducible_instances.push_back(
      program_.store_clause(head, literals, sentence_.names, sentence_.location));
  add_pending();
}

void ClauseBuilder::add_general_rule(const std::vector<Term>& head, Term body) {
  GeneralRule rule;
  std::vector<uint32_t> variables;
  for (const Term part : head) rule.head.push_back(simple_literal(part));
  Term all = head.back();
  for (size_t i = head.size() - 1; i-- > 0;) all = terms_.make(";", {head[i], all});
  const auto counts = occurrences(all);
  for (uint32_t number = 0; number < counts.size(); ++number) {
    if (counts[number] > 0) variables.push_back(number);
  }
  const Term name = hidden_atom("rule", Role::choice, all, variables);
  const auto literals = body ? conjunction({name, body, 0}) : std::vector<Literal>();
  rule.clause = program_.add_clause(name, literals, sentence_.names, sentence_.location);
  program_.declare().general_rules.push_back(std::move(rule));
  add_pending();
}

Query ClauseBuilder::add_query() {
  in_query_ = true;
  const auto literals = sentence_.term ? conjunction({Term(), sentence_.term, 0}) : std::vector<Literal>();
  std::vector<bool> reported(sentence_.names.size());
  for (const Literal& literal : literals) {
    terms_.for_variables(literal.atom, [&](uint32_t number) {
      reported[number] = !terms_.text(sentence_.names[number]).starts_with('_');
    });
  }
  std::vector<uint32_t> variables;
  for (uint32_t number = 0; number < reported.size(); ++number) {
    if (reported[number]) variables.push_back(number);
  }
  const Term head =
      hidden_atom("query", Role::query, sentence_.term ? sentence_.term : terms_.constant("true"), variables);
  const ClauseId clause = program_.add_clause(head, literals, sentence_.names, sentence_.location);
  add_pending();
  return {program_.predicate_of(head), clause};
}

void ClauseBuilder::add_pending() {
  for (; !pending_.empty(); pending_.pop_front()) {
    const Pending clause = pending_.front();
    if (!clause.body) {
      program_.add_clause(clause.head, {}, sentence_.names, sentence_.location);
      continue;
    }
    for (const Term body : disjuncts(clause.body)) {
      const auto literals = conjunction({clause.head, body, clause.nesting});
      if (program_.predicate_of(clause.head) == program_.denial) {
        program_.declare().denials.push_back(
            program_.store_clause(clause.head, literals, sentence_.names, sentence_.location));
      } else {
        program_.add_clause(clause.head, literals, sentence_.names, sentence_.location);
      }
    }
  }
}

std::vector<Literal> ClauseBuilder::conjunction(const Pending& clause) {
  spend();
  in_clause_.clear();
  std::vector<Literal> literals;
  for (Term part : terms_.operands(clause.body, ",")) {
    const bool retractible = terms_.is(part, "retractible", 1);
    if (retractible) {
      if (!clause.head || program_.predicate_of(clause.head) != program_.denial) {
        throw program_.sources.error(location(part), "`retractible` may only mark a literal of a denial");
      }
      part = terms_.argument(part, 0);
    }
    if (const auto negated = negated_term(terms_, part)) {
      literals.push_back(negation(*negated, clause));
    } else if (is_disjunction(terms_, part)) {
      literals.push_back(
          program_.literal(LiteralKind::positive, name_part(part, Role::choice, clause), location(part)));
    } else if (terms_.is(part, "\\=", 2) && has_anonymous(part)) {
      literals.push_back(negation(terms_.rename(part, terms_.functor("=", 2)), clause));
    } else if (const Builtin* row = terms_.is(part, "{}", 1) ? builtin(part) : nullptr) {
      // Each constraint stands alone, so that one that is not linear holds up no other.
      for (const Term one : terms_.operands(terms_.argument(part, 0), ","))
        literals.push_back(builtin_literal(*row, terms_.make("{}", {one}), location(one)));
    } else {
      literals.push_back(plain(part));
    }
    literals.back().retractible = retractible;
  }
  return literals;
}

/// A framework may have a sentence that is spelled like a built-in, such as an argument called `fail`.
const Builtin* ClauseBuilder::builtin(Term term) const {
  const Builtin* row = find_builtin(terms_, term, program_.conventions.vocabulary);
  return row != nullptr && program_.has_sentence(term) ? nullptr : row;
}

Literal ClauseBuilder::plain(Term term) {
  const Location where = location(term);
  if (terms_.is_evaluation(term)) return program_.literal(LiteralKind::evaluate, term, where);
  if (const Builtin* row = builtin(term)) {
    const Term aggregate = compared_aggregate(terms_, term, *row);
    return aggregate ? program_.literal(LiteralKind::positive, aggregate, where)
                     : builtin_literal(*row, term, where);
  }
  return program_.literal(LiteralKind::positive, atom(term), where);
}

Literal ClauseBuilder::negation(Term negated, const Pending& clause) {
  const Location where = location(negated);
  const Builtin* row = builtin(negated);
  const bool anonymous = has_anonymous(negated);
  if (row != nullptr && !row->opposite.empty() && !anonymous && !compared_aggregate(terms_, negated, *row)) {
    const Term opposite = terms_.rename(negated, terms_.functor(row->opposite, 2));
    return builtin_literal(*find_builtin(terms_, opposite, program_.conventions.vocabulary), opposite, where);
  }
  const bool compound = row != nullptr || anonymous || negated_term(terms_, negated) ||
                        terms_.is(negated, ",", 2) || is_disjunction(terms_, negated);
  return program_.literal(LiteralKind::negative,
                          compound ? name_part(negated, Role::negated, clause) : plain(negated).atom, where);
}

/// The atom of a new predicate that holds when `part` does. Its arguments are the variables that the part
/// shares with the rest of the clause, so that under `not` the others mean "for no value".
Term ClauseBuilder::name_part(Term part, Role role, const Pending& clause) {
  if (clause.nesting == max_nesting) {
    throw program_.sources.error(sentence_.location,
                                 fmt::format("`not` and `;` are nested more than {} deep", max_nesting));
  }
  spend();
  if (in_clause_.empty())
    in_clause_ = occurrences(clause.head ? terms_.make(",", {clause.head, clause.body}) : clause.body);
  const bool single_atom = !terms_.is(part, ",", 2) && !is_disjunction(terms_, part);
  const bool reported = in_query_ && role == Role::choice && clause.nesting == 0;
  const auto in_part = occurrences(part);
  std::vector<uint32_t> shared;
  for (uint32_t number = 0; number < in_part.size(); ++number) {
    if (in_part[number] == 0 || is_anonymous(number)) continue;
    if (single_atom || reported || in_part[number] < in_clause_[number]) shared.push_back(number);
  }
  const auto original = sentence_.originals.find(part);
  const Term head = hidden_atom(role == Role::choice ? "either" : "some", role,
                                original == sentence_.originals.end() ? part : original->second, shared);
  pending_.push_back({head, part, clause.nesting + 1});
  return head;
}

Term ClauseBuilder::hidden_atom(std::string_view hint, Role role, Term shown,
                                const std::vector<uint32_t>& variables) {
  std::vector<Term> in_template(sentence_.names.size());
  std::vector<Term> arguments;
  for (const uint32_t number : variables) {
    in_template[number] = Term::variable(arguments.size());
    arguments.push_back(Term::variable(number));
  }
  Predicate& predicate = program_.predicates.edit(program_.add_hidden(hint, variables.size(), role));
  predicate.shown = terms_.substitute(shown, [&](uint32_t number) {
    if (in_template[number]) return in_template[number];
    return terms_.constant(terms_.symbol(terms_.text(sentence_.names[number]), SymbolKind::hidden));
  });
  return terms_.make(predicate.functor, arguments);
}

/// Each clause of a sentence has room for all its variables, which must not grow without bound.
void ClauseBuilder::spend() {
  work_ += sentence_.names.size();
  if (work_ > max_work)
    throw program_.sources.error(
        sentence_.location,
        "this clause has too many variables for its number of `;` and `not`; split it up");
}

std::vector<Term> ClauseBuilder::disjuncts(Term term) const {
  std::vector<Term> parts;
  for (; is_disjunction(terms_, term); term = terms_.argument(term, 1))
    parts.push_back(terms_.argument(term, 0));
  parts.push_back(term);
  return parts;
}

std::vector<uint32_t> ClauseBuilder::occurrences(Term term) const {
  std::vector<uint32_t> counts(sentence_.names.size());
  terms_.for_variables(term, [&](uint32_t number) { ++counts[number]; });
  return counts;
}

bool ClauseBuilder::is_anonymous(uint32_t variable) {
  if (!terms_.text(sentence_.names[variable]).starts_with('_') || !program_.conventions.negates_blanks)
    return false;
  if (in_sentence_.empty()) in_sentence_ = occurrences(sentence_.term);
  return in_sentence_[variable] == 1;
}

bool ClauseBuilder::has_anonymous(Term term) {
  bool found = false;
  terms_.for_variables(term, [&](uint32_t number) { found = found || is_anonymous(number); });
  return found;
}

}  // namespace abduce
