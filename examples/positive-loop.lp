% The loop that defeats the plain procedure, from Dung (1995), end of section 2.1.
% Ask:  p                  yes
%       With --loop-check none --max-depth 5 it is unknown.
p :- not q.
q :- q.
