#include "engine/resolution/fault.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

bool is_of_library(const Program& program, ClauseId clause) {
  return clause != none<ClauseId> && program.role_of(program.clauses[clause].head) == Role::library;
}

/// The user's calls that can lead to a clause of the library. No procedure keeps the call that it came by,
/// and the grounder shares one table between many.
std::vector<Literal> calls_leading_to(const Program& program, ClauseId clause) {
  std::multimap<PredicateId, Literal> calls;
  for (const ClauseId caller : program.clauses.ids()) {
    for (Literal literal : program.body(caller)) {
      literal.clause = caller;
      if (!literal.is_builtin() && program.predicates[literal.predicate].role == Role::library)
        calls.emplace(literal.predicate, literal);
    }
  }
  std::map<Location, Literal> found;  // a call may have been copied into several clauses
  std::set<PredicateId> seen;
  for (std::vector rest{clause}; !rest.empty();) {
    const PredicateId called = program.predicate_of(program.clauses[rest.back()].head);
    rest.pop_back();
    if (!seen.insert(called).second) continue;
    for (auto [at, end] = calls.equal_range(called); at != end; ++at) {
      if (is_of_library(program, at->second.clause)) {
        rest.push_back(at->second.clause);
      } else {
        found.emplace(at->second.location, at->second);
      }
    }
  }
  std::vector<Literal> in_order;
  in_order.reserve(found.size());
  for (const auto& entry : found) in_order.push_back(entry.second);
  return in_order;
}

/// One that has the operand written in it, or else one of the query.
const Literal& likeliest_call(const Program& program, const std::vector<Literal>& calls, Term operand) {
  const auto rank = [&](const Literal& call) {
    return std::pair(operand && program.terms.contains(call.atom, operand),
                     program.is_of_query(program.predicate_of(program.clauses[call.clause].head)));
  };
  return *std::ranges::max_element(calls, {}, rank);
}

}  // namespace

Error Fault::error(const Program& program) const {
  const std::vector<Literal> calls = is_of_library(program, literal.clause)
                                         ? calls_leading_to(program, literal.clause)
                                         : std::vector<Literal>();
  const Literal& named = calls.empty() ? literal : likeliest_call(program, calls, operand);
  const std::string subject =
      operand ? fmt::format("`{}` ", term_text(program, operand, {.length = 60})) : "";
  return program.sources.error(
      named.location,
      fmt::format("{}{} in `{}`{}{}", subject, why,
                  term_text(program, named.atom, clause_style(program, named.clause)),
                  calls.size() > 1 ? ", or in another call like it" : "",
                  may_mean_order ? "; to compare any terms, use @< and its like, or --format clingo" : ""));
}

}  // namespace abduce
