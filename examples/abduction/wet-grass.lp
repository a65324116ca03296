% Explanations, and a denial that rules one out.
% Ask with --minimal -n 0:  wet_grass             rain, or the sprinkler
%                           wet_grass, sunny      only the sprinkler
#abducible rain/0, sprinkler/0, sunny/0.

wet_grass :- rain.
wet_grass :- sprinkler.
:- rain, sunny.
