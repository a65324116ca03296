#include "parser/programs/respelling.hpp"

#include <fmt/format.h>

#include <array>

#include "engine/program/clause_builder.hpp"

namespace abduce {
namespace {

class Respelling {
 public:
  Respelling(Program& program, Sentence& sentence, Respeller respell)
      : program_(program), sentence_(sentence), respell_(respell) {}

  Term body(Term term, uint32_t nesting) {
    if (nesting > ClauseBuilder::max_nesting)
      throw program_.sources.error(
          sentence_.location, fmt::format("goals are nested more than {} deep", ClauseBuilder::max_nesting));
    std::vector<std::pair<Functor, Term>> links;  // each connective of a chain, and the goal before it
    Term old = term;
    for (;; old = term = terms_.argument(term, 1)) {
      for (Term before; term != before;) term = respell_(program_, sentence_, before = term);
      if (!terms_.is(term, ",", 2) && !is_disjunction(terms_, term)) break;
      links.emplace_back(terms_.functor(term), body(terms_.argument(term, 0), nesting + 1));
    }
    term = with_inner_goals(term, nesting + 1);
    if (term != old) sentence_.places.push_back({term, places_.location(old)});
    for (; !links.empty(); links.pop_back())
      term = terms_.make(links.back().first, std::array{links.back().second, term});
    return term;
  }

 private:
  bool is_goal(Term construct, uint32_t position) const {
    const auto is = [&](std::string_view name, uint32_t arity) { return terms_.is(construct, name, arity); };
    if (is("findall", 3) || is("findall", 4) || is("bagof", 3) || is("setof", 3) || is("aggregate_all", 3) ||
        is("^", 2))
      return position == 1;
    return negated_term(terms_, construct) || is("->", 2) || is("*->", 2) || is("forall", 2) ||
           is("call", 1) || is("once", 1) || is("ignore", 1);
  }

  Term with_inner_goals(Term goal, uint32_t nesting) {
    if (!terms_.is_compound(goal)) return goal;
    std::vector<Term> parts(terms_.arguments(goal).begin(), terms_.arguments(goal).end());
    for (uint32_t i = 0; i < parts.size(); ++i) {
      if (is_goal(goal, i)) parts[i] = body(parts[i], nesting);
    }
    return terms_.make(terms_.functor(goal), parts);
  }

  Program& program_;
  Terms& terms_ = program_.terms;
  Sentence& sentence_;
  Respeller respell_;
  const Sentence written_ = sentence_;
  ClauseBuilder places_{program_, written_};
};

}  // namespace

Term respelled(Program& program, Sentence& sentence, Term body, Respeller respell) {
  return respell == nullptr || !body ? body : Respelling(program, sentence, respell).body(body, 0);
}

}  // namespace abduce
