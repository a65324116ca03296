"""Random abstract frameworks on the kinds of graph that ICCMA uses, against µ-toksia."""
import random
from collections.abc import Callable, Iterator

from workloads import Run, Workload

TASKS = ("DC-CO", "DC-ST", "DS-ST", "DS-PR", "SE-PR", "SE-ST", "DC-SST", "SE-STG", "SE-ID")
Edges = set[tuple[int, int]]


def erdos_renyi(chance: random.Random, size: int) -> Edges:
    return {(a, b) for a in range(size) for b in range(a) if chance.random() < 20 / size}


def watts_strogatz(chance: random.Random, size: int) -> Edges:
    """A ring in which each node meets its eight nearest, with some edges moved."""
    return {
        (a, chance.randrange(size) if chance.random() < 0.3 else (a + step) % size)
        for a in range(size)
        for step in range(1, 5)
    }


def barabasi_albert(chance: random.Random, size: int) -> Edges:
    ends = [0]
    edges: Edges = set()
    for node in range(1, size):
        for other in chance.choices(ends, k=2):
            edges.add((node, other))
            ends += [node, other]
    return edges


def components(chance: random.Random, size: int) -> Edges:
    """Dense groups of 25, with a few edges between them."""
    inner = {(a, b) for a in range(size) for b in range(a - a % 25, a) if chance.random() < 0.4}
    return inner | {(chance.randrange(size), chance.randrange(size)) for _ in range(size // 2)}


# With each kind: its sizes, and the share of its edges that attack in both directions.
KINDS: dict[str, tuple[Callable[[random.Random, int], Edges], tuple[int, ...], float]] = {
    "random": (erdos_renyi, (200, 400), 0.05),
    "small world": (watts_strogatz, (200, 400), 0.1),
    "scale-free": (barabasi_albert, (2000, 50_000), 0.4),
    "groups": (components, (500, 5000), 0.4),
}


def frameworks(seeds: range) -> Iterator[Workload]:
    for kind, (make, sizes, mutual) in KINDS.items():
        for size, seed in ((size, seed) for size in sizes for seed in seeds):
            chance = random.Random(f"{kind} {size} {seed}")
            attacks: Edges = set()
            for a, b in sorted(make(chance, size)):
                attacks |= {(a, b), (b, a)} if chance.random() < mutual else {chance.choice([(a, b), (b, a)])}
            text = f"p af {size}\n" + "".join(f"{a + 1} {b + 1}\n" for a, b in sorted(attacks) if a != b)
            argument = str(chance.randint(1, size))
            for task in TASKS:
                words = ["-p", task, "-f", "{}", *([] if task.startswith("SE") else ["-a", argument])]
                yield Workload(
                    f"AF {task} {kind} {size}/{seed}",
                    Run("abduce", text, ["iccma", *words]),
                    Run("mu-toksia", text, words),
                    group=f"AF {task}",
                )
