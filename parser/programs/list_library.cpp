// The few predicates that every program may use without defining them.
#include <array>

#include "engine/program/clause_builder.hpp"
#include "parser/programs/programs.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {
namespace {

struct LibraryPredicate {
  std::string_view name;
  uint32_t arity;
  std::string_view clauses;
  bool is_of_clpfd = false;
};

constexpr auto library = std::to_array<LibraryPredicate>({
    {"member", 2, "member(X,[X|_]).\nmember(X,[_|T]) :- member(X,T).\n"},
    {"append", 3, "append([],L,L).\nappend([H|T],L,[H|R]) :- append(T,L,R).\n"},
    {"length", 2, "length([],0).\nlength([_|T],N) :- count_down(N,M), length(T,M), N is M+1.\n"},
    {"between", 3, "between(Low,High,X) :- X = Low..High.\n"},
    {"in", 2, "in(X,[X|_]).\nin(X,[_,Y|T]) :- in(X,[Y|T]).\n"},
    {"ins", 3,
     "ins([],_,_).\nins([X|T],Low,High) :- X #>= Low, X #=< High, ins(T,Low,High).\n"
     "ins([X|T],inf,High) :- X #=< High, ins(T,inf,High).\nins([X|T],Low,sup) :- X #>= Low, ins(T,Low,sup).\n"
     "ins([X|T],inf,sup) :- X #>= X, ins(T,inf,sup).\n",
     true},
    {"all_different", 1,
     "all_different([]).\nall_different([_]).\n"
     "all_different([X,Y|T]) :- all_different([Y|T]), differs_from(X,[Y|T]).\n",
     true},
    {"all_distinct", 1, "all_distinct(L) :- all_different(L).\n", true},
    {"differs_from", 2, "differs_from(_,[]).\ndiffers_from(X,[Y|T]) :- X #\\= Y, differs_from(X,T).\n", true},
    {"label", 1, "label([]).\nlabel([X|T]) :- label(X,X), label(T).\n", true},
});

}  // namespace

void add_library(Loader& loader) {
  Program& program = loader.program;
  Operators standard = Operators::standard(program.terms);
  if (program.uses_clpfd) standard.define_clpfd(program.terms);
  for (const auto& [name, arity, clauses, is_of_clpfd] : library) {
    if (is_of_clpfd && !program.uses_clpfd) continue;
    const PredicateId id = program.predicate(program.terms.functor(name, arity));
    if (!program.predicates[id].clauses.empty() || program.predicates[id].declared) continue;
    TermReader reader(program, program.sources.add("library", std::string(clauses)), Dialect::library,
                      loader.budget);
    while (reader.token().kind != Token::end_of_text) {
      const Sentence clause = reader.read(standard);
      const auto parts = program.terms.operands(clause.term, ":-");
      ClauseBuilder(program, clause).for_library().add_rule(parts[0], parts.size() > 1 ? parts[1] : Term());
    }
    program.predicates.edit(id).role = Role::library;
  }
}

}  // namespace abduce
