% Birds fly unless they are abnormal, and as few as possible are.
%
%   abduce query birds-circumscription.lp -q 'flies(tweety)'      yes
%
% Take penguin/1 out of `vary` and the answer is no: a fixed predicate cannot give way, so Tweety may be a penguin.
#logic circumscription.

minimize ab/1.
vary flies/1, penguin/1.

fact bird(X) & ~ab(X) -> flies(X).
fact penguin(X) -> bird(X) & ~flies(X).
fact bird(tweety) & penguin(pingu).
