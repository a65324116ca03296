% A diagnosis with an unknown culprit: everyone whom we know has an alibi.
% Ask:  robbed      yes, by someone with a key who is neither ann nor bob
#abducible entered/1, has_key/1.

robbed :- entered(P), opens(P).
opens(P) :- has_key(P).
opens(P) :- knows_code(P).

knows_code(ann).
alibi(ann).
alibi(bob).
:- entered(P), alibi(P).
