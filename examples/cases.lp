% Proof by cases, from Dung (1995), example 3, and Li (1993), example 3.4.
% Ask:  :compare c         c is in every preferred extension, and undefined in the well-founded one
%       :set procedure ptree, and c
a :- not b.
b :- not a.
c :- a.
c :- b.
