// Brewka and Konolige's general programs. Both `a` and `not a` are tokens, and each is the other's contrary.
// The hypotheses are the assumptions, and the rules are rules of inference.
#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/frameworks/mapping.hpp"
#include "procedures/frameworks/sentences.hpp"
#include "procedures/logics/declared_hypotheses.hpp"
#include "procedures/logics/logics.hpp"

namespace abduce {
namespace logics {
namespace {

class GeneralBuilder {
 public:
  GeneralBuilder(Program& program, const DeclaredHypotheses& hypotheses, Budget& budget)
      : program_(program), hypotheses_(hypotheses, program), budget_(budget) {}

  Framework build(GeneralGrounding& grounding, const Question& question) {
    std::vector<DeclaredHypotheses::Pattern> proposed;
    if (const Sentence* set = question.hypotheses)
      proposed = DeclaredHypotheses::read(program_, *set, set->term);
    std::vector<Term> named;
    for (const auto& [literal, sentence, part] : proposed) {
      if (!literal.atom.is_ground()) throw error_in(program_, *sentence, part, "must have no variables");
      if (!hypotheses_.contains(literal))
        throw error_in(program_, *sentence, part, "is not a hypothesis of the program");
      named.push_back(literal.atom);
    }
    for (const DeclaredHypotheses::Pattern& one : hypotheses_.declared()) {
      if (one.literal.atom.is_ground()) named.push_back(one.literal.atom);
    }
    const GroundGeneralProgram ground = grounding.ground(program_, question.goal, named, budget_);
    framework_.notes = ground.notes;
    for (const Term atom : ground.atoms) {
      if (program_.role_of(atom) == Role::user) token({atom});
    }
    for (const GroundGeneralProgram::Rule& rule : ground.rules) add_rule(rule);
    for (const auto& [atom, values] : ground.goals) {
      framework_.goals.push_back({{goal_token(atom)}, bindings_text(program_, *question.goal, values)});
    }
    add_hypotheses();
    for (const DeclaredHypotheses::Pattern& one : proposed) framework_.proposed.push_back(token(one.literal));
    return std::move(framework_);
  }

 private:
  SentenceId token(GeneralLiteral literal) {
    budget_.poll();
    const auto [at, added] = tokens_.try_emplace(literal);
    if (!added) return at->second;
    at->second = framework_.add((literal.negative ? hypothesis_text : atom_text)(program_, literal.atom, {}));
    framework_.sentences[at->second].auxiliary = program_.role_of(literal.atom) != Role::user;
    return at->second;
  }

  Sentences tokens(const std::vector<GeneralLiteral>& literals) {
    Sentences found;
    found.reserve(literals.size());
    for (const GeneralLiteral literal : literals) found.push_back(token(literal));
    return found;
  }

  void add_rule(const GroundGeneralProgram::Rule& rule) {
    const Clause& clause = program_.clauses[rule.clause];
    const Role role = program_.role_of(clause.head);
    const bool of_query = program_.is_of_query(program_.predicate_of(clause.head));
    const auto [statement, added] = statements_.try_emplace(rule.clause, none<StatementId>);
    if (added && clause.location != none<Location> && role != Role::library && !of_query) {
      const Location location = clause.location;
      statement->second = framework_.statements.add({written_text(program_, rule.clause), location});
    }
    const bool is_choice =
        program_.conventions.is_ground && rule.head.size() == 2 && rule.head[0].atom == rule.head[1].atom;
    if (is_choice) return add_choice(rule.head[0].atom, tokens(rule.body), statement->second);
    Sentences head = rule.head.empty() ? Sentences{Framework::falsum} : tokens(rule.head);
    std::ranges::sort(head);
    head.erase(std::unique(head.begin(), head.end()), head.end());
    const InferenceId id = framework_.rules.add({tokens(rule.body), std::move(head), statement->second});
    if (role == Role::query) query_rules_.emplace(rule.head[0].atom, id);
  }

  /// As in a normal program, the atom follows from an assumption that it holds, which `not` attacks.
  void add_choice(Term atom, Sentences premises, StatementId statement) {
    const auto [choice, is_new] = choices_.try_emplace(atom);
    if (is_new) {
      choice->second = framework_.add(atom_text(program_, atom));
      framework_.sentences[choice->second].auxiliary = true;
      framework_.assume(choice->second, {token({atom, true})});
      framework_.abducibles.push_back(choice->second);
    }
    premises.push_back(choice->second);
    framework_.rules.add({std::move(premises), {token({atom})}, statement});
  }

  /// A query of one literal is that literal.
  SentenceId goal_token(Term atom) {
    if (query_rules_.count(atom) != 1) return token({atom});
    const Sentences premises = framework_.rules[query_rules_.find(atom)->second].premises;
    return premises.size() == 1 ? premises[0] : token({atom});
  }

  void assume(GeneralLiteral literal, Sentences contraries) {
    framework_.assume(token(literal), std::move(contraries));
    const auto level = hypotheses_.level(literal);
    if (!level) return;
    framework_.priorities.resize(std::max(framework_.priorities.size(), *level + 1));
    framework_.priorities[*level].push_back(token(literal));
  }

  /// -a for a, and a for -a.
  Term opposite(Term atom) {
    Terms& terms = program_.terms;
    const SymbolKind kind =
        terms.kind(terms.name(atom)) == SymbolKind::negated ? SymbolKind::name : SymbolKind::negated;
    return terms.rename(atom,
                        terms.functor(terms.symbol(terms.text(terms.name(atom)), kind), terms.arity(atom)));
  }

  void add_hypotheses() {
    const SentenceId truth = framework_.add("true");
    framework_.rules.add({{}, {truth}});
    std::set<Term> atoms;
    for (const auto& [literal, id] : tokens_) atoms.insert(literal.atom);
    for (const Term atom : atoms) {
      const GeneralLiteral failure{atom, true};
      const SentenceId holds = token({atom});
      // The `not` before a conjunction or a library call is no hypothesis that the user could declare.
      if (program_.role_of(atom) != Role::user) {
        if (tokens_.contains(failure)) framework_.assume(token(failure), {holds});
        if (program_.role_of(atom) == Role::display) framework_.atoms.push_back({holds, truth});
        continue;
      }
      const bool may_fail = hypotheses_.contains(failure);
      if (may_fail) assume(failure, {holds});
      if (!may_fail && tokens_.contains(failure))
        framework_.rules.add({{holds, token(failure)}, {Framework::falsum}});
      const bool may_hold = hypotheses_.contains({atom});
      if (may_hold) {
        Sentences contraries;
        for (const GeneralLiteral contrary : {failure, GeneralLiteral{opposite(atom)}}) {
          if (tokens_.contains(contrary)) contraries.push_back(token(contrary));
        }
        assume({atom}, std::move(contraries));
      }
      if (!program_.declared().shown.empty() &&
          std::ranges::count(program_.declared().shown, program_.terms.functor(atom)) == 0)
        continue;
      framework_.atoms.push_back({holds, may_fail ? token(failure) : may_hold ? none<SentenceId> : truth});
    }
  }

  Program& program_;
  DeclaredHypotheses hypotheses_;
  Budget& budget_;
  Framework framework_;
  std::map<GeneralLiteral, SentenceId> tokens_;
  std::map<Term, SentenceId> choices_;
  std::map<ClauseId, StatementId> statements_;
  std::multimap<Term, InferenceId> query_rules_;
};

void refuse_abducibles(const Program& program) {
  const auto is_abducible = [](const Predicate& one) { return one.abducible != Abducible::no; };
  if (std::ranges::none_of(program.predicates, is_abducible)) return;
  const auto& declarations = program.declared().abducible_instances;
  throw program.sources.error(
      declarations.empty() ? none<Location> : program.clauses[declarations[0]].location,
      "a general program cannot have abducibles; write `a ; not a.` or use #hypotheses");
}

}  // namespace
}  // namespace logics

std::unique_ptr<Reasoner> general_program_reasoner(Program& program) {
  logics::refuse_abducibles(program);
  auto hypotheses = std::make_shared<logics::DeclaredHypotheses>(program);
  std::vector<logics::GeneralGrounding::Assumable> assumables;
  for (const auto& [literal, sentence, part] : hypotheses->declared()) {
    if (!literal.negative) assumables.push_back({literal.atom, sentence});
  }
  auto grounding = std::make_shared<logics::GeneralGrounding>(program, assumables);
  auto build = [hypotheses, grounding](Program& scope, const logics::Question& question, Budget& budget) {
    return logics::GeneralBuilder(scope, *hypotheses, budget).build(*grounding, question);
  };
  return logics::framework_reasoner(
      {.subject = "a general program",
       .standard = program.conventions.defaults_to_stable ? Semantics::stable : Semantics::max_cover,
       .only_covers = true,
       .build = std::move(build)});
}

}  // namespace abduce
