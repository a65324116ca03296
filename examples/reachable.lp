% Left recursion under negation, from Dung (1995), example 1.
% Ask:  unreachable(c)     yes: the loop between c and d is no way in
%       unreachable(b)     no
edge(a,b). edge(c,d). edge(d,c).

reachable(a).
reachable(X) :- reachable(Y), edge(Y,X).
unreachable(X) :- not reachable(X).
