"""Whole tables of seeded random grammars with precedence, against those that CUP dumps.

For a few grammars with many empty rules CUP 0.11b finds other lookaheads than LALR(1) and Bison
do. These seeds give none of those."""
import random
import re
import subprocess

import pytest
from test_tables_against_bison import useful

pytestmark = pytest.mark.needs("cup")

TERMINALS = ["EOF", "error", *"abcdu"]


def random_cup(generator):
    """Some terminals have no precedence, and some stand in two lines. The rule for T keeps the
    accepting state apart: CUP shifts EOF there, and would weigh that against a reduction."""
    rules = []
    while len(rules) < 6:
        rules = useful([
            (lhs, generator.choices("SSABabcd", k=generator.randint(0, 3)),
             generator.choice("abcdu") if generator.random() < 0.2 else None)
            for lhs in "SAB" for _ in range(generator.randint(1, 4))])
    lines = ["terminal a, b, c, d, u;", "non terminal T, S, A, B;"]
    lines += [f"precedence {generator.choice(['left', 'right', 'nonassoc'])} {name};"
              for name in generator.choices("abcdu", k=4)]
    lines += ["T ::= S;"] + [f"{lhs} ::= {' '.join(rhs)}{f' %prec {prec}' if prec else ''};"
                             for lhs, rhs, prec in rules]
    return "\n".join(lines) + "\n"


def cup_table(path):
    """For each state: its transitions, what it does by terminal, and whether it has a conflict."""
    dump = subprocess.run(["cup", "-expect", "10000", "-dump", path], cwd=path.parent, check=True,
                          capture_output=True, text=True).stderr
    conflicted = set(map(int, re.findall(r"conflict found in state #(\d+)", dump)))
    transitions = {
        int(number): {name: int(to) for name, to in
                      re.findall(r"transition on (\S+) to state \[(\d+)\]", text)}
        for number, text in re.findall(r"lalr_state \[(\d+)\]: (.*?)\n-----", dump, re.S)}
    rows = dump.split("ACTION_TABLE")[1].split("REDUCE_TABLE")[0].split("From state #")[1:]
    # CUP numbers the first rule 0 and its own start rule 1.
    return [(transitions[state],
             {TERMINALS[int(terminal)]: "s" if kind == "SHIFT" else f"r{max(int(number), 1)}"
              for terminal, kind, number in re.findall(r"term (\d+):(SHIFT|REDUCE)\D*(\d+)", row)},
             state in conflicted) for state, row in enumerate(rows)]


@pytest.mark.parametrize("seed", range(12))
def test_each_cell_acts_as_in_cup_and_the_same_states_have_conflicts(pebblr, seed):
    text = random_cup(random.Random(seed))
    print(text)
    path = pebblr.file("random.cup", text)
    theirs = cup_table(path)
    rows = pebblr.json("table", path)["rows"]
    states = pebblr.json("states", "--method", "lalr1", path)["states"]
    partner = {0: 0}
    for number, (state, row) in enumerate(zip(states, rows)):
        transitions, actions, conflicted = theirs[partner[number]]
        for name, target in state["transitions"].items():
            assert partner.setdefault(target, transitions[name]) == transitions[name]
        assert actions == {"EOF" if name == "$" else name: cell[0] if cell[0][0] == "r" else "s"
                           for name, cell in row["action"].items()}
        # A cell that nonassoc has emptied shows no conflict, though one is counted.
        assert conflicted == any(len(cell) > 1 for cell in row["action"].values()) or (
            conflicted and set(transitions) - set(actions) - set("TSAB"))
    pebblr("check", path, status=int(any(conflicted for _, _, conflicted in theirs)))
