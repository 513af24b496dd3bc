"""Nothing that a terminal sends by itself is taken for typing, however it is cut up.

The sequences are those of xterm's "Control Sequences". tests/unit/test_sequences.c has the cases
that depend on how long a pause is; here a longer pause changes nothing.
"""
import fcntl
import termios
import time

import pytest

PATIENT = {"ESCDELAY": "600000"}
NO_KEYS = [
    b"\x1b]11;rgb:1e1e/1e1e/1e1e\x1b\\", b"\x1b]10;rgb:d4d4/d4d4/d4d4\a",
    b"\x1b]4;1;rgb:cd/00/00\a", b"\x1b^quit\x1b\\",
    b"\x1bP>|XTerm(379)\x1b\\", b"\x1bP1$r0m\x1b\\", b"\x1b_Gi=1;OK\x1b\\", b"\x1b[?64;1;9c",
    b"\x1b[?2026;2$y", b"\x1b[12;40R", b"\x1b[M\"q2", b"\x1b[M#\xc3\xa9", b"\x1b[M#\0q",
    b"\x1b[<2;7;7M", b"\x1b[34;7;7M", b"\x1b[[B", b"\x1b[24;5~",
]


def send_apart(screen, *pieces, pause=0.0):
    """Sends each piece when the program has read the one before."""
    for piece in pieces:
        screen.send(piece)
        screen.wait_until(lambda: not any(fcntl.ioctl(screen.slave, termios.FIONREAD, bytes(4))))
        time.sleep(pause)


@pytest.mark.parametrize("opening, before, after, shown", [
    ("", ":step 1\n", "\x1b[C", "step 2 of"),
    (":", "input a", "b", "input ab"),
    ("e", "\x0b\x15left", "right", "leftright"),
], ids=["view", "prompt", "editor"])
@pytest.mark.parametrize("name", ["xterm-256color", "screen"])
def test_replies_and_reports_are_no_keys(terminal, name, opening, before, after, shown):
    screen = terminal("anbn", "aabb", env={"TERM": name, **PATIENT})
    screen.type(opening + before)
    for sequence in NO_KEYS:
        send_apart(screen, sequence, sequence[:1], sequence[1:2], sequence[2:-1], sequence[-1:])
    screen.send(after)
    screen.wait_for(shown)


def test_escdelay_says_how_long_the_rest_of_a_key_may_take(terminal):
    screen = terminal("anbn", env=PATIENT)
    screen.type(":input b")
    send_apart(screen, "\x1b", "[D", pause=0.3)
    screen.type("a")
    screen.wait_for("input ab")


@pytest.mark.parametrize("delay", ["", "0", "soon", "-1"])
def test_esc_needs_no_key_after_it(terminal, delay):
    screen = terminal("anbn", env={"ESCDELAY": delay})
    screen.type(":input ab")
    screen.wait_for("input ab")
    screen.send("\x1b")
    screen.wait_for_absence("input ab")


def test_a_colour_reply_in_pieces_is_still_understood(terminal):
    asked, told = terminal("anbn", env=PATIENT), terminal("anbn", "--theme", "light")
    place = told.find("S → a S b")
    send_apart(asked, "\x1b", "]1", "1;rgb:fd", "fd/f6f6/e3e3\x1b", "\\")
    asked.wait_until(lambda: asked.cell(*place).fg == told.cell(*place).fg)


@pytest.mark.parametrize("name", ["xterm-256color", "tmux-256color"])
def test_the_mouse_works_in_both_forms_of_report(terminal, name):
    screen = terminal("anbn", "aaabbb", "--do", "step 1", env={"TERM": name, **PATIENT})
    x, y = screen.find("→ next")
    place = bytes([33 + x, 33 + y])
    send_apart(screen, b"\x1b[M ", place, b"\x1b[M#" + place[:1], place[1:])
    screen.wait_for("step 2 of")
    screen.click(*screen.find("→ next"))
    screen.wait_for("step 3 of")


def test_keys_that_only_terminfo_knows_work(terminal):
    screen = terminal("anbn", env={"TERM": "linux", **PATIENT})
    send_apart(screen, "\x1b[[", "A")
    screen.wait_for("In short")
