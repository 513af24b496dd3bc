"""table and parse for operator precedence and LL(1), inputs, values, and transform."""
import csv
import io

import pytest

EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
TOP_DOWN = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id"
DIVIDE = "E -> E / num { $$ = $1 / $3 } | num"


def test_the_relations_come_with_the_leading_and_trailing_sets(pebblr):
    table = pebblr.json("table", "--method", "precedence", EXPR)
    assert table["leading"]["T"] == ["*", "(", "id"]
    assert table["trailing"]["T"] == ["*", ")", "id"]
    assert table["relations"]["("] == {"+": ["<"], "*": ["<"], "(": ["<"], ")": ["="], "id": ["<"]}
    assert table["conflicts"] == 0


@pytest.mark.parametrize("options, signs", [
    ([], "<· ·>"), (["--ascii"], "<. .>"), (["--format", "csv"], "⋖ ⋗")])
def test_a_terminal_gets_signs_that_every_font_has(pebblr, options, signs):
    assert signs in pebblr("table", "--method", "precedence", *options, "E -> E + E | a").stdout


def test_nonassoc_leaves_a_blank(pebblr):
    grammar = "%nonassoc <\nE -> E < E | id"
    assert "<" not in pebblr.json("table", "--method", "precedence", grammar)["relations"]["<"]
    parse = pebblr.json("parse", "--method", "precedence", grammar, "a<b<c", status=1)
    assert (parse["failure"], parse["errors"][0]["position"]) == ("blank-cell", 3)


@pytest.mark.parametrize("command", [["table"], ["parse", "?"]])
def test_the_rule_that_spoils_an_operator_grammar_is_named(pebblr, command):
    grammar = "E -> id\nE -> E A E\nA -> +"
    errors = pebblr(command[0], "--method", "precedence", grammar, *command[1:], status=2).stderr
    assert ":2:" in errors and "no operator grammar" in errors and "E and A" in errors


def test_the_precedence_trace_shows_the_relations(pebblr):
    lines = pebblr("parse", "--method", "precedence", EXPR, "id+id*id").stdout.splitlines()
    assert "8 $ <· F + <· F * F ·> $ reduce T → T * F".split() in [line.split() for line in lines]


def test_operator_precedence_gives_no_value_where_it_would_skip_an_action(pebblr):
    grammar = "E -> E + T { $$ = $1 + $3 } | T { $$ = 10 * $1 }\nT -> num"
    assert pebblr.json("parse", "--method", "ll1", "S -> num { $$ = -$1 }", "4")["value"] == -4
    assert "value" not in pebblr.json("parse", "--method", "precedence", grammar, "1+2")


@pytest.mark.parametrize("grammar, cause", [
    ("S -> A a | b\nA -> S c", "left recursive"),
    ("S -> a b | a c", "left-factor"),
    ("S -> A | B\nA -> a\nB -> a b", "First/First"),
    ("S -> A a\nA -> a | ε", "First/Follow"),
])
def test_an_ll1_conflict_names_its_cause(pebblr, grammar, cause):
    assert cause in " ".join(pebblr("table", "--method", "ll1", grammar).stdout.split())


def test_the_ll1_table_is_one_table_in_csv(pebblr):
    text = pebblr("table", "--method", "ll1", "--format", "csv", TOP_DOWN).stdout
    rows = list(csv.reader(io.StringIO(text)))
    assert [row[0] for row in rows[1:]] == ["E", "X", "T"]
    assert rows[2][rows[0].index(")")] == "X → ε"


@pytest.mark.parametrize("method", ["ll1", "precedence"])
def test_a_table_of_millions_of_cells_is_refused(pebblr, method):
    rules = "".join(f"A{i} -> t{i} A{i + 1}\n" for i in range(2100)) + "A2100 -> a"
    path = pebblr.file("wide", "%symbols words\n" + rules)
    assert "4,000,000 cells" in pebblr("table", "--method", method, path, status=2).stderr


def test_an_ll1_error_expects_all_that_could_come(pebblr):
    error = pebblr.json("parse", "--method", "ll1", TOP_DOWN, "id)", status=1)["errors"][0]
    assert error == {"position": 1, "found": ")", "expected": ["+", "$"],
                     "line": 1, "column": 3, "declared": False}


def test_the_leftmost_derivation_can_be_shown(pebblr):
    text = pebblr("parse", "--method", "ll1", "--show", "derivation", TOP_DOWN, "id").stdout
    assert [" ".join(line.split()) for line in text.splitlines()[2:]] == [
        "E", "⇒ T X E → T X", "⇒ id X T → id", "⇒ id X → ε"]


@pytest.mark.parametrize("method, grammar", [("ll1", TOP_DOWN), ("precedence", EXPR)])
@pytest.mark.parametrize("form, mark", [("latex", "\\begin{document}"), ("dot", "digraph"),
                                        ("svg", "<svg"), ("beamer", "\\begin{frame}")])
def test_a_parse_goes_out_in_every_format(pebblr, method, grammar, form, mark):
    assert mark in pebblr("parse", "--method", method, "--format", form, grammar, "id+id").stdout


@pytest.mark.parametrize("method, grammar", [("ll1", TOP_DOWN), ("precedence", EXPR)])
def test_deep_nesting_needs_no_recursion(pebblr, method, grammar):
    path = pebblr.file("deep", "(" * 100000 + "id" + ")" * 100000)
    assert "Accepted" in pebblr("parse", "--method", method, grammar, "--input-file", path).stdout


def test_a_stray_character_gets_a_caret_and_the_terminals(pebblr):
    lines = pebblr("parse", EXPR, "id ∗ ?", status=2).stderr.splitlines()
    assert lines[0].startswith("<input>:1:6: error")
    assert lines[2].index("^") == lines[1].index("?")
    assert "+ * ( ) id" in lines[3]


def test_the_first_declared_pattern_wins_a_tie(pebblr):
    grammar = "%token hex /[0-9a-f]+/\n%token word /[a-z]+/\nS -> word hex"
    assert pebblr.json("parse", grammar, "bad news", status=1)["tokens"] == ["hex", "word"]


def test_division_by_zero_points_at_the_action(pebblr):
    errors = pebblr("parse", DIVIDE, "1/0", status=2).stderr
    assert "division by zero" in errors and "$$ = 1 / 0" in errors


def test_a_transformed_grammar_reads_back_and_is_ll1(pebblr):
    grammar = "S -> if E then S fi | if E then S else S fi | a\nE -> E + id | id"
    text = pebblr("transform", grammar, "left-recursion,left-factor").stdout
    assert "Before" in text
    assert pebblr.json("table", "--method", "ll1", "-", stdin=text)["conflicts"] == 0
    assert pebblr.json("parse", "--method", "ll1", "-", "if x+y then a fi",
                       stdin=text)["result"] == "accepted"


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_a_printed_grammar_keeps_symbols_that_the_screen_would_respell(pebblr, locale):
    grammar = "S -> '•' S | ⋖ | ↑ | ε"
    text = pebblr("transform", grammar, "useless", env={"LC_ALL": locale}).stdout
    assert pebblr.json("grammar", "-", stdin=text)["terminals"] == ["•", "⋖", "↑"]


def test_transform_says_what_it_drops_and_when_it_has_nothing_to_do(pebblr):
    assert "actions are left out" in pebblr("transform", DIVIDE, "left-recursion").stderr
    result = pebblr.json("transform", DIVIDE, "useless")
    assert not result["changed"] and "$1 / $3" in result["text"]


def test_an_unknown_transformation_gets_a_suggestion(pebblr):
    assert "left-factor?" in pebblr("transform", EXPR, "left-facter", status=2).stderr
    assert "left-recursion" in pebblr("transform", EXPR, status=2).stderr
