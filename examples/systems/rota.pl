% A rota, for A-System. Nobody works on two days.
% Ask:  covered(mon), covered(tue)      yes, in two ways
abducible(works(_,_)).
enum(person,[ann,bob]).
enum(day,[mon,tue]).
types(works(P,D),[type(P,person),type(D,day)]).

covered(D) :- works(_,D).
ic :- works(P,D), works(P,E), D =/= E.
