n(0). n(Y) :- n(X), X < 3, Y is X+1.
l([],0). l([_|T],s(N)) :- l(T,N), not (n(N), N = 2 ; fail).
p(X) :- not q(X,_), (n(X) ; member(X,[a,b])).
q(X,Y) :- X = 1..2, not p(Y), X \= Y.
?- p(X), l([X],N).
