"""View 4: the table of every method that has one."""
import pytest


def table(terminal, method, grammar, commands="", **options):
    return terminal("--method", method, "--do", f"view 4; {commands}", grammar, **options)


def test_it_opens_complete_on_the_first_conflict_and_explains_it(terminal):
    screen = table(terminal, "slr1", "assign")
    screen.wait_for("10 states, 1 conflict", "▶ 2 │[s6/r5]", "9 │")
    screen.expect("""
        s6  S → L • = R has the dot before =, and goto(2, =) is state 6
        r5  R → L • is complete, and = is in Follow(R):
              = follows L in                S → L = R
              and so follows R, which ends  L → * R
    """)
    screen.wait_for_words("no = can follow R in this state. LALR(1) has no conflict here")


def test_a_change_of_method_keeps_the_cell(terminal):
    screen = table(terminal, "lalr1", "two-cs", "cell 5 $")
    screen.wait_for("Why state 5 on $", "S → C C • is complete")
    screen.command("method lr1")
    screen.wait_for("10 states", "Why state 5 on $")
    screen.command("cell 9 $; method slr1")
    screen.wait_for("7 states", "Why state 6 on $", "Follow(C)")


def test_the_table_fills_cell_by_cell_and_each_step_goes_back(terminal):
    screen = table(terminal, "slr1", "expr")
    screen.wait_for("s11")
    screen.press("Home")
    screen.wait_for("Not filled in yet", "filling row 1 of 12")
    assert "s4" not in screen.text
    screen.press("Space")
    first = screen.wait_for("F → • ( E ) has the dot before (")
    assert "s5" not in first
    screen.press("Space", "Backspace")
    screen.wait_until(lambda: screen.text == first)
    screen.press("]", "]")
    screen.wait_for("filling row 2 of 12", "acc")
    screen.press("End")
    screen.wait_for("12 states, no conflicts", "s11")


@pytest.mark.parametrize("method, grammar, cell, words", [
    ("lalr1", "flat-expr-declared", "7 *", "r1 loses because * binds tighter than the rule's +"),
    ("lalr1", "flat-expr-declared", "7 +", "groups them to the left"),
    ("lalr1", "comparisons", "5 <", "forbids one after the other"),
    ("slr1", "expr", "2 id", "E → T • reduces only on Follow(E), which is + ) $"),
    ("slr1", "expr", "4 T", "a reduction to T has popped its states and uncovered state 4"),
    ("lr0", "expr", "2 *", "SLR(1) has no conflict here"),
    ("lalr1", "bad-merge", "6 d", "d follows B in S → b • B d (state 3)"),
    ("lalr1", "bad-merge", "6 d", "merges states that LR(1) keeps apart"),
    ("lr1", "needs-two", "4 x", "LR(2) has no conflict here"),
    ("lr2", "needs-two", "4 x z", "x z follows B in S → • B x z"),
    ("pebble", "anbn", "q2 S", "S → a • S b has the pebble before S, and SHIFT(q2, S) is q3"),
])
def test_a_cell_says_why(terminal, method, grammar, cell, words):
    table(terminal, method, grammar, f"cell {cell}; enter").wait_for_words(words)


def test_a_large_table_scrolls_under_its_headers_and_can_be_searched(terminal):
    screen = table(terminal, "lalr1", "c")
    screen.wait_for("1 conflict", "more rows", "more columns", " state │", "shift/reduce conflict")
    screen.type("/acc\n")
    screen.wait_for("Why state 1 on $", "▶ 1 │", " state │")
    screen.type("/300\n")
    screen.wait_for("▶ 300 │")
    screen.press("]")
    screen.wait_for("shift/reduce conflict")


def test_a_click_selects_a_cell(terminal):
    screen = table(terminal, "slr1", "expr")
    screen.click(*screen.find("s11"))
    screen.wait_for("Why state 8 on )")


def test_a_cell_that_is_not_there_gets_advice(terminal):
    screen = table(terminal, "slr1", "expr")
    screen.command("cell 12 +")
    screen.wait_for("Name a state from 0 to 11")


def test_the_arrows_that_the_footer_names_fill_the_table(terminal):
    screen = terminal("expr", "--method", "slr1", "--do", "view 4; first")
    screen.wait_for("→ next cell")
    screen.press("Right", "Right")
    screen.wait_for("s4", "s5", "Why state 0 on id")
    screen.press("Left")
    screen.wait_for("Why state 0 on (")
    assert "s5" not in screen.text


def test_an_unknown_part_to_export_is_refused(terminal, tmp_path):
    screen = terminal("expr", "--do", "view table; export out.md tabel")
    screen.wait_for_words("can export its table or the states")
    assert not (tmp_path / "out.md").exists()


def test_enter_explains_a_cell_of_every_kind_of_table_in_place(terminal):
    screen = table(terminal, "precedence", "expr", "cell + *; enter")
    screen.wait_for("Why row +, column *", "top \\ next", "Enter close")
    screen.wait_for_words("Rows: the topmost terminal of the stack.")


def test_without_conflicts_the_mark_goes_to_the_next_entry(terminal):
    screen = table(terminal, "ll1", "top-down", "cell E (")
    screen.press("]")
    screen.wait_for("Why row E, column id")
    screen.press("]")
    screen.wait_for("Why row E', column +")


def test_a_search_finds_a_row_or_a_column_of_symbols(terminal):
    screen = table(terminal, "ll1", "top-down", "cell E (; find T'")
    screen.wait_for("Why row T', column '('")
    screen.command("find *")
    screen.wait_for("Why row T', column *")
    screen.command("open expr; method precedence; view 4; find id")
    screen.wait_for("Why row id, column id")


def test_each_parser_keeps_its_place_while_another_is_shown(terminal):
    screen = table(terminal, "slr1", "expr", "cell 8 )")
    screen.command("method ll1")
    screen.wait_for("Why row E, column '('")
    screen.command("cell F id; method precedence")
    screen.wait_for("Why row +, column +")
    screen.command("method lalr1")
    screen.wait_for("Why state 8 on )")
    screen.command("method ll1")
    screen.wait_for("Why row F, column id")


@pytest.mark.parametrize("method, label, question", [
    ("ll1", "S [ c",  "Why row S, column 'a b'"),
    ("precedence", "·>", "Why row 'a b', column EOF"),
])
def test_a_click_selects_the_cell_of_a_name_with_a_space(terminal, method, label, question):
    start = "cell S c" if method == "ll1" else "cell EOF c"
    screen = terminal("S -> 'a b' S | c", "--method", method, "--end-marker", "EOF",
                      "--do", f"view 4; {start}")
    screen.wait_for("column c")
    screen.click(*screen.find(label))
    screen.wait_for(question)


def test_a_table_of_symbols_needs_no_automaton_and_has_no_states(terminal):
    screen = terminal("top-down", "--max-states", "2", "--do", "view 4")
    screen.wait_for("no conflicts")
    screen.command("state 1")
    screen.wait_for("LL(1) has no states")


def test_an_explanation_under_a_long_title_says_that_it_goes_on(terminal):
    grammar = ("%left concatenation_sign\n%left repetition_sign\n"
               "pattern_expression -> pattern_expression concatenation_sign pattern_expression\n"
               "  | pattern_expression repetition_sign pattern_expression\n"
               "  | open_group pattern_expression close_group | character_class\n")
    screen = terminal(grammar, "--method", "precedence",
                      "--do", "view 4; cell concatenation_sign repetition_sign")
    screen.wait_for("Why row concatenation_sign, column repetition_sign", "more, which Enter shows")


LONG = ("%symbols words\n"
        "sequence_of_statements -> sequence_of_statements single_executable_command | ε\n"
        "single_executable_command -> VARIABLE_IDENTIFIER_TOKEN = additive_level_expression ';'\n"
        "additive_level_expression -> additive_level_expression + DECIMAL_INTEGER_LITERAL\n"
        "  | DECIMAL_INTEGER_LITERAL\n")


def test_long_headings_are_raised_over_narrow_columns(terminal):
    table(terminal, "lalr1", LONG).wait_for(
        "         ┌ VARIABLE_IDENTIFIER_TOKEN\n"
        "         │               ┌ DECIMAL_INTEGER_LITERAL\n"
        " state │ │   =   ;   +   │    $  │")


def test_the_row_the_items_and_the_rules_are_behind_the_explanation(terminal):
    screen = table(terminal, "lalr1", "pascal", "cell 90 else")
    screen.wait_for("[Why state 90 on else] Row  Items  Rules")
    screen.press("w")
    screen.wait_for("[Entries in row 90]", "s105/r26  else")
    screen.press("w")
    screen.wait_for("[Items of state 90]", "if expression then statement • else statement")
    screen.press("w")
    screen.wait_for("[Rules]", "▶ 26 statement → if expression then statement")
    screen.press("Enter")
    screen.wait_for("[Why state 90 on else]")


def test_the_sentence_leaves_a_long_rule_to_the_explanation(terminal):
    screen = table(terminal, "lalr1", LONG, "find r3")
    screen.wait_for_words("the parser reduces by rule 3. It pops 4 states")
    screen.wait_for(" r3  single_executable_command\n",
                    "  → VARIABLE_IDENTIFIER_TOKEN = additive_level_expression ; •")


@pytest.mark.parametrize("method, grammar, legend", [
    ("slr1", "assign", "s shift  r reduce  acc accept  / conflict  [ ] selected"),
    ("lalr1", "flat-expr-declared", "* by precedence"),
    ("precedence", "expr", "<· shift, new handle  ≐ shift, same handle  ·> reduce"),
    ("ll1", LONG, "/ conflict"),
])
def test_the_signs_in_the_cells_are_explained(terminal, method, grammar, legend):
    table(terminal, method, grammar).wait_for(legend)


def test_rules_that_do_not_fit_the_cells_are_given_by_number(terminal):
    table(terminal, "ll1", "json", "cell object {").wait_for("8/9", "9  object → { members }")
    table(terminal, "ll1", "json", "cell object {", size=(280, 24)).wait_for("{ } | { members }")


def test_the_number_of_a_rule_is_explained_while_a_conflict_is_selected(terminal):
    screen = terminal("pascal", "--method", "ll1", "--do", "view 4")
    screen.wait_for("/ conflict", "expand by rule")


def test_short_items_keep_a_row_each_in_a_narrow_pane(terminal):
    screen = terminal("calculator", "--method", "lalr1", "--do", "view 4; cell 9 +")
    screen.wait_for("T → T / • F, +", "F → • ( E ), +", "F → • num, +")
