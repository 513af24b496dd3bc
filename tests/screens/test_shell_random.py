"""Seeded random keys, clicks and sizes, down to 1×1, through every view and method.

PEBBLR_RANDOM_KEYS sets how many are sent to each view; PEBBLR_RANDOM_SEED picks another run.
"""
import os
import random
import signal
import time

import pytest

METHODS = ["pebble", "lr0", "slr1", "lalr1", "ielr1", "lr1", "slr2", "lalr2", "lr2", "slr3",
           "lalr3", "lr3", "precedence", "earley", "ll1"]
GRAMMARS = ["anbn", "expr", "sums", "nullable", "cycle", "statements", "calculator", "operators",
            "untidy", "bad-merge", "hidden-left"]
STEPS = ["Space", "Right", "Down", "PgDn", "Enter", "]"]
# Not q, Ctrl-C or Ctrl-Z, which would end the test, nor E, which starts a program.
KEYS = [*"[zpcrftmiueo/nN?:+-aε", "Left", "Up", "Home", "End", "Backspace", "Esc", "Esc", "Tab",
        "C-d", "C-u", "C-r", "F5"]
COMMANDS = ["compare pebble lr0", "compare ll1 earley", "transform", "hold", "nfa", "merge", "fix",
            "recover all", "sets", "learn items", "practice", "state 2", "input id + id", "step 4"]
SIZES = [(1, 1), (2, 30), (80, 2), (7, 7), (20, 5), (40, 12), (60, 16), (80, 24), (131, 41)]
CLEARING = b"\x1b[2J"


def have_it_painted(screen):
    """Keys that come in a burst share one picture, so each waits for a picture of its own."""
    screen.output = b""
    screen.process.send_signal(signal.SIGWINCH)
    deadline = time.monotonic() + 60
    while CLEARING not in screen.output:
        screen.read(0.02)
        assert screen.process.poll() is None and time.monotonic() < deadline, screen.output[-2000:]


def act(screen, chance):
    roll = chance.random()
    place = (chance.randrange(screen.display.columns), chance.randrange(screen.display.lines))
    if roll < 0.45:
        screen.press(chance.choice(STEPS))
    elif roll < 0.75:
        screen.press(chance.choice(KEYS))
    elif roll < 0.87:
        screen.resize(*chance.choice(SIZES))
    elif roll < 0.93:
        screen.click(place[0], min(place[1], max(screen.display.lines - 2, 0)))
    elif roll < 0.95:
        screen.drag(place, (place[0] + 3, place[1] + 1))
    else:
        screen.press("Esc")
        screen.command(chance.choice(COMMANDS))


@pytest.mark.parametrize("method", METHODS)
def test_no_key_and_no_size_breaks_a_view(terminal, method):
    chance = random.Random(method + os.environ.get("PEBBLR_RANDOM_SEED", ""))
    screen = terminal(chance.choice(GRAMMARS), "--method", method)
    screen.stream.feed = lambda data: None
    for view in range(1, 8):
        screen.press("Esc", "Esc", "Esc")
        screen.command(f"open {chance.choice(GRAMMARS)}; method {method}; view {view}")
        for _ in range(int(os.environ.get("PEBBLR_RANDOM_KEYS", "16"))):
            act(screen, chance)
            have_it_painted(screen)

    del screen.stream.feed
    screen.press("Esc", "Esc", "Esc")
    screen.command("present off; open anbn; view 1")
    screen.resize(100, 40)
    screen.wait_for("[1 Grammar]", "S → a S b")
