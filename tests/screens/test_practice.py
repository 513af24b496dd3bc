"""View 7, as a student meets it."""
from pathlib import Path

import pytest

SETS = "I0: S -> .aSb, S -> .\nI1: S -> a.Sb, S -> .aSb\nI2: S -> aS.b\nI3: S -> aSb."
ONE_SYMBOL = "S -> S a | b"


def progress_file(user_environment):
    return Path(user_environment["XDG_STATE_HOME"]) / "pebblr" / "progress"


def tick(screen, label):
    screen.click(*screen.find(f"[ ] {label}"))
    screen.wait_for(f"[x] {label}")


def test_a_wrong_answer_is_diagnosed_and_can_be_mended(terminal, user_environment):
    screen = terminal(ONE_SYMBOL, "--do", "practice follow")
    tick(screen, "a")
    screen.press("Enter")
    screen.wait_for_words("✗ Not yet. # is missing: S is the start symbol")
    screen.press("h")
    screen.wait_for("Hint:")
    tick(screen, "#")
    screen.press("Enter")
    screen.wait_for("✓ Right.", "0 of 1 right")
    screen.press("Enter", "a")
    screen.type("$, a\n")
    screen.wait_for("✓ Right.", "1 of 2 right")
    assert progress_file(user_environment).read_text() == "pebblr progress 1\nfollow 2 1 -+\n"
    screen.press("Left")
    screen.wait_for("question 1")
    again = terminal("expr", "--do", "practice")
    again.wait_for("1 of 2 ✗✓")


def test_an_answer_that_cannot_be_read_stays_for_mending_and_costs_nothing(terminal):
    screen = terminal(ONE_SYMBOL, "--do", "practice first")
    screen.type("abz\n")
    screen.wait_for("“z” is not a symbol", "Answer: bz")
    screen.press("Backspace", "Enter")
    screen.wait_for("✓ Right.", "1 of 1 right")


def test_show_me_goes_to_the_step_that_adds_the_missing_item(terminal):
    screen = terminal("S -> x A; A -> B y; B -> z", "--do", "practice closure")
    screen.command("answer A -> . B y")
    screen.wait_for("B → • z is missing")
    screen.press("s")
    screen.wait_for("[2 Build]", "+ B → • z")
    screen.press("7")
    screen.wait_for("B → • z is missing")
    screen.press("Right")
    screen.wait_for("─ Answer")


@pytest.mark.parametrize("topic, place", [
    ("first", "[1 Grammar]"), ("follow", "[1 Grammar]"), ("goto", "[2 Build]"),
    ("prefix", "[3 Automaton]"), ("handle", "[5 Parse]"), ("move", "[5 Parse]"),
    ("row", "[4 Table]"), ("class", "[4 Table]"), ("build", "[2 Build]"),
])
def test_show_me_works_for_every_topic_and_the_question_waits(terminal, topic, place):
    screen = terminal("expr", "--do", f"practice {topic} 1")
    screen.wait_for("[7 Practice]")
    asked = screen.lines[3]
    screen.press("s")
    screen.wait_for(place)
    assert not any(line.startswith(" ✗") for line in screen.lines[-4:]), screen.text
    screen.press("7")
    screen.wait_for("[7 Practice]", asked)


def test_the_whole_automaton_can_be_built_by_hand(terminal):
    screen = terminal("anbn", "--do", "practice build")
    answers = ["S->.aSb; S->.", "a", "S->a.Sb, S->.aSb, S->.", "S a", "S->aS.b", "q2", "b",
               "S->aSb."]
    for number, answer in enumerate(answers, 1):
        screen.command(f"answer {answer}")
        screen.wait_for(f"{number} of {number} right")
        screen.press("Enter")
    screen.wait_for_words("the automaton is complete, with 4 states")
    screen.wait_for("S▶q3  a▶q2")


def test_pasted_homework_is_checked_and_can_be_mended(terminal):
    screen = terminal("anbn", "--do", "view 7")
    screen.paste(SETS)
    screen.wait_for("Your I1 (line 2)", "It should be", "S → • is missing")
    screen.press("v", "Up", "Up", "End")
    screen.type(", S -> .")
    screen.press("Esc")
    screen.wait_for("✓ Right.", "I1 = q2")


def test_a_newer_progress_file_is_never_overwritten(terminal, user_environment):
    path = progress_file(user_environment)
    path.parent.mkdir(parents=True)
    path.write_text("pebblr progress 7\n")
    screen = terminal(ONE_SYMBOL, "--do", "view 7", size=(200, 24))
    screen.wait_for_words("was written by a newer pebblr")
    screen.command("practice first; answer b")
    screen.wait_for("✓ Right.")
    assert path.read_text() == "pebblr progress 7\n"
    screen.command("forget; next; answer b")
    screen.wait_for("2 of 2 right")
    assert path.with_suffix(".old").read_text() == "pebblr progress 7\n"
    assert path.read_text() == "pebblr progress 1\nfirst 1 1 +\n"


def test_a_topic_that_the_grammar_cannot_offer_is_refused(terminal):
    screen = terminal("S -> a", "--do", "practice closure")
    screen.wait_for("offers no question of that kind")


def test_the_same_wrong_answer_again_says_how_to_change_it(terminal):
    screen = terminal("expr", "--do", "practice first 1")
    screen.press("Space", "Enter")
    screen.wait_for("✗ Not yet.")
    screen.press("Enter")
    screen.wait_for("The same again: change a tick with Space.")


def test_giving_up_after_a_hint_shows_the_reason(terminal):
    screen = terminal("S -> a", "--do", "practice first 1")
    screen.press("h")
    screen.wait_for("Hint:")
    screen.press("Right")
    screen.wait_for("─ Answer ", "S → a begins with a")


def test_a_long_form_keeps_a_number_under_every_symbol(terminal):
    names = [f"a_rather_long_name_{letter}" for letter in "abcdef"]
    screen = terminal("S -> " + " ".join(names), "--do", "practice handle 1")
    for number, name in enumerate(names, 1):
        x, y = screen.find(name)
        assert screen.cell(x, y + 1).data == str(number)


def test_empty_rules_do_not_flood_the_choice_of_moves(terminal):
    rules = "S -> x | " + " | ".join(f"y{i} " * 8 + f"E{i}" for i in range(20))
    rules += "".join(f"\nE{i} -> eps" for i in range(20))
    screen = terminal("%symbols words\n" + rules, "--do", "practice move 1", size=(80, 40))
    assert 1 <= screen.wait_for("Pick one").count(" reduce ") <= 6


def test_the_verdict_on_homework_is_there_after_show_me(terminal):
    screen = terminal("left-sum", "--method", "slr1", "--do", "practice first 1")
    screen.paste("I0: E' -> .E\nE -> .E+F\nE -> .F\n")
    screen.wait_for("F → • id is missing")
    screen.press("s")
    screen.wait_for("[2 Build]")
    screen.press("7", "v")
    screen.wait_for("F → • id is missing")


def test_on_a_tall_screen_the_verdict_stands_near_the_choices(terminal):
    screen = terminal("expr", "--do", "practice follow 1", size=(200, 60))
    screen.press("Space", "Enter")
    assert screen.find("✗ Not yet.")[1] < 25


def test_every_part_of_pasted_homework_is_marked_or_named(terminal):
    table = "0: a s1, b r2, $ r2, S 2\n1: a s1, b r2, $ r2, S 3\n2: $ acc\n3: b s4\n4: b r1, $ r1\n"
    screen = terminal("anbn", "--do", "view 7")
    screen.paste(SETS.rstrip() + "\n" + table)
    screen.wait_for("Of 2 parts, 1 is wrong", "You have the SLR(1) table", "S → • is missing")
    screen.paste(table + "First(S) = {b}\n")
    assert "Right" not in screen.wait_for("Only partly checked", "Not checked: line 6,")


LONG = ("%symbols words\n"
        "additive_level_expression -> additive_level_expression + multiplicative_expression\n"
        "  | multiplicative_expression\n"
        "multiplicative_expression -> multiplicative_expression * primary_operand_or_group\n"
        "  | primary_operand_or_group\n"
        "primary_operand_or_group -> DECIMAL_INTEGER_LITERAL | ( additive_level_expression )\n")


def test_a_long_choice_wraps_under_its_arrow(terminal):
    screen = terminal(LONG, "--method", "slr1", "--do", "practice build")
    screen.wait_for("Tick all that belong")
    screen.press("Up")
    screen.wait_for("[ ] additive_level_expression\n",
                    "  → • additive_level_expression + multiplicative_expression\n")


def test_the_rules_of_a_crowded_question_are_behind_a_tab(terminal):
    screen = terminal(LONG, "--method", "slr1", "--do", "practice build; next; next")
    screen.wait_for("[Items of state 0] Rules  States")
    screen.press("w")
    screen.wait_for("[Rules]", "0 additive_level_expression' → additive_level_expression")
    screen.press("C-d", "C-d")
    screen.wait_for("6 primary_operand_or_group → ( additive_level_expression )")
    screen.press("w")
    screen.wait_for("[Your states (kernels)]", "in hand")


def test_a_verdict_leaves_the_given_items_in_sight(terminal):
    screen = terminal(LONG, "--method", "slr1", "--do", "practice goto 1")
    screen.wait_for("Items of state")
    place = screen.find("Items of state")
    screen.press("Space", "Enter")
    screen.wait_for("✗ Not yet.", "Tick all that belong")
    assert screen.find("Items of state") == place


def test_a_topic_of_another_automaton_takes_all_views_to_its_numbers(terminal):
    screen = terminal("expr", "--method", "pebble", "--do", "view 7")
    screen.press("t")
    screen.click(*screen.find("row"))
    screen.wait_for("expr · SLR(1)", "all views now use that method")
    screen.press("4")
    screen.wait_for("12 states, no conflicts")


def test_a_script_keeps_its_method_through_a_topic_of_another_automaton(terminal):
    screen = terminal("expr", "--method", "pebble", "--do", "practice row 1")
    screen.wait_for("expr · pebble method", "SLR(1)")
