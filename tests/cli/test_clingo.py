"""Programs too large for brute force, against clingo."""
import json
import random
import subprocess
import unittest

from harness import ROOT, abduce, reply, shrunk


def stable_models(text):
    done = subprocess.run(["clingo", "0", "--outf=2"], input=text, capture_output=True, text=True, timeout=20)
    result = json.loads(done.stdout)
    assert result["Result"] != "UNKNOWN", done.stderr
    return {frozenset(witness["Value"]) for witness in result["Call"][0].get("Witnesses", [])}


def our_models(text):
    return {
        frozenset(one["true"]) for one in reply("extensions", "-", "-s", "stable", stdin=text)["extensions"]
    }


def random_rules(chance, atoms):
    """Even loops to choose among, and rules on top with positive and odd loops."""
    rules = [(a ^ 1, [], [a]) for a in range(12)]
    for _ in range(2 * atoms):
        rules.append(
            (
                chance.randrange(12, atoms),
                chance.sample(range(atoms), chance.randint(1, 2)),
                chance.sample(range(atoms), chance.choice((0, 0, 1))),
            )
        )
    return rules


def layer(rules, name, other):
    return "".join(
        f"{name}({head}) :- {', '.join([f'{name}({a})' for a in atoms] + [other % a for a in negated])}.\n"
        for head, atoms, negated in rules
    )


class Clingo(unittest.TestCase):
    def agree(self, seeds, differs):
        for seed in range(seeds):
            rules = random_rules(random.Random(seed), 60 + 5 * seed)
            if differs(rules):
                self.fail(layer(shrunk(rules, differs), "t", "not t(%d)"))

    def test_stable_models(self):
        def differs(rules):
            text = layer(rules, "t", "not t(%d)")
            return our_models(text) != stable_models(text)

        self.agree(40, differs)

    def test_what_holds_in_some_and_in_all_stable_models(self):
        def differs(rules):
            text = layer(rules, "t", "not t(%d)")
            models = stable_models(text)
            for mode, combine in (("credulous", frozenset.union), ("skeptical", frozenset.intersection)):
                got = reply("query", "-", "-q", "t(X)", "-n", 0, "-s", "stable", "--mode", mode, stdin=text)
                if models and {f"t({one['bindings']['X']})" for one in got["answers"]} != combine(*models):
                    return True
            return False

        self.agree(40, differs)

    def test_recursions_with_variables(self):
        def differs(rules):
            text = "n(1..3). e(1,2). e(2,3). {e(3,1)}.\n" + "".join(rules)
            got = reply("extensions", "-", "--format", "lp", "-s", "stable", stdin=text)["extensions"]
            return {frozenset(one["true"]) for one in got} != stable_models(text)

        for seed in range(60):
            chance = random.Random(seed)

            def atom(names):
                return "%s(%s,%s)" % (chance.choice(names), *chance.sample("XYZ", 2))

            rules = ["f(1,2). f(2,1). p(X,Y) :- f(X,Y). q(X,Y) :- f(Y,X).\n"] + [
                f"{atom('pqr')} :- {atom('pqf')}, {chance.choice(['', '', 'not '])}{atom('pqefff')}, "
                "n(X), n(Y), n(Z).\n"
                for _ in range(5)
            ]
            if differs(rules):
                self.fail("".join(shrunk(rules, differs)))

    def test_a_long_search_among_loops_loses_no_model(self):
        """A knight has 9,862 closed tours of a board of 6 by 6. Here each must start with the same move."""
        text = """cell((1..6,1..6)).
            jump((A,B),(C,D)) :- cell((A,B)), cell((C,D)), |A-C| * |B-D| = 2.
            { go(X,Y) : jump(X,Y) } = 1 :- cell(X).
            :- cell(Y), not { go(X,Y) : jump(X,Y) } = 1.
            seen((2,3)). seen(Y) :- seen(X), go(X,Y).
            :- cell(X), not seen(X).
            :- not go((1,1),(2,3)).
            #show."""
        self.assertEqual(len(reply("extensions", "-", "--format", "clingo", stdin=text)["extensions"]), 9862)

    def test_admissibility(self):
        def differs(rules):
            doubled = layer(rules, "t", "in(%d)") + layer(rules, "p", "not t(%d)")
            doubled += "{in(0..400)}. :- in(X), t(X). :- in(X), p(X). #show t/1."
            done = subprocess.run(
                ["clingo", "--enum-mode=brave", "--outf=2"], input=doubled, capture_output=True, text=True
            )
            brave = set(json.loads(done.stdout)["Call"][0]["Witnesses"][-1]["Value"])
            answers = reply("query", "-", "-q", "t(X)", "-n", 0, stdin=layer(rules, "t", "not t(%d)"))[
                "answers"
            ]
            return {f"t({answer['bindings']['X']})" for answer in answers} != brave

        self.agree(25, differs)

    def test_clingo_reads_the_transformed_program(self):
        texts = [
            (ROOT / "examples/abduction/wet-grass.lp").read_text(),
            "#abducible h/1. h(a). k(b). {c(X) : k(X)}.",
        ]
        texts += [
            "n(-3..3). m(X,Y) :- n(X), Y is X mod 2 + max(X,1) - abs(X) // 2, X =\\= 0.",
            "#abducible -p. q(a). q(b). p :- not -p. r(X) :- not (q(X), X \\= a ; p). s :- not r(_).",
            "#default flies/1. bird(a). bird(b). -flies(b). :- retractible flies(X), not bird(X).",
            "#abducible p/1. q :- Y is 3+3, p(Y). :- p(Z), Z > 5.",
            "c(a). c(1). big(X) :- X > 0. same(Y) :- Y is X, not c(X).",
            "n(-7). n(7). m(A,B,C) :- n(X), A is X div 2, B is sign(X), C is -X.",
            "n(2000000000). m(Y) :- n(X), Y is max(X, min(X, -X)).",
            "s(\"1.5\"). s(1.5). s('a\\tb\\x1\\')."
            "two :- s(X), s(Y), s(Z), X \\= Y, Y \\= Z, X \\= Z. #show two/0.",
        ]
        for text in texts:
            done = abduce("transform", "-", stdin=text)
            self.assertEqual((stable_models(done.stdout), done.stderr), (our_models(text), ""), text)

    def test_transform_warns_where_clingo_would_differ(self):
        for text, warning in [
            ("c('Zed'). c(a). lt(X,Y) :- c(X), c(Y), X @< Y.", "order of terms"),
            ("n(100000). m(Y) :- n(X), Y is X * X // X.", "32 bits"),
            ("e(1+2). v(Y) :- e(X), Y is X.", "evaluates a term"),
            ("n(0). v(Y) :- n(X), Y is 1 // X.", "division by zero"),
        ]:
            self.assertIn(warning, abduce("transform", "-", stdin=text).stderr, text)


if __name__ == "__main__":
    unittest.main()
