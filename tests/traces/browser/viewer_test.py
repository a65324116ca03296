"""Uses the HTML traces in Chromium as a reader would: viewer_test.py TRACE_SAMPLES [--measure]

With --measure it prints how long the large traces take to open, and tests nothing.
"""

import pathlib
import statistics
import subprocess
import sys
import tempfile
import unittest

import chromium

SKIPPED = 77


class Viewer(unittest.TestCase):
    def tearDown(self):
        self.assertEqual(browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded"), [])
        self.assertEqual(len(browser.seen("Network.requestWillBeSent")), 1, "the page loads nothing else")

    def text(self, selector):
        return browser.evaluate(f"document.querySelector(`{selector}`).textContent")

    def rect(self, selector):
        return browser.evaluate(f"document.querySelector(`{selector}`).getBoundingClientRect().toJSON()")

    def click(self, selector):
        rect = self.rect(selector)
        centre = (rect["x"] + rect["width"] / 2, rect["y"] + rect["height"] / 2)
        browser.drag(centre, centre)

    def assert_current_in_view(self):
        current, canvas = self.rect(".current"), self.rect("#canvas")
        self.assertTrue(canvas["left"] < current["left"] + 10 and current["right"] - 10 < canvas["right"])
        self.assertTrue(canvas["top"] < current["top"] + 10 and current["bottom"] - 10 < canvas["bottom"])

    def test_the_tree_unfolds_with_the_arrow_keys(self):
        show("marriage")
        self.assertEqual(self.text("#count"), "step 1 of 27")
        self.assertNotIn("umarriage", self.text("#canvas"))
        browser.press(*["ArrowRight"] * 3)
        self.assertIn("prefer(A,Z,b)", self.text("#canvas"))
        self.assertEqual(self.text("#rule"), "co1")
        self.assertEqual(self.text("#hypotheses"), "H = {not umarriage(A,b)}")
        self.assertEqual(self.text("[aria-current]"), "umarriage(X,Y) :- prefer(X,Z,Y), smarriage(X,Z).")
        self.assertNotIn("no clause matches", self.text("#canvas"))
        browser.press("ArrowRight")
        self.assertIn("■ no clause matches", self.text("#canvas"))
        browser.press("ArrowLeft", "ArrowLeft")
        self.assertNotIn("prefer", self.text("#canvas"))

    def test_slider_buttons_and_address(self):
        show("marriage", "#5")
        self.assertEqual(self.text("#count"), "step 5 of 27")
        self.click("#slider")
        self.assertEqual(self.text("#count"), "step 14 of 27")
        browser.press("ArrowRight")
        self.assertEqual(self.text("#count"), "step 15 of 27")
        self.click("#last")
        self.click("#forward")
        self.assertEqual(self.text("#count"), "step 27 of 27")

    def test_a_folded_box_shrinks_and_counts_as_one_step(self):
        show("marriage", "#end")
        before = self.rect(".current")["height"]
        self.click('[data-box="2"]')
        self.assertIn("16 hidden", self.text("#canvas"))
        self.assertNotIn("umarriage(A,a)", self.text("#canvas"))
        self.assertGreater(self.rect(".current")["height"], before)
        browser.press("u", "Home", "ArrowRight", "ArrowRight", "f", "ArrowRight")
        self.assertEqual(self.text("#count"), "step 27 of 27")
        browser.press("ArrowLeft", "f")
        self.assertIn("umarriage(A,a)", self.text("#canvas"))

    def test_the_verdict_waits_for_the_last_step(self):
        show("marriage", "#26")
        self.assertEqual(self.text("#caption"), "")
        browser.press("ArrowRight")
        self.assertIn("yes", self.text("#caption"))

    def test_the_quiz_asks_before_it_shows(self):
        show("marriage", "#3")
        browser.press("q")
        self.assertGreater(self.rect("#question")["height"], 0)
        choice = "#choices button:nth-child({})"
        rules = browser.evaluate(
            "[...document.querySelectorAll('#choices button')].map(one => one.textContent)")
        self.click(choice.format(rules.index("ab2") + 1))
        self.assertEqual((self.text("#count"), self.text("#choices :disabled")), ("step 3 of 27", "ab2"))
        self.click(choice.format(rules.index("co1") + 1))
        self.assertEqual((self.text("#count"), self.rect("#question")["height"]), ("step 4 of 27", 0))
        browser.press("ArrowRight")
        self.assertEqual(self.text("#count"), "step 4 of 27")
        browser.press("ArrowRight")
        self.assertEqual(self.text("#count"), "step 5 of 27")

    def test_the_picture_fits_a_laptop_and_a_phone(self):
        self.addCleanup(browser.resize, 1600, 900)
        for width, height in ((1366, 768), (390, 844)):
            browser.resize(width, height)
            show("marriage", "#end")
            picture, canvas = self.rect("#canvas > g"), self.rect("#canvas")
            self.assertTrue(
                canvas["left"] <= picture["left"] and picture["right"] <= canvas["right"] <= width)
            self.assertTrue(canvas["top"] <= picture["top"] and picture["bottom"] <= canvas["bottom"])
            self.assertIn("umarriage(A,a)", self.text("#canvas"))

    def test_pan_and_zoom(self):
        show("marriage", "#12")
        fitted = self.rect(".current")
        browser.drag((600, 500), (630, 540))
        self.assertAlmostEqual(self.rect(".current")["x"], fitted["x"] + 30, delta=1)
        browser.press("ArrowLeft", modifiers=chromium.SHIFT)
        self.assertAlmostEqual(self.rect(".current")["x"], fitted["x"] + 150, delta=1)
        browser.press("+", "+")
        self.assertGreater(self.rect(".current")["width"], 1.5 * fitted["width"])
        browser.press("0")
        self.assertAlmostEqual(self.rect(".current")["x"], fitted["x"], delta=1)
        browser.call("Input.dispatchMouseEvent", type="mouseWheel", x=600, y=400, deltaX=0, deltaY=100)
        browser.settle()
        self.assertLess(self.rect(".current")["width"], 0.9 * fitted["width"])

    def test_light_and_dark(self):
        paper = "getComputedStyle(document.body).backgroundColor"
        browser.prefer("dark")
        show("marriage")
        self.assertEqual(browser.evaluate(paper), "rgb(20, 22, 26)")
        browser.press("t")
        self.assertEqual(browser.evaluate(paper), "rgb(255, 255, 255)")

    def test_table_rows_come_with_their_steps(self):
        show("ptree", "#end")
        self.assertIn("inconsistent", self.text("#canvas"))
        browser.press("ArrowLeft")
        self.assertIn("c holds", self.text("#canvas"))
        self.assertNotIn("inconsistent", self.text("#canvas"))

    def test_a_trace_without_steps_is_whole(self):
        show("dispute")
        browser.press("ArrowRight", "f", "+")
        self.assertIn("not p", self.text("#canvas"))
        self.assertEqual(self.rect("#stepping")["height"], 0)

    def test_awkward_atoms_stay_text(self):
        show("awkward", "#2")
        self.assertEqual(browser.evaluate("document.scripts.length"), 2)
        for selector in ("#title", "#goal", "#hypotheses", "#program", "#canvas"):
            self.assertIn("'</script>' '50%_$' <!--<script> \\N\\G\\l\\", self.text(selector))

    def test_large_traces_follow_the_step_and_draw_only_what_is_in_view(self):
        for name in LARGE:
            show(name, "#end")
            self.assertGreater(int(self.text("#count").split()[-1]), 10000)
            self.assert_current_in_view()
            for keys in (["ArrowLeft", "f"], ["u", "0"]):
                browser.press(*keys)
                self.assert_current_in_view()
                self.assertLess(browser.evaluate("document.querySelectorAll('*').length"), 5000)


LARGE = ("chain", "nested", "large")


def show(name, fragment=""):
    return browser.open(pathlib.Path(folder, f"{name}.html").as_uri() + fragment)


if __name__ == "__main__":
    if not chromium.PROGRAM:
        print("Chromium is not installed")
        sys.exit(SKIPPED)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.argv[1], folder, "html"], check=True)
        browser = chromium.Chromium()
        try:
            if "--measure" in sys.argv:
                for sample in LARGE:
                    print(f"{sample}: {statistics.median(show(sample, '#end') for _ in range(5)):.0f} ms")
            else:
                unittest.main(argv=sys.argv[:1])
        finally:
            browser.close()
