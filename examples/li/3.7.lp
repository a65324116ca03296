% Li (1993), example 3.7: the only evidence against not b is inconsistent.
% Ask with --procedure ptree:  a      yes
a :- not b.
b :- a, not a.
