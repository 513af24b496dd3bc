"""pebblr conflicts."""
import csv
import xml.etree.ElementTree as ElementTree

import pytest


def conflicts(pebblr, *arguments):
    return pebblr.json("conflicts", *arguments)["conflicts"]


def test_an_ambiguity_is_one_sentence_with_two_rightmost_derivations(pebblr):
    [conflict] = conflicts(pebblr, "sums")
    assert (conflict["state"], conflict["lookahead"]) == (4, "+")
    assert (conflict["verdict"], conflict["fixed_by"]) == ("ambiguous", None)
    assert conflict["actions"] == ["s3", "r1"]
    assert conflict["prefix"] == ["E", "+", "E"]
    assert [example["sentence"] for example in conflict["examples"]] == [list("a+a+a")] * 2
    assert [example["derivation"] for example in conflict["examples"]] == [
        [1, 1, 2, 2, 2], [1, 2, 1, 2, 2]]


@pytest.mark.parametrize("grammar, method, cure", [
    ("expr", "lr0", "slr1"), ("assign", "slr1", "lalr1"), ("bad-merge", "lalr1", "lr1"),
    ("bad-merge", "lalr3", "lr1"), ("needs-two", "ielr1", "lr2"), ("needs-two", "pebble", "lr2"),
    ("needs-three", "lr2", "lr3"), ("no-k", "lr3", None)])
def test_the_weakest_cure_is_named(pebblr, grammar, method, cure):
    found = conflicts(pebblr, grammar, "--method", method)
    assert {(conflict["verdict"], conflict["fixed_by"]) for conflict in found} == {
        ("method" if cure else "unknown", cure)}


def test_an_action_that_no_sentence_needs_has_no_example(pebblr):
    [conflict] = conflicts(pebblr, "assign", "--method", "slr1")
    assert conflict["spurious"] == ["r5"]
    assert [example["action"] for example in conflict["examples"]] == ["s6"]


def test_json_ignores_a_courses_notation(pebblr):
    assert conflicts(pebblr, "two-reductions", "--first-state", "1", "--end-marker", "⊣") == \
        conflicts(pebblr, "two-reductions")


def test_the_dangling_else_is_the_one_ambiguity_of_c(pebblr):
    [conflict] = conflicts(pebblr, "c", "--method", "lalr1")
    assert (conflict["lookahead"], conflict["verdict"]) == ("else", "ambiguous")
    assert conflict["examples"][0]["sentence"].count("if") == 2


def test_the_text_shows_both_groupings(pebblr):
    text = pebblr("conflicts", "sums").stdout
    assert "a + [a + a]" in text and "[a + a] + a" in text and "%left +" in text


def test_without_conflicts_it_lists_what_precedence_settled(pebblr):
    text = pebblr("conflicts", "%left +\nE -> E + E | a").stdout
    assert "No conflicts" in text and "settled 1 cell" in text and "reduce" in text


def test_other_formats_hold_the_same_examples(pebblr):
    rows = list(csv.reader(pebblr("conflicts", "sums", "--format", "csv").stdout.splitlines()))
    assert [row[2:4] for row in rows[1:]] == [["s3", "ambiguous"], ["r1", "ambiguous"]]
    assert pebblr("conflicts", "sums", "--format", "dot").stdout.count("->") == 2 * 9
    picture = ElementTree.fromstring(pebblr("conflicts", "sums", "--format", "svg").stdout)
    assert "left" in "".join(picture.itertext())


@pytest.mark.parametrize("form", ["markdown", "latex", "beamer", "csv", "dot", "svg"])
def test_every_format_can_say_that_there_is_no_conflict(pebblr, form):
    assert pebblr("conflicts", "expr", "--format", form).stdout


def test_a_method_without_an_lr_table_is_refused(pebblr):
    assert "lalr1" in pebblr("conflicts", "sums", "--method", "earley", status=2).stderr


def test_a_grammar_whose_only_terminal_is_its_end_marker_gets_examples(pebblr):
    conflict, = pebblr.json("conflicts", "Z -> S #\nS -> S | ε")["conflicts"]
    assert conflict["verdict"] == "ambiguous"
    assert [example["sentence"] for example in conflict["examples"]] == [["#"], ["#"]]


def test_a_low_picture_keeps_the_example_from_another_state(pebblr):
    shown = pebblr("conflicts", "even-as", "--method", "slr1").stdout
    assert "another state does a follow S:" in shown
    assert "a   •   ε   a" in shown
