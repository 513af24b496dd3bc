"""View 5 with the pebble method and the LR tables."""
import pytest

ANBN = "S -> a S b | ε"
EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
SUMS = "E -> E + E | a"
THREE_AS = "S -> A A A\nA -> a"


def test_each_option_says_why_it_survives_or_fails(terminal):
    screen = terminal(EXPR, "id+id*id", "--do", "step 8")
    screen.wait_for("step 8 of 13", "⊢ E + T • * id #", "q2 ──────▶ q7 ──────▶ q10")
    screen.expect("""
 ✓ shift *           E + T * leads to q8
 ✗ reduce E → E + T  E is accepted, but E * is not
 ✗ reduce E → T      E + E is not accepted: q7 has no arrow on E
""")
    screen.press("Down", "Down")
    screen.wait_for_words("To reduce E → E + T would strand the next token")


def test_steps_go_forward_back_and_from_handle_to_handle(terminal):
    screen = terminal(ANBN, "aabb")
    screen.press("Right")
    screen.wait_for("step 1 of 7")
    screen.press("]", "]")
    screen.wait_for("step 4 of 7", "a S b is the handle")
    screen.press("End")
    screen.wait_for("step 7 of 7", "Accepted")
    screen.press("Left")
    screen.wait_for("step 6 of 7")
    screen.click(*screen.find("a • a b b #"))
    screen.wait_for("step 1 of 7")


def test_a_guess_at_the_input_is_told(terminal):
    screen = terminal(EXPR, "idid")
    screen.wait_for_words("idid is read as one name")
    screen.command('input "id+id"')
    screen.wait_for_words("quotes around the input are skipped")


def test_the_derivation_is_the_reductions_read_backwards(terminal):
    screen = terminal(ANBN, "aabb")
    screen.press("End", "d")
    screen.wait_for("Rightmost derivation", "▶ S ", "⇒ a S b ", "⇒ a a S b b ", "⇒ a a b b ")


def test_a_table_shows_the_cell_in_use_and_then_the_goto(terminal):
    screen = terminal("--method", "slr", EXPR, "id+id*id", "--do", "step 12")
    screen.wait_for("[r1]", "[1]", "pop 3, down to 0; then goto[0, E] = 1", "0 E 1 + 6 T 9")


def test_a_syntax_error_names_its_place_and_what_was_expected(terminal):
    screen = terminal(EXPR, "id+*id")
    screen.press("End")
    screen.wait_for_words("Syntax error at token 3: * cannot come after “id +”. Expected '(' or id")


@pytest.mark.parametrize("method", ["pebble", "lalr1"])
def test_at_a_conflict_one_picks_goes_back_and_picks_the_other(terminal, method):
    screen = terminal("--method", method, SUMS, "a+a+a", "--do", "step 5")
    screen.wait_for_words("not L(1)" if method == "pebble" else "A conflict in state 4")
    screen.press("Enter", "End", "d")
    screen.wait_for("Accepted", "⇒ E + E + E")
    screen.command("step 5")
    screen.press("Down", "Enter", "End")
    screen.wait_for_absence("⇒ E + E + E")
    screen.wait_for("Accepted", "⇒ E + a ")


def test_a_wrong_move_is_a_dead_end_from_that_step_on(terminal):
    screen = terminal(THREE_AS, "aaa")
    screen.press("c")
    screen.wait_for("Your move", "you choose")
    assert "✓" not in screen.text
    screen.press("s", "s", "s")
    screen.wait_for("step 3")
    screen.wait_for_words("A dead end since the move in step 1 (shift a), because a a is not")
    screen.press("Left", "Left", "Down", "Enter")
    screen.wait_for("That was the right move", "⊢ A • a a #")


def test_a_move_that_does_not_fit_is_refused(terminal):
    screen = terminal(THREE_AS, "aaa")
    screen.command("moves s r1")
    screen.wait_for_words("Cannot reduce S → A A A at step 1")


def test_values_stand_on_the_stack_and_the_sum_is_shown(terminal):
    screen = terminal("calculator", "2+3*4", "--do", "step 12")
    screen.wait_for("E=2", "T=12")
    screen.wait_for_words("$$ = 2 + 12 = 14")


def test_recovery_starts_at_the_error_and_shows_in_the_tree(terminal):
    screen = terminal("statements", "x 3 ;")
    screen.press("End", "r")
    screen.wait_for("Panic mode", "Compare all four")
    screen.press("Enter", "End")
    screen.wait_for("⟨S⟩", "[id]", "[num]", "rejected")
    screen.command("recover all")
    screen.wait_for("[x 3 ;] ⟨S⟩", "x ⟨=⟩ 3 ;", "[x 3] ⟨error⟩ ;")
    screen.press("Down", "Enter")
    screen.wait_for("phrase · step 1 of", "insert =")


def test_a_change_of_method_keeps_the_place(terminal):
    screen = terminal(EXPR, "id+id*id", "--do", "step 7; method lr1")
    screen.wait_for("LR(1)", "step 7 of 13")


def test_a_large_screen_adds_the_items_the_derivation_and_the_automaton(terminal):
    screen = terminal(ANBN, "aabb", "--do", "step 2", size=(160, 48))
    screen.wait_for("Items of q2", "Rightmost derivation", "Automaton: the stack's path", "Rules")


def test_a_lecture_holds_back_each_move_until_the_next_click(terminal):
    screen = terminal("--present", "--hold", ANBN, "aaabbb", size=(60, 16))
    screen.wait_for("│ a │", "│ # │", "What is the next move")
    assert "✓" not in screen.text
    screen.press("PgDn")
    screen.wait_for("step 0 of 10", "✓ shift a")
    screen.press("PgDn")
    screen.wait_for("step 1 of 10", "What is the next move")


def test_a_node_of_the_zoomed_tree_leads_to_the_step_that_made_it(terminal):
    screen = terminal(EXPR, "id+id*id")
    screen.press("End", "z", "Down", "Down")
    screen.wait_for_words("The move in step 11 made this node, by the rule T → T * F")
    screen.press("Enter")
    screen.wait_for("step 11 of 13", "T * F is the handle")


def test_a_search_finds_the_step_that_makes_a_move(terminal):
    screen = terminal(EXPR, "id+id*id")
    screen.command("find T * F")
    screen.wait_for("step 11 of 13")


def test_a_search_for_a_letter_passes_over_the_empty_word_and_one_for_eps_does_not(terminal):
    # The moves are r2, s, r3 and r1, so step 0 reduces by A → ε and step 2 by P → b.
    screen = terminal("S -> A P\nA -> ε\nP -> b", "b", "--do", "last")
    screen.command("find p")
    screen.wait_for("step 2 of 4")
    screen.command("find eps")
    screen.wait_for("step 0 of 4")


def test_export_writes_the_parse_with_the_choices_made(terminal, pebblr):
    screen = terminal(SUMS, "a+a+a", "--do", "choices s r2 s s r2 r1")
    screen.command("export parse.md derivation")
    path = pebblr.home / "parse.md"
    screen.wait_until(path.exists)
    text = path.read_text().replace("\\", "")
    assert "E + E + a" in text and "E + E + E" not in text


@pytest.mark.parametrize("step", [2, 9])
@pytest.mark.parametrize("method", ["pebble", "lr1"])
def test_a_change_of_method_keeps_the_picks_before_and_after_the_step(terminal, method, step):
    screen = terminal(SUMS, "a+a+a", "--method", "slr1", "--do",
                      f"choices s r2 s s r2 r1; step {step}; method {method}; derivation")
    screen.wait_for(f"step {step} of 10")
    screen.press("End")
    screen.wait_for("Accepted", "⇒ E + E + a")


def test_a_pick_that_the_new_method_forbids_is_dropped(terminal):
    screen = terminal(EXPR, "id*id", "--method", "lr0", "--do", "moves s r6 r4 r2; method slr1")
    screen.wait_for("SLR(1)", "step 3 of 8", "shift *")


def test_a_change_of_method_keeps_a_wrong_move_of_the_user(terminal):
    screen = terminal(THREE_AS, "aaa", "--do", "choose; take s s; method lalr1")
    screen.wait_for("LALR(1)", "you choose · step 2", "A dead end since the move in step 1")


@pytest.mark.parametrize("method, place", [
    ("precedence", "step 4 of 10"), ("earley", "▶ F → id •, 2"), ("lalr1", "step 6 of 13")])
def test_methods_of_other_kinds_go_on_after_the_same_tokens(terminal, method, place):
    screen = terminal(EXPR, "id+id*id", "--do", "step 6; method earley")
    screen.wait_for("Set 3, after id")
    screen.command(f"method {method}")
    screen.wait_for(place)


def test_a_conflict_at_the_goal_is_named(terminal):
    screen = terminal("S -> A | a\nA -> S", "a", "--method", "lalr1", "--do", "last")
    screen.wait_for_words("Accepted, by choice. A conflict in state 1 on $")


def test_a_clicker_alone_reaches_both_trees_of_a_conflict(terminal):
    screen = terminal("--present", SUMS, "a+a+a", "--method", "lalr1", size=(60, 16))
    screen.press(*["PgDn"] * 6)
    screen.wait_for("step 6 of 10", "3 ──")
    screen.press("PgUp")
    screen.wait_for("▶ ✓ reduce E → E + E")
    screen.press(*["PgDn"] * 5)
    screen.wait_for("step 10 of 10", "─ Tree ─", "a   +   a   +   a")
    screen.press("d")
    screen.wait_for("⇒ E + E + a")


def test_a_long_derivation_scrolls(terminal):
    screen = terminal(EXPR, "+".join(["id"] * 9), "--do", "last; zoom; derivation")
    screen.wait_for("Rightmost derivation", "↓ ")
    screen.press(*["Down"] * 27)
    screen.wait_for("▶ id + id + id", "step 1 made this node")


def test_the_explanation_of_a_step_has_its_values(terminal):
    screen = terminal("calculator", "1/0", "--do", "last; enter")
    screen.wait_for("Step 8")
    screen.wait_for_words("there is no value")


def test_the_rules_stand_beside_the_tree_where_they_fit(terminal):
    screen = terminal(EXPR, "id+id*id", "--do", "step 12", size=(120, 40))
    screen.wait_for("Rules", "▶  1 E → E + T")


def test_a_reloaded_file_keeps_the_tokens_read_and_a_new_input_does_not(terminal, tmp_path):
    (tmp_path / "g").write_text(ANBN)
    screen = terminal("g", "aabb", "--do", "step 2")
    screen.wait_for("step 2 of 7")
    (tmp_path / "g").write_text(ANBN + " | c")
    screen.wait_for("Reloaded g", "step 2 of 7")
    screen.command("input aacbb")
    screen.wait_for("step 0 of 8")
