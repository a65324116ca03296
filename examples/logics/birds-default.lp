% Birds fly, and penguins do not, in default logic.
%
%   abduce query birds-default.lp -q 'flies(X)' -n 0              tweety
%   abduce query birds-default.lp -q 'flies(pingu)' --explain     no
#logic default.

default bird(X) : flies(X) / flies(X).

fact penguin(X) -> bird(X) & ~flies(X).
fact bird(tweety) & penguin(pingu).
