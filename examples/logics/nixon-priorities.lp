% The Nixon diamond as a general program, in which the rule for Quakers has priority (Brewka and Konolige).
%
%   abduce extensions nixon-priorities.lp      one, with pacifist; without #priority, two
#hypotheses not ab1, not ab2.
#priority not ab1 > not ab2.

quaker. republican.
pacifist :- quaker, not ab1.
-pacifist :- republican, not ab2.
