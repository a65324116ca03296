% Stable marriage in which only a man and a woman marry. In marriage.lp, anybody may marry anybody.
% Ask:  :extensions                 the two stable matchings
#constant A, B, C.
#show smarriage/2.

smarriage(X,Y) :- man(X), woman(Y), not umarriage(X,Y).
umarriage(X,Y) :- prefer(X,Z,Y), smarriage(X,Z).
umarriage(X,Y) :- prefer(Y,Z,X), smarriage(Z,Y).

man(A). man(B). man(C).
woman(a). woman(b). woman(c).

% prefer(X,Z,Y): X prefers Z to Y.
prefer(A,b,a). prefer(A,a,c). prefer(A,b,c).
prefer(B,a,b). prefer(B,b,c). prefer(B,a,c).
prefer(C,b,c). prefer(C,c,a). prefer(C,b,a).
prefer(a,A,B). prefer(a,B,C). prefer(a,A,C).
prefer(b,B,A). prefer(b,A,C). prefer(b,B,C).
prefer(c,A,C). prefer(c,C,B). prefer(c,A,B).
