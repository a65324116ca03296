"""Abduction over unnamed individuals, with s(CASP) as the peer where it can run the same problem."""
from collections.abc import Iterator
from pathlib import Path

from workloads import Run, Workload, query

EXAMPLES = Path(__file__).resolve().parents[2] / "examples/open"


def both(name: str, abducibles: str, rules: str, goal: str, expected: bool = True) -> Workload:
    """One text for both. Its comparisons are spelled `#<`, which s(CASP) reads over the rationals."""
    ours = theirs = ""
    for atom in abducibles.split():
        ours += f"#abducible {atom.split('(')[0]}/{atom.count(',') + 1}.\n"
        theirs += f"#abducible {atom}.\n"
    return Workload(
        f"open, {name}",
        query(f":- use_module(library(clpfd)).\n{ours}{rules}", goal, "--domain", "open"),
        Run("scasp", f"{theirs}{rules}?- {goal}.\n", ["-n1", "{}"]),
        expected,
    )


def with_peer() -> Iterator[Workload]:
    yield both("fever", "temp(T)", "fever :- T #> 38, temp(T).\n", "fever")
    car = """holds_at(P,T2) :- initiates(E,P), T1 #< T2, occurs(E,T1), not clipped(T1,P,T2).
clipped(T1,P,T2) :- terminates(E,P), T1 #< T, T #< T2, occurs(E,T).
occurs(park,0). occurs(steal,T) :- stolen(T).
initiates(park,in). terminates(steal,in).
"""
    yield both("a plainer car", "stolen(T)", car, "not holds_at(in,100)")
    for count in (2, 100):
        culprit = "emptied :- entered(P), has_key(P).\n:- entered(P), alibi(P).\n"
        culprit += "".join(f"alibi(p{i}).\n" for i in range(count))
        yield both(f"culprit, {count} alibis", "entered(P) has_key(P)", culprit, "emptied")
    jobs = "done(0,T) :- T #>= 0.\n"
    jobs += "".join(f"done({i + 1},T) :- S #< T, start({i},S), done({i},S).\n" for i in range(20))
    yield both("20 jobs in order", "start(J,T)", jobs, "T #< 100, done(20,T)")
    others = "".join(f"taken(k{i}).\n" for i in range(200))
    yield both("not one of 200", "", f"{others}free(X) :- not taken(X).\n", "free(X)")
    parity = "even(0).\neven(s(X)) :- not even(X).\n"
    yield both("parity of 100", "", parity, f"even({'s(' * 100}0{')' * 100})")


def workloads() -> Iterator[Workload]:
    for name, goal in [
        ("car", "not holds_at(in,100)"),
        ("culprit", "robbed"),
        ("view-update", "senior(kim)"),
        ("sussman", "holds(on(a,b),T), holds(on(b,c),T)"),
    ]:
        text = (EXAMPLES / f"{name}.lp").read_text()
        yield Workload(f"open, {name}", query(text, goal, "--domain", "open"), expected=True)
    calculus = (EXAMPLES / "sussman.lp").read_text().split("% move(")[0]
    corridor = "initially(at(0)).\ninitiates(go(X,Y),at(Y)) :- door(X,Y).\n"
    corridor += "terminates(go(X,_),at(X)).\nneeds(go(X,_),at(X)).\n"
    for steps in (10, 30):
        doors = "".join(f"door({i},{i + 1}). door({i + 1},{i}).\n" for i in range(steps))
        run = query(calculus + corridor + doors, f"holds(at({steps}),T)", "--domain", "open")
        yield Workload(f"open, a plan of {steps} steps", run, expected=True)
    yield from with_peer()
