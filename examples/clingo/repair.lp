% The cheapest way to make a pump work again. This file is in clingo's language.
price(pump,5; valve,1; seal,2).
{ replace(P) : price(P,_) }.
works :- replace(pump).
works :- replace(valve), replace(seal).
:- not works.
#minimize { C,P : replace(P), price(P,C) }.
#show replace/1.
