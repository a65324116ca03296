% A rule of a lease, for s(CASP). Days are numbers.
% Ask:  may_evict(Day)      yes, if notice was given after day 30, and more than 14 days before
:- use_module(library(scasp)).
#abducible notice(Day).
#pred may_evict(D) :: 'the landlord may evict on day @(D)'.
#pred notice(D) :: 'notice was given on day @(D)'.
#pred overdue(D) :: 'rent is overdue on day @(D)'.
#pred paid_by(D) :: 'the rent was paid by day @(D)'.

may_evict(D) :- overdue(N), notice(N), D #> N + 14.
overdue(D) :- D #> 30, not paid_by(D).
paid_by(D) :- D #>= 60.
