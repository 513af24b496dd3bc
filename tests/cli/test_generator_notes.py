"""What check and parse say where a file's own generator would count or recover otherwise."""
import random
import re
import subprocess
from xml.etree import ElementTree

import pytest
from test_tables_against_bison import random_yacc


@pytest.mark.needs("bison")
def test_the_states_and_conflicts_that_bison_keeps_are_named(pebblr):
    generator = random.Random("cut off")
    noted = 0
    for _ in range(30):
        path = pebblr.file("g.y", random_yacc(generator, with_precedence=True))
        theirs = subprocess.run(["bison", "--xml=g.xml", "-o", "g.c", path], cwd=pebblr.home,
                                env=pebblr.env, check=True, capture_output=True, text=True).stderr
        counts = [len(ElementTree.parse(pebblr.home / "g.xml").findall("automaton/state")) - 1]
        counts += [sum(map(int, re.findall(rf"warning: (\d+) {kind}/reduce", theirs)))
                   for kind in ("shift", "reduce")]
        errors = pebblr("check", path, status=(0, 1)).stderr
        note = re.search(r"leaves (\d+) states?, with (\d+) shift/reduce and (\d+)", errors)
        assert bool(note) == (pebblr.json("check", path, status=(0, 1))["states"] > counts[0])
        if note:
            noted += 1
            assert list(map(int, note.groups())) == counts
    assert noted > 1


def test_no_state_is_missed_that_the_file_has_bison_keep(pebblr):
    text = "%left 'b'\n%left 'a'\n%%\ns: x 'b' | 'a' 'b' 'c'; x: 'a';"
    assert "2 states unreachable" in pebblr("check", pebblr.file("a.y", text)).stderr
    kept = pebblr.file("b.y", "%define lr.keep-unreachable-state\n" + text)
    assert pebblr("check", kept).stderr == ""


@pytest.mark.needs("bison")
@pytest.mark.parametrize("text", [
    "e: e '+' e %expect 2 | e '*' e %expect 2 | 'n';",
    "e: e '+' e %expect 1 | e '*' e %expect 3 | 'n';",
    "e: e '+' e | 'n' %expect 1;",
    "s: a | b | c; a: 'x' %expect-rr 2; b: 'x' %expect-rr 1; c: 'x' %expect 0;",
    "s: %expect 1 {} 'a' 'b' | 'a' 'c';",
    "s: {} 'a' 'b' %expect 1 | 'a' 'c';",
])
def test_a_rules_own_expect_is_judged_as_by_bison(pebblr, text):
    path = pebblr.file("g.y", "%glr-parser\n%%\n" + text.replace("|", "\n|").replace(";", ";\n"))
    theirs = subprocess.run(["bison", "-o", "g.c", path], cwd=pebblr.home, env=pebblr.env,
                            capture_output=True, text=True).stderr
    ours = pebblr("check", path, status=(0, 1)).stderr
    assert set(re.findall(r"g.y:(\d+):\d+: warning: this rule expects", ours)) == set(
        re.findall(r"g.y:(\d+)\S* error: \S+ conflicts for rule", theirs))


LINES = "%%\nl: | l s;\ns: 'n' ';' | error ';';"


@pytest.mark.parametrize("text, options, typed, words", [
    (LINES, [], "n;;", "default reduction by rule 3"),
    (LINES, [], "nn", None),
    ("%define parse.lac full\n" + LINES, [], "n;;", None),
    (LINES, ["--recover", "error-rules"], "n;;", None),
    ("%define lr.type canonical-lr\n" + LINES, ["--recover", "error-rules"], "n;;", "limits"),
    ("%define lr.type canonical-lr\n" + LINES, ["--recover", "error-rules"], "nn;", None),
    ("%%\nl: | l 'n' ';' | l error { yyerrok; };", ["--recover", "error-rules"], ";", "for ever"),
    ("terminal N;\ns ::= N | error;", ["--recover", "error-rules"], "N N", "CUP's parser"),
])
def test_a_rejected_input_gets_a_note_only_where_the_generator_differs(pebblr, text, options,
                                                                       typed, words):
    errors = pebblr("parse", *options, pebblr.file("g", text), typed, status=1).stderr
    assert words in errors if words else "note:" not in errors
    assert "warning" not in errors


@pytest.mark.parametrize("text, typed", [
    ("terminal A, B, N; non terminal e; precedence left A;\ne ::= e A e | e B | N;", "N A N B"),
    ("terminal A, B, N; non terminal e; precedence left B;\ne ::= e A e | e B | N;", "N A N B"),
    ("%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';", "n+n+n"),
])
def test_a_grammar_written_in_the_text_notation_keeps_its_kind_of_precedence(pebblr, text, typed):
    path = pebblr.file("g", text)
    written = pebblr.file("h", pebblr("transform", path, "useless").stdout)
    assert pebblr.json("table", written)["rows"] == pebblr.json("table", path)["rows"]
    for method in "pebble", "lalr1":
        pebblr("parse", "--method", method, path, typed, status=(0, 1))
