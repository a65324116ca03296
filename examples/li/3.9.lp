% Li (1993), example 3.9. The thesis proves c here, from a set W that its definitions do not give.
% Ask with --procedure ptree:  a      yes
%                              c      not proved, although it is in every preferred extension
a :- not b.
a :- not c.
b :- not a.
c :- not d.
d :- not a.
