% Li (1993), example 3.5: an odd loop, so no leaf is active.
% Ask with --procedure ptree:  a      not proved
a :- not b.
b :- not c.
c :- not a.
