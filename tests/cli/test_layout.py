"""Includes run one way, as the table of folders in docs/code.md says."""
import re
import unittest

from harness import ROOT

SOURCES = ("engine", "parser", "traces", "procedures", "library", "cli", "web/engine")
SYSTEM_HEADERS = r"#include <(unistd\.h|poll\.h|spawn\.h|fcntl\.h|sys/.*|thread|csignal)>"


def folders():
    return re.findall(r"^\| `([a-z/]+/)` \|", (ROOT / "docs/code.md").read_text(), re.MULTILINE)


def faults(path, text, order):
    """What is wrong with the includes of one file."""

    def rank(name):
        return order.index(max((folder for folder in order if name.startswith(folder)), key=len))

    for included in re.findall(r'^#include "([a-z]+/.*)"', text, re.MULTILINE):
        if rank(included) > rank(path):
            yield f"{path} includes {included}, which comes later"
        elif path.startswith(("traces/", "procedures/")) and included.startswith("parser/"):
            yield f"{path} includes the parser"
        elif path.startswith("cli/") and not included.startswith(("cli/", "library/", "engine/base/")):
            yield f"{path} goes round the library for {included}"
    may_use_the_system = path.startswith(("engine/base/platform/", "cli/", "web/engine/platform"))
    if not may_use_the_system and re.search(SYSTEM_HEADERS, text):
        yield f"{path} goes round platform.hpp"


class Layout(unittest.TestCase):
    def test_includes_run_one_way(self):
        order = folders()
        for top in SOURCES:
            for file in (ROOT / top).rglob("*.[ch]pp"):
                path = file.relative_to(ROOT).as_posix()
                self.assertIn(re.match(r"[a-z]+/((?!include)[a-z]+/)?", path).group(), order)
                self.assertEqual(list(faults(path, file.read_text(), order)), [])

    def test_each_kind_of_fault_is_seen(self):
        for path, included in [
            ("procedures/solver/a.cpp", '"procedures/explain/b.hpp"'),
            ("procedures/ek/a.cpp", '"parser/reader.hpp"'),
            ("cli/a.cpp", '"procedures/core/b.hpp"'),
            ("library/a.cpp", "<unistd.h>"),
        ]:
            self.assertEqual(len(list(faults(path, f"#include {included}", folders()))), 1, path)


if __name__ == "__main__":
    unittest.main()
