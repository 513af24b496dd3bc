"""The automaton and the NFA as pictures and as DOT."""
import re
import subprocess
from xml.etree import ElementTree

import pytest

EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
HUGE = "%symbols words\n" + "\n".join(f"S -> a{n} b{n} c{n}" for n in range(1000))


def printed(pebblr, *arguments):
    return pebblr("states", *arguments).stdout


@pytest.mark.needs("dot")
def test_graphviz_reads_the_same_transitions_as_the_json_holds(pebblr):
    plain = subprocess.run(["dot", "-Tplain"], input=printed(pebblr, EXPR, "--format", "dot"),
                           text=True, capture_output=True, check=True).stdout
    drawn = {tuple(int(re.sub(r"\D", "", name)) for name in line.split()[1:3])
             for line in plain.splitlines() if line.startswith("edge")}
    states = pebblr.json("states", EXPR)["states"]
    assert drawn == {(state["number"], target) for state in states
                     for target in state["transitions"].values()}


def test_the_picture_keeps_awkward_symbols_as_text(pebblr):
    svg = printed(pebblr, "%symbols words\nS -> < S & | x", "--format", "svg")
    text = "".join(ElementTree.fromstring(svg).itertext())
    assert "<" in text and "&" in text and "q5" in text


def test_the_nfa_has_a_box_for_each_item(pebblr):
    picture = printed(pebblr, EXPR, "--show", "nfa")
    assert picture.count("•") == 4 + 2 + 4 + 2 + 4 + 2


def test_wide_characters_keep_a_box_aligned(pebblr):
    lines = printed(pebblr, "%symbols words\nS -> 猫 | a", "--show", "graph").splitlines()
    wide = next(line for line in lines if "S → • 猫" in line)
    narrow = next(line for line in lines if "S → • a" in line)
    assert re.search("猫 +[│├]", wide).end() + 1 == re.search("a +[│├]", narrow).end()


def test_too_large_a_picture_is_refused_but_dot_takes_it(pebblr):
    path = pebblr.file("huge.txt", HUGE)
    refusal = pebblr("states", path, "--format", "svg", status=2)
    assert "3,001 states is too large" in refusal.stderr and "dot" in refusal.stderr
    assert printed(pebblr, path, "--format", "dot").count(" -> ") == 3000
