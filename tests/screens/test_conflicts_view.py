"""View 6, and view 5 under Earley's method."""
import pytest


def conflicts(terminal, *arguments, **options):
    return terminal(*arguments, "--do", "view conflicts", **options)


def test_an_ambiguity_shows_two_trees_side_by_side(terminal):
    screen = conflicts(terminal, "sums")
    screen.wait_for("State 4 on +: shift or reduce?", "a + a + a has two trees", "E + E • + a $",
                    "a + [a + a]", "[a + a] + a", "f try")
    assert screen.find("groups to the right")[1] == screen.find("groups to the left")[1]


@pytest.mark.parametrize("grammar, words", [
    ("dangling-else", ["if c then [if c then s else s]", "if c then [if c then s] else s"]),
    ("two-reductions", ["which reduction?", "c + c has two trees"]),
    ("assign", ["No sentence needs this", "= is spurious", "LALR(1) cures it"]),
    ("bad-merge", ["needed after a c", "needed after b c", "LR(1) cures it"]),
    ("needs-two", ["y comes 2 tokens ahead", "z comes 2 tokens ahead", "LR(2) cures it"]),
    ("no-k", ["No ambiguity here", "tried every case", "a comes 4 tokens ahead"])])
def test_each_kind_of_conflict_makes_its_point_at_80_by_24(terminal, grammar, words):
    conflicts(terminal, grammar).wait_for(*words)


def test_a_cause_shows_the_pebble_of_its_example_however_long_the_names(terminal):
    head = " ".join(f"OPENING_KEYWORD_{n}" for n in range(10))
    rules = f"%symbols words\nS -> {head} E\nE -> E ADDITION_SIGN E | NUMBER"
    screen = conflicts(terminal, rules, "--do", "causes")
    screen.wait_for("as in", "f take it")
    assert "NUMBER • ADDITION_SIGN" in screen.text.splitlines()[screen.find("as in")[1]]


def test_the_title_of_an_action_cuts_no_name(terminal):
    rules = "%symbols words\nE -> E A_VERY_LONG_NAME_FOR_THE_ADDITION_SIGN E | NUMBER"
    screen = conflicts(terminal, rules)
    screen.wait_for("shift ─", "E • A_VERY_LONG_NAME_FOR_THE_ADDITION_SIGN", "f cure it")
    assert "A_VERY" not in screen.text.splitlines()[screen.find("shift ─")[1]]


BRACKETS = "E -> E + E | ( E ) | a"
LONG_NAMES = """%symbols words
statement_that_may_be_conditional -> keyword_of_a_conditional statement_that_may_be_conditional
  | keyword_of_a_conditional statement_that_may_be_conditional keyword_that_opens_the_other_branch
    statement_that_may_be_conditional
  | simple_statement"""


def test_the_pebble_method_has_one_numbering_and_lists_a_conflict_once(terminal):
    # q1 is the start, and E, E + and E + E lead to q2, q5 and q7.
    screen = conflicts(terminal, BRACKETS)
    screen.wait_for("State q7 on +", "conflict 1 of 1", "E + E • + a #")
    screen.wait_for_words("1 cell settled")
    screen.press("Enter")
    screen.wait_for("[5 Parse]", "q7")
    screen.command("view 3; state q7")
    screen.wait_for_words("in q7")
    screen.wait_for("a conflict")


def test_a_conflict_follows_the_first_state_and_the_end_marker(terminal, tmp_path):
    screen = conflicts(terminal, BRACKETS, "--first-state", "0", "--end-marker", "@")
    screen.wait_for("State q6 on +", "E + E • + a @")
    screen.command(f"export {tmp_path}/all.txt all")
    screen.wait_for("Wrote")
    assert (tmp_path / "all.txt").read_text().count("State q6 on +") == 1


def test_a_conflict_is_also_found_by_the_number_that_the_command_prints(terminal):
    # The pebble method has ten states, so 15 can only be one of LR(1): that after ( E + E.
    screen = conflicts(terminal, "E -> E + E | E * E | ( E ) | a", "--do", "conflict q9 *")
    screen.wait_for("State q9 on *", "conflict 4 of 4")
    screen.command("conflict 15 +")
    screen.wait_for("State q8 on +")
    screen.command("conflict q15 +")
    screen.wait_for("There is no conflict at")


def test_long_items_stand_whole_over_trees_that_take_turns(terminal):
    screen = conflicts(terminal, LONG_NAMES, size=(80, 22))
    screen.wait_for("The shift wins", "[▶ shift] reduce")
    screen.wait_for_words("statement_that_may_be_conditional • keyword_that_opens_the_other_branch "
                          "statement_that_may_be_conditional reduce")
    screen.press("Right")
    screen.wait_for("shift [▶ reduce]")


def test_long_trees_stand_one_above_the_other_on_a_tall_screen(terminal):
    screen = conflicts(terminal, LONG_NAMES, size=(80, 50))
    screen.wait_for("The shift wins", "─ ▶ shift ─", "─ reduce ─")
    assert screen.find("─ ▶ shift ─")[1] < screen.find("─ reduce ─")[1]


def test_a_large_page_of_causes_shows_the_trees_too(terminal):
    screen = conflicts(terminal, "flat-expr", "--do", "causes", size=(160, 48))
    screen.wait_for("The usual order of operators", "id + [id + id]", "[id + id] + id")


def test_a_search_that_gave_up_says_so(terminal):
    screen = conflicts(terminal, "S -> aSa | ε")
    screen.wait_for("conflict 1 of 1", "Unknown", "undecidable")


def test_f_declares_the_selected_side_and_u_undoes_it(terminal):
    screen = conflicts(terminal, "sums")
    screen.press("f")
    screen.wait_for("Added %left +", "Settled by precedence: reduce", "✗ shift")
    screen.press("u")
    screen.wait_for("conflict 1 of 1")
    screen.press("Left", "f")
    screen.wait_for("Added %right +", "Settled by precedence: shift")


def test_f_gives_arithmetic_its_usual_order(terminal):
    screen = conflicts(terminal, "E -> E + E | E * E | id", "--method", "lalr1")
    screen.wait_for("conflict 1 of 4")
    screen.press("f")
    screen.wait_for("no conflicts")
    screen.command("conflict 6 +")
    screen.wait_for_words("* binds tighter than +")


def test_f_switches_to_the_method_that_cures(terminal):
    screen = conflicts(terminal, "bad-merge")
    screen.press("f")
    screen.wait_for("· LR(1)", "No conflicts", "✗ 2 conflicts")
    screen.press("u")
    screen.wait_for("· LALR(1)", "conflict 1 of 2")


def test_f_says_so_where_no_cure_is_known(terminal):
    screen = conflicts(terminal, "no-k")
    screen.press("f")
    screen.wait_for("✗ No declaration can help")


LET = "%left =\n%left +\n%left *\ne -> LET ID IN e | e = e | e + e | e * e | ID\n"
MANY = ("%symbols words\n%left + - * /\n\ne -> e + e | e - e | e * e | e / e | n\n"
        "e -> if e then e\ne -> if e then e else e\n")


def test_f_settles_the_whole_cause_and_flips_no_cell_where_the_shift_wins(terminal, tmp_path):
    (tmp_path / "g").write_text(LET)
    screen = conflicts(terminal, "g", "--method", "lalr1")
    screen.press("Down", "Down", "f")
    screen.wait_for_words("Added %precedence IN before line 1: 3 cells settled, none flipped.")
    screen.press("C-s")
    screen.wait_until(lambda: (tmp_path / "g").read_text() == "%precedence IN\n" + LET)


def test_many_conflicts_open_by_cause_with_the_cures(terminal):
    screen = terminal(MANY, "--method", "lalr1")
    screen.press("6")
    screen.wait_for("9 cells, 2 causes", "line 5", "line 6", "▶ The shift wins",
                    "+ %precedence then", "before line 2, so that it binds least")
    screen.press("Down")
    screen.wait_for("cause 2 of 2")
    screen.press("Enter")
    screen.wait_for("conflict 6 of 9", "shift or reduce?")
    screen.press("c", "Up", "z")
    screen.wait_for("Cause 1, at line 5", "flips state")


def test_a_script_walks_the_conflicts_one_by_one_however_many_there_are(terminal):
    screen = terminal(MANY, "--method", "lalr1", "--do", "view conflicts; next; next")
    screen.wait_for("conflict 3 of 9")


def test_a_cure_that_costs_a_sentence_is_taken_only_at_the_second_f(terminal):
    screen = conflicts(terminal, "dangling-else")
    screen.press("Right", "f")
    screen.wait_for_words("Press f again to take this cure all the same. It loses the sentence: "
                          "if c then s else s")
    screen.wait_for("cause 1 of 1", "▶ The reduction wins")
    screen.press("f")
    screen.wait_for("no conflicts", "! Added", "loses the sentence")


def test_the_trees_mention_a_sentence_that_the_default_loses(terminal):
    screen = conflicts(terminal, "S -> A b | A b c | a b c\nA -> a")
    screen.wait_for("Yacc's default loses a b", "▶ reduce")


def test_e_opens_the_editor_at_the_rule(terminal):
    screen = terminal(MANY, "--method", "lalr1")
    screen.press("6")
    screen.press("Down", "e")
    screen.wait_for("editing")
    screen.press("C-e")
    screen.type(" fi")
    screen.wait_for("e -> if e then e else e fi")


def test_f_keeps_what_was_typed_since_the_last_good_reading(terminal):
    screen = terminal("%symbols words\nE -> E + E | a")
    screen.press("e", "C-e")
    screen.type("\r%nonsense")
    screen.press("Esc")
    screen.wait_until(lambda: "editing" not in screen.text)
    screen.press("6", "f")
    screen.wait_for("The grammar has a mistake")


@pytest.mark.parametrize("method", ["lalr1", "pebble"])
def test_enter_plays_the_example_from_its_moment_of_doubt(terminal, method):
    screen = conflicts(terminal, "sums", "a", "--method", method)
    screen.press("Enter")
    screen.wait_for("[5 Parse]", "step 5 of 10")


def test_a_grammar_without_conflicts_leads_to_a_method_that_has_some(terminal):
    screen = conflicts(terminal, "expr")
    screen.wait_for("No conflicts", "LR(0)     ✗ 2 conflicts", "SLR(1)    ✓ none")
    screen.press("Enter")
    screen.wait_for("State 2 on *: shift or reduce?")


def test_a_wide_screen_lists_the_conflicts(terminal):
    screen = conflicts(terminal, "flat-expr", size=(140, 40))
    screen.wait_until(lambda: screen.text.count("ambiguous") == 4)
    screen.click(*screen.find("8 on *"))
    screen.wait_for("conflict 4 of 4", "Why the table has these actions")


@pytest.mark.parametrize("rule", ["E → E * E", "E -> E * E"])
def test_a_conflict_is_found_by_its_rule_in_either_spelling(terminal, rule):
    screen = terminal("flat-expr", "--do", "view conflicts", "--do", f"find {rule}")
    screen.wait_for("State 8 on +", "conflict 3 of 4")


def test_long_names_are_drawn_as_an_outline(terminal):
    screen = conflicts(terminal, "c", "--method", "lalr1")
    screen.wait_for("one sentence has two trees", "└ ")


def test_export_writes_the_conflict_on_screen(terminal, tmp_path):
    screen = conflicts(terminal, "bad-merge")
    screen.press("Down")
    screen.command(f"export {tmp_path}/one.txt")
    screen.wait_for("Wrote")
    text = (tmp_path / "one.txt").read_text()
    assert "State 6 on e" in text and "State 6 on d" not in text


def test_earley_says_why_at_each_move(terminal):
    screen = terminal("sums", "a+a+a", "--method", "earley")
    screen.wait_for("Set 0", "The whole input must become E")
    screen.press("]")
    screen.wait_for_words("Scan: the next token is a, and E → • a, 0 in set 0 waits for it.")
    screen.press("Right")
    screen.wait_for_words("Complete: E → a •, 0 has found E in a.")
    screen.press("]", "Right")
    screen.wait_for_words("Predict: E → E + • E, 0 waits for E")
    screen.press("[", "Left")
    screen.wait_for("Complete: E → a •, 0")


def test_earley_pages_through_trees_and_derivations(terminal):
    screen = terminal("sums", "a+a+a", "--method", "earley")
    screen.press("End")
    screen.wait_for("tree 1 of 2", "⇒ E + E + E", "ambiguous")
    screen.press("Right")
    screen.wait_for("tree 2 of 2", "⇒ E + a")
    screen.press("Left", "Left")
    screen.wait_for("Set 5")


def test_earley_ends_a_rejected_input_with_what_was_expected(terminal):
    screen = terminal("expr", "id+*id", "--method", "earley")
    screen.press("End")
    screen.wait_for_words("no item of set 2 waits for token 3, which is *")


def test_an_outline_that_is_too_long_scrolls_when_zoomed(terminal):
    words = [f"a_long_name_for_part_number_{n}" for n in range(24)]
    tail = " ".join(words)
    rules = ["%symbols words", "S -> L | R", f"L -> x {tail}", f"R -> X {tail}",
             "X -> x", *(f"{word} -> t{n}" for n, word in enumerate(words))]
    screen = conflicts(terminal, "\n".join(rules), size=(60, 20))
    screen.wait_for("z see all", "The shift wins")
    screen.press("z")
    screen.wait_for("↑↓ scroll")
    assert words[-1] not in screen.text
    screen.press(*["Down"] * 30)
    screen.wait_for(words[-1])


@pytest.mark.parametrize("grammar, words", [
    ("assign", "never follows"), ("no-k", "if b comes 4 tokens ahead")])
def test_a_conflict_is_whole_on_the_smallest_lecture_screen(terminal, grammar, words):
    screen = conflicts(terminal, grammar, "--present", size=(60, 16))
    screen.wait_for(words, "┌─")


def test_earley_holds_back_each_item_until_the_next_click(terminal):
    screen = terminal("sums", "a+a", "--method", "earley", "--hold", "--do", "step 2")
    screen.wait_for("Which item does set 1 get next", "▶ ?")
    assert "E → a •" not in screen.text
    screen.press("PgDn")
    screen.wait_for("step 2 of", "▶ E → a •, 0")
    screen.press("PgUp")
    screen.wait_for("step 2 of", "▶ ?")
    screen.press("PgUp", "Enter")
    screen.wait_for("Set 0 gets E → • a, 0", "How items come about")


def test_earley_unfolds_a_large_tree_down_to_the_selected_node(terminal):
    screen = terminal("E -> E + a | b", "b" + "+a" * 40, "--method", "earley", "--do", "last")
    screen.wait_for("tree 1 of 1", "├ + a")
    screen.press(*["C-d"] * 5)
    screen.wait_for("the rule E → b", "▶ b + a + a", "E › b")


def test_earley_keeps_a_distant_item_in_sight_and_turns_to_the_rules(terminal):
    screen = terminal("c", "--method", "earley", "--do", "view 5; step 430")
    screen.wait_for("the lit item waits for pointer", "• pointer direct, 7", "other items",
                    "▶ pointer → • * qualifiers pointer, 7")
    screen.press("R")
    screen.wait_for("[Rules]", "* qualifiers pointer")


def test_parsers_with_long_names_are_compared_one_above_the_other(terminal):
    screen = terminal(LONG_NAMES, "keyword_of_a_conditional simple_statement",
                      "--do", "compare slr1 lalr1; step 2")
    screen.wait_for("reduce statement_that_may_be_conditional → simple_statement",
                    "Both reduce by rule 3.")
    assert screen.find("─ SLR(1) ─")[1] < screen.find("─ LALR(1) ─")[1]
    screen.press("w")
    screen.wait_for("[slr1 trace]")


def test_a_zoomed_settled_cell_names_the_action_that_is_out_of_sight(terminal):
    screen = terminal("E -> E + E | a\n%left +", "--method", "lalr1", "--do", "view 6; zoom")
    screen.wait_for_words("So the shift is dropped.")
