#include "procedures/logics/general_grounding.hpp"

#include <algorithm>
#include <map>

#include "engine/ground/grounder.hpp"
#include "engine/program/clause_builder.hpp"
#include "procedures/frameworks/sentences.hpp"

namespace abduce::logics {
namespace {

std::vector<Symbol> names_in(const Program& program, ClauseId clause) {
  return {program.variable_names(clause).begin(), program.variable_names(clause).end()};
}

std::vector<Term> values_in(const Program& program, ClauseId clause, Term head) {
  std::vector<Term> values;
  program.terms.matches(program.clauses[clause].head, head, values);
  return values;
}

void ground_all(Program& program, Grounder& grounder, const std::vector<Term>& atoms, Budget& budget) {
  std::vector<Grounder::Call> calls;
  for (const Term atom : atoms) {
    calls.push_back(atom.is_ground() ? Grounder::Call{.atom = grounder.demand(atom)}
                                     : Grounder::Call{grounder.demand_all(atom)});
  }
  grounder.run();
  // A table whose answers might have held variables has recorded no rules.
  for (const Grounder::Call call : calls) {
    if (call.table == Grounder::own_call) continue;
    for (const Term answer : grounder.answers(call.table)) {
      if (answer.is_ground()) grounder.demand(answer);
    }
  }
  grounder.run();
  if (grounder.faults().empty()) return;
  grounder.faults().trace_effects(grounder.program(), budget);
  for (const Grounder::Call call : calls) {
    if (const FaultId fault = grounder.fault_under(call); fault != none<FaultId>)
      throw grounder.faults()[fault].error(program);
  }
}

}  // namespace

GeneralGrounding::GeneralGrounding(Program& program) : program_(program) {
  for (const ClauseId denial : program.denials) program.predicates[program.denial].clauses.push_back(denial);
  program.predicates[program.denial].only_facts = false;
  program.denials.clear();
  for (const GeneralRule& rule : program.general_rules) {
    const Clause clause = program.clauses[rule.clause];
    const std::vector<Symbol> names = names_in(program, rule.clause);
    const Term applies = add_scaffold(clause.head, clause.head, names, clause.location);
    roots_.push_back(program.predicate_of(applies));
    const Literal body = program.literal(LiteralKind::positive, applies);
    for (const Literal& literal : rule.head) {
      if (literal.is_positive()) program.add_clause(literal.atom, {&body, 1}, names, clause.location);
    }
  }
  for (const PredicateId id : program.predicates.ids()) {
    if (program.predicates[id].role != Role::user || program.predicates[id].clauses.empty()) continue;
    const Term any = program.most_general(id);
    const Location where = program.clauses[program.predicates[id].clauses[0]].location;
    roots_.push_back(
        program.predicate_of(add_scaffold(any, any, program.fresh_names(terms_.arity(any)), where)));
  }
  add_consistency_denials();
}

/// `:- p(X), -p(X).`
void GeneralGrounding::add_consistency_denials() {
  for (const PredicateId id : program_.predicates.ids()) {
    const Term negated = program_.most_general(id);
    if (terms_.kind(terms_.name(negated)) != SymbolKind::negated) continue;
    const uint32_t arity = terms_.arity(negated);
    const Term plain = terms_.rename(negated, terms_.functor(terms_.text(terms_.name(negated)), arity));
    const std::vector body{program_.literal(LiteralKind::positive, plain),
                           program_.literal(LiteralKind::positive, negated)};
    program_.add_clause(program_.violation(), body, program_.fresh_names(arity), none<Location>);
  }
}

/// Returns the head of `s(Vars) :- condition, not never(Vars).`, for the variables of `shown`.
Term GeneralGrounding::add_scaffold(Term condition, Term shown, const std::vector<Symbol>& names,
                                    Location location) {
  std::vector<Term> variables;
  const Term pattern = terms_.substitute(shown, [&](uint32_t number) {
    const auto known = std::ranges::find(variables, Term::variable(number)) - variables.begin();
    if (static_cast<size_t>(known) == variables.size()) variables.push_back(Term::variable(number));
    return Term::variable(known);
  });
  const auto hidden = [&](std::string_view hint) {
    const PredicateId id = program_.add_hidden(hint, variables.size(), Role::choice);
    scaffolding_.insert(id);
    program_.predicates[id].of_query = in_query_;
    program_.predicates[id].shown = pattern;
    return terms_.make(program_.predicates[id].functor, variables);
  };
  const Term head = hidden("instance");
  std::vector<Literal> body;
  if (condition) body.push_back(program_.literal(LiteralKind::positive, condition));
  body.push_back(program_.literal(LiteralKind::negative, hidden("never")));
  program_.add_clause(head, body, names, location);
  return head;
}

void GeneralGrounding::allow(Term atom, const std::vector<Symbol>& names, Location location) {
  const Term instance = add_scaffold({}, atom, names, location);
  roots_.push_back(program_.predicate_of(instance));
  const Literal body = program_.literal(LiteralKind::positive, instance);
  program_.add_clause(atom, {&body, 1}, names, location);
}

GroundGeneralProgram GeneralGrounding::ground(const Sentence* goal, const std::vector<Term>& more,
                                              Budget& budget) {
  const PredicateId first_of_query = program_.predicates.next_id();
  Query query{};
  Term asked;
  if (goal != nullptr) {
    in_query_ = true;
    query = ClauseBuilder(program_, *goal).add_query();
    const Term head = program_.clauses[query.clause].head;
    asked = add_scaffold(head, head, goal->names, goal->location);
    in_query_ = false;
  }
  ClauseIndex clauses(program_);
  Context context(program_, clauses, first_of_query);
  Grounder grounder(context, budget, Grounder::Mode::verbatim);
  std::vector<Term> calls = more;
  calls.push_back(program_.violation());
  for (const PredicateId root : roots_) calls.push_back(program_.most_general(root));
  if (asked) calls.push_back(program_.most_general(program_.predicate_of(asked)));
  ground_all(program_, grounder, calls, budget);

  GroundGeneralProgram result{.notes = context.universe.take_notes()};
  const GroundProgram& ground = grounder.program();
  const auto is_scaffold = [&](Term atom) { return scaffolding_.contains(program_.predicate_of(atom)); };
  std::map<PredicateId, const GeneralRule*> general;
  for (const GeneralRule& rule : program_.general_rules) {
    general[program_.predicate_of(program_.clauses[rule.clause].head)] = &rule;
  }
  for (const Atom atom : ground.atoms()) {
    budget.poll();
    const Term term = ground.term(atom);
    const PredicateId predicate = program_.predicate_of(term);
    if (is_scaffold(term)) continue;
    if (predicate != program_.denial) result.atoms.push_back(term);
    if (asked && predicate == query.predicate)
      result.goals.emplace_back(term, values_in(program_, query.clause, term));
    for (const RuleId id : ground.rules(atom)) {
      GroundGeneralProgram::Rule rule{.clause = ground.clause(id)};
      if (predicate != program_.denial) rule.head.push_back({term});
      for (const GroundLiteral literal : ground.body(id))
        rule.body.push_back({ground.term(literal.atom()), literal.negative()});
      if (std::ranges::any_of(rule.body, [&](GeneralLiteral literal) { return is_scaffold(literal.atom); }))
        continue;
      if (general.contains(predicate)) {
        const std::vector<Term> values = values_in(program_, rule.clause, term);
        rule.head.clear();
        for (const Literal& literal : general[predicate]->head) {
          const Term instance =
              terms_.substitute(literal.atom, [&](uint32_t number) { return values[number]; });
          rule.head.push_back({instance, literal.is_negative()});
        }
      }
      result.rules.push_back(std::move(rule));
    }
  }
  return result;
}

}  // namespace abduce::logics
