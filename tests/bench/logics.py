"""Generators of large default theories and circumscriptions, each with a credulous and a skeptical query."""
import random
from typing import Literal, NamedTuple

Verdict = Literal["yes", "no"]


class Query(NamedTuple):
    goal: str
    verdict: Verdict


class Case(NamedTuple):
    """A theory, and the verdicts under its logic's own semantics."""

    text: str
    credulous: Query
    skeptical: Query


def theory(logic: str, statements: list[str]) -> str:
    return "".join(f"{statement}.\n" for statement in [f"#logic {logic}", *statements])


def default_chain(defaults: int = 200) -> Case:
    """Each conclusion leads, through a fact, to the prerequisite of the next default."""
    statements = ["fact p0"]
    for i in range(defaults):
        statements += [f"default p{i} : q{i} / q{i}", f"fact q{i} -> p{i + 1}"]
    return Case(theory("default", statements), Query(f"~p{defaults}", "no"), Query(f"p{defaults}", "yes"))


def default_exceptions(defaults: int = 200) -> Case:
    """Each default blocks the next, so that every other one applies."""
    statements = [f"default : ~ab{i} / ab{i + 1}" for i in range(defaults)]
    odd = defaults - 1 + defaults % 2
    return Case(theory("default", statements), Query(f"ab{odd - 1}", "no"), Query(f"ab{odd}", "yes"))


def default_conflicts(defaults: int = 200) -> Case:
    """Normal defaults in a ring, each in conflict with its neighbours: the maximal independent sets."""
    statements = []
    for i in range(defaults):
        statements += [f"default : p{i} / p{i}", f"fact ~(p{i} & p{(i + 1) % defaults})"]
    far_apart = f"p0 & p3 & p{defaults // 2}"
    return Case(theory("default", statements), Query(far_apart, "yes"), Query("p4 | p5 | p6", "yes"))


def default_diamonds(defaults: int = 200) -> Case:
    """Independent Nixon diamonds, with two to the power of their number of extensions."""
    people = defaults // 2
    statements = [f"fact quaker(n{i}) & republican(n{i})" for i in range(people)]
    statements += [
        "default quaker(X) : pacifist(X) / pacifist(X) & dove(X)",
        "default republican(X) : ~pacifist(X) / ~pacifist(X) & hawk(X)",
    ]
    last = f"n{people - 1}"
    return Case(
        theory("default", statements),
        Query(f"dove(n0) & hawk({last})", "yes"),
        Query(f"dove({last}) | hawk({last})", "yes"),
    )


def circuit(gates: int = 100, faults: int = 2, seed: int = 1) -> Case:
    """Diagnosis of a ripple-carry adder, five gates a bit, whose inputs and outputs are observed.

    Some sum bits read wrongly, and none of them is the first. So the first sum gate, which feeds nothing
    but a correct output, is in no minimal diagnosis unless the gate before it is. The sum gates of the
    wrong bits are one minimal diagnosis.
    """
    bits = gates // 5
    chance = random.Random(seed)
    wrong = chance.sample(range(1, bits), faults)
    statements = ["minimize ab/1", "vary wire/1", "fact ~wire(carry0)"]
    carry = 0
    for i in range(bits):
        a, b, c = f"wire(a{i})", f"wire(b{i})", f"wire(carry{i})"
        functions = {
            f"half{i}": f"~({a} <-> {b})",
            f"sum{i}": f"~(wire(half{i}) <-> {c})",
            f"both{i}": f"{a} & {b}",
            f"pass{i}": f"wire(half{i}) & {c}",
            f"carry{i + 1}": f"wire(both{i}) | wire(pass{i})",
        }
        statements += [f"fact ~ab({gate}) -> (wire({gate}) <-> {value})" for gate, value in functions.items()]
        x, y = chance.randrange(2), chance.randrange(2)
        carry, digit = divmod(x + y + carry, 2)
        readings = {a: x, b: y, f"wire(sum{i})": digit ^ (i in wrong)}
        statements += [f"fact {'' if high else '~'}{wire}" for wire, high in readings.items()]
    statements.append(f"fact {'' if carry else '~'}wire(carry{bits})")
    return Case(
        theory("circumscription", statements),
        Query(" & ".join(f"ab(sum{i})" for i in wrong), "yes"),
        Query("ab(sum0) -> ab(half0)", "yes"),
    )


def cases() -> dict[str, Case]:
    return {
        "200 defaults, a chain": default_chain(),
        "200 defaults, exceptions": default_exceptions(),
        "200 defaults, conflicts": default_conflicts(),
        "200 defaults, Nixon diamonds": default_diamonds(),
        "100 gates, 2 faults": circuit(),
        "100 gates, 5 faults": circuit(faults=5),
    }
