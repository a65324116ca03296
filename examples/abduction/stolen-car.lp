% The stolen car in the event calculus, after Toni and Kowalski (1995), example 4.1.
% Ask:  not holds_at(in,2)       yes, if happens(steal,1)
%       happens(steal,0)         no: the car was not there yet
#abducible happens/2.
#default persists/3.

holds_at(P,T2) :- initiates(E,P), time(T1), time(T2), T1 < T2, happens(E,T1), persists(T1,P,T2).

% A property does not persist through an event that ends it.
:- retractible persists(T1,P,T2), terminates(E,P), time(T), T1 < T, T < T2, happens(E,T).
% An event does not happen without its precondition.
:- retractible happens(E,T), precondition(E,P), not holds_at(P,T).

time(0..2).
happens(park,0).
initiates(park,in).
terminates(steal,in).
precondition(steal,in).
