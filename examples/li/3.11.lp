% Li (1993), example 3.11: three active leaves, and every cross check is inconsistent.
% Ask with --procedure ptree:  c      yes
c :- not a.
c :- not b.
a :- not b.
b :- not a.
c :- not d.
d :- not c.
