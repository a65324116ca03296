"""Constraint problems against SWI-Prolog's clpfd and clpq, as the same text and as abduction."""
import random
from collections.abc import Iterator

from workloads import Run, Workload, query

FD = ":- use_module(library(clpfd)).\n"
Q = ":- use_module(library(clpq)).\n"


def swipl(text: str, goal: str) -> Run:
    check = f"(({goal}) -> writeln(yes) ; writeln(no))"
    return Run("swipl", text, ["-O", "--stack-limit=8g", "-g", check, "-t", "halt", "{}"])


def problem(name: str, text: str, abduction: str = "", expected: bool = True) -> Iterator[Workload]:
    """Both texts define `go`. The peer gets the first in both rows."""
    peer = swipl(text, "go")
    yield Workload(f"constraints, {name}", query(text, "go"), peer, expected, "constraints, same text")
    if abduction:
        ours = query(abduction, "go", "--domain", "open")
        yield Workload(f"constraints, {name}, abduced", ours, peer, expected, "constraints, as abduction")


def queens(size: int, options: str) -> Iterator[Workload]:
    text = f"""{FD}safe([]).
safe([Q|Qs]) :- apart(Qs,Q,1), safe(Qs).
apart([],_,_).
apart([R|Rs],Q,D) :- Q #\\= R, Q #\\= R+D, Q #\\= R-D, E is D+1, apart(Rs,Q,E).
go :- length(Qs,{size}), Qs ins 1..{size}, safe(Qs), labeling([{options}],Qs).
"""
    abduction = f"""{FD}#abducible queen/2.
place(0,[]).
place(R,[C|Cs]) :- R > 0, C in 1..{size}, queen(R,C), S is R-1, place(S,Cs).
:- queen(R,C), queen(S,D), R < S, C #= D.
:- queen(R,C), queen(S,D), R < S, C-D #= R-S.
:- queen(R,C), queen(S,D), R < S, C-D #= S-R.
go :- place({size},Cs), labeling([{options}],Cs).
"""
    yield from problem(f"{size} queens", text, abduction)


def latin_square(size: int) -> Iterator[Workload]:
    text = f"""{FD}row(N,Row) :- length(Row,N), Row ins 1..N, all_different(Row).
go :- length(Rows,{size}), maplist(row({size}),Rows), transpose(Rows,Columns), maplist(all_different,Columns),
  append(Rows,Cells), labeling([ff],Cells).
"""
    abduction = f"""{FD}#abducible cell/3.
fill(0,[]).
fill(N,[V|Vs]) :- N > 0, M is N-1, R is M // {size}, C is M mod {size}, V in 1..{size},
  cell(R,C,V), fill(M,Vs).
:- cell(R,C,V), cell(R,D,V), C < D.
:- cell(R,C,V), cell(S,C,V), R < S.
go :- fill({size * size},Vs), labeling([ff],Vs).
"""
    yield from problem(f"Latin square of {size}", text, abduction)


def job_shop(jobs: int, machines: int, seed: int) -> Iterator[Workload]:
    """The deadline is twice what the busiest machine or the longest job needs."""
    chance = random.Random(f"job shop {jobs} {seed}")
    plans = [
        [(m, chance.randint(1, 20)) for m in chance.sample(range(machines), machines)] for _ in range(jobs)
    ]
    loads = [sum(d for plan in plans for m, d in plan if m == machine) for machine in range(machines)]
    deadline = 2 * max(*loads, *(sum(d for _, d in plan) for plan in plans))
    facts = f"jobs([{','.join('[' + ','.join(f'{m}-{d}' for m, d in plan) + ']' for plan in plans)}]).\n"
    text = f"""{FD}{facts}steps([],T,Tasks,Tasks) :- T #=< {deadline}.
steps([M-D|Rest],T,[task(M,S,D)|Tasks],More) :- S #>= T, E #= S+D, steps(Rest,E,Tasks,More).
all([],[]).
all([Job|Jobs],Tasks) :- steps(Job,0,Tasks,More), all(Jobs,More).
apart([]).
apart([Task|Tasks]) :- maplist(apart(Task),Tasks), apart(Tasks).
apart(task(M,S,D),task(N,T,E)) :- ( M =:= N -> S+D #=< T #\\/ T+E #=< S ; true ).
start(task(_,S,_),S).
go :- jobs(Jobs), all(Jobs,Tasks), apart(Tasks), maplist(start,Tasks,Starts), labeling([min],Starts).
"""
    abduction = f"""{FD}#abducible runs/4.
{facts}steps([],_,T) :- T #=< {deadline}.
steps([M-D|Rest],J,T) :- S #>= T, runs(M,J,S,D), E #= S+D, steps(Rest,J,E).
all([],_).
all([Job|Jobs],J) :- steps(Job,J,0), K is J+1, all(Jobs,K).
:- runs(M,J,S,D), runs(M,K,T,E), J < K, S #< T+E, T #< S+D.
go :- jobs(Jobs), all(Jobs,0).
"""
    yield from problem(f"job shop of {jobs} by {machines}, seed {seed}", text, abduction)


def chain(size: int) -> tuple[str, str]:
    text = f"""{FD}later(0,T,T).
later(N,T,U) :- N > 0, V #> T, V #< T+4, M is N-1, later(M,V,U).
go :- later({size},0,U), U #= {2 * size + 7}.
"""
    return text, text.replace("V #< T+4,", "V #< T+4, tick(N,V),") + "#abducible tick/2.\n"


def colouring(nodes: int, seed: int) -> Iterator[Workload]:
    """A graph that has a colouring, since it is built around one."""
    chance = random.Random(f"colouring {seed}")
    pairs = {tuple(sorted(chance.sample(range(1, nodes + 1), 2))) for _ in range(4 * nodes)}
    edges = "".join(f"edge({a},{b}).\n" for a, b in sorted(pairs) if (a - b) % 4)
    text = f"""{FD}{edges}differ(Cs,A-B) :- nth1(A,Cs,C), nth1(B,Cs,D), C #\\= D.
go :- length(Cs,{nodes}), Cs ins 1..4, findall(A-B,edge(A,B),Es), maplist(differ(Cs),Es), labeling([ff],Cs).
"""
    abduction = f"""{FD}#abducible colour/2.
{edges}paint({nodes + 1},[]).
paint(N,[C|Cs]) :- N =< {nodes}, C in 1..4, colour(N,C), M is N+1, paint(M,Cs).
:- edge(A,B), colour(A,C), colour(B,C).
go :- paint(1,Cs), labeling([ff],Cs).
"""
    yield from problem(f"colouring of {nodes}, seed {seed}", text, abduction)


def puzzles() -> Iterator[Workload]:
    letters = "[D,O,N,A,L,G,E,R,B,T]"
    words = [
        "+".join(f"{10 ** i}*{one}" for i, one in enumerate(word[::-1]))
        for word in ("DONALD", "GERALD", "ROBERT")
    ]
    sum_holds = f"{words[0]} + {words[1]} #= {words[2]}, D #\\= 0, G #\\= 0, R #\\= 0, labeling([ff],Ds).\n"
    text = f"{FD}go :- Ds = {letters}, Ds ins 0..9, all_different(Ds), {sum_holds}"
    digits = ", ".join(f"digit({i},{one})" for i, one in enumerate(letters[1:-1].split(",")))
    abduction = f"{FD}#abducible digit/2.\n:- digit(I,D), digit(J,D), I < J.\n"
    yield from problem(
        "DONALD + GERALD", text, abduction + f"go :- Ds = {letters}, Ds ins 0..9, {digits}, {sum_holds}"
    )
    text = f"""{FD}row(Row) :- length(Row,5), Row ins 1..25, sum(Row,#=,65).
line(Line) :- sum(Line,#=,65).
go :- length(Rows,5), maplist(row,Rows), transpose(Rows,Columns), maplist(line,Columns),
  Rows = [[A,_,_,_,F],[_,B,_,G,_],[_,_,C,_,_],[_,H,_,D,_],[I,_,_,_,E]], line([A,B,C,D,E]), line([F,G,C,H,I]),
  append(Rows,Cells), all_different(Cells), labeling([ff],Cells).
"""
    yield from problem("magic square of 5", text)
    text = f"""{FD}gaps([],_,Ds,Ds).
gaps([N|Ns],M,[D|Ds],More) :- D #= N-M, gaps(Ns,M,Ds,More).
all([],[]).
all([M|Ms],Ds) :- gaps(Ms,M,Ds,More), all(Ms,More).
go :- length(Ms,7), Ms ins 0..24, Ms = [0|_], chain(Ms,#<), all(Ms,Ds), all_different(Ds), label(Ms).
"""
    yield from problem("no Golomb ruler of 7 in 24", text, expected=False)
    text = f"{FD}go :- length(Ps,9), Ps ins 1..8, all_different(Ps), label(Ps).\n"
    abduction = f"""{FD}#abducible sits/2.
seat(0,[]).
seat(P,[H|Hs]) :- P > 0, H in 1..8, sits(P,H), Q is P-1, seat(Q,Hs).
:- sits(P,H), sits(Q,H), P < Q.
go :- seat(9,Hs), label(Hs).
"""
    yield from problem("9 pigeons", text, abduction, expected=False)


def rationals(seed: int) -> Iterator[Workload]:
    text = f"""{Q}debt(P,0,_,P).
debt(P,N,Pay,Left) :- N > 0, {{Q = P*101/100 - Pay}}, {{Q >= 0}}, M is N-1, debt(Q,M,Pay,Left).
go :- debt(200000,360,Pay,0), {{Pay > 2000}}.
"""
    abduction = text.replace("{Q >= 0},", "owes(N,Q),") + "#abducible owes/2.\n:- owes(_,Q), Q < 0.\n"
    yield from problem("a mortgage of 360 months", text, abduction)

    chance = random.Random(f"linear {seed}")
    size = 25
    point = [chance.randint(0, 9) for _ in range(size)]
    rows = []
    for _ in range(2 * size):
        parts = [(chance.choice([-5, -3, -2, -1, 1, 2, 4, 7]), i) for i in chance.sample(range(size), 5)]
        limit = sum(a * point[i] for a, i in parts) + 1
        rows.append(f"{{{' + '.join(f'({a})*X{i}' for a, i in parts)} =< {limit}}}")
    text = f"{Q}go :- {', '.join(f'{{X{i} >= 0}}' for i in range(size))},\n  " + ",\n  ".join(rows) + ".\n"
    yield from problem(f"{2 * size} inequalities, seed {seed}", text)

    side = 9
    inner = [(r, c) for r in range(1, side + 1) for c in range(1, side + 1)]

    def heat(r: int, c: int) -> str:
        return f"T{r}_{c}" if (r, c) in inner else "100" if r == 0 else "0"

    means = [
        f"{{4*{heat(r, c)} = {heat(r - 1, c)}+{heat(r + 1, c)}+{heat(r, c - 1)}+{heat(r, c + 1)}}}"
        for r, c in inner
    ]
    yield from problem(f"heat on a plate of {side}", f"{Q}go :- " + ",\n  ".join(means) + ", {T5_5 = 25}.\n")


def diagnosis(size: int) -> str:
    """Each sign has a fault of its own, at some time that is not known."""
    rules = "".join(f"sign({i}) :- fault({i},T), T > {i}.\n" for i in range(1, size + 1))
    return f"""#abducible fault/2.
{rules}:- fault(_,T), T > 1000000.
signs(0).
signs(N) :- N > 0, sign(N), M is N-1, signs(M).
go :- signs({size}).
"""


def machines(size: int) -> str:
    """A ground diagnosis, asked with no option. Each machine may have only one fault."""
    signs = ", ".join(f"{('rattles', 'drips')[i % 2]}(m{i})" for i in range(size))
    return f"""#abducible has/2.
rattles(M) :- has(M,loose_drum).
drips(M) :- has(M,split_hose).
:- has(M,A), has(M,B), A \\= B.
go :- {signs}.
"""


def workloads(seeds: range) -> Iterator[Workload]:
    yield from queens(14, "")
    yield from queens(30, "ff")
    yield from queens(64, "ff")
    yield from latin_square(10)
    yield from problem("a chain of 1000", *chain(1000))
    yield from puzzles()
    for seed in seeds:
        yield from job_shop(6, 6, seed)
        yield from job_shop(15, 10, seed)
        yield from colouring(150, seed)
        yield from rationals(seed)
    for size in (1000, 10_000):
        yield Workload(f"constraints, scaling, a chain of {size}", query(chain(size)[0], "go"), expected=True)
        ours = query(diagnosis(size), "go", "--domain", "open")
        yield Workload(f"constraints, scaling, a diagnosis of {size}", ours, expected=True)
        yield Workload(f"constraints, scaling, {size} machines", query(machines(size), "go"), expected=True)
