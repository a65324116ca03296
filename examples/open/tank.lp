% A tank fills in continuous time. It holds 10 litres, and the tap gives 2.5 litres a minute.
% Ask:  level(4,3)      yes, if the tap was opened at 1.4, and not closed before 3
%       overflows(6)    yes, if it was opened before 2
#abducible opened/1, closed/1.

% level(L,T): at the time T the water is running, and has reached L litres.
level(L,T) :- opened(S), S >= 0, S < T, L is 2.5*(T-S), not stopped(S,T).
stopped(S,T) :- closed(C), S < C, C < T.

overflows(T) :- level(L,T), L > 10.
