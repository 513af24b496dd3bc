"""The causes of conflicts and their cures. Bison and CUP judge the cures of their own files."""
import random
import re
import subprocess

import pytest
from test_tables_against_bison import random_yacc

LET = """%token LET IN ID
%left '='
%left '+'
%left '*'
%%
e : LET ID IN e
  | e '=' e | e '+' e
  | e '*' e | ID ;
"""
EARLY = "%symbols words\nS -> A b | A b c | a b c\nA -> a\n"


def causes(pebblr, *arguments):
    return pebblr.json("conflicts", *arguments)["causes"]


def cure(cause, wins):
    return next(cure for cure in cause["cures"] if cure["wins"] == wins)


def moves(pebblr, text, sentence, status=0):
    return pebblr.json("parse", "--method", "lalr1", pebblr.file("g", text), sentence,
                       status=status)["moves"]


def test_the_cells_of_one_rule_are_one_cause_with_the_lines_of_its_rules(pebblr):
    [cause] = causes(pebblr, pebblr.file("let.y", LET))
    assert cause["conflicts"] == [0, 1, 2]
    assert (cause["rules"], cause["lines"], cause["reduced"]) == ([1, 2, 3, 4], [6, 7, 7, 8], [1])
    assert cause["lost"] is None


def test_the_shift_wins_everywhere_and_nothing_regroups(pebblr):
    [cause] = causes(pebblr, pebblr.file("let.y", LET))
    shift, reduce = cure(cause, "shift"), cure(cause, "reduce")
    assert shift["changes"] == [{"text": "%precedence IN", "place": "before", "line": 2}]
    assert (shift["flipped"], shift["cells_left"], shift["regrouped"]) == ([], 0, None)
    assert [cell["lookahead"] for cell in reduce["flipped"]] == ["=", "+", "*"]
    sentence = "LET ID IN ID + ID"
    assert moves(pebblr, shift["text"], sentence)[-2:] == ["r3", "r1"]
    assert moves(pebblr, reduce["text"], sentence)[-1] == "r3"


def test_a_sentence_that_the_default_loses_is_named_by_every_command(pebblr):
    path = pebblr.file("early", EARLY)
    [cause] = causes(pebblr, path)
    assert cause["lost"] == ["a", "b"]
    assert "rejects the sentence: a b\n" in pebblr("check", path, status=1).stdout
    assert "still loses the sentence: a b\n" in pebblr("conflicts", path).stdout


def test_the_cure_that_saves_the_sentence_comes_first(pebblr):
    [cause] = causes(pebblr, pebblr.file("early", EARLY))
    first, second = cause["cures"]
    assert (first["wins"], first["lost"], first["still_lost"]) == ("reduce", None, None)
    assert moves(pebblr, first["text"], "a b") == ["s", "r4", "s", "r1"]
    assert (second["wins"], second["lost"], second["still_lost"]) == ("shift", None, ["a", "b"])


def test_to_reduce_at_a_dangling_else_loses_every_else(pebblr):
    [cause] = causes(pebblr, "dangling-else")
    assert cure(cause, "reduce")["lost"] == "if c then s else s".split()
    assert cure(cause, "shift")["lost"] is None


def test_the_text_says_where_each_declaration_goes(pebblr):
    text = pebblr("conflicts", pebblr.file("g.y", '%%\nt: t t\n | "f";\n')).stdout
    assert re.search(r'%precedence "f" +before line 1, so that it binds least', text)
    assert re.search(r"%prec PREC_T +in line 2, at the end of t → t t", text)


def test_no_declaration_is_offered_for_two_reductions(pebblr):
    assert {len(cause["cures"]) for cause in causes(pebblr, "two-reductions")} == {0}
    assert "No declaration can help" in pebblr("conflicts", "two-reductions").stdout


def test_a_table_without_conflicts_has_no_causes(pebblr):
    assert causes(pebblr, "expr") == []


def test_check_and_conflicts_give_each_cause_one_place_however_many_cells_it_has(pebblr):
    operators = " | ".join(f"E o{n} E" for n in range(25))
    levels = "%left " + " ".join(f"o{n}" for n in range(25))
    path = pebblr.file("g", f"%symbols words\n{levels}\nE -> {operators}\nE -> let E\n"
                            "E -> do E\nE -> n\n")
    check = pebblr("check", path, status=1).stdout
    assert "line 4, 25 cells" in check and "line 5, 25 cells" in check
    assert pebblr("conflicts", path).stdout.count("shift or reduce?") == 2
    assert pebblr("conflicts", path, "--show", "cells").stdout.count("shift or reduce?") == 50


def test_a_written_end_marker_is_part_of_a_lost_sentence(pebblr):
    [cause] = causes(pebblr, "%symbols words\nZ -> S $\nS -> A b | a b c\nA -> a")
    assert cause["lost"] == ["a", "b", "$"]


def test_a_text_with_no_room_for_a_declaration_is_kept_as_a_comment(pebblr):
    """The empty rule that x? stands for has no place of its own for a %prec."""
    [cause] = causes(pebblr, pebblr.file("g", "// from the second lecture\ns ::= 'x'? 'x' 'y'\n"))
    assert [cure["changes"] for cure in cause["cures"]] == [[], []]
    assert all("// from the second lecture" in cure["text"] for cure in cause["cures"])


def bison_conflicts(pebblr, text):
    path = pebblr.file("cured.y", text)
    done = subprocess.run(["bison", "-Dlr.keep-unreachable-state", "-o", "out.c", path], check=True,
                          cwd=pebblr.home, capture_output=True, text=True)
    return sum(map(int, re.findall(r"(\d+) \w+/reduce conflicts? \[", done.stderr)))


def total(pebblr, text):
    counts = pebblr.json("check", pebblr.file("counted.y", text), status=(0, 1))
    return counts["shift_reduce"] + counts["reduce_reduce"]


@pytest.mark.needs("bison")
def test_bison_reads_each_cure_and_finds_fewer_conflicts(pebblr):
    generator, tried = random.Random(4), 0
    while tried < 30:
        text = random_yacc(generator, generator.random() < 0.5)
        done = pebblr("conflicts", "--format", "csv", pebblr.file("g.y", text), status=(0, 2))
        if done.returncode or done.stdout.count("\n") > 20:
            continue
        before = bison_conflicts(pebblr, text)
        for found in [cure for cause in causes(pebblr, "g.y") for cure in cause["cures"]]:
            assert bison_conflicts(pebblr, found["text"]) == total(pebblr, found["text"]) < before
            tried += 1


@pytest.mark.needs("cup")
@pytest.mark.parametrize("rules", [
    "e ::= e PLUS e {: a(); :} | e TIMES e | N ;", "e ::= e e {: a(); :} | N ;",
    "precedence left PLUS;\nstart with e;\ne ::= e PLUS e | LET e TIMES | LET e | N ;"])
def test_cup_reads_each_cure_and_finds_as_many_conflicts_as_are_left(pebblr, rules):
    text = f"terminal PLUS, TIMES, LET, N;\nnon terminal e;\n{rules}\n"
    cures = causes(pebblr, pebblr.file("g.cup", text))[0]["cures"]
    assert len(cures) > 1
    for found in cures:
        done = subprocess.run(["cup", "-expect", "99", pebblr.file("cured.cup", found["text"])],
                              cwd=pebblr.home, check=True, capture_output=True, text=True)
        assert re.search(r"(\d+) conflicts? detected", done.stderr)[1] == str(found["cells_left"])
