"""Each type of terminal is sent only what it understands, by terminfo and console_codes(4)."""
import re
import signal

import pytest

MOUSE, DRAG, SGR_MOUSE, PASTE, SYNCHRONIZED = 1000, 1002, 1006, 2004, 2026
EXTRAS = {MOUSE, DRAG, SGR_MOUSE, PASTE, SYNCHRONIZED}


def modes(output, letter):
    lists = re.findall(rb"\x1b\[\?([\d;]+)" + letter, output)
    return {int(number) for numbers in lists for number in numbers.split(b";")} & EXTRAS


def colours(output):
    """How many colours a terminal needs to understand the output."""
    if b"38;5;" in output:
        return 256
    return 8 if re.search(rb"\x1b\[(\d+;)*3[0-7][;m]", output) else 0


@pytest.mark.parametrize("env, wanted, count", [
    ({"TERM": "vt100"}, set(), 0),
    ({"TERM": "linux"}, {MOUSE}, 8),
    ({"TERM": "screen"}, {MOUSE, DRAG}, 8),
    ({"TERM": "screen", "TMUX": "yes"}, EXTRAS - {SGR_MOUSE}, 8),
    ({"TERM": "xterm"}, EXTRAS, 8),
    ({"TERM": "xterm-256color"}, EXTRAS, 256),
    # These have no entry.
    ({"TERM": "xterm-kitty-2"}, EXTRAS, 256),
    ({"TERM": "new-256color"}, EXTRAS, 256),
    ({"TERM": "new", "COLORTERM": "truecolor"}, EXTRAS, 256),
    ({"TERM": "linux-new"}, {MOUSE}, 8),
    ({"TERM": "new"}, set(), 0),
], ids=str)
def test_modes_and_colours_suit_the_terminal(terminal, env, wanted, count):
    screen = terminal("anbn", env=env)
    screen.type(":input aabb\x02\x02ab\n")
    screen.wait_for("a a a b b b")
    screen.press("q")
    assert screen.wait_for_exit() == 0
    assert modes(screen.output, b"h") == modes(screen.output, b"l") == wanted
    assert colours(screen.output) == count
    assert (b"\x1b]11;?" in screen.output) == (count == 256)

    command = terminal("states", "anbn", env=env, wait=False)
    assert command.wait_for_exit() == 0
    assert colours(command.output) == count
    assert (b"\x1b" in command.output) == (count > 0)


@pytest.mark.parametrize("name, count", [("xterm-256color", 256), ("linux", 8), ("dumb", 8)])
def test_colour_on_request_keeps_to_the_terminals_palette(pebblr, name, count):
    text = pebblr("states", "anbn", "--color", "always", env={"TERM": name}).stdout
    assert colours(text.encode()) == count


def test_a_crash_resets_no_mode_that_the_terminal_lacks(terminal):
    screen = terminal("anbn", env={"TERM": "vt100"})
    screen.process.send_signal(signal.SIGABRT)
    assert screen.wait_for_exit() == -signal.SIGABRT
    assert modes(screen.output, b"l") == set()


def test_a_line_is_edited_in_a_utf8_locale_that_is_not_installed(terminal):
    screen = terminal("S -> é ü", env={"LC_ALL": "xx_YY.UTF-8"})
    screen.wait_for("S → é ü")
    screen.type(":input éß\x7f üü\x17ü")
    screen.wait_for(":input é ü  ")


def test_a_closed_pipe_does_not_end_the_visualizer(terminal):
    screen = terminal("anbn")
    screen.process.send_signal(signal.SIGPIPE)
    screen.press("5")
    screen.wait_for("[5 Parse]")
