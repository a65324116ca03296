% Innocent unless proved guilty, in non-monotonic modal logic (Bondarenko, Dung, Kowalski and Toni, example 2.10).
% The facts are those of innocent-autoepistemic.lp, but here no belief can support itself.
%
%   abduce query innocent-modal.lp -q innocent --mode skeptical      yes, assuming ~L(guilty)
#logic modal.

fact ~L(guilty) -> innocent.
fact L(guilty) -> guilty.
