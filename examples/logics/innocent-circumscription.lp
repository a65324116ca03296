% Innocent unless proved guilty, by circumscription: as few people as possible are guilty.
%
%   abduce query innocent-circumscription.lp -q 'innocent(X)' -n 0               only ann
%   abduce query innocent-circumscription.lp -q 'innocent(bob) | innocent(cat)'  yes
#logic circumscription.

minimize guilty/1.
vary innocent/1.

fact ~guilty(X) -> innocent(X).
fact accused(ann) & accused(bob) & accused(cat).
fact guilty(bob) | guilty(cat).
