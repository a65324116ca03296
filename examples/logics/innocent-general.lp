% Innocent unless proved guilty, as a general program. One of two people did it.
%
%   abduce extensions innocent-general.lp                                two
%   abduce query innocent-general.lp -q 'innocent(X)' --mode skeptical   ann
innocent(X) :- accused(X), not guilty(X).

accused(ann). accused(bob). accused(cat).
guilty(bob) ; guilty(cat).
