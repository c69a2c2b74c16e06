"""Marks regular exercises with automata-lib: right or wrong, and a shortest word that shows a fault."""

import pathlib
import sys
import tomllib

sys.path.insert(0, sys.argv[1])

from automata.fa.dfa import DFA  # noqa: E402
from automata.fa.nfa import NFA  # noqa: E402

LETTERS: set[str] = {"a", "b"}


def read(ask: str, text: str) -> DFA:
    if ask == "regex":
        return DFA.from_nfa(NFA.from_regex(text.strip(), input_symbols=LETTERS))
    start, accept, *lines = text.splitlines()
    edges = [line.split()[::2] for line in lines]
    table: dict[str, dict[str, set[str]]] = {state: {} for edge in edges for state in edge[:2]}
    for source, target, letter in edges:
        table[source].setdefault(letter, set()).add(target)
    finals = set(accept.removeprefix("accept: ").split(", "))
    common = {"states": set(table), "input_symbols": LETTERS, "initial_state": start.split()[1], "final_states": finals}
    if ask == "nfa":
        return DFA.from_nfa(NFA(transitions=table, **common))
    rows = {state: {letter: min(targets) for letter, targets in row.items()} for state, row in table.items()}
    return DFA(transitions=rows, allow_partial=True, **common)


def mark(wanted: DFA, given: DFA) -> int:
    if given == wanted:
        return 1
    print(next(iter(given ^ wanted)), file=sys.stderr)
    return 0


exercises = tomllib.loads(pathlib.Path(sys.argv[2]).read_text())["exercise"]
references = [read("regex", own["source"]) for own in exercises]
print("student", *(own["id"] for own in exercises), "total", sep=",")
for folder in sorted(pathlib.Path(sys.argv[3]).iterdir()):
    answers = [read(own["ask"], (folder / f"{own['id']}.txt").read_text()) for own in exercises]
    marks = list(map(mark, references, answers))
    print(folder.name, *marks, sum(marks), sep=",")
