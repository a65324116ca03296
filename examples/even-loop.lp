% An even loop, from Dung (1995), example 9 and figure 1.
% Ask:  p                  yes, on the hypothesis not q
%       p, q               no
%       :extensions
p :- not q.
q :- not p.
