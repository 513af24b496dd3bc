"""pebblr parse --method earley, and pebblr generate."""
import csv

import pytest


def earley(pebblr, *arguments, status=0):
    return pebblr.json("parse", "--method", "earley", *arguments, status=status)


@pytest.mark.parametrize("grammar, text, trees", [
    ("sums", "a+a+a+a", 5), ("even-as", "aaaa", 1), ("S -> S | a", "a", "infinite"),
    ("S -> SS | a", "a" * 200, "many")])
def test_trees_are_counted(pebblr, grammar, text, trees):
    assert earley(pebblr, grammar, text)["trees"] == trees


def test_count_lists_that_many_derivations(pebblr):
    derivations = earley(pebblr, "sums", "a+a+a+a", "--count", "9")["derivations"]
    assert len(set(map(tuple, derivations))) == len(derivations) == 5


def test_a_rejected_input_has_no_tree_and_the_error_of_lr1(pebblr):
    result = earley(pebblr, "expr", "id+*id", status=1)
    assert (result["result"], result["trees"]) == ("rejected", 0)
    assert result["errors"] == [{"position": 2, "found": "*", "expected": ["(", "id"],
                                 "line": 1, "column": 4, "declared": False}]


def test_a_written_end_marker_is_read_like_a_token(pebblr):
    assert earley(pebblr, "expr-marked", "id")["tokens"] == ["id", "$"]
    [error] = earley(pebblr, "expr-marked", "id+", status=1)["errors"]
    assert (error["position"], error["found"]) == (2, "$")


def test_actions_are_evaluated(pebblr):
    assert earley(pebblr, "calculator", "2+3*4")["value"] == 14


def test_the_chart_is_the_textbooks(pebblr):
    text = pebblr("parse", "--method", "earley", "--format", "csv", "S -> aSb | ε", "ab").stdout
    assert [(row[0], *row[2:]) for row in csv.reader(text.splitlines())][1:] == [
        ("0", "S → • a S b", "0", "start"), ("0", "S → •", "0", "start"),
        ("1", "S → a • S b", "0", "scan"), ("1", "S → • a S b", "1", "predict"),
        ("1", "S → •", "1", "predict"), ("1", "S → a S • b", "0", "empty"),
        ("2", "S → a S b •", "0", "scan")]


def test_more_than_5000_tokens_are_refused(pebblr):
    done = pebblr("parse", "--method", "earley", "S -> Sa | a", "a" * 5001, status=2)
    assert "5,000" in done.stderr


def test_generate_prints_one_sentence_a_line(pebblr):
    assert pebblr("generate", "anbn", "--count", "3").stdout == "ε\na b\na a b b\n"


def test_generate_ends_on_a_finite_language(pebblr):
    assert pebblr.json("generate", "S -> S | a | bc")["sentences"] == [["a"], ["b", "c"]]


def test_generate_refuses_a_sentence_too_long_to_print(pebblr):
    rules = "".join(f"A{i} -> A{i + 1} A{i + 1}\n" for i in range(25)) + "A25 -> a\n"
    done = pebblr("generate", "%symbols words\n" + rules, status=2)
    assert f"{2 ** 25:,} tokens" in done.stderr
