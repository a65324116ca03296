"""Each of Prolog's built-ins, with arguments of every type, has SWI-Prolog's answers or is refused."""
import itertools
import json
import random
import re
import subprocess
import unittest

from harness import ROOT, SCALE, InFolder, abduce

VALUES = """X Y X Y a ab '' '12' '1.5' 0 1 2 -1 97 1.5 "ab" "" "1" [] [a] [a,b] [b,a,b] [98,97] [97,98] [49]
['1'] [a,1] [b-1,a-2] [[a],[b]] [a|Y] [X,Y] [a|b] f(a) f(X,b) 1+2 a-b < @< true fail e(X,Y) e =""".split()
FUNCTIONS = "+ - * / // mod rem div min max ** ^ gcd >> << /\\ \\/ xor rdiv".split()
UNARY = "- + abs sign \\ floor ceiling round truncate integer".split()
ORDERS = ("@<", "@=<", "@>", "@>=", "compare")
GROWING = ("**", "^", "<<", ">>")
OPERANDS = "0 1 -1 2 -7 7 3 1r2 -5r2 a 9223372036854775807 -9223372036854775807 18446744073709551616".split()

# With an evaluated goal in the program, the library is read just once.
PROGRAM = "e(a,b). e(b,a). e(1,2). e(a). e(a,b,c). any :- once(e(_)).\n"
# Writes the first few different answers as JSON, or null for an error, or "endless".
REPORT = r"""
:- forall(member(L,[http/json,lists,apply,pairs,ordsets,aggregate,yall,dif,solution_sequences,
    error,sort,backcomp]),
          use_module(library(L))).
main :- set_prolog_flag(autoload,false), set_prolog_flag(user:unknown,fail),
  set_prolog_flag(occurs_check,true), set_prolog_flag(prefer_rationals,true),
  repeat, read_term(G,[variable_names(Names)]), ( G == end_of_file -> ! ; report(G,Names), fail ).
report(G,Names) :- ignore(memberchk('X'=X,Names)), ignore(memberchk('Y'=Y,Names)),
  catch(call_with_inference_limit(findall([X,Y],limit(40,G),L),3000,R),_,fail), !,
  ( R \== inference_limit_exceeded, length(L,N), N < 40, term_attvars(L,[]) -> maplist(text,L,Texts)
  ; Texts = endless ), json_write(current_output,Texts,[width(0)]), nl.
report(_,_) :- writeln(null).
text(T,S) :- term_variables(T,Vs), foldl(number_it,Vs,0,_),
  format(string(S),"~W",[T,[quoted(true),numbervars(true)]]).
number_it('$VAR'(Name),I,J) :- atom_concat('_',I,Name), J is I+1.
"""


def builtins():
    """Every name in the library's lists and the two tables, but for the helpers and the constraints."""
    library = (ROOT / "parser/prolog/library_text.cpp").read_text()
    lists = "".join(
        names
        for names, kind in re.findall(r'\{(" .*?"),\s+LibraryEntry::(\w+)', library, re.S)
        if kind != "clpfd"
    )
    names = set(re.findall(r'([^\s"]+)/(\d)', lists))
    names |= set(re.findall(r'\{"([^"]+)", (\d), &I::', (ROOT / "engine/prolog/natives.cpp").read_text()))
    names |= {(name, "1") for name in re.findall(r'type_test\("(\w+)"', TABLE)}
    names |= {(name, "2") for name in re.findall(r'relating\("([^"]+)"', TABLE)} | {
        ("is", "2"),
        ("call", "2"),
    }
    # SWI-Prolog lacks the first few as goals. It refuses a whole body that has a number for a goal,
    # and we only if
    # the number is reached.
    left_out = {"in", "tnot", "!=", "<=", "|", "^", ",", ";", "->", "*->"}
    return sorted((name, int(arity)) for name, arity in names if name[0] != "$" and name not in left_out)


TABLE = (ROOT / "engine/program/builtin_table.cpp").read_text()


def calls(name, arity, count):
    chance = random.Random(f"{name}/{arity}")
    for _ in range(count):
        # An unbound argument is the most usual, and it lets more calls succeed.
        arguments = [chance.choice(VALUES if chance.random() < 0.75 else "XY") for _ in range(arity)]
        if name in ORDERS and {"X", "Y"} <= set(arguments):
            continue  # the order of two variables is not defined
        yield f"'{name}'({','.join(f'({one})' for one in arguments)})"


def plain(answer):
    return re.sub(r"[ ()]", "", answer)


class AgainstSwiProlog(InFolder):
    def disagreements(self, goals):
        """The goals that get a wrong answer, and the number that get one at all."""
        path = self.file(PROGRAM, "facts.pl")
        command = ["swipl", "-q", "-g", "main", "-t", "halt", path, self.file(REPORT, "report.pl")]
        text = "".join(f"{goal} .\n" for goal in goals)
        theirs = subprocess.run(command, input=text, capture_output=True, text=True, timeout=100)
        expected = [json.loads(line) for line in theirs.stdout.splitlines()]
        self.assertEqual(len(expected), len(goals), theirs.stderr)
        # The query `end` marks the place, since a goal that is refused has no reply.
        lines = "".join(f"findall([X,Y],{goal},_L), member(A,_L).\nB = end.\n" for goal in goals)
        done = abduce(path, "--json", "-n", 0, "--max-steps", 1500, stdin=lines)
        replies = [json.loads(line) for line in done.stdout.splitlines()]
        is_mark = [bool(one["answers"]) and "B" in one["answers"][0]["bindings"] for one in replies]
        ours = [
            None if place == 0 or is_mark[place - 1] else replies[place - 1]
            for place, marks in enumerate(is_mark)
            if marks
        ]
        self.assertEqual(len(ours), len(goals))
        wrong, answered = [], 0
        for goal, wanted, got in zip(goals, expected, ours):
            if got is None or "reason" in got or wanted == "endless":
                continue
            answered += 1
            found = {plain(one["bindings"]["A"]) for one in got["answers"]}
            if wanted is None or found != set(map(plain, wanted)):
                wrong.append(f"{goal}: {sorted(found)}, not {'an error' if wanted is None else wanted}")
        return wrong, answered

    def test_built_ins(self):
        names = builtins()
        self.assertGreater(len(names), 120)
        goals = sorted({goal for name, arity in names for goal in calls(name, arity, 25 * arity * SCALE)})
        wrong, answered = self.disagreements(goals)
        self.assertFalse("\n".join(wrong))
        self.assertGreater(answered, len(goals) / 3)

    def test_functions(self):
        pairs = itertools.product(FUNCTIONS, OPERANDS, OPERANDS)
        values = [f"'{name}'({a},{b})" for name, a, b in pairs if name not in GROWING or len(b) < 5]
        values += [f"'{name}'({a})" for name in UNARY for a in OPERANDS]
        # SWI-Prolog would print 1r2 where we print 0.5.
        goals = [f"(_V is {value}, X is numerator(_V), Y is denominator(_V))" for value in values]
        wrong, answered = self.disagreements([goal.replace("\\", "\\\\") for goal in goals])
        self.assertFalse("\n".join(wrong))
        self.assertGreater(answered, len(goals) / 2)


if __name__ == "__main__":
    unittest.main()
