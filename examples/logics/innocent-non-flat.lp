% Innocent unless proved guilty, as a framework that is not flat: whoever trusts the witness thereby assumes that
% the witness was sober, and so is open to the attack on that.
%
%   abduce query innocent-non-flat.lp -q innocent --explain      yes
%   abduce query innocent-non-flat.lp -q guilty --explain        no
asm(presumption).   contrary(presumption, guilty).
asm(trust_witness). contrary(trust_witness, witness_lied).
asm(sober).         contrary(sober, drunk).
asm(trust_barman).  contrary(trust_barman, barman_lied).

rule(innocent, [presumption]).
rule(guilty, [trust_witness]).
rule(sober, [trust_witness]).
rule(drunk, [trust_barman]).
