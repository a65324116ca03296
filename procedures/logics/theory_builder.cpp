#include "procedures/logics/theory_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/odometer.hpp"
#include "procedures/frameworks/sentences.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce::logics {

TheoryBuilder::TheoryBuilder(Program& program, const Theory& theory, std::vector<Term> constants,
                             const Question& question, Budget& budget)
    : program_(program),
      theory_(theory),
      constants_(std::move(constants)),
      question_(question),
      budget_(budget) {
  const Sentence* goal = question.goal;
  if (goal != nullptr) check_formula(program, theory.logic, *goal, goal->term, constants_);
  for (const Term one : proposed())
    check_formula(program, theory.logic, *question.hypotheses, one, constants_);
  std::set<Term> seen;
  std::erase_if(constants_, [&](Term one) { return !seen.insert(one).second; });

  for (const auto& [keyword, sentence] : theory.statements) {
    budget.poll();
    framework_.statements.add({fmt::format("{} {}.", Theory::keywords.at(static_cast<size_t>(keyword)),
                                           written(program, sentence, sentence.term)),
                               sentence.location});
  }
  for_each(Theory::Keyword::fact, [&](const Sentence&, Term fact, StatementId statement) {
    framework_.facts.push_back({formula(fact), statement});
  });
  const auto take_in = [&](Term instance, const std::vector<Term>&) { formula(instance); };
  if (goal != nullptr) for_instances(*goal, goal->term, take_in);
  for (const Term one : proposed()) for_instances(*question.hypotheses, one, take_in);
}

/// The formulas of the set to be checked. M(F) and F both name a justification.
std::vector<Term> TheoryBuilder::proposed() {
  if (question_.hypotheses == nullptr) return {};
  std::vector<Term> found = terms_.operands(question_.hypotheses->term, ",");
  for (Term& one : found) {
    if (theory_.logic == Logic::default_logic && terms_.is(one, "M", 1)) one = terms_.argument(one, 0);
  }
  return found;
}

void TheoryBuilder::for_each(Theory::Keyword keyword, const Visit& visit) {
  for (const StatementId id : framework_.statements.ids()) {
    const Sentence& sentence = theory_.statements[index(id)].sentence;
    if (theory_.statements[index(id)].keyword != keyword) continue;
    if (constants_.empty() && !sentence.term.is_ground()) {
      framework_.notes.push_back(
          program_.sources.at(sentence.location, Severity::warning,
                              "this statement has no instance, since the theory names no constant"));
    }
    for_instances(sentence, sentence.term,
                  [&](Term instance, const std::vector<Term>&) { visit(sentence, instance, id); });
  }
}

void TheoryBuilder::for_instances(const Sentence& sentence, Term part, const Instance& visit) {
  std::set<uint32_t, std::greater<>> variables;  // the last first, so that it turns fastest
  terms_.for_variables(part, [&](uint32_t number) { variables.insert(number); });
  std::vector<Term> values(sentence.names.size());
  for (Odometer digits(std::vector(variables.size(), constants_.size())); digits.is_valid();
       digits.advance()) {
    budget_.step();
    size_t place = 0;
    for (const uint32_t number : variables) values[number] = constants_[digits[place++]];
    visit(terms_.substitute(part, [&](uint32_t number) { return values[number]; }), values);
  }
}

Formula TheoryBuilder::formula(Term term) {
  for (std::vector<Term> open{term}; !open.empty();) {
    budget_.poll();
    const Term part = open.back();
    const size_t before = open.size();
    if (connective_of(terms_, part) != Connective::none) {
      for (uint32_t i = terms_.arity(part); i-- > 0;) {
        if (!formulas_.contains(terms_.argument(part, i))) open.push_back(terms_.argument(part, i));
      }
    }
    if (open.size() > before) continue;
    if (!formulas_.contains(part)) formulas_.emplace(part, combine(part));
    open.pop_back();
  }
  return formulas_.at(term);
}

/// The formula for a term whose operands have theirs.
Formula TheoryBuilder::combine(Term term) {
  Formulas& all = framework_.formulas;
  const auto operand = [&](uint32_t position) { return formulas_.at(terms_.argument(term, position)); };
  switch (connective_of(terms_, term)) {
    case Connective::negation: return ~operand(0);
    case Connective::conjunction: return all.both(operand(0), operand(1));
    case Connective::disjunction: return all.either(operand(0), operand(1));
    case Connective::implication: return all.either(~operand(0), operand(1));
    case Connective::equivalence: return all.same(operand(0), operand(1));
    case Connective::belief: beliefs_.push_back(term); return all.new_atom();
    case Connective::none: break;
  }
  if (const auto equal = equality_of(terms_, term)) {
    return Formula::constant((terms_.argument(term, 0) == terms_.argument(term, 1)) == *equal);
  }
  if (terms_.is(term, "true", 0) || terms_.is(term, "false", 0))
    return Formula::constant(terms_.is(term, "true", 0));
  atoms_.push_back(term);
  return all.new_atom();
}

SentenceId TheoryBuilder::sentence(Term formula) {
  const auto [at, added] = sentences_.try_emplace(this->formula(formula));
  if (added) at->second = framework_.add(written(program_, {}, formula), at->first);
  return at->second;
}

Term TheoryBuilder::negated(Term formula) {
  return terms_.is(formula, "~", 1) ? terms_.argument(formula, 0) : terms_.make("~", {formula});
}

void TheoryBuilder::assume_unless_refuted(Term formula) {
  const SentenceId assumption = sentence(formula);
  framework_.assume(assumption, {negation(formula)});
}

SentenceId TheoryBuilder::justification(Term formula) {
  const auto [at, added] = justifications_.try_emplace(this->formula(formula));
  if (added) {
    at->second = framework_.add(fmt::format("M({})", written(program_, {}, formula)));
    framework_.assume(at->second, {negation(formula)});
  }
  return at->second;
}

Framework TheoryBuilder::finish() {
  const auto claim = [&](Term one) { return Framework::Claim{sentence(one), negation(one)}; };
  // An atom has a sentence of its own, since a shared one could bear the name of an equivalent formula.
  for (const Term atom : atoms_) {
    framework_.atoms.push_back({framework_.add(written(program_, {}, atom), formula(atom)), negation(atom)});
  }
  if (const Sentence* goal = question_.goal) {
    for_instances(*goal, goal->term, [&](Term instance, const std::vector<Term>& values) {
      framework_.goals.push_back({claim(instance), bindings_text(program_, *goal, values)});
    });
  }
  const auto& known = theory_.logic == Logic::default_logic ? justifications_ : sentences_;
  for (const Term one : proposed()) {
    for_instances(*question_.hypotheses, one, [&](Term instance, const std::vector<Term>&) {
      const auto found = known.find(formula(instance));
      if (found == known.end() || !framework_.sentences[found->second].assumption) {
        throw error_in(
            program_, *question_.hypotheses, one,
            &known == &sentences_ ? "is not an assumption of the theory" : "is no default's justification");
      }
      framework_.proposed.push_back(found->second);
    });
  }
  return std::move(framework_);
}

}  // namespace abduce::logics
