% Negation as hypothesis: innocent unless proved guilty.
% Ask:  innocent(kim)      yes, on the hypothesis not guilty(kim)
%       innocent(lee)      no
innocent(X) :- accused(X), not guilty(X).
guilty(X) :- seen(X), not alibi(X).

accused(kim). accused(lee).
seen(kim). seen(lee).
alibi(kim).
