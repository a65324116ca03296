% Li (1993), example 3.6: not b is consistent, but nothing refutes the evidence against it.
% Ask with --procedure ptree:  a      not proved
a :- not b.
b :- c.
c :- not c.
