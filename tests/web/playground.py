"""The built playground in Chromium, used as a person would use it."""

import json
import os
import sys
import tempfile
import time
import unittest
import urllib.parse
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/traces/browser"))
from chromium import Chromium  # noqa: E402

FOLDER = Path(os.environ.get("ABDUCE_PAGE", ROOT / "build/web"))
ADDRESS = (FOLDER / "index.html").as_uri()
CONTROL = 2
KEY_CODES = {"Enter": 13, "Tab": 9, "Escape": 27, "ArrowUp": 38, "ArrowDown": 40, "ArrowRight": 39, "a": 65}
PATIENCE = 60  # seconds; no test measures speed


def link(program, query, **options):
    fields = {"program": program, "query": query, **options}
    return ADDRESS + "#" + urllib.parse.urlencode(fields, quote_via=urllib.parse.quote)


class Page(Chromium):
    def __init__(self):
        super().__init__()
        self.downloads = tempfile.TemporaryDirectory()
        self.call("Page.setDownloadBehavior", behavior="allow", downloadPath=self.downloads.name)

    def close(self):
        super().close()
        self.downloads.cleanup()

    def until(self, condition, what=""):
        """Waits for a JavaScript expression, or a Python function, to be true."""
        deadline = time.monotonic() + PATIENCE
        while not (found := condition() if callable(condition) else self.evaluate(condition)):
            if time.monotonic() > deadline:
                raise AssertionError(f"still not true: {what or condition}")
            time.sleep(0.01)
        return found

    def idle(self):
        """Waits for the reply and its picture, and returns the reply."""
        self.until("document.getElementById('reply').ariaBusy === 'false'")
        return self.text("#reply")

    def visit(self, address=ADDRESS):
        self.open(address)
        return self.idle()

    @staticmethod
    def find(selector, label=None):
        """An expression for the first such element. One that starts with `viewer` is in the stepper."""
        root = "document"
        if selector.startswith("viewer "):
            root, selector = "document.getElementById('picture').shadowRoot", selector[7:]
        return (f"[...{root}.querySelectorAll({json.dumps(selector)})]"
                f".find(one => one.textContent.includes({json.dumps(label or '')}))")

    def text(self, selector):
        return self.evaluate(f"(one => one?.innerText ?? one?.textContent)({self.find(selector)})")

    def value(self, selector):
        return self.evaluate(self.find(selector) + ".value")

    def program(self):
        return self.evaluate("[...document.querySelectorAll('.cm-line')].map(one => one.textContent)"
                             ".join('\\n')")

    def click(self, selector, label=None):
        """With the mouse, so it fails if something else covers the element."""
        place = self.evaluate(f"""(one => {{
            one.scrollIntoView({{block: 'nearest', inline: 'nearest'}});
            const box = one.getClientRects()[0];
            return [box.x + box.width / 2, box.y + box.height / 2];
        }})({self.find(selector, label)})""")
        self.drag(place, place)

    def key(self, key, modifiers=0):
        text = {"text": "\r"} if key == "Enter" and not modifiers else {}
        for kind, more in (("keyDown", text), ("keyUp", {})):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, modifiers=modifiers,
                      windowsVirtualKeyCode=KEY_CODES.get(key, 0), **more)

    def type(self, text):
        self.call("Input.insertText", text=text)

    def fill(self, selector, text):
        self.evaluate(self.find(selector) + ".focus()")
        self.key("a", CONTROL)
        self.type(text)
        self.settle()

    def write(self, program):
        self.fill(".cm-content", program)

    def ask(self, query, action=None):
        self.fill("#query", query)
        self.click(f"[data-action={action}]") if action else self.key("Enter")
        return self.idle()

    def choose(self, option, value):
        self.evaluate(f"(one => {{ one.value = '{value}'; one.dispatchEvent(new Event('change')); }})"
                      f"({self.find(f'select[name={option}]')})")
        return self.idle()

    def example(self, title):
        self.click("#examples")
        self.click("#shelves button", title)
        return self.idle()

    def downloaded(self, name):
        path = Path(self.downloads.name) / name
        self.until(lambda: path.exists() and path.stat().st_size > 0, name)
        content = path.read_bytes()
        path.unlink()
        return content

    def upload(self, path):
        chooser = self.call("Runtime.evaluate", expression=self.find("#file"))["result"]["objectId"]
        self.call("DOM.setFileInputFiles", objectId=chooser, files=[str(path)])

    def complaints(self):
        """Uncaught exceptions, and errors in the browser's log."""
        self.settle()
        return self.seen("Runtime.exceptionThrown") + [
            one for one in self.seen("Log.entryAdded") if one["entry"]["level"] == "error"]


class PageTest(unittest.TestCase):
    """Each test starts with empty storage, and must leave the browser's console clean."""

    @classmethod
    def setUpClass(cls):
        cls.page = Page()
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        self.page.resize(1366, 768)
        self.page.open((FOLDER / "notices.txt").as_uri())
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")

    def tearDown(self):
        self.assertEqual(self.page.complaints(), [])
