% Three talks share one room from 9 to 15 o'clock, and lunch is from 12 to 13.
% Ask:  programme(Logic,Proofs,Games)      yes, in two ways
:- use_module(library(clpfd)).
#abducible starts/2.

lasts(logic,2).  lasts(proofs,2).  lasts(games,1).

programme(L,P,G) :- talk(logic,L), talk(proofs,P), talk(games,G), L #< P, label([L,P,G]).
talk(Name,T) :- lasts(Name,D), T #>= 9, T+D #=< 15, starts(Name,T).

% No talk starts during another, and none runs into lunch.
:- starts(A,S), starts(B,T), A \= B, lasts(A,D), S #=< T, T #< S+D.
:- starts(A,S), lasts(A,D), S #< 13, S+D #> 12.
