% Li (1993), example 2.3: the stable semantics is not local.
% Ask:  :compare a         a is in a preferred extension, and in no stable one
a :- not b.
b :- not a.
c :- not c.
c :- not a.
