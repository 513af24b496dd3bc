"""What the visualizer refuses or warns of, so that no work is lost."""
import os

import pytest

RULES = "S -> a S | b\n"


@pytest.fixture
def file(tmp_path):
    (tmp_path / "g.txt").write_text(RULES)
    return tmp_path / "g.txt"


def leave_a_draft(terminal):
    screen = terminal("g.txt")
    screen.type("e | mine")
    screen.press("Esc", "q")
    assert screen.wait_for_exit() == 0


@pytest.mark.parametrize("command, words", [
    ("open pipe", "pipe is not an ordinary file"), ("open -", "- is not an ordinary file"),
    ("open missing.txt", "missing.txt"), ("rules S -> 'a", "Line 1:"),
    ("rules S -> a { $$ = $4 }", "$4"), ("w -", "Give the name of a file")])
def test_a_refused_command_leaves_the_grammar_and_nothing_to_undo(terminal, file, command, words):
    os.mkfifo(file.parent / "pipe")
    screen = terminal("g.txt")
    screen.command(command)
    screen.wait_until(lambda: any("✗" in line and words in line for line in screen.lines))
    screen.press("Esc", "u")
    screen.wait_for("There is no change to undo", "g.txt", "S → a S")


def test_a_file_that_gets_a_mistake_leaves_the_last_good_reading(terminal, file):
    screen = terminal("g.txt")
    file.write_text("S -> a S\nT -> 'b\n")
    screen.wait_for_words("Reloaded g.txt, but the new text has a mistake. Line 2:")
    screen.wait_for("last good reading")
    screen.press("u")
    screen.wait_for("Undone: reload the file")
    assert "last good reading" not in screen.text


def test_reloading_without_a_readable_file_keeps_the_text(terminal, file):
    screen = terminal("g.txt", "--do", "view grammar")
    file.unlink()
    screen.command("reload")
    screen.wait_for("Cannot read g.txt", "S → a S")
    inline = terminal("S -> x")
    inline.command("reload")
    inline.wait_for("This grammar has no file", "S → x")


def test_opening_a_file_mentions_its_draft(terminal, file):
    leave_a_draft(terminal)
    terminal("g.txt").wait_for_words("Unsaved changes to g.txt were kept as a draft")


def test_a_draft_is_not_saved_over_a_newer_file_unasked(terminal, file):
    leave_a_draft(terminal)
    file.write_text("S -> theirs\n")
    later = file.stat().st_mtime + 100
    os.utime(file, (later, later))
    screen = terminal()
    screen.wait_for("Not saved, but kept")
    screen.press("Down", "Down", "Enter")
    screen.wait_for_words("g.txt has changed on disk since this draft was made")
    screen.press("C-s")
    screen.wait_for_words("has changed on disk since it was read")
    assert file.read_text() == "S -> theirs\n"
    screen.command("w!")
    screen.wait_for("Saved")
    assert file.read_text() == "S -> a S | b | mine\n"


@pytest.mark.parametrize("environment, words", [
    ({"EDITOR": "false"}, "'false' ended with an error, and has saved no change"),
    ({"EDITOR": "true", "TMPDIR": "missing"}, "Cannot make a file for the editor")])
def test_an_editor_that_cannot_work_changes_nothing(terminal, environment, words):
    screen = terminal("S -> x", env=environment)
    screen.press("E")
    screen.wait_for(words, "S → x")


def test_a_history_of_a_later_version_is_left_alone(terminal, tmp_path):
    history = tmp_path / "home/state/pebblr/history"
    history.parent.mkdir(parents=True)
    history.write_text("pebblr history 2\nsomething new\n")
    screen = terminal("anbn")
    screen.command("method lr0")
    screen.wait_for("anbn · LR(0)")
    assert history.read_text() == "pebblr history 2\nsomething new\n"


def test_a_file_that_is_utf_8_but_for_one_byte_keeps_that_byte(terminal, file):
    before = "// caf".encode() + b"\xe9\n" + "S → a S | b\n".encode()
    file.write_bytes(before)
    screen = terminal("g.txt")
    screen.type("e | c")
    screen.press("C-s")
    screen.wait_for_words("with its bytes that are not UTF-8 as they were")
    assert file.read_bytes() == before[:-1] + b" | c\n"


def test_lines_pasted_into_view_5_are_one_input_and_no_grammar(terminal):
    screen = terminal("anbn", "ab")
    screen.paste("a a\nb b")
    screen.wait_for("Input: a a b b")
    screen.press("Enter")
    screen.wait_for("• a a b b #", "anbn")
