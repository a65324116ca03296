% The P-tree procedure is not complete: c is in the only preferred extension.
% Ask with --procedure ptree:  c      not proved
a :- not a.
b :- not c.
c :- not b.
c :- a.
