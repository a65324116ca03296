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

    def test_an_abducible_is_called_needed_only_if_no_other_will_do(self):
        program = "#abducible a/1.\nc :- a(1).\nd :- a(Y).\n"
        self.assertIn("c needs a(1)", self.said(program, ":why c, not d"))
        self.assertIn("c may, for instance, rest on a(", self.said(program + "c :- a(2).", ":why c, not d"))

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

    def test_the_end_of_a_dialogue_can_be_drawn(self):
        path = self.folder / "trace.txt"
        self.said(CAR, f":ask stalls(c)\ny\n:trace '{path}'")
        self.assertIn("fault(c,fuel)", path.read_text())

    def test_a_dialogue_asks_again_and_ends_with_the_input(self):
        text = self.said(CAR, ":ask stalls(c)\nperhaps\n?")
        self.assertEqual(text.count("fault(c,fuel)?"), 3)
        self.assertIn("stalls(c) holds by line 2", text)
        self.assertNotIn("yes\n", text)

    def test_a_dialogue_goes_on_when_the_cheapest_explanation_is_denied(self):
        text = self.said("{a;b;c}.\np :- a.\np :- b, c.\n:~ b. [5]", ":ask p\nn\ny\ny")
        self.assertRegex(text, "yes\n  abduced: (b, c|c, b)")

    def test_diagnosis_is_refused_where_abducibles_are_no_free_choice(self):
        program = "#abducible a/0, b/0.\np :- b.\n:- a, not b."
        for semantics in ("well-founded", "ideal", "naive", "max-cover"):
            text = self.said(program, ":conflicts\n:abduced a ?- p\n:ask p", "-s", semantics)
            self.assertEqual(text.count("does not apply"), 3, text)

    def test_proofs_are_counted_only_if_all_are_known(self):
        for count, heading in ((5, "There are 5 proofs"), (60, "These are the first")):
            program = "#abducible h/1.\np :- h(X), n(Y).\n" + " ".join(f"n({i})." for i in range(count))
            self.assertIn(heading, self.said(program, ":why p", "--reasons", 0))

    def test_an_unanswered_attack_is_found_after_many_that_have_answers(self):
        def framework(count):
            pairs = [f"arg(a{i}). arg(d{i}). att(a{i},g). att(d{i},a{i})." for i in range(count)]
            return " ".join(["arg(g). arg(k).", *pairs, "att(k,g)."])

        self.assertIn("k attacks g, and cannot be defeated", self.said(framework(14), ":why g", name="f.apx"))
        self.assertNotIn("each attack", self.said(framework(210), ":why g", name="f.apx"))

    def test_members_that_are_no_atoms_are_not_denied(self):
        text = self.said("p :- #count{X : X = 1..3} > 2.", ":why p")
        self.assertIn("holds, whatever is assumed", text)

    def test_what_a_set_lacks_does_not_bring_a_conflict_if_that_can_be_helped(self):
        program = self.file("#abducible a/0, b/0, c/0.\np :- b.\np :- c.\n:- a, b.")
        self.assertEqual(reply("check", program, "--hypotheses", "a", "-q", "p")["lacks"], ["c"])
        program = self.file("p :- not p.\np :- not q, not r.\nq :- not r.\nq :- not s.\np :- not s, not t.")
        self.assertNotIn("not p", reply("check", program, "--hypotheses", "", "-q", "p")["lacks"])

    def test_a_goal_is_called_out_of_reach_only_if_it_is(self):
        self.assertIn("nor would", self.said("p :- not q.\nq :- not r.\nr :- not q.", ":check not r ?- p"))
        for program in ("{a;b}.\np :- #count{1:a;2:b} = 0.", "#abducible t/1.\np :- t(T), T > 38."):
            self.assertNotIn("nor would", self.said(program, ":check ?- p"))

    def test_the_open_domain_says_why_a_hypothesis_cannot_be_assumed(self):
        program = "#abducible f/1.\np :- f(X), not e.\ne :- not e.\nq :- f(X), not k.\nk."
        self.assertIn("e is undefined", self.said(program, ":why p"))
        self.assertIn("k cannot be ruled out.\n      k holds by line 5", self.said(program, ":why q"))

    def test_a_clause_that_a_fact_stops_is_named(self):
        text = self.said("t(2) :- not q.\nq.\nt(2) :- r.", ":why t(X)", "-s", "well-founded")
        self.assertRegex(text, "(?s)By line 1 .* q is a fact.*By line 3")
        text = self.said("s(X) :- n(X), not q, n(X).\nq. n(1).", ":why s(1)", "-s", "well-founded")
        self.assertIn("q is a fact", text)

    def test_an_undefined_negation_is_explained_once(self):
        text = self.said("e :- not e.", ":why not e", "-s", "well-founded")
        self.assertEqual(text.count("neither proved"), 1)

    def test_pictures_keep_to_the_users_words(self):
        def drawn(program, goal, name):
            path = self.folder / "proof.svg"
            abduce("query", self.file(program, name), "-q", goal, "--view", "proof", "--trace", path)
            return path.read_text()

        self.assertNotRegex(drawn("arg(s). att(s,s).", "s", "f.apx"), r"line \d|attack fails")
        program = "#pred r(X) :: '@(X) has renounced the citizenship'.\nc(X) :- not r(X).\nr(tom)."
        text = drawn(program, "c(tom)", "a.lp")
        self.assertEqual(text.count("renounced"), text.count("citizenship"))


if __name__ == "__main__":
    unittest.main()
