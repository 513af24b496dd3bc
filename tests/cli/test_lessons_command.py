"""pebblr lessons, with which an instructor checks a lesson, and pebblr keys."""
from pathlib import Path

BUNDLED = list((Path(__file__).resolve().parents[2] / "grammars").rglob("*.lesson"))
LESSON = """%lesson 1
%title Counting

== An empty handle
:open anbn
The next token is `b`.

== A question
? Which rule was that?
- `S → a S b`
  Not yet.
+ `S → ε`
  Yes.
"""


def test_every_bundled_lesson_is_listed_and_reads_without_a_message(pebblr):
    names = [lesson["name"] for lesson in pebblr.json("lessons")["lessons"]]
    listed = pebblr("lessons").stdout.split()
    assert len(names) == len(BUNDLED) > 0
    for number, name in enumerate(names, 1):
        assert listed[listed.index(name) - 1] == str(number)
        assert pebblr("lessons", name).stderr == ""


def test_a_file_is_listed_page_by_page(pebblr):
    path = pebblr.file("mine.lesson", LESSON)
    lesson = pebblr.json("lessons", path)
    assert lesson["title"] == "Counting"
    assert [(page["title"], page["question"]) for page in lesson["pages"]] == [
        ("An empty handle", None), ("A question", "Which rule was that?")]
    assert "1  An empty handle\n  2  A question" in pebblr("lessons", path).stdout


def test_a_mistake_in_a_file_is_given_with_its_line(pebblr):
    pebblr.file("mine.lesson", LESSON.replace(":open anbn", ":write notes.txt"))
    done = pebblr("lessons", "mine.lesson", status=2)
    assert "mine.lesson:5" in done.stderr and done.stdout == ""
    assert "no lesson's name" in pebblr("lessons", "missing", status=2).stderr


def test_the_keys_in_json_are_those_of_the_text(pebblr):
    keys = pebblr.json("keys")["keys"]
    lines = {" ".join(line.split()) for line in pebblr("keys").stdout.splitlines()}
    assert {"keys": "m", "command": "method [METHOD]", "summary": "pick a method"} in keys
    assert {" ".join(" ".join(row.values()).split()) for row in keys} <= lines
