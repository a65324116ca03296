#include "procedures/logics/general_grounding.hpp"

#include <algorithm>
#include <map>

#include "engine/ground/grounder.hpp"
#include "engine/program/clause_builder.hpp"
#include "procedures/reductions/strong_negation.hpp"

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
  calls.reserve(atoms.size());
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

/// Returns the head of `s(Vars) :- condition, not never(Vars).`, for the variables of `shown`.
Term add_scaffold(Program& program, Term condition, Term shown, const std::vector<Symbol>& names,
                  Location location) {
  std::vector<Term> variables;
  const Term pattern = program.terms.substitute(shown, [&](uint32_t number) {
    const auto known = std::ranges::find(variables, Term::variable(number)) - variables.begin();
    if (static_cast<size_t>(known) == variables.size()) variables.push_back(Term::variable(number));
    return Term::variable(known);
  });
  const auto hidden = [&](std::string_view hint) {
    Predicate& added = program.predicates.edit(program.add_hidden(hint, variables.size(), Role::choice));
    added.is_scaffold = true;
    added.shown = pattern;
    return program.terms.make(added.functor, variables);
  };
  const Term head = hidden("instance");
  std::vector<Literal> body;
  if (condition) body.push_back(program.literal(LiteralKind::positive, condition));
  body.push_back(program.literal(LiteralKind::negative, hidden("never")));
  program.add_clause(head, body, names, location);
  return head;
}

/// Returns the predicates whose instances reach every rule.
std::vector<PredicateId> add_scaffolding(Program& program,
                                         const std::vector<GeneralGrounding::Assumable>& assumables) {
  std::vector<PredicateId> roots;
  const auto add_root = [&](Term condition, Term shown, const std::vector<Symbol>& names, Location location) {
    const Literal call =
        program.literal(LiteralKind::positive, add_scaffold(program, condition, shown, names, location));
    roots.push_back(call.predicate);
    return call;
  };
  const auto enforce = [&](const std::vector<ClauseId>& denials) {
    Predicate& violated = program.predicates.edit(program.denial);
    violated.clauses.insert(violated.clauses.end(), denials.begin(), denials.end());
    violated.only_facts = false;
  };
  enforce(std::exchange(program.declare().denials, {}));
  for (const GeneralRule& rule : program.declared().general_rules) {
    const Clause clause = program.clauses[rule.clause];
    const std::vector<Symbol> names = names_in(program, rule.clause);
    const Literal applies = add_root(clause.head, clause.head, names, clause.location);
    for (const Literal& literal : rule.head) {
      if (literal.is_positive()) program.add_clause(literal.atom, {&applies, 1}, names, clause.location);
    }
  }
  for (const PredicateId id : program.predicates.ids()) {
    const Role role = program.predicates[id].role;
    if ((role != Role::user && role != Role::display) || program.predicates[id].clauses.empty()) continue;
    const Term any = program.most_general(id);
    add_root(any, any, program.fresh_names(program.terms.arity(any)),
             program.clauses[program.predicates[id].clauses[0]].location);
  }
  enforce(contradiction_denials(program, Signs::any));
  for (const auto& [atom, sentence] : assumables) {
    const Literal instance = add_root({}, atom, sentence->names, sentence->location);
    program.add_clause(atom, {&instance, 1}, sentence->names, sentence->location);
  }
  return roots;
}

}  // namespace

GeneralGrounding::GeneralGrounding(Program& program, const std::vector<Assumable>& assumables)
    : roots_(add_scaffolding(program, assumables)), analysis_(program) {}

GroundGeneralProgram GeneralGrounding::ground(Program& scope, const Sentence* goal,
                                              const std::vector<Term>& more, Budget& budget) {
  Query query{};
  Term asked;
  if (goal != nullptr) {
    query = ClauseBuilder(scope, *goal).add_query();
    const Term head = scope.clauses[query.clause].head;
    asked = add_scaffold(scope, head, head, goal->names, goal->location);
  }
  Context context(scope, analysis_);
  Grounder grounder(context, budget, Grounder::Mode::verbatim);
  std::vector<Term> calls = more;
  calls.push_back(scope.violation());
  for (const PredicateId root : roots_) calls.push_back(scope.most_general(root));
  if (asked) calls.push_back(scope.most_general(scope.predicate_of(asked)));
  ground_all(scope, grounder, calls, budget);

  GroundGeneralProgram result{.notes = context.universe.take_notes()};
  const GroundProgram& ground = grounder.program();
  const auto is_scaffold = [&](Term atom) { return scope.predicates[scope.predicate_of(atom)].is_scaffold; };
  std::map<PredicateId, const GeneralRule*> general;
  for (const GeneralRule& rule : scope.declared().general_rules) {
    general[scope.predicate_of(scope.clauses[rule.clause].head)] = &rule;
  }
  for (const Atom atom : ground.atoms()) {
    budget.poll();
    const Term term = ground.term(atom);
    const PredicateId predicate = scope.predicate_of(term);
    if (is_scaffold(term)) continue;
    if (predicate != scope.denial) result.atoms.push_back(term);
    if (asked && predicate == query.predicate)
      result.goals.emplace_back(term, values_in(scope, query.clause, term));
    for (const RuleId id : ground.rules(atom)) {
      GroundGeneralProgram::Rule rule{.clause = ground.clause(id)};
      if (predicate != scope.denial) rule.head.push_back({term});
      for (const GroundLiteral literal : ground.body(id))
        rule.body.push_back({ground.term(literal.atom()), literal.negative()});
      if (std::ranges::any_of(rule.body, [&](GeneralLiteral literal) { return is_scaffold(literal.atom); }))
        continue;
      if (general.contains(predicate)) {
        const std::vector<Term> values = values_in(scope, rule.clause, term);
        rule.head.clear();
        for (const Literal& literal : general[predicate]->head) {
          const Term instance =
              scope.terms.substitute(literal.atom, [&](uint32_t number) { return values[number]; });
          rule.head.push_back({instance, literal.is_negative()});
        }
      }
      result.rules.push_back(std::move(rule));
    }
  }
  return result;
}

}  // namespace abduce::logics
