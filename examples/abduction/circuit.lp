% Diagnosis of a full adder. With inputs 1, 0, 0 it should give sum 1 and carry 0.
% Ask with --minimal -n 0:  value(sum,0), value(carry,1)      which gates are broken?
#abducible broken/1.

gate(xor1, xor, a, b, half).
gate(xor2, xor, half, carry_in, sum).
gate(and1, and, a, b, both).
gate(and2, and, half, carry_in, passed).
gate(or1, or, both, passed, carry).

value(a,1). value(b,0). value(carry_in,0).
value(Out,V) :- expected(G,Out,V), not broken(G).
value(Out,V) :- expected(G,Out,W), V is 1-W, broken(G).    % a broken gate inverts its output

expected(G,Out,V) :- gate(G,Kind,In1,In2,Out), value(In1,X), value(In2,Y), truth(Kind,X,Y,V).

truth(and,0,0,0). truth(and,0,1,0). truth(and,1,0,0). truth(and,1,1,1).
truth(or,0,0,0).  truth(or,0,1,1).  truth(or,1,0,1).  truth(or,1,1,1).
truth(xor,0,0,0). truth(xor,0,1,1). truth(xor,1,0,1). truth(xor,1,1,0).
