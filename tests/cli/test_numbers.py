"""Abduction over integers and rationals against z3, and the constraint libraries against SWI-Prolog."""
import json
import os
import random
import subprocess
import unittest
from collections import Counter

from harness import SCALE, InFolder, abduce, shrunk
from random_arithmetic import QUERIES, Meaning, ask_z3, program_text, random_clauses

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
    def agree(self, is_rational):
        tally = Counter()
        for seed in range(FIRST_SEED, FIRST_SEED + 100 * SCALE):
            chance = random.Random(seed)
            clauses = random_clauses(chance, is_rational)
            for query in chance.sample(QUERIES, 3):
                way = (is_rational, query, ["--minimal"] if chance.random() < 0.2 else [])
                if fault_in(clauses, *way, tally):
                    clauses = shrunk(clauses, lambda some: fault_in(some, *way, Counter()))
                    text = program_text(clauses, is_rational)
                    self.fail(f"seed {seed}:\n{text}?- {query}. {way[2]}\n{fault_in(clauses, *way, tally)}")
        print(dict(tally))
        self.assertLess(tally["unknown"], tally["unsat"] / 10)
        self.assertLessEqual(tally["missed"], tally["explained"] / 100)
        self.assertLess(tally["unknown without one"], tally["no without one"] / 4)

    def test_integers(self):
        self.agree(False)

    def test_rationals(self):
        self.agree(True)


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
