"""The terminal is given back as it was found, and is not wasted meanwhile."""
import pathlib
import re
import shlex
import signal
import subprocess
import tempfile
import termios
import time

import pytest

LEAVING = [b"\x1b[?1049l", b"\x1b[?2004l", b"\x1b[?1002l", b"\x1b[?25h"]


def assert_restored(screen):
    assert termios.tcgetattr(screen.slave) == screen.modes
    after_last_picture = screen.output[screen.output.rindex(b"quit"):]
    assert all(sequence in after_last_picture for sequence in LEAVING)


@pytest.mark.parametrize("key", ["q", "C-c"])
def test_quitting_restores_the_terminal(terminal, key):
    screen = terminal("anbn")
    screen.wait_for("q quit")
    screen.press(key)
    assert screen.wait_for_exit() == 0
    assert_restored(screen)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGSEGV,
                                    signal.SIGABRT, signal.SIGUSR1, signal.SIGALRM])
def test_a_signal_or_a_crash_restores_the_terminal(terminal, number):
    screen = terminal("anbn", env={"ASAN_OPTIONS": "handle_segv=0"})
    screen.wait_for("q quit")
    screen.process.send_signal(number)
    assert screen.wait_for_exit() == -number
    assert_restored(screen)


def test_it_ends_when_the_terminal_goes_away(terminal):
    screen = terminal("anbn")
    screen.hang_up()
    assert screen.process.wait(60) in (0, -signal.SIGHUP)


@pytest.mark.limits_memory
def test_running_out_of_memory_is_a_message_and_the_grammar_stays(terminal, tmp_path):
    (tmp_path / "input").write_text("a" * 1500000 + "b" * 1500000)
    screen = terminal("anbn", "--input-file", "input",
                      before=["sh", "-c", 'ulimit -v 100000; exec "$0" "$@"'])
    screen.wait_for("ran out of memory", "[1 Grammar]", "S → a S b")
    screen.command("input ab")
    screen.wait_for("• a b #")


def test_a_terminal_that_cannot_draw_is_refused(terminal):
    screen = terminal("anbn", env={"TERM": "dumb"}, wait=False)
    assert screen.wait_for_exit() == 2
    assert b"try TERM=" in screen.output


def test_a_grammar_from_standard_input_leaves_the_keys_to_the_terminal(terminal):
    screen = terminal("-", stdin="S -> piped in\n")
    screen.wait_for("S → piped in")
    screen.press("5")
    screen.wait_for("[5 Parse]")


@pytest.mark.parametrize("name", ["xterm-256color", "tmux-256color", "screen", "vt100"])
def test_home_end_and_the_arrows_are_understood_however_they_are_spelled(terminal, name):
    screen = terminal("anbn", "ab", "--ascii", env={"TERM": name})
    for spelling, step in [("[F", 4), ("[D", 3), ("OH", 0), ("[C", 1), ("[4~", 4), ("[1~", 0)]:
        screen.send("\x1b" + spelling)
        screen.wait_for(f"step {step} of 4")


def test_a_drag_pans_and_is_no_click(terminal):
    screen = terminal("expr", "--do", "view 3; zoom")
    before = screen.wait_for("q quit").splitlines()
    screen.drag((40, 10), (30, 7))
    screen.wait_until(lambda: screen.lines[3:12] != before[3:12])
    screen.drag(screen.find("5 Parse"), (60, 5))
    screen.press("?")
    screen.wait_for("In short", "[3 Automaton]")


def test_a_wider_window_shows_more_panes(terminal):
    screen = terminal("anbn")
    narrow = screen.wait_for("✓ unambiguous", "q quit")
    screen.resize(160, 40)
    screen.wait_for("As written")
    screen.resize(1, 1)
    screen.resize(80, 24)
    screen.wait_until(lambda: screen.text == narrow)


def test_only_changed_cells_are_sent(terminal):
    screen = terminal("expr", "--do", "select rule 1")
    screen.wait_for("Rule 1 is", "✓ unambiguous", "q quit")
    before = len(screen.output)
    screen.press("Down")
    screen.wait_for("Rule 2 is E → T.")
    assert len(screen.output) - before < 250


def test_a_picture_is_shown_whole_however_slowly_it_comes(terminal):
    screen = terminal("expr", "--do", "select rule 1")
    before = screen.wait_for("Rule 1 is", "✓ unambiguous", "q quit")
    sent = len(screen.output)
    screen.press("4")
    screen.wait_for("[4 Table]")

    replay = type(screen.stream)(type(screen.display)(80, 24))
    replay.feed(screen.output[:sent])
    seen = set()
    for byte in screen.output[sent:]:
        replay.feed(bytes([byte]))
        if replay.listener.dirty:
            seen.add("\n".join(line.rstrip() for line in replay.listener.display))
            replay.listener.dirty.clear()
    assert seen - {before} == {screen.text}


def test_a_resize_draws_nothing_before_its_picture(terminal):
    screen = terminal("anbn", "--theme", "dark")
    screen.wait_for("✓ unambiguous", "q quit")
    sent = screen.output.rindex(b"\x1b[?2026l")
    screen.resize(160, 40)
    screen.wait_for("As written")
    between_pictures = re.findall(rb"\x1b\[\?2026l(.*?)\x1b\[\?2026h", screen.output[sent:], re.S)
    keypad_on = b"\x1b[?1h\x1b="
    assert {part.replace(keypad_on, b"") for part in between_pictures} == {b""}


@pytest.mark.parametrize("times", [2, 3, 4])
def test_each_of_several_quick_clicks_counts(terminal, times):
    screen = terminal("anbn", "aaabbb", "--do", "step 1")
    screen.click(*screen.find("→ next"), times=times)
    screen.wait_for(f"step {1 + times} of")


def test_an_idle_screen_never_wakes(terminal):
    screen = terminal("anbn")
    status = pathlib.Path(f"/proc/{screen.process.pid}/status")
    if not status.exists():
        pytest.skip("needs Linux's /proc")

    def sleeps_through_a_while():
        before = status.read_text()
        time.sleep(0.6)
        switches = [text.split("ctxt_switches")[1:] for text in (before, status.read_text())]
        return "sleeping" in before and switches[0] == switches[1]

    screen.wait_until(sleeps_through_a_while, "the program to rest")


def test_colours_follow_the_theme_and_no_color_leaves_none(terminal):
    def colours(*options, **env):
        screen = terminal("anbn", *options, env=env)
        screen.wait_for("q quit")
        assert screen.cell(*screen.find("1 Grammar")).reverse
        return {screen.cell(x, y).fg for x in range(80) for y in range(24)} - {"default"}

    assert colours() != colours("--theme", "light")
    assert colours(NO_COLOR="1") == set()


def test_a_terminal_that_says_it_is_light_gets_the_light_colours(terminal):
    asked, told = terminal("anbn"), terminal("anbn", "--theme", "light")
    place = told.find("S → a S b")
    asked.wait_until(lambda: b"\x1b]11;?" in asked.output)
    assert asked.cell(*place).fg != told.cell(*place).fg
    asked.send("\x1b]11;rgb:fdfd/f6f6/e3e3\x1b\\")
    asked.wait_until(lambda: asked.cell(*place).fg == told.cell(*place).fg)
    assert b"\x1b]11;?" not in told.output


@pytest.fixture
def tmux(user_environment, tmp_path):
    """A shell in tmux, on a socket of the test's own."""
    # A socket's path must be short, and pytest's folders are not.
    with tempfile.TemporaryDirectory() as folder:
        def call(*arguments):
            command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{folder}/socket", *arguments]
            return subprocess.run(command, env=user_environment, cwd=tmp_path, capture_output=True,
                                  encoding="utf-8", check=True).stdout

        def keys(*keys, until):
            call("send-keys", *keys)
            deadline = time.monotonic() + 60
            while until not in (text := call("capture-pane", "-p")):
                assert time.monotonic() < deadline, text
                time.sleep(0.02)
            return text

        call("new-session", "-d", "-x", "80", "-y", "24", "bash --norc +o history")
        yield keys
        call("kill-server")


@pytest.mark.needs("tmux")
def test_suspending_and_quitting_bring_the_shells_screen_back(tmux, pebblr):
    tmux("echo before $((6 * 7))", "Enter", until="before 42")
    assert "before 42" not in tmux(f"{shlex.quote(pebblr.path)} anbn", "Enter", until="q quit")
    assert "before 42" in tmux("C-z", until="Stopped")
    tmux("echo typed", until="echo typed")
    tmux("C-u", "fg; echo status $?", "Enter", until="q quit")
    tmux("Right", until="step 0 of")
    text = tmux("q", until="status 0")
    assert "before 42" in text and "Grammar" not in text
