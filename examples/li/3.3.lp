% Li (1993), example 3.3: a failed, a dead and a successful branch.
% Ask with --procedure ptree:  c      yes
a :- not b.
b :- not a.
c :- a, b.
c :- d, e, g.
c :- f.
d :- not h.
f :- not h.
g.
:- dynamic e/0, h/0.
