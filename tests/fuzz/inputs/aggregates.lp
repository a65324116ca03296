#const n=2.
d(1..n;f(-a,(1,"s"))).
1 { p(X) : d(X) } n.
a ; not b :- 1 < #sum { X*2,t : p(X); -1 : not not a } != 3, q(X) : p(X).
m(N) :- N = #max { |X| : p(X) }.
:~ p(X). [X@1,X]
#show t(X) : m(X). #show a/0. %* end *%
