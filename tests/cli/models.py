"""Small random programs with abducibles and denials, and their models by brute force."""
import itertools
import re
from dataclasses import dataclass
from functools import cached_property

VIOLATED = "a denial is violated"
CONSTANTS = ("1", "2")
VARIABLE = re.compile(r"\b[A-Z_]\w*")
TESTS = {"<": int.__lt__, "\\=": int.__ne__}


def atom_of(literal):
    return literal.removeprefix("not ")


def instances(*texts):
    """All the ways to give the variables of the texts values."""
    names = sorted({name for text in texts for name in VARIABLE.findall(text)})
    for values in itertools.product(CONSTANTS, repeat=len(names)):
        yield [VARIABLE.sub(lambda found: values[names.index(found.group())], text) for text in texts]


def truth_of_test(literal):
    """None if the literal is no test."""
    found = re.fullmatch(r"(\d) (<|\\=) (\d)", literal)
    return TESTS[found[2]](int(found[1]), int(found[3])) if found else None


def subsets(members):
    return (set(one) for size in range(len(members) + 1) for one in itertools.combinations(members, size))


@dataclass(frozen=True)
class Model:
    true: frozenset
    possible: frozenset  # true or undefined

    def truth(self, literal):
        if (result := truth_of_test(literal)) is not None:
            return "true" if result else "false"
        atom = atom_of(literal)
        if atom in self.possible - self.true:
            return "undefined"
        return "true" if (atom in self.true) == (atom == literal) else "false"

    def has(self, literals):
        return any(all(self.truth(one) == "true" for one in case) for case in instances(*literals))


@dataclass
class Program:
    """Rule i stands on line i+1. A denial has the head VIOLATED."""

    rules: list
    abducibles: list

    def text(self):
        lines = [
            ("" if head == VIOLATED else head) + (" :- " + ", ".join(body) if body else "") + "."
            for head, body in self.rules
        ]
        declared = [f"#abducible {one}." for one in self.abducibles]
        return "\n".join([*lines, *declared, "n(1). n(2)."]) + "\n"

    @cached_property
    def ground(self):
        """Each instance with its line."""
        rules = [
            (line + 1, one) for line, (head, body) in enumerate(self.rules) for one in instances(head, *body)
        ]
        last = len(self.rules) + len(self.abducibles) + 1
        return [(line, one[0], one[1:]) for line, one in rules] + [(last, f"n({x})", []) for x in CONSTANTS]

    @cached_property
    def assumable(self):
        return {one[0] for pattern in self.abducibles for one in instances(pattern)}

    def least_model(self, abduced, not_false):
        model = set(abduced)

        def holds(literal):
            if (result := truth_of_test(literal)) is not None:
                return result
            return literal in model if atom_of(literal) == literal else atom_of(literal) not in not_false

        while new := {head for _, head, body in self.ground if head not in model and all(map(holds, body))}:
            model |= new
        return frozenset(model)

    @cached_property
    def partial_models(self):
        """Those of the program with each set of abduced atoms, whatever the denials say."""
        negated = {atom_of(one) for _, _, body in self.ground for one in body if atom_of(one) != one}
        found = set()
        for abduced in subsets(sorted(self.assumable)):
            for guess in subsets(sorted(negated - self.assumable)):
                possible = self.least_model(abduced, guess | abduced)
                true = self.least_model(abduced, possible)
                if true <= possible and true & negated == (guess | abduced) & negated:
                    found.add(Model(true, possible))
        return found

    def models(self, semantics, denials=None):
        """`denials` are the lines of those that count; by default, all do."""
        found = self.partial_models
        if semantics == "stable":
            found = [one for one in found if one.true - {VIOLATED} == one.possible - {VIOLATED}]
        if semantics == "well-founded":
            found = [min(found, key=lambda one: len(one.true))]
        bodies = [
            body
            for line, head, body in self.ground
            if head == VIOLATED and (denials is None or line in denials)
        ]
        return [one for one in found if all("false" in map(one.truth, body) for body in bodies)]


def random_program(chance, with_abducibles, with_denials):
    abducibles = ["h", "k(X)"] if with_abducibles else []

    def body(variables):
        atoms = ["p", "q", "r", "s(V)", "t(V)"] + (["h", "k(V)"] if abducibles else [])
        literals = [
            chance.choice(["", "not "])
            + chance.choice(atoms).replace("V", chance.choice([*CONSTANTS, *variables]))
            for _ in range(chance.randint(0, 3))
        ]
        used = sorted(set(VARIABLE.findall(" ".join(literals))) | set(variables[:1]))
        tests = [f"X {chance.choice(list(TESTS))} Y"] if used == ["X", "Y"] and chance.random() < 0.5 else []
        return list(dict.fromkeys([f"n({name})" for name in used] + literals + tests))

    # Chance alone seldom makes an atom that each side of a choice defeats.
    floating = [("q", ["not r"]), ("r", ["not q"]), ("p", ["not t(2)"]), ("t(2)", ["q"]), ("t(2)", ["r"])]
    rules = floating if chance.random() < 0.1 else []
    for _ in range(chance.randint(0 if rules else 2, 8 - len(rules))):
        head = chance.choice(["p", "q", "r", "s(X)", "t(X)", "s(1)", "t(2)"])
        rules.append((head, body(["X", "Y"] if "X" in head else [])))
    for _ in range(chance.randint(0, 2) if with_denials else 0):
        if literals := body(chance.choice([[], ["X", "Y"]])):
            rules.append((VIOLATED, literals))
    return Program(rules, abducibles)
