% A dose between two limits. It must work, and it must harm no patient who weighs from 40 to 90 kg.
% Ask:  cured      yes, with any dose from 12.5 to 30 mg
#abducible dose/1.

cured :- dose(D), D >= 12.5.
tolerates(Weight,D) :- D =< 0.75*Weight.

:- dose(D), Weight >= 40, Weight =< 90, not tolerates(Weight,D).
