"""View 3: browsing the graph, and trying prefixes."""
import re
from pathlib import Path

import pytest

ANBN = "S -> a S b | ε"
EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
WIDE = "%symbols words\n" + "\n".join(f"S -> a{n} b{n} c{n}" for n in range(150))
SCRIPT = str(Path(__file__).parents[1] / "long_names" / "script.grammar")


@pytest.fixture
def automaton(terminal):
    def start(grammar, method="pebble", commands="", options=(), **settings):
        return terminal(grammar, "--method", method, "--do", f"view 3; {commands}", *options,
                        **settings)
    return start


def test_anbn_fits_with_its_items(automaton):
    screen = automaton(ANBN, commands="state q4")
    screen.expect("""
                                    ┌─ a ─┐
                                    ▼     │
          ┌ q1 ◆ ───────┐     ┌ q2 ◆ ─────┴─┐     ┌ q3 ─────────┐     ┏ q4 ◆ ━━━━━━━┓
        ─▶│ S → • a S b ├─ a ▶│ S → a • S b ├─ S ▶│ S → a S • b ├─ b ▶┃ S → a S b • ┃
          │ S → •       │     │ ┄┄┄┄┄┄┄┄┄┄┄ │     └─────────────┘     ┗━━━━━ reduce ┛
          └───── reduce ┘     │ S → • a S b │
                              │ S → •       │
                              └───── reduce ┘
    """)
    screen.wait_for("shortest prefix  a S b", "reached from     q3 on b",
                    "can reduce       S → a S b")


def test_the_layout_stays_as_the_selection_moves(automaton):
    screen = automaton(EXPR)
    places = [screen.find(f"[ q{n} ") for n in (7, 9, 12)]
    for state in range(2, 13):
        screen.press("Space")
        screen.wait_for(f"─ q{state} ")
        assert [screen.find(f"[ q{n} ") for n in (7, 9, 12)] == places


def test_arrows_enter_and_the_mouse_select(automaton):
    screen = automaton(EXPR, "slr1", size=(200, 60))
    screen.press("Right", "Down")
    screen.wait_for("shortest prefix  T")
    screen.press("Enter")
    screen.wait_for("shortest prefix  T *")
    screen.press("Enter")
    screen.wait_for("Follow an arrow from state 7")
    screen.press("Down", "Enter")
    screen.wait_for("shortest prefix  (")
    screen.click(*screen.find("F → ( E ) •"))
    screen.wait_for("shortest prefix  ( E )")


def test_a_graph_that_does_not_fit_says_so_and_pans(automaton):
    screen = automaton(EXPR)
    screen.wait_for("numbers")
    screen.press("z")
    screen.wait_for("↓", "more", "E → E • + T")
    assert "F → id •" not in screen.text
    screen.press(*"J" * 20)
    screen.wait_for("F → id •", "↑")
    screen.drag((40, 3), (40, 14))
    screen.wait_for_absence("F → id •")


def test_a_prefix_is_walked_to_where_it_falls_off(automaton):
    screen = automaton(ANBN)
    screen.press("t")
    screen.type("aab\n")
    screen.wait_for("falls off", "q1 ─ a ─▶ q2 ─ a ─▶ q2 ─ b ─▶ ✗")
    screen.press("Right", "Right", "Right")
    screen.wait_for_words("q2 has no arrow on b, only on a and S")
    screen.command("prefix a S b")
    screen.press("End")
    screen.wait_for_words("Accepted: a S b ends in q4")


def test_a_search_finds_an_item(automaton):
    screen = automaton(EXPR, "slr1")
    screen.type("/T * . F\n")
    screen.wait_for("─ state 7 ")


def test_a_conflict_is_marked_and_named(automaton):
    screen = automaton("E -> E + E | a", "lalr1")
    screen.press("]")
    screen.wait_for("state 4  ✗ conflict")
    screen.wait_for_words("on +, the parser could shift or reduce E → E + E")


def test_the_nfa_lights_the_subset_of_the_state(automaton):
    screen = automaton(ANBN, commands="state q2; nfa")
    screen.wait_for("┃ S → a • S b ", "┃ S → • a S b ", "┃ S → •  ", "│ S → a S • b ")
    screen.press("Right")
    screen.wait_for("┃ S → a S • b ", "│ S → a • S b ")


def test_a_large_automaton_shows_a_neighbourhood(automaton):
    screen = automaton(WIDE)
    screen.wait_for("451 states", "150 transitions", "more")
    screen.press("Right", "Down", "Down", "Enter")
    screen.wait_for("from 1 state, on a2", "S → a2 • b2 c2")
    screen.press("Left", "Enter")
    screen.wait_for("150 transitions")


def test_details_list_what_the_panes_cut(automaton):
    screen = automaton(EXPR, "lalr1", "state 4; details", size=(80, 40))
    screen.wait_for("Kernel", "F → • id, + * )", "5 on id", "0, 4, 6, 7")


def test_ascii_keeps_the_boxes_aligned(automaton):
    screen = automaton(ANBN, commands="state q4", options=("--ascii",), size=(100, 24))
    x, y = screen.find("| S -> a . S b +")
    assert screen.lines[y + 2][x:x + 16] == "| S -> . a S b |"
    assert screen.text.isascii()


def test_the_graph_and_the_nfa_are_exported(automaton, tmp_path):
    screen = automaton(ANBN)
    for name, what, arrows in ("states.dot", "", 4), ("items.dot", "nfa", 5):
        path = tmp_path / name
        screen.command(f"export {path} {what}")
        screen.wait_until(path.exists)
        assert path.read_text().count(" -> ") == arrows


def test_in_ascii_a_stubs_joint_is_no_plus(terminal):
    screen = terminal("expr", "--do", "view 3", env={"LC_ALL": "C"})
    screen.wait_for("` + > q7", "| T > q3")


def test_in_ascii_a_states_mark_is_no_operator(automaton):
    screen = automaton(EXPR, "slr1", options=("--ascii",), size=(200, 60))
    screen.wait_for(" 1 acc ", " 2 r ")


def test_items_that_must_pan_keep_within_the_width_if_they_can(terminal):
    screen = terminal("expr", "--method", "slr1", "--do", "view 3")
    screen.wait_for("· numbers")
    screen.press("z")
    screen.wait_for("│ E → E + T • │", "↓ 8 more")
    assert "→ 3 more" not in screen.text


def test_a_graph_with_long_names_wraps_and_has_whole_labels(automaton):
    screen = automaton(SCRIPT)
    screen.expect("""
        [ q2 ◆ ]─┬─ variable_declaration_line ─▶[ q4 ◆ ]
                 ├─ var ─▶[ q5 ]─ VARIABLE_IDENTIFIER_TOKEN ─▶[ q10 ]─ ; ─▶[ q19 ◆ ]
                 └─ sequence_of_statements ▶ q3
        [ q3 ◆ ]─┬─ single_executable_command ─▶[ q6 ◆ ]
    """)
    screen.wait_for("↓ 17 more")


def test_a_large_screen_shows_every_state_of_a_graph_with_long_names(automaton):
    screen = automaton(SCRIPT, size=(160, 48))
    screen.wait_for("33 states", "[ q33 ◆ ]")
    assert set(re.findall(r"\[ q(\d+) ", screen.text)) == {str(n) for n in range(1, 34)}


def test_keys_and_clicks_follow_the_arrows_of_a_wrapped_graph(automaton):
    screen = automaton(SCRIPT)
    screen.press("Right")
    screen.wait_for("━ from q2 ")
    screen.press("Down")
    screen.wait_for("━ from q5 ")
    screen.press("Left")
    screen.wait_for("━ from q2 ")
    screen.click(*screen.find("in ▶ q21"))
    screen.wait_for("━ from q21 ", "( ▶ q18")


def test_the_items_of_a_state_with_long_names_are_a_key_away(automaton):
    screen = automaton(SCRIPT, commands="state q28")
    screen.wait_for("→ additive_level_expression + multiplicative_expression", "can shift        *")
    screen.press("w")
    screen.wait_for("[Items]", "→ multiplicative_expression • * primary_operand_or_group")


def test_with_long_names_the_successors_stand_under_the_box(automaton):
    screen = automaton(SCRIPT, commands="state q11; around")
    screen.wait_for("└┬──", "├─ additive_level_expression ─▶ q20")


@pytest.mark.parametrize("options, legend", [
    ((), "◆ can reduce  ✓ accepts  ━ from state 0  ▶ to state elsewhere  ─▶ start"),
    (("--ascii",), "r can reduce  acc accepts  = from state 0  > to state elsewhere")])
def test_the_marks_on_the_screen_are_explained(automaton, options, legend):
    automaton(EXPR, "slr1", options=options).wait_for(legend)


def test_a_wide_legend_says_what_a_stub_and_a_loop_are(automaton):
    automaton(ANBN).wait_for("─▶ start  ┌─ a ─┐ loop")
    automaton(SCRIPT).wait_for("▶ arrow to a state drawn elsewhere")


def test_a_small_graph_wraps_rather_than_pan_sideways(automaton):
    screen = automaton("dangling-else", "lalr1")
    screen.wait_for("9 states", "[ 8 ◆ ]")
    assert set(re.findall(r"\[ (\d) ", screen.text)) == set("012345678")


def test_the_arrows_under_a_tall_box_are_spelled_in_the_last_row(automaton):
    automaton(SCRIPT, commands="state q9; zoom; zoom; zoom").wait_for(
        "q9 ━ additive_level_expression ▶ q13")


def test_the_facts_take_the_rows_that_a_short_neighbourhood_leaves(automaton):
    screen = automaton(SCRIPT, commands="state q33; around")
    screen.wait_for("shortest prefix  optional_declaration_list sequence_of_statements for")


def test_the_cross_at_which_a_prefix_falls_off_is_not_called_a_conflict(automaton):
    screen = automaton(ANBN, commands="prefix b")
    screen.wait_for("─▶ ✗", "◆ can reduce")
    assert "conflict" not in screen.text


def test_a_large_automaton_gets_its_conflict_marks_under_the_pebble_method(automaton):
    """C's dangling else. No key asks for the marks, so they come from the work between keys."""
    screen = automaton("c", commands="prefix specifiers declarator { if ( expression ) statement")
    screen.press("End", "Esc")
    screen.wait_for("✗ conflict")
    state = re.search(r"(q\d+)  ✗ conflict", screen.text).group(1)
    screen.command(f"view 6; conflict {state} else")
    screen.wait_for("[6 Conflicts]", state)


def test_an_exported_picture_explains_its_marks(automaton, tmp_path):
    screen = automaton(EXPR, "slr1", "zoom; zoom")
    path = tmp_path / "states.txt"
    screen.command(f"export {path} graph")
    screen.wait_until(path.exists)
    assert "◆ can reduce   ✓ accepts" in path.read_text()
