#pred p(X) :: '@(X:thing) is fine'.
#pred not q(X) :: "no @(X)".
p(X) :- r(X), not q(X). r(a).
