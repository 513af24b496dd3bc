"""The tree, the trace and the derivation of view 5, where the symbols are words."""
import re

import pytest

SCRIPT = """%token NAME /[a-z]/
statement_list -> statement_list statement | statement
statement -> print additive_expression ';'
additive_expression -> additive_expression + multiplicative_expression | multiplicative_expression
multiplicative_expression -> multiplicative_expression * primary_expression | primary_expression
primary_expression -> NAME | ( additive_expression )"""
INPUT = "print a + b * c; print (d + e) * f;"


@pytest.fixture
def script(terminal):
    def start(commands, method="lalr1"):
        return terminal(SCRIPT, INPUT, "--method", method, "--do", commands)
    return start


def test_a_wide_tree_is_an_outline_that_folds_and_unfolds(script):
    screen = script("last; zoom")
    screen.wait_for("▾ statement_list", "› only child", "▸ folded")
    screen.press("Down", "Down")
    screen.wait_for("It stands for 7 tokens.", "f fold", "├ ▾ statement_list › statement")
    screen.press("f")
    screen.wait_for("├ ▸ statement_list › statement", "print a + b * c;", "f unfold")
    screen.press("F")
    screen.wait_for("├ ▾ statement_list › statement")
    screen.press(*["Down"] * 3)
    screen.wait_for("It stands for 1 token.", "▸ additive_expression › … › NAME")
    screen.press("f")
    screen.wait_for("additive_expression", "› multiplicative_expression", "› primary_expression")
    screen.press("Enter")
    screen.wait_for("step 4 of")


def test_a_click_selects_a_line_and_lights_its_text_and_another_folds_it(script):
    screen = script("last; zoom")
    source = screen.find("print (d + e) * f;")
    before = screen.cell(*source)
    line = screen.find("└ ▾ statement ")
    screen.click(*line)
    screen.wait_for("It stands for 9 tokens.")
    assert screen.cell(*source) != before
    screen.click(*line)
    screen.wait_for("└ ▸ statement ")


def test_the_outline_is_there_from_the_first_step_and_marks_the_handle(script):
    screen = script("step 1; zoom")
    _, y = screen.find("─ Tree so far")
    assert screen.lines[y + 1].strip() == "print"
    screen.command("step 12")
    x, y = screen.find("▸ multiplicative_expression ›")
    other = screen.find("▸ additive_expression ›")
    assert screen.cell(x + 2, y).bg != screen.cell(other[0] + 2, other[1]).bg


@pytest.mark.parametrize("method", ["lalr1", "pebble"])
def test_the_trace_shows_its_actions_whole(script, method):
    screen = script("step 12; zoom; zoom", method)
    screen.wait_for("─ Trace", "→ multiplicative_expression * primary_expression")
    assert not re.search(r"\w…|…\w", screen.text)


def test_a_tokens_text_stands_under_its_name(terminal):
    screen = terminal("expr", "x + y", "--do", "last; zoom")
    x, y = screen.find("id   +   id")
    assert screen.lines[y + 1][x:] == "x        y"


def test_a_drawn_tree_explains_its_triangle_and_does_not_fold_by_hand(terminal):
    screen = terminal("anbn", "a" * 17 + "b" * 17, "--do", "last; zoom")
    screen.wait_for("△ folded subtree")
    screen.press("f")
    screen.wait_for("Only an outline folds")


def test_the_outline_can_be_exported(script, tmp_path):
    screen = script("last")
    screen.command("export tree.md outline")
    screen.wait_for("tree.md")
    screen.wait_until((tmp_path / "tree.md").exists, "the file")
    assert "├ statement_list › statement" in (tmp_path / "tree.md").read_text()


def test_a_nested_node_of_a_long_list_is_selected_as_its_list(terminal):
    screen = terminal(SCRIPT, "print a;" * 6, "--method", "lalr1", "--do", "last; zoom")
    screen.command("node 23")
    screen.wait_for("▾ statement_list (5 nested)", "It stands for 18 tokens.")
    screen.press("f")
    screen.wait_for("▸ statement_list ")
    screen.wait_for_absence("nested")
