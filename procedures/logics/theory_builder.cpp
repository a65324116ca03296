#include "procedures/logics/theory_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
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
  bool has_idle_part = false;
  if (goal != nullptr) {
    // A tautology in the query must bring no constant, atom or belief into the framework.
    std::vector<Term> all_constants;
    check_formula(program, theory.logic, *goal, goal->term, all_constants);
    essence_ = without_idle_leaves(terms_, goal->term, budget);
    for (const Term one : constants_that_matter(terms_, essence_, budget)) constants_.push_back(one);
    has_idle_part = essence_ != goal->term || !all_constants.empty();
  }
  for (const Term one : proposed())
    check_formula(program, theory.logic, *question.hypotheses, one, constants_);
  // An equivalent query may well have an instance, so the lack of one must not pass for `no`.
  if (constants_.empty() && has_idle_part && !goal->term.is_ground()) {
    throw Stopped(Reason::not_proved,
                  "the query has a variable, but no constant that matters to it; name one with #constant");
  }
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
  const size_t own_beliefs = beliefs_.size();
  if (goal != nullptr) for_instances(*goal, essence_, take_in);
  framework_.has_beliefs_of_query = beliefs_.size() > own_beliefs;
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

SentenceId TheoryBuilder::sentence(Term formula) {
  assert(formula.is_ground());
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

void TheoryBuilder::add_unrelated_belief(Term formula) {
  while (propositions_.knows(terms_.make("L", {formula})))
    formula = terms_.make("&", {formula, terms_.constant("true")});
  propositions_.add_apart(terms_.make("L", {formula}));
}

std::vector<Term> TheoryBuilder::goals_to_leave_out() {
  std::vector<Term> instances;
  if (question_.goal == nullptr || !question_.needs_every_naive_set) return instances;
  for_instances(*question_.goal, essence_,
                [&](Term instance, const std::vector<Term>&) { instances.push_back(instance); });
  return instances;
}

Framework TheoryBuilder::finish() {
  [[maybe_unused]] const size_t assumed_beliefs = beliefs_.size();
  // An atom has a sentence of its own, since a shared one could bear the name of an equivalent formula.
  for (const Term atom : atoms_) {
    framework_.atoms.push_back({framework_.add(written(program_, {}, atom), formula(atom)), negation(atom)});
  }
  if (const Sentence* goal = question_.goal) {
    for_instances(*goal, goal->term, [&](Term instance, const std::vector<Term>& values) {
      const Term essence = terms_.substitute(essence_, [&](uint32_t number) { return values[number]; });
      const size_t known = framework_.sentences.size();
      const SentenceId claimed = sentence(essence);
      if (index(claimed) >= known) framework_.sentences[claimed].name = written(program_, {}, instance);
      framework_.goals.push_back({{claimed, negation(essence)}, bindings_text(program_, *goal, values)});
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
  assert(beliefs_.size() == assumed_beliefs && "the constructor has taken in the beliefs of the question");
  return std::move(framework_);
}

}  // namespace abduce::logics
