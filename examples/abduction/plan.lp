% Planning as abduction: which actions make the goal hold?
% Ask with --minimal -n 0:  holds(inside,3)      take the key, unlock, enter; or break the window and climb
#abducible do/2.

step(0..2).
%      action        needs          gives
action(take_key,     outside,       has_key).
action(unlock,       has_key,       door_open).
action(enter,        door_open,     inside).
action(break_window, outside,       window_open).
action(climb,        window_open,   inside).

holds(outside,0).
holds(F,Next) :- action(A,_,F), step(T), Next is T+1, do(A,T).
holds(F,Next) :- step(T), Next is T+1, holds(F,T).

:- retractible do(A,T), action(A,F,_), not holds(F,T).
:- step(T), action(A,_,_), action(B,_,_), A \= B, do(A,T), do(B,T).
