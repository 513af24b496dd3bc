"""The : line, the method menu, help, undo, playing, the mouse and lecture mode."""
import csv
import io
import re


def exploding(length):
    """Remembering the last `length` letters takes 2 ** length states."""
    chain = "".join(f"N{i} -> a N{i + 1} | b N{i + 1}\n" for i in range(length))
    return f"S -> a S | b S | a N0\n{chain}N{length} -> c\n"


def test_a_mistyped_command_suggests_the_right_one_and_stays_for_mending(terminal):
    screen = terminal("anbn")
    screen.command("metod lr1")
    screen.wait_for("Did you mean 'method'?", ":metod lr1")
    screen.press("C-a", "Right", "Right", "Right", "h", "Enter")
    screen.wait_for("anbn · LR(1)")


def test_tab_completes_names_and_then_arguments(terminal):
    screen = terminal("anbn")
    screen.type(":meth\t la\t")
    screen.wait_for(":method lalr", "lalr1  lalr2  lalr3")
    screen.type("\t\t\n")
    screen.wait_for("anbn · LALR(2)")


def test_the_history_outlasts_the_program(terminal):
    first = terminal("anbn")
    first.command("method slr1")
    first.command("q")
    first.wait_for_exit()
    second = terminal("anbn")
    second.press(":", "Up", "Up")
    second.wait_for(":method slr1")
    second.press("Down")
    second.wait_until(lambda: second.lines[-1].startswith(" :q "))


def test_a_semicolon_parts_commands_but_not_rules_or_inputs(terminal):
    screen = terminal("--do", "rules S -> A ';' A; A -> x; input x ; x; method lr0; last")
    screen.wait_for("[5 Parse]", "untitled · LR(0)", "step 6 of 6")


def test_a_failing_command_stops_those_after_it(terminal):
    screen = terminal("anbn", "--do", "view 9; method lr1")
    screen.wait_for("Name a view", "pebble method")


def test_an_input_that_does_not_scan_stays_for_mending(terminal):
    screen = terminal("anbn")
    screen.type("iaxb\n")
    screen.wait_for("✗", "Input: axb")
    screen.press("Left", "Backspace", "Enter")
    screen.wait_for("[5 Parse]", "• a b #")


def test_an_empty_line_is_the_empty_input(terminal):
    screen = terminal("anbn")
    screen.press("i", "Enter")
    screen.wait_for("[5 Parse]", "step 0 of 1")


def test_the_menu_counts_states_and_conflicts_for_each_method(terminal):
    screen = terminal("assign")
    screen.press("m")
    rows = [r"SLR\(1\) ● +10 +✗ 1 shift/reduce", r"LALR\(1\) +10 +✓", r" LR\(1\) +14 +✓"]
    screen.wait_until(lambda: all(re.search(row, screen.text) for row in rows))
    screen.wait_for("Adds the start rule S' → S")
    screen.press("Home")
    screen.wait_for_words("It adds no start rule")


def test_switching_the_method_keeps_view_input_and_step_and_can_be_undone(terminal):
    screen = terminal("expr", "id*id", "--do", "step 3")
    screen.press("m", "Down", "Down", "Enter")
    screen.wait_for("[5 Parse]", "expr · SLR(1)", "step 3 of 8")
    screen.press("u")
    screen.wait_for("pebble method", "Undone: switch to SLR(1)")
    screen.press("C-r")
    screen.wait_for("expr · SLR(1)")


def test_a_view_that_the_method_lacks_says_why(terminal):
    screen = terminal("sums", "--method", "earley")
    screen.press("3")
    screen.wait_for("[1 Grammar]", "Earley has no Automaton view")
    screen.press("Tab")
    screen.wait_for("[5 Parse]")


def test_a_limit_is_a_message_and_the_grammar_stays(terminal):
    screen = terminal("expr", "--max-states", "5")
    screen.press("3")
    screen.wait_for("--max-states", "try again")
    screen.press("1")
    screen.wait_for("E → E + T")
    screen.command("max-states 12; view 3")
    screen.wait_for("12 states")


def test_long_work_shows_progress_and_escape_stops_it(terminal, tmp_path):
    (tmp_path / "g").write_text(exploding(40))
    screen = terminal("g", "--max-states", "1000000000")
    screen.press("m")
    screen.wait_for("counting…")
    screen.press("Esc", "3")
    screen.wait_for("Working:", "Esc stop")
    screen.press("Esc")
    screen.wait_for("[3 Automaton]", "try again")


def test_help_names_every_command_that_pebblr_keys_prints(terminal, pebblr):
    rows = list(csv.reader(io.StringIO(pebblr("keys", "--format", "csv").stdout)))[1:]
    general = [command for _, command, summary in rows if not re.match(r"[A-Z][\w ]+: ", summary)]
    assert "method [METHOD]" in general
    screen = terminal("anbn", size=(120, 200))
    screen.press("?")
    screen.wait_for(*(f":{command}" for command in general))
    screen.press("q")
    screen.wait_for("First and Follow ─")


def test_playing_goes_on_to_the_end(terminal):
    screen = terminal("anbn", "ab")
    screen.type("++++p")
    screen.wait_until(lambda: "step 4 of 4" in screen.text and "playing" not in screen.text)


def test_a_key_during_an_animation_acts_at_once(terminal):
    screen = terminal("anbn", "a" * 50 + "b" * 50)
    # At the slowest speed these animations together would outlast the deadline.
    screen.type("--" + " " * 140)
    screen.wait_for("step 140 of 151")


def test_tabs_and_keys_can_be_clicked_and_the_wheel_selects(terminal):
    screen = terminal("expr")
    screen.wheel()
    screen.wait_for("▶ 1  E → E + T")
    screen.click(*screen.find("4 Table"))
    screen.wait_for("[4 Table]")
    screen.click(*screen.find("? help"))
    screen.wait_for("─ Help ─")


def test_a_clicker_alone_gets_through_the_views_of_a_lecture_and_back(terminal):
    screen = terminal("choice", "--present", size=(60, 16))
    screen.press(*["PgDn"] * 120)
    screen.wait_until(lambda: screen.lines[0].split()[:1] == ["Conflicts"])
    screen.press(*["PgUp"] * 120)
    screen.wait_until(lambda: screen.lines[0].split()[:1] == ["Grammar"])


def test_the_footer_offers_to_pause_while_playing(terminal):
    screen = terminal("anbn", "a" * 50 + "b" * 50)
    screen.type("--p")
    screen.wait_for("p pause")
    screen.press("p")
    screen.wait_for("p play")


def test_samples_stand_apart_and_none_comes_twice(terminal):
    screen = terminal("%input aa\nS -> a | a a | a a a")
    screen.press("i")
    screen.wait_for("Tab offers: aa │ a │ a a a")
