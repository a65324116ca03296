% Conditions, collections and a grammar, as in a Prolog textbook.
child(ann,bo).  child(ann,cy).  child(dee,eli).
age(bo,3).  age(cy,9).  age(eli,14).

stage(C,S) :- age(C,A), ( A < 6 -> S = home ; S = school ).
children(P,Cs) :- findall(C, child(P,C), Cs).
young_family(P) :- child(P,_), forall(child(P,C), \+ teenager(C)).
teenager(C) :- age(C,A), between(13,19,A).

greeting --> [hello], name.
name --> [C], { age(C,_) }.
