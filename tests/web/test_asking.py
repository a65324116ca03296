"""The editor, the query line, the replies and the pictures."""

import functools
import http.server
import struct
import threading
import xml.etree.ElementTree as xml

from playground import ADDRESS, CONTROL, FOLDER, PageTest, link

LOOP = "p :- not q.\nq :- not p.\n"


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Opening(PageTest):
    def expect_marriage(self, address):
        self.assertIn("not umarriage(A,b), not umarriage(B,a)", self.page.visit(address))
        self.assertIn("umarriage(B,b)", self.page.text("viewer #canvas"))
        requests = [one["request"]["url"] for one in self.page.seen("Network.requestWillBeSent")]
        own = (address.removesuffix("index.html"), "blob:", "data:")
        self.assertEqual([url for url in requests if not url.startswith(own)], [])

    def test_from_disk(self):
        self.expect_marriage(ADDRESS)

    def test_from_a_folder_of_a_static_host(self):
        handler = functools.partial(Quiet, directory=FOLDER.parent)
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever).start()
            self.addCleanup(server.shutdown)
            self.expect_marriage(f"http://127.0.0.1:{server.server_port}/{FOLDER.name}/index.html")
            server.shutdown()

    def test_it_is_small_and_has_its_notices(self):
        self.assertLess(sum(path.stat().st_size for path in FOLDER.rglob("*")), 10_000_000)
        for name in ("CaDiCaL", "isl", "@codemirror/view", "Marijn Haverbeke", "Armin Biere"):
            self.assertIn(name, (FOLDER / "notices.txt").read_text())


class Editing(PageTest):
    def test_errors_and_warnings_are_marked_in_place(self):
        self.page.visit(link(LOOP, "p"))
        self.page.write("p('😀') :- q r.")
        self.page.until(lambda: self.page.text(".cm-lintRange-error") == "r")
        self.assertIn("line 1", self.page.ask("p(X)"))
        self.page.write("p :- missing(a).\nmissing(a,b).")
        self.page.until(lambda: self.page.text(".cm-lintRange-warning") == "missing")

    def test_text_is_coloured_and_names_are_completed(self):
        self.page.visit(link("% note\ninnocent(X) :- not guilty(X).\nguilty(bob).", "innocent(a)"))
        self.assertEqual([self.page.text(f".cm-line .{kind}") for kind in ("comment", "variable")],
                         ["% note", "X"])
        self.page.until(lambda: self.page.fill("#query", "inn") or self.page.key("Tab")
                        or self.page.value("#query") == "innocent(")
        self.page.write("gui")
        self.page.key(" ", CONTROL)
        self.page.until(lambda: "guilty(" in (self.page.text(".cm-tooltip-autocomplete") or ""))

    def test_control_return_asks_the_edited_program(self):
        self.page.visit(link(LOOP, "p"))
        self.page.write("q. p :- not q.")
        self.assertTrue(self.page.evaluate("document.body.classList.contains('stale')"))
        self.page.key("Enter", CONTROL)
        self.assertRegex(self.page.idle(), "^no")


class Asking(PageTest):
    def test_next_gives_each_answer_and_then_says_so(self):
        self.assertNotIn("X = 2", self.page.visit(link("n(1). n(2).", "n(X)")))
        for _ in range(2):
            self.page.click("#next")
            reply = self.page.idle()
        self.assertRegex(reply, "(?s)X = 1.*X = 2.*no more answers")
        self.assertTrue(self.page.evaluate("document.getElementById('next').disabled"))

    def test_the_history_survives_a_reload(self):
        self.page.visit(link(LOOP, ""))
        for query in ("p", "q", "p, q"):
            self.page.ask(query)
        self.page.visit()
        self.page.fill("#query", "begun")
        for key, expected in (("ArrowUp", "p, q"), ("ArrowUp", "q"), ("ArrowDown", "p, q"),
                              ("ArrowDown", "begun")):
            self.page.key(key)
            self.assertEqual(self.page.value("#query"), expected)

    def test_each_menu_takes_effect(self):
        self.page.visit(link(LOOP, "p"))
        self.assertIn("by solver", self.page.choose("procedure", "solver"))
        self.assertIn("Counterexample", self.page.choose("mode", "skeptical"))
        self.assertIn("undefined", self.page.choose("semantics", "well-founded"))
        self.page.example("The error in co3")
        self.page.choose("max-depth", "8")
        self.page.choose("loop-check", "none")
        self.assertIn("NOT admissible", self.page.choose("co3", "ek89"))
        self.assertIn("_A \\= ann", self.page.example("An unknown culprit"))
        self.assertRegex(self.page.choose("domain", "named"), "^no")

    def test_the_line_takes_the_prompts_commands(self):
        self.page.visit(link("n(1). n(2). n(3).", "n(X)", **{"max-depth": "77"}))
        self.assertIn("X = 2", self.page.ask(";"))
        self.assertEqual(self.page.text("#asked"), "?- n(X) with max-depth 77")
        self.page.ask(":set answers 0")
        self.assertRegex(self.page.ask("n(Y)"), "(?s)Y = 3.*no more")
        self.assertIn("n(4)", self.page.ask(":why-not n(4)"))
        self.assertIn("n(4)", self.page.visit())
        self.page.ask(":listing")
        self.assertIn("has no :listing", self.page.text("#notice"))
        self.page.ask("help")
        self.assertIn("The playground", self.page.text("#lesson"))

    def test_why_and_why_not(self):
        self.page.visit(link(LOOP, "p"))
        self.assertIn("p holds by line 1", self.page.ask("p", "why"))
        self.assertIn("but not together", self.page.ask("p, q", "why"))

    def test_check(self):
        self.page.visit(link(LOOP, "p"))
        self.assertRegex(self.page.ask("not q ?- p", "check"), "^yes")
        self.assertRegex(self.page.ask("not q, not p", "check"), "(?s)^no.*conflict")

    def test_a_frameworks_extensions_are_listed_and_drawn(self):
        self.page.visit(link("arg(a). arg(b). att(a,b). att(b,a).", "a"))
        self.assertIn("2 preferred extensions", self.page.ask("", "extensions"))
        self.assertRegex(self.page.text("viewer #canvas"), "(?s)in.*out")

    def test_stepping_lights_the_clause_and_keeps_the_verdict_back(self):
        self.page.visit(link(LOOP, "q"))
        self.assertNotIn("yes", self.page.ask("q", "step"))
        self.page.key("ArrowRight")
        self.page.until(lambda: self.page.text(".cm-line.lit") == "q :- not p.")
        self.page.key("End")
        self.page.until(lambda: self.page.text("#reply").startswith("yes"))

    def test_playing_by_clicking(self):
        self.page.visit(link("p :- a.\np :- not q.\na :- b.", "p"))
        self.page.ask("p", "play")
        for label, expected in (("line 1", "lost"), ("Undo", "Which clause"), ("Hint", "won"),
                                ("line 2", "You win")):
            self.page.click("#reply button", label)
            self.assertIn(expected, self.page.idle())

    def test_a_diagnosis_by_clicking(self):
        program = "#abducible flat/0, dry/0, cold/0.\ndead :- flat.\ndead :- dry, cold.\n:- flat, cold."
        self.page.visit(link(program, "dead"))
        self.assertIn("flat?", self.page.ask(":ask dead"))
        for label, expected in (("Why do you ask?", "dead holds by line 2"), ("Yes", "abduced: flat"),
                                ("Undo", "flat?"), ("No", "?"), ("Yes", "?"), ("Yes", "abduced: dry, cold")):
            self.page.click("#reply button", label)
            self.assertIn(expected, self.page.idle())
        self.assertRegex(self.page.ask("", "conflicts"), r"1 minimal conflict\s+conflict: \{flat, cold\}")
        self.assertRegex(self.page.ask("flat ?- dead", "abduced"), "^yes")
        self.assertRegex(self.page.ask("flat, cold ?- dead", "abduced"), "(?s)^no.*line 4")

    def test_the_view_changes_the_picture(self):
        self.page.visit()
        self.page.example("Wet grass")
        self.assertNotIn("against sunny", self.page.text("viewer #canvas"))
        self.page.choose("view", "reduction")
        self.assertIn("against sunny", self.page.text("viewer #canvas"))

    def test_users_text_stays_text(self):
        text = "<img src=x onerror=alert(1)></script>&amp;"
        reply = self.page.visit(link(f"p('{text}') :- not q('{text}').", "p(X)", name=text))
        self.assertIn(text, reply)
        self.assertIn("<img", self.page.text("viewer #canvas"))
        self.assertIn(text, self.page.text("#name"))
        self.assertIsNone(self.page.evaluate(self.page.find("#desk img[src=x], #notice img")))
        self.assertIsNone(self.page.evaluate(self.page.find("viewer img")))

    def test_each_export(self):
        self.page.visit(link("p('<a>&') :- not q.", "p(X)", name="mine.lp"))
        files = {}
        for kind in ("svg", "png", "dot", "tex", "html"):
            self.page.click("#export summary")
            self.page.click(f"[data-export={kind}]")
            files[kind] = self.page.downloaded(f"mine.{kind}")
        self.assertIn("'<a>&'", "".join(xml.fromstring(files["svg"]).itertext()))
        for kind, sign in (("png", b"\x89PNG"), ("dot", b"digraph"), ("tex", b"tikzpicture"),
                           ("html", b"<html")):
            self.assertIn(sign, files[kind])

    def test_a_large_png_has_at_most_16_million_pixels(self):
        text = "g :- d(70), fail. g :- n(X), fail. n(1..45). d(0). d(N) :- N > 0, M is N-1, d(M)."
        self.page.visit(link(text, "g", name="large.lp", view="search"))
        self.page.click("#export summary")
        self.page.click("[data-export=png]")
        width, height = struct.unpack(">II", self.page.downloaded("large.png")[16:24])
        self.assertIn(width * height, range(15_900_000, 16_000_001), (width, height))


class Looks(PageTest):
    def test_nothing_sticks_out_sideways(self):
        for size in ((1920, 1080), (1366, 768), (390, 844)):
            self.page.resize(*size)
            self.page.visit()
            for switch in ("#theme", "#large", "#toggle-course", "#large"):
                self.page.click(switch)
                self.assertLessEqual(self.page.evaluate("document.documentElement.scrollWidth"), size[0],
                                     switch)

    def test_it_follows_the_systems_theme_until_one_is_chosen(self):
        self.addCleanup(self.page.prefer, "light")
        is_dark = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 80"
        self.page.prefer("dark")
        self.page.visit()
        self.assertTrue(self.page.evaluate(is_dark))
        self.page.click("#theme")
        self.page.visit()
        self.assertFalse(self.page.evaluate(is_dark))

    def test_tab_reaches_every_part(self):
        self.page.visit()
        reached = set()
        for _ in range(45):
            self.page.key("Tab")
            reached.add(
                self.page.evaluate("(one => one.id || one.name || one.ariaLabel)(document.activeElement)"))
        self.assertLessEqual({"examples", "Program", "query", "ask", "semantics", "reply", "picture"},
                             reached)
