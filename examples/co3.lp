% The counterexample to the 1989 version of step co3, from Dung (1995), appendix D.
% Ask:  a                  yes, on not b and not d
%       With --co3 ek89 --loop-check none --max-depth 8 it assumes not c, yet c is true.
a :- not b.
b :- not c, not r.
r :- not c.
c :- not d.
d :- d.
