:- table r/2.
p(X,L) :- e(X,_), ( r(X,Y) -> setof(Z-Y, W^r(Z,W), L) ; maplist(e,[X],L) ).
q(T) :- forall(e(X,Y), \+ r(Y,Y)), functor(T,f,2), T =.. [_|As], phrase(s,As), G = e(X), call(G,_).
e(a,b). e(b,1).
r(X,Y) :- e(X,Y) ; r(X,Z), r(Z,Y).
s --> [a], { atom_length(ab,N), N > 1 }, ( s | "b" ).
