% The stolen car, after Toni and Kowalski (1995), example 4.1, with no list of times.
% Ask:  not holds_at(in,100)      yes, if it was stolen at some time from 1 to 99
%       not holds_at(in,1)        no: there is no time for that
#abducible happens/2.
#default persists/3.

holds_at(P,T2) :- initiates(E,P), happens(E,T1), T1 < T2, persists(T1,P,T2).

% A property does not persist through an event that ends it.
:- retractible persists(T1,P,T2), terminates(E,P), happens(E,T), T1 < T, T < T2.
% An event does not happen without its precondition.
:- retractible happens(E,T), precondition(E,P), not holds_at(P,T).

happens(park,0).
initiates(park,in).
terminates(steal,in).
precondition(steal,in).
