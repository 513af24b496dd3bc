"""pebblr parse with the pebble method and the LR tables."""
import csv
import io
import subprocess
from xml.etree import ElementTree

import pytest

ANBN = "S -> a S b | ε"
EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
SUMS = "E -> E + E | a"
CALCULATOR = "%token n /[0-9]+/\n%left +\n%left /\nE -> E + E { $$ = $1 + $3 } " \
             "| E / E { $$ = $1 / $3 } | n"
STATEMENTS = "P -> P S | S\nS -> id = E ';' | error ';'\nE -> E + id | id"


def words(text):
    return " ".join(text.split())


def leaves(result):
    waiting, found = [result["root"]], []
    while waiting:
        node = result["tree"][waiting.pop()]
        waiting += reversed(node["children"])
        if "token" in node:
            found.append(node["symbol"])
    return found


def test_the_pebble_trace_joins_configurations_with_a_turnstile(pebblr):
    text = words(pebblr("parse", ANBN, "ab").stdout)
    assert "0 • a b # shift a 1 ⊢ a • b # reduce S → ε 2 ⊢ a S • b # shift b" in text
    assert "4 ⊢ S • # accept" in text


def test_a_table_trace_has_the_dragon_books_columns(pebblr):
    done = pebblr("parse", "--method", "slr", "--format", "csv", EXPR, "id*id+id")
    rows = list(csv.reader(io.StringIO(done.stdout)))
    assert rows[0] == ["step", "stack", "input", "action"]
    assert rows[7][1] == "0 T 2 * 7 F 10" and rows[7][3] == "reduce T → T * F"
    assert rows[-1][1:] == ["0 E 1", "$", "accept"]


def test_the_tree_in_json_yields_the_tokens(pebblr):
    result = pebblr.json("parse", EXPR, "(id+id)*id")
    assert leaves(result) == result["tokens"] == ["(", "id", "+", "id", ")", "*", "id"]
    assert result["tree"][result["root"]]["rule"] == 2


def test_the_derivation_is_the_reductions_read_backwards(pebblr):
    done = pebblr("parse", "--show", "derivation", "--format", "csv", EXPR, "id*id")
    forms = [row[1] for row in csv.reader(io.StringIO(done.stdout))][1:]
    assert forms == ["E", "T", "T * F", "T * id", "F * id", "id * id"]


def test_a_syntax_error_has_its_place_and_what_was_expected(pebblr):
    text = pebblr("parse", EXPR, "x + * y", status=1).stdout
    assert "token 3" in text and "Expected '(' or id" in words(text)
    assert "  x + * y\n      ^" in text


def test_the_pebble_method_stops_at_a_conflict_and_a_table_chooses(pebblr):
    assert "not L(1)" in pebblr("parse", SUMS, "a+a+a", status=1).stdout
    done = pebblr("parse", "--method", "lalr1", SUMS, "a+a+a")
    assert "as Yacc does" in words(done.stdout)
    assert pebblr.json("parse", "--method", "lalr1", SUMS, "a+a+a")["choices"] == 1


def test_an_endless_run_of_reductions_is_named(pebblr):
    rules = "S -> C x\nA -> B | a\nB -> A\nC -> A"
    result = pebblr.json("parse", "--method", "lalr1", rules, "a x", status=1)
    assert (result["result"], result["loop"]) == ("conflict", [4, 2])
    text = words(pebblr("parse", "--method", "lalr1", rules, "a x", status=1).stdout)
    assert "B → A and A → B" in text


def test_values_are_computed_and_a_division_by_zero_is_an_error(pebblr):
    assert pebblr.json("parse", CALCULATOR, "2+12/4")["value"] == 5
    assert "$$ = 2 + 3 = 5" in pebblr("parse", CALCULATOR, "2+12/4").stdout
    assert "division by zero" in pebblr("parse", CALCULATOR, "1/0", status=2).stderr


def test_the_four_recoveries_are_compared_on_one_input(pebblr):
    arguments = "parse", "--recover", "all", STATEMENTS, "id = id ; id id ; id = id ;"
    recoveries = pebblr.json(*arguments, status=1)["recoveries"]
    assert [r["name"] for r in recoveries] == ["panic", "phrase", "error-rules", "repair"]
    assert all(r["reaches_end"] and [e["position"] for e in r["errors"]] == [5] for r in recoveries)
    assert "id ⟨=⟩ id ;" in pebblr(*arguments, status=1).stdout


def test_each_edit_of_a_recovery_is_listed(pebblr):
    result = pebblr.json("parse", "--recover", "phrase", STATEMENTS, "id + id ;", status=1)
    assert [(s["action"], s["symbol"]) for s in result["recovery"]] == [
        ("skip", "+"), ("insert", "=")]


def test_an_unknown_part_is_refused_with_the_known_ones(pebblr):
    assert "derivation" in pebblr("parse", "--show", "trees", ANBN, "ab", status=2).stderr


@pytest.mark.needs("dot")
def test_dot_reads_the_tree(pebblr):
    source = pebblr("parse", "--format", "dot", ANBN, "aabb").stdout
    plain = subprocess.run(["dot", "-Tplain"], input=source, capture_output=True, text=True,
                           check=True).stdout
    kinds = [line.split()[0] for line in plain.splitlines()]
    assert (kinds.count("node"), kinds.count("edge")) == (8, 7)


def test_the_svg_tree_is_well_formed(pebblr):
    source = pebblr("parse", "--format", "svg", "S -> < S > | &", "<&>").stdout
    root = ElementTree.fromstring(source)
    assert set("<&>S") <= set("".join(root.itertext()))


def test_beamer_has_one_frame_a_step(pebblr):
    source = pebblr("parse", "--format", "beamer", ANBN, "ab").stdout
    assert source.count("\\begin{frame}") == 5


@pytest.mark.needs("pdflatex")
def test_the_frames_of_a_parse_compile(pebblr):
    source = pebblr("parse", "--format", "beamer", ANBN, "ab").stdout
    subprocess.run(["pdflatex", "-halt-on-error", pebblr.file("slides.tex", source)],
                   cwd=pebblr.home, stdin=subprocess.DEVNULL, capture_output=True, check=True)


@pytest.mark.parametrize("method", ["pebble", "lalr1"])
def test_a_deep_parse_is_printed_in_linear_space(pebblr, method):
    depth = 20000
    path = pebblr.file("deep.txt", "a" * depth + "b" * depth)
    arguments = "parse", "--method", method, "--input-file", path, ANBN
    result = pebblr.json(*arguments)
    assert len(leaves(result)) == 2 * depth and len(result["moves"]) == 3 * depth + 1
    assert "--show trace" in pebblr(*arguments).stdout
    lines = pebblr(*arguments, "--show", "trace").stdout.splitlines()
    assert len(lines) > 3 * depth and max(map(len, lines)) < 120


def test_ielr_reports_the_error_behind_a_loop_that_only_a_merged_state_makes(pebblr):
    results = [pebblr.json("parse", "--method", method, "S -> S | a S S | b", "aabb", status=1)
               for method in ("lr1", "ielr1")]
    assert [result["result"] for result in results] == ["rejected", "rejected"]
    assert [result["errors"][0]["position"] for result in results] == [4, 4]
