#include "procedures/reductions/abduction.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/terms/term_map.hpp"
#include "procedures/reductions/strong_negation.hpp"

namespace abduce {
namespace {

Term atom_of(Program& program, PredicateId predicate, Term arguments) {
  return program.terms.rename(arguments, program.predicates[predicate].functor);
}

Literal hypothesis(Program& program, PredicateId predicate, Term arguments,
                   Location location = none<Location>) {
  return program.literal(LiteralKind::negative, atom_of(program, predicate, arguments), location);
}

/// A copy of a stored clause, with another head and body.
void add_variant(Program& program, ClauseId original, Term head, const std::vector<Literal>& body) {
  const std::vector<Symbol> names(program.variable_names(original).begin(),
                                  program.variable_names(original).end());
  program.add_clause(head, body, names, program.clauses[original].location);
}

std::vector<Literal> body_of(const Program& program, ClauseId clause) {
  return {program.body(clause).begin(), program.body(clause).end()};
}

bool declares_all(const Program& program, ClauseId declaration) {
  const auto arguments = program.terms.arguments(program.clauses[declaration].head);
  if (!arguments.empty() && !arguments[0].is_variable()) return false;
  std::vector<Term> variables(arguments.begin(), arguments.end());
  std::sort(variables.begin(), variables.end());
  return program.clauses[declaration].length == 0 &&
         std::adjacent_find(variables.begin(), variables.end()) == variables.end() &&
         std::all_of(variables.begin(), variables.end(), [](Term one) { return one.is_variable(); });
}

void simulate_abducible(Program& program, PredicateId id, bool whole) {
  const bool has_clauses = !program.predicates[id].clauses.empty();
  const bool split = !program.predicates[id].only_facts && !program.conventions.is_ground;
  const Term general = program.most_general(id);
  const Abducible kind = program.predicates[id].abducible;
  const auto add_hidden = [&](std::string_view prefix, Role role) {
    const std::string name = predicate_text(program, id);
    const PredicateId hidden = program.add_hidden(
        fmt::format("{}_{}", prefix, name.substr(0, name.rfind('/'))), program.terms.arity(general), role);
    program.predicates.edit(hidden).shown = general;
    program.predicates.edit(hidden).abducible = kind;
    return hidden;
  };
  const PredicateId complement = add_hidden("no", Role::complement);
  const PredicateId assumed = split ? add_hidden("assumed", Role::assumed) : id;
  program.predicates.edit(id).complement = complement;
  program.predicates.edit(id).assumed_part = assumed;
  program.predicates.edit(complement).is_optional = kind == Abducible::non_default;
  program.predicates.edit(id).is_hypothesis = whole && !has_clauses;
  const auto names = program.fresh_names(program.terms.arity(general));
  if (split || program.predicates[id].is_hypothesis) {
    program.add_clause(program.most_general(assumed), {{hypothesis(program, complement, general)}}, names,
                       none<Location>);
  } else if (!program.conventions.is_ground) {
    for (const ClauseId fact : program.predicates[id].clauses)
      add_variant(program, fact, atom_of(program, complement, program.clauses[fact].head), {});
  }
  if (kind == Abducible::non_default) {
    program.has_abducibles = true;
    if (!program.conventions.is_ground)
      program.add_clause(program.most_general(complement), {{hypothesis(program, assumed, general)}}, names,
                         none<Location>);
  }
}

void simulate_abducibles(Program& program) {
  IdVector<PredicateId, bool> whole(program.predicates.size());
  for (const ClauseId declaration : program.declared().abducible_instances) {
    if (declares_all(program, declaration))
      whole[program.predicate_of(program.clauses[declaration].head)] = true;
  }
  for (const PredicateId id : whole.ids()) {
    if (program.predicates[id].abducible != Abducible::no) simulate_abducible(program, id, whole[id]);
  }
  TermMap<bool> has_complement;
  std::vector<Literal> body;
  for (const ClauseId declaration : program.declared().abducible_instances) {
    const Term head = program.clauses[declaration].head;
    const PredicateId id = program.predicate_of(head);
    if (program.conventions.is_ground && !std::exchange(has_complement[head], true)) {
      program.add_clause(atom_of(program, program.predicates[id].complement, head),
                         {{hypothesis(program, id, head)}}, {}, none<Location>);
    }
    if (program.predicates[id].is_hypothesis) continue;
    body.assign(program.body(declaration).begin(), program.body(declaration).end());
    body.push_back(
        hypothesis(program, program.predicates[id].complement, head, program.clauses[declaration].location));
    add_variant(program, declaration, head, body);
  }
}

void simulate_denial(Program& program, ClauseId denial, std::vector<Diagnostic>& errors) {
  const auto kind = [&](const Literal& literal) {
    return literal.is_builtin() ? Abducible::no : program.predicates[literal.predicate].abducible;
  };
  const bool marked = std::ranges::any_of(program.body(denial), &Literal::retractible);
  const auto is_retractible = [&](const Literal& literal) {
    return marked ? literal.retractible : literal.is_positive() && kind(literal) == Abducible::by_default;
  };
  if (std::ranges::none_of(program.body(denial), is_retractible)) return program.adopt(denial);
  std::vector<Literal> body = body_of(program, denial);
  std::vector<size_t> retractibles;
  for (size_t i = 0; i < body.size(); ++i) {
    if (is_retractible(body[i])) retractibles.push_back(i);
    body[i].retractible = false;
  }
  for (const size_t i : retractibles) {
    if (kind(body[i]) == Abducible::no) {
      errors.push_back(program.sources.at(
          body[i].location, Severity::error,
          fmt::format("only an abducible literal can be retractible, and `{}` is none; declare it with "
                      "#abducible or #default",
                      literal_text(program, body[i].kind, body[i].atom, clause_style(program, denial)))));
      continue;
    }
    const Predicate& abducible = program.predicates[body[i].predicate];
    const Term head =
        atom_of(program, body[i].is_positive() ? abducible.complement : abducible.assumed_part, body[i].atom);
    if (body[i].is_negative()) program.predicates.edit(abducible.complement).is_optional = false;
    std::vector<Literal> rest = body;
    rest.erase(rest.begin() + static_cast<ptrdiff_t>(i));
    add_variant(program, denial, head, rest);
  }
}

void make_goal_of_denials(Program& program) {
  for (const PredicateId id : program.predicates.ids()) {
    if (program.predicates[id].abducible == Abducible::by_default)
      program.predicates.edit(id).abducible = Abducible::non_default;
  }
  for (const ClauseId denial : std::exchange(program.declare().denials, {})) program.adopt(denial);
  program.conflict = std::exchange(program.denial, program.add_hidden("violated", 0, Role::denial));
  program.predicates.edit(program.conflict).role = Role::choice;
}

}  // namespace

void reduce_abduction(Program& program, DenialsAs denials) {
  for (const ClauseId denial : contradiction_denials(program, Signs::derivable))
    program.declare().denials.push_back(denial);
  if (denials == DenialsAs::goal) make_goal_of_denials(program);
  simulate_abducibles(program);
  std::vector<Diagnostic> errors;
  for (const ClauseId denial : program.declared().denials) simulate_denial(program, denial, errors);
  if (!errors.empty()) throw Error(errors);
  if (!program.declared().abducible_instances.empty()) replace_abducibles(program);
}

void replace_abducibles(Program& program) {
  for (Literal& literal : program.literals.own()) {
    if (!literal.is_positive() || !program.predicates[literal.predicate].is_hypothesis) continue;
    const Literal replacement =
        hypothesis(program, program.predicates[literal.predicate].complement, literal.atom);
    literal.atom = replacement.atom;
    literal.kind = replacement.kind;
    literal.predicate = replacement.predicate;
  }
}

}  // namespace abduce
