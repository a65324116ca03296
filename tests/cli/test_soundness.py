"""Inputs on which it is easy to be wrong. What cannot be said is an error or `unknown`, and never `no`."""
import json
import unittest

from harness import InFolder, abduce

CLPFD = ":- use_module(library(clpfd)).\n"


class Cases(InFolder):
    def result(self, text, goal, *options, name="p.pl"):
        """The values of the first answer, or the verdict, or `error`."""
        done = abduce("query", self.file(text, name), "-q", goal, "--json", *options)
        if done.returncode == 2:
            self.assertNotIn("internal error", done.stderr)
            return "error"
        found = json.loads(done.stdout)
        values = found["answers"][0]["bindings"].values() if found["answers"] else []
        return ",".join(values) or found["verdict"]

    def expect(self, text, table, *options, name="p.pl"):
        for goal, wanted in table.items():
            self.assertEqual(self.result(text, goal, *options, name=name), wanted, goal)

    def models(self, text, *options):
        done = abduce("extensions", self.file(text), "--json", *options, cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        return sorted(" ".join(sorted(one["true"])) for one in json.loads(done.stdout)["extensions"])

    def complaint(self, command, text, *options, name="program.lp"):
        return abduce(command, self.file(text, name), *options).stderr


class Arithmetic(Cases):
    def test_a_function_is_computed_or_refused_in_each_domain(self):
        table = {r"X #= 12 /\ 10": "8", r"not 8 #= 12 /\ 10": "no", "X is gcd(9,6)": "3", "X is 1^(-2)": "1"}
        table |= {"X is (-1)^(-5)": "-1", "#(X) #= 2+2": "4", "?(X) #= 5": "5", "X is tan(4)": "error"}
        table |= {"X #= tan(Y)": "error", "not 1 < one": "error", "X = one, X #> 0": "error", "X is 1//a": "error"}
        for domain in ("auto", "open"):
            self.expect(CLPFD, table, "--domain", domain)

    def test_an_abduced_name_just_fails_a_comparison(self):
        self.expect("#abducible p/1. :- p(X), X > 3.", {"p(jo)": "yes", "p(4)": "no"}, "--domain", "open")

    def test_a_constraint_is_given_once(self):
        text = "#abducible edge/2. bad(z). g :- edge(A,B), bad(B). :- edge(A,A). :- edge(A,_), bad(A)."
        done = abduce("query", self.file(text), "-q", "g", "--domain", "open", "--json")
        self.assertEqual(json.loads(done.stdout)["answers"][0]["constraints"], [r"_A \= z"])


class EvaluatedGoals(Cases):
    def test_ranges(self):
        table = {"findall(X, X in 2..4, L)": "[2,3,4]", "forall(X in 2..4, X > 2)": "no"}
        self.expect("", table | {"aggregate_all(count, _ in 2..5, N)": "4"})

    def test_constraints_wait_for_their_values(self):
        self.expect(
            CLPFD,
            {
                r"findall(X-Y, ([X,Y] ins 1..3, X #> Y, label([Y,X])), L)": "[2-1,3-1,3-2]",
                r"findall(X, (X #\= 2, member(X,[1,2,3])), L)": "[1,3]",
                r"findall(X, (X in 1..2 \/ 5, label([X])), L)": "[1,2,5]",
                "_N = 2, findall(X, (X in _N-1.._N+1, label([X])), L)": "[1,2,3]",
                "findall(X, (dif(X,a), member(X,[a,b])), L)": "[b]",
                "findall(X, X #> 1, L)": "unknown",
                "findall(R, (X #> 3, Y #< 2, ( X = Y -> R = a ; R = b )), L)": "unknown",
                "findall(X, (X #> 1, X #< 3, var(X), X = 2), L)": "unknown",
            },
        )

    def test_grammars(self):
        text = ":- table twice//0.\ntwice --> [x].\ntwice --> [x].\nsoft --> ( [x] *-> [y] ; [z] ).\n"
        table = {"findall(1,phrase(twice,[x]),L)": "[1]", "phrase(soft,[x,y])": "yes", "phrase(soft,[z])": "yes"}
        self.expect(text, table | {"_G = ([x] *-> [y] ; [x]), phrase(_G,[x])": "no"})

    def test_text_is_parsed(self):
        table = {f"atom_number('{text}',N)": value for text, value in NUMERALS.items()}
        table |= {"number_codes(3,[48,51])": "yes", "number_chars(N,[' ','4'])": "4", "number_chars(N,[x])": "error"}
        self.expect("", table | {'atom_chars(hi,"hi")': "yes", "keysort([g(1)],L)": "error"})

    def test_a_module_hides_no_quantifier(self):
        self.expect("e(7,a). e(7,b).", {"bagof(X, lists:(_Y^e(X,_Y)), L)": "[7,7]"})

    def test_a_wrong_type_is_an_error_only_in_a_prolog_file(self):
        for goal in ("length(x,N)", "length([],x)", "between(1,2,x)", "sum_list(x,S)", "not length(x,1)"):
            self.assertEqual(self.result("", goal), "error", goal)
        self.expect("", {"length(x,N)": "no", "between(1,2,x)": "no"}, name="p.lp")

    def test_no_name_of_the_program_changes_the_library(self):
        text = CLPFD + "differs_from(a,b). ins(1,2,3). count_down(a,b). ground(x). once(x). '$select'(a,b,c). n(1)."
        table = {"all_distinct([3,4])": "yes", "[X] ins 2..2": "2", "permutation([a],L)": "[a]"}
        self.expect(text, table | {"n(X), ( n(Y) -> true ; fail ), forall(n(X), n(X))": "1,1"})

    def test_a_declaration_of_an_abducible_is_a_fact_too(self):
        self.expect("abducible(rain). abducible(leak(_)).", {"abducible(leak(X))": "_0", "abducible(sun)": "no"})


NUMERALS = {"0xff": "255", "0b101": "5", "2_500": "2500", "-+1": "no", "2.e1": "no", "1" * 25: "error", "0''a": "error"}


class ClingosLanguage(Cases):
    def test_models(self):
        for text, expected in {
            "n(0). {a} 1/N :- n(N).": ["n(0)"],
            "a(2). b(2). two :- a(X), b(Y), { X > 1; Y > 1 } = 2.": ["a(2) b(2) two"],
            "n(0). #sum { 1/N : a : n(N) } >= 0. #sum { s : b } >= 0. #sum { : c } >= 0.": ["n(0)"],
            "a(X) :- 0 < X < 4. b(X) :- a(X), not 1 < X < 3.": ["a(1) a(2) a(3) b(1) b(3)"],
            "a(1..2). all :- 0 < X < 3 : a(X). k(N) :- N = { 1 < X < 9 : a(X) }.": ["a(1) a(2) all k(1)"],
            "#program base(). a(-2). b :- a(X), X<-1. c(#inf).": ["a(-2) b c(#inf)"],
            "a(1;2) : #true.": ["a(1) a(2)"],
        }.items():
            self.assertEqual(self.models(text, "--format", "clingo"), expected, text)

    def test_an_include_is_found_from_the_working_directory(self):
        self.file('#include "parts/inner.lp".', "parts/outer.lp")
        self.file("inner.", "parts/inner.lp")
        self.assertEqual(self.models('#include "parts/outer.lp".', "--format", "clingo"), ["inner"])

    def test_the_least_cost_of_a_hard_search(self):
        text = "{ at(P,1..6) } 1 :- P = 1..8. :- S = 1..6, 2 { at(P,S) }. :- not at(1,_). "
        text += ":~ P = 2..8, not at(P,_). [1,P]"
        for threads in (1, 2):
            done = abduce("extensions", self.file(text), "-n", 1, "--threads", threads, "--json")
            self.assertEqual(json.loads(done.stdout)["cost"], [2])

    def test_a_choice_is_abduced_beside_a_head_cycle(self):
        path = self.file("{a;b;c}. x ; y :- a. x :- y. y :- x. x :- b, c.")
        done = abduce("query", path, "--format", "clingo", "-q", "x", "--minimal", "-n", 0, "--json")
        self.assertEqual(sorted(sorted(one["abduced"]) for one in json.loads(done.stdout)["answers"]), [["a"], ["b", "c"]])

    def test_an_empty_denial_has_a_body(self):
        self.assertIn(":- #true.", abduce("transform", self.file("3 {a;b}."), "--format", "clingo").stdout)

    def test_a_weak_constraint_is_added_and_dropped(self):
        typed = "b\n:drop :~ b. [2]\nb\n:add :~ b. [1]\nb\n"
        verdicts = abduce(self.file("{b}.\n:~ b. [2]\n"), stdin=typed).stdout.split()
        self.assertEqual([word for word in verdicts if word in ("yes", "no")], ["no", "yes", "no"])


class Warnings(Cases):
    def test_each_is_given(self):
        for text, words in {
            "a ; b(1..3).": "clingo",
            "likes(A,b). likes(a,B).": "#constant A",
            "man(A). man(B).": "#constant B",
            "abducible(rain). ic([rain,sun]).": "denial",
            "asm(a). contrary(a,x). constraint(x).": "constraints of flexABle",
        }.items():
            self.assertIn(words, self.complaint("extensions", text), text)

    def test_none_is_given_without_cause(self):
        for text in ("#hypotheses normal. works :- normal.", "equal(X,X). least(0,N)."):
            self.assertEqual(self.complaint("extensions", text), "", text)

    def test_an_option_without_effect(self):
        for command, option in (("analyze", "--minimal"), ("transform", "--json"), ("extensions", "--beamer")):
            self.assertIn(option + " has no effect", self.complaint(command, "p.", option))
        self.assertIn("--minimal", self.complaint("query", "#logic default. fact p.", "-q", "p", "--minimal"))
        self.assertEqual(self.complaint("query", "p.", "-q", "p", "--explain", "-s", "stable"), "")


class OtherLogics(Cases):
    def test_a_naive_set_may_disbelieve_the_goal(self):
        table = {"calm": "no", "calm & (L(calm) -> L(calm))": "no", "calm | ~calm": "yes"}
        self.expect("#logic modal. fact ~L(storm) -> calm.", table, "-s", "naive", "--mode", "skeptical")

    def test_a_default_without_parts(self):
        self.expect("#logic default. default : / dry.", {"dry": "yes"})

    def test_a_set_that_is_not_closed_is_told_so(self):
        path = self.file("#logic autoepistemic. fact ~L(a) -> ~L(b). fact b.")
        said = abduce("check", path, "--hypotheses", "~L(a)").stdout
        self.assertIn("not closed", said)
        self.assertNotIn("attacks itself", said)


class Text(Cases):
    def test_no_control_character_gets_out(self):
        path = self.file("#pred p(X) :: '\\e[1m@(X)\\x9b\\'. p('\\a'). q :- r. % \x1b[2J", "odd\x1b]0;\n.lp")
        done = abduce(path, stdin=":why p(X)\n:listing\n:trace\n:reload\nq\n")
        self.assertIn(r"\u001b[1m", done.stdout)
        self.assertIn(r"odd\u001b]0;\u000a.lp:1:", done.stderr)
        self.assertNotRegex(done.stdout + done.stderr, "[\x00-\x08\x0b-\x1f\x7f-\x9f]")


if __name__ == "__main__":
    unittest.main()
