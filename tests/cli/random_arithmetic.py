"""Random abductive programs over endless numbers, and what they mean, as formulas for z3.

No predicate depends on itself, apart from `odd`, so each atom is just the disjunction of its bodies. A
variable stands for a number or for some other term. To z3 it is a pair: a value, and a flag that says which.
"""
import ast
import re
import subprocess
from dataclasses import dataclass
from fractions import Fraction

ARITIES = {"h": 1, "k": 0, "p": 1, "r": 2, "q": 1, "s": 0}  # each may call the earlier ones
ABDUCIBLES = ("h", "k")
SIGNS = {"<": "<", ">": ">", "=<": "<=", ">=": ">=", "=:=": "=", "=\\=": "distinct", "is": "="}
QUERIES = ("s", "not s", "q(X)", "not q(X)", "h(1), p(X)", "X > 0, r(X,Y), not p(Y)")


@dataclass
class Clause:
    head: str  # empty for a denial
    body: list

    def __str__(self):
        return f"{self.head} :- {', '.join(self.body)}." if self.body else f"{self.head}."


def random_clauses(chance, is_rational):
    def number():
        return chance.choice(["0", "1", "2", "3", "5", "100000"] + ["0.5", "2.5"] * is_rational)

    def atom(name, terms):
        arguments = [chance.choice([*terms * 4, number()]) for _ in range(ARITIES[name])]
        return f"{name}({','.join(arguments)})" if arguments else name

    def constraint():
        a, b = chance.sample(["X", "Y"], 2)
        sign = chance.choice(["<", ">", "=<", ">=", "<", ">", "=:=", "=\\="])
        rare = [f"{a}+{b} {sign} {number()}", f"2*{a} {sign} {b}", f"abs({a}-{b}) {sign} {number()}"]
        rare += [f"{a} is max({b},{number()})", f"{a} \\= {b}", f"{a} = {number()}", f"{a} \\= {number()}"]
        rare += [f"{a}/2 {sign} {b}" if is_rational else f"{a} mod 2 {sign} 1"]
        common = [f"X {sign} {number()}"] * 3 + [
            f"{a} {sign} {b}",
            f"{a} is {b}+{number()}",
            chance.choice(rare),
        ]
        return chance.choice(common + [f"Y {sign} {number()}"])

    def body(names):
        calls = [atom(chance.choice(names), ["X", "X", "Y"]) for _ in range(chance.choice([0, 1, 1, 2]))]
        literals = [f"not {one}" if chance.random() < 0.45 else one for one in calls]
        literals += [constraint() for _ in range(chance.choice([0, 1, 1, 2, 2, 3]))]
        chance.shuffle(literals)
        return literals

    names = list(ARITIES)
    clauses = []
    for place, name in enumerate(names[2:], 2):
        for _ in range(chance.choice([1, 1, 2, 2, 3])):
            clauses.append(Clause(atom(name, ["X"] if name != "r" else ["X", "Y"]), body(names[:place])))
    for _ in range(chance.choice([0, 0, 1, 1, 2])):
        literals = body(names[:-1]) + [chance.choice(["h(X)", "h(Y)", "not p(X)", "not q(X)", "not k"])]
        on_loop = chance.random() < 0.3
        clauses.append(Clause("odd(X)", [*literals, "not odd(X)"]) if on_loop else Clause("", literals))
    return clauses


def with_fractions(chance, clauses):
    """Some bodies also compare Z, before half/2 gives it half of an integer."""
    for clause in clauses:
        if clause is clauses[-1] or chance.random() < 0.3:
            low, whole = chance.randint(0, 2), chance.choice(["X", "X", "Y", "3", "5"])
            clause.body[:0] = [f"Z > {low}", f"Z {chance.choice(['<', '<', '=<'])} {low + 1}"]
            if whole in "XY" and chance.random() < 0.7:
                clause.body += [f"{whole} >= 0", f"{whole} =< 6"]
            clause.body.append(f"half({whole},Z)")
    return clauses


def program_text(clauses, is_rational):
    lines = [f"#numbers {'rational' if is_rational else 'integer'}.", "#abducible h/1, k/0."]
    if any("half" in str(one) for one in clauses):
        lines.append("half(X,Y) :- Y is X rdiv 2.")
    return "\n".join([*lines, *map(str, clauses)]) + "\n"


def variables_in(*texts):
    return sorted(set(re.findall(r"\b[A-Z_]\w*", " ".join(texts))))


def literals_of(text):
    """Splits at the commas that are in no brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        if letter == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts]


class Meaning:
    def __init__(self, clauses, is_rational):
        self.clauses = clauses
        self.is_rational = is_rational
        self.sort = "Real" if is_rational else "Int"

    def value(self, text):
        text = re.sub(r"(\d+)r(\d+)", r"(\1/\2)", text).replace(" mod ", " % ").replace(" div ", " // ")
        return self.expression(ast.parse(text.strip(), mode="eval").body)

    def expression(self, node):
        if isinstance(node, ast.Name):
            return "v" + node.id
        if isinstance(node, ast.Constant):
            exact = Fraction(str(node.value))
            return f"(/ {exact.numerator}.0 {exact.denominator}.0)" if self.is_rational else str(exact)
        if isinstance(node, ast.UnaryOp):
            return f"(- {self.expression(node.operand)})"
        if isinstance(node, ast.BinOp):
            signs = {
                ast.Add: "+",
                ast.Sub: "-",
                ast.Mult: "*",
                ast.Div: "/",
                ast.Mod: "mod",
                ast.FloorDiv: "div",
            }
            return f"({signs[type(node.op)]} {self.expression(node.left)} {self.expression(node.right)})"
        first = self.expression(node.args[0])
        second = {"abs": f"(- {first})", "max": self.expression(node.args[-1])}[node.func.id]
        return f"(ite (> {first} {second}) {first} {second})"

    def term(self, text):
        return f"{self.value(text)} {'n' + text if variables_in(text) else 'true'}"

    def same(self, left, right):
        pairs = zip(literals_of(left.strip("[]")), literals_of(right.strip("[]")))
        return self.all_of(f"(same {self.term(a)} {self.term(b)})" for a, b in pairs)

    @staticmethod
    def all_of(formulas):
        return f"(and true {' '.join(formulas)})"

    @staticmethod
    def any_of(formulas):
        return f"(or false {' '.join(formulas)})"

    def literal(self, text):
        if text.startswith("not "):
            return f"(not {self.literal(text[4:])})"
        # To z3, Z stands for twice its value, which is an integer.
        if match := re.fullmatch(r"half\((.*),Z\)", text):
            return self.literal(f"{match[1]} =:= Z")
        if match := re.fullmatch(r"Z (\S+) (\d+)", text):
            return self.literal(f"Z {match[1]} 2*{match[2]}")
        if ";" in text:
            return self.any_of(
                self.literal(one.strip()) for one in re.sub(r"^\((.*)\)$", r"\1", text).split(";")
            )
        if match := re.fullmatch(r"(.*) (\\?=) (.*)", text):
            same = self.same(match[1], match[3])
            return same if match[2] == "=" else f"(not {same})"
        if match := re.fullmatch(r"(.*) (<|>|=<|>=|=:=|=\\=|is) (.*)", text):
            comparison = f"({SIGNS[match[2]]} {self.value(match[1])} {self.value(match[3])})"
            return self.all_of([*("n" + one for one in variables_in(text)), comparison])
        name, arguments = self.parts_of(text)
        if name in ("integer", "number"):
            return "n" + arguments[0]
        return f"({name} {' '.join(map(self.term, arguments))})" if arguments else name

    @staticmethod
    def parts_of(atom):
        name, _, rest = atom.partition("(")
        return name, literals_of(rest[:-1]) if rest else []

    def pairs(self, variables):
        return " ".join(f"(v{one} {self.sort}) (n{one} Bool)" for one in variables)

    def some(self, variables, formulas):
        return (
            f"(exists ({self.pairs(variables)}) {self.all_of(formulas)})"
            if variables
            else self.all_of(formulas)
        )

    def definition(self, name, clauses):
        """Each clause is a head's arguments and a list of formulas, with the variables of both."""
        parameters = [f"P{i}" for i in range(ARITIES.get(name, 0))]
        bodies = [
            self.some(variables, [*map(self.same, parameters, arguments), *formulas])
            for variables, arguments, formulas in clauses
        ]
        return f"(define-fun {name} ({self.pairs(parameters)}) Bool {self.any_of(bodies)})"

    def program(self, free, abduced):
        """`abduced` has each atom that may be, with the condition under which it is."""
        lines = [f"(define-fun same ({self.pairs('AB')}) Bool (and (= vA vB) (= nA nB)))"]
        lines += [f"(declare-const v{one} {self.sort}) (declare-const n{one} Bool)" for one in free]
        for name in ABDUCIBLES:
            own = [([], self.parts_of(atom)[1], [when]) for atom, when in abduced if atom[0] == name]
            lines.append(self.definition(name, own))
        for name in [*list(ARITIES)[2:], "violated"]:
            own = []
            for clause in self.clauses:
                head, arguments = self.parts_of(clause.head)
                if (head if head in ARITIES else "violated") == name:
                    formulas = [self.literal(one) for one in clause.body if one != "not odd(X)"]
                    own.append((variables_in(str(clause)), arguments if head in ARITIES else [], formulas))
            lines.append(self.definition(name, own))
        return "\n".join(lines)

    def question(self, free, abduced, *formulas):
        asserted = f"(assert {self.all_of(formulas)})"
        check = "(check-sat-using (try-for (then simplify qsat) 1000))"
        return f'{self.program(free, abduced)}\n{asserted}\n{check}\n(echo "next")\n(reset)\n'

    def explains(self, query):
        return self.all_of(["(not violated)", *map(self.literal, literals_of(query))])

    def instance_of(self, answer):
        """The variables of the answer, and what it says about them and those of the query."""
        bound = [self.same(name, value) for name, value in answer["bindings"].items()]
        constraints = answer.get("constraints", [])
        variables = variables_in(*answer["bindings"].values(), *answer["abduced"], *constraints)
        return variables, bound + [self.literal(one) for one in constraints]

    def can_be_wrong(self, query, answer):
        variables, formulas = self.instance_of(answer)
        abduced = [(atom, "true") for atom in answer["abduced"]]
        return self.question(
            variables + variables_in(query), abduced, *formulas, f"(not {self.explains(query)})"
        )

    def misses_one(self, query, answers):
        """Among the explanations that abduce at most two atoms of h/1."""
        uncovered = []
        for answer in answers:
            variables, formulas = self.instance_of(answer)
            uncovered.append(
                f"(not {self.some(variables, formulas + list(map(self.literal, answer['abduced'])))})"
            )
        abduced = [("h(M1)", "nF1"), ("h(M2)", "nF2"), ("k", "nF3")]
        free = ["M1", "M2", "F1", "F2", "F3", *variables_in(query)]
        return self.question(free, abduced, self.explains(query), *uncovered)


def ask_z3(questions):
    """`sat` or `unsat` for each, or `unknown` where z3 gives up."""
    command = ["z3", "-in", "-T:10", "-memory:500"]
    replies = subprocess.run(command, input="".join(questions), capture_output=True, text=True).stdout
    assert 'error "line' not in replies, replies + "".join(questions)
    answers = [one.strip() for one in replies.split("next\n")] + [""] * len(questions)
    return [one if one in ("sat", "unsat") else "unknown" for one in answers[: len(questions)]]
