#include "procedures/logics/declared_hypotheses.hpp"

#include <algorithm>
#include <map>

#include "engine/base/graph.hpp"
#include "engine/program/clause_builder.hpp"
#include "procedures/frameworks/sentences.hpp"

namespace abduce::logics {

DeclaredHypotheses::DeclaredHypotheses(Program& program) : program_(program) {
  for (const Sentence& sentence : program.declared().hypotheses) {
    for (const Pattern& one : read(program, sentence, sentence.term)) declared_.push_back(one);
  }
  rank();
}

std::vector<DeclaredHypotheses::Pattern> DeclaredHypotheses::read(Program& program, const Sentence& sentence,
                                                                  Term sequence) {
  ClauseBuilder builder(program, sentence);
  std::vector<Pattern> found;
  for (const Term part : program.terms.operands(sequence, ",")) {
    const Literal literal = builder.simple_literal(part);
    found.push_back({{literal.atom, literal.is_negative()}, &sentence, part});
  }
  return found;
}

bool DeclaredHypotheses::covers(GeneralLiteral pattern, GeneralLiteral literal) const {
  return pattern.negative == literal.negative && program_.terms.subsumes(pattern.atom, literal.atom);
}

bool DeclaredHypotheses::contains(GeneralLiteral literal) const {
  if (declared_.empty()) return literal.negative;
  return std::ranges::any_of(declared_, [&](const Pattern& one) { return covers(one.literal, literal); });
}

std::optional<size_t> DeclaredHypotheses::level(GeneralLiteral literal) const {
  std::optional<size_t> best;
  for (size_t i = 0; i < ranked_.size(); ++i) {
    if (covers(ranked_[i].literal, literal)) best = std::min(best.value_or(SIZE_MAX), levels_[i]);
  }
  return best;
}

/// A hypothesis lies one level below the lowest of those that some directive puts above it.
void DeclaredHypotheses::rank() {
  std::map<GeneralLiteral, uint32_t> numbers;
  Graph order;
  for (const Sentence& sentence : program_.declared().priorities) {
    std::vector<uint32_t> above;
    for (const Term level : program_.terms.operands(sentence.term, ">")) {
      std::vector<uint32_t> here;
      for (const Pattern& one : read(program_, sentence, level)) {
        const auto narrower = [&](const Pattern& other) { return covers(one.literal, other.literal); };
        if (!contains(one.literal) && std::ranges::none_of(declared_, narrower)) {
          throw error_in(program_, sentence, one.part, "is not a hypothesis; declare it with #hypotheses");
        }
        const auto [at, added] = numbers.try_emplace(one.literal, ranked_.size());
        if (added) ranked_.push_back(one);
        here.push_back(at->second);
        for (const uint32_t higher : above) order.edges.emplace_back(at->second, higher);
      }
      above = std::move(here);
    }
  }
  order.size = ranked_.size();
  const std::vector<uint32_t> component = order.components();
  std::ranges::sort(order.edges, {}, [&](const auto& edge) { return component[edge.first]; });
  levels_.resize(ranked_.size());
  for (const auto& [lower, higher] : order.edges) {
    if (component[lower] == component[higher]) {
      throw error_in(program_, *ranked_[lower].sentence, ranked_[lower].part,
                     "is given priority over itself");
    }
    levels_[lower] = std::max(levels_[lower], levels_[higher] + 1);
  }
}

}  // namespace abduce::logics
