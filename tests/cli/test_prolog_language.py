"""Prolog's declarative part has SWI-Prolog's answers, and works beside hypotheses."""
import json
import random
import re
import subprocess
import unittest

from harness import ROOT, SCALE, InFolder, abduce, reply, shrunk

FACTS = """e(a,b). e(a,c). e(b,c). e(c,1). e(a,b). n(1). n(2). n(3). l([]). l([2,1,2]). l([a,f(b),1]).
s --> [a], t, {true} ; [].
t --> ( [b] -> [] ; \\+ [1], [_] ), s.
:- table path/2.
path(X,Y) :- path(X,Z), path(Z,Y).
path(X,Y) :- e(X,Y) ; e(Y,X).
small(X) :- integer(X), X < 3.
add(X,A,B) :- B = A+X.
"""
# Each capital stands for a variable, and each # for any term.
GOALS = """e(A,B) e(A,#) n(A) l(A) A=# A=# small(A) atom(A) integer(A) compound(A) atomic(#)
var(A) nonvar(A) is_list(A) ground(A) callable(#) (nonvar(A),A=..B) (nonvar(A),functor(A,B,C))
functor(A,f,1) arg(A,f(#,#),B) copy_term(#,A) member(A,[#,#]) memberchk(A,[#,#])
select(A,[#,#],B) reverse([#,#],A) nth1(A,[#,#],B) last([#,#],A) msort([b,a,1,b],A)
(l(A),sort(A,B)) (l(A),include(small,A,B)) (l(A),exclude(atom,A,B)) (l(A),foldl(add,A,0,B))
maplist(e,[A,b],[B,C]) maplist(n,[A]) call(e,A,B) call(e(A),B) (A=n,call(A,B)) phrase(s,[a,A])
phrase(t,[A,a,b],B) subtract([#,#],[#],A) delete([#,#],#,A) flatten([#,[#]],A) (n(A),succ(A,B))
(n(A),plus(A,B,3)) (n(A),n(B),A<B) (n(A),numlist(1,A,B),sum_list(B,C)) atom_concat(A,B,ab)
atom_length(ab,A) setof(A,path(a,A),B) aggregate_all(max(R),n(R),B)
(l(A),maplist([P,Q]>>(Q=f(P)),A,B))""".split()
CONSTRUCTS = """(@->@;@) (@->@;@) (@->@) (@*->@;@) (@;@) (@,@) once(@) ignore(@) forall(@,@) call(@)
findall(A,@,B) findall(A-B,@,C) bagof(A,e(A,B),C) setof(A,B^e(A,B),C)
setof(A-B,(n(A),e(B,C)),D) aggregate_all(count,@,A) (A==#->@;@) (A\\=#->@;@)
findall(A,(@,\\+@),B)""".split()
TERMS = "a b c 1 2 [] f(A) [A] A A B".split()

# Writes each different answer, with its variables numbered as ours are.
REPORT = r"""
report(G) :- catch(findall(T, (call(G,A,B), copy_term(A-B,T)), L), _, fail), acyclic_term(L), !,
  forall(member(A-B,L), (term_variables(A-B,Vs), foldl(number_it,Vs,0,_), print_pair(A,B))), writeln(end).
report(_) :- writeln(error), writeln(end).
number_it('$VAR'(Name),I,J) :- atom_concat('_',I,Name), J is I+1.
print_pair(A,B) :- write_term([A,B], [quoted(true), numbervars(true), spacing(standard)]), nl.
"""


def random_goal(chance, depth, heads):
    if depth > 0 and chance.random() < 0.6:
        form = chance.choice(CONSTRUCTS)
    else:
        form = chance.choice(heads if heads and chance.random() < 0.3 else GOALS)
    form = re.sub("#", lambda _: chance.choice(TERMS), form)
    names = dict(zip("ABCD", chance.sample("XYZUVW"[: chance.randint(4, 6)], 4)))
    form = re.sub("[A-D]", lambda found: names[found[0]], form)
    return re.sub("@", lambda _: " " + random_goal(chance, depth - 1, heads), form)


def random_clauses(chance):
    clauses = []
    for level in range(4):
        heads = [f"p{lower}({first},B)" for lower in range(level) for first in "A#"]
        clauses.append(f":- dynamic p{level}/2.")
        for _ in range(chance.randint(1, 2)):
            body = ", ".join(random_goal(chance, 2, heads) for _ in range(chance.randint(1, 2)))
            clauses.append(f"p{level}(X,Y) :- {chance.choice(['', 'e(X,_), ', 'l(X), '])}{body}.")
    return clauses


def plain(answer):
    return re.sub(r"[ ']", "", answer)


class RandomPrograms(InFolder):
    def test_answers(self):
        judged = []

        def differs(clauses):
            path = self.file(FACTS + "\n".join(clauses) + "\n", "random.pl")
            goal = "set_prolog_flag(occurs_check,true), forall(member(G,[p0,p1,p2,p3]), report(G))"
            command = ["swipl", "-q", "-g", goal, "-t", "halt", path, self.file(REPORT, "report.pl")]
            parts = subprocess.run(command, capture_output=True, text=True, timeout=60).stdout.split("end\n")
            for level, part in enumerate(parts[:-1]):
                if part == "error\n":
                    continue
                done = abduce("query", path, "-q", f"p{level}(A,B)", "-n", 0, "--json", "--explain")
                if done.returncode > 1:
                    return True
                found = {
                    plain("[{A},{B}]".format(**one["bindings"])) for one in json.loads(done.stdout)["answers"]
                }
                judged.append(bool(found))
                if found != set(map(plain, part.splitlines())):
                    return True
            return False

        for seed in range(100 * SCALE):
            clauses = random_clauses(random.Random(seed))
            if differs(clauses):
                self.fail(f"seed {seed}:\n" + "\n".join(shrunk(clauses, differs)))
        self.assertGreater(sum(judged), 120 * SCALE)


LIBRARY_CALLS = r"""select(a,[a,b,a],z,X)  nextto(X,Y,[1,2,3])  permutation(X,[1,2,3])  reverse(X,[1,2])
append([[1],[],[2]],X)  pairs_keys_values([a-1],X,Y)  max_list([1,3,2],X),min_list([2,1],Y)
nth0(1,[a,b],X,Y)  nth1(X,[a,b,a],a)  partition(small,[1,5,2],X,Y)
foldl([A,B,C,D]>>(D is C+A*B),[1,2],[3,4],0,X)  findall(A,n(A),X,[z])  bagof(A,e(A,Y),X)
aggregate_all(bag(A),e(A,_),X),aggregate_all(set(B),e(B,_),Y)  aggregate_all(sum(A*2),n(A),X)
aggregate_all(min(A,w(A)),n(A),X)  aggregate_all(max(A),fail,X)  succ(X,4)  succ(X,0)
selectchk(a,[b,a,a],X)  union([1,2],[2,3],X),intersection([1,2],[2,3],Y)  subset([1],[2,1])
is_set([1,1])  list_to_set([b,a,b],X)  keysort([b-1,a-2,b-0],X)  sort(0,@>=,[1,3,3],X)
predsort(compare,[c,a,b,a],X)  max_member(X,[a,1]),min_member(Y,[a,1])
ord_union([a],[b],X),ord_intersection([a,b],[b],Y)  compare(X,1,a)
atom_codes(ab,X),atom_chars(Y,[a,b])  char_code(X,97)  atom_number('12',X)  atom_number(a,X)
number_codes(X,[49])  atom_string(X,"ab"),string_chars(Y,[a])  sub_atom(hello,X,2,_,Y)
atomic_list_concat([a,1],X)  string_concat("a",b,X)  atomic_list_concat(X,-,'a-b-c')
subsumes_term(f(_),f(a))  f(_) =@= f(_)  term_variables(f(a),X)  lists:append(X,Y,[1])
G=(t,[z]),phrase(G,[c,z],X)  dif(X,a),member(X,[a,b])  X =.. [f,1]  functor(X,a,0)
numlist(2,1,X)  apply(e,[a,X])"""


class Library(InFolder):
    def test_each_call_has_the_same_answers(self):
        calls = re.split("  |\n", LIBRARY_CALLS)
        clauses = "".join(f"c{number}(X,Y) :- {call}.\n" for number, call in enumerate(calls))
        path = self.file(FACTS + clauses, "calls.pl")
        goal = f"forall((between(0,{len(calls) - 1},I), atom_concat(c,I,G)), report(G))"
        command = ["swipl", "-q", "-g", goal, "-t", "halt", path, self.file(REPORT, "report.pl")]
        parts = subprocess.run(command, capture_output=True, text=True, timeout=60).stdout.split("end\n")
        for number, call in enumerate(calls):
            answers = reply("query", path, "-q", f"c{number}(A,B)", "-n", 0)["answers"]
            found = {plain("[{A},{B}]".format(**one["bindings"])) for one in answers}
            self.assertEqual(found, set(map(plain, parts[number].splitlines())), call)

    def test_no_built_in_is_taken_for_a_predicate_without_clauses(self):
        goal = r"forall((current_predicate(system:N/A), atom_codes(N,[C|_]), between(97,122,C)), "
        goal += "(writeq(N/A),nl))"
        names = subprocess.run(
            ["swipl", "-q", "-g", goal, "-t", "halt"], capture_output=True, text=True
        ).stdout
        calls = [
            f"{name}({','.join('_' * int(arity))})".replace("()", "")
            for name, arity in re.findall(r"(?m)^(\w+)/(\d+)$", names)
        ]
        self.assertGreater(len(calls), 500)
        path = self.file(
            "".join(f"p :- true, {call}.\n" for call in calls if call != "not(_)" and call != "tnot(_)"),
            "all.pl",
        )
        self.assertNotRegex(abduce("query", path, "-q", "true").stderr, "has no clause|error")

    def test_a_program_keeps_its_own_names(self):
        text = "p(X) :- number(X), once(X). number(one). once(one). q :- not sleep(ann). last(a,b)."
        for goal in ("p(one)", "q", "last(a,b)", "findall(X,number(X),[one])"):
            self.assertEqual(reply("query", self.file(text), "-q", goal)["verdict"], "yes", goal)


class WithHypotheses(InFolder):
    PARTS = """#abducible broken/1. part(a). part(b). cost(a,3). cost(b,4).
        dead :- forall(part(X), broken(X)).
        state(X,S) :- part(X), ( broken(X) -> S = bad ; S = good ).
        dear(X) :- broken(X), findall(C, cost(_,C), Cs), max_list(Cs,M), cost(X,M).
        all(L) :- findall(X, broken(X), L).
        win :- not lose. lose :- not win.
        early(X) :- var(X), broken(a)."""

    def test_conditions_and_closures_abduce(self):
        for goal, abduced in (
            ("dead", ["broken(a)", "broken(b)"]),
            ("state(a,bad)", ["broken(a)"]),
            ("state(a,good)", []),
            ("dear(X)", ["broken(b)"]),
            ("maplist(broken,[b])", ["broken(b)"]),
        ):
            for procedure in ("ek", "solver", "constructive"):
                found = reply("query", "-", "-q", goal, "--procedure", procedure, stdin=self.PARTS)
                self.assertEqual(sorted(found["answers"][0]["abduced"]), abduced, (goal, procedure))

    def test_collecting_over_hypotheses_is_refused(self):
        for goal, reason in (
            ("all(L)", "broken/1, whose atoms are hypotheses"),
            ("findall(x,win,L)", "depends on its own failure"),
        ):
            done = abduce("query", "-", "-q", goal, stdin=self.PARTS)
            self.assertEqual(done.returncode, 2)
            self.assertIn(reason, done.stderr)

    def test_the_order_of_goals_is_not_guessed(self):
        self.assertEqual(reply("query", "-", "-q", "early(X)", stdin=self.PARTS)["verdict"], "unknown")

    def test_side_effects_stay_errors(self):
        for goal, name in (
            ("findall(X,(member(X,[1]),!),_)", "cut"),
            ("( true -> assertz(a) )", "assertz/1"),
            ("forall(member(X,[1]),write(X))", "write/1"),
        ):
            self.assertIn(name, abduce("query", ROOT / "examples/even-loop.lp", "-q", goal).stderr)


class Frameworks(InFolder):
    def test_flexables_syntax(self):
        path = self.file("% all\na. b.\na:x.\nb : y.\nr1: x:-b.\ny:-.\ng :- a.\n?g.", "f.aba")
        self.assertEqual(reply("query", path)["answers"][0]["hypotheses"], ["a"])

    def test_what_is_refused_is_named(self):
        for name, text, words in [
            ("f.aba", "a.\na:x.\n!a.", "f.aba:3:1: error: the constraints"),
            ("f.pl", "myAsm(a). contrary(a,x). myPrefLT(a,a).", "ABA+"),
            ("f.pl", "rule(r,p,[]). rule(s,prefer(r,r),[]).", "Gorgias"),
        ]:
            done = abduce("extensions", self.file(text, name))
            self.assertEqual(done.returncode, 2)
            self.assertIn(words, done.stderr)


if __name__ == "__main__":
    unittest.main()
