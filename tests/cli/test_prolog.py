"""Terms are read, ordered and written as SWI-Prolog does."""
import random
import subprocess
import unittest

from harness import InFolder, reply

LEAVES = [
    "a", "'B c'", "[]", "1", "-1", "0", "10", "1.0", "9.5", "10.5", "-0.5",
    "1.0e20", '"s"', '"Z"', "'-'", "mod"
]
FUNCTORS = [("f", 1), ("f", 2), ("-", 1), ("\\\\+", 1), ("{}", 1), ("not", 1), ("assumed", 1), ("[|]", 2)]
FUNCTORS += [(name, 2) for name in ("-", "+", "*", "^", "**", ":", ",", ";", "=", "->", "mod", ":-")]


def random_term(chance, depth):
    """In canonical form, which needs no operator."""
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(LEAVES)
    name, arity = chance.choice(FUNCTORS)
    return f"'{name}'({','.join(random_term(chance, depth - 1) for _ in range(arity))})"


class Prolog(InFolder):
    def setUp(self):
        super().setUp()
        chance = random.Random(1)
        terms = {random_term(chance, 1 + i % 3) for i in range(1500)}
        self.terms = sorted(terms, key=lambda text: (len(text), text))
        self.facts = "".join(f"t({i},f({term})).\n" for i, term in enumerate(self.terms))

    def prolog(self, more, goal):
        command = ["swipl", "-q", "-g", goal, "-t", "halt", self.file(self.facts + more, "terms.pl")]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
        self.assertFalse(done.stderr)
        return done.stdout

    def answers(self, more, goal):
        found = reply("query", "-", "-q", goal, "-n", 0, "--procedure", "solver", stdin=self.facts + more)
        return [answer["bindings"] for answer in found["answers"]]

    def assert_none(self, numbers):
        self.assertEqual([self.terms[int(number)] for number in numbers][:3], [])

    def test_we_read_what_it_writes(self):
        written = self.prolog("", "forall(t(I,T), (writeq(u(I,T)), writeln('.')))")
        self.assertEqual(len(written.splitlines()), len(self.terms))
        self.assert_none(one["I"] for one in self.answers(written, "t(I,_T), not u(I,_T)"))

    def test_it_reads_what_we_write(self):
        written = "".join(f"u({one['I']},{one['T']}).\n" for one in self.answers("", "t(I,T)"))
        self.assert_none(self.prolog(written, r"forall((t(I,T), \+ u(I,T)), writeln(I))").split())

    def test_the_standard_order(self):
        sorting = "findall(T-I, t(I,T), L), msort(L,S), forall(member(_-I,S), writeln(I))"
        order = self.prolog("", sorting).split()
        self.assertEqual(len(order), len(self.terms))
        pairs = "".join(f"next({a},{b}).\n" for a, b in zip(order, order[1:]))
        self.assert_none(one["I"] for one in self.answers(pairs, "next(I,_J), t(I,_A), t(_J,_B), _A @>= _B"))


if __name__ == "__main__":
    unittest.main()
