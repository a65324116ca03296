"""Seeded instances, each in abduce's syntax and in its peer's best ordinary encoding."""
import random
from collections.abc import Iterator
from dataclasses import dataclass

import logics


@dataclass
class Run:
    """One command. `{}` in its arguments stands for a file that holds `text`."""

    tool: str
    text: str
    arguments: list[str]
    typed: str = ""  # its standard input


@dataclass
class Workload:
    name: str
    ours: Run
    peer: Run | None = None
    expected: bool | None = None
    group: str = ""
    counts: bool = False  # the number of models is a part of the verdict


WIN = "win(X) :- move(X,Y), not win(Y).\n"
REACH = "reach(0).\nreach(X) :- reach(Y), edge(Y,X).\nunreached(X) :- node(X), not reach(X).\n"
MARRIAGE = """smarriage(X,Y) :- {guard}not umarriage(X,Y).
umarriage(X,Y) :- prefer(X,Z,Y), smarriage(X,Z).
umarriage(X,Y) :- prefer(Y,Z,X), smarriage(Z,Y).
"""


def query(text: str, goal: str, *flags: str) -> Run:
    return Run("abduce", text, ["query", "{}", "-q", goal, *flags])


def clingo(text: str, goal: str) -> Run:
    return Run("clingo", f"{text}:- not {goal}.\n", ["{}", "-q"])


def prolog(text: str, goal: str, tabled: str = "") -> Run:
    """The goal must be true outright: under the well-founded semantics, with no delayed literal."""
    lines = [
        line.replace("not ", "tnot(").replace(").", ")).") if "not " in line else line
        for line in text.splitlines()
    ]
    table = f":- table {tabled}.\n" if tabled else ""
    check = f"(call_delays({goal},true) -> writeln(yes) ; writeln(no))"
    return Run(
        "swipl",
        table + "\n".join(lines) + "\n",
        ["-O", "--stack-limit=8g", "--table-space=8g", "-g", check, "-t", "halt", "{}"],
    )


def chain(size: int) -> str:
    return WIN + "".join(f"move({i},{i + 1}).\n" for i in range(1, size))


def cycle(size: int) -> str:
    return chain(size) + f"move({size},1).\n"


def named_chain(size: int, seed: int) -> tuple[str, str]:
    """A chain as data tends to come: its nodes have names, and its moves are in no order."""
    chance = random.Random(seed)
    names = [f"n{number}" for number in chance.sample(range(size), size)]
    moves = [f"move({a},{b}).\n" for a, b in zip(names, names[1:])]
    chance.shuffle(moves)
    return WIN + "".join(moves), f"win({names[0]})"


def acyclic_game(size: int, seed: int) -> str:
    """Each move leads a little way ahead, so the first position depends on most of the others."""
    chance = random.Random(seed)
    return WIN + "".join(
        f"move({i},{i + chance.randint(1, 20)}).\n" for i in range(1, size) for _ in range(3)
    )


def random_game(size: int, seed: int) -> str:
    chance = random.Random(seed)
    return WIN + "".join(
        f"move({chance.randrange(size)},{chance.randrange(size)}).\n" for _ in range(3 * size)
    )


def reachability(size: int, seed: int = 1) -> tuple[str, str]:
    """The program, and a goal about the unreached node that has the most ancestors to rule out."""
    chance = random.Random(seed)
    half = size // 2
    edges = [(chance.randrange(half), chance.randrange(half)) for _ in range(size)]
    edges += [(half + chance.randrange(half), half + chance.randrange(half)) for _ in range(size - 10)]
    edges += [(half + chance.randrange(half), size - 1) for _ in range(10)]
    facts = "".join(f"node({i}).\n" for i in range(size)) + "".join(f"edge({a},{b}).\n" for a, b in edges)
    return REACH + facts, f"unreached({size - 1})"


def marriage(size: int, seed: int) -> tuple[str, str]:
    """The facts, and a pair from the man-optimal matching."""
    chance = random.Random(seed)
    men, women = ([f"{sex}{i}" for i in range(size)] for sex in "mw")
    lists = {one: chance.sample(women if one in men else men, size) for one in men + women}
    proposals = {man: iter(lists[man]) for man in men}
    husband: dict[str, str] = {}
    free = list(men)
    while free:
        man = free.pop()
        woman = next(proposals[man])
        rival = husband.get(woman)
        husband[woman] = man if rival is None else min(man, rival, key=lists[woman].index)
        if rival is not None:
            free.append(rival if husband[woman] == man else man)
    facts = "".join(
        f"prefer({one},{better},{worse}).\n"
        for one, order in lists.items()
        for i, better in enumerate(order)
        for worse in order[i + 1 :]
    )
    facts += "".join(f"man({man}). woman({woman}).\n" for man, woman in zip(men, women))
    return facts, f"smarriage({husband['w0']},w0)"


def programs(seed: int) -> Iterator[Workload]:
    small = "p :- not q.\nq :- not p.\nr :- p.\n"
    yield Workload("three lines", query(small, "r"), clingo(small, "r"))
    graph, unreached = reachability(50_000, seed)
    games = [
        ("chain", chain(100_000), "win(1)"),
        ("cycle", cycle(100_000), "win(1)"),
        ("reachability", graph, unreached),
    ]
    for name, text, goal in [
        *games,
        ("chain of names", *named_chain(100_000, seed)),
        ("acyclic game", acyclic_game(100_000, seed), "win(1)"),
    ]:
        yield Workload(f"large {name}", query(text, goal), clingo(text, goal))
    for couples in (30, 60, 100):
        facts, pair = marriage(couples, seed)
        yield Workload(
            f"large marriage of {couples}",
            query(MARRIAGE.format(guard="") + facts, pair),
            clingo(MARRIAGE.format(guard="man(X), woman(Y), ") + facts, pair),
        )
    for name, text, goal in [*games, ("random game", random_game(100_000, seed), "win(1)")]:
        tabled = "win/1" if text.startswith(WIN) else "reach/1"
        yield Workload(
            f"{name}, well-founded", query(text, goal, "-s", "well-founded"), prolog(text, goal, tabled)
        )


def scaling() -> Iterator[Workload]:
    yield Workload("chain x10", query(chain(1_000_000), "win(1)"), expected=True)
    yield Workload("cycle x10", query(cycle(1_000_000), "win(1)"), expected=True)
    yield Workload("reachability x10", query(*reachability(500_000)), expected=True)
    yield Workload("chain x10, load only", query(chain(1_000_000), "true"), expected=True)
    yield Workload("chain x10, its last moves", query(chain(1_000_000), "win(999997)"), expected=True)


def prompts() -> Iterator[Workload]:
    """Many queries in one process, each with a constant of its own."""
    small = "p(X) :- not q(X).\nq(X) :- not p(X).\n"
    for count in (10_000, 100_000):
        typed = "".join(f"p(c{i}).\n" for i in range(count))
        yield Workload(f"prompt, {count} queries", Run("abduce", small, ["{}"], typed), expected=True)
    facts = "next(X,Z) :- e(X,Y), e(Y,Z), not e(Z,X).\n" + "".join(
        f"e({i},{i + 1}).\n" for i in range(10**6)
    )
    for count in (1, 10_000):
        typed = "".join(f"next({i * 97},Z).\n" for i in range(count))
        run = Run("abduce", facts, ["{}"], typed)
        yield Workload(f"prompt, 10^6 facts, {count} queries", run, expected=True)


def derivations() -> Iterator[Workload]:
    loops = "".join(f"a{i} :- not b{i}. b{i} :- not a{i}. c{i} :- a{i}. c{i} :- b{i}.\n" for i in range(1000))
    cases = f"{loops}goal :- {', '.join(f'c{i}' for i in range(1000))}.\n"
    yield Workload("1,000 even loops, skeptical", query(cases, "goal", "--mode", "skeptical"), expected=True)
    barber = "n(1..17).\na(X) :- n(X), not b(X).\nb(X) :- n(X), not a(X).\nodd :- not odd.\n#show a/1.\n"
    yield Workload(
        "all of 17 loops beside an odd one", Run("abduce", barber, ["extensions", "{}"]), expected=True
    )
    reverse = f"""app([],L,L).
app([H|T],L,[H|R]) :- app(T,L,R).
nrev([],[]).
nrev([H|T],R) :- nrev(T,S), app(S,[H],R).
bench :- between(1,20000,_), nrev({list(range(30))},_), fail.
bench :- true.
"""
    yield Workload(
        "naive reverse, ek", query(reverse, "bench", "--procedure", "ek"), prolog(reverse, "bench")
    )
    for depth in (100_000, 1_000_000):
        negations = "even(0).\neven(N) :- N > 0, M is N-1, not even(M).\n"
        yield Workload(
            f"{depth:,} negations, ek", query(negations, f"even({depth})", "--procedure", "ek"), expected=True
        )
    countdown = "count(0).\ncount(N) :- N > 0, M is N-1, count(M).\n"
    for start in (200_000, 2_000_000):
        yield Workload(f"countdown from {start:,}", query(countdown, f"count({start})"), expected=True)
    chance = random.Random(1)
    faults = "".join(
        f"symptom({s}) :- broken({part}).\n" for s in range(3) for part in chance.sample(range(200), 3)
    )
    faults += "".join(f"alarm :- broken({chance.randrange(200)}), broken({part}).\n" for part in range(200))
    yield Workload(
        "diagnosis, 200 abducibles",
        query(
            f"#abducible broken/1.\n{faults}:- alarm.\n",
            "symptom(0), symptom(1), symptom(2)",
            "--minimal",
            "-n",
            "0",
        ),
        expected=True,
    )


def theories() -> Iterator[Workload]:
    for name, case in logics.cases().items():
        for mode, asked in (("credulous", case.credulous), ("skeptical", case.skeptical)):
            yield Workload(
                f"{name}, {mode[:4]}.",
                query(case.text, asked.goal, "--mode", mode),
                expected=asked.verdict == "yes",
            )
