"""Inputs on which it is easy to be wrong. What cannot be said is an error or `unknown`, and never `no`."""
import json
import unittest

from harness import InFolder, abduce

CLPFD = ":- use_module(library(clpfd)).\n"
CLPQ = ":- use_module(library(clpq)).\n"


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
        table |= {"X #= tan(Y)": "error", "not 1 < one": "error"}
        table |= {"X = one, X #> 0": "error", "X is 1//a": "error"}
        for domain in ("auto", "open"):
            self.expect(CLPFD, table, "--domain", domain)

    def test_an_endless_range_does_not_end_at_64_bits(self):
        last = 2**63 - 1
        beyond = f"between({last},inf,X), X > {last}"
        goals = [beyond, "beyond(X)", "not some", f"findall(X,between({last - 1},inf,X),L)"]
        goals.append(f"findall(X,({beyond}),L)")
        text = f"beyond(X) :- X = {last}..inf, X > {last}. some :- {beyond}."
        for name in ("p.lp", "p.pl"):
            for procedure in ("auto", "ek", "solver"):
                for goal in goals:
                    said = self.complaint("query", text, "-q", goal, "--procedure", procedure, name=name)
                    self.assertIn("a range goes beyond 64 bits", said, (name, procedure, goal))
                table = {f"between({last},inf,X)": str(last), f"between({last},{last},X), X > {last}": "no"}
                self.expect("", table, "--procedure", procedure, name=name)
        self.assertNotEqual(self.result(text, "some", "--procedure", "ptree"), "no")
        self.expect(text, {"beyond(X), X < 9223372036854775809": str(last + 1)}, "--domain", "open")

    def test_a_shift_may_lose_every_bit(self):
        table = {"X is 1 >> 40000": "0", "X is -1 >> 40000": "-1", "X is 5 << -40000": "0"}
        self.expect("", table | {"X is 0 << 40000": "0", "X is 1 << 40000": "error", "X is #(3)": "error"})

    def test_a_mix_of_files_that_changes_a_division_is_warned_of(self):
        def warns(own, other, name, *options):
            files = self.file(own, "own.lp"), self.file(other, name)
            return "another file makes `/` exact" in abduce("query", *files, "-q", "p(X)", *options).stderr

        divides = "p(X) :- X is 7/2."
        self.assertTrue(warns(divides, "z.", "other.pl"))
        self.assertTrue(warns("p(L) :- findall(X,X is 7/2,L).", "z.", "other.pl"))
        self.assertTrue(warns(divides, "z(X) :- X is 0.5.", "other.lp"))
        self.assertTrue(warns(divides, CLPQ, "other.lp"))
        self.assertFalse(warns(divides, "z.", "other.lp"))
        self.assertFalse(warns(divides, "z.", "other.pl", "--numbers", "rational"))
        self.assertFalse(warns(CLPQ + divides, "z.", "other.pl"))
        self.assertFalse(warns("p(X) :- X is 7.5/2.", "z.", "other.lp"))
        self.assertFalse(warns("p(X) :- X is 7//2, q(a/2).", "q(X) :- X is 7/2.", "other.pl"))

    def test_an_abduced_name_just_fails_a_comparison(self):
        self.expect("#abducible p/1. :- p(X), X > 3.", {"p(jo)": "yes", "p(4)": "no"}, "--domain", "open")

    def test_a_constraint_is_given_once(self):
        text = "#abducible edge/2. bad(z). g :- edge(A,B), bad(B). :- edge(A,A). :- edge(A,_), bad(A)."
        done = abduce("query", self.file(text), "-q", "g", "--domain", "open", "--json")
        self.assertEqual(json.loads(done.stdout)["answers"][0]["constraints"], [r"_A \= z"])


class Numbers(Cases):
    def test_the_flag_comes_before_the_directive_and_that_before_the_guess(self):
        for text, name, flag, half in (
            ("", "p.lp", "auto", "3"),
            ("", "p.lp", "rational", "3.5"),
            ("", "p.pl", "auto", "3.5"),
            ("", "p.pl", "integer", "3"),
            ("#numbers rational.", "p.lp", "auto", "3.5"),
            ("#numbers rational.", "p.lp", "integer", "3"),
            ("#numbers auto. big(X) :- X > 1.5.", "p.lp", "auto", "3.5"),
            ("#numbers integer. big(X) :- X > 1.5.", "p.lp", "auto", "3"),
            ("price(1.5).", "p.lp", "auto", "3"),
        ):
            found = self.result(text, "X is 7/2", "--numbers", flag, name=name)
            self.assertEqual(found, half, (text, name, flag))

    def test_a_bad_choice_is_refused(self):
        for text in ("#numbers real.", "#numbers integer. #numbers rational."):
            self.assertEqual(self.result(text, "true", name="p.lp"), "error", text)
        self.assertEqual(self.result("", "true", "--numbers", "real"), "error")
        said = self.complaint("extensions", "p.", "--format", "clingo", "--numbers", "rational")
        self.assertIn("no effect", said)

    def test_a_whole_decimal_in_arithmetic_asks_for_the_rationals(self):
        text = "avg(S,A) :- A is S/2.0. w(2.0)."
        self.expect(text, {"avg(7,A)": "3.5", "X is 7/2": "3.5", "w(2)": "yes"}, name="p.lp")
        self.expect(text, {"avg(7,A)": "3.5", "X is 7/2": "3"}, "--numbers", "integer", name="p.lp")

    def test_a_whole_decimal_is_a_term_of_its_own_only_among_the_integers(self):
        table = {"w(2)": "no", "w(X)": "2.0", "w(_X), _X =:= 2": "yes", "X is 7/2.0": "3.5"}
        self.expect("w(2.0).", table, name="p.lp")
        self.expect("w(2.0). #numbers rational.", {"w(2)": "yes", "w(X)": "2"}, name="p.lp")

    def test_a_result_that_would_miss_a_whole_decimal_is_refused(self):
        table = {"X is 1.5*2, w(X)": "error", "X is 1.5*2": "3", "w(_Y), X is _Y*1.5, X > 4": "4.5"}
        self.expect("w(3.0).", table)
        self.expect("w(3.0).", {"X is 1.5*2, w(X)": "3"}, "--numbers", "rational")

    def test_a_decimal_prints_in_full(self):
        table = {f"X is 1/5**{n}": "0." + str(2**n).zfill(n) for n in (*range(1, 40), 643, 4004)}
        table |= {"X is -3/2**70": "-0." + str(3 * 5**70).zfill(70), "X is 1/(5**30+2)": f"1r{5**30 + 2}"}
        table |= {"X is 7/40": "0.175", "X is 1/30": "1r30"}
        self.expect("", table | {"X = 1.0e-9000": "0." + "1".zfill(9000)})

    def test_long_decimals_load_within_the_limit(self):
        text = "".join(f"p({i},1.0e-9000). " for i in range(1000)) + f"p(long,0.{7**5000}). " * 50
        self.assertEqual(self.result(text, "p(0,_)", "--time-limit", 10), "yes")


class Ranges(Cases):
    def test_only_a_bare_range_takes_in_a_sum(self):
        table = {"x-(1..3) = K-_": "x", "1-(2..3) = K-_": "1", "(1..3)+4 = _+N": "4", "x-1..3 = K-_": "x"}
        table |= {"X = f(1-(2..3))": "f(1-(2..3))", "findall(X, (X in 3-1..2+1+1, label([X])), L)": "[2,3,4]"}
        self.expect(CLPFD, table)

    def test_a_range_in_a_fact_is_one_term_for_prolog_with_clpfd(self):
        table = {"dom(x,1..3)": "yes", "dom(x,L..H)": "1,3", "dom(x,2)": "no", "low(4..6,L)": "4"}
        table |= {"findall(X, (dom(x,D), X in D, label([X])), L)": "[1,2,3]"}
        table |= {"dom(x,_D), X in _D, X #> 2": "3", "dom(x,_D), _D = L..H": "1,3", "D = 1..3": "1..3"}
        self.expect(CLPFD + "dom(x,1..3). low(L.._,L).", table)

    def test_elsewhere_it_is_many_facts_which_no_range_is_asked_of(self):
        table = {"dom(x,2)": "yes", "dom(x,1..3)": "error", "findall(L, dom(x,L.._), Ls)": "error"}
        self.expect(CLPFD + "dom(x,1..3).", table, name="p.lp")
        self.expect("dom(x,1..3).", table)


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
        table = {"findall(1,phrase(twice,[x]),L)": "[1]"}
        table |= {"phrase(soft,[x,y])": "yes", "phrase(soft,[z])": "yes"}
        self.expect(text, table | {"_G = ([x] *-> [y] ; [x]), phrase(_G,[x])": "no"})

    def test_text_is_parsed(self):
        table = {f"atom_number('{text}',N)": value for text, value in NUMERALS.items()}
        table |= {"number_codes(3,[48,51])": "yes", "number_chars(N,[' ','4'])": "4"}
        table |= {"number_chars(N,[x])": "error"}
        self.expect("", table | {'atom_chars(hi,"hi")': "yes", "keysort([g(1)],L)": "error"})

    def test_a_module_hides_no_quantifier(self):
        self.expect("e(7,a). e(7,b).", {"bagof(X, lists:(_Y^e(X,_Y)), L)": "[7,7]"})

    def test_a_wrong_type_is_an_error_only_in_a_prolog_file(self):
        for goal in ("length(x,N)", "length([],x)", "between(1,2,x)", "sum_list(x,S)", "not length(x,1)"):
            self.assertEqual(self.result("", goal), "error", goal)
        self.expect("", {"length(x,N)": "no", "between(1,2,x)": "no"}, name="p.lp")

    def test_no_name_of_the_program_changes_the_library(self):
        text = CLPFD + "differs_from(a,b). ins(1,2,3). count_down(a,b). ground(x). "
        text += "once(x). '$select'(a,b,c). n(1)."
        table = {"all_distinct([3,4])": "yes", "[X] ins 2..2": "2", "permutation([a],L)": "[a]"}
        self.expect(text, table | {"n(X), ( n(Y) -> true ; fail ), forall(n(X), n(X))": "1,1"})

    def test_a_declaration_of_an_abducible_is_a_fact_too(self):
        table = {"abducible(leak(X))": "_0", "abducible(sun)": "no"}
        self.expect("abducible(rain). abducible(leak(_)).", table)

    def test_every_such_fact_declares(self):
        for word in ("abducible", "abducible_predicate", "abds"):
            self.expect(f"{word}(rain). {word}(sprinkler). wet :- sprinkler.", {"wet": "yes"}, name="p.lp")

    def test_an_answer_keeps_its_proof_when_prologs_order_finds_no_other(self):
        path = self.file("p(1). p(X) :- var(X), X = 1.", "p.pl")
        done = abduce("query", path, "-q", "p(X)", "-n", 0, "--explain", "--trace", self.folder / "p.txt")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("no proof", done.stdout)
        self.assertIn("yes, X = 1", (self.folder / "p.txt").read_text())


NUMERALS = {"0xff": "255", "0b101": "5", "2_500": "2500", "-+1": "no", "2.e1": "no"}
NUMERALS |= {"1" * 25: "error", "0''a": "error"}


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
            "a :- X = 1..3, Y = f(X), X < -Y, Y > 0. b :- X = 1..20000, Y = f(X), X < -Y, Y > 0.": ["a b"],
            "a(X) :- X = -1000000000..1000000000, 0 < -X, -X < 2. b(X) :- 0 < -X < 2.": ["a(-1) b(-1)"],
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
        found = sorted(sorted(one["abduced"]) for one in json.loads(done.stdout)["answers"])
        self.assertEqual(found, [["a"], ["b", "c"]])

    def test_an_empty_denial_has_a_body(self):
        self.assertIn(":- #true.", abduce("transform", self.file("3 {a;b}."), "--format", "clingo").stdout)

    def test_a_weak_constraint_is_added_and_dropped(self):
        typed = "b\n:drop :~ b. [2]\nb\n:add :~ b. [1]\nb\n"
        verdicts = abduce(self.file("{b}.\n:~ b. [2]\n"), stdin=typed).stdout.split()
        self.assertEqual([word for word in verdicts if word in ("yes", "no")], ["no", "yes", "no"])


class Constraints(Cases):
    def test_a_collection_does_not_get_the_values_of_a_domain_one_by_one(self):
        count = "count(C) :- length(Q,2), Q ins 0..1, findall(Q,label(Q),L), length(L,C)."
        table = {
            "count(1)": "no",
            "X in 1..3, forall(label([X]), X #> 1)": "no",
            "X in 1..3, once(label([X])), X > 1": "no",
            "X in 1..3, findall(X,indomain(X),L), X = 2": "2,[1,2,3]",
        }
        self.expect(CLPFD + count, table)

    def test_a_library_goal_on_variables(self):
        self.expect(CLPFD, {"length(_L,2), _L ins 1..20000, nth1(2,_L,X), X #> 19999": "20000"})
        self.expect(CLPFD, {"findall(S,sum([1,2],#=,S),L)": "[3]"})
        self.expect(CLPQ, {"findall(Y,(member(X,[1,2]),{X+1 = Y}),L)": "[2,3]"})

    def test_an_objective_that_is_not_linear(self):
        table = {
            "[W,H] ins 1..20, W+H #= 10, A #= W*H, labeling([max(A)],[W,H])": "5,5,25",
            "X in 1..9, labeling([min((X-4)^2)],[X])": "4",
            r"X in 1..9, labeling([max(X /\ 6)],[X])": "unknown",
            "X in 1..2, labeling([min(foo)],[X])": "error",
        }
        self.expect(CLPFD, table)

    def test_a_zero_divisor_makes_just_its_own_constraint_false(self):
        guarded = r"X in 0..2, (X #\= 0 #==> 6//X #= 3), label([X])"
        self.expect(CLPFD, {guarded: "0", "X in 0..5, 10 mod X #= 0, label([X])": "1", "X #= Y // 0": "no"})

    def test_what_is_no_constraint_is_an_error(self):
        goals = [r"a in 1..3 #\/ X #= 1", "X+1 in 1..3, X #> 0", "X in sup..N, N #> 0", r"2 #\/ 1"]
        self.expect(CLPFD, dict.fromkeys(goals, "error"))
        self.expect(CLPQ, {"{X}": "unknown"})

    def test_labeling_beyond_64_bits(self):
        self.expect(CLPFD, {f"X #>= {2**63}, X #=< {2**63 + 2}, label([X]), X mod 2 =:= 1": str(2**63 + 1)})

    def test_all_distinct_counts_its_values(self):
        self.expect(CLPFD, {"length(_L,30), _L ins 1..29, all_distinct(_L)": "no"}, "--max-steps", 100_000)

    def test_a_decimal_that_reaches_arithmetic(self):
        between = "v(1.5). q(X) :- not v(X). p :- X > 1, X < 2, not q(X). r :- X > 1, X < 2, v(X)."
        for options in ([], ["--numbers", "integer"]):
            self.expect(between, {"not p": "no", "r": "yes"}, "--domain", "open", *options, name="p.lp")
        limits = "#abducible h/1. lo(0.1). hi(0.9). p :- lo(L), hi(H), h(X), X > L, X < H."
        self.expect(limits, {"p": "yes"}, name="p.lp")
        self.expect("version(1.5). half(X) :- X is 7/2.", {"half(X)": "3"}, name="p.lp")
        halved = "#abducible t/1. d :- t(X), (X+1.5*2)/2 > 100, X < 199."
        self.assertNotEqual(self.result(halved, "d", "--domain", "open", "--numbers", "integer"), "no")
        self.assertIn("--numbers rational", self.complaint("query", CLPFD, "-q", "X #> 0, X < 0.9"))

    def test_proofs_by_cases(self):
        met = r"""#abducible h/1, g/0, m/2. c(X,W) :- m(X,Z), h(Y), Y > W. d(X) :- X > 1.
        :- g, X > 0, W > 0, W < 50, not c(X,W), not d(X). :- m(X,A), m(X,B), A \= B."""
        self.expect(met, {"m(1,1), h(3), g": "yes"}, "--domain", "open", name="p.lp")
        whole = "#abducible h/1. p(X) :- h(X), integer(X), X > 0.5, X < 1.5."
        self.expect(whole, {"p(X)": "1"}, "--domain", "open", name="p.lp")

    def test_odd_loops_on_numbers(self):
        loops = ["a(X) :- not b(X). b(X) :- not c(X). c(X) :- X > 1.5, not a(X).", "p(X) :- X > 0, not p(X)."]
        for loop in loops:
            self.expect(loop, {"true": "no"}, "--domain", "open", "-s", "stable", name="p.lp")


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
        idle = {"analyze": "--minimal", "transform": "--json", "extensions": "--beamer"}
        for command, option in idle.items():
            self.assertIn(option + " has no effect", self.complaint(command, "p.", option))
        self.assertIn("--minimal", self.complaint("query", "#logic default. fact p.", "-q", "p", "--minimal"))
        self.assertEqual(self.complaint("query", "p.", "-q", "p", "--explain", "-s", "stable"), "")


class OtherLogics(Cases):
    def test_a_naive_set_may_disbelieve_the_goal(self):
        table = {"calm": "no", "calm & (L(calm) -> L(calm))": "no", "calm | ~calm": "yes"}
        self.expect("#logic modal. fact ~L(storm) -> calm.", table, "-s", "naive", "--mode", "skeptical")

    def test_a_tautology_brings_no_constant(self):
        idle = ("r(c) | ~r(c)", "c = c", r"c \= d", "(r(c) -> s) | (s -> r(c))")
        for text, goal, verdict in (
            ("#logic default. default : ~p(X) / q.", "q", "no"),
            (r"#logic default. fact f(X) <-> X \= a.", "f(X)", "no"),
        ):
            self.expect(text, {goal: verdict} | {f"{goal} & ({one})": verdict for one in idle})
        table = {r"f(X) & (X = c | c \= X)": "no", "f(X) & (X = c & g(X) -> g(c))": "no", "f(X) & X = c": "c"}
        self.expect(r"#logic default. fact f(X) <-> X \= a.", table)
        table = {"L(q)": "no", "L(q & (r(c) | ~r(c)))": "no"}
        self.expect("#logic autoepistemic. fact ~L(p(X)) -> q.", table)

    def test_a_variable_without_a_constant_does_not_refute_a_tautology(self):
        table = {"q": "yes", "q & (r(X) | ~r(X))": "unknown", "f(X) & c = c": "unknown", "f(c)": "yes"}
        self.expect("#logic default. fact q. fact f(X).", table)

    def test_a_long_query(self):
        atoms = [f"p{i}" for i in range(5000)]
        text = "#logic default. " + " ".join(f"fact {one}." for one in atoms)
        for goal in (" & ".join(atoms), " | ".join(atoms), " & ".join([*atoms, "(p0 & x -> x | y)"])):
            self.assertEqual(self.result(text, goal, "--time-limit", 20), "yes")

    def test_a_default_without_parts(self):
        self.expect("#logic default. default : / dry.", {"dry": "yes"})

    def test_a_set_that_is_not_closed_is_told_so(self):
        path = self.file("#logic autoepistemic. fact ~L(a) -> ~L(b). fact b.")
        said = abduce("check", path, "--hypotheses", "~L(a)").stdout
        self.assertIn("not closed", said)
        self.assertNotIn("attacks itself", said)


class Plans(Cases):
    def test_the_log_has_each_stage_with_its_limit(self):
        self.assertIn(
            "plan: named individuals: ek, solver; if that flounders, unnamed individuals: constructive; "
            "if a `no` is in doubt, unnamed individuals: constructive for 50000 steps\n",
            self.complaint("query", "p :- not q.", "-q", "p", "-v"),
        )

    def test_costs_are_the_first_objection(self):
        for options in (["ek"], ["ptree"], ["constructive"], ["ek", "--domain", "open"]):
            said = self.complaint("query", "{b}. :~ b. [1]", "-q", "b", "--procedure", *options)
            self.assertIn("can compare costs", said, options)

    def test_a_game_with_constraints_is_constructive_whatever_answers_queries(self):
        path = self.file(CLPFD + "#abducible t/1. p :- t(X), X #> 3.")
        plain = abduce(path, stdin=":play p\n")
        for setting in ("procedure solver", "domain named"):
            self.assertEqual(abduce(path, stdin=f":set {setting}\n:play p\n").stdout, plain.stdout, setting)


class Library(Cases):
    def test_what_prolog_refuses_is_refused(self):
        goals = ["length([a,b|c],1)", "T = [b|U], U = c, length([_,a|T],1)", "between(1,1+2,X)"]
        goals += ["between(1,1+2,5)", "between(0+1,3,X)", "findall(X,between(1,1+2,X),L)"]
        self.expect("", dict.fromkeys(goals, "error") | {"length([a,b],1)": "no", "length([a,b|_],1)": "no"})
        goals = [r"chain([1,2],#\=)", r"chain([1,1],#\=)", "chain([],foo)", "chain([1+1,3],#<)"]
        self.expect(CLPFD, dict.fromkeys(goals, "error") | {"chain([1,2],#<)": "yes", "chain([],#<)": "yes"})

    def test_a_number_is_spelled_only_in_the_form_that_is_asked_for(self):
        table = {'atom_codes(12,"12")': "no", "atom_chars(12,[49,50])": "no", "atom_codes(12,[49,50])": "yes"}
        self.expect("", table | {'atom_codes(ab,"ab")': "yes", 'string_codes(12,"12")': "yes"})

    def test_our_own_between_evaluates_its_limits(self):
        self.expect("", {"between(1,1+2,3)": "yes", "findall(_X,between(1,1+1,_X),L)": "[1,2]"}, name="p.lp")
        said = self.complaint("query", "p(X) :- between(1,1+2,X).", "-q", "p(X)", "--format", "lp")
        self.assertEqual(said, "")

    def test_an_error_names_the_users_call(self):
        calls = ["length(b,N)", "between(a,2,N)", "sum([1],foo,N)", "sum_list([a],N)"]
        for call in calls:
            for procedure in ("auto", "solver"):
                text = f"{CLPFD}p(N) :- {call}."
                said = self.complaint("query", text, "-q", "p(N)", "--procedure", procedure, name="p.pl")
                self.assertIn("p.pl:2:9: error:", said)
                self.assertIn(f"in `{call}`\n", said)
        said = self.complaint("query", "p(L) :- length(L,_). q(L) :- length(L,_).", "-q", "q(b)", name="p.pl")
        self.assertIn("or in another call like it", said)


class Languages(Cases):
    def test_an_included_file_may_decide_the_language(self):
        self.file("1 { a; b } 1.", "choice.lp")
        self.assertEqual(self.models('c. #include "choice.lp". d.'), ["a c d", "b c d"])

    def test_a_theory_has_no_signs_of_another_language(self):
        files = self.file("#logic theorist. assume p.", "a.lp"), self.file("fact p | q.", "b.lp")
        done = abduce("query", *files, "-q", "p")
        self.assertEqual((done.returncode, done.stderr), (0, ""))


class Beliefs(Cases):
    def test_equivalent_beliefs_are_one(self):
        table = dict.fromkeys(["~L(p)", "~L(p & (z | ~z))", "~L(~ ~p)"], "no")
        self.expect("#logic modal. fact ~L(p) -> p.", table, "-s", "preferred", name="p.lp")
        self.expect("#logic modal. fact ~L(p | p) -> p.", table, "-s", "preferred", name="p.lp")
        table = dict.fromkeys(["L(p)", "L(p & true)"], "no")
        self.expect("#logic autoepistemic. fact ~L(p).", table, "-s", "naive", name="p.lp")


class Text(Cases):
    def test_no_control_character_gets_out(self):
        path = self.file("#pred p(X) :: '\\e[1m@(X)\\x9b\\'. p('\\a'). q :- r. % \x1b[2J", "odd\x1b]0;\n.lp")
        done = abduce(path, stdin=":why p(X)\n:listing\n:trace\n:reload\nq\n")
        self.assertIn(r"\u001b[1m", done.stdout)
        self.assertIn(r"odd\u001b]0;\u000a.lp:1:", done.stderr)
        self.assertNotRegex(done.stdout + done.stderr, "[\x00-\x08\x0b-\x1f\x7f-\x9f]")


if __name__ == "__main__":
    unittest.main()
