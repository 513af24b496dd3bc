"""The `terminal` fixture: pebblr on a pseudo-terminal, and the screen that a person would see.

    def test_a_step_goes_back(terminal):
        screen = terminal("anbn", "aabb", size=(80, 24))
        screen.press("Right", "Right", "Left")
        screen.wait_for("step 1 of")

Nothing here sleeps for a fixed time: every check polls until it holds or a long deadline passes.
Nor does a check see half a picture: pebblr marks where each begins and ends.
"""
import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import textwrap
import time

import pyte
import pytest

DEADLINE = int(os.environ.get("PEBBLR_TEST_DEADLINE", "60"))
PICTURE_BEGINS, PICTURE_ENDS = b"\x1b[?2026h", b"\x1b[?2026l"
UNFINISHED_MARKS = tuple(PICTURE_BEGINS[:end] for end in range(1, len(PICTURE_BEGINS)))
KEYS = {
    "Enter": "\r", "Esc": "\x1b", "Tab": "\t", "S-Tab": "\x1b[Z", "Space": " ",
    "Backspace": "\x7f", "Delete": "\x1b[3~", "Up": "\x1bOA", "Down": "\x1bOB",
    "Right": "\x1bOC", "Left": "\x1bOD", "Home": "\x1bOH", "End": "\x1bOF",
    "PgUp": "\x1b[5~", "PgDn": "\x1b[6~", "F1": "\x1bOP", "F5": "\x1b[15~",
}


class Display(pyte.Screen):
    """Stock pyte lacks three sequences that ncurses sends to an xterm."""

    last_drawn = " "

    def draw(self, data):
        self.last_drawn = data[-1:] or self.last_drawn
        super().draw(data)

    def repeat(self, count=1, **_):
        self.draw(self.last_drawn * (count or 1))

    def scroll(self, count, edge, step):
        row = self.cursor.y
        self.cursor.y = (self.margins or (0, self.lines - 1))[edge]
        for _ in range(count or 1):
            step()
        self.cursor.y = row

    def scroll_up(self, count=1, **_):
        self.scroll(count, 1, self.index)

    def scroll_down(self, count=1, **_):
        self.scroll(count, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = {**pyte.ByteStream.csi, "b": "repeat", "S": "scroll_up", "T": "scroll_down"}
    events = pyte.ByteStream.events | {"repeat", "scroll_up", "scroll_down"}
    held = b""

    def feed(self, data):
        """Holds a picture back until its end has come, as synchronized output asks."""
        data = self.held + data
        ready = data.rfind(PICTURE_BEGINS)
        if ready <= data.rfind(PICTURE_ENDS):
            ready = data.rindex(b"\x1b") if data.endswith(UNFINISHED_MARKS) else len(data)
        self.held = data[ready:]
        super().feed(data[:ready])


def encode(key):
    if re.fullmatch(r"C-.", key):
        return chr(ord(key[2].upper()) & 0x1F)
    assert key in KEYS or len(key) == 1, f"{key!r} is no key; type() sends text"
    return KEYS.get(key, key)


def become_foreground_job():
    """Under nohup or in a script's background, the tests inherit signals that are ignored."""
    fcntl.ioctl(1, termios.TIOCSCTTY, 0)
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGTSTP):
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])


class Terminal:
    def __init__(self, command, size, environment, folder, stdin=None):
        self.master, self.slave = os.openpty()
        os.set_blocking(self.master, False)
        self.display = Display(*size)
        self.stream = Stream(self.display)
        self.output = b""
        self.resize(*size)
        self.modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(
            command, stdin=self.slave if stdin is None else subprocess.PIPE, stdout=self.slave,
            stderr=self.slave, env=environment, cwd=folder, start_new_session=True,
            preexec_fn=become_foreground_job)
        if stdin is not None:
            self.process.stdin.write(stdin.encode())
            self.process.stdin.close()

    def read(self, seconds=0.0):
        """Takes in what the program has written. False if nothing came."""
        if self.master is None or not select.select([self.master], [], [], seconds)[0]:
            return False
        data = os.read(self.master, 1 << 16)
        self.output += data
        self.stream.feed(data)
        return True

    @property
    def lines(self):
        rows = (self.display.buffer[y] for y in range(self.display.lines))
        return ["".join(row[x].data for x in range(self.display.columns)).rstrip() for row in rows]

    @property
    def text(self):
        return "\n".join(self.lines)

    def cell(self, x, y):
        """pyte's cell: .data, .fg, .bg, .bold, .underscore, .reverse."""
        return self.display.buffer[y][x]

    def find(self, text):
        """The column and row at which the text first stands, once it does."""
        self.wait_for(text)
        y = next(y for y, line in enumerate(self.lines) if text in line)
        return self.lines[y].index(text), y

    def wait_until(self, holds, what="the expected screen"):
        """Polls until holds() is true. Returns the screen's text."""
        deadline = time.monotonic() + DEADLINE
        while True:
            ended = self.process.poll() is not None
            came = self.read(0.02)
            # Of pictures that follow each other closely, judge the last.
            for _ in range(20):
                if not self.read(0.005):
                    break
            if holds():
                return self.text
            if (ended and not came) or time.monotonic() > deadline:
                state = f"ended with {self.process.returncode}" if ended else "still runs"
                pytest.fail(f"waited in vain for {what}; pebblr {state}:\n{self.text}")

    def wait_for(self, *texts):
        """Until all the texts are on the screen, each within a line."""
        return self.wait_until(lambda: all(text in self.text for text in texts), repr(texts))

    def wait_for_words(self, words):
        """The same for a sentence that may be wrapped over lines."""
        return self.wait_until(lambda: words in " ".join(self.text.split()), repr(words))

    def wait_for_absence(self, text):
        return self.wait_until(lambda: text not in self.text, f"{text!r} to go")

    def expect(self, picture):
        """Until the picture's lines stand on the screen, one under the other, as whole lines.

        Common indentation is ignored on both sides.
        """
        wanted = textwrap.dedent(picture).strip("\n").rstrip()
        height = wanted.count("\n") + 1

        def shown():
            lines = self.lines
            parts = ("\n".join(lines[y:y + height]) for y in range(len(lines) - height + 1))
            return any(textwrap.dedent(part) == wanted for part in parts)

        return self.wait_until(shown, f"\n{wanted}\n")

    def send(self, text):
        data = text.encode() if isinstance(text, str) else text
        deadline = time.monotonic() + DEADLINE
        while data:
            assert time.monotonic() < deadline, f"pebblr reads no keys:\n{self.text}"
            self.read()
            if select.select([], [self.master], [], 0.02)[1]:
                data = data[os.write(self.master, data[:1024]):]

    def press(self, *keys):
        """Keys are characters, or named as in the table of commands: Enter, Esc, PgDn, C-r."""
        for key in keys:
            # Esc and a letter that arrive together would be Alt and the letter. A sequence that
            # pebblr ignores (focus gained) parts them however late they are read.
            self.send(encode(key) + ("\x1b[I" if key == "Esc" else ""))

    def type(self, text):
        self.send(text.replace("\n", "\r"))

    def paste(self, text):
        self.send("\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~")

    def command(self, line):
        self.type(f":{line}\n")

    def click(self, x, y, times=1):
        self.send(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m" * times)

    def drag(self, start, end):
        (x, y), (to_x, to_y) = start, end
        place = f"{to_x + 1};{to_y + 1}"
        self.send(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<32;{place}M\x1b[<0;{place}m")

    def wheel(self, down=True):
        self.send(f"\x1b[<{65 if down else 64};2;5M")

    def resize(self, columns, rows):
        self.display.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def wait_for_exit(self):
        """The exit status; negative for a signal."""
        self.wait_until(lambda: self.process.poll() is not None, "the program to end")
        while self.read():
            pass
        return self.process.returncode

    def hang_up(self):
        os.close(self.master)
        self.master = None

    def close(self):
        """Ends the program in a way that lets the leak checker run. Returns how it ended."""
        deadline = time.monotonic() + DEADLINE
        ended_by_test = self.process.returncode is not None
        while self.process.poll() is None and time.monotonic() < deadline:
            if self.master is not None and not termios.tcgetattr(self.slave)[3] & termios.ISIG:
                self.press("C-c")
            self.read(0.05)
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGKILL)
        status = self.process.wait()
        os.close(self.slave)
        if self.master is not None:
            self.hang_up()
        return 0 if ended_by_test or status == -signal.SIGINT else status


@pytest.fixture
def user_environment(tmp_path):
    """A user with an empty home. Any report of a sanitizer fails the test."""
    home, reports = tmp_path / "home", tmp_path / "sanitizer"
    home.mkdir(exist_ok=True)
    reports.mkdir()
    yield {
        "PATH": os.environ["PATH"], "HOME": str(home), "TMPDIR": str(home),
        "XDG_STATE_HOME": str(home / "state"), "XDG_CONFIG_HOME": str(home / "config"),
        "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "NCURSES_NO_UTF8_ACS": "1",
        "ASAN_OPTIONS": f"log_path={reports}/address",
        "UBSAN_OPTIONS": f"log_path={reports}/undefined:print_stacktrace=1:halt_on_error=1",
    }
    found = "".join(report.read_text() for report in reports.iterdir())
    assert not found, found


@pytest.fixture
def terminal(pebblr, user_environment, tmp_path):
    """terminal(ARGUMENT…, size=(80, 24), env={…}, stdin=None) starts pebblr in tmp_path.

    It returns once the first picture is there, unless wait=False.
    """
    started = []

    def start(*arguments, size=(80, 24), env=None, stdin=None, wait=True, before=()):
        command = [*before, pebblr.path, *map(str, arguments)]
        screen = Terminal(command, size, {**user_environment, **(env or {})}, tmp_path, stdin)
        started.append(screen)
        if wait:
            screen.wait_until(lambda: screen.text.strip(), "the first picture")
        return screen

    yield start
    endings = [(screen.close(), screen.output[-2000:]) for screen in started]
    for status, output in endings:
        assert status == 0, f"pebblr ended with {status}: {output.decode(errors='replace')}"
