"""`pebblr exercise` and `pebblr worksheet`."""
import csv
import io
import subprocess

import pytest

LADDER = ["lr0", "slr1", "lalr1", "lr1"]


def exercises(pebblr, kind, count=8):
    return [pebblr.json("exercise", "--class", kind, "--seed", seed) for seed in range(count)]


@pytest.mark.parametrize("kind", LADDER)
def test_an_exercise_is_in_its_class_and_not_the_one_below(pebblr, kind):
    made = exercises(pebblr, kind)
    assert len({exercise["grammar"] for exercise in made}) == len(made)
    for exercise in made:
        found = pebblr.json("classify", exercise["grammar"])
        assert next(method for method in LADDER if found[method]) == kind
        assert pebblr("parse", exercise["grammar"], exercise["input"]).stderr == ""


@pytest.mark.needs("bison")
def test_bison_agrees_that_the_lr1_exercises_are_not_lalr1(pebblr):
    for exercise in exercises(pebblr, "lr1", 4):
        rules = exercise["grammar"].replace("->", ":").replace("ε", "%empty").replace("\n", ";\n")
        source = pebblr.file("exercise.y", f"%token a b c d\n%%\n{rules};\n")
        for kind, has_conflict in [("lalr", True), ("canonical-lr", False)]:
            said = subprocess.run(["bison", "-fsyntax-only", f"-Dlr.type={kind}", source],
                                  capture_output=True, text=True, check=True).stderr
            assert ("conflict" in said) == has_conflict


def test_an_ambiguous_exercise_comes_with_a_sentence_that_has_two_trees(pebblr):
    for exercise in exercises(pebblr, "ambiguous"):
        found = pebblr.json("parse", "--method", "earley", exercise["grammar"], exercise["input"])
        assert found["trees"] >= 2


def test_an_exercise_is_a_grammar_file_that_names_its_seed_and_keeps_its_class_back(pebblr):
    text = pebblr("exercise").stdout
    seed = text.split()[2]
    assert pebblr("exercise", "--seed", seed).stdout == text
    assert "The grammar is" not in text
    key = pebblr("exercise", "--seed", seed, "--answers").stdout
    assert "The grammar is" in key
    assert pebblr.json("grammar", "-", stdin=key) == pebblr.json("grammar", "-", stdin=text)


def test_an_unknown_class_is_refused_with_the_list(pebblr):
    assert "lalr1, lr1 and ambiguous" in pebblr("exercise", "--class", "ll7", status=2).stderr


def test_a_worksheet_has_every_topic_and_its_key_the_same_questions(pebblr):
    sheet = pebblr.json("worksheet", "expr")["questions"]
    key = pebblr.json("worksheet", "expr", "--answers")["questions"]
    assert [q["topic"] for q in sheet] == \
        "first follow closure goto prefix handle move row class".split()
    assert [{name: q[name] for name in ("topic", "question", "given")} for q in key] == sheet
    assert key[0]["answer"] == ["( id"] and key[-1]["answer"] == ["SLR(1)"]
    assert "Answer" not in pebblr("worksheet", "expr").stdout
    assert pebblr("worksheet", "expr", "--answers").stdout.count("Answer:") == len(key)


def test_seeds_give_different_sheets_and_no_question_repeats(pebblr):
    sheets = [pebblr.json("worksheet", "expr", "--seed", seed, "--count", 30)["questions"]
              for seed in (1, 2)]
    assert sheets[0] != sheets[1]
    assert len({str(question) for question in sheets[0]}) == 30


def test_a_grammar_that_runs_out_of_questions_says_so(pebblr):
    assert "gave only" in pebblr("worksheet", "S -> a", "--count", 100).stderr
    assert "from 1 to 200" in pebblr("worksheet", "expr", "--count", 0, status=2).stderr


def test_a_key_in_csv_has_a_row_for_each_question(pebblr):
    text = pebblr("worksheet", "expr", "--answers", "--format", "csv").stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    assert len(rows) == 9 and rows[-1]["answer"] == "SLR(1)"


@pytest.mark.needs("pdflatex")
def test_a_key_in_latex_compiles(pebblr):
    source = pebblr("worksheet", "nullable", "--answers", "--format", "latex").stdout
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                           pebblr.file("key.tex", source)], cwd=pebblr.home, capture_output=True)
    assert done.returncode == 0, done.stdout[-2000:]
