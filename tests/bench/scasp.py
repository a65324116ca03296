#!/usr/bin/env python3
"""Gives abduce and s(CASP) each program below a folder, and compares their verdicts and times.

The path of s(CASP) is in the variable SCASP. Each side's time on a program of one fact is taken off.
"""
import argparse
import os
import re
import statistics
import tempfile
from pathlib import Path

from run import execute

SLOW = 0.1  # seconds; only programs that take s(CASP) this long count for the mean
SHORTEST = 0.001  # seconds; a smaller difference from the start-up is noise


def timed(command: list[str], repeats: int, limit: float, output: Path) -> tuple[float, str]:
    """The median time, and the verdict of the last query or an empty one."""
    times = []
    for _ in range(repeats):
        seconds = execute(command, "", output, limit)
        if seconds is None:
            return limit, ""
        times.append(seconds)
    found = re.findall(r"(?m)^(?:yes|no$|unknown)|Answer 1|No models", output.read_text(errors="replace"))
    words = {"yes": "yes", "no": "no", "Answer 1": "yes", "No models": "no"}
    return statistics.median(times), words.get(found[-1], "") if found else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("abduce")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=8, help="seconds a run")
    options = parser.parse_args()
    # s(CASP) says `No models` on standard error.
    theirs = ["sh", "-c", 'exec "$0" -s1 "$1" 2>&1', os.environ.get("SCASP", "scasp")]
    ours = [options.abduce, "query", "--format", "scasp", "--threads", "1"]
    programs = {path.read_bytes(): path for path in sorted(options.folder.rglob("*.pl"))}
    answered, ratios = [], []
    with tempfile.TemporaryDirectory() as folder:
        trivial, output = Path(folder, "trivial.pl"), Path(folder, "output")
        trivial.write_text("p.\n?- p.\n")
        starts = [timed([*side, str(trivial)], 9, options.limit, output)[0] for side in (theirs, ours)]
        for path in programs.values():
            their_time, expected = timed([*theirs, str(path)], options.repeats, options.limit, output)
            if not expected:
                continue
            our_time, verdict = timed([*ours, str(path)], options.repeats, options.limit, output)
            answered.append(bool(verdict))
            is_slow = their_time - starts[0] >= SLOW
            if is_slow and verdict:
                ratios.append((their_time - starts[0]) / max(our_time - starts[1], SHORTEST))
            if is_slow or verdict != expected:
                print(
                    f"{path.name:44} {verdict or '-':3} {our_time:7.4f} s   {expected:3} {their_time:7.4f} s"
                )
    print(f"abduce answers {sum(answered)} of the {len(answered)} programs that s(CASP) answers")
    if ratios:
        print(
            f"on {len(ratios)} slow ones that both answer: {statistics.geometric_mean(ratios):.1f}x as fast"
        )


if __name__ == "__main__":
    main()
