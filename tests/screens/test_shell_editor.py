"""The Grammar view and its editor."""
import pytest


@pytest.fixture
def editor(terminal):
    screen = terminal()
    screen.press("Enter")
    screen.wait_for("Type your rules")
    return screen


def test_the_reading_follows_every_key(editor):
    editor.type("S -> aSb")
    editor.wait_for("1 S -> aSb", "derives no sentence")
    editor.type(" | ε")
    editor.wait_for("1  S → a S b", "2  S → ε", "✓ SLR(1)", "✗ LR(0)")


def test_a_mistake_is_marked_in_its_line_and_the_last_good_reading_stays(editor):
    editor.type("S -> a T")
    editor.wait_for("S → a T")
    editor.paste('\nT -> "b')
    editor.wait_for('✗2 T -> "b', "Last good reading", "S → a T", "Line 2:")


def test_a_text_with_a_mistake_is_still_there_after_leaving_the_editor(editor):
    editor.paste('S -> "b')
    editor.press("Esc")
    editor.wait_for("As written", 'S -> "b')
    editor.press("2")
    editor.wait_for("There is no grammar yet")


def test_backspace_joins_lines_and_enter_parts_them(editor):
    editor.type("S -> a\n | b")
    editor.press("Home", "Backspace")
    editor.wait_for("1 S -> a | b")
    editor.press("Left", "Enter")
    editor.wait_for("2 a | b")


def test_up_and_down_keep_their_column_across_a_short_line(editor):
    editor.type("S -> A x y\n\nA -> a b c")
    editor.press("Left", "Left", "Up", "Up", "!")
    editor.wait_for("1 S -> A x! y")


def test_the_emacs_keys_cut_and_put_back(editor):
    editor.type("S -> one two")
    editor.press("C-w", "C-a", "C-f", "C-f", "C-f", "C-f", "C-f", "C-y", "Space")
    editor.wait_for("1 S -> two one")


def test_undo_takes_back_a_word_at_a_time_and_redo_brings_it_again(editor):
    editor.type("S -> one two")
    editor.press("C-_")
    editor.wait_until(lambda: "S -> one" in editor.text and "two" not in editor.text)
    editor.press("C-r")
    editor.wait_for("S -> one two")


def test_tab_completes_a_symbol(editor):
    editor.type("list -> element | list ele\t")
    editor.wait_for("list → list element")


def test_a_click_places_the_cursor_after_wide_characters(editor):
    editor.type("S -> 漢 字 x")
    editor.wait_for("S → 漢 字 x")
    x, y = editor.find("S -> ")
    editor.click(x + 11, y)
    editor.type("y ")
    editor.wait_for("S → 漢 字 y x")


def test_a_long_line_scrolls_with_the_cursor(editor):
    editor.type("S -> " + "a " * 600 + "zed")
    editor.wait_until(lambda: "a zed" in editor.lines[3][:40] and "…" in editor.lines[3][:6])


def test_a_paste_outside_the_editor_is_a_new_grammar_and_not_keys(terminal):
    screen = terminal("expr")
    screen.paste("Q -> q Q\r\nQ -> q\n")
    screen.wait_for("untitled", "1  Q → q Q", "2  Q → q")
    screen.press("Esc", "u")
    screen.wait_for("expr ·", "E → E + T")


def test_pasted_escape_codes_are_spelled_out(editor):
    editor.paste("S -> a \x1b]0;title\x07")
    editor.wait_for(r"\x1b]0;title")
    assert editor.display.title == ""


def test_the_c_locale_shows_ascii_and_still_reads_an_arrow(terminal):
    screen = terminal(env={"LC_ALL": "C"})
    screen.press("Enter")
    screen.type("S → aSb | ε")
    screen.wait_for("1  S -> a S b", "2  S -> eps")
    assert screen.output.isascii()


def test_the_sets_of_the_expression_grammar_are_the_textbooks(terminal):
    screen = terminal("expr", "--method", "slr1")
    screen.wait_for("E  no      ( id    + ) $", "T  no      ( id    + * ) $")


def test_the_sets_grow_a_step_at_a_time_and_each_step_goes_back(terminal):
    screen = terminal("S -> A b; A -> a | ε")
    screen.press("Right")
    blank = screen.wait_for("step 0 of 6")
    screen.press("Right")
    screen.wait_for_words("A → ε has nothing on its right, so A can be empty")
    screen.press("Right")
    screen.wait_for_words("S can begin with b, since A can be empty")
    screen.press("Left", "Left")
    screen.wait_until(lambda: screen.text == blank)


def test_a_command_goes_to_the_step_that_adds_a_terminal(terminal):
    screen = terminal("expr", "id", "--do", "sets follow T )")
    screen.wait_for("[1 Grammar]")
    screen.wait_for_words("whatever follows E follows T too")


def test_a_no_leads_to_the_cell_with_the_conflict(terminal):
    screen = terminal("assign", "--method", "lalr1")
    screen.click(*screen.find("✗ SLR(1)"))
    screen.wait_for_words("Not SLR(1): state 2 on =")
    screen.press("Enter")
    screen.wait_for("[4 Table]", "assign · SLR(1)", "s6/r5")


@pytest.mark.parametrize("grammar, claims", [
    ("needs-two", ["✗ LR(1)", "✓ LR(2)", "✓ unambiguous"]),
    ("sums", ["✗ LR(1)", "✗ unambiguous", "✗ LR(k)"]),
    ("no-k", ["✗ LR(3)", "✓ unambiguous"]),
    ("palindromes", ["✗ LR(3)", "? unambiguous"]),
])
def test_beyond_lr1_only_what_is_proved_is_claimed(terminal, grammar, claims):
    terminal(grammar).wait_for(*claims)


def test_enter_on_a_sentence_parses_it(terminal):
    screen = terminal("anbn", "--do", "select sentence 3")
    screen.wait_for("▶ a a b b")
    screen.press("Enter")
    screen.wait_for("[5 Parse]", "• a a b b #")


def test_the_rules_show_their_actions_on_one_line(terminal, tmp_path):
    (tmp_path / "sum.grammar").write_text("E -> E n { $$ = $1\t +   $2 } | n\n")
    screen = terminal("sum.grammar")
    screen.wait_for("1  E → E n  { $$ = $1 + $2 }", "2  E → n    ")


def test_in_a_lesson_the_rules_invite_to_nothing_else(terminal):
    screen = terminal("learn", "3")
    screen.wait_for("[1 Grammar]", "These are the grammar's rules")
    screen.press("Enter")
    screen.wait_for("Rule 1 is S → a S b")


def test_a_title_too_long_for_its_heading_stands_whole_in_the_notes(terminal):
    screen = terminal("%title One two three four five six seven eight nine\n%about Why.\nS -> a")
    screen.wait_for("─ Notes ─", "One two three four five six seven", "eight nine")


WORDY = "statement -> " + " | ".join(
    ["repeat statement until condition holds or else give up after timeout seconds have passed",
     "continue", "break", "return", "yield", "throw", "assert", "import", "export"])


@pytest.mark.parametrize("size", [(80, 40), (160, 48)])
def test_long_rules_and_sets_wrap_where_rows_are_free(terminal, size):
    screen = terminal(WORDY, "--do", "view 1", size=size)
    screen.wait_for("seconds have", "passed")
    (x, top), (_, bottom) = screen.find("First and Follow"), screen.find("The grammar is")
    sets = " ".join(line[x:] for line in screen.lines[top:bottom])
    assert all(word in sets for word in ("repeat", "yield", "export"))


def test_the_rule_for_code_in_mid_rule_says_what_it_is(terminal, tmp_path):
    (tmp_path / "mid.y").write_text("%%\ns: 'a' { f(); } 'b' ;\n")
    screen = terminal("mid.y")
    screen.press("Down")
    screen.wait_for_words("It stands for code in the middle of a rule")
