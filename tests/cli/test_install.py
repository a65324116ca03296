"""Installs the build into an empty folder, and uses it from there."""
import subprocess
import unittest
from pathlib import Path

from harness import ABDUCE, ROOT, InFolder


def run(*command):
    done = subprocess.run(
        list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    assert done.returncode == 0, done.stdout
    return done.stdout


class Installed(InFolder):
    def test_command_completion_and_library(self):
        prefix = self.folder / "prefix"
        run("cmake", "--install", Path(ABDUCE).parent, "--prefix", prefix)
        command = prefix / "bin/abduce"
        self.assertIn(
            "yes", run(command, "query", prefix / "share/abduce/examples/marriage.lp", "-q", "man(A)")
        )
        self.assertTrue((prefix / "share/man/man1/abduce.1").exists())
        self.assertEqual([path.name for path in (prefix / "include").rglob("*.hpp")], ["abduce.hpp"])

        complete = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _abduce; echo "${COMPREPLY[@]}"'
        for words, expected in [
            (["que"], "query"),
            (["query", "--min"], "--minimal"),
            (["-s", "sta"], "stable"),
        ]:
            script = prefix / "share/bash-completion/completions/abduce"
            self.assertEqual(run("bash", "-c", complete, script, command, *words).strip(), expected)

        run(
            "cmake",
            "-S",
            ROOT / "tests/library/client",
            "-B",
            self.folder / "client",
            f"-DCMAKE_PREFIX_PATH={prefix}",
        )
        run("cmake", "--build", self.folder / "client")
        self.assertEqual(run(self.folder / "client/client"), "not q\n")


if __name__ == "__main__":
    unittest.main()
