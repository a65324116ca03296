"""Files in clingo's language have clingo's models, and are explained in their own words."""
import json
import os
import random
import re
import subprocess
import unittest

from harness import SCALE, InFolder, abduce, reply, shrunk
from random_clingo import hard_costs, random_program

VERSION = subprocess.run(["clingo", "--version"], capture_output=True, text=True, check=True).stdout
IS_MODERN = [int(part) for part in re.findall(r"\d+", VERSION)[:2]] >= [5, 6]
FIRST_SEED = int(os.environ.get("ABDUCE_SEED", 0))
REFUSALS = "not monotone|depend on each other"
QUEENS = """#const n=4.
{ q(R,1..n) } = 1 :- R = 1..n.
:- 2 { q(R,C) : R = 1..n }, C = 1..n.
:- q(A,B), q(C,D), A < C, |A-C| == |B-D|.
"""
REPAIR = "{ fix(a;b;c) }. ok :- fix(a). ok :- fix(b), fix(c). #minimize { 5 : fix(a); 1,X : fix(X) }."


def clingos(text):
    """The optimal models and their cost. None if clingo refuses the text."""
    command = ["clingo", "0", "--outf=2", "--opt-mode=optN", "-Wnone", "--eq=0"]
    result = json.loads(
        subprocess.run(command, input=text, capture_output=True, text=True, timeout=60).stdout
    )
    if result["Result"] == "UNKNOWN":
        return None
    witnesses = result["Call"][0].get("Witnesses", [])
    witnesses = witnesses[-result["Models"].get("Optimal", 0) :]
    return sorted(sorted(set(one["Value"])) for one in witnesses), result["Models"].get("Costs", [])


def run(command, text, *options):
    done = abduce(command, "-", "--format", "clingo", "--json", "-n", 0, *options, stdin=text)
    assert done.returncode < 2 or re.search(REFUSALS, done.stderr), done.stderr + text
    return json.loads(done.stdout) if done.returncode < 2 and "may drop some" not in done.stderr else None


def models(found):
    return sorted(sorted(one["true"]) for one in found["extensions"])


def nonzero(cost):
    """A priority whose atoms are all impossible may or may not be listed."""
    return [one for one in cost if one]


class RandomPrograms(unittest.TestCase):
    def agree(self, count, differs):
        """`differs` gives None for a program that it cannot judge."""
        judged = 0
        for seed in range(count * SCALE):
            statements = random_program(random.Random(FIRST_SEED + seed), IS_MODERN)
            found = differs("\n".join(statements))
            judged += found is not None
            if found:
                self.fail(
                    f"seed {seed}:\n" + "\n".join(shrunk(statements, lambda some: differs("\n".join(some))))
                )
        self.assertGreater(judged, 0.7 * count * SCALE)

    def test_models_and_costs(self):
        def differs(text):
            expected = clingos(text)
            found = expected and run("extensions", text)
            return found and (models(found), nonzero(found.get("cost", []))) != (
                expected[0],
                nonzero(expected[1]),
            )

        self.agree(600, differs)

    def test_costs_of_hard_searches(self):
        for seed in range(FIRST_SEED, FIRST_SEED + 20 * SCALE):
            text = "\n".join(hard_costs(random.Random(seed)))
            done = subprocess.run(["clingo", "--outf=2", "-q"], input=text, capture_output=True, text=True)
            found = reply("extensions", "-", "-n", 1, "--threads", 1 + seed % 2, stdin=text)
            expected = json.loads(done.stdout)["Models"].get("Costs", [])
            self.assertEqual(nonzero(found.get("cost", [])), nonzero(expected), text)

    def test_queries(self):
        def differs(text):
            text = re.sub("#show.*", "", text)
            expected = clingos(text)
            if not expected or not run("extensions", text):
                return None
            sets = [{atom for atom in model if atom.startswith("q(")} for model in expected[0]]
            for mode, combine in (("credulous", set.union), ("skeptical", set.intersection)):
                answers = run("query", text, "-q", "q(X)", "--mode", mode, "--explain")["answers"]
                if sets and {f"q({one['bindings']['X']})" for one in answers} != combine(*sets):
                    return True
            return False

        self.agree(150, differs)

    def test_costs_choose_among_the_extensions_of_any_semantics(self):
        weights = {"p(1)": 2, "p(2)": -1, "a": 3, "q(2)": -2, "b": 1}
        costs = "".join(f":~ {atom}. [{weight},{atom}]" for atom, weight in weights.items())

        def differs(text):
            text = re.sub(r"#show.*|:~.*|.* ; .*|\{p.*", "", text) + "{p(1)}."
            for semantics in ("preferred", "complete", "semi-stable", "well-founded"):
                every = clingos(text) and run("extensions", text, "-s", semantics)
                if not every:
                    return None
                priced = [(sum(weights.get(atom, 0) for atom in model), model) for model in models(every)]
                cheapest = [model for cost, model in priced if cost == min(priced)[0]]
                if models(run("extensions", text + costs, "-s", semantics)) != cheapest:
                    return True
            return False

        self.agree(40, differs)

    def test_the_solvers_sums_agree_with_their_rules(self):
        """`ek` and the transformed program have only the rules."""

        def differs(text):
            text = re.sub(r"#show.*|:~.*|.* ; .*|total.*", "", text)
            if not clingos(text) or not run("extensions", text):
                return None
            for goal in ("a", "q(1)", "p(2), not b"):
                ways = [
                    run("query", text, "-q", goal, "-s", "preferred", "--procedure", one, "-n", 1)
                    for one in ("ek", "solver")
                ]
                if ways[0]["verdict"] != ways[1]["verdict"]:
                    return True
            return (
                clingos(
                    abduce("transform", "-", "--format", "clingo", stdin=text).stdout.replace('"_b"', "_b")
                )[0]
                != clingos(text)[0]
            )

        self.agree(80, differs)

    def test_large_bounds(self):
        """These are beyond a decision diagram. They come with rules, without any, and within recursion."""
        for seed in range(6 * SCALE):
            chance = random.Random(seed)
            weights = [chance.randint(-300, 2000) for _ in range(15)]
            low = sum(chance.sample(weights, 8))
            text = "".join(f"w({i},{weight})." for i, weight in enumerate(weights))
            text += f"{{x(I)}} :- w(I,_). :- not {low} #sum {{ W,I : x(I), w(I,W) }} {low + 40}. #show x/1."
            for more in (
                "",
                "{y(1..700)} 0.",
                "x(0) :- 3 #sum { W,I : x(I), w(I,W), W > 0 }, x(1). #show y/1.",
            ):
                self.assertEqual(models(run("extensions", text + more)), clingos(text + more)[0], text + more)


class Reading(InFolder):
    def test_a_bound_over_many_atoms_has_near_linear_size(self):
        def size(count):
            text = f"{{x(1..{count})}} = {count // 2}. x(0) :- #sum {{ I\\97,I : x(I) }} > {20 * count}."
            return abduce("transform", "-", stdin=text).stdout.count("\n")

        self.assertLess(size(1000), 3 * size(500))

    def test_the_language_is_told_from_the_text(self):
        for name, text, semantics, message in [
            ("a.lp", "#const n=1. p(n).", "stable", "note: .*#const"),
            ("a.lp", "p(|-1|).", "stable", "note: .*clingo"),
            ("a.lp", "p(1) :- q(X) : r(X).", "stable", "note: .*condition"),
            ("a.lp", "p(1) :- q; r. q.", "preferred", "warning: .*--format clingo"),
            ("a.lp", "p(1). %* r. *%\nq(2^3).", "preferred", "warning: .*--format clingo"),
            ("a.lp", "p(1). q(_a).", "preferred", "warning: .*--format clingo"),
            ("a.pl", "p(1) :- q; r. q. r.", "preferred", r"\A\Z"),
            (
                "a.lp",
                "#default a. p(1). q :- #count{1 : a} > 0.",
                "preferred",
                "warning: .*not read in clingo",
            ),
        ]:
            done = abduce("query", self.file(text, name), "-q", "p(1)", "--json")
            self.assertEqual(json.loads(done.stdout)["semantics"], semantics, text)
            self.assertRegex(done.stderr, message, text)

    def test_what_is_refused_is_named(self):
        for text, name in [
            ("#script (python)\n#end.", "scripts"),
            ("p(@f(1)).", "script"),
            ("&sum{1} > 0.", "theor"),
            ("#program step(t).", "multi-shot"),
            ("p(X) :- not q(X).", "X is unsafe"),
            ("{a}. p :- #sum{1 : p; -1 : a} != 0.", "not monotone"),
        ]:
            done = abduce("extensions", "-", "--format", "clingo", stdin=text)
            self.assertEqual(done.returncode, 2, text)
            self.assertRegex(done.stderr, f"<stdin>:1:.*{name}")

    def test_an_external_atom_is_false_and_so_is_what_needs_it(self):
        text = "#external e(1..3). p :- e(1). q :- 2 { e(1..3) }."
        self.assertEqual(models(run("extensions", text)), [[]])

    def test_constants_from_the_command_line(self):
        found = reply("extensions", "-", "-c", "n=6", "-c", "m=1", stdin=QUEENS + "size(m).")
        self.assertEqual([len(model) for model in models(found)], [7] * 4)
        self.assertIn("size(1)", models(found)[0])

    def test_a_query_has_clingos_terms(self):
        text = "#const n=2. p((1,n),-f(n),(a,),())."
        self.assertEqual(reply("query", "-", "-q", "p((1,n),-f(2),(a,),())", stdin=text)["verdict"], "yes")
        bindings = reply("query", "-", "-q", "p((A,_),B,C,_)", stdin=text)["answers"][0]["bindings"]
        self.assertEqual(bindings, {"A": "1", "B": "-f(2)", "C": "(a,)"})

    def test_a_query_is_about_the_cheapest_extensions(self):
        found = reply("query", "-", "-q", "ok", stdin=REPAIR + ":- not ok.")
        self.assertEqual((sorted(found["answers"][0]["abduced"]), found["cost"]), (["fix(b)", "fix(c)"], [2]))
        self.assertIn("costs more", abduce("query", "-", "-q", "ok", "--explain", stdin=REPAIR).stdout)

    def test_explanations_have_no_auxiliary_atom(self):
        for goal, words in (
            ("q(1,2)", "the denial at line"),
            ("q(1,1)", "{ q(R,1..n) } = 1 :- R = 1..n."),
            ("q(1,5)", "rules this case out"),
        ):
            for view in ("proof", "search"):
                picture = self.folder / "trace.dot"
                text = abduce(
                    "query", "-", "-q", goal, "--explain", "--view", view, "--trace", picture, stdin=QUEENS
                ).stdout
                self.assertIn(words, text)
                self.assertNotRegex(text + picture.read_text(), r"of an aggregate|[a-z]#\d")

    def test_an_answer_passes_the_check(self):
        answer = reply("query", "-", "-q", "q(1,2)", stdin=QUEENS)["answers"][0]
        for hypotheses, verdict in ((answer["hypotheses"], "yes"), (["q(1,2)"], "no")):
            found = reply("check", "-", "--hypotheses", ", ".join(hypotheses), stdin=QUEENS)
            self.assertEqual(found["verdict"], verdict)


if __name__ == "__main__":
    unittest.main()
