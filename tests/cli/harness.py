"""Runs the command that the environment variable ABDUCE names."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ABDUCE = str(Path(os.environ.get("ABDUCE", ROOT / "build/abduce")).resolve())
SCALE = int(os.environ.get("ABDUCE_SCALE", 1))


def abduce(*arguments, stdin="", **options):
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    return subprocess.run(
        [ABDUCE, *map(str, arguments)], input=stdin, encoding="utf-8", timeout=120, **options
    )


def reply(*arguments, stdin=""):
    return json.loads(abduce(*arguments, "--json", stdin=stdin).stdout)


def shrunk(rules, differs):
    """Leaves out each rule that the difference does not need."""
    for rule in list(rules):
        fewer = [other for other in rules if other is not rule]
        rules = fewer if differs(fewer) else rules
    return rules


class InFolder(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="abduce test ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, text, name="program.lp"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path
