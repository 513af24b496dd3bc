"""View 5: the beats of a reduction, and the decision pane."""
from pathlib import Path

EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
LONG_NAMES = Path(__file__).parent.parent / "long_names"
SCRIPT = (str(LONG_NAMES / "script.grammar"), "--input-file", str(LONG_NAMES / "script.input"))


def test_each_beat_of_a_reduction_is_a_step_with_its_own_picture(terminal):
    screen = terminal("--beats", "--method", "slr", EXPR, "id+id*id", "--do", "step 11")
    screen.wait_for("handle · step 11 of 13", "┌──── T → T * F ────┐")
    screen.press("Right")
    screen.wait_for("pop · step 11 of 13", "Pop the handle: 3 symbols")
    screen.expect("""
                                T → T * F
                E         +              ●    $
           0 ──────▶ 1 ──────▶ 6
""")
    screen.press("Right")
    screen.wait_for_words("That uncovers state 6.")
    screen.press("Right")
    screen.wait_for("goto · step 11 of 13", "▶ 6 ──────▶ 9", "Its goto on T is 9", "[r3]")
    screen.press("B", "Right", "Right")
    screen.wait_for("step 13 of 13")


def test_the_text_of_a_name_stands_under_it(terminal):
    screen = terminal("--method", "slr", EXPR, "x+y", "--do", "step 6")
    screen.wait_for("6 ───y──▶ 5")


def test_a_state_whose_arrow_is_cited_is_shown_with_its_arrows(terminal):
    screen = terminal(EXPR, "id+id*id", "--do", "step 8")
    screen.wait_for("q7 has no arrow on E", "from q7:  E ─▶ ✗", "from q10:  * ─▶ q8")


def test_a_long_rule_is_whole_with_its_place_and_its_goto(terminal):
    screen = terminal(*SCRIPT, "--method", "lalr1", "--do", "step 36")
    screen.wait_for("State 6 on print", "rule 5 · script.grammar:9")
    screen.expect("""
 reduce  sequence_of_statements
           → sequence_of_statements single_executable_command
 then    state 2 is uncovered, and goes to 3 on sequence_of_statements
""")
    screen.command("pane Table")
    screen.wait_for("[r5]", "[3]")


def test_an_error_with_long_names_lists_what_was_expected_in_the_pane(terminal):
    screen = terminal(SCRIPT[0], "var x ; print x ; var y ;", "--method", "lalr1", "--do", "last")
    screen.wait_for("expected  VARIABLE_IDENTIFIER_TOKEN, for, print or $", "var cannot come here")
