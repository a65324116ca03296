% A legal argument, as an assumption-based framework. The buyer signed, but was under age; she then
% kept the goods after coming of age, which confirms the contract unless she did so under duress.
% Ask:  :why must_pay
%       :compare no_capacity
asm(had_capacity).      contrary(had_capacity, no_capacity).
asm(not_confirmed).     contrary(not_confirmed, confirmed).
asm(acted_freely).      contrary(acted_freely, duress).
asm(witness_reliable).  contrary(witness_reliable, witness_biased).

rule(must_pay, [signed, had_capacity]).
rule(no_capacity, [under_age, not_confirmed]).
rule(confirmed, [kept_goods, acted_freely]).
rule(duress, [witness_saw_threat, witness_reliable]).
rule(witness_biased, [witness_is_her_partner]).

rule(signed, []).
rule(under_age, []).
rule(kept_goods, []).
rule(witness_saw_threat, []).
rule(witness_is_her_partner, []).

goal(must_pay).
