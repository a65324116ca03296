"""The engine in the browser gives the command's verdicts, keeps its limits, and can be stopped."""

import json
import os
import subprocess

from playground import ROOT, PageTest, link

EXAMPLES = json.loads((ROOT / "web/examples.json").read_text())
ENDLESS = "n(X) :- Y is X + 1, n(Y).\n"
# Keeps each worker within reach of the test.
WATCH_WORKERS = """
window.workers = [];
window.Worker = class extends Worker { constructor(...given) { super(...given); workers.push(this); } };
"""


def native(command, example, **options):
    options.setdefault("domain", "open-first")
    flags = [f"--{name}" if value == "on" else f"--{name}={value}" for name, value in options.items()]
    arguments = [command, ROOT / "examples" / example["file"], "-q", example["query"], "--json", *flags]
    return json.loads(subprocess.run([os.environ["ABDUCE"], *arguments], capture_output=True).stdout)


class Verdicts(PageTest):
    def test_the_menu_has_every_example(self):
        files = {path.relative_to(ROOT / "examples").as_posix() for path in ROOT.glob("examples/**/*.*")}
        self.assertEqual({one["file"] for one in EXAMPLES}, files)

    def test_each_example_is_answered_as_by_the_command_and_drawn(self):
        self.page.visit()
        for example in EXAMPLES:
            with self.subTest(example["file"]):
                self.page.click("#examples")
                self.page.evaluate("[...document.querySelectorAll('#shelves button')]"
                                   f".find(b => b.textContent === {json.dumps(example['title'])}).click()")
                reply = self.page.idle()
                expected = native("query", example, **example.get("options", {}))
                self.assertEqual(self.page.text("#reply .verdict b"), expected["verdict"])
                self.assertNotIn("warning", reply)
                for answer in expected["answers"]:
                    for atom in answer["abduced"]:
                        self.assertIn(atom, reply)
                self.assertTrue(self.page.text("viewer #canvas"))

    def test_each_example_has_the_commands_verdicts_under_every_semantics(self):
        for example in EXAMPLES:
            if example["file"].startswith("open/"):
                continue  # most of their verdicts wait for a limit
            with self.subTest(example["file"]):
                self.page.visit(link((ROOT / "examples" / example["file"]).read_text(), example["query"]))
                self.page.click("[data-action=compare]")
                self.page.idle()
                shown = self.page.evaluate(
                    "[...document.querySelectorAll('#reply td b')].map(b => b.innerText)")
                rows = native("compare", example)["comparison"]
                self.assertEqual(shown, [row[mode]["verdict"] for row in rows
                                         for mode in ("credulous", "skeptical")])

    def test_numbers_are_exact_as_in_the_command(self):
        self.page.visit(link("#abducible t/1.\nbig :- t(T), T > 5000000000, T < 5000000002.", "big"))
        self.assertIn("t(5000000001)", self.page.idle())
        self.assertIn("X = 9000000000000000000", self.page.ask("X is 3000000000 * 3000000000"))
        self.assertIn("X = 0.1", self.page.ask("X = 0.1"))
        self.assertIn("X = 16000000000000000000", self.page.ask("X is 4000000000 * 4000000000"))

    def test_a_deep_term_and_a_long_derivation_do_not_overflow_the_stack(self):
        program = "n(0,z).\nn(N,s(T)) :- N > 0, M is N - 1, n(M,T).\ndeep :- n(100000,T), n(100000,U), T = U."
        self.assertRegex(self.page.visit(link(program, "deep")), "^yes")


class Limits(PageTest):
    def start_endless_query(self):
        self.page.visit(link(ENDLESS + "ok.", "ok", **{"time-limit": "600"}))
        self.page.fill("#query", "between(1,10000000000,X), X < 0")
        self.page.key("Enter")

    def test_stop_ends_a_query_and_the_next_one_works(self):
        for stop in (lambda: self.page.click("#stop"), lambda: self.page.key("Escape")):
            self.start_endless_query()
            stop()
            self.assertIn("unknown (interrupted)", self.page.idle())
            self.assertRegex(self.page.ask("ok"), "^yes")

    def test_a_new_query_overtakes_a_running_one(self):
        self.start_endless_query()
        self.assertRegex(self.page.ask("ok"), "^yes")

    def test_the_time_limit_holds(self):
        reply = self.page.visit(link("ok.", "between(1,10000000000,X), X < 0", **{"time-limit": "1"}))
        self.assertRegex(reply, "(?s)^unknown.*limit of 1 s")

    def test_the_memory_limit_holds(self):
        self.page.open(link("ok.\nd(1..3000).\nbig(f(X,Y,Z,X,Y,Z,X,Y,Z)) :- d(X), d(Y), d(Z).", "ok",
                            **{"time-limit": "600"}))
        self.page.idle()
        self.assertRegex(self.page.ask("", "extensions"), "memory")
        self.assertRegex(self.page.ask("ok"), "^yes")

    def test_the_page_recovers_when_a_worker_dies(self):
        script = self.page.call("Page.addScriptToEvaluateOnNewDocument", source=WATCH_WORKERS)
        self.addCleanup(self.page.call, "Page.removeScriptToEvaluateOnNewDocument", **script)
        self.start_endless_query()
        self.page.evaluate("for (const one of workers) { one.terminate(); "
                           "one.dispatchEvent(new ErrorEvent('error', {message: 'killed'})); }")
        self.assertIn("the engine has failed", self.page.idle())
        self.assertRegex(self.page.ask("ok"), "^yes")
