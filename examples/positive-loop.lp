% The loop that defeats the plain procedure, from Dung (1995), end of section 2.1.
% Ask:  p                  yes
%       :set loop-check none, :set max-depth 5, and p again: unknown
p :- not q.
q :- q.
