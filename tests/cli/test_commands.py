"""Exit codes, JSON, the competition's protocol, files and limits."""
import json
import signal
import subprocess
import unittest

from harness import ABDUCE, InFolder, abduce, reply

EVEN = "p :- not q. q :- not p.\n"
ENDLESS = "n(0). n(Y) :- n(X), Y is X+1.\n"


class Queries(InFolder):
    def test_exit_status(self):
        path = self.file(EVEN + ENDLESS)
        for status, arguments in [
            (0, ["-q", "?- p."]),
            (1, ["-q", "p, q"]),
            (2, ["-q", "p("]),
            (2, []),
            (2, ["-q", "p", "-s", "best"]),
            (2, ["-q", "p", "--max-steps", "-1"]),
            (2, ["-q", "p", "--procedure", "ek", "--mode", "skeptical"]),
            (3, ["-q", "n(X), X < 0", "--max-steps", "1000"]),
        ]:
            self.assertEqual(abduce("query", path, *arguments).returncode, status, arguments)

    def test_json_of_an_answer(self):
        self.assertEqual(
            reply("query", "-", "-q", "wet(X)", stdin="#abducible rain/0. wet(a) :- rain."),
            {
                "verdict": "yes",
                "semantics": "preferred",
                "mode": "credulous",
                "procedure": "ek",
                "exhausted": False,
                "answers": [
                    {"bindings": {"X": "a"}, "hypotheses": ["rain"], "abduced": ["rain"], "admissible": True}
                ],
            },
        )

    def test_a_counterexample_is_a_whole_extension(self):
        found = reply("query", "-", "-q", "p", "--mode", "sceptical", stdin=EVEN + "r. s :- not s.")
        self.assertEqual(
            found["counterexample"], {"true": ["q", "r"], "undefined": ["s"], "hypotheses": ["not p"]}
        )

    def test_stored_queries_and_includes(self):
        self.file('#include "../main.lp".\nq.\n', "sub/part.lp")
        done = abduce("query", self.file('#include "sub/part.lp".\n?- q.\n?- not q.\n', "main.lp"), "--json")
        self.assertEqual([json.loads(line)["verdict"] for line in done.stdout.splitlines()], ["yes", "no"])
        self.assertEqual(done.returncode, 1)

    def test_extensions_can_be_cut_short_and_filtered(self):
        found = reply("extensions", "-", "-n", "1", stdin=EVEN + "r. #show r/0.")
        self.assertEqual(([one["true"] for one in found["extensions"]], found["exhausted"]), ([["r"]], False))

    def test_a_note_says_when_a_disjunction_changes_the_default(self):
        self.assertIn("max-cover", abduce("extensions", "-", stdin="a ; b.").stderr)
        self.assertEqual(abduce("extensions", "-", "-s", "stable", stdin="a ; b.").stderr, "")

    def test_the_prompt_survives_bad_input(self):
        lines = (
            f"p(\n).\n:load {self.file('broken :- (', 'bad.lp')}\n:nonsense\n:set n x\nX is 1/0\np,\nnot q\n"
        )
        done = abduce(self.file(EVEN), stdin=lines)
        self.assertEqual(done.stderr.count("error:"), 5)
        self.assertIn("yes\n  hypotheses: not q", done.stdout)


class Competition(InFolder):
    def test_name_and_tasks(self):
        self.assertRegex(abduce("iccma").stdout, r"^abduce \d+\.\d+.*\nThe abduce project\n$")
        self.assertEqual(abduce("iccma", "--formats").stdout, "[apx,tgf,i23]\n")
        self.assertRegex(abduce("iccma", "--problems").stdout, r"^\[DC-CO(,(DC|DS|SE)-[A-Z]+){20}\]\n$")

    def test_certificates_have_the_files_own_names(self):
        path = self.file("a-1\nx.y\nfail\n#\na-1 x.y\n", "a.tgf")
        done = abduce("iccma", "-p", "DC-ST", "-fo", "tgf", "-f", path, "-a", "fail")
        self.assertEqual(done.stdout, "YES\nw a-1 fail\n")
        self.assertEqual(abduce("iccma", "-p", "DC-ST", "-f", path, "-a", "true").returncode, 2)

    def test_witnesses(self):
        path = self.file(
            "p af 11\n1 2\n2 1\n2 3\n3 4\n5 5\n" + "".join(f"11 {i}\n" for i in range(6, 11)), "a.af"
        )
        for task, argument, expected in [
            ("DC-PR", 4, "YES\nw 2 4 11\n"),
            ("DC-CO", 5, "NO\n"),
            ("DS-PR", 4, "NO\nw 1 3 11\n"),
            ("DS-CO", 1, "NO\nw 11\n"),
            ("DS-ST", 5, "YES\n"),
            ("SE-ST", 1, "NO\n"),
            ("SE-ID", 1, "w 11\n"),
        ]:
            done = abduce("iccma", "-p", task, "-f", path, "-a", argument)
            self.assertEqual((done.stdout, done.returncode), (expected, 0), task)
        self.assertEqual(abduce("iccma", "-p", "DC-CO", "-f", path, "-a", 12).returncode, 2)


class Safety(InFolder):
    def test_time_and_memory_limits(self):
        path = self.file(ENDLESS)
        for flag, value in [("time-limit", 0.2), ("memory-limit", 60)]:
            self.assertEqual(reply("query", path, "-q", "n(X), X < 0", "--" + flag, value)["reason"], flag)
        self.assertEqual(reply("extensions", path, "--time-limit", 0.2)["reason"], "time-limit")

    def test_a_search_that_runs_out_of_time_has_a_trace(self):
        path = self.file("p(X) :- not p(s(X)).")
        done = abduce("query", path, "-q", "p(0)", "--time-limit", 0.1, "--trace", self.folder / "p.txt")
        self.assertEqual(done.returncode, 3)
        self.assertIn("ab3", (self.folder / "p.txt").read_text())

    def test_answers_before_a_limit_stand(self):
        found = reply("query", self.file(ENDLESS), "-q", "n(X)", "-n", 0, "--max-steps", 500)
        self.assertEqual(
            (found["verdict"], found["reason"], found["exhausted"]), ("yes", "step-limit", False)
        )
        self.assertEqual(found["answers"][3]["bindings"], {"X": "3"})

    def test_a_file_past_the_limit_is_refused(self):
        path = self.file("")
        with path.open("r+") as sparse:
            sparse.truncate(2**30 + 1)
        self.assertIn("at most 1024 MB", abduce("query", path, "-q", "p").stderr)

    def test_includes_past_the_limit_are_refused(self):
        paths = [self.file(f'#include "{i + 1}.lp".', f"{i}.lp") for i in range(102)]
        self.assertIn("more than 100 deep", abduce("query", paths[0], "-q", "p").stderr)

    def test_a_trace_never_overwrites_an_input(self):
        path = self.file(EVEN, "rules.txt")
        (self.folder / "link.txt").symlink_to(path)
        main = self.file('#include "rules.txt".')
        for target in (path, self.folder / "link.txt"):
            self.assertEqual(abduce("query", main, "-q", "p", "--trace", target).returncode, 2)
        self.assertEqual(path.read_text(), EVEN)

    def test_without_graphviz_the_dot_is_kept(self):
        done = abduce(
            "query", self.file(EVEN), "-q", "p", "--trace", self.folder / "p.svg", env={"PATH": "/none"}
        )
        self.assertIn("Graphviz", done.stderr)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["p.dot", "program.lp"])

    def test_a_failed_graphviz_is_noticed_when_sigchld_is_ignored(self):
        self.file("#!/bin/sh\necho '<svg>'\nexit 1\n", "bin/dot").chmod(0o755)
        done = abduce(
            *("query", self.file(EVEN), "-q", "p", "--trace", self.folder / "p.svg"),
            env={"PATH": self.folder / "bin"},
            preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
        )
        self.assertEqual((done.returncode, (self.folder / "p.svg").exists()), (2, False))

    def test_a_full_disk_and_a_closed_pipe_are_errors(self):
        with open("/dev/full", "w") as full:
            self.assertEqual(abduce("query", self.file(EVEN), "-q", "p", stdout=full).returncode, 2)
        with subprocess.Popen(
            [ABDUCE, "query", self.file(ENDLESS), "-q", "n(X)", "-n", "0"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as process:
            process.stdout.close()
            self.assertIn(b"cannot write", process.stderr.read())
        self.assertEqual(process.returncode, 2)


class LongComputations(unittest.TestCase):
    PROGRAM = """count(0). count(N) :- N > 0, M is N-1, count(M).
        upto(0,[]). upto(N,[f(N,_)|T]) :- N > 0, M is N-1, upto(M,T).
        sum([],0). sum([f(N,N)|T],S) :- sum(T,R), S is R+N.
        total(N,S) :- upto(N,L), count(N), sum(L,S).
        spin(N,K) :- M is max(N-1,0), L is (K+1) mod 7, spin(M,L)."""

    def ask(self, goal, *options):
        return reply("query", "-", "-q", goal, "--procedure", "ek", "-n", 0, *options, stdin=self.PROGRAM)

    def test_a_countdown_takes_no_memory(self):
        self.assertEqual(self.ask("count(2000000)", "--memory-limit", 60)["verdict"], "yes")

    def test_an_endless_descent_leaves_the_solver_its_turn(self):
        text = "up(N) :- M is N+1, up(M). goal(a) :- up(0). goal(b)."
        found = reply("query", "-", "-q", "goal(X)", "--max-steps", 1_000_000, stdin=text)
        self.assertEqual(found["answers"][0]["bindings"], {"X": "b"})

    def test_what_is_still_needed_is_kept(self):
        found = self.ask("member(N,[30000,40000]), total(N,S)")
        self.assertEqual([one["bindings"]["S"] for one in found["answers"]], ["450015000", "800020000"])
        self.assertEqual(self.ask("not (member(N,[40000,50000]), count(N), N > 50000)")["verdict"], "yes")
        self.assertEqual(self.ask("not (member(N,[40000,50000]), count(N), N > 40000)")["verdict"], "no")

    def test_a_long_loop_is_still_seen(self):
        self.assertEqual(self.ask("spin(20000,0)")["verdict"], "no")


if __name__ == "__main__":
    unittest.main()
