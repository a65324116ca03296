"""The prompt's commands for beginners, and for changing a program."""
import os
import subprocess
import sys
import unittest

from harness import ABDUCE, InFolder, abduce

COURT = """innocent(X) :- suspect(X),
  not guilty(X).  % a comment
guilty(X) :- seen(X).
suspect(lee). seen(kim).
"""


class Prompt(InFolder):
    def run_prompt(self, typed, program=COURT, **options):
        files = [self.file(program)] if program else []
        return abduce(*files, stdin=typed, stderr=subprocess.STDOUT, **options).stdout

    def verdicts(self, typed, **options):
        lines = self.run_prompt(typed, **options).splitlines()
        return [line for line in lines if line in ("yes", "no") or "error" in line]

    def editor_that_appends(self, text):
        script = self.file(f"import sys\nopen(sys.argv[1], 'a').write({text!r})\n", "editor.py")
        link = self.folder.parent / f"abduce-editor-{os.getpid()}.py"  # EDITOR is split at spaces
        link.symlink_to(script)
        self.addCleanup(link.unlink)
        return {"EDITOR": f"{sys.executable} {link}"}

    def test_habits_from_other_prompts(self):
        self.assertIn(":why-not GOAL", self.run_prompt("help\n"))
        self.assertIn("Return goes on", self.run_prompt("help(step).\n"))
        self.assertIn("  4  suspect(lee).", self.run_prompt("listing.\n"))
        self.assertEqual(self.run_prompt("listing(seen).\n"), "seen(kim).\n")
        self.assertIn("loaded", self.run_prompt("make.\n"))
        self.assertEqual(self.run_prompt("trace.\nseen(kim)\nnotrace.\nseen(kim)\n").count("[ab1"), 1)
        for word in ("quit", "exit."):
            self.assertEqual(self.run_prompt(f"{word}\nseen(kim)\n"), "")
        self.file("other.\n", "more.pl")
        self.assertEqual(self.verdicts("[more].\nother\n", cwd=self.folder), ["yes"])

    def test_a_program_keeps_its_own_names(self):
        self.assertEqual(self.verdicts("help\nexit\nquit\n", program="help. exit :- not help. quit."),
                         ["yes", "no", "yes"])
        self.assertEqual(self.verdicts("exit\n", program="arg(exit). arg(b). att(exit,b)."), ["yes"])

    def test_add_and_drop(self):
        ask = "innocent(lee)\n"
        typed = f"{ask}:add seen(lee)\n{ask}:reload\n{ask}:drop seen( lee ).\n{ask}"
        self.assertEqual(self.verdicts(typed), ["yes", "no", "no", "yes"])
        typed = f":drop innocent(Y) :- suspect(Y), not guilty(Y).\n:reload\n{ask}:listing\n"
        self.assertEqual(self.verdicts(typed), ["no"])
        self.assertIn("  3  guilty(X)", self.run_prompt(typed))
        self.assertEqual((self.folder / "program.lp").read_text(), COURT)

    def test_directives_and_denials_can_be_added(self):
        typed = ":add #abducible a/0.\na\n:add :- a.\na\n:drop :- a\na\n"
        self.assertEqual(self.verdicts(typed, program=""), ["yes", "no", "yes"])

    def test_a_bad_change_changes_nothing(self):
        found = self.verdicts(":add seen(lee) :- 3.\n:drop seen(lee).\ninnocent(lee)\n")
        self.assertEqual([line if line == "yes" else "error" for line in found], ["error", "error", "yes"])

    def test_edit(self):
        editor = self.editor_that_appends("seen(lee).\n")
        self.assertEqual(self.verdicts(":edit\ninnocent(lee)\n", env=editor), ["no"])
        self.assertEqual(self.verdicts(":add p.\n:edit\np, seen(lee)\n", program="", env=editor), ["yes"])
        self.assertIn("cannot start the editor", self.run_prompt(":edit\n", env={"EDITOR": "no;such$editor"}))

    def test_a_changed_file_is_reported_once(self):
        path = self.file(COURT)
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        with subprocess.Popen([ABDUCE, path], **pipes) as prompt:
            print("seen(kim)", file=prompt.stdin, flush=True)
            self.assertEqual(prompt.stdout.readline(), "yes\n")
            os.utime(path, (0, 0))
            rest = prompt.communicate("seen(kim)\nseen(kim)\n")[0]
        self.assertEqual(rest.count("has changed"), 1)

    def test_every_command_has_help_and_an_action(self):
        lines = self.run_prompt(":help\n").splitlines()
        names = [line.split()[0] for line in lines if line.startswith("  :")]
        for name in names:
            self.assertTrue(self.run_prompt(f":help {name}\n").startswith(name), name)
            output = self.run_prompt(f"{name} seen(kim)\n", env={"EDITOR": "/bin/true"}, cwd=self.folder)
            self.assertNotIn("map::at", output)

    def test_play_and_step_without_a_choice_or_a_derivation(self):
        self.assertIn("no choice to make", self.run_prompt(":play innocent(lee)\n"))
        self.assertIn(":why-not", self.run_prompt(":play innocent(kim)\n"))
        self.assertIn("makes no derivation", self.run_prompt(":set procedure solver\n:step innocent(lee)\n"))


if __name__ == "__main__":
    unittest.main()
