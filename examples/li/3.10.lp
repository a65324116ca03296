% Li (1993), example 3.10: one cross check is consistent.
% Ask with --procedure ptree:  c      not proved
a :- not b, not d.
b :- not a, not d.
c :- a.
c :- b.
d :- not e.
e :- not d.
