"""The lessons in the page: their sessions run, and their exercises check themselves."""

import re

from playground import ADDRESS, ROOT, PageTest

COURSE = ROOT / "docs/course"
SOLUTIONS = dict(re.findall(r"(?ms)^## (\d+\.\d+)\n(.*?)(?=^## |\Z)", (COURSE / "solutions.md").read_text()))


def solved(program, solution):
    """The program after the solution's :add and :drop."""
    for command, clause in re.findall(r"(?m)^\?- :(add|drop) (.*)", solution):
        program = program + clause + "\n" if command == "add" else program.replace(clause, "")
    return program


class Course(PageTest):
    def test_a_lesson_is_reached_from_the_contents_and_its_session_runs(self):
        self.page.visit()
        self.page.click("#toggle-course")
        self.page.click("#lesson a[data-page*='2-loops']")
        self.page.until("[...document.images].every(one => one.naturalWidth > 0)")
        self.page.click("#lesson pre button", ":why-not shave(Noel,Casanova)")
        self.assertRegex(self.page.idle(), "(?s)^no.*there is no stable extension")
        self.assertEqual(self.page.value("select[name=semantics]"), "stable")

    def test_a_lesson_keeps_its_place_and_its_answers(self):
        self.page.visit(f"{ADDRESS}#page=course/2-loops.md")
        self.page.fill("#lesson input", "mine")
        place = self.page.until("document.getElementById('lesson').scrollTop")
        for control in ("#toggle-course", "#toggle-course", "#manual", "#course-back"):
            self.page.click(control)
        self.assertEqual(self.page.evaluate("document.getElementById('lesson').scrollTop"), place)
        self.assertEqual(self.page.value("#lesson input"), "mine")
        self.page.visit()
        self.assertIn("loops", self.page.text("#lesson h1").lower())

    def test_every_option_of_a_session_has_a_menu(self):
        for lesson in COURSE.glob("[0-9]*.md"):
            self.page.visit(f"{ADDRESS}#page=course/{lesson.name}")
            notices = self.page.evaluate(
                "[...document.querySelectorAll('[data-run]')].map(one => {"
                "one.click(); return document.getElementById('notice').innerText; })"
            )
            self.assertEqual(set(notices), {""}, lesson.name)

    def test_on_a_phone_running_a_line_shows_its_reply(self):
        self.page.resize(390, 844)
        self.page.visit(f"{ADDRESS}#page=course/2-loops.md")
        self.page.click("#lesson pre button", "?- ")
        self.assertLess(
            self.page.evaluate("document.getElementById('reply').getBoundingClientRect().top"), 400
        )

    def mark_after(self, place, action):
        self.page.evaluate(self.page.find(f"{place} .mark") + ".replaceChildren()")
        action()
        return self.page.until(lambda: self.page.text(f"{place} .mark"))

    def try_question(self, place, answer):
        for given, mark in (("wrong", "Not yet"), (", ".join(reversed(answer.split(", "))) + ".", "Right")):
            self.page.fill(f"{place} input", given)
            self.assertIn(mark, self.mark_after(place, lambda: self.page.key("Enter")))

    def try_program(self, place, solution):
        def check():
            self.page.click(f"{place} button", "Check")

        self.page.click(f"{place} button", "Open")
        self.assertIn("Not yet", self.mark_after(place, check))
        start = re.search(r"\$ abduce (examples/\S+)", solution)
        self.page.write(solved((ROOT / start[1]).read_text() if start else "", solution))
        self.assertIn("Right", self.mark_after(place, check))

    def test_each_exercise_refuses_a_wrong_answer_and_takes_the_solution(self):
        tried = set()
        for lesson in COURSE.glob("[0-9]*.md"):
            self.page.visit(f"{ADDRESS}#page=course/{lesson.name}")
            places = self.page.evaluate(
                "[...document.querySelectorAll('[data-exercise]')]"
                ".map(one => `[data-exercise='${one.dataset.exercise}']`)"
            )
            for number, place in zip(re.findall(r"(?m)^\*\*(\d+\.\d+)\*\*", lesson.read_text()), places):
                with self.subTest(number):
                    answer = re.search(r"\*\*Answer:\*\* `(.*)`", SOLUTIONS[number])
                    if answer:
                        self.try_question(place, answer[1])
                    else:
                        self.try_program(place, SOLUTIONS[number])
                    tried.add(number)
        self.assertEqual(tried, set(SOLUTIONS))
