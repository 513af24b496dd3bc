"""View 2: the automaton being made."""
import pytest

ANBN = "S -> a S b | ε"
EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
BAD_MERGE = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"
# 1 + 3 × 150 states: too many to draw whole.
WIDE = "%symbols words\n" + "\n".join(f"S -> a{n} b{n} c{n}" for n in range(150))


@pytest.fixture
def build(terminal):
    def start(grammar, method="pebble", commands="", options=(), **settings):
        return terminal(grammar, "--method", method, "--do", f"view 2; {commands}", *options,
                        **settings)
    return start


def test_it_starts_with_nothing_and_ends_with_the_whole_graph(build):
    screen = build(ANBN)
    screen.wait_for("0 states so far", "Nothing is built yet")
    screen.press(*["Right"] * 12)
    screen.wait_for("4 states, complete", "done q1 q2 q3 q4", "▶│ S → a S b • │")
    screen.press(*["Left"] * 12)
    screen.wait_for("0 states so far", "Nothing is built yet")


def test_a_closure_step_shows_its_cause_its_rules_and_the_work_list(build):
    screen = build(EXPR, commands="goto q1 (; next 2")
    screen.expect("""
        ─ From q1 ────────────────┬─ CLOS(SHIFT(q1, '(')) ──────────────┬─ Rules ───────
           E → • E + T            │   F → ( • E )  kernel               │   1 E → E + T
           E → • T                │   ┄┄┄┄┄┄┄┄┄┄┄                       │   2 E → T
           T → • T * F            │   E → • E + T                       │ ▶ 3 T → T * F
           T → • F                │ ▶ E → • T      • before T           │ ▶ 4 T → F
         ▶ F → • ( E )            │ + T → • T * F  new                  │   5 F → ( E )
           F → • id               │ + T → • F      new                  │   6 F → id
    """)
    screen.wait_for("working on q1", "waiting q2 q3 q4", "└─ ( ─▶ ?")
    x, y = screen.find("▶ E → • T ")
    assert screen.cell(x + 2, y).bold
    assert not screen.cell(x + 2, y - 1).bold


def test_a_kernel_that_was_seen_before_adds_an_arrow_and_no_state(build):
    screen = build(ANBN, commands="goto q2 a")
    screen.wait_for("CLOS(SHIFT(q2, a))", "3 states so far")
    assert "▼" not in screen.text
    screen.press("Right")
    screen.wait_for("seen before: q2", "3 states so far", "▼")


def test_a_bracket_skips_to_the_next_new_state(build):
    screen = build(EXPR, "slr1")
    screen.press("]", "]", "]")
    screen.wait_for("new: state 2", "goto(0, T)")
    screen.press("[")
    screen.wait_for("new: state 1")


def test_lookaheads_come_with_their_first_computation(build):
    screen = build("S -> C C\nC -> c C | d", "lr1", "next 3")
    screen.wait_for("C → • c C, c d", "After C comes C", "First(C) = c d")


def test_merging_shows_the_moment_of_the_conflict(build):
    screen = build(BAD_MERGE, "lalr1")
    screen.wait_for("M merge")
    screen.press("M")
    screen.wait_for("14 states")
    screen.press("Right")
    screen.wait_for("6 + 9 → 6 ✗ on d", "13 states")
    screen.wait_for_words("state 6 would reduce A → c and state 9 would reduce B → c")
    screen.press("Enter")
    screen.wait_for("State 6 + 9", "A → c •, d e")
    screen.press("Esc", "Esc")
    screen.wait_for("Nothing is built yet")


def test_merging_past_the_limit_is_refused_and_building_goes_on(build):
    screen = build(EXPR, "lalr1", options=("--max-states", "15"))
    screen.wait_for("0 states so far")
    screen.press("M")
    screen.wait_for_words("the LR(1) states, which could not be built")
    screen.press("End")
    screen.wait_for("12 states, complete")


def test_a_change_of_method_keeps_the_place(build):
    screen = build(EXPR, commands="goto q7 T")
    screen.wait_for("CLOS(SHIFT(q7, T))")
    screen.command("method slr1")
    screen.wait_for("goto(6, T)")


def test_a_wrong_state_or_symbol_is_answered_with_the_right_ones(build):
    screen = build(ANBN)
    screen.command("state q9")
    screen.wait_for_words("There is no state q9. The states run from q1 to q4.")
    screen.press("Esc")
    screen.command("goto q2 b")
    screen.wait_for_words("No item of q2 has the pebble before b. It stands before a and S.")


def test_a_large_automaton_jumps_to_any_state(build):
    screen = build(WIDE, commands="state q451; next")
    screen.wait_for("new: q451", "S → a149 b149 c149 •", "done q1 … q300")


def test_a_lecture_screen_holds_both_item_sets(build):
    screen = build(ANBN, commands="goto q1 a; next", options=("--present",), size=(60, 16))
    screen.wait_for("From q1", "S → a • S b", "+ S → • a S b", "+ S → •")


@pytest.mark.parametrize("method", ["pebble", "slr1", "lalr1"])
def test_enter_lists_a_closure_in_full(build, method):
    screen = build(EXPR, method, "step 2")
    screen.press("Enter")
    screen.wait_for("Esc close", "E → • E + T")


def test_longer_lookaheads_show_first_k_of_each_symbol(build):
    screen = build("S -> A B C\nA -> a\nB -> b | ε\nC -> c", "lr2", "step 3", size=(140, 40))
    screen.wait_for("After A comes B C", "First_2(B) = ε / b", "First_2(C) = c",
                    "then the item's lookaheads: $", "A gets b c / c $")


def test_a_small_screen_ends_with_the_graph_too(build):
    screen = build(EXPR, "lalr1", "last", ["--present"], size=(60, 16))
    screen.wait_for("12 states, complete", "[ 9 ◆  ]")
    screen.press("C-d", "C-d")
    screen.wait_for("[ 5 ◆ ]")


LONG_NAMES = """%symbols words
additive_level_expression -> additive_level_expression + multiplicative_expression
  | multiplicative_expression
multiplicative_expression -> multiplicative_expression * primary_operand_or_group
  | primary_operand_or_group
primary_operand_or_group -> VARIABLE_IDENTIFIER_TOKEN | ( additive_level_expression )
"""


def test_long_items_stand_under_the_items_that_they_came_from(build):
    screen = build(LONG_NAMES, "lalr1", "goto 0 (; next")
    screen.wait_for("[From state 0]",
                    "▶ primary_operand_or_group → • ( additive_level_expression )",
                    "… 6 other items", "─ goto(0, '(') ─",
                    "+   → • additive_level_expression + multiplicative_expression",
                    "+   | • multiplicative_expression", "+ new", "┄┄ closure below")
    screen.wait_for_words("In the lit item the dot stands before additive_level_expression")
    screen.command("pane lookaheads")
    screen.wait_for("After additive_level_expression comes )", "─ goto(0, '(') ─")


def test_the_cause_of_a_closure_step_stays_in_sight_with_what_it_adds(build):
    others = " | ".join(f"t{n}" for n in range(30))
    screen = build(f"%symbols words\nS -> A | {others}\nA -> x | y", "slr1", "step 3")
    screen.wait_for("▶ S → • A", "… 30 other items", "+ A → • x", "+ A → • y")


def test_a_merge_lists_long_lookaheads_under_their_items(build):
    screen = build(LONG_NAMES, "lalr1", "merge; next")
    screen.wait_for("Core of states", "additive_level_expression → multiplicative_expression •",
                    "merged  + ) $", "merged  + * ) $")


def test_a_lecture_shows_the_graph_in_the_rows_that_the_sets_leave(build):
    screen = build(EXPR, commands="goto q1 (; next 4", options=("--present",))
    screen.wait_for("new: q5", "Automaton so far", "━ ( ━▶[ q5 ]")


def test_a_small_set_leaves_its_rows_to_the_source(build):
    screen = build(LONG_NAMES, "lalr1", "goto 0 VARIABLE_IDENTIFIER_TOKEN")
    screen.wait_for("goto(0, VARIABLE_IDENTIFIER_TOKEN)",
                    "| • primary_operand_or_group", "▶   → • VARIABLE_IDENTIFIER_TOKEN")


def test_rows_that_neither_set_needs_show_the_automaton(build):
    screen = build(LONG_NAMES, "lalr1", "goto 8 )")
    screen.wait_for("[From state 8]", "goto(8, ')')", "Automaton so far")


def test_a_page_of_items_uses_a_wide_terminal(build):
    screen = build(LONG_NAMES, "slr1", "step 3", size=(120, 30))
    screen.press("Enter")
    screen.wait_for("Esc close", "additive_level_expression → • additive_level_expression + "
                    "multiplicative_expression")
