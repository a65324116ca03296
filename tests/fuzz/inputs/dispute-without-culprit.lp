% The barber's paradox, an odd loop, from Dung (1995), examples 2 and 7.
% Ask:  sha€š(Noel,Casanova)     yes, although there is no stable model
%       shave(Noel,Noel)         no, and not shave(Noel,Noel) neither
#constant Noel, Casanova.

shave(Noel,T) :- not shave(T,T).
mayor(Casanova).
