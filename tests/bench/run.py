#!/usr/bin/env python3
"""Times abduce against its peers, in turns, and checks that their verdicts agree.

A peer is looked for on the PATH, or in the variable of its name in capitals, such as SCASP or MU_TOKSIA.
One that is not found is left out.
"""
import argparse
import itertools
import os
import re
import select
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import aba
import af
import constraints
import unnamed
import wide
import workloads
from workloads import Run, Workload

LONG_RUN = 3.0  # seconds; such a run is not repeated


@dataclass
class Result:
    seconds: float
    megabytes: float
    verdict: str | None  # None after a time-out


def holds(run: Run, output: str) -> bool:
    if run.tool == "clingo":
        if "SATISFIABLE" not in output and "OPTIMUM FOUND" not in output:
            sys.exit(f"clingo failed: {output[:200]}")
        return "UNSATISFIABLE" not in output
    if run.tool == "scasp":
        if "Answer 1" not in output and "No models" not in output:
            sys.exit(f"s(CASP) failed: {output[:200]}")
        return "Answer 1" in output
    first = output.split(maxsplit=1)[0].rstrip(":").lower() if output else ""
    if first not in ("yes", "no", "w", "extension"):
        sys.exit(f"{run.tool} failed: {output[:200]}")
    return first != "no"


def verdict_of(run: Run, output: str, counts: bool) -> str:
    """`yes` or `no`, with the least cost and the number of models where those matter."""
    costs = re.findall(r"(?m)^(?:  cost|Optimization ): (.*)", output)[-1:]
    models = [str(len(re.findall(r"(?m)^(?:Answer|extension|yes)", output)))] if counts else []
    return " ".join(["yes" if holds(run, output) else "no", *costs, *models])


def execute(command: list[str], typed: str, output: Path, limit: float) -> float | None:
    """The wall time of the whole process, or None if it reaches the limit."""
    with output.open("w") as out, tempfile.TemporaryFile("w+") as keys:
        keys.write(typed)
        keys.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdin=keys, stdout=out, stderr=subprocess.DEVNULL, process_group=0
        )
        watch = os.pidfd_open(process.pid)  # waiting with a time-out would poll, which is too coarse
        has_ended = select.select([watch], [], [], limit)[0]
        seconds = time.perf_counter() - start
        os.close(watch)
        if not has_ended:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        return seconds if has_ended else None


def measure(run: Run, program: str, folder: Path, limit: float, counts: bool, weighs: bool) -> Result:
    """Measuring the peak resident memory takes a second process, whose start is then a part of the time."""
    arguments = [str(folder / f"{run.tool}.pl") if word == "{}" else word for word in run.arguments]
    scales = ["/usr/bin/time", "-o", str(folder / "memory"), "-f", "%M"] if weighs else []
    seconds = execute([*scales, program, *arguments], run.typed, folder / "output", limit)
    if seconds is None:
        return Result(limit, 0, None)
    kilobytes = int((folder / "memory").read_text().split()[-1]) if weighs else 0
    return Result(seconds, kilobytes / 1024, verdict_of(run, (folder / "output").read_text(), counts))


def with_threads(run: Run, threads: int) -> Run:
    """The competition's tasks, and the other peers, have one thread in any case."""
    if run.tool not in ("abduce", "clingo") or run.arguments[0] == "iccma":
        return run
    flag = f"--threads={threads}" if run.tool == "abduce" else f"--parallel-mode={threads}"
    return replace(run, arguments=[*run.arguments, flag])


def compare(workload: Workload, options: argparse.Namespace, folder: Path) -> list[Result]:
    """For abduce, and for its peer if it has one: the memory of a first run, and the median of the rest."""
    peer = workload.peer
    runs, programs = [workload.ours], [options.abduce]
    if peer and not options.alone:
        name = options.against or os.environ.get(peer.tool.upper().replace("-", "_"), peer.tool)
        if found := shutil.which(name):
            runs.append(peer)
            programs.append(found)
    runs = [with_threads(run, options.threads) for run in runs]
    results: list[list[Result]] = [[] for _ in runs]
    for run in runs:
        (folder / f"{run.tool}.pl").write_text(run.text)
    for _ in range(1 + options.repeats):
        for run, program, own in zip(runs, programs, results):
            if not own or own[0].seconds < LONG_RUN:
                own.append(measure(run, program, folder, options.limit, workload.counts, weighs=not own))
    verdicts = {result.verdict for own in results for result in own} - {None}
    if (
        len(verdicts | ({"yes" if workload.expected else "no"} if workload.expected is not None else set()))
        > 1
    ):
        sys.exit(f"{workload.name}: the verdicts differ: {verdicts}")
    return [
        Result(statistics.median(r.seconds for r in own[1:] or own), own[0].megabytes, own[0].verdict)
        for own in results
    ]


def cells(result: Result) -> str:
    if result.verdict is None:
        return f"{'>' + format(result.seconds, '.0f'):>8} s {'':>9}"
    return f"{result.seconds:8.4f} s {result.megabytes:6.0f} MB"


def summarise(group: str, rows: list[list[Result]]) -> str:
    solved = [sum(row[side].verdict is not None for row in rows if len(row) > side) for side in (0, 1)]
    text = f"{group}: abduce solves {solved[0]} of {len(rows)}"
    pairs = [
        row for row in rows if len(row) == 2 and (row[0].verdict is not None or row[1].verdict is not None)
    ]
    if not pairs:
        return text
    lost = sum(ours.verdict is None for ours, _ in pairs)
    speed = statistics.geometric_mean(peer.seconds / ours.seconds for ours, peer in pairs)
    both = [(ours, peer) for ours, peer in pairs if ours.megabytes and peer.megabytes]
    memory = statistics.geometric_mean(ours.megabytes / peer.megabytes for ours, peer in both) if both else 0
    most = max((ours.megabytes / peer.megabytes for ours, peer in both), default=0)
    return (
        f"{text}, its peer {solved[1]}; {lost} lost; geometric means {speed:.2f}x as fast, "
        f"{memory:.2f} of the memory; at most {most:.2f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("abduce", help="the program to time")
    parser.add_argument("only", nargs="?", default="", help="a regular expression for the workloads' names")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument(
        "--limit", type=float, default=30, help="seconds a run; a time-out counts as this long"
    )
    parser.add_argument("--seeds", type=int, default=1, help="random instances of each shape")
    parser.add_argument("--first-seed", type=int, default=0, help="abduce was tuned on 0, 1 and 2")
    parser.add_argument("--threads", type=int, default=1, help="for abduce and clingo alike")
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    parser.add_argument("--against", metavar="PROGRAM", help="another build of abduce, as the only peer")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    groups: dict[str, list[list[Result]]] = defaultdict(list)
    everything = itertools.chain(
        workloads.programs(options.first_seed + 1),
        workloads.scaling(),
        workloads.prompts(),
        workloads.derivations(),
        unnamed.workloads(),
        constraints.workloads(seeds),
        workloads.theories(),
        wide.workloads(seeds),
        aba.frameworks(seeds),
        af.frameworks(seeds),
    )
    print(f"{'workload':44} {'abduce':>20} {'peer':>30} {'speed':>7} {'memory':>6}")
    with tempfile.TemporaryDirectory() as folder:
        for workload in everything:
            if not re.search(options.only, workload.name):
                continue
            if options.against:
                workload.peer = workload.ours
            row = compare(workload, options, Path(folder))
            line = f"{workload.name:44} {cells(row[0])}"
            if len(row) == 2 and workload.peer:
                line += f" {workload.peer.tool:>9} {cells(row[1])} {row[1].seconds / row[0].seconds:6.1f}x"
                line += (
                    f" {row[0].megabytes / row[1].megabytes:6.2f}"
                    if row[0].megabytes and row[1].megabytes
                    else ""
                )
            print(line, flush=True)
            if workload.group:
                groups[workload.group].append(row)
                groups[f"all {workload.name.split()[0]}"].append(row)
    for group in sorted(groups):
        print(summarise(group, groups[group]))


if __name__ == "__main__":
    main()
