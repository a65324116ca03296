% Four queens: q(R,C) puts a queen in row R and column C.
% Ask with -s stable:  q(1,C)      and ; for the other solution
%                      q(1,1)      no; :why-not names the denials
#show q/2.

n(1..4).
q(R,C) :- n(R), n(C), not free(R,C).
free(R,C) :- n(R), n(C), not q(R,C).
placed(R) :- q(R,_).

:- n(R), not placed(R).
:- q(R,C), q(R,D), C < D.
:- q(R,C), q(S,C), R < S.
:- q(R,C), q(S,D), R < S, S-R =:= abs(D-C).
