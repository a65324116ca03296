// Assumption-based argumentation over Horn rules: the framework as it stands, with tokens for sentences.
#include <fmt/format.h>

#include <map>

#include "engine/program/names.hpp"
#include "procedures/frameworks/mapping.hpp"
#include "procedures/frameworks/sentences.hpp"
#include "procedures/logics/logics.hpp"

namespace abduce {
namespace logics {
namespace {

class AbaBuilder {
 public:
  AbaBuilder(Program& program, const Aba& aba, Budget& budget)
      : program_(program), aba_(aba), budget_(budget) {}

  Framework build(const Question& question) {
    for (const Aba::Assumption& one : aba_.assumptions) framework_.assume(sentence(one.sentence), {});
    for (const Aba::Contrary& one : aba_.contraries) {
      const SentenceId contrary = sentence(one.sentence);
      framework_.sentences[tokens_.at(one.assumption)].contraries.push_back(contrary);
    }
    for (const Aba::Rule& rule : aba_.rules) {
      const Sentences body = sentences(aba_.body(rule));
      const SentenceId head = sentence(rule.head);
      const std::string text =
          fmt::format("{} ← {}", framework_.sentences[head].name, joined(framework_.names(body)));
      framework_.rules.add({body, {head}, framework_.statements.add({text, rule.location})});
    }
    for (const auto& [term, id] : tokens_) framework_.atoms.push_back({id});
    if (question.hypotheses != nullptr) propose(*question.hypotheses);
    if (question.goal != nullptr) ask(*question.goal);
    return std::move(framework_);
  }

 private:
  SentenceId sentence(Term term) {
    budget_.poll();
    const auto [at, added] = tokens_.try_emplace(term);
    if (added) at->second = framework_.add(term_text(program_, term));
    return at->second;
  }

  Sentences sentences(std::span<const Term> terms) {
    Sentences found;
    found.reserve(terms.size());
    for (const Term term : terms) found.push_back(sentence(term));
    return found;
  }

  void propose(const Sentence& hypotheses) {
    for (const Term one : terms_.operands(hypotheses.term, ",")) {
      if (!tokens_.contains(one) || !framework_.sentences[sentence(one)].assumption) {
        throw error_in(program_, hypotheses, one, "is not an assumption of the framework");
      }
      framework_.proposed.push_back(sentence(one));
    }
  }

  /// The values for which each part of the goal that has variables is a sentence of the framework.
  std::vector<std::vector<Term>> instances(const Sentence& goal) {
    std::vector<std::vector<Term>> found(1);
    for (const Term part : terms_.operands(goal.term, ",")) {
      const int64_t number = terms_.as_integer(part).value_or(0);
      if (aba_.numbered >= 0 && !part.is_variable() && (number < 1 || number > aba_.numbered)) {
        throw error_in(program_, goal, part, fmt::format("is not a number from 1 to {}", aba_.numbered));
      }
      if (part.is_ground()) {
        if (tokens_.contains(part) || aba_.numbered >= 0) continue;
        framework_.notes.push_back(warning_in(program_, goal, part, "is not a sentence of the framework"));
        continue;
      }
      for (const std::vector<Term>& values : std::exchange(found, {})) {
        for (const auto& [term, id] : tokens_) {
          budget_.poll();
          std::vector<Term> more = values;
          if (terms_.matches(part, term, more)) found.push_back(std::move(more));
        }
      }
    }
    return found;
  }

  void ask(const Sentence& goal) {
    for (const std::vector<Term>& values : instances(goal)) {
      const Term instance = terms_.substitute(goal.term, [&](uint32_t number) { return values[number]; });
      Sentences parts = sentences(terms_.operands(instance, ","));
      SentenceId whole = parts[0];
      if (parts.size() > 1) {
        whole = framework_.add(joined(framework_.names(parts)));
        framework_.rules.add({std::move(parts), {whole}});
      }
      framework_.goals.push_back({{whole}, bindings_text(program_, goal, values)});
    }
  }

  Program& program_;
  Terms& terms_ = program_.terms;
  const Aba& aba_;
  Budget& budget_;
  Framework framework_;
  std::map<Term, SentenceId> tokens_;
};

}  // namespace
}  // namespace logics

std::unique_ptr<Reasoner> non_flat_reasoner(Aba aba) {
  auto build = [aba = std::move(aba)](Program& scope, const logics::Question& question, Budget& budget) {
    return logics::AbaBuilder(scope, aba, budget).build(question);
  };
  return logics::framework_reasoner({.subject = "a framework that is not flat",
                                     .standard = Semantics::preferred,
                                     .is_framework = true,
                                     .build = std::move(build)});
}

}  // namespace abduce
