% A position is won if some move leads to one that is not.
% Ask:  win(X)             with :set semantics well-founded, only 3; 1 and 2 are a draw
%       :analyze
move(1,2). move(2,1). move(3,4). move(5,3).

win(X) :- move(X,Y), not win(Y).
