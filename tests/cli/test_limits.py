"""Each limit on the input that is worst for it. Without the limit, each would time out."""
import json
import random
import resource
import signal
import subprocess
import time
import unittest

from harness import ABDUCE, InFolder, abduce, reply

CHANCE = random.Random(1)
NAMES = ["Y", *(f"X{number}" for number in range(9))]
ROWS = ["+".join(f"({CHANCE.randint(-999, 999)})*{one}" for one in NAMES) + " =< 5000" for _ in range(30)]
# isl must find the values of Y for which these have a solution in integers.
HARD_FOR_ISL = f"#abducible p/1. t :- p(Y). :- p(Y), {', '.join(ROWS)}."
PIGEONS = "1 { in(P,1..9) } 1 :- P = 1..10. :- H = 1..9, in(P,H), in(Q,H), P < Q."


class Limits(InFolder):
    def test_time_and_memory_inside_isl(self):
        for option, value in (("time-limit", 1), ("memory-limit", 30)):
            found = reply(
                "query", self.file(HARD_FOR_ISL), "-q", "t", "--domain", "open", "--" + option, value
            )
            self.assertEqual(found.get("reason"), option)

    def test_ctrl_c_inside_isl(self):
        command = [ABDUCE, "query", self.file(HARD_FOR_ISL), "-q", "t", "--domain", "open", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            time.sleep(1)
            child.send_signal(signal.SIGINT)
            self.assertEqual(json.loads(child.communicate(timeout=100)[0])["reason"], "interrupted")

    def test_a_formula_whose_parts_are_shared(self):
        for sign, start, goal in ((r"#\/", "1", r"#\ _G"), (r"\/", "1..2", "1 in _G")):
            doubled = f"d(0,F,F). d(N,F,G) :- N > 0, M is N-1, d(M,(F {sign} F),G)."
            path = self.file(":- use_module(library(clpfd)).\n" + doubled)
            found = reply("query", path, "-q", f"d(40,{start},_G), {goal}", "--time-limit", 1)
            self.assertEqual(found.get("reason"), "time-limit")

    def test_a_range_that_is_too_long(self):
        for options in ([], ["--format", "clingo"]):
            done = abduce("extensions", self.file("n(1..3000000000)."), *options)
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, "range .* at most")

    def test_a_number_that_is_too_long(self):
        for goal in ("X is 7**(7**70)", "X is 1 << 10**20", "grow(40,2,X)", "X = 1e99999999999"):
            done = abduce(
                "query",
                self.file("grow(0,X,X). grow(N,X,Z) :- N > 0, M is N-1, Y is X*X, grow(M,Y,Z)."),
                "-q",
                goal,
            )
            self.assertIn("digits", done.stderr, goal)

    def test_threads_that_cannot_start(self):
        def without_room_for_a_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (2**30, resource.RLIM_INFINITY))
            resource.setrlimit(resource.RLIMIT_AS, (2**29, resource.RLIM_INFINITY))

        path = self.file(PIGEONS)
        done = abduce("extensions", path, "--threads", 4, "--json", preexec_fn=without_room_for_a_stack)
        self.assertEqual(
            json.loads(done.stdout), {"extensions": [], "exhausted": True, "semantics": "stable"}
        )


if __name__ == "__main__":
    unittest.main()
