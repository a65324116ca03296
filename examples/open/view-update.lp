% A view update: which rows must be inserted so that the view `senior` gains a member?
% Ask:  senior(kim)       yes, with a new row whose salary is from 5001 to 8000
#abducible insert/3.

employee(lee,sales,4000).
employee(Name,Department,Salary) :- insert(Name,Department,Salary).
senior(Name) :- employee(Name,_,Salary), Salary > 5000.

% A name is a key, nobody earns more than 8000, and sales takes nobody on.
:- employee(N,D,_), employee(N,E,_), D \= E.
:- employee(N,_,S), employee(N,_,T), S \= T.
:- employee(_,_,S), S > 8000.
:- insert(_,sales,_).
