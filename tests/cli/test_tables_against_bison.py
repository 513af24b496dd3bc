"""Whole tables of seeded random grammars, cell by cell, against those that Bison reports."""
import random
import subprocess
from xml.etree import ElementTree

import pytest

pytestmark = pytest.mark.needs("bison")

BISON_TYPES = {"lalr1": "lalr", "lr1": "canonical-lr"}


def useful(rules):
    """Bison 3.8.2's canonical LR can miss conflicts in a grammar that has useless rules."""
    ending = set()
    for _ in rules:
        ending |= {lhs for lhs, rhs, _ in rules if all(x.islower() or x in ending for x in rhs)}
    rules = [rule for rule in rules if all(x.islower() or x in ending for x in rule[1])]
    reached = {"S"}
    for _ in rules:
        reached |= {x for lhs, rhs, _ in rules if lhs in reached for x in rhs}
    return [rule for rule in rules if rule[0] in reached]


def random_yacc(generator, with_precedence):
    rules = []
    while len(rules) < 4:
        heads = "SABC"[:generator.randint(1, 4)]
        rules = useful([
            (lhs, generator.choices(heads + "abcd", k=generator.randint(0, 4)),
             generator.choice("abcdu") if with_precedence and generator.random() < 0.2 else None)
            for lhs in heads for _ in range(generator.randint(1, 4))])
    lines = ["%token a b c d u", "%start S"]
    if with_precedence:
        kinds = ["%left", "%right", "%nonassoc", "%precedence"]
        lines += [f"{generator.choice(kinds)} {name}" for name in generator.sample("abcdu", 4)]
    lines += ["%%"] + [f"{lhs}: {' '.join(rhs)}{f' %prec {prec}' if prec else ''};"
                       for lhs, rhs, prec in rules]
    return "\n".join(lines) + "\n"


def bison_states(path, method):
    """For each state: its transitions, its reductions by terminal, and its %nonassoc errors."""
    report = path.with_suffix(".xml")
    subprocess.run(["bison", "-Wnone", "-o", "parser.c", f"--xml={report}",
                    f"-Dlr.type={BISON_TYPES[method]}", "-Dlr.keep-unreachable-state",
                    "-Dlr.default-reduction=accepting", path], check=True, cwd=path.parent)
    states = []
    for state in ElementTree.parse(report).iter("state"):
        reductions = {}
        for reduction in state.iter("reduction"):
            reductions.setdefault(reduction.get("symbol"), []).append(f"r{reduction.get('rule')}")
        states.append(({t.get("symbol"): int(t.get("state")) for t in state.iter("transition")},
                       reductions, {error.get("symbol") for error in state.iter("error")}))
    return states


def assert_same_table(rows, states):
    """Walks both from the start, because Bison numbers its states in another order."""
    partner, waiting = {0: 0}, [0]
    while waiting:
        row = rows[waiting[-1]]
        transitions, reductions, errors = states[partner[waiting.pop()]]
        ours = {"$end" if name == "$" else name: cell for name, cell in row["action"].items()}
        targets = row["goto"] | {name: int(cell[0][1:]) for name, cell in ours.items()
                                 if cell[0][0] == "s"}
        accepts = {name for name, cell in ours.items() if "acc" in cell}
        assert set(targets) | accepts == set(transitions)
        assert {(name, x) for name, cell in ours.items() for x in cell if x[0] == "r"} == {
            (name, x) for name, cell in reductions.items() if name not in errors for x in cell}
        for name, target in targets.items():
            if target not in partner:
                waiting.append(target)
            assert partner.setdefault(target, transitions[name]) == transitions[name]


def conflict_counts(states):
    cells = [(name in transitions, len(cell))
             for transitions, reductions, _ in states for name, cell in reductions.items()]
    return sum(shifts for shifts, _ in cells), sum(count - 1 for _, count in cells)


@pytest.mark.parametrize("with_precedence", [False, True])
@pytest.mark.parametrize("method", BISON_TYPES)
def test_tables_and_conflict_counts_equal_bisons(pebblr, method, with_precedence):
    generator = random.Random(f"{method} {with_precedence}")
    for _ in range(8):
        text = random_yacc(generator, with_precedence)
        print(text)
        path = pebblr.file("random.y", text)
        states = bison_states(path, method)
        check = pebblr.json("check", "--method", method, path, status=(0, 1))
        assert check["states"] == len(states) - 1
        assert (check["shift_reduce"], check["reduce_reduce"]) == conflict_counts(states)
        assert_same_table(pebblr.json("table", "--method", method, path)["rows"], states)
