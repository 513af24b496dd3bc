"""View 5 where the configuration does not fit a line: the source, and an upright stack."""
from pathlib import Path

import pytest

LONG_NAMES = Path(__file__).resolve().parents[1] / "long_names"
EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"


def long_names(name, method, commands):
    return (str(LONG_NAMES / f"{name}.grammar"), "--input-file", str(LONG_NAMES / f"{name}.input"),
            "--method", method, "--do", f"view 5; {commands}")


def test_the_handle_is_bracketed_beside_the_text_that_it_stands_for(terminal):
    screen = terminal(*long_names("script", "lalr1", "step 30"))
    screen.wait_for("─ script.input ─", "next token: ;", "[Stack]", "R rules")
    screen.expect("""
  2  for price in basket do
  3      total_of_all_prices := total_of_all_prices + price * 2 ● ;
  4  end
""")
    screen.expect("""
    11  :=                         :=
    20  additive_level_expression  total_of_all_prices ┐
    23  +                          +                   │ the handle
    28  multiplicative_expression  price * 2           ┘
""")


def test_a_typed_input_does_not_bear_the_name_of_the_file(terminal):
    screen = terminal(*long_names("script", "lalr1", "step 1"))
    screen.wait_for("─ script.input ─")
    screen.command("input var one ; var two ; print one + two * ( one + 1 ) ;")
    screen.wait_for("─ Input ─", "● var one ;")


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
def test_no_pane_moves_from_step_to_step(terminal, size):
    def titles():
        return [[y for y, line in enumerate(screen.lines) if title in line][0]
                for title in ("─ script.input", "Stack")]

    screen = terminal(*long_names("script", "pebble", "step 0"), size=size)
    screen.wait_for("step 0 of 51")
    at_first = titles()
    for step in range(1, 52, 5):
        screen.command(f"step {step}")
        screen.wait_for(f"step {step} of 51")
        assert titles() == at_first


def test_a_large_screen_shows_the_trace_and_the_tree_too(terminal):
    screen = terminal("pascal", "--do", "view 5; step 60", size=(160, 48))
    screen.wait_for("─ Input ", "─ Stack ", "─ Trace ", "─ Tree so far ", "─ Rules ",
                    "─ Items of state ", "← the handle")


def test_a_move_that_is_held_back_shows_no_handle(terminal):
    screen = terminal(*long_names("script", "lalr1", "step 30; hold on"))
    screen.wait_for("step 30 of 51", "price * 2 ● ;", "→ answer")
    assert "handle" not in screen.text
    screen.press("Right")
    screen.wait_for("│ the handle")


def test_the_source_shows_what_recovery_throws_away_and_puts_in(terminal):
    program = "program p;\nvar a: integer;\nbegin a := := 1;\n  if a > 1 write(a)\nend."
    screen = terminal("pascal", program, "--do", "view 5; recover repair; last", size=(80, 40))
    screen.wait_for("a := [:=] 1;", "1 ⟨then⟩ write(a)", "[ ] thrown away", "⟨ ⟩ put in")


def test_the_stack_shows_the_values_of_attributes(terminal):
    rules = ("%symbols words\n%token number /[0-9]+/\n"
             "running_total -> running_total '+' number { $$ = $1 + $3 } | number { $$ = $1 }")
    screen = terminal(rules, "20 +\n22", "--method", "lalr1", "--do", "view 5; last")
    screen.wait_for_words("symbol value stands for")
    screen.wait_for_words("running_total 42 20 + 22")


def test_precedence_shows_its_relations_and_the_whole_rule(terminal):
    screen = terminal(*long_names("operators", "precedence", "step 12"))
    screen.wait_for_words("≐ closing_parenthesis closing_parenthesis ┘")
    screen.wait_for_words("reduce elementary_condition "
                          "→ opening_parenthesis disjunctive_condition closing_parenthesis")


def test_ll1_lists_what_it_expects_top_first(terminal):
    screen = terminal(*long_names("predictive", "ll1", "step 12"))
    screen.expect("""
  expected                  as a part of
  further_string_values     list_of_string_values ← top
  ;                         value_or_nested_section
""")
    screen.wait_for("look up further_string_values on ,")


def test_with_short_names_the_rules_take_the_place_of_the_tree_and_give_it_back(terminal):
    screen = terminal(EXPR, "id+id*id", "--do", "step 7")
    screen.wait_for("R rules", "Tree so far")
    screen.press("R")
    screen.wait_for("▶  4 T → F", "⊢ E + F • * id #", "R turn back")
    screen.press("R")
    screen.wait_for("Tree so far")


def test_the_arrows_select_nodes_once_the_tree_is_in_front(terminal):
    screen = terminal(*long_names("script", "lalr1", "step 30; pane tree; down"))
    screen.wait_for("[Tree so far]", "Enter go to its step")


def test_a_shift_is_explained_by_the_item_that_the_parse_bears_out(terminal):
    # A name at the start of a statement could also be a label.
    screen = terminal("c", "int f ( void ) { count = 1 ; }", "--do", "view 5; step 0")
    screen.wait_for("step 0 of")
    screen.command("find shift NAME count")
    screen.wait_for("shift   NAME", "by      primary → • NAME")


def test_a_spare_row_takes_one_more_option_without_its_reason(terminal):
    screen = terminal(*long_names("script", "pebble", "step 30"), size=(100, 30))
    screen.wait_for("✗ reduce  additive_level_expression → multiplicative_expression")
    assert not any("more option" in line for line in screen.lines)


def test_a_move_that_the_parser_made_earns_no_praise(terminal):
    screen = terminal(*long_names("script", "lalr1", "step 30; choose"))
    screen.wait_for("Your turn", "Not listed: 2 empty rules")
    assert not any("right move" in line for line in screen.lines)
    screen.command("take r10")
    screen.wait_for("That was the right move")


def test_the_item_that_reduces_names_the_next_token_among_many_lookaheads(terminal):
    screen = terminal("c", "int t = a % b ;", "--do", "view 5; pane Items")
    screen.wait_for("step 0 of")
    screen.command("find reduce sum")
    screen.wait_for("▶ sum → product •, ; and ")
