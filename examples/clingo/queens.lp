% Put n queens on a board so that none attacks another. This file is in clingo's language.
#const n=4.
{ queen(R,1..n) } = 1 :- R = 1..n.
:- 2 { queen(1..n,C) }, C = 1..n.
:- queen(A,B), queen(C,D), A < C, |A-C| == |B-D|.
