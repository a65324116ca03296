% A default that defeats itself leaves no extension in Reiter's sense. The tolerant semantics still conclude q.
%
%   abduce compare no-extension.lp -q q
#logic default.

default : ~p / p.
default : q / q.
