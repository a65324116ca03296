// A pattern is a call that keeps only the outermost symbol of each argument. There are finitely many, and
// each chain of ground calls follows a path through them. So if no cycle of patterns passes a `not`, no chain
// passes one endlessly often.
#include "engine/resolution/call_patterns.hpp"

#include <algorithm>
#include <map>

#include "engine/base/graph.hpp"

namespace abduce {
namespace {

constexpr uint64_t most_clauses_for_patterns = 20'000;

class CallPatterns {
 public:
  CallPatterns(Context& context, Budget& budget) : context_(context), bindings_(terms_, budget) {}

  bool are_stratified() {
    for (const PredicateId id : context_.shared.on_odd_loops) {
      if (!context_.traits[id].recursion.terminates) vertex_of(program_.most_general(id));
    }
    uint64_t tried = 0;
    for (uint32_t vertex = 0; vertex < patterns_.size(); ++vertex) {
      const Predicate& predicate = program_.predicates[program_.predicate_of(patterns_[vertex])];
      tried += predicate.clauses.size();
      if (tried > most_clauses_for_patterns || !predicate.sums.empty()) return false;
      for (const ClauseId clause : predicate.clauses) add_calls(vertex, clause);
    }
    graph_.size = patterns_.size();
    const std::vector<uint32_t> component = graph_.components();
    return std::ranges::none_of(
        negative_, [&](const auto& edge) { return component[edge.first] == component[edge.second]; });
  }

 private:
  uint32_t vertex_of(Term pattern) {
    const auto [at, is_new] = vertices_.try_emplace(pattern, patterns_.size());
    if (is_new) patterns_.push_back(pattern);
    return at->second;
  }

  Term pattern_of(Value call) {
    uint32_t variables = 0;
    const auto with_arguments = [&](Term term, auto argument) {
      std::vector<Term> arguments;
      for (uint32_t i = 0; i < terms_.arity(term); ++i) arguments.push_back(argument(i));
      return terms_.make(terms_.functor(term), arguments);
    };
    const auto fresh = [&](uint32_t /*position*/) { return Term::variable(variables++); };
    return with_arguments(call.term, [&](uint32_t position) {
      const Term argument = bindings_.argument(call, position).term;
      return argument.is_variable()         ? fresh(position)
             : terms_.is_compound(argument) ? with_arguments(argument, fresh)
                                            : argument;
    });
  }

  void add_calls(uint32_t vertex, ClauseId clause) {
    const auto has_no_clause = [&](const Literal& one) {
      return one.is_positive() && program_.predicates[one.predicate].clauses.empty() &&
             program_.predicates[one.predicate].sums.empty();
    };
    if (std::ranges::any_of(program_.body(clause), has_no_clause)) return;
    bindings_.undo({});
    const Value call = bindings_.instance(patterns_[vertex]);
    const uint32_t frame = bindings_.new_frame(program_.clauses[clause].variables);
    if (!bindings_.unify({program_.clauses[clause].head, frame}, call)) return;
    for (const Literal& one : program_.body(clause)) {
      if (one.is_builtin()) continue;
      const Recursion recursion = context_.traits[one.predicate].recursion;
      if (!recursion.on_odd_loop || recursion.terminates) continue;
      graph_.edges.emplace_back(vertex, vertex_of(pattern_of({one.atom, frame})));
      if (one.is_negative()) negative_.push_back(graph_.edges.back());
    }
  }

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Bindings bindings_;
  std::vector<Term> patterns_;
  std::map<Term, uint32_t> vertices_;
  Graph graph_;
  std::vector<std::pair<uint32_t, uint32_t>> negative_;
};

}  // namespace

bool are_odd_loops_only_apparent(Context& context, Budget& budget) {
  return CallPatterns(context, budget).are_stratified();
}

}  // namespace abduce
