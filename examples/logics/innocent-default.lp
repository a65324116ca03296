% Innocent unless proved guilty, in default logic (Bondarenko, Dung, Kowalski and Toni, example 2.8).
%
%   abduce query innocent-default.lp -q 'innocent(X)' -n 0      ann, assuming M(~guilty(ann)); not bob
%   abduce query innocent-default.lp -q '~guilty(ann)'          no: a justification is not a conclusion
#logic default.

default accused(X) : ~guilty(X) / innocent(X).

fact accused(ann) & accused(bob).
fact confessed(X) -> guilty(X).
fact confessed(bob).
