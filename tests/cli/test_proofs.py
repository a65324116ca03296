"""Checks each proof of a random program against that program and its models, with no code of the engine's."""
import json
import random
import unittest
from collections import Counter

from harness import SCALE, InFolder, abduce, shrunk
from models import VIOLATED, Program, atom_of, instances, random_program, subsets, truth_of_test

GOALS = ["p", "q", "not r", "s(1)", "t(X)", "p, q", "not p, r", "s(X), not t(X)"]
ABOUT_ALL = {
    "unprovable",
    "indefensible",
    "attempt",
    "threat",
    "answerable",
    "clash",
    "need",
    "violation",
    "blame",
}


def walk(node):
    yield node
    for child in node.get("children", []):
        yield from walk(child)


def opposite(literal):
    return atom_of(literal) if atom_of(literal) != literal else "not " + literal


class Check:
    def __init__(self, program, semantics, goal, reply):
        self.program, self.semantics, self.goal, self.reply = program, semantics, goal, reply
        self.nodes = {one["id"]: one for one in walk(reply["proof"]) if one["kind"] != "again"}
        self.models = program.models(semantics)

    def children(self, node):
        return [self.nodes[one["id"]] for one in node.get("children", [])]

    def can_hold(self, literals, denials=None):
        return any(one.has(literals) for one in self.program.models(self.semantics, denials))

    def run(self):
        root = self.reply["proof"]
        if self.reply["mode"] == "credulous":
            assert (self.reply["verdict"] == "yes") == self.can_hold(self.goal.split(", ")), "the verdict"
        for node in self.nodes.values():
            getattr(self, node["kind"].replace("-", "_"), lambda _: None)(node)
        parts = [one for one in self.nodes.values() if one["kind"] in ("case", "reason", "example")]
        if not any(one["kind"] in ABOUT_ALL for one in self.nodes.values()):
            parts.append(root)
        for part in parts:
            if not any(one["kind"] == "cases" for one in walk(part)):
                self.one_extension(part)
        if self.reply["verdict"] == "yes" and not self.reply.get("vacuous"):
            top = self.children(root)[0]
            assert (
                top["kind"] in ("cases", "reasons")
                or self.is_shown_true(top, top["literal"])
                or top["kind"] in ("left-out", "step")
            )

    def is_query(self, node):
        return "clauses" not in node and node.get("literal", "") not in self.program.assumable

    def is_instance(self, node, head):
        """Whether the body is that of an instance of the cited clause, perhaps without its tests."""
        line = node["clauses"][0]["line"]
        return any(
            (own_line, own_head) == (line, case[0])
            and {one for one in body if truth_of_test(one) is None}
            == {one for one in case[1:] if truth_of_test(one) is None}
            and set(case[1:]) <= set(body)
            for case in instances(head, *node.get("body", []))
            for own_line, own_head, body in self.program.ground
        )

    @staticmethod
    def is_shown_true(node, literal):
        if node["kind"] in ("claim", "assumption", "test"):
            return node["literal"] == literal and node["truth"] == "true"
        return node["kind"] == "left-out" and opposite(node["literal"]) == literal

    # About one extension.

    def one_extension(self, part):
        """One model bears out all that the nodes say, and no atom rests on itself."""
        said = [self.nodes[one["id"]] for one in walk(part)]
        said = [
            one
            for one in said
            if one["kind"] in ("claim", "assumption", "failure", "left-out", "undefined", "denials")
        ]
        said = [one for one in said if not (self.is_query(one) and ", " in one["literal"])]

        def bears_out(model):
            def truths(node):
                literal = {"no denial is violated": "not " + VIOLATED}.get(node["literal"], node["literal"])
                return {model.truth(case[0]) for case in instances(literal)}

            return all(
                truths(one) == {one["truth"]}
                or (one["truth"] == "undefined" and self.semantics != "well-founded")
                for one in said
            )

        fitting = [one for one in self.program.partial_models if bears_out(one)]
        assert fitting, "no model bears it out"
        for node in said:
            if node["kind"] in ("failure", "denials") and not node.get("cut"):
                self.covers_every_instance(node, fitting)
            if node["kind"] == "claim":
                self.is_no_circle(node, set())

    def is_no_circle(self, node, above):
        assert node["id"] not in above, "a claim rests on itself"
        for child in self.children(node):
            if child["kind"] == "claim":
                self.is_no_circle(child, above | {node["id"]})

    def covers_every_instance(self, node, models):
        """An instance may go unmentioned only if a test or an atom of its body is false, or if it denies an
        atom that needs no hypothesis. Its clause must then be a denial, or have another instance there."""
        atoms = {case[0] for case in instances(VIOLATED if node["kind"] == "denials" else node["literal"])}
        obstacles = {
            case[0] for one in self.children(node) for case in instances(one["body"][one["obstacle"]])
        }
        if node["kind"] == "failure" and any("clauses" not in one for one in self.children(node)):
            return
        atoms_in_bodies = {atom_of(one) for _, _, body in self.program.ground for one in body}
        never = {"not " + one for one in self.program.least_model(set(), atoms_in_bodies)}
        lines = {clause["line"] for one in self.children(node) for clause in one.get("clauses", [])}
        for line, head, body in self.program.ground:
            if never & set(body) and (head == VIOLATED or line in lines):
                continue
            if head in atoms and not obstacles & set(body):
                positive = [one for one in body if atom_of(one) == one]
                assert any(
                    "false" in map(model.truth, positive) for model in models
                ), f"{head} :- {body} is missing"

    def claim(self, node):
        assert self.is_query(node) or self.is_instance(node, node["literal"]), "a claim is no instance"
        premises = list(zip(node.get("body", []), self.children(node), strict=True))
        assert all(
            self.is_shown_true(child, literal) for literal, child in premises
        ), "a premise is not shown"

    def test(self, node):
        assert {truth_of_test(case[0]) for case in instances(node["literal"])} == {node["truth"] == "true"}

    def assumption(self, node):
        literal = node["literal"]
        if literal == atom_of(literal):
            assert literal in self.program.assumable
        else:
            assert [(one["kind"], one["literal"]) for one in self.children(node)] == [
                ("failure", atom_of(literal))
            ]

    def failure(self, node):
        for attack in self.children(node):
            assert self.is_query(attack) or self.is_instance(
                attack, node["literal"]
            ), "an attack is no instance"

    undefined = failure

    def denials(self, node):
        assert all(self.is_instance(one, VIOLATED) for one in self.children(node)), "a denial is no instance"

    def attack(self, node):
        obstacle = node["body"][node["obstacle"]]
        for defence in self.children(node):
            literals = {case[0] for case in instances(defence["literal"])}
            assert literals & {
                atom_of(case[0]) for case in instances(obstacle)
            }, "a defence of something else"
            if node["truth"] == "false":
                assert (defence["truth"] == "true") == (
                    obstacle != atom_of(obstacle)
                ), "the defence does not block"

    def cases(self, node):
        conditions = [one.get("body", []) for one in self.children(node)]
        if node["truth"] == "true" and self.semantics == "stable":
            assert all(
                any(model.has(one) for one in conditions) for model in self.models
            ), "a case is missing"

    def reasons(self, node):
        def shape(proof):
            claims = (self.nodes[one["id"]] for one in walk(proof))
            return {
                (one["literal"], str(one.get("clauses")), *one.get("body", []))
                for one in claims
                if one["kind"] == "claim"
            }

        shapes = [shape(one) for one in node["children"]]
        assert all(shapes.count(one) == 1 for one in shapes), "a proof is there twice"

    # About all extensions.

    def unprovable(self, node):
        assert not self.can_hold([node["literal"]]), "an impossible literal can hold"
        attempts = [one for one in self.children(node) if one["kind"] == "attempt"]
        assert all(self.is_instance(one, node["literal"]) for one in attempts), "an attempt is no instance"
        if node["kind"] == "unprovable" and not node.get("cut"):
            atoms = {case[0] for case in instances(node["literal"])}
            lines = {line for line, head, body in self.program.ground if head in atoms and body}
            assert lines == {one["clauses"][0]["line"] for one in attempts}, "a clause is missing"

    indefensible = unprovable

    def attempt(self, node):
        assert self.can_hold(node["body"][: node["obstacle"]]), "the start of an attempt cannot hold"
        assert not self.can_hold(node["body"][: node["obstacle"] + 1]), "an obstacle is none"

    def threat(self, node):
        assert node["literal"] in self.program.assumable or self.is_instance(node, node["literal"])

    def answerable(self, node):
        assert self.can_hold([node["literal"]]), "an answer cannot hold"

    def clash(self, node):
        body = node["body"]
        assert self.can_hold(body[:-1]) and self.can_hold(body[-1:]) and not self.can_hold(body), "no clash"
        for child in self.children(node):
            self.blames(child, body)

    def need(self, node):
        is_needed = not self.can_hold([*node["body"], opposite(node["literal"])])
        assert is_needed == (node["truth"] == "true"), "a need"

    def blames(self, node, goal):
        if node["kind"] == "violation":
            lines = {one["clauses"][0]["line"] for one in self.children(node)}
            assert not self.can_hold(goal, lines), "the denials are not enough"
            assert all(self.can_hold(goal, lines - {one}) for one in lines), "a denial is not needed"

    def blame(self, _):
        assert not self.models, "there is an extension"


class RandomPrograms(InFolder):
    WAYS = [
        ("preferred", True, []),
        ("preferred", True, ["--procedure", "solver", "--reasons", 0]),
        ("preferred", True, ["--domain", "open", "--reasons", 3]),
        ("stable", True, []),
        ("stable", True, ["--mode", "skeptical"]),
        ("stable", True, ["--domain", "open"]),
        ("well-founded", False, []),
        ("well-founded", False, ["--domain", "open"]),
    ]

    def replies(self, program, *options, goals=GOALS):
        done = abduce(
            self.file(program.text()), "--json", "--max-steps", 200_000, *options, stdin="\n".join(goals)
        )
        self.assertNotIn("error", done.stderr, program.text())
        return zip(goals, map(json.loads, done.stdout.splitlines()), strict=True)

    def fault(self, program, semantics, options, kinds):
        for goal, reply in self.replies(program, "--explain", "--full", "-s", semantics, *options):
            if reply["verdict"] == "unknown":
                continue
            kinds.update(one["kind"] for one in walk(reply["proof"]))
            try:
                Check(program, semantics, goal, reply).run()
            except AssertionError as error:
                return f"{error}\n{program.text()}?- {goal}  {semantics} {options}\n" + "\n".join(
                    reply["explanation"]
                )
        return None

    def test_each_proof_is_borne_out(self):
        kinds = Counter()
        for seed in range(400 * SCALE):
            chance = random.Random(f"proofs {seed}")
            semantics, may_abduce, options = self.WAYS[seed % len(self.WAYS)]
            program = random_program(chance, may_abduce and chance.random() < 0.6, may_abduce)
            if self.fault(program, semantics, options, kinds):

                def fault_of(rules):
                    return self.fault(Program(rules, program.abducibles), semantics, options, kinds)

                self.fail(fault_of(shrunk(program.rules, fault_of)))
        for kind in [*ABOUT_ALL, "claim", "failure", "undefined", "denials", "cases", "reasons", "left-out"]:
            self.assertGreater(kinds[kind], 0, kind)

    def test_conflicts_and_explanations_are_those_of_the_models(self):
        for seed in range(60 * SCALE):
            chance = random.Random(f"conflicts {seed}")
            program = random_program(chance, True, True)
            path = self.file(program.text())
            domain = ["named", "open"][seed % 2]
            sets = {one.true & program.assumable for one in program.partial_models if VIOLATED in one.true}
            done = abduce("conflicts", path, "--json", "--domain", domain)
            found = [frozenset(one) for one in json.loads(done.stdout)["conflicts"]]
            self.assertCountEqual(
                found, [one for one in sets if not any(other < one for other in sets)], program.text()
            )
            self.assertEqual(sorted(found, key=len), found, program.text())
            goal = chance.choice(GOALS)
            explanations = {
                one.true & program.assumable
                for one in program.models("preferred")
                if one.has(goal.split(", "))
            }
            typed = [
                f":abduced {', '.join(sorted(one))} ?- {goal}" for one in subsets(sorted(program.assumable))
            ]
            for abduced, (_, reply) in zip(
                subsets(sorted(program.assumable)), self.replies(program, "--domain", domain, goals=typed)
            ):
                self.assertEqual(
                    reply["explains"], abduced in explanations, f"{program.text()}{abduced} {goal}"
                )
                self.assertEqual(reply["explains"], not reply["reasons"])

    def test_a_dialogue_finds_an_explanation_that_is_true_if_there_is_one(self):
        for seed in range(60 * SCALE):
            chance = random.Random(f"dialogue {seed}")
            program = random_program(chance, True, True)
            goal = chance.choice(GOALS[:4])
            truth = {one for one in sorted(program.assumable) if chance.random() < 0.5}
            replies, asked = "", []
            while True:
                lines = abduce(
                    self.file(program.text()), "--json", stdin=f":ask {goal}\n{replies}"
                ).stdout.splitlines()
                if lines[-1].startswith("{"):
                    break
                asked.append(lines[-1].partition("?")[0])
                replies += "y\n" if asked[-1] in truth else "n\n"
            self.assertEqual(len(asked), len(set(asked)), program.text())
            explanations = {
                one.true & program.assumable for one in program.models("preferred") if one.has([goal])
            }
            found = [set(one["abduced"]) for one in json.loads(lines[-1])["answers"]]
            self.assertTrue(all(one in explanations and one <= truth for one in found), program.text())
            self.assertTrue(found or truth not in explanations, program.text())
            if asked:
                smallest = min(map(len, explanations))
                self.assertTrue(
                    any(asked[0] in one and len(one) == smallest for one in explanations), program.text()
                )


if __name__ == "__main__":
    unittest.main()
