"""Random programs in clingo's language, as lists of statements. Every variable in them is safe."""

RELATIONS = ["<", "<=", "=", "!=", ">=", ">"]
VALUES = [
    "1",
    "2",
    "3",
    "1",
    "2",
    "0",
    "-1",
    "a",
    "k",
    "-a",
    '"s"',
    "f(1)",
    "(1,2)",
    "(a,)",
    "()",
    "_b",
    "#sup",
]


class Writer:
    def __init__(self, chance, is_modern):
        self.is_modern = is_modern  # clingo 5.6 has chains of comparisons, and takes bounds from them
        self.chance = chance
        self.pick = chance.choice

    def some(self, make, least, most, between):
        return between.join(make() for _ in range(self.chance.randint(least, most)))

    def term(self, known, depth=1):
        roll = self.chance.random()
        if depth == 0 or roll < 0.75:
            return (
                self.pick(known) if known and roll < 0.6 else self.pick(VALUES[:5] if roll < 0.72 else VALUES)
            )
        left, right = self.term(known, depth - 1), self.term(known, depth - 1)
        operator = self.pick(["+", "-", "*", "/", "\\", "^", "&", "?", "**"])
        forms = [
            f"({left}{operator}{right})\\4",
            f"|{left}|",
            f"-{left}",
            f"({left}..{right})",
            f"({left};{right})",
        ]
        return self.pick(forms[:1] + forms + [f"({left}+1)\\3"])

    def atom(self, known, depth=1):
        if self.chance.random() < 0.35:
            return self.pick(["a", "b", "c", "-a"])
        return f"{self.pick(['p', 'p', 'q', 'q', 'r', '-p'])}({self.term(known, depth)})"

    def comparison(self, known, depth):
        links = self.pick([1, 1, 2, 3]) if self.is_modern else 1
        chain = "".join(f" {self.pick(RELATIONS)} {self.term(known, depth)}" for _ in range(links))
        return self.pick(["", "", "", "not "]) + self.term(known, depth) + chain

    def literal(self, known, depth=1):
        roll = self.chance.random()
        if roll < 0.12:
            return self.comparison(known, depth)
        if roll < 0.17:
            return self.pick(["not p(_)", "q(_)", "not e(_,1)", "#true"])
        return self.pick(["", "", "", "not ", "not ", "not not "]) + self.atom(known, depth)

    def binder(self, name):
        forms = ["d(@)", "d(@)", "p(@)", "q(@)", "@ = 1..2", "e(@,_)", "d(@+1)", "e(1,@)"]
        bounds = ["0 < @ < 3", "-1 <= @, 2*@ <= 4", "@+1 > 1, not @ > 2"] if self.is_modern else []
        return self.pick(forms + bounds).replace("@", name)

    def condition(self, known):
        """The text after the colon, and the variables that are known with it."""
        parts = [self.binder("L")] if self.chance.random() < 0.7 else []
        known = known + ["L"] * 3 if parts else known
        parts += [self.literal(known, 0) for _ in range(self.pick([0, 0, 1]) if parts else 1)]
        return ", ".join(parts), known

    def element(self, known, kind):
        condition, known = self.condition(known)
        if kind == "choice":
            return f"{self.atom(known)} : {condition}" if self.chance.random() < 0.6 else self.atom([])
        if kind == "" and self.is_modern and self.chance.random() < 0.3:
            return f"{self.comparison(known, 0)} : {condition}"  # clingo 5.4 counts equal ones once
        if kind == "head":
            return f"{self.some(lambda: self.term(known), 0, 2, ',')} : {self.atom(known, 0)} : {condition}"
        if kind == "":
            return f"{self.pick(['', '', 'not '])}{self.atom(known, 0)} : {condition}"
        return f"{self.some(lambda: self.term(known), 1, 2, ',')} : {condition}, {self.literal(known, 0)}"

    def bounded(self, known, aggregate):
        def bound():
            return self.pick(["0", "1", "1", "2", "3"] * 2 + known * 2 + [f"2/({one}-1)" for one in known])

        return self.pick(
            [
                f"{bound()} {aggregate}",
                f"{aggregate} {bound()}",
                f"{bound()} {aggregate} {bound()}",
                f"{aggregate} {self.pick(RELATIONS)} {bound()}",
                f"{bound()} {self.pick(RELATIONS)} {aggregate}",
            ]
        )

    def aggregate(self, known):
        kind = self.pick(["", "#count", "#sum", "#sum", "#sum+", "#min", "#max"])
        return f"{kind} {{ {self.some(lambda: self.element(known, kind), 1, 2, '; ')} }}"

    def body(self):
        known = self.pick([[], ["X"], ["X"], ["X", "Y"]])
        parts = [self.binder(name) for name in known]
        parts += [self.literal(known) for _ in range(self.pick([0, 1, 1, 2]))]
        roll = self.chance.random()
        if roll < 0.3:
            parts.append(self.pick(["", "", "not ", "not not "]) + self.bounded(known, self.aggregate(known)))
        elif roll < 0.4:
            condition, inner = self.condition(known)
            parts.append(f"{self.pick(['', 'not '])}{self.atom(inner)} : {condition}")
        self.chance.shuffle(parts)
        return "; ".join(parts) or "#true", known

    def statement(self):
        body, known = self.body()
        # In a lone element, clingo would confuse L with the L of the body.
        choice = "{ " + self.some(lambda: self.element(known, "choice"), 1, 2, "; ").replace("L", "H") + " }"
        condition, inner = self.condition(known)
        kind = self.pick(["#count", "#sum", "#sum+", "#min", "#max"])
        counted = f"{kind} {{ {self.some(lambda: self.element(known, 'head'), 1, 2, '; ')} }}"
        return self.pick(
            [
                f"{self.bounded(known, counted)} :- {body}.",
                f"{self.comparison(known, 0)} :- {body}.",
                f"{self.atom(known)} :- {body}.",
                f"{self.atom(known)} :- {body}.",
                f"{self.atom(known)} :- {body}.",
                f"{choice} :- {body}.",
                f"{choice}.".replace("X", "1").replace("Y", "2"),
                f"{self.bounded(known, choice)} :- {body}.",
                f":- {body}; {self.atom(known)}.",
                f"{self.atom(known, 0)} ; {self.pick(['', '', 'not '])}{self.atom(known, 0)} :- {body}.",
                f"{self.atom(inner)} : {condition.replace('p(', 'd(').replace('q(', 'd(')} :- {body}.",
                f"#external {self.atom([], 0)}.",
                f"total(N) :- N = {self.aggregate([])}.",
                f":~ {body}. [{self.term(known, 0)}@{self.pick('001')}"
                f"{self.pick(['', ',x', ',' + self.term(known)])}]",
                f"#show t({self.term(known)}) : {body}.",
            ]
        )


def hard_costs(chance):
    """More guests than seats, so that the least cost takes thousands of conflicts to prove."""
    guests, seats = chance.randint(6, 8), chance.randint(4, 5)
    statements = [
        f"{{ at(G,1..{seats}) }} 1 :- G = 1..{guests}.",
        f":- S = 1..{seats}, 2 {{ at(G,S) }}.",
        "#show.",
    ]
    for guest in range(1, guests + 1):
        price = f":~ not at({guest},_). [{chance.choice([1, 1, 1, 2, 3])}@{chance.choice('0001')},{guest}]"
        statements.append(price if chance.random() < 0.85 else f":- not at({guest},_).")
        if chance.random() < 0.3:
            statements.append(
                f":~ at({guest},{chance.randint(1, seats)}). [{chance.randint(-2, 2)},s{guest}]"
            )
    return statements


def random_program(chance, is_modern):
    writer = Writer(chance, is_modern)
    start = [
        "#const k=2.",
        "d(1..3).",
        "e(1,2;2,1;1,a).",
        "{p(1..2)}.",
        chance.choice(["{a;q(1)}.", "{q(2;3)}."]),
    ]
    return start + [writer.statement() for _ in range(chance.randint(1, 5))]
