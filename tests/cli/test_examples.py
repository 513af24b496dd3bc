"""Holds every bundled example to what its text claims."""
import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "grammars"
NAMES = sorted(path.stem for path in FOLDER.glob("*.grammar"))
LADDER = ["lr0", "slr1", "lalr1", "lr1"]

# The weakest method without a conflict; else the smallest k, "no k" or "ambiguous".
CLASSES = {
    "lr0": "three-as mirror choice lists polish same-start json handles",
    "slr1": "anbn right-sum expr nullable no-k-mended top-down regex "
            "lambda dangling-else-mended",
    "lalr1": "assign two-empties",
    "lr1": "bad-merge",
    2: "needs-two",
    3: "needs-three",
    "no k": "even-as no-k palindromes hidden-left",
    "ambiguous": "sums flat-expr dangling-else two-reductions pairs two-counts cycle pascal c",
}

# Under the example's own method, unless another is named.
STATES = [("anbn", 4), ("left-sum", 6), ("right-sum", 5), ("expr", 12), ("choice", 6),
          ("lists", 9), ("expr-marked", 13), ("nullable", 15), ("two-cs", 10),
          ("two-cs --method lalr1", 7), ("flat-expr-declared", 10)]
CONFLICTS = [("assign", 1, 0), ("assign --method lalr1", 0, 0), ("two-empties", 0, 2),
             ("bad-merge", 0, 2), ("lost-sentence --method lalr1", 0, 0), ("needs-two", 0, 1),
             ("needs-three", 0, 1), ("flat-expr", 4, 0), ("flat-expr-declared", 0, 0),
             ("comparisons", 0, 0), ("dangling-else", 1, 0), ("dangling-else-mended", 0, 0),
             ("two-reductions", 0, 1), ("unary-minus --method lalr1", 0, 0), ("sql", 0, 0)]
VALUES = [("calculator", "2+3*4", 14), ("postfix", "a+b*c", "a b c * +"),
          ("left-minus", "9-5-2", 2), ("right-minus", "9-5-2", 6), ("binary", "1101", 13)]
TREES = [("sums", "a+a+a", 2), ("two-reductions", "c+c", 2), ("palindromes", "abbabba", 1),
         ("pairs", "aaaa", 5), ("pairs", "a" * 10, 4862), ("two-counts", "aabbcc", 2),
         ("two-counts", "aabbc", 1), ("hidden-left", "abb", 1), ("cycle", "a", "infinite"),
         ("even-as", "aaaa", 1), ("no-k", "ddda", 1)]
# The samples that are there to fail, under the example's own method.
FAILING = {("even-as", "aaaa"), ("comparisons", "id<id<id"), ("unary-minus", "id--id"),
           ("statements", "x = 1 + ; y = 2 ; z 3 ;"), ("same-start", "id(id)"),
           ("needs-two", "axz"), ("needs-three", "axxz"), ("bad-merge", "bcd"),
           ("two-empties", "ba"), ("not-operator", "id+id")}


def about(name):
    return " ".join(re.findall(r"^%about (.*)", (FOLDER / f"{name}.grammar").read_text(), re.M))


def parse(pebblr, call, text):
    return pebblr.json("parse", *call.split(), "--", text, status=(0, 1))


def reductions(pebblr, call, text):
    return " ".join(move for move in parse(pebblr, call, text)["moves"] if move != "s")


def test_every_file_is_bundled_under_a_topic(pebblr):
    examples = pebblr.json("examples")["examples"]
    assert sorted(example["name"] for example in examples) == NAMES
    assert len(NAMES) > 40
    assert all(e["title"] and e["about"] and e["inputs"] and e["topic"] for e in examples)
    listing = pebblr("examples").stdout
    assert all(e["topic"] in listing and e["title"] in listing for e in examples)


def test_an_example_is_printed_as_its_file(pebblr):
    assert pebblr("examples", "anbn").stdout == (FOLDER / "anbn.grammar").read_text()
    assert "did you mean anbn?" in pebblr("examples", "anbm", status=2).stderr


@pytest.mark.parametrize("name", NAMES)
def test_an_example_reads_cleanly_and_parses_its_samples(pebblr, name):
    warnings = pebblr.json("grammar", name)["warnings"]
    assert bool(warnings) == (name in ("cycle", "untidy")), warnings
    for text in pebblr.json("examples", name)["examples"][0]["inputs"]:
        failing = (name, text) in FAILING
        pebblr("parse", name, "--", text, status=(1, 2) if failing else 0)


@pytest.mark.parametrize("kind, name", [(k, n) for k, v in CLASSES.items() for n in v.split()])
def test_an_example_is_in_its_class(pebblr, kind, name):
    found = pebblr.json("classify", name)
    weakest = next((method for method in LADDER if found[method]), None)
    beyond = "ambiguous" if found["ambiguous"] == "yes" else found["smallest_k"] or "no k"
    assert (weakest or beyond) == kind


def test_the_claims_about_other_classes_hold(pebblr):
    for name, is_ll1 in [("top-down", True), ("polish", True), ("two-empties", True),
                         ("same-start", False)]:
        assert pebblr.json("classify", name)["ll1"] == is_ll1
    factored = pebblr("transform", "same-start", "left-factor").stdout
    assert pebblr.json("classify", "-", stdin=factored)["ll1"]
    assert "operator grammar" in pebblr("table", "not-operator", status=2).stderr
    assert pebblr.json("table", "operators")["relations"]["↑"]["↑"] == ["<"]


@pytest.mark.parametrize("call, count", STATES)
def test_an_example_has_the_states_that_it_names(pebblr, call, count):
    assert len(pebblr.json("states", *call.split())["states"]) == count
    assert re.search(rf"\b{count}\b", about(call.split()[0]))


@pytest.mark.parametrize("call, shift_reduce, reduce_reduce", CONFLICTS)
def test_an_example_has_its_conflicts(pebblr, call, shift_reduce, reduce_reduce):
    found = pebblr.json("check", *call.split(), status=(0, 1))
    assert (found["shift_reduce"], found["reduce_reduce"]) == (shift_reduce, reduce_reduce)


@pytest.mark.parametrize("name", ["c", "pascal"])
def test_the_only_conflict_of_a_language_is_the_dangling_else(pebblr, name):
    rows = pebblr.json("table", name)["rows"]
    assert [t for row in rows for t, cell in row["action"].items() if len(cell) > 1] == ["else"]


@pytest.mark.parametrize("name, text, value", VALUES)
def test_an_example_computes_the_value_that_it_names(pebblr, name, text, value):
    assert parse(pebblr, name, text)["value"] == value
    assert str(value) in about(name)


@pytest.mark.parametrize("name, text, trees", TREES)
def test_an_example_has_its_number_of_trees(pebblr, name, text, trees):
    assert parse(pebblr, f"{name} --method earley", text)["trees"] == trees


def test_the_parses_go_as_the_examples_say(pebblr):
    assert parse(pebblr, "three-as", "aaa")["moves"] == "s r2 s r2 s r2 r1".split()
    assert reductions(pebblr, "handles", "abbcde") == "r3 r2 r4 r1"
    assert reductions(pebblr, "left-sum", "id+id+id") == "r3 r2 r3 r1 r3 r1"
    assert reductions(pebblr, "right-sum", "id+id+id") == "r3 r3 r3 r2 r1 r1"
    assert reductions(pebblr, "brackets", "()") == "r2 r2 r1"
    assert reductions(pebblr, "dangling-else", "if c then if c then s else s") == "r3 r3 r2 r1"
    assert reductions(pebblr, "flat-expr-declared", "id+id*id") == "r4 r4 r4 r2 r1"
    assert reductions(pebblr, "unary-minus --method lalr1", "-id*id") == "r4 r3 r4 r2"
    assert parse(pebblr, "even-as", "aaaa")["result"] == "conflict"
    assert parse(pebblr, "unary-minus --method lalr1", "id--id")["result"] == "accepted"
    assert parse(pebblr, "lost-sentence --method lalr1", "baab")["result"] == "rejected"
    assert parse(pebblr, "lost-sentence --method lr1", "baab")["result"] == "accepted"
    recovered = parse(pebblr, "statements --recover repair", "x = 1 + ; y = 2 ; z 3 ;")
    assert len(recovered["errors"]) == 2


def test_follow_sets_look_past_what_can_vanish(pebblr):
    follow = pebblr.json("grammar", "nullable")["follow"]
    assert "$" in follow["A"] and "d" in follow["B"]


def test_json_has_the_rules_that_it_names(pebblr):
    assert f"{len(pebblr.json('grammar', 'json')['rules'])} rules" in about("json")


@pytest.mark.parametrize("name", ["no-k", "dangling-else"])
def test_a_mended_twin_has_the_same_sentences(pebblr, name):
    def short_sentences(grammar):
        found = pebblr.json("generate", grammar, "--count", 40)["sentences"]
        return sorted(sentence for sentence in found if len(sentence) < len(found[-1]))

    assert short_sentences(name) == short_sentences(f"{name}-mended")


def test_a_real_c_function_parses(pebblr):
    source = r"""
        typedef struct { const char *at; size_t left; } cursor_t;
        static unsigned long hash(const cursor_t *cursor, int (*fold)(int))
        {
            unsigned long sum = 0x811c9dc5UL;
            for (size_t i = 0; i < cursor->left && cursor->at[i] != '\0'; i++) {
                switch (cursor->at[i]) {
                case '\n': continue;
                default: sum = (sum ^ (unsigned char)(fold ? fold(cursor->at[i]) : 1.5e3)) << 2;
                }
            }
            printf("%lu \"done\"\n", sizeof(int[4]) + sum);
            return sum;
        }"""
    assert parse(pebblr, "c", source)["result"] == "accepted"
    assert parse(pebblr, "c", source.replace("continue;", "continue"))["result"] == "rejected"
