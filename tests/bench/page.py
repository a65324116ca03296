"""Times the playground in Chromium beside the command. Run `./dev web` first."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

ROUNDS = 5
WORK = {
    "a countdown of 300,000": (
        "n(0).\nn(N) :- N > 0, M is N - 1, n(M).", "n(300000)", "preferred"),
    "a cycle of 20,000 negations": (
        "d(1..20000).\np(X) :- d(X), Y is X mod 20000 + 1, not p(Y).", "p(1)", "stable"),
    "closure of 700 nodes": (
        "d(1..700).\ne(X,Y) :- d(X), Y is X + 1.\nr(X,Y) :- e(X,Y).\nr(X,Z) :- r(X,Y), e(Y,Z).\n"
        "back :- r(X,Y), Y < X.", "back", "well-founded"),
    "8 pigeons in 7 holes": (
        "p(1..8). h(1..7).\ni(P,H) :- p(P), h(H), not o(P,H).\no(P,H) :- p(P), h(H), not i(P,H).\n"
        "s(P) :- i(P,_).\n:- p(P), not s(P).\n:- i(P,H), i(Q,H), P < Q.", "s(1)", "stable"),
    "Sussman's anomaly": (
        (Path(__file__).parents[2] / "examples/open/sussman.lp").read_text(),
        "holds(on(a,b),T), holds(on(b,c),T)", "preferred"),
}


def native_milliseconds(command: str, program: str, query: str, semantics: str) -> float:
    arguments = [command, "query", "-", "-q", query, "-s", semantics, "--threads", "1"]
    started = time.perf_counter()
    subprocess.run(arguments, input=program, text=True, capture_output=True)
    return (time.perf_counter() - started) * 1000


def main(command: str) -> None:
    sys.path.insert(0, str(Path(__file__).parents[1] / "web"))
    driver: Any = __import__("playground")
    openings = []
    for _ in range(ROUNDS):
        page = driver.Page()
        page.visit()
        openings.append(page.settle())
        page.close()
    print(f"the first answer and its picture, in a new profile: {statistics.median(openings):.0f} ms")
    page = driver.Page()
    for name, (program, query, semantics) in WORK.items():
        in_page, native = [], []
        for _ in range(ROUNDS):
            page.visit(driver.link(program, query, semantics=semantics))
            in_page.append(float(page.evaluate("document.getElementById('reply').dataset.milliseconds")))
            native.append(native_milliseconds(command, program, query, semantics))
        ours, theirs = statistics.median(in_page), statistics.median(native)
        print(f"{name:30} page {ours:6.0f} ms   command {theirs:6.0f} ms   {ours / theirs:.1f} times")
    page.close()


if __name__ == "__main__":
    main(sys.argv[1])
