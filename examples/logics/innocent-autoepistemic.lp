% Innocent unless proved guilty, in autoepistemic logic (Bondarenko, Dung, Kowalski and Toni, example 2.9).
% The second fact describes a juror whose belief is its own evidence. Compare innocent-modal.lp.
%
%   abduce extensions innocent-autoepistemic.lp      two: one with innocent, one with guilty
#logic autoepistemic.

fact ~L(guilty) -> innocent.
fact L(guilty) -> guilty.
