"""Files for s(CASP), A-System and AILog."""

import itertools
import json
import random
import re
import unittest

from harness import ROOT, SCALE, InFolder, abduce, shrunk
from models import VIOLATED, Program, random_program

GOALS = ["p", "q", "not r", "s(1)", "t(X)", "p, q", "s(X), not t(X)"]


def clauses(program, neck, denial, spell):
    rules = [(denial if head == VIOLATED else head, body) for head, body in program.rules]
    lines = [head + (f" {neck} {spell(', '.join(body))}" if body else "") + "." for head, body in rules]
    return "\n".join(lines) + "\nn(1). n(2).\n"


def for_scasp(program):
    text = clauses(program, ":-", "", lambda body: body.replace("<", ".<.").replace("\\=", "#<>"))
    return text + "".join(f":- abducible {one}.\n" for one in program.abducibles)


def for_asystem(program):
    def spell(body):
        return body.replace("not", "\\+").replace("<", "#<").replace("\\=", "=/=")

    declared = "".join(f"abducible({one}).\n" for one in program.abducibles)
    return clauses(program, ":-", "ic", spell) + declared + "enum(n,[1,2]). types(k(X),[type(X,n)])."


def for_ailog(program):
    text = clauses(program, "<-", "false", lambda body: body.replace("not", "~").replace(", ", " & "))
    return text + "".join(f"assumable {one}.\n" for one in program.abducibles)


class Systems(InFolder):
    def replies(self, text, goals, *options, name="program.pl"):
        done = abduce(self.file(text, name), "--json", *options, stdin="\n".join(goals))
        self.assertNotIn("error", done.stderr, text)
        return list(map(json.loads, done.stdout.splitlines()))

    def verdicts(self, text, *goals, name="program.pl"):
        return [one["verdict"] for one in self.replies(text, goals, name=name)]

    def said(self, text, goal="true", *options, name="program.pl"):
        done = abduce("query", self.file(text, name), "-q", goal, *options)
        return done.stdout + done.stderr


class RandomPrograms(Systems):
    def test_each_language_has_the_models_of_its_program(self):
        ways = [("scasp", for_scasp, "stable"), ("asystem", for_asystem, "preferred")]
        ways.append(("ailog", for_ailog, "preferred"))
        for seed in range(300 * SCALE):
            language, write, semantics = ways[seed % 3]
            program = random_program(random.Random(f"systems {seed}"), True, True)

            def fault(rules):
                own = Program(rules, program.abducibles)
                models = own.models(semantics)
                found = self.replies(write(own), GOALS, "--format", language, "--max-steps", 200_000)
                for goal, reply in zip(GOALS, found, strict=True):
                    holds = any(one.has(goal.split(", ")) for one in models)
                    if reply["verdict"] != ("yes" if holds else "no"):
                        return f"{write(own)}\n?- {goal}: {reply['verdict']}"
                return None

            if fault(program.rules):
                self.fail(fault(shrunk(program.rules, fault)))

    def test_the_default_domain_of_scasp_is_the_open_one(self):
        judged = 0
        for seed in range(100 * SCALE):
            chance = random.Random(f"open {seed}")
            text = for_scasp(random_program(chance, seed % 2, True))
            text = re.sub(r"n\([XY]\), ", lambda found: chance.choice(["", found[0]]), text)
            options = ["--format", "scasp", "--max-steps", 60_000]
            open_domain = self.replies(text, GOALS, *options, "--domain", "open")
            for own, other in zip(self.replies(text, GOALS, *options), open_domain, strict=True):
                if "unknown" not in (own["verdict"], other["verdict"]):
                    judged += 1
                    self.assertEqual(own["verdict"], other["verdict"], text)
        self.assertGreater(judged, 500)

    def test_types_allow_what_they_list(self):
        patterns = ["go(X,Y)", "go(a,Y)", "go(X,X)", "go(X,b)"]
        enums = {"first": "a", "two": "ab", "last": "bc"}

        def values_in(pattern, atom):
            pairs = list(zip(pattern[3:-1].split(","), atom))
            values = {name: value for name, value in pairs if name.isupper()}
            return values if all(values.get(name, name) == value for name, value in pairs) else None

        for seed in range(60 * SCALE):
            chance = random.Random(f"types {seed}")
            declared = chance.choice(patterns)
            types = [
                (one, {name: chance.choice(list(enums)) for name in "XY" if name in one})
                for one in chance.sample(patterns, chance.randint(1, 2))
            ]
            text = f"abducible({declared}).\n"
            text += "".join(f"enum({name},[{','.join(members)}]).\n" for name, members in enums.items())
            for pattern, sorts in types:
                text += f"types({pattern},[{','.join(f'type({x},{t})' for x, t in sorts.items())}]).\n"
            atoms = list(itertools.product("abc", repeat=2))
            for atom, verdict in zip(atoms, self.verdicts(text, *(f"go({x},{y})" for x, y in atoms))):
                matches = [(values_in(one, atom), sorts) for one, sorts in types]
                fits = [all(own[x] in enums[t] for x, t in sorts.items()) for own, sorts in matches if own]
                is_allowed = values_in(declared, atom) is not None and (not fits or any(fits))
                self.assertEqual(verdict, "yes" if is_allowed else "no", f"{text}{atom}")


class Reading(Systems):
    SCASP = ":- use_module(library(scasp)).\n"

    def test_the_signs_choose_the_language(self):
        for text, language in (
            ("p(X) :- X #> 1.", "s(CASP)"),
            ("_p(1).", "s(CASP)"),
            ("abducible(a(_)).\np(X) :- X #> 1.", "A-System"),
            ("p(X) :- X =/= a.", "A-System"),
            ("p(X) :- X #> 1, X #\\= 2.", "A-System"),
            ("n(1). n(a_b). _p(1).", "s(CASP)"),
            ("n(1). n(_f(1)). n(2).", "s(CASP)"),
            ("n(1).\nabducible(a).\np(X) :- X #> 1.", "A-System"),
            ("p <- q\n  & r.", "AILog"),
            (":- use_module(library(clpfd)).\np(X) :- X #> 1.", None),
            (":- op(700,xfx,=/=).\na =/= b.", None),
            (":- op(950,xfy,&).\np <- holds(q & r).", None),
            ("enum(a,[b]).\ntypes(f,[type(int)]).", None),
            (":- use_module(library(lists)).\ntool(a).\n:- tool(scasp).", None),
            ("enum(a,[b]).\ntypes(a,[b]).\n% X #> 1", None),
        ):
            found = re.search(r"read in (.*)'s language", self.said(text))
            self.assertEqual(found and found[1], language, text)

    def test_a_library_in_an_included_file_keeps_the_integers(self):
        self.file(":- use_module(library(clpfd)).", "base.pl")
        self.assertEqual(self.verdicts(":- include(base).\np :- X #> 1, X #< 2.", "p"), ["no"])

    def test_fractions_are_numbers_and_dates_are_terms(self):
        text = self.SCASP + "size(3/2). day(2024/3/1). big :- size(S), S .>. 1.4."
        self.assertEqual(self.verdicts(text, "size(1.5)", "big", "day(Y/3/D)"), ["yes"] * 3)

    def test_blanks_ic_and_forall_mean_what_they_do_to_scasp(self):
        text = self.SCASP + "q(1). r(_). ic :- q(1). some :- not q(_). all(G) :- G = 1, forall(X,r(X))."
        goals = ["some", "ic", "all(1)", "forall(X,q(X))"]
        self.assertEqual(self.verdicts(text, *goals), ["yes", "yes", "yes", "no"])

    def test_an_equation_takes_sums_on_both_sides(self):
        text = self.SCASP + "same(X,Y) :- X #= Y."
        goals = ["same(1+2,3)", "same(3,1+2)", "same(X+2,3), X #< 1", "same(1+2,4)"]
        self.assertEqual(self.verdicts(text, *goals), ["yes", "yes", "no", "no"])

    def test_a_program_for_clingo_may_have_its_own_abducible(self):
        text = "abducible(1). abducible(2). on(X) | off(X) :- abducible(X)."
        self.assertEqual(self.verdicts(text, "on(1), off(2)", name="own.lp"), ["yes"])

    def test_an_odd_loop_of_predicates_may_be_none_of_atoms(self):
        text = self.SCASP + "holds(F,T) :- S #< T, starts(F,S).\nstarts(cover,5).\n"
        text += "starts(wet,S) :- S #> 0, not holds(cover,S).\n"
        self.assertEqual(self.verdicts(text, "holds(wet,9)", "starts(wet,7)"), ["yes", "no"])
        self.assertEqual(self.verdicts(text + "starts(x,1) :- not holds(x,2).", "holds(wet,9)"), ["no"])

    def test_findall_may_use_not(self):
        text = self.SCASP + "n(1). n(2). n(3). odd(1). l(L) :- findall(X, (n(X), not odd(X), X #< 3), L)."
        self.assertEqual(self.verdicts(text, "l([2])"), ["yes"])

    def test_other_ways_to_ask(self):
        text = "a. p :- not q. q :- not p."
        self.assertEqual(
            self.verdicts(text, "? p", "scasp(p,[]), scasp(a,[])", "query([p,q],_)"), ["yes", "yes", "no"]
        )
        self.assertIn("one at a time", self.said(text, "scasp(p,[]), scasp(q,[])"))
        self.assertIn("M gets no value", self.said(text, "scasp(p,[model(M)]), member(p,M)"))
        self.assertEqual(self.verdicts("query([a],b).", "query([a],b)", "query([a],c)"), ["yes", "no"])

    def test_a_slip_in_a_sentence_loses_no_clause(self):
        for slip in ("'@(Y) is up'", "'@(X)'s up'", "up"):
            text = self.said(f"#pred p(X) :: {slip}.\np(a).", "p(a)")
            self.assertRegex(text, "(?s)^yes")
            self.assertEqual("warning" in text, slip != "up", slip)
        self.assertIn("error", self.said("#pred p(X) :: 'up'\np(a).", "p(a)"))

    def test_what_is_not_supported_is_named_where_it_stands(self):
        for text, goal, words in (
            ("assumable a.\nprob b : 0.5.", "a", ":2:1: error: `prob` is not supported"),
            ("assumable a.\nfalse <- a.", "false", "`conflicts`"),
            ("assumable a.\nallow shell(X).", "a", ":2:1: error: shell(X) is no built-in"),
            (
                "abducible(a(_)).\ntypes(a(X),[type(X,t)]).",
                "a(1)",
                ":2:1: error: no enum declares the type t",
            ),
            (self.SCASP + "p :- (? q).\nq.", "p", "?/1, which is not supported"),
            (self.SCASP + "#compute 2 {p}.", "p", ":2:1: error: #compute is not supported"),
            (self.SCASP + "p :- X #> 1, inf(X,_).", "p", "inf/2, which is not supported"),
            (self.SCASP + "p. q :- not scasp(p).", "q", "scasp/1, which is not supported"),
            (self.SCASP + "p :- G = (2 .>. 1), call(G).", "p", "/2, which is not supported"),
            (self.SCASP + "p :- call(#>,2,1).", "p", "reached #>/2, which is not supported"),
            (self.SCASP + "X #> Y :- q(X,Y).", "true", ":2:1: error: `#>` is built in"),
            ("p(X) :- X #> 0, X #< 3, label([X]).", "p(X)", "label/1, which is not supported"),
            ("p :- a =/= b, G = (a =/= b), call(G).", "p", "/2, which is not supported"),
            ("assumable a.\nassumable b & c.", "b", ":2:1: error: expected atoms with commas"),
            ("assumable a.\nbound <- a.", "a", ":2:1: error: `bound` is a command"),
            ("#abducible p/1 : q.", "p(1)", "error: expected an atom and a condition"),
        ):
            self.assertIn(words, self.said(text, goal))

    def test_types_are_never_ignored(self):
        types = "enum(t,[1,2]).\ntypes(a(X),[type(X,t)]).\n"
        for declared in ("a(_)", "a/1", "[b,a(_)]", "[a/1,b/0]"):
            found = self.verdicts(f"{types}abducible({declared}).", "a(1)", "a(3)", "enum(t,[1,2])")
            self.assertEqual(found, ["yes", "no", "yes"], declared)
        for text, words in (
            ("#abducible a/1.", ":2:1: error: `types` needs"),
            ("abducible_predicate(a). p :- a(1).", ":2:1: error: `types` needs"),
            ("abducible(a(X) : q(X)).", ":3:1: error: an abducible cannot have both"),
            ("types(b(X),[type(X,t)]) :- true.", ":3:1: error: `types` must be a fact"),
            ("abducible(a(_,_)).", ":2:1: warning: a/1 is not abducible"),
        ):
            self.assertIn(words, self.said(types + text))
        self.assertEqual(self.verdicts(types.replace("1,2", "") + "abducible(a(_)).", "a(1)"), ["no"])

    def test_any_abducible_of_several_may_have_a_condition(self):
        for declared in ("a, p(X) : q(X), X > 1", "[p(X) : q(X), a]"):
            found = self.verdicts(f"#abducible {declared}. q(2).", "p(2)", "p(3)", "not a", "a")
            self.assertEqual(found, ["yes", "no", "yes", "yes"], declared)

    def test_the_names_of_commands_may_be_predicates(self):
        self.assertEqual(self.verdicts(self.SCASP + "p. show. :- show.", "p"), ["no"])
        self.assertEqual(self.verdicts("bound(x).\nbound 30.", "bound(x)", name="b.ail"), ["yes"])
        text = self.SCASP + ":- show(p/0).\n:- pred(p :: 'all is well').\np."
        self.assertRegex(self.said(text, "p", "--explain"), "(?s)^(?!.*warning).*all is well")

    def test_a_long_disjunction_is_not_deep(self):
        text = self.SCASP + "p(X) :- " + "; ".join(f"X = {i}" for i in range(1500)) + "."
        self.assertEqual(self.verdicts(text, "p(1499)"), ["yes"])

    def test_a_meta_interpreter_in_ailog(self):
        text = "prove(true).\nprove(A & B) <- prove(A) & prove(B).\nprove(H) <- (H <= B) & prove(B).\n"
        self.assertEqual(
            self.verdicts(text + "a <= b & b.\nb <= true.", "prove(a)", "prove(c)", name="m.ail"),
            ["yes", "no"],
        )

    def test_abduced_atoms_can_be_counted(self):
        rules = "part(a). part(b). part(c).\n:- #count{X : bad(X)} > 1."
        for declared in ("#abducible bad/1.", "#abducible bad(X) : part(X).", "abducible bad(a), bad(b)."):
            goals = ["bad(b)", "bad(a), bad(b)"]
            self.assertEqual(self.verdicts(declared + rules, *goals, name="c.lp"), ["yes", "no"], declared)
        for declared, verdict in (("two(_X,_X)", "no"), ("two(_,_)", "yes")):
            text = f"#abducible {declared}. bad(a). {rules}"
            self.assertEqual(self.verdicts(text, "two(a,b)", name="c.lp"), [verdict])

    def test_the_examples_in_other_encodings_and_line_ends(self):
        for name, goal in (("lease.pl", "may_evict(50)"), ("rota.pl", "covered(mon)"), ("lamp.ail", "dark")):
            text = (ROOT / "examples/systems" / name).read_text()
            expected = self.replies(text, [goal], name=name)
            for encoding, end in itertools.product(("utf-8-sig", "utf-16", "cp1252"), ("\r\n", "\r")):
                path = self.folder / name
                path.write_bytes(("% é\n" + text).replace("\n", end).encode(encoding))
                self.assertEqual([json.loads(abduce("query", path, "-q", goal, "--json").stdout)], expected)


if __name__ == "__main__":
    unittest.main()
