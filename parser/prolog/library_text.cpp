// The library's clauses. Names that start with `$` are helpers, which no program can name. Some of them come
// from engine/prolog/natives.cpp and engine/program/builtin_table.cpp.
//
// A program may define any of the other names for itself. So a plain clause calls only its own predicate and
// helpers.
//
// `$bound` is nonvar/1 for choosing between ways that have the same result, and so it never flounders.
//
// Where Prolog has a type error, so have we. In plain clauses, `$misused` is an error if its second argument
// has the wrong type, and otherwise fails. Where another clause could succeed all the same, `$typed` guards
// that one. Evaluated ones have `$must`, and `$may`, which lets a variable pass.
// tests/cli/test_builtins.py compares all this with SWI-Prolog.
#include <array>

#include "parser/prolog/library.hpp"

namespace abduce::prolog {
namespace {

// clang-format off
constexpr auto entries = std::to_array<LibraryEntry>({
    {" member/2 append/3 length/2 between/3 in/2 ",
     LibraryEntry::basic, R"(
member(X,[X|_]).
member(X,[_|T]) :- member(X,T).
append([],L,L).
append([H|T],L,[H|R]) :- append(T,L,R).
length(L,N) :- '$miscounted'(N,L).
length(_,N) :- '$misused'(natural,N).
length([],0).
length([_|T],N) :- '$count_down'(N,M), length(T,M), N is M+1.
between(Low,_,_) :- '$misused'(integer,Low).
between(_,High,_) :- '$misused'(limit,High).
between(Low,High,X) :- '$typed'(integer,Low), '$typed'(limit,High), X = Low..High.
in(X,[X|_]).
in(X,[_,Y|T]) :- in(X,[Y|T]).
)", " length/2 between/3 "},
    {" ins/2 all_different/1 all_distinct/1 $all_different/1 $differs_from/2 label/1 ",
     LibraryEntry::clpfd, R"(
ins(L,_) :- '$misused'(list,L).
ins([],_).
ins([X|T],Domain) :- X in Domain, ins(T,Domain).
all_different(L) :- '$all_different'(L).
all_distinct(L) :- '$all_different'(L), '$label'('$cover',L).
'$all_different'(L) :- '$misused'(list,L).
'$all_different'([]).
'$all_different'([_]).
'$all_different'([X,Y|T]) :- '$all_different'([Y|T]), '$differs_from'(X,[Y|T]).
'$differs_from'(_,[]).
'$differs_from'(X,[Y|T]) :- X #\= Y, '$differs_from'(X,T).
label(L) :- '$label'([],L).
)"},
    {" labeling/2 indomain/1 sum/3 scalar_product/4 chain/2 element/3 transpose/2 $related/3 $added/3 $weighed/4 "
     "$chained/3 $placed/5 $columns/3 $beheaded/3 $emptied/1 ",
     LibraryEntry::called_clpfd, R"(
labeling(Options,L) :- '$label'(Options,L).
indomain(X) :- '$label'([],[X]).
'$related'(R,_,_) :- '$misused'(relation,R).
'$related'(#=,X,Y) :- X+0 #= Y.
'$related'(#\=,X,Y) :- X #\= Y.
'$related'(#<,X,Y) :- X #< Y.
'$related'(#=<,X,Y) :- X #=< Y.
'$related'(#>,X,Y) :- X #> Y.
'$related'(#>=,X,Y) :- X #>= Y.
sum(L,R,E) :- '$added'(L,0,S), '$related'(R,S,E).
'$added'(L,_,_) :- '$misused'(list,L).
'$added'([],S,S).
'$added'([X|T],A,S) :- '$added'(T,A+X,S).
scalar_product(Cs,L,R,E) :- '$weighed'(Cs,L,0,S), '$related'(R,S,E).
'$weighed'(L,_,_,_) :- '$misused'(list,L).
'$weighed'(_,L,_,_) :- '$misused'(list,L).
'$weighed'([],[],S,S).
'$weighed'([C|Cs],[X|T],A,S) :- '$weighed'(Cs,T,A+C*X,S).
chain(L,_) :- '$misused'(list,L).
chain(_,R) :- '$misused'(ordering,R).
chain([],R) :- '$typed'(ordering,R).
chain([X|T],R) :- '$chained'(T,X,R).
'$chained'(L,_,_) :- '$misused'(list,L).
'$chained'(_,X,_) :- '$misused'(integer,X).
'$chained'([],X,R) :- '$typed'(integer,X), '$typed'(ordering,R).
'$chained'([Y|T],X,R) :- '$typed'(integer,X), '$related'(R,X,Y), '$chained'(T,Y,R).
element(I,L,V) :- I #>= 1, '$placed'(L,1,I,V,0).
'$placed'(L,_,_,_,_) :- '$misused'(list,L).
'$placed'([],N,I,_,Some) :- I #< N, #\ #\ Some.
'$placed'([X|T],N,I,V,Some) :- I #= N #==> V #= X, M is N+1, '$placed'(T,M,I,V,Some #\/ V #= X).
transpose(L,_) :- '$misused'(list,L).
transpose([],[]).
transpose([Row|Rows],Columns) :- '$columns'(Row,[Row|Rows],Columns).
'$columns'(L,_,_) :- '$misused'(list,L).
'$columns'([],Rows,[]) :- '$emptied'(Rows).
'$columns'([_|T],Rows,[Column|Columns]) :- '$beheaded'(Rows,Column,Rests), '$columns'(T,Rests,Columns).
'$beheaded'([],[],[]).
'$beheaded'([[X|Rest]|Rows],[X|Column],[Rest|Rests]) :- '$beheaded'(Rows,Column,Rests).
'$emptied'([]).
'$emptied'([[]|Rows]) :- '$emptied'(Rows).
)"},
    {" select/3 select/4 last/2 nextto/3 same_length/2 prefix/2 reverse/2 $reverse/4 permutation/2 "
     "$permute/2 $select/3 $as_long/2 append/2 $join/3 pairs_keys_values/3 pairs_keys/2 "
     "pairs_values/2 ",
     LibraryEntry::plain, R"(
select(X,[X|T],T).
select(X,[H|T],[H|R]) :- select(X,T,R).
select(X,[X|T],Y,[Y|T]).
select(X,[H|T],Y,[H|R]) :- select(X,T,Y,R).
last([X],X).
last([_,H|T],X) :- last([H|T],X).
nextto(X,Y,[X,Y|_]).
nextto(X,Y,[_|T]) :- nextto(X,Y,T).
same_length([],[]).
same_length([_|A],[_|B]) :- same_length(A,B).
prefix([],_).
prefix([H|P],[H|T]) :- prefix(P,T).
reverse(L,R) :- '$reverse'(L,R,[],R).
'$reverse'([],[],R,R).
'$reverse'([H|T],[_|Room],Done,R) :- '$reverse'(T,Room,[H|Done],R).
permutation(L,P) :- '$as_long'(L,P), '$permute'(L,P).
'$as_long'(L,_) :- '$misused'(list,L).
'$as_long'(_,P) :- '$misused'(list,P).
'$as_long'([],[]).
'$as_long'([_|A],[_|B]) :- '$as_long'(A,B).
'$permute'([],[]).
'$permute'(L,[H|P]) :- '$select'(H,L,R), '$permute'(R,P).
'$select'(X,[X|T],T).
'$select'(X,[H|T],[H|R]) :- '$select'(X,T,R).
append(Ls,_) :- '$misused'(list,Ls).
append([],[]).
append([L|Ls],All) :- '$join'(L,Rest,All), append(Ls,Rest).
'$join'(L,_,_) :- '$misused'(list,L).
'$join'([],L,L).
'$join'([H|T],L,[H|R]) :- '$join'(T,L,R).
pairs_keys_values([],[],[]).
pairs_keys_values([K-V|T],[K|Ks],[V|Vs]) :- pairs_keys_values(T,Ks,Vs).
pairs_keys([],[]).
pairs_keys([K-_|T],[K|Ks]) :- pairs_keys(T,Ks).
pairs_values([],[]).
pairs_values([_-V|T],[V|Vs]) :- pairs_values(T,Vs).
)"},
    {" sum_list/2 sumlist/2 max_list/2 min_list/2 ",
     LibraryEntry::plain, R"(
sum_list(L,_) :- '$misused'(list,L).
sum_list([],0).
sum_list([X|T],S) :- sum_list(T,R), S is X+R.
sumlist(L,_) :- '$misused'(list,L).
sumlist([],0).
sumlist([X|T],S) :- sumlist(T,R), S is X+R.
max_list(L,_) :- '$misused'(list,L).
max_list([_|T],_) :- '$misused'(list,T).
max_list([X],X).
max_list([X,Y|T],M) :- Z is max(X,Y), max_list([Z|T],M).
min_list(L,_) :- '$misused'(list,L).
min_list([_|T],_) :- '$misused'(list,T).
min_list([X],X).
min_list([X,Y|T],M) :- Z is min(X,Y), min_list([Z|T],M).
)"},
    {" maplist/2 maplist/3 maplist/4 maplist/5 foldl/4 foldl/5 include/3 exclude/3 partition/4 ",
     LibraryEntry::mapping, R"(
maplist(_,[]).
maplist(G,[A|As]) :- call(G,A), maplist(G,As).
maplist(_,[],[]).
maplist(G,[A|As],[B|Bs]) :- call(G,A,B), maplist(G,As,Bs).
maplist(_,[],[],[]).
maplist(G,[A|As],[B|Bs],[C|Cs]) :- call(G,A,B,C), maplist(G,As,Bs,Cs).
maplist(_,[],[],[],[]).
maplist(G,[A|As],[B|Bs],[C|Cs],[D|Ds]) :- call(G,A,B,C,D), maplist(G,As,Bs,Cs,Ds).
foldl(_,[],V,V).
foldl(G,[A|As],V0,V) :- call(G,A,V0,V1), foldl(G,As,V1,V).
foldl(_,[],[],V,V).
foldl(G,[A|As],[B|Bs],V0,V) :- call(G,A,B,V0,V1), foldl(G,As,Bs,V1,V).
include(_,[],[]).
include(G,[A|As],In) :- ( call(G,A) -> In = [A|Rest] ; In = Rest ), include(G,As,Rest).
exclude(_,[],[]).
exclude(G,[A|As],Out) :- ( call(G,A) -> Out = Rest ; Out = [A|Rest] ), exclude(G,As,Rest).
partition(_,[],[],[]).
partition(G,[A|As],In,Out) :- ( call(G,A) -> In = [A|I], Out = O ; In = I, Out = [A|O] ), partition(G,As,I,O).
)"},
    {" once/1 $once/1 $phrase/3 ignore/1 forall/2 apply/2 ^/2 :/2 \\=@=/2 subsumes_term/2 "
     "unify_with_occurs_check/2 phrase/2 phrase/3 >>/2 >>/3 >>/4 >>/5 >>/6 ",
     LibraryEntry::evaluated, R"(
once(G) :- ( call(G) -> true ).
'$once'(G) :- once(G).
ignore(G) :- ( call(G) -> true ; true ).
forall(C,A) :- \+ ( call(C), \+ call(A) ).
apply(G,More) :- Call =.. [call,G|More], call(Call).
_^G :- call(G).
M:G :- '$must'(atom,M), call(G).
X \=@= Y :- \+ X =@= Y.
subsumes_term(G,S) :- \+ \+ ( term_variables(S,Before), G = S, term_variables(Before,After), Before == After ).
unify_with_occurs_check(X,X).
phrase(G,L) :- phrase(G,L,[]).
phrase(G,S0,S) :- '$may'(list,S0), '$may'(list,S), '$phrase'(G,S0,S).
'$phrase'(G,S0,S) :-
  ( var(G) -> call(G)
  ; G = (A,B) -> '$phrase'(A,S0,S1), '$phrase'(B,S1,S)
  ; G = (C->T;E) -> ( '$phrase'(C,S0,S1) -> '$phrase'(T,S1,S) ; '$phrase'(E,S0,S) )
  ; G = (C*->T;E) -> ( '$phrase'(C,S0,S1) *-> '$phrase'(T,S1,S) ; '$phrase'(E,S0,S) )
  ; G = (C->T) -> ( '$phrase'(C,S0,S1) -> '$phrase'(T,S1,S) )
  ; G = (C*->T) -> '$phrase'(C,S0,S1), '$phrase'(T,S1,S)
  ; ( G = (A;B) ; G = (A|B) ) -> ( '$phrase'(A,S0,S) ; '$phrase'(B,S0,S) )
  ; G = (\+ A) -> \+ '$phrase'(A,S0,_), S = S0
  ; G = {A} -> call(A), S = S0
  ; G == ! -> call(!)
  ; ( G == [] ; G = [_|_] ) -> '$must'(list,G), append(G,S,S0)
  ; string(G) -> '$codes'(G,Codes), append(Codes,S,S0)
  ; call(G,S0,S) ).
P>>G :- '$lambda'(P>>G,[]).
>>(P,G,A) :- '$lambda'(P>>G,[A]).
>>(P,G,A,B) :- '$lambda'(P>>G,[A,B]).
>>(P,G,A,B,C) :- '$lambda'(P>>G,[A,B,C]).
>>(P,G,A,B,C,D) :- '$lambda'(P>>G,[A,B,C,D]).
'$lambda'(Lambda,Values) :-
  copy_term(Lambda,P>>G), ( Lambda = Free/_>>_ -> P = Free/Parameters ; P = Parameters ),
  '$must'(list,Parameters),
  ( append(Parameters,More,Values) -> apply(G,More) ; '$bind'(Parameters,Values,Lambda) ).
'$bind'(Parameters,Values,Lambda) :-
  same_length(Values,Some), ( append(Some,[_|_],Parameters) -> '$error'(Lambda,'has too many parameters') ).
'$may'(Type,X) :-
  ( '$bound'(X) -> ( Type == list, X = [_|T] -> '$may'(list,T) ; '$must'(Type,X) ) ; true ).
'$must'(atom,X) :- ( atom(X) -> true ; '$error'(X,'is no name') ).
'$must'(atomic,X) :- ( atomic(X), X \== [] -> true ; '$error'(X,'is no name, number or string') ).
'$must'(text,X) :- ( ( atom(X) ; string(X) ) -> true ; '$error'(X,'is no name or string') ).
'$must'(character,X) :- ( atom(X), '$codes'(X,[_]) -> true ; '$error'(X,'is no character') ).
'$must'(number,X) :- ( number(X) -> true ; '$error'(X,'is not a number') ).
'$must'(integer,X) :- ( integer(X) -> true ; '$error'(X,'is not an integer') ).
'$must'(natural,X) :- ( integer(X), X >= 0 -> true ; '$error'(X,'is no natural number') ).
'$must'(list,X) :- ( is_list(X) -> true ; '$error'(X,'is no list') ).
'$must'(pair,X) :- ( nonvar(X), X = _-_ -> true ; '$error'(X,'is no pair') ).
'$must'(set,X) :- ( sort(X,Y), X == Y -> true ; '$error'(X,'is no ordered set') ).
'$all'(_,[]).
'$all'(Type,[X|T]) :- '$must'(Type,X), '$all'(Type,T).
)"},
    {" findall/4 bagof/3 setof/3 aggregate_all/3 ",
     LibraryEntry::evaluated, R"(
findall(T,G,L,Tail) :- findall(T,call(G),Found), append(Found,Tail,L).
bagof(T,Quantified,L) :-
  '$bare'(Quantified,G,T,Own), term_variables(Own,Bound), term_variables(Bound-G,All), append(Bound,Free,All),
  findall(Free-T,call(G),Pairs), keysort(Pairs,Sorted), '$bag'(Sorted,Free,L).
'$bare'(Q,G,Own0,Own) :- ( nonvar(Q), Q = V^R -> '$bare'(R,G,Own0-V,Own) ; nonvar(Q), Q = _:R -> '$bare'(R,G,Own0,Own)
  ; G = Q, Own = Own0 ).
'$bag'([K-T|Pairs],Free,L) :-
  '$alike'(Pairs,K,Ts,Others), ( Others == [] -> Free-L = K-[T|Ts] ; Free-L = K-[T|Ts] ; '$bag'(Others,Free,L) ).
'$alike'([],_,[],[]).
'$alike'([J-T|Pairs],K,Ts,Others) :-
  ( J =@= K -> J = K, Ts = [T|More], '$alike'(Pairs,K,More,Others)
  ; ground(K) -> Ts = [], Others = [J-T|Pairs]
  ; Others = [J-T|More], '$alike'(Pairs,K,Ts,More) ).
setof(T,G,Set) :- bagof(T,G,Bag), sort(Bag,Set).
aggregate_all(How,G,R) :-
  ( var(How) -> '$error'(How,'')
  ; ( How = count ; How = count(_) ) -> findall(x,call(G),L), length(L,N), R = N
  ; How = bag(T) -> findall(T,call(G),R)
  ; How = set(T) -> findall(T,call(G),L), sort(L,R)
  ; How = sum(E) -> findall(V,(call(G), V is E),L), sum_list(L,R)
  ; How = max(E) -> findall(V,(call(G), V is E),L), max_list(L,R)
  ; How = min(E) -> findall(V,(call(G), V is E),L), min_list(L,R)
  ; How = max(E,W) -> findall(max(V,W),(call(G), V is E),L), sort(1,@>=,L,[R|_])
  ; How = min(E,W) -> findall(min(V,W),(call(G), V is E),L), sort(1,@=<,L,[R|_])
  ; '$error'(How,'is no aggregate that is supported') ).
)"},
    {" functor/3 arg/3 succ/2 plus/3 numlist/3 ",
     LibraryEntry::evaluated, R"(
functor(T,F,N) :-
  ( '$bound'(T) -> T =.. [F|As], length(As,M), N = M ; '$must'(natural,N), length(As,N), T =.. [F|As] ).
arg(N,T,A) :- ( compound(T) -> T =.. [_|As], nth1(N,As,A) ; '$error'(T,'is no compound term') ).
succ(X,Y) :-
  '$may'(natural,X), '$may'(natural,Y),
  ( '$bound'(X) -> Y is X+1 ; '$bound'(Y) -> Y > 0, X is Y-1 ; '$error'(X-Y,'is unbound') ).
plus(X,Y,Z) :-
  '$may'(number,X), '$may'(number,Y), '$may'(number,Z),
  ( '$bound'(X) -> ( '$bound'(Y) -> Z is X+Y ; '$bound'(Z) -> Y is Z-X ; '$error'(Y-Z,'is unbound') )
  ; '$bound'(Y) -> X is Z-Y ; '$error'(X-Y,'is unbound') ).
numlist(Low,High,L) :-
  '$must'(integer,Low), '$must'(integer,High), Low =< High, findall(X,between(Low,High,X),Found), L = Found.
)"},
    {" nth0/3 nth1/3 nth0/4 nth1/4 memberchk/2 selectchk/3 delete/3 subtract/3 intersection/3 "
     "union/3 subset/2 flatten/2 list_to_set/2 is_set/1 sort/2 msort/2 keysort/2 predsort/3 "
     "max_member/2 min_member/2 list_to_ord_set/2 ord_union/3 ord_subtract/3 ord_intersection/3 "
     "ord_memberchk/2 ord_subset/2 ord_add_element/3 ",
     LibraryEntry::evaluated, R"(
nth0(N,L,X) :- nth0(N,L,X,_).
nth1(N,L,X) :- '$may'(natural,N), '$nth'(N,1,L,X,_).
nth0(N,L,X,R) :- '$may'(natural,N), '$nth'(N,0,L,X,R).
nth1(N,L,X,R) :- '$may'(natural,N), ( '$bound'(N), N = 0 -> '$error'(N,'is no position') ; '$nth'(N,1,L,X,R) ).
'$nth'(N,I,[H|T],X,R) :-
  ( '$bound'(N) -> ( N =:= I -> X-R = H-T ; N > I, J is I+1, R = [H|S], '$nth'(N,J,T,X,S) )
  ; N-X-R = I-H-T
  ; J is I+1, R = [H|S], '$nth'(N,J,T,X,S) ).
memberchk(X,L) :- ( member(X,L) -> true ; '$may'(list,L), fail ).
selectchk(X,L,R) :- ( select(X,L,S) -> R = S ).
delete([],_,[]).
delete([H|T],X,R) :- ( H \= X -> R = [H|S] ; R = S ), delete(T,X,S).
subtract(A,B,R) :- '$must'(list,A), '$sift'(A,B,_,Out), R = Out.
intersection(A,B,R) :- '$must'(list,A), '$sift'(A,B,In,_), R = In.
'$sift'([],_,[],[]).
'$sift'([H|T],L,In,Out) :- ( memberchk(H,L) -> In-Out = [H|I]-O ; In-Out = I-[H|O] ), '$sift'(T,L,I,O).
union(A,B,R) :- subtract(A,B,S), append(S,B,R).
subset(A,B) :- '$must'(list,A), ( A = [H|T] -> memberchk(H,B), subset(T,B) ; true ).
flatten(L,F) :- '$flatten'(L,[],G), F = G.
'$flatten'(X,Tail,F) :-
  ( var(X) -> F = [X|Tail] ; X == [] -> F = Tail
  ; X = [H|T] -> '$flatten'(T,Tail,Rest), '$flatten'(H,Rest,F) ; F = [X|Tail] ).
list_to_set(L,Set) :-
  '$must'(list,L), '$numbered'(L,1,A), sort(1,@<,A,B), sort(2,@<,B,C), pairs_keys(C,Set).
'$numbered'([],_,[]).
'$numbered'([H|T],N,[H-N|R]) :- M is N+1, '$numbered'(T,M,R).
is_set(L) :- is_list(L), sort(L,S), same_length(L,S).
sort(L,S) :- sort(0,@<,L,S).
msort(L,S) :- sort(0,@=<,L,S).
keysort(L,S) :- '$must'(list,L), '$all'(pair,L), sort(1,@=<,L,S).
predsort(P,L,S) :-
  '$must'(list,L),
  ( L = [_,_|_] -> length(L,N), H is N//2, length(A,H), append(A,B,L),
    predsort(P,A,SA), predsort(P,B,SB), '$merge'(P,SA,SB,S)
  ; S = L ).
'$merge'(P,A,B,S) :-
  ( A = [X|As], B = [Y|Bs] -> once(call(P,Order,X,Y)),
    ( Order == (<) -> S = [X|T], '$merge'(P,As,B,T) ; Order == (>) -> S = [Y|T], '$merge'(P,A,Bs,T)
    ; Order == (=), '$merge'(P,A,Bs,S) )
  ; append(A,B,S) ).
max_member(M,L) :- sort(0,@>=,L,[M|_]).
min_member(M,L) :- sort(0,@=<,L,[M|_]).
list_to_ord_set(L,S) :- sort(L,S).
ord_union(A,B,S) :- '$all'(set,[A,B]), append(A,B,L), sort(L,S).
ord_add_element(A,X,S) :- ord_union(A,[X],S).
ord_memberchk(X,L) :- '$must'(set,L), '$has'(L,X).
'$has'(L,X) :- ( member(Y,L), X == Y -> true ).
ord_subtract(A,B,S) :- '$all'(set,[A,B]), exclude('$has'(B),A,Rest), S = Rest.
ord_intersection(A,B,S) :- ord_subtract(A,B,Only), ord_subtract(A,Only,S).
ord_subset(A,B) :- ord_subtract(A,B,[]).
)"},
    {" atom_codes/2 atom_chars/2 char_code/2 atom_length/2 atom_number/2 number_codes/2 "
     "number_chars/2 atom_string/2 string_codes/2 string_chars/2 string_length/2 atom_concat/3 "
     "string_concat/3 sub_atom/5 atomic_list_concat/2 atomic_list_concat/3 ",
     LibraryEntry::evaluated, R"(
'$spelled'(Kind,X,Codes) :- ( '$bound'(X) -> '$codes'(X,Codes) ; '$make'(Kind,Codes,X) ).
'$text'(Text,Codes) :-
  ( string(Text) -> '$codes'(Text,Codes)
  ; '$must'(list,Text), ( Text = [First|_], atom(First) -> maplist('$code',Text,Codes) ; '$all'(natural,Text), Codes = Text ) ).
'$code'(Character,Code) :- char_code(Character,Code).
'$is_text'(Text) :- '$bound'(Text), ( Text = [H|T] -> '$bound'(H), '$is_text'(T) ; true ).
'$listed'(Form,Codes,List) :- '$may'(list,List), ( Form == codes -> List = Codes ; maplist('$code',Chars,Codes), List = Chars ).
'$parts'(Kind,Form,X,List) :-
  ( '$is_text'(List) -> '$text'(List,Codes), '$spelled'(Kind,X,Codes),
    ( Kind == atom, \+ atom(X) -> is_list(List), '$listed'(Form,Codes,List) ; true )
  ; '$bound'(X) -> '$codes'(X,Codes), '$listed'(Form,Codes,List)
  ; '$error'(X-List,'is unbound') ).
'$digits'(Form,N,List) :-
  '$may'(number,N),
  ( '$is_text'(List) -> '$text'(List,Codes), '$unspaced'(Codes,Digits),
    ( '$make'(number,Digits,M) -> N = M ; '$error'(List,'spells no number') )
  ; '$parts'(number,Form,N,List) ).
'$unspaced'(Codes,Rest) :- ( Codes = [C|More], C =< 32 -> '$unspaced'(More,Rest) ; Rest = Codes ).
atom_codes(A,Codes) :- '$parts'(atom,codes,A,Codes).
atom_chars(A,Chars) :- '$parts'(atom,chars,A,Chars).
string_codes(S,Codes) :- '$parts'(string,codes,S,Codes).
string_chars(S,Chars) :- '$parts'(string,chars,S,Chars).
number_codes(N,Codes) :- '$digits'(codes,N,Codes).
number_chars(N,Chars) :- '$digits'(chars,N,Chars).
char_code(A,C) :- '$may'(character,A), '$may'(natural,C), '$spelled'(atom,A,[C]).
atom_length(A,N) :- '$may'(natural,N), '$codes'(A,Codes), length(Codes,M), N = M.
string_length(S,N) :- atom_length(S,N).
'$as'(KindA,A,KindB,B) :-
  ( '$bound'(A) -> '$codes'(A,Codes), '$make'(KindB,Codes,B) ; '$codes'(B,Codes), '$make'(KindA,Codes,A) ).
atom_number(A,N) :- ( '$bound'(A) -> '$must'(text,A) ; '$must'(number,N) ), '$as'(atom,A,number,N).
atom_string(A,S) :- ( '$bound'(S) -> '$codes'(S,Codes), '$spelled'(atom,A,Codes) ; '$as'(atom,A,string,S) ).
'$concat'(Kind,A,B,C) :-
  '$may'(atomic,A), '$may'(atomic,B),
  ( '$bound'(C) -> '$codes'(C,Z), append(X,Y,Z), '$spelled'(Kind,A,X), '$spelled'(Kind,B,Y)
  ; '$bound'(A) -> ( '$bound'(B) -> '$codes'(A,X), '$codes'(B,Y), append(X,Y,Z), '$make'(Kind,Z,C)
                   ; '$error'(B-C,'is unbound') )
  ; '$error'(A-C,'is unbound') ).
atom_concat(A,B,C) :- '$concat'(atom,A,B,C).
string_concat(A,B,C) :- '$concat'(string,A,B,C).
sub_atom(A,Before,Length,After,Part) :-
  '$may'(natural,Before), '$may'(natural,Length), '$may'(natural,After), '$may'(atomic,Part),
  '$codes'(A,Codes), append(X,Rest,Codes), length(X,B), Before = B,
  append(Y,Z,Rest), length(Y,L), Length = L, length(Z,R), After = R, '$spelled'(atom,Part,Y).
atomic_list_concat(L,A) :- atomic_list_concat(L,'',A).
atomic_list_concat(L,Separator,A) :-
  '$codes'(Separator,S), '$may'(list,L), '$may'(atomic,A),
  ( ground(L) -> '$joined'(L,S,Codes), '$make'(atom,Codes,Whole), A = Whole
  ; S == [] -> '$error'(L,'has an unbound variable')
  ; '$codes'(A,Codes), '$split'(Codes,S,L) ).
'$joined'([],_,[]).
'$joined'([H|T],S,Codes) :-
  '$codes'(H,First), ( T == [] -> Codes = First ; '$joined'(T,S,Rest), append([First,S,Rest],Codes) ).
'$split'(Codes,S,[H|T]) :-
  ( append(First,More,Codes), append(S,Rest,More) -> '$make'(atom,First,H), '$split'(Rest,S,T)
  ; '$make'(atom,Codes,H), T = [] ).
)"},
});
// clang-format on

}  // namespace

std::span<const LibraryEntry> library_entries() { return entries; }

}  // namespace abduce::prolog
