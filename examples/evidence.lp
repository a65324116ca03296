% An attack that contradicts itself still needs an answer, from Dung (1995), section 1.5.
% Ask:  :why-not r
r :- not p.
p :- q.
q :- not q.
