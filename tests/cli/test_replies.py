"""Replies as a person reads them: what they say, and what they leave out."""
import json
import unittest

from harness import InFolder, abduce, reply

CAR = """#abducible fault/2.
stalls(C) :- fault(C,fuel).
smokes(C) :- fault(C,gasket).
:- fault(C,A), fault(C,B), A \\= B.
"""
FLOATING = "att(a,b). att(b,a). att(a,c). att(b,c). att(c,d). att(d,e). att(e,f). att(f,g). att(g,e). "
FLOATING += " ".join(f"arg({one})." for one in "abcdefg")


class Replies(InFolder):
    def said(self, program, typed, *options, name="program.lp"):
        done = abduce(self.file(program, name), *options, stdin=typed + "\n")
        return done.stdout + done.stderr

    def test_people_get_the_general_answer_and_programs_the_named_one(self):
        program = "#abducible works_for/2.\npaid(P) :- works_for(P,F), F \\= nobody."
        self.assertIn("works_for(mia,_A)", self.said(program, "paid(mia)"))
        named = reply("query", self.file(program), "-q", "paid(mia)")
        self.assertEqual((named["domain"], named["answers"][0]["abduced"]), ("named", ["works_for(mia,mia)"]))

    def test_ten_faults_make_a_short_reply(self):
        text = self.said(CAR, ", ".join(f"stalls(c{i})" for i in range(10)))
        self.assertEqual(text.count("fault("), 10)
        self.assertLess(len(text), 400)

    def test_what_is_left_out_is_counted_and_can_be_had(self):
        program = "#abducible a/0, b/0.\np :- a.\n:- a, b."
        self.assertIn("--full adds 1 abducible", self.said(program, "p"))
        self.assertNotIn("not b", self.said(program, "p"))
        self.assertIn("not b", self.said(program, "p", "--full"))

    def test_the_picture_has_the_sentences_of_the_text(self):
        cases = [(FLOATING, "g", "f.apx"), (CAR, "stalls(c)", "a.lp"), (CAR, "stalls(c), smokes(c)", "a.lp")]
        for program, goal, name in cases:
            path = self.folder / "proof.json"
            options = ["-q", goal, "--explain", "--view", "proof", "--trace", path, "--domain", "open-first"]
            lines = reply("query", self.file(program, name), *options)["explanation"]
            steps = [one["sentence"] for one in json.loads(path.read_text())["steps"]]
            self.assertGreater(len(steps), 1)
            self.assertEqual(steps, [line.strip() for line in lines], goal)

    def test_a_clash_names_its_hypotheses(self):
        text = self.said("tea :- not coffee.\ncoffee :- not tea.", ":why tea, coffee")
        self.assertRegex(text, "(?s)not together.*tea needs not coffee.*coffee needs not tea")

    def test_undefined_instances_are_listed(self):
        game = "move(a,b). move(b,a). move(c,d).\nwin(X) :- move(X,Y), not win(Y)."
        found = reply("query", self.file(game), "-q", "win(X)", "-s", "well-founded", "-n", 0)
        self.assertEqual([one["bindings"] for one in found["answers"]], [{"X": "c"}])
        self.assertCountEqual(found["undefined"], [{"X": "a"}, {"X": "b"}])
        self.assertNotIn("fails", self.said(game, ":why win(a)", "-s", "well-founded"))

    def test_an_aggregate_names_its_members(self):
        text = self.said("cost(tea,2). cost(bun,3).\ndear :- #sum{C,I : cost(I,C)} > 4.", ":why dear")
        self.assertRegex(text, r"cost\(bun,3\).*cost\(tea,2\)|cost\(tea,2\).*cost\(bun,3\)")

    def test_a_framework_is_never_spoken_of_in_lines(self):
        for typed in (":why-not g", ":check {c}", ":check a ?- g", ":step d\ne", ":compare g", ":analyze"):
            text = self.said(FLOATING, typed, name="f.apx")
            self.assertNotRegex(text, r"line \d|against [a-g]\b|error|clause", typed)

    def test_no_inner_name_is_shown(self):
        program = "#abducible pick/1.\np(L) :- permutation([1,2],L), L = [X|_], pick(X), X \\= 1, not q(X)."
        for view in ("search", "proof"):
            path = self.folder / "trace.txt"
            text = self.said(program, f":why p(L)\n:trace '{path}'", "--view", view, name="a.pl")
            self.assertNotRegex(text + path.read_text(), r"\$|ground\(|against ", view)

    def test_a_predicate_without_clauses_gets_a_hint(self):
        self.assertIn("#abducible storm/0", self.said("dark :- storm.", "dark"))
        self.assertNotIn("#abducible", self.said("dark :- not storm.", "not dark"))

    def test_a_set_that_falls_short_is_told_what_it_lacks(self):
        found = reply("check", self.file("p :- not q, not r."), "--hypotheses", "H = {not q}", "-q", "p")
        self.assertEqual((found["verdict"], found["lacks"]), ("no", ["not r"]))

    def test_a_dialogue_asks_again_and_ends_with_the_input(self):
        text = self.said(CAR, ":ask stalls(c)\nperhaps\n?")
        self.assertEqual(text.count("fault(c,fuel)?"), 3)
        self.assertIn("stalls(c) holds by line 2", text)
        self.assertNotIn("yes\n", text)


if __name__ == "__main__":
    unittest.main()
