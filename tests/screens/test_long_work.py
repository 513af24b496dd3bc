"""Long work shows progress and stops on one key, in the visualizer and on the command line.

Each piece of work here is far too long to end by itself before the test stops it.
"""
import resource
import signal
import subprocess

import pytest

NO_LIMIT = ("--max-states", "1000000000")
# Remembering the last 40 letters takes 2 ** 40 states.
EXPLODING = ("S -> a S | b S | a N0\n"
             + "".join(f"N{i} -> a N{i + 1} | b N{i + 1}\n" for i in range(40)) + "N40 -> c\n")


def wide(size):
    """Its automaton is quickly built, but lists size ** 3 lookaheads."""
    return ("%symbols words\nS -> S A | A\nA -> "
            + " | ".join(f"t{i} A | u{i}" for i in range(size)) + "\n")


@pytest.mark.parametrize("key", ["Esc", "C-c"])
@pytest.mark.parametrize("command, name", [("export", "new.txt"), ("export!", "old.tex")])
def test_a_stopped_export_leaves_the_folder_as_it_was(terminal, tmp_path, key, command, name):
    (tmp_path / "g").write_text(wide(600))
    (tmp_path / "old.tex").write_text("precious")
    screen = terminal("g", "--method", "lalr1", "--do", "view 2")
    screen.wait_for("[2 Build]")
    before = sorted(tmp_path.iterdir())
    screen.command(f"{command} {name}; method ll1")
    screen.wait_for("pieces written", "Esc stop")
    screen.press(key)
    screen.wait_for(f"Stopped. Nothing is written to {name}.", "LALR(1)", "q quit")
    assert sorted(tmp_path.iterdir()) == before
    assert (tmp_path / "old.tex").read_text() == "precious"


def test_one_escape_stops_all_the_work_of_a_practice_round(terminal, tmp_path):
    (tmp_path / "g").write_text(EXPLODING)
    screen = terminal("g", "--method", "lalr2", *NO_LIMIT)
    # Most questions need the automaton, so one of these does.
    screen.command("view 7; next 60")
    screen.wait_for("states built")
    screen.press("Esc")
    screen.wait_for("[7 Practice]", "Stopped")
    screen.command("next 60; theme dark; view 1")
    screen.wait_for("[1 Grammar]")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("command", ["check", "states", "worksheet"])
def test_a_command_shows_its_progress_and_erases_it(terminal, tmp_path, command, ending):
    (tmp_path / "g").write_text(EXPLODING)
    screen = terminal(command, "g", *NO_LIMIT, wait=False)
    screen.wait_for("states built", "Ctrl-C stops")
    if ending == signal.SIGINT:
        screen.press("C-c")
    else:
        screen.process.send_signal(ending)
    assert screen.wait_for_exit() == -ending
    assert screen.text.strip() == ""


def test_a_message_starts_on_a_clean_line(terminal, tmp_path):
    (tmp_path / "g").write_text(EXPLODING)
    screen = terminal("check", "g", "--max-states", "1000000", wait=False)
    assert screen.wait_for_exit() == 2
    assert screen.lines[0].startswith("g: error: the LALR(1) automaton has more than")
    assert "Ctrl-C" not in screen.text


def test_there_is_no_progress_where_standard_error_is_no_terminal(pebblr):
    grammar = pebblr.file("g", EXPLODING)
    done = subprocess.run([pebblr.path, "check", grammar, *NO_LIMIT], env=pebblr.env,
                          capture_output=True, preexec_fn=allow_one_second)
    assert (done.returncode, done.stdout, done.stderr) == (-signal.SIGKILL, b"", b"")


def allow_one_second():
    """Of processor time, which is what the progress line waits for."""
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))
