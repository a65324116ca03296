"""Random assumption-based frameworks in the style of ICCMA 2023, against Scalop."""
import itertools
import random
from collections.abc import Iterator
from dataclasses import dataclass

from workloads import Run, Workload

TASKS = ("DC-CO", "DC-ST", "DS-ST", "DS-PR", "SE-PR")


@dataclass
class Framework:
    atoms: int
    contrary: dict[int, int]
    rules: list[tuple[int, list[int]]]
    query: int

    def iccma(self) -> str:
        lines = [f"p aba {self.atoms}", *(f"a {a}" for a in self.contrary)]
        lines += [f"c {a} {c}" for a, c in self.contrary.items()]
        return "\n".join(lines + [f"r {head} {' '.join(map(str, body))}" for head, body in self.rules]) + "\n"


def generate(atoms: int, percent: int, most_rules: int, longest_body: int, seed: int) -> Framework:
    chance = random.Random(f"{atoms} {percent} {most_rules} {longest_body} {seed}")
    everything = range(1, atoms + 1)
    count = atoms * percent // 100
    rules = [
        (head, chance.sample(everything, chance.randint(1, longest_body)))
        for head in everything[count:]
        for _ in range(chance.randint(1, most_rules))
    ]
    return Framework(
        atoms, {a: chance.choice(everything) for a in everything[:count]}, rules, chance.choice(everything)
    )


def frameworks(seeds: range) -> Iterator[Workload]:
    for shape in itertools.product((500, 2000, 5000), (10, 30), (5, 10), (5, 10), seeds):
        framework = generate(*shape)
        for task in TASKS:
            words = ["-p", task, "-f", "{}", *([] if task.startswith("SE") else ["-a", str(framework.query)])]
            yield Workload(
                f"ABA {task} {'/'.join(map(str, shape))}",
                Run("abduce", framework.iccma(), ["iccma", *words]),
                Run("scalop", framework.iccma(), words),
                group=f"ABA {task}",
            )
