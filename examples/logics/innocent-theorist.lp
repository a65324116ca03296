% Innocent unless proved guilty, in Theorist (Bondarenko, Dung, Kowalski and Toni, example 2.5).
%
%   abduce query innocent-theorist.lp -q 'innocent(X)' -n 0     ann, assuming ~guilty(ann); not bob
#logic theorist.

fact ~guilty(X) -> innocent(X).
assume ~guilty(X).

fact accused(ann) & accused(bob).
fact confessed(X) -> guilty(X).
fact confessed(bob).
