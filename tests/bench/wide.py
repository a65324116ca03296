"""Classic problems, each as its users would write it: without aggregates, with them, or both."""
import itertools
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass

from workloads import Run, Workload

# From our built-ins to clingo's.
SPELLINGS = [
    (" is ", " = "),
    ("=:=", "="),
    (r"=\\=|\\=", "!="),
    ("=<", "<="),
    (r"abs\((.*?)\)", r"|\1|"),
    (" mod ", r"\\"),
]


@dataclass(frozen=True)
class Family:
    name: str
    facts: str
    plain: str | None  # in our language
    counted: str | None  # in clingo's
    shown: str
    models: int = 1  # how many are wanted; 0 is all
    goal: str = ""  # if there is one, the task is to find all its minimal explanations


def graph(seed: int, nodes: int, edges: int, parts: int = 0) -> str:
    """With `parts`, no edge joins two nodes of one part."""
    chance = random.Random(seed)
    part = [chance.randrange(parts) if parts else node for node in range(nodes + 1)]
    found: set[tuple[int, int]] = set()
    while len(found) < edges:
        a, b = sorted(chance.sample(range(1, nodes + 1), 2))
        if part[a] != part[b]:
            found.add((a, b))
    return f"node(1..{nodes}).\n" + "".join(f"edge({a},{b}).\n" for a, b in sorted(found))


def tour(seed: int, nodes: int, extra: int) -> list[tuple[int, int]]:
    """The arcs of a directed graph that has a Hamiltonian cycle."""
    chance = random.Random(seed)
    order = chance.sample(range(1, nodes + 1), nodes)
    arcs = set(zip(order, order[1:] + order[:1]))
    while len(arcs) < nodes + extra:
        a, b = chance.sample(order, 2)
        arcs.add((a, b))
    return sorted(arcs)


def holes(seed: int, side: int, kept: float) -> str:
    """Some cells of a Sudoku, which is a Latin square too."""
    chance = random.Random(seed)
    size = side * side
    rows, columns = (
        [
            band * side + line
            for band in chance.sample(range(side), side)
            for line in chance.sample(range(side), side)
        ]
        for _ in range(2)
    )
    digits = chance.sample(range(1, size + 1), size)
    return f"n(1..{size}).\n" + "".join(
        f"box({r + 1},{c + 1},{r // side * side + c // side + 1}). "
        + (
            f"given({r + 1},{c + 1},{digits[(side * (row % side) + row // side + column) % size]}).\n"
            if chance.random() < kept
            else ""
        )
        for r, row in enumerate(rows)
        for c, column in enumerate(columns)
    )


QUEENS = """{q(R,C) : n(C)} :- n(R).
row(R) :- q(R,C).
:- n(R), not row(R).
:- q(R,C), q(R,D), C < D.
:- q(R,C), q(S,C), R < S.
:- q(R,C), q(S,D), R < S, S-R =:= abs(D-C).
"""
QUEENS_COUNTED = """{ q(R,C) : n(C) } = 1 :- n(R).
:- { q(R,C) : n(R) } != 1, n(C).
d(R+C) :- n(R), n(C).  e(R-C) :- n(R), n(C).
:- d(D), 2 { q(R,D-R) : n(R) }.
:- e(E), 2 { q(R,R-E) : n(R) }.
"""
LATIN = """{x(R,C,V) : n(V)} :- n(R), n(C).
filled(R,C) :- x(R,C,V).
:- n(R), n(C), not filled(R,C).
:- x(R,C,V), x(R,C,W), V < W.
:- x(R,C,V), x(R,D,V), C < D.
:- x(R,C,V), x(S,C,V), R < S.
"""
LATIN_COUNTED = """{ x(R,C,V) : n(V) } = 1 :- n(R), n(C).
:- n(R), n(V), not { x(R,C,V) : n(C) } = 1.
:- n(C), n(V), not { x(R,C,V) : n(R) } = 1.
"""
GIVEN = ":- given(R,C,V), not x(R,C,V).\n"
COLOURING = """{colour(X,C) : hue(C)} :- node(X).
coloured(X) :- colour(X,C).
:- node(X), not coloured(X).
:- colour(X,C), colour(X,D), C < D.
:- edge(X,Y), colour(X,C), colour(Y,C).
"""
COLOURING_COUNTED = "{ colour(X,C) : hue(C) } = 1 :- node(X).\n:- edge(X,Y), colour(X,C), colour(Y,C).\n"
REACHED = "reached(Y) :- in(1,Y).\nreached(Y) :- reached(X), in(X,Y).\n:- node(X), not reached(X).\n"
CYCLE = "{in(X,Y)} :- arc(X,Y).\n:- in(X,Y), in(X,Z), Y < Z.\n:- in(X,Z), in(Y,Z), X < Y.\n" + REACHED
CYCLE_COUNTED = (
    "{ in(X,Y) : arc(X,Y) } = 1 :- node(X).\n:- node(Y), not { in(X,Y) : arc(X,Y) } = 1.\n" + REACHED
)
BLOCKS = """place(table). place(B) :- block(B).
on(B,P,0) :- start(B,P).
on(B,P,U) :- move(B,P,T), U is T+1.
moved(B,T) :- move(B,P,T).
on(B,P,U) :- on(B,P,T), time(T), not moved(B,T), U is T+1.
covered(B,T) :- on(A,B,T), block(B).
:- moved(B,T), covered(B,T).
:- move(B,P,T), covered(P,T).
:- goal(B,P), end(T), not on(B,P,T).
"""
HANOI = """on(D,1,0) :- disk(D).
on(D,P,U) :- move(D,P,T), U is T+1.
moved(D,T) :- move(D,P,T).
on(D,P,U) :- on(D,P,T), time(T), not moved(D,T), U is T+1.
blocked(D,P,T) :- on(E,P,T), disk(D), E < D.
:- move(D,P,T), blocked(D,P,T).
:- moved(D,T), on(D,P,T), blocked(D,P,T).
:- disk(D), end(T), not on(D,3,T).
"""
ONE_MOVE = """moved_to(P,T) :- move(B,P,T).
:- moved(A,T), moved(B,T), A < B.
:- moved_to(P,T), moved_to(Q,T), P \\= Q.
"""
JOBS = """started(O,T) :- start(O,T).
started(O,U) :- started(O,T), U is T+1, time(U).
busy(O,U) :- start(O,T), op(O,M,D), time(U), T =< U, U < T+D.
:- start(O,T), op(O,M,D), end(E), T+D > E.
:- after(P,O), busy(P,T), started(O,T).
"""


def towers(seed: int, blocks: int) -> str:
    chance = random.Random(seed)
    text = f"block(1..{blocks}).\n"
    for state in ("start", "goal"):
        order = chance.sample(range(1, blocks + 1), blocks)
        text += "".join(
            f"{state}({b},{'table' if i % 4 == 0 else order[i - 1]}).\n" for i, b in enumerate(order)
        )
    return text


def steps(count: int) -> str:
    return f"time(0..{count - 1}). end({count}).\n"


def job_shop(seed: int, jobs: int, machines: int) -> str:
    chance = random.Random(seed)
    text = f"machine(0..{machines - 1}).\n"
    for job in range(jobs):
        for i, machine in enumerate(chance.sample(range(machines), machines)):
            operation = job * machines + i
            text += f"op({operation},{machine},{chance.randint(1, 9)}).\n" + (
                f"after({operation - 1},{operation}).\n" if i else ""
            )
    return text


def clauses(seed: int, variables: int, count: int) -> str:
    chance = random.Random(seed)
    lines = (
        ", ".join(f"{chance.choice(['', 'not '])}t({one})" for one in chance.sample(range(variables), 3))
        for _ in range(count)
    )
    return f"v(0..{variables - 1}).\n" + "".join(f":- {line}.\n" for line in lines)


def pairs(seed: int, name: str, count: int, left: int, right: int) -> str:
    chance = random.Random(name * seed)
    return "".join(f"{name}({chance.randrange(left)},{chance.randrange(right)}).\n" for _ in range(count))


def prices(seed: int, name: str, count: int, most: int) -> str:
    chance = random.Random(name * seed)
    return "".join(f"{name}({item},{chance.randint(1, most)}).\n" for item in range(count))


def puzzles(seed: int) -> Iterator[Family]:
    yield Family("queens", "n(1..40).\n", QUEENS, None, "q/2")
    yield Family("queens", "n(1..200).\n", None, QUEENS_COUNTED, "q/2")
    yield Family("Latin square", "n(1..22).\n", LATIN, None, "x/3")
    yield Family("Latin square", "n(1..36).\n", None, LATIN_COUNTED, "x/3")
    yield Family(
        "Sudoku",
        holes(seed, 5, 0.55),
        LATIN + GIVEN + "inbox(B,V) :- x(R,C,V), box(R,C,B).\n:- n(B), n(V), not inbox(B,V).\n",
        LATIN_COUNTED + GIVEN + ":- n(B), n(V), not { x(R,C,V) : box(R,C,B) } = 1.\n",
        "x/3",
    )
    yield Family(
        "pigeons",
        "pigeon(1..10). hole(1..9).\n",
        "{at(P,H) : hole(H)} :- pigeon(P).\nhoused(P) :- at(P,H).\n"
        ":- pigeon(P), not housed(P).\n:- at(P,H), at(Q,H), P < Q.\n",
        "{ at(P,H) : hole(H) } = 1 :- pigeon(P).\n:- hole(H), 2 { at(P,H) : pigeon(P) }.\n",
        "at/2",
    )
    schur = ":- bin(X,B), bin(Y,B), X =< Y, Z is X+Y, bin(Z,B).\n"
    yield Family(
        "Schur",
        f"n(1..{115 + 2 * (seed % 3)}). b(1..5).\n",
        "{bin(X,B) : b(B)} :- n(X).\nput(X) :- bin(X,B).\n:- n(X), not put(X).\n" + schur,
        "{ bin(X,B) : b(B) } = 1 :- n(X).\n" + schur.replace(" is ", " = ").replace("=<", "<="),
        "bin/2",
    )
    yield Family("random 3-SAT", clauses(seed, 230, 990), "{t(V)} :- v(V).\n", None, "t/1")


def graphs(seed: int) -> Iterator[Family]:
    yield Family(
        "colouring", "hue(1..4).\n" + graph(seed, 20_000, 40_000), COLOURING, COLOURING_COUNTED, "colour/2"
    )
    yield Family(
        "hard colouring", "hue(1..4).\n" + graph(seed, 120, 540), COLOURING, COLOURING_COUNTED, "colour/2"
    )
    arcs = "".join(f"arc({a},{b}).\n" for a, b in tour(seed, 300, 1500))
    yield Family("Hamiltonian cycle", "node(1..300).\n" + arcs, CYCLE, CYCLE_COUNTED, "in/2")
    yield Family(
        "clique",
        graph(seed, 150, 5500),
        None,
        "12 { in(X) : node(X) }.\n:- in(X), in(Y), X < Y, not edge(X,Y).\n",
        "in/1",
    )


def plans(seed: int) -> Iterator[Family]:
    for name, facts, choice, rules in (
        ("blocks world", towers(seed, 16) + steps(28), "move(B,P,T) : block(B), place(P), B \\= P", BLOCKS),
        ("Hanoi", "disk(1..6). peg(1..3).\n" + steps(63), "move(D,P,T) : disk(D), peg(P)", HANOI),
    ):
        yield Family(
            name,
            facts,
            f"{{{choice}}} :- time(T).\n{rules}{ONE_MOVE}",
            for_clingo(f"{{ {choice} }} 1 :- time(T).\n{rules}"),
            "move/3",
        )
    yield Family(
        "job shop",
        job_shop(seed, 10, 8) + steps(80),
        "{start(O,T) : time(T)} :- op(O,M,D).\n"
        + JOBS
        + ":- op(O,M,D), end(E), T is E-1, not started(O,T).\n"
        ":- op(O,M,D), op(P,M,E), O < P, busy(O,T), busy(P,T).\n",
        "{ start(O,T) : time(T) } = 1 :- op(O,_,_).\n"
        + for_clingo(JOBS)
        + ":- machine(M), time(T), 2 { busy(O,T) : op(O,M,_) }.\n",
        "start/2",
    )
    yield Family(
        "timetable",
        graph(seed, 400, 4000) + "slot(1..20).\n" + prices(seed, "seats", 401, 30),
        None,
        "{ at(E,S) : slot(S) } = 1 :- node(E).\n:- edge(E,F), at(E,S), at(F,S).\n"
        ":- slot(S), #sum { N,E : at(E,S), seats(E,N) } > 380.\n",
        "at/2",
    )


def optima(seed: int) -> Iterator[Family]:
    yield Family(
        "vertex cover",
        graph(seed, 70, 250),
        None,
        "{ in(X) } :- node(X).\n:- edge(X,Y), not in(X), not in(Y).\n#minimize { 1,X : in(X) }.\n",
        "in/1",
    )
    yield Family(
        "set cover",
        pairs(seed, "covers", 400, 60, 60) + prices(seed, "price", 60, 20),
        None,
        "{ buy(S) } :- price(S,_).\nhas(E) :- buy(S), covers(S,E).\n:- covers(_,E), not has(E).\n"
        "#minimize { P,S : buy(S), price(S,P) }.\n",
        "buy/1",
    )
    yield Family(
        "knapsack",
        prices(seed, "weight", 26, 60) + prices(seed, "value", 26, 60),
        None,
        "{ take(I) } :- weight(I,_).\n:- #sum { W,I : take(I), weight(I,W) } > 350.\n"
        "#maximize { V,I : take(I), value(I,V) }.\n",
        "take/1",
    )
    chance = random.Random(seed)
    roads = "".join(
        f"arc({a},{b}). length({a},{b},{chance.randint(1, 30)}).\n" for a, b in tour(seed, 22, 110)
    )
    yield Family(
        "salesman",
        "node(1..22).\n" + roads,
        None,
        CYCLE_COUNTED + "#minimize { L,X,Y : in(X,Y), length(X,Y,L) }.\n",
        "in/2",
    )


def databases(seed: int) -> Iterator[Family]:
    closure = "path(X,Y) :- e(X,Y).\npath(X,Z) :- path(X,Y), e(Y,Z).\n"
    yield Family("closure", pairs(seed, "e", 1500, 700, 700), closure, None, "path/2")
    yield Family(
        "closure",
        pairs(seed, "e", 1500, 700, 700),
        None,
        closure + "reaches(X,N) :- e(X,_), N = #count { Y : path(X,Y) }.\n",
        "reaches/2",
    )
    chance = random.Random(seed)
    tree = "".join(
        f"parent({child},{chance.randrange(child // 3, child // 2 + 1)}).\n" for child in range(1, 1500)
    )
    cousins = "same(X,Y) :- parent(X,P), parent(Y,P).\nsame(X,Y) :- parent(X,P), same(P,Q), parent(Y,Q).\n"
    yield Family("same generation", tree, cousins, None, "same/2")
    yield Family(
        "cycles",
        pairs(seed, "e", 1000, 500, 500),
        closure + "round(X) :- path(X,Y), path(Y,X).\n",
        None,
        "round/1",
    )


def listings(seed: int) -> Iterator[Family]:
    yield Family(
        "all of 17 loops",
        "n(1..17).\n",
        "a(X) :- n(X), not b(X).\nb(X) :- n(X), not a(X).\n",
        "{ a(X); b(X) } = 1 :- n(X).\n",
        "a/1",
        models=0,
    )
    yield Family("all queens", "n(1..11).\n", QUEENS, QUEENS_COUNTED, "q/2", models=0)
    yield Family(
        "all colourings",
        "hue(1..3).\n" + graph(seed, 26, 42, parts=3),
        COLOURING,
        COLOURING_COUNTED,
        "colour/2",
        models=0,
    )
    faults = "{broken(P)} :- causes(P,S).\nseen(S) :- broken(P), causes(P,S).\n"
    faults += ":- broken(P), broken(Q), excludes(P,Q).\n"
    faults += f"observed :- {', '.join(f'seen({symptom})' for symptom in range(6))}.\n"
    yield Family(
        "all diagnoses",
        pairs(seed, "causes", 36, 60, 6) + pairs(seed, "excludes", 40, 60, 60),
        faults,
        None,
        "broken/1",
        0,
        "observed",
    )


def for_clingo(text: str) -> str:
    for ours, its in SPELLINGS:
        text = re.sub(ours, its, text)
    return text


def workload(family: Family, variant: str, rules: str, flags: list[str]) -> Workload:
    text = f"{family.facts}{rules}#show {family.shown}.\n"
    ours = ["extensions", "{}", "-n", str(family.models), *flags]
    peer = Run(
        "clingo", for_clingo(text), ["{}", "--quiet=1"] if "#m" in rules else ["{}", str(family.models)]
    )
    if family.goal:
        ours = ["query", "{}", "-q", family.goal, "--minimal", "-n", "0", *flags]
        peer.text += f":- not {family.goal}.\n"
        peer.arguments += ["--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16"]
    return Workload(
        f"wide {family.name}, {variant}",
        Run("abduce", text, ours),
        peer,
        group=f"wide: {family.name}",
        counts=family.models == 0,
    )


def workloads(seeds: range) -> Iterator[Workload]:
    """Luck plays a large part in a search, so each seed gives a problem a further instance if it has any."""
    seen: set[Family] = set()
    for kind, seed in itertools.product((puzzles, graphs, plans, optima, databases, listings), seeds):
        for family in kind(seed + 1):
            if family in seen:
                continue
            seen.add(family)
            if family.plain:
                yield workload(family, f"plain/{seed}", family.plain, ["--format", "lp"])
                yield workload(family, f"stable/{seed}", family.plain, ["--format", "lp", "-s", "stable"])
            if family.counted:
                yield workload(family, f"aggregates/{seed}", family.counted, ["--format", "clingo"])
