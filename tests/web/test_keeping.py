"""Drafts, links and files: nothing is lost, and what version 1 has stored still opens."""

import base64
import json
import random
import tempfile
import zlib
from pathlib import Path

from playground import ADDRESS, PageTest, link

MINE = "mine('é + 😀 & 100%') :- not other."


class Drafts(PageTest):
    def test_a_draft_survives_a_reload_a_link_and_an_example(self):
        self.page.visit()
        self.page.write(MINE)
        self.page.ask("mine(X)")
        self.assertIn("😀", self.page.visit())
        self.page.visit(link("a.", "a"))
        self.page.write("b.")
        self.page.example("Wet grass")
        self.page.example("marriage.lp")
        self.assertEqual((self.page.program(), self.page.value("#query")), (MINE, "mine(X)"))
        self.page.example("link.lp")
        self.assertEqual(self.page.program(), "b.")

    def test_a_change_from_another_tab_is_kept_too(self):
        self.page.visit()
        self.page.write("first.")
        self.page.evaluate("""{
            const key = Object.keys(localStorage).find(one => one.includes('draft'));
            const draft = JSON.parse(localStorage[key]);
            draft.work.program = 'theirs.';
            localStorage[key] = JSON.stringify({...draft, saved: 1});
        }""")
        self.page.write("second.")
        self.assertRegex(self.page.evaluate("Object.values(localStorage).sort().join()"), "theirs.*second")

    def test_version_1_opens_and_a_later_version_is_left_alone(self):
        work = {"name": "old.lp", "program": "old.", "query": "old", "options": {"semantics": "stable"}}
        stored = {"abduce.draft.1": json.dumps({"version": 1, "saved": 1, "work": work}),
                  "abduce.draft.2": json.dumps({"version": 2}), "abduce.draft.3": "{",
                  "abduce.open": json.dumps({"version": 1, "draft": "draft.1"})}
        self.page.evaluate(f"Object.assign(localStorage, {json.dumps(stored)}), 0")
        self.assertRegex(self.page.visit(), "(?s)^yes.*stable")
        self.page.example("Wet grass")
        self.assertEqual(self.page.evaluate("localStorage['abduce.draft.2']"), stored["abduce.draft.2"])

    def test_a_browser_that_cannot_store_says_so(self):
        self.page.visit()
        self.page.evaluate("window.store = Storage.prototype.setItem;"
                           "Storage.prototype.setItem = () => { throw new Error('full'); }; 0")
        self.page.write("p.")
        self.assertIn("cannot keep your draft", self.page.text("#notice"))
        self.page.evaluate("Storage.prototype.setItem = store; 0")
        self.page.write("q.")


class Links(PageTest):
    def shared(self):
        self.page.click("#share")
        self.page.until("document.getElementById('sharing').open")
        return self.page.value("#address")

    def test_a_link_carries_program_query_and_options(self):
        for program in (MINE, MINE + " fact." * 500):
            self.page.visit(link(program, "mine(X)"))
            self.page.choose("semantics", "stable")
            address = self.shared()
            self.assertLess(len(address), 400)
            self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
            self.assertRegex(self.page.visit(address), "(?s)😀.*stable")
            self.assertEqual(self.page.program(), program)

    def test_a_link_that_is_too_long_gets_a_warning(self):
        for size, warning in ((100, "^$"), (40_000, "for some browsers"), (800_000, "for browsers to open")):
            noise = base64.urlsafe_b64encode(random.Random(size).randbytes(size)).decode()
            self.page.visit(link(f"p. % {noise}", "p"))
            self.shared()
            self.assertRegex(self.page.text("#copied"), warning)

    def test_a_link_carries_the_button(self):
        self.page.visit(link("p.", "p"))
        self.page.ask("p", "compare")
        address = self.shared()
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.assertIn("skeptical", self.page.visit(address))

    def test_a_compressed_link_of_version_1_opens(self):
        packed = base64.urlsafe_b64encode(zlib.compress(b"query=p&program=p%20%3A-%20not%20q.")).decode()
        self.assertIn("not q", self.page.visit(f"{ADDRESS}#v=1&z={packed.rstrip('=')}"))

    def test_a_damaged_link_gives_a_message_and_the_draft(self):
        self.page.visit()
        self.page.write(MINE)
        whole = self.shared()
        for address in (whole[:-3], ADDRESS + "#program=%E0%", ADDRESS + "#v=1&z=AAAA",
                        ADDRESS + "#v=2&program=p.",
                        ADDRESS + "#query=p", ADDRESS + "#page=constructor"):
            self.page.visit(address)
            self.assertIn("cannot be opened", self.page.text("#notice"), address)
            self.assertEqual(self.page.program(), MINE)

    def test_an_unknown_option_is_named(self):
        self.page.visit(link("p.", "p", semantics="stabel"))
        self.assertIn("semantics", self.page.text("#notice"))


class Files(PageTest):
    def open_file(self, content):
        self.page.visit()
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "café.lp"
            path.write_bytes(content)
            self.page.upload(path)
            self.page.until(lambda: "café" in self.page.text("#name") + self.page.text("#notice"))
        return self.page.idle()

    def test_files_open_as_people_save_them(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            self.setUp()
            self.assertIn("X = 'Zoë'", self.open_file("p('Zoë').\r\n?- p(X).\r\n".encode(encoding)), encoding)

    def test_a_file_that_is_no_text_is_refused(self):
        self.open_file(b"\x7fELF\x02\x01\x00\x00")
        self.assertIn("was not opened", self.page.text("#notice"))
        self.assertIn("smarriage", self.page.program())

    def test_saving(self):
        self.page.visit(link(MINE, "", name="mine.lp"))
        self.page.click("#save")
        self.assertEqual(self.page.downloaded("mine.lp").decode(), MINE)
