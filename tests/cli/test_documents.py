"""Replays the transcripts in the README and docs/. With --update, rewrites their output and pictures instead.

A transcript is a ```console block. A line that starts with `$ abduce` is a command, run in a copy of the
project; the lines after it that start with a prompt are typed at it. All other lines are its output.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, abduce

DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?<=```console\n).*?(?=```)", re.DOTALL)
TYPED = re.compile(r"^(?:\?-|step>|play>|.*\? \[y/n/\?\])(?: (.*))?$", re.MULTILINE)


def replay(block, folder):
    transcript = ""
    for command in re.split(r"^(?=\$ )", block, flags=re.MULTILINE)[1:]:
        line, _, rest = command.partition("\n")
        typed = "".join(text + "\n" for text in TYPED.findall(rest))
        arguments = shlex.split(line)[2:] + (["--echo"] if typed else [])
        transcript += (
            f"{line}\n{abduce(*arguments, stdin=typed, stderr=subprocess.STDOUT, cwd=folder).stdout}"
        )
    return transcript


def replayed(document, folder):
    return BLOCK.sub(lambda block: replay(block.group(), folder), document.read_text(encoding="utf-8"))


def workshop():
    folder = tempfile.TemporaryDirectory()
    os.symlink(ROOT / "examples", Path(folder.name, "examples"))
    return folder


class Documents(unittest.TestCase):
    maxDiff = None

    def test_transcripts_are_current(self):
        with workshop() as folder:
            for document in DOCUMENTS:
                self.assertEqual(replayed(document, folder), document.read_text(encoding="utf-8"), document)
            drawn = {path.name for path in Path(folder).glob("*.svg")}
        self.assertEqual(drawn, {path.name for path in (ROOT / "docs/pictures").iterdir()})

    def test_each_exercise_has_a_solution_that_its_session_bears_out(self):
        course = ROOT / "docs/course"
        solutions = re.split(r"^## (\d+\.\d+)\n", (course / "solutions.md").read_text("utf-8"),
                             flags=re.MULTILINE)
        numbers = []
        for number, lesson in sorted((int(path.name.split("-")[0]), path) for path in course.glob("*-*.md")):
            found = re.findall(r"^\*\*(\d+\.\d+)\*\*", lesson.read_text("utf-8"), flags=re.MULTILINE)
            self.assertEqual(found, [f"{number}.{k}" for k in range(1, max(len(found), 3) + 1)])
            numbers += found
        self.assertEqual(solutions[1::2], numbers)
        for number, solution in zip(numbers, solutions[2::2]):
            replies = TYPED.sub("", BLOCK.search(solution).group().partition("\n")[2])
            self.assertNotIn("error:", replies, number)
            answer = re.search(r"\*\*Answer:\*\* `(.*)`", solution)
            for part in answer.group(1).split(", ") if answer else ["yes", "no"]:
                self.assertRegex(replies, rf"(?<!\w){re.escape(part)}(?!\w)", number)

    def test_links_lead_somewhere(self):
        for document in DOCUMENTS:
            for target in re.findall(r"\]\(([\w./-]+)(?:#[^)]*)?\)", document.read_text(encoding="utf-8")):
                self.assertTrue((document.parent / target).exists(), f"{document}: {target}")

    def test_every_option_is_in_the_manuals(self):
        options = set(re.findall(r"--([a-z][a-z0-9-]+)", abduce("query", "--help").stdout)) - {"help"}
        for manual in ("abduce.1", "commands.md"):
            text = (ROOT / "docs" / manual).read_text(encoding="utf-8").replace("\\-", "-")
            self.assertEqual({option for option in options if f"--{option}" not in text}, set(), manual)

    def test_every_example_loads(self):
        for example in (path for path in (ROOT / "examples").rglob("*") if path.is_file()):
            done = abduce(example, "-s", "stable")  # or a general program gets a note on its default
            remarks = re.sub(".*is read in .*'s language.*\n", "", done.stderr)
            self.assertEqual((done.returncode, remarks), (0, ""), example)


def update():
    with workshop() as folder:
        for document in DOCUMENTS:
            document.write_text(replayed(document, folder), encoding="utf-8")
        for picture in Path(folder).glob("*.svg"):
            shutil.copy(picture, ROOT / "docs/pictures")


if __name__ == "__main__":
    update() if "--update" in sys.argv else unittest.main()
