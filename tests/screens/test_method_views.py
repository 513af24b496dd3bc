"""The views of operator precedence and LL(1), :compare and :transform."""
import pytest

EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"


def test_the_leading_sets_grow_a_step_at_a_time_and_shrink_again(terminal):
    screen = terminal(EXPR, "--method", "precedence", "--do", "view 2; step 4")
    screen.press("Right")
    screen.wait_for_words("T → F begins with F, so whatever leads F leads T too")
    screen.wait_for("T  * ( id")
    screen.press("Left")
    screen.wait_for_absence("T  * ( id")


def test_a_relation_says_which_declaration_settled_it(terminal):
    screen = terminal("operators", "--do", "view 4; cell ↑ ↑")
    screen.wait_for("%right ↑ groups to the right", "↑ <· ↑")
    screen.press("Left")
    screen.wait_for("↑ is declared to bind tighter than /")


def test_the_relations_can_be_filled_in_from_the_start(terminal):
    screen = terminal(EXPR, "--method", "precedence", "--do", "view 4")
    screen.press("Home", "Right")
    screen.wait_for_words("+ stands after E in E → E + T")
    screen.press("End")
    screen.wait_for("no conflicts")


def test_the_handle_stands_between_the_relations(terminal):
    screen = terminal("operators", "id↑id↑id", "--do", "step 8")
    screen.wait_for("$ <· E ↑ <· E ↑ E", "handle")
    screen.wait_for_words("Reduce E ↑ E by E → E ↑ E")


@pytest.mark.parametrize("view", "245")
def test_each_view_names_the_rule_that_spoils_an_operator_grammar(terminal, view):
    screen = terminal("not-operator", "--do", f"view {view}")
    screen.wait_for_words("the nonterminals E and A stand side by side")


def test_the_unary_minus_shows_where_the_method_fails(terminal):
    screen = terminal("unary-minus", "id--id", "--do", "last")
    screen.wait_for_words("one row and one column for both roles of -")


def test_at_a_conflict_the_user_picks_and_can_pick_again(terminal):
    screen = terminal("E -> E + E | a", "a+a+a", "--method", "precedence", "--do", "last")
    screen.wait_for("Conflict: pick a move")
    screen.press("Enter")
    screen.wait_for("$ <· E + <· E +")
    screen.press("Left", "Down", "Enter")
    screen.wait_for("reduce E → E + E")
    screen.wait_for_absence("$ <· E + <· E +")


def test_a_predict_set_takes_follow_for_an_empty_rule(terminal):
    screen = terminal("top-down", "--do", "view 2; step 3")
    screen.wait_for_words("From Follow(E'), Predict(3) gains ')' and $.")


def test_the_ll1_table_opens_on_its_conflict(terminal):
    screen = terminal(EXPR, "--method", "ll1", "--do", "view 4")
    screen.wait_for("4 conflicts", "Why row E, column '('")
    screen.wait_for_words("E → E + T is left recursive")
    screen.press("]", "]")
    screen.wait_for("Why row T, column '('")


def test_the_top_down_tree_grows_from_its_root(terminal):
    screen = terminal("top-down", "id+id")
    screen.wait_for_words("The table predicts E → T E', because id is in First(T).")
    screen.press("Right", "]")
    screen.wait_for("step 3 of 12", "match id")
    screen.press("End")
    screen.wait_for("Accepted")


def test_a_held_move_stays_secret_until_the_next_step(terminal):
    screen = terminal("top-down", "id+id", "--present", "--hold", size=(60, 16))
    screen.wait_for("What is the next move")
    assert "E → T E'" not in screen.text and "[" not in screen.text
    screen.press("Right")
    screen.wait_for("E → T E'")


def test_compare_stands_at_the_first_difference(terminal):
    screen = terminal(EXPR, "id)", "--do", "compare slr1 lr1")
    screen.wait_for_words("First difference: SLR(1) would reduce F → id, while LR(1) reports an")
    screen.command("input id+id")
    screen.command("compare slr1 lr1")
    screen.wait_for_words("No difference on this input: both make the same 9 moves and accept.")
    screen.command("compare slr1 nonsense")
    screen.wait_for("There is no method nonsense")


def test_compare_holds_back_both_moves_until_the_next_step(terminal):
    screen = terminal(EXPR, "id)", "--hold", "--do", "compare slr1 lr1")
    screen.wait_for("What does each method do next?")
    assert "F → id" not in screen.text and "error" not in screen.text
    screen.press("Right")
    screen.wait_for_words("First difference: SLR(1) would reduce F → id")
    screen.press("Left")
    screen.wait_for("What does each method do next?")


def test_a_transformation_shows_before_and_after_and_can_be_undone(terminal):
    screen = terminal(EXPR, "--method", "ll1", "--do", "transform left-recursion")
    screen.wait_for("- E → E + T", "+ E' → + T E'")
    screen.press("Right")
    screen.wait_for_words("E is T, followed any number of times by + T.")
    screen.press("4")
    screen.wait_for("no conflicts")
    screen.press("u")
    screen.wait_for("4 conflicts")


@pytest.mark.parametrize("example, commands, words", [
    ("operators", "view 2", "trailing"),
    ("operators", "view 4", "operator-precedence table"),
    ("top-down", "view 5", "expand"),
    ("top-down", "compare ll1 lalr1", "First difference"),
    ("expr", "transform unit", "takes over"),
])
def test_each_view_exports_what_it_shows(terminal, tmp_path, example, commands, words):
    path = tmp_path / "out.md"
    screen = terminal(example, "--do", f"{commands}; export {path}; view 1")
    screen.wait_for("[1 Grammar]")
    assert words in path.read_text()


def test_a_table_of_symbols_is_exported_whatever_word_follows_the_file(terminal, tmp_path):
    path = tmp_path / "out.md"
    screen = terminal("top-down", "--do", f"view 4; export {path} predictions; view 1")
    screen.wait_for("[1 Grammar]")
    assert "The LL(1) table" in path.read_text().replace("\\", "")


def test_a_lecture_shows_the_row_to_guess_from_and_steps_back_to_the_question(terminal):
    screen = terminal("top-down", "id+id", "--present", "--hold")
    screen.wait_for("│ E │", "│ id │", "Table: the row in use", "What is the next move")
    screen.press("PgDn")
    screen.wait_for("step 0 of 12", "[T E']")
    screen.press("PgUp")
    screen.wait_for("step 0 of 12", "What is the next move")


def test_a_clicker_alone_reaches_each_rule_of_a_conflict(terminal):
    screen = terminal("S -> a b | a c", "a c", "--method", "ll1", "--present", size=(60, 16))
    screen.press("PgDn", "PgUp")
    screen.wait_for("▶ expand S → a c")
    screen.press("PgDn", "PgDn", "PgDn")
    screen.wait_for("Accepted")


def test_d_shows_the_leftmost_derivation_which_scrolls_when_zoomed(terminal):
    screen = terminal("top-down", "id+id+id+id+id", "--do", "last")
    screen.press("d")
    screen.wait_for("Leftmost derivation (d: trace)")
    screen.press("z", "d", "d", *["Up"] * 30)
    screen.wait_for("▶ T E'")


NESTED = "S -> ( S ) | a"


# On "( a )" a bottom-up parser reduces in steps 2 and 4; a top-down one expands in steps 0 and 2.
@pytest.mark.parametrize("method, inner, outer, keys", [
    ("pebble", "step 2 made", "step 4 made", ["Up", "Down"]),
    ("slr1", "step 2 made", "step 4 made", ["Up", "Down"]),
    ("precedence", "step 2 made", "step 4 made", ["Up", "Down"]),
    ("ll1", "step 2 expanded", "step 0 expanded", ["Up", "Up", "Down"]),
])
def test_the_arrows_browse_the_zoomed_tree_under_every_method(terminal, method, inner, outer, keys):
    screen = terminal(NESTED, "( a )", "--method", method)
    screen.press("End", "z", *keys[:-1])
    screen.wait_for_words(f"The move in {outer} this node, by the rule S → ( S ).")
    screen.press(keys[-1])
    screen.wait_for_words(f"The move in {inner} this node, by the rule S → a.")
    screen.press("Enter")
    screen.wait_for("step 2 of 5")


@pytest.mark.parametrize("method", ["slr1", "precedence", "ll1"])
def test_escape_lets_go_of_the_node_before_it_closes_the_zoomed_pane(terminal, method):
    screen = terminal(NESTED, "( a )", "--method", method)
    screen.press("End", "z", "Up")
    screen.wait_for_words("this node")
    screen.press("Esc")
    screen.wait_for("Accepted")
    assert "Trace" not in screen.text
    screen.press("Esc")
    screen.wait_for("Trace")


@pytest.mark.parametrize("method, rules, text, move", [
    ("precedence", "E -> E + E | a", "a+a+a", "shift + (conflict)"),
    ("ll1", "S -> a b | a c", "a b", "expand S → a b (conflict)"),
])
def test_the_trace_marks_a_move_that_was_picked(terminal, method, rules, text, move):
    screen = terminal(rules, text, "--method", method, "--do", "last")
    screen.wait_for("Conflict: pick a move")
    screen.press("Enter")
    screen.wait_for(move)


def test_a_low_screen_keeps_the_top_down_tree_in_sight(terminal):
    screen = terminal("top-down", "id+id", size=(60, 16))
    screen.wait_for("Trace", "Tree so far")


def test_a_pick_outlasts_a_visit_to_another_method(terminal):
    screen = terminal("S -> a b | a c", "a c", "--method", "ll1")
    screen.press("Down", "Enter", "End")
    screen.wait_for("Accepted")
    screen.command("method slr1")
    screen.wait_for("SLR(1)")
    screen.command("method ll1")
    screen.wait_for("LL(1)", "Accepted", "expand S → a c")


def test_a_tall_screen_lists_the_steps_of_a_transformation(terminal):
    screen = terminal(EXPR, "--do", "transform unit", size=(120, 40))
    screen.click(*screen.find("2  Unit rules lead from E to T"))
    screen.wait_for("step 2 of 2")
