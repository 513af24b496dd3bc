"""Plays every page of every lesson at 80×24, and checks what it says against the live view."""
import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "grammars" / "lessons"
NAMES = sorted(path.stem for path in FOLDER.glob("*.lesson"))
MOST_STRIP_ROWS = 6


def pages_of(name):
    return re.split(r"^== ", (FOLDER / f"{name}.lesson").read_text(), flags=re.M)[1:]


def quoted_numbers(text):
    """Those of the prose: not keys, not inside symbols, and not the k of a method."""
    prose = "\n".join(line for line in text.splitlines() if not re.match(r"[#:+=! -]", line))
    return set(re.findall(r"\b\d+\b", re.sub(r"\[\[.*?\]\]|`.*?`|\(\d\)", "", prose)))


class Player:
    def __init__(self, screen, count):
        self.screen, self.count = screen, count

    def wait_for_page(self, number):
        self.heading = f"─ {number}/{self.count} "
        self.screen.wait_for(self.heading)

    def parts(self):
        """The view and the strip, each as one line of words."""
        view, _, strip = self.screen.text.partition(self.heading)
        return " ".join(view.split()), strip

    def wait_for_view(self, words):
        self.screen.wait_until(lambda: " ".join(words.split()) in self.parts()[0], repr(words))

    def check_strip(self):
        strip = self.parts()[1]
        assert strip.count("\n") <= MOST_STRIP_ROWS and "read on" not in strip, self.screen.text
        assert "of the lesson:" not in self.screen.text and "…" not in strip, self.screen.text

    def give(self, mark, text, letter):
        if mark in "+-":
            self.screen.press(letter)
        else:
            self.screen.type(f"a{text}\n")
        verdict = "✓ Right." if mark in "+=" else "✗ Not quite."
        self.screen.wait_until(lambda: verdict in self.parts()[1], verdict)
        self.check_strip()
        self.screen.press("0")
        self.screen.wait_until(lambda: verdict not in self.parts()[1], "the page afresh")


@pytest.mark.parametrize("name", NAMES)
def test_every_page_fits_and_tells_the_truth(terminal, name):
    pages = pages_of(name)
    player = Player(terminal("learn", name), len(pages))
    for number, page in enumerate(pages, 1):
        player.wait_for_page(number)
        for words in re.findall(r"^# shows: (.*)", page, re.M):
            player.wait_for_view(words)
        player.check_strip()
        seen = player.parts()[0]
        for letter, (mark, text) in zip("abcdefgh", re.findall(r"^([-+=!]) (.*)", page, re.M)):
            player.give(mark, text, letter)
        for keys, words in re.findall(r"^# try: (.*) => (.*)", page, re.M):
            player.screen.press(*keys.split())
            player.wait_for_view(words)
            seen += " " + player.parts()[0]
        missing = quoted_numbers(page) - set(re.findall(r"\d+", seen))
        assert not missing, f"page {number} quotes {missing}:\n{player.screen.text}"
        player.screen.press(">")


def test_every_lesson_is_listed(pebblr):
    assert sorted(lesson["name"] for lesson in pebblr.json("lessons")["lessons"]) == NAMES


def test_the_learner_can_wander_off_and_come_back(terminal):
    screen = terminal("learn", "1")
    screen.command("learn-page 6")
    screen.wait_for("6/13", "step 1 of 7")
    screen.command("open expr; method lr1; view table")
    screen.wait_for("6/13", "expr · LR(1)")
    screen.press("0")
    screen.wait_for("three-as · pebble method", "step 1 of 7")
    screen.press("<")
    screen.wait_for("5/13", "step 0 of 7")
    screen.press("X")
    screen.wait_for_absence("5/13")


def test_the_last_page_leads_to_the_next_lesson(terminal):
    screen = terminal("learn", "pebble", "--do", "learn-page 13")
    screen.wait_for("next lesson")
    screen.press(">")
    screen.wait_for("handles · pebble method", "1/13")


def test_an_instructors_file_finds_its_grammar_beside_it_and_long_pages_scroll(terminal, tmp_path):
    (tmp_path / "course").mkdir()
    (tmp_path / "course/own.grammar").write_text("S -> x S | y\n")
    prose = "\n\n".join(f"paragraph {n}" for n in range(1, 11))
    (tmp_path / "course/own.lesson").write_text(f"%lesson 1\n== Mine\n:open own.grammar\n{prose}\n")
    screen = terminal("learn", "course/own.lesson")
    screen.wait_for("S → x S", "paragraph 1", "read on")
    screen.press(">")
    screen.wait_for("paragraph 10", "finish")


@pytest.mark.parametrize("command", ["write out.txt", "export out.txt", "editor", "quit",
                                     "command write out.txt", "view 1; write out.txt"])
def test_a_lesson_cannot_write_or_start_anything(terminal, tmp_path, command):
    (tmp_path / "bad.lesson").write_text(f"%lesson 1\n== Page\n:open anbn\n:{command}\nText.\n")
    screen = terminal("learn", "bad.lesson", env={"EDITOR": "touch out.txt"})
    screen.wait_until(lambda: "bad.lesson:4" in screen.text or "Line 4" in screen.text)
    assert not (tmp_path / "out.txt").exists()


def test_a_lesson_cannot_start_another_from_the_start_screen(terminal, tmp_path):
    moves = ":down\n:enter\n:open anbn\n"
    (tmp_path / "bad.lesson").write_text(f"%lesson 1\n== Page\n{moves}Text.\n")
    screen = terminal("learn", "bad.lesson")
    screen.wait_for("1/1 Page")


def test_in_ascii_an_arrow_key_goes_by_its_name(terminal):
    screen = terminal("learn", "pebble", "--do", "learn-page 6", env={"LC_ALL": "C"})
    screen.wait_for_words("the right side of A -> a")
    screen.wait_for_words("Press Right and watch")
