#constant A.
{c(1..2); d(X) : n(X)}.
n(1). n(A). -e :- not e. e :- c(1), not d(A).
:- c(1), c(2).
?- e, not -e.
