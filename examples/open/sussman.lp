% A partial-order planner in the event calculus. It solves Sussman's anomaly, and leaves the times open.
% Ask:  holds(on(a,b),T), holds(on(b,c),T)
#abducible happens/2.

holds(F,T) :- initially(F), not clipped(0,F,T).
holds(F,T) :- initiates(A,F), happens(A,S), 0 < S, S < T, not clipped(S,F,T).
clipped(S,F,T) :- happens(A,U), terminates(A,F), S < U, U < T.

% An action needs its preconditions, and the hand makes one move at a time.
:- retractible happens(A,T), needs(A,F), not holds(F,T).
:- happens(A,T), happens(B,T), A \= B.

% move(Block, From, To)
move(move(X,Y,Z)) :- block(X), place(Y), place(Z), X \= Y, X \= Z, Y \= Z.
initiates(move(X,Y,Z),on(X,Z)) :- move(move(X,Y,Z)).
initiates(move(X,Y,Z),clear(Y)) :- block(Y), move(move(X,Y,Z)).
terminates(move(X,Y,_),on(X,Y)).
terminates(move(_,_,Z),clear(Z)).
needs(move(X,Y,_),on(X,Y)).
needs(move(X,_,_),clear(X)).
needs(move(_,_,Z),clear(Z)) :- block(Z).

block(a). block(b). block(c).
place(table).
place(X) :- block(X).
initially(on(c,a)). initially(on(a,table)). initially(on(b,table)).
initially(clear(c)). initially(clear(b)).
