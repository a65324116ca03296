% Li (1993), example 3.8.
% Ask with --procedure ptree:  a      not proved
%                              d      yes
a :- not b.
b :- a, not c.
d :- not c.
:- dynamic c/0.
