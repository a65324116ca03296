"""Abduction over integers and rationals against z3, and the constraint libraries against SWI-Prolog."""
import json
import os
import random
import subprocess
import unittest
from collections import Counter

from harness import SCALE, InFolder, abduce, shrunk
from random_arithmetic import QUERIES, Meaning, ask_z3, program_text, random_clauses, with_fractions

FIRST_SEED = int(os.environ.get("ABDUCE_SEED", 0))
MOST_ANSWERS = 6


def fault_in(clauses, is_rational, query, flags, tally):
    """What is wrong with the reply, if anything."""
    options = [
        "-q",
        query,
        "-s",
        "stable",
        "--domain",
        "open",
        "-n",
        MOST_ANSWERS,
        "--max-steps",
        30_000,
        *flags,
    ]
    done = abduce("query", "-", *options, "--json", stdin=program_text(clauses, is_rational))
    if done.returncode not in (0, 1, 3):
        return done.stderr
    reply = json.loads(done.stdout)
    answers = reply["answers"]
    meaning = Meaning(clauses, is_rational)
    questions = [meaning.can_be_wrong(query, one) for one in answers]
    if reply["exhausted"] or not answers:
        questions.append(meaning.misses_one(query, answers))
    found = ask_z3(questions)
    tally.update(found)
    if "sat" in found[: len(answers)]:
        return f"an instance of {answers[found.index('sat')]} is wrong"
    if reply["exhausted"] and reply["verdict"] != "unknown" and found[-1] == "sat":
        return f"it misses an explanation, and gives only {answers}"
    tally[
        "explained" if answers else "missed" if found[-1] == "sat" else reply["verdict"] + " without one"
    ] += 1
    return None


class AgainstZ3(unittest.TestCase):
    def compare(self, is_rational, programs, vary=lambda chance, clauses: clauses):
        tally = Counter()
        for seed in range(FIRST_SEED, FIRST_SEED + programs * SCALE):
            chance = random.Random(seed)
            clauses = vary(chance, random_clauses(chance, is_rational))
            for query in chance.sample(QUERIES, 3):
                way = (is_rational, query, ["--minimal"] if chance.random() < 0.2 else [])
                if fault_in(clauses, *way, tally):
                    clauses = shrunk(clauses, lambda some: fault_in(some, *way, Counter()))
                    text = program_text(clauses, is_rational)
                    self.fail(f"seed {seed}:\n{text}?- {query}. {way[2]}\n{fault_in(clauses, *way, tally)}")
        print(dict(tally))
        return tally

    def agree(self, is_rational):
        tally = self.compare(is_rational, 100)
        self.assertLess(tally["unknown"], tally["unsat"] / 10)
        self.assertLessEqual(tally["missed"], tally["explained"] / 100)
        self.assertLess(tally["unknown without one"], tally["no without one"] / 4)

    def test_integers(self):
        self.agree(False)

    def test_rationals(self):
        self.agree(True)

    def test_fractions_among_the_integers(self):
        tally = self.compare(False, 40, with_fractions)
        self.assertLess(tally["missed"], tally["explained"] / 2)


CLPFD = ":- use_module(library(clpfd)). "


class Verdicts(InFolder):
    def ask(self, program, query, *flags, name="program.lp"):
        return abduce("query", self.file(program, name), "-q", query, "--max-steps", 500_000, *flags)

    def expect(self, text, *question, **options):
        done = self.ask(*question, **options)
        self.assertIn(text, "\n" + done.stdout + done.stderr, question)
        self.assertNotIn("internal error", done.stderr)

    def expect_open(self, text, program, query, *flags, **options):
        self.expect(text, program, query, "--domain", "open", *flags, **options)

    def test_what_prolog_might_evaluate_is_no_failure(self):
        fever = "#abducible temp/1. over(T,L) :- T > L. limit(exp(3)). limit(pi). "
        for query in ("over(T,exp(3))", "over(T,pi)", "T > 10, Y = T*msb(8), Y > 0"):
            self.expect("is not a number", fever, f"temp(T), {query}")
        self.expect_open("\nunknown", fever, "temp(T), T > 3, limit(T)")
        self.expect_open("\nno", fever, "temp(T), over(T,ann)")
        self.expect_open("is no comparison", CLPFD + fever, "temp(T), sum([T],=,3)", name="program.pl")

    def test_only_a_name_that_has_ranged_is_a_failure(self):
        big = "n(5). n(ann). big(X,E) :- X > E. "
        for name in ("pi", "ann"):
            self.expect(f"`{name}` is not a number", big + f"p :- big(_,{name}).", "p")
        self.expect("\nno", big + "p :- big(_,7).", "p")
        self.expect("\nno", big + "n(e). p :- big(_,7).", "p")

    def test_a_computed_fraction_is_not_lost(self):
        half = "half(X,Y) :- Y is X/2. s :- Y > 3, Y < 4, half(7,Y). "
        total = half + "#abducible total/1. :- total(X), Y > 1, Y < 2, half(X,Y)."
        for text, program, query in (
            ("\nyes", half, "s"),
            ("\nno", half, "not s"),
            ("Y = 4.5", half, "Y > 4, Y < 5, Y is Z+1, half(7,Z)"),
            ("X = 3, Y = 1.5", CLPFD, "X in 1..4, Y is X/2, Y > 1, Y < 2, labeling([ff],[X])"),
            ("\nno", total, "total(X), X > 2, X < 4"),
            ("where: _A >= 0, _A =< 2\n", total, "total(X), X >= 0"),
            ("where: _A >= 4\n", total, "total(X), X >= 3"),
            ("where: _A >= 6", half + "r(Y) :- half(1,Y). r(Y) :- Y > 5.", "r(Y), Y > 1"),
            ("where: _A >= 6", half, "s, X > 5"),
        ):
            self.expect_open(text, program, query, name="program.pl")
        inverse = "#abducible t/1. inv(A,B) :- B is A ** -1."
        self.expect_open("X = 0.5", inverse, "t(X), X > 0, X < 1, inv(2,X)")
        self.expect_open("\nunknown", "half(X,Y) :- Y is X rdiv 2.", "half(X,Y), Y > 1, Y < 2")

    def test_an_even_loop_cannot_meet_its_own_denial(self):
        inertia = """holds(f,s0).
            holds(F,do(A,S)) :- holds(F,S), not -holds(F,do(A,S)).
            -holds(F,do(A,S)) :- -holds(F,S), not holds(F,do(A,S))."""
        birds = """bird(t). bird(child(X)) :- bird(X).
            flies(X) :- bird(X), not -flies(X). -flies(X) :- bird(X), not flies(X)."""
        switch = inertia + " holds(f,do(on,S)). -holds(f,do(off,S))."
        self.expect("\nyes", "p(f(X)) :- not -p(f(X)). -p(f(X)) :- not p(f(X)).", "p(f(a))")
        self.expect("\nyes", birds, "flies(child(t))")
        self.expect_open("\nyes", switch, "holds(f,do(wait,do(on,s0)))")
        self.expect_open("\nno", switch, "holds(f,do(off,s0))")
        self.expect_open("\nno", switch + " holds(f,do(off,do(on,S))).", "holds(f,s0)")
        self.expect_open("\nyes", "p(X) :- not q(X). q(X) :- not p(X). :- X > 0, p(X), q(X).", "p(1)")

    def test_an_odd_loop_is_not_taken_for_an_even_one(self):
        loop = "a. p(X) :- not q(X). q(X) :- not r(X). r(X) :- not p(X)."
        self.assertNotEqual(self.ask(loop, "a", "--domain", "open", "-s", "stable").returncode, 0)

    def test_witnesses_come_to_an_end(self):
        lamp = "#numbers rational. #abducible on/1. gap :- T >= 2, T =< 5, not lit(T). lit(T) :- on(S), "
        for reach in ("S < T.", "S > T.", "S < T, T < S+2."):
            self.expect_open("\nno", lamp + reach, "not gap, not lit(3)")
        switch = "S < T, not cut(S,T). cut(S,T) :- off(U), S =< U, U < T. #abducible off/1."
        self.expect_open("\nno", lamp + switch, "not gap, not lit(3)")
        self.expect_open("\nno", lamp + "S < T. :- on(S), S < 3.", "not gap")
        done = self.ask(lamp + "S < T.", "not gap", "--domain", "open", "-n", 0, "--minimal", "--json")
        self.assertTrue(json.loads(done.stdout)["exhausted"])

    def test_constraints_are_on_what_is_bound_or_abduced(self):
        program = "#abducible a/1. p(X) :- a(X), Y > X, Y < 9, not q(Y). q(20)."
        self.expect_open("where: _A =< 7\n", program, "p(X)")

    def test_a_note_gives_the_cause_that_applies(self):
        dose = "#numbers rational. #abducible d/1.\nok(W,D) :- D/W =< 0.5.\n:- d(D), W >= 40, not ok(W,D)."
        self.expect_open("program.lp:2 never becomes a linear constraint;", dose, "d(D)")
        self.expect_open("needs an integer where it may get a fraction", dose, "X > 0, X mod 2 =:= 1")

    def test_bounds_reach_factors_and_roundings(self):
        self.expect("X = 3, Y = 4", CLPFD, "X*Y #= 12, X #> 0, Y #> X, label([X,Y])", "-n", 0)
        self.expect("X = 7", CLPFD, "X*X #= 49, X #> 0")
        self.expect("\nunknown", CLPFD, "X*Y #= 0, X #> 0, label([X,Y])")
        for function, value in (("ceiling(X)", 1), ("truncate(-X)", 0), ("floor(-X)", -1)):
            self.expect(f"Y = {value}", ":- use_module(library(clpq)).", f"{{X > 0, X < 1}}, Y is {function}")


def random_formula(chance, depth):
    def expression(depth):
        if depth == 0 or chance.random() < 0.4:
            return chance.choice(["X", "Y", "Z", "X", "Y", "Z", "0", "1", "2", "3", "(-2)"])
        a, b = expression(depth - 1), expression(depth - 1)
        divisor = chance.choice(["2", "3", "(-2)", "2", "3", "Y"])
        divided = f"({a} {chance.choice(['//', 'mod', 'rem', 'div'])} {divisor})"
        return chance.choice(
            [
                f"({a}+{b})",
                f"({a}-{b})",
                f"({a}*{b})",
                f"2*{a}",
                f"abs({a})",
                divided,
                f"min({a},{b})",
                f"max({a},{b})",
                f"(-({a}))",
            ]
        )

    if depth == 0 or chance.random() < 0.4:
        if chance.random() < 0.15:
            return f"({chance.choice('XYZ')} in {random_domain(chance)})"
        sign = chance.choice(["#=", "#<", "#>", "#=<", "#>=", "#\\="])
        return f"({expression(2)} {sign} {expression(1)})"
    a, b = random_formula(chance, depth - 1), random_formula(chance, depth - 1)
    joined = [f"({a} {sign} {b})" for sign in ("#\\/", "#/\\", "#==>", "#<==", "#<==>", "#\\")]
    return chance.choice([*joined, f"(#\\ {a})", f"(B #<==> {a})"])


def random_domain(chance):
    starts = [chance.randint(-4, 4) for _ in range(chance.randint(1, 3))]
    return " \\/ ".join(f"({low})..({low + chance.randint(0, 4)})" if low else "0" for low in starts)


def random_puzzle(chance):
    """Its first literals give the domains and the last one labels. The order of answers is then defined."""
    literals = [random_formula(chance, 2) for _ in range(chance.randint(1, 2))]
    extras = [
        "all_different([X,Y,Z])",
        "all_distinct([X,Y,Z])",
        "sum([X,Y,Z],#=<,2)",
        "scalar_product([2,-1],[X,Y],#=,Z)",
    ]
    literals += chance.sample(
        [*extras, "chain([X,Y,Z],#=<)", "element(Y,[3,X,1],Z)"], chance.choice([0, 0, 1])
    )
    options = chance.choice(
        ["", "down", "bisect", "enum,down", "min(X+Y)", "max(Z),min(X*Y)", "ff", "min", "max"]
    )
    domains = [f"{one} in {random_domain(chance)}" for one in "XYZ"]
    return [*domains, "B in 0..1", *literals, f"labeling([{options}],[X,Y,Z,B])"]


class AgainstSwiProlog(InFolder):
    def program(self, puzzles, name):
        clauses = [f"t({seed},[X,Y,Z,B]) :- {', '.join(one)}." for seed, one in puzzles.items()]
        return self.file("\n".join([":- use_module(library(clpfd)).", *clauses]), name)

    def test_finite_domains(self):
        seeds = range(FIRST_SEED, FIRST_SEED + 300 * SCALE)
        puzzles = {seed: random_puzzle(random.Random(seed)) for seed in seeds}
        path = self.program(puzzles, "puzzles.pl")
        # SWI-Prolog labels before it tests, since its propagation of `div` loses some solutions.
        tested = {seed: [*one[:4], one[-1], *one[4:-1]] for seed, one in puzzles.items()}
        listing = f"forall(between({seeds[0]},{seeds[-1]},N),(findall(L,t(N,L),All),print(All),nl))"
        command = ["swipl", "-g", listing, "-t", "halt", self.program(tested, "tested.pl")]
        done = subprocess.run(command, capture_output=True, text=True)
        for (seed, puzzle), line in zip(puzzles.items(), done.stdout.splitlines(), strict=True):
            reply = abduce("query", path, "-q", f"t({seed},L)", "-n", 0, "--json")
            self.assertLess(reply.returncode, 2, f"{puzzle}: {reply.stderr}")
            found = [json.loads(one["bindings"]["L"]) for one in json.loads(reply.stdout)["answers"]]
            # These options look at the domains, which each solver narrows in its own way.
            order = (
                sorted
                if puzzle[-1].startswith(("labeling([ff]", "labeling([min]", "labeling([max]"))
                else list
            )
            self.assertEqual(order(found), order(json.loads(line)), puzzle)


if __name__ == "__main__":
    unittest.main()
