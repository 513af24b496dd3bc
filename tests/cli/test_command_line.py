"""Arguments, options, the configuration file and the ways in which output can fail."""
import json
import os
import re
import signal
import subprocess

import pytest

ANBN = "S -> a S b | ε"


def test_a_grammar_is_a_file_standard_input_an_example_or_the_rules(pebblr):
    rules = [{"number": 1, "lhs": "S", "rhs": ["a", "S", "b"]},
             {"number": 2, "lhs": "S", "rhs": []}]
    for argument in pebblr.file("g.txt", ANBN), "-", "anbn", ANBN:
        read = pebblr.json("grammar", argument, stdin=ANBN)["rules"]
        assert [{key: rule[key] for key in rules[0]} for rule in read] == rules


def test_a_file_goes_before_the_example_of_its_name(pebblr):
    pebblr.file("anbn", "T -> x")
    assert pebblr.json("grammar", "anbn")["start"] == "T"


def test_options_may_stand_anywhere(pebblr):
    assert (pebblr("--method", "slr", "check", "anbn").stdout ==
            pebblr("check", "anbn", "--method=SLR(1)").stdout)


@pytest.mark.parametrize("arguments, words", [
    (["parse", "unary-minus", "-id-id"], "-- '-id-id'"),
    (["parse", "anbn", "--metod", "slr"], "--method"),
    (["table", "anbn", "--method", "glr"], "lalr1"),
    (["table", "anbn", "--format"], "needs a value"),
    (["table", "anbn", "--max-states", "many"], "whole number"),
    (["table", "anbn", "--end-marker", "\x1b[2J"], "\\x1b[2J"),
    (["table"], "needs a grammar"),
    (["table", "abnn"], "anbn"),
    (["tabel", "anbn"], "the command table"),
    (["parse", "anbn", "a", "b"], "quotes"),
    (["parse", ANBN], "no input"),
    (["check", "anbn", "--format", "svg"], "nothing to write as svg"),
    (["anbn"], "needs a terminal"),
])
def test_a_mistaken_call_says_what_to_try(pebblr, arguments, words):
    done = pebblr(*arguments, status=2)
    assert words in done.stderr
    assert done.stdout == ""


def test_an_input_may_start_with_a_dash_after_two(pebblr):
    assert pebblr.json("parse", "--", "E -> - E | id", "--id")["tokens"] == ["-", "-", "id"]


def test_the_input_may_come_from_a_file_or_standard_input(pebblr):
    for source in pebblr.file("in.txt", "aabb\r\n".encode("utf-16")), "-":
        parsed = pebblr.json("parse", "anbn", "--input-file", source, stdin="aabb\n")
        assert parsed["tokens"] == list("aabb")


def test_the_method_is_the_option_s_else_the_file_s_else_the_configuration_s(pebblr):
    assert pebblr.json("parse", ANBN, "ab")["method"] == "pebble"
    assert pebblr.json("check", ANBN)["method"] == "lalr1"
    pebblr.file(".config/pebblr/config", "# our course\nmethod = slr\n")
    assert pebblr.json("check", ANBN)["method"] == "slr1"
    assert pebblr.json("check", "%method lr1\n" + ANBN)["method"] == "lr1"
    assert pebblr.json("check", "%method lr1\n" + ANBN, "--method", "ielr")["method"] == "ielr1"


def test_a_course_s_notation_shows_in_text_but_not_in_json(pebblr):
    plain = pebblr.json("table", "anbn")
    pebblr.file(".config/pebblr/config", "end-marker = EOF\nfirst-state = 100\nempty = nil\n")
    assert pebblr.json("table", "anbn") == plain
    text = pebblr("table", "anbn").stdout
    assert "EOF" in text and "s102" in text
    assert "S → nil" in pebblr("grammar", "S -> a | nil").stdout
    assert "s7" in pebblr("table", "anbn", "--first-state", "5").stdout


def test_a_wrong_setting_is_reported_at_its_line(pebblr):
    pebblr.file(".config/pebblr/config", "\ntheme = pink\n")
    assert "config:2:1: error: theme cannot be 'pink'" in pebblr("check", "anbn", status=2).stderr


def test_text_is_ascii_in_the_c_locale_and_on_request(pebblr):
    assert not pebblr("states", "anbn").stdout.isascii()
    assert pebblr("states", "anbn", env={"LC_ALL": "C"}).stdout.isascii()
    assert pebblr("states", "anbn", "--ascii").stdout.isascii()


def test_colour_is_sent_only_to_a_terminal_or_on_request(pebblr):
    assert "\x1b" not in pebblr("states", "anbn").stdout
    assert "\x1b[" in pebblr("states", "anbn", "--color", "always").stdout


@pytest.mark.parametrize("env, is_utf8", [
    ({"LC_ALL": "xx_YY.UTF-8"}, True), ({"LC_ALL": "", "LC_CTYPE": "UTF-8"}, True),
    ({"LC_ALL": "", "LANG": "xx_YY.utf8"}, True), ({"LC_ALL": "xx_YY.ISO-8859-1"}, False),
    ({"LC_ALL": "C", "LANG": "xx_YY.UTF-8"}, False),
])
def test_a_utf8_locale_need_not_be_installed(pebblr, env, is_utf8):
    assert ("→" in pebblr("states", "anbn", env=env).stdout) == is_utf8


@pytest.mark.parametrize("padding", [0, 5000])
def test_json_escapes_del_and_the_c1_controls(pebblr, padding):
    word = "a\x7f\x80\x9b\x9f¡é" + "x" * padding
    grammar = "%token WORD /[^ ]+/\nS -> WORD { $$ = $1 }"
    text = pebblr("parse", grammar, word, "--method", "lalr1", "--format", "json").stdout
    assert not re.search("[\x7f-\x9f]", text)
    assert json.loads(text)["value"] == word


def run_into(pebblr, output):
    return subprocess.run([pebblr.path, "states", "expr"], stdout=output, stderr=subprocess.PIPE,
                          env=pebblr.env, encoding="utf-8")


def test_a_closed_pipe_ends_the_program_silently(pebblr):
    reading, writing = os.pipe()
    os.close(reading)
    done = run_into(pebblr, writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gives_a_message(pebblr):
    with open("/dev/full", "wb") as full:
        done = run_into(pebblr, full)
    assert done.returncode == 2 and "No space left" in done.stderr


@pytest.mark.limits_memory
def test_running_out_of_memory_gives_a_message(pebblr):
    def limited(*arguments):
        return subprocess.run(["sh", "-c", 'ulimit -v 40000; exec "$@"', "sh", pebblr.path,
                               *arguments], env=pebblr.env, capture_output=True, encoding="utf-8")

    done = limited("parse", "anbn", "--input-file", pebblr.file("long", "a" * 5_000_000))
    assert done.returncode == 2 and "out of memory" in done.stderr


def test_the_help_fits_a_terminal_and_names_every_command(pebblr):
    text = pebblr("--help").stdout
    assert max(map(len, text.splitlines())) <= 80
    for command in "examples grammar states table check classify parse conflicts generate".split():
        assert f"\n  {command} " in text
