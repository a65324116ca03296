"""Random assumption-based frameworks in the style of ICCMA 2023, and clingo's programs for them."""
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
        lines = [f"p aba {self.atoms}", *(f"a {a}\nc {a} {c}" for a, c in self.contrary.items())]
        return "\n".join(lines + [f"r {head} {' '.join(map(str, body))}" for head, body in self.rules]) + "\n"

    def layer(self, name: str) -> str:
        return "".join(
            f"{name}({head}) :- {', '.join(f'{name}({b})' for b in body)}.\n" for head, body in self.rules
        )

    def for_clingo(self, task: str) -> Run | None:
        """Ground programs: one layer for stable sets, and two for admissible ones."""
        pairs = self.contrary.items()
        if task.endswith("ST"):
            text = self.layer("t") + "".join(f"t({a}) :- not t({c}).\n" for a, c in pairs)
            return Run(
                "clingo", text + f":- {'not ' if task == 'DC-ST' else ''}t({self.query}).\n", ["{}", "-q"]
            )
        text = self.layer("t") + self.layer("p")
        text += "".join(
            f"{{t({a})}}. p({a}) :- not t({c}). :- t({a}), t({c}). :- t({a}), p({c}).\n" for a, c in pairs
        )
        if task == "DC-CO":
            return Run("clingo", text + f":- not t({self.query}).\n", ["{}", "-q"])
        if task == "SE-PR":
            text += "".join(f"#heuristic t({a}). [1,true]\n" for a in self.contrary)
            return Run("clingo", text, ["{}", "-q", "--heuristic=Domain"])
        return None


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


def frameworks(seeds: int = 1) -> Iterator[Workload]:
    for shape in itertools.product((500, 2000, 5000), (10, 30), (5, 10), (5, 10), range(seeds)):
        framework = generate(*shape)
        for task in TASKS:
            argument = [] if task.startswith("SE") else ["-a", str(framework.query)]
            yield Workload(
                f"ABA {task} {'/'.join(map(str, shape))}",
                Run("abduce", framework.iccma(), ["iccma", "-p", task, "-f", "{}", *argument]),
                framework.for_clingo(task),
                group=f"ABA {task}",
            )
