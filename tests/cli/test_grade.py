"""`pebblr grade`: homework in the student's own numbering and layout."""
import itertools
import random
import re

import pytest

# The Dragon book's table for the expression grammar.
DRAGON = """\
STATE  id   +    *    (    )    $    E   T   F
0      s5             s4             1   2   3
1           s6                  acc
2           r2   s7        r2   r2
3           r4   r4        r4   r4
4      s5             s4             8   2   3
5           r6   r6        r6   r6
6      s5             s4                 9   3
7      s5             s4                     10
8           s6             s11
9           r1   s7        r1   r1
10          r3   r3        r3   r3
11          r5   r5        r5   r5
"""
STARTS = [match.start() for match in re.finditer(r"\S+", DRAGON.splitlines()[0])] + [99]
CELLS = [[line[a:b].strip() for a, b in zip(STARTS, STARTS[1:])] for line in DRAGON.splitlines()]

ANBN = """\
I7: S' -> .S, S -> .aSb, S -> .
I1 = goto(I7, a): S -> a.Sb; S -> .aSb; S -> .
I5 = goto(I7, S) = { S' -> S. }
goto(I1, a) = I1
goto(I1, S) = I2
   S -> aS.b
I3 = goto(I2, b)
   S -> aSb.
"""

TWO_CS = """\
State 0
  [S' → •S, $]
  [S → •CC, $]
  [C → •cC, c/d]
  [C → •d, c/d]
State 1: [S' → S•, $]
State 2: [S → C•C, $] [C → •cC, $] [C → •d, $]
State 36: [C → c•C, c/d/$] [C → •cC, c/d/$] [C → •d, c/d/$]
State 47: [C → d•, c/d/$]
State 5: [S → CC•, $]
State 89: [C → cC•, c/d/$]
"""


def grade(pebblr, grammar, answer, *options):
    return pebblr.json("grade", grammar, "-", *options, stdin=answer, status=(0, 1))


def explanation(pebblr, grammar, answer, *options):
    return grade(pebblr, grammar, answer, *options)["difference"]["explanation"]


def joined(cells, separator, blank="", edge=""):
    return "\n".join(edge + separator.join(c or blank for c in row) + edge for row in cells)


def renumbered(cells, seed):
    """The same table with other numbers for all states, and its rows and columns shuffled."""
    shuffler = random.Random(seed)
    names = shuffler.sample(range(40), len(cells) - 1)
    rows = [[re.sub(r"^(s?)(\d+)$", lambda m: m[1] + str(names[int(m[2])]), cell) for cell in row]
            for row in cells[1:]]
    shuffler.shuffle(rows)
    order = [0] + shuffler.sample(range(1, len(cells[0])), len(cells[0]) - 1)
    return [[row[column] for column in order] for row in [cells[0]] + rows]


@pytest.mark.parametrize("answer", [
    DRAGON,
    "         ACTION        GOTO\n" + DRAGON.replace("STATE", "     "),
    joined(CELLS, "\t"),
    joined(CELLS, ","),
    joined(CELLS, " | ", edge="|"),
    joined(CELLS, " ", blank="-"),
    joined(CELLS, " & ").replace("$", r"\$").replace("\n", " \\\\\n\\hline\n"),
    joined(CELLS, ",").replace("s", "shift ").replace("r2", "reduce E -> T"),
    "\n".join(f"{row[0]}: " + ", ".join(f"{h} {c}" for h, c in zip(CELLS[0][1:], row[1:]) if c)
              for row in CELLS[1:]),
    "\n".join(f"{'GOTO' if h.isupper() else 'ACTION'}[{row[0]}, {h}] = {c}"
              for row in CELLS[1:] for h, c in zip(CELLS[0][1:], row[1:]) if c),
], ids="spaces titled tabs csv markdown dashes latex words rows cells".split())
def test_a_right_table_is_right_in_any_layout(pebblr, answer):
    found = grade(pebblr, "expr", answer)
    assert (found["correct"], found["method"], found["given"]) == (True, "slr1", 12)


@pytest.mark.parametrize("seed", range(5))
def test_a_table_may_number_and_order_its_states_freely(pebblr, seed):
    assert grade(pebblr, "expr", joined(renumbered(CELLS, seed), ","))["correct"]


def test_any_one_wrong_cell_is_found_in_its_own_row(pebblr):
    shuffler = random.Random(1)
    for _ in range(40):
        cells = [list(row) for row in CELLS]
        row, column = shuffler.randrange(1, 13), shuffler.randrange(1, 10)
        cells[row][column] = "" if cells[row][column] else "r3" if column < 7 else "2"
        found = grade(pebblr, "expr", joined(cells, ","), "--method", "slr1")
        assert (found["faulty"], found["difference"]["name"]) == (1, f"row {row - 1}"), cells


def test_a_shift_to_the_wrong_state_is_blamed_and_not_the_row_that_it_leads_to(pebblr):
    found = grade(pebblr, "expr", DRAGON.replace("s11", "s10"))
    assert found["faulty"] == 1
    assert "s10 under ) goes to the wrong state" in found["difference"]["explanation"]
    assert "makes it s11" in found["difference"]["explanation"]


def test_rules_may_be_counted_from_the_added_one(pebblr):
    found = grade(pebblr, "expr", re.sub(r"r(\d)", lambda m: f"r{int(m[1]) + 1}", DRAGON))
    assert found["correct"] and "is rule 2" in found["notes"][0]


def test_a_book_that_shifts_the_end_marker_is_not_marked_down(pebblr):
    assert grade(pebblr, "expr", DRAGON.replace("acc", "s12") + "12" + " " * 30 + "acc")["correct"]
    marked = ANBN.replace(".S,", ".S$,").replace("S. }", "S.$ }") + "I9 = goto(I5, $): S' -> S$."
    assert grade(pebblr, "anbn", marked)["correct"]


def test_the_table_of_another_method_is_recognised_as_such(pebblr):
    found = grade(pebblr, "expr", DRAGON, "--method", "lr0")
    assert not found["correct"]
    assert "right as the SLR(1) table" in found["notes"][-1]


def test_right_item_sets_are_matched_to_the_states(pebblr):
    found = grade(pebblr, "anbn", ANBN)
    assert (found["correct"], found["method"]) == (True, "lr0")
    assert found["names"] == ["I7", "I5", "I1", "I2", "I3"]
    unnamed = "S->.aSb\nS->.\n\nS->aSb.\n\nS->aS.b\n\nS->a.Sb\nS->.aSb\nS->."
    found = grade(pebblr, "anbn", unnamed)
    assert (found["correct"], found["method"]) == (True, "pebble")


@pytest.mark.parametrize("old, new, words", [
    ("S -> a.Sb; S -> .aSb;", "S -> a.Sb;", "I1, S → • a S b is missing: S → a • S b has the dot"),
    ("S -> aS.b", "S -> aS.b, S -> .", "I2, S → • does not belong"),
    ("S -> aS.b", "S -> a.Sb", "it is an item of your I1"),
    ("goto(I1, a) = I1", "goto(I1, a) = I2", "from I1 on a should lead to your I1, not I2"),
    ("goto(I1, a) = I1", "goto(I1, b) = I3", "from I1 on b does not belong"),
    ("goto(I1, a) = I1", "goto(I1, a) = I4: S->a.Sb|.aSb|.", "I4 is too many: it is your I1"),
    ("I3 = goto(I2, b)\n   S -> aSb.", "", "A state is missing: your I2 has S → a S • b"),
])
def test_the_first_difference_in_item_sets_is_explained(pebblr, old, new, words):
    assert words in explanation(pebblr, "anbn", ANBN.replace(old, new))


def test_merged_sets_are_right_for_lalr_and_wrong_for_lr1(pebblr):
    assert grade(pebblr, "two-cs", TWO_CS, "--method", "lalr1")["correct"]
    found = grade(pebblr, "two-cs", TWO_CS, "--method", "lr1")
    assert "$ is no lookahead of C → c • C" in found["difference"]["explanation"]
    assert "right as the LALR(1) item sets" in found["notes"][-1]
    unmerged = pebblr("states", "two-cs").stdout
    assert "lacks the lookahead" in explanation(pebblr, "two-cs", unmerged, "--method", "lalr1")


@pytest.mark.parametrize("grammar, method", [
    ("expr", "pebble"), ("nullable", "slr1"), ("lists", "lr1"), ("json", "lalr1"),
    ("flat-expr", "lalr1"), ("needs-two", "lr2"), ("regex", "lr1"), ("pascal", "lalr1"),
])
@pytest.mark.parametrize("command", ["states", "table", "table --format csv", "states --ascii",
                                     "table --format markdown", "table --first-state 1"])
def test_what_pebblr_prints_is_graded_as_right(pebblr, grammar, method, command):
    answer = pebblr(*command.split(), grammar, "--method", method).stdout
    found = grade(pebblr, grammar, answer, "--method", method)
    assert found["correct"], found["difference"]


def test_the_text_shows_both_sides_and_the_status_says_wrong(pebblr):
    answer = pebblr.file("answer.txt", ANBN.replace("S -> aS.b", "S -> aS.b, S -> ."))
    text = pebblr("grade", "anbn", answer, status=1).stdout
    assert "line 5" in text and "✗ S → •" in text and "should be" in text


@pytest.mark.parametrize("answer, words", [
    ("I0: S -> . a S b\nS -> a b .", "input:2:1: error: “S -> a b .” is not a rule of S"),
    ("I0: S -> .\n> S -> a . b\n0: a s1", "input:2:1: error: “>” does not begin an item"),
    ("\nFIRST(S) = {a}", "input:2:1: error: this holds neither"),
    ("I0: S -> .\nI0: S -> .", "two sets are called I0"),
    ("a b $ S\n0 s2 r2 1\n", "line it up"),
    ("state,a,b,$,S\n0,x2,,,", "“x2” under a is not an entry"),
    ("hello", "neither item sets nor a table"),
])
def test_homework_that_cannot_be_read_gets_a_located_error(pebblr, answer, words):
    assert words in pebblr("grade", "anbn", "-", stdin=answer, status=2).stderr


def test_a_missing_answer_is_bad_usage(pebblr):
    assert "needs an answer" in pebblr("grade", "anbn", status=2).stderr
    assert "cannot read it" in pebblr("grade", "anbn", "nowhere.txt", status=2).stderr


# Worked by hand, in the numbering of ANBN. Follow(S) is {b, $}.
ANBN_GRID = """\
state  a   b   $    S
7      s1  r2  r2   5
5              acc
1      s1  r2  r2   2
2          s3
3          r1  r1
"""
ANBN_ROWS = "7: a s1, b r2, $ r2, S 5\n5: $ acc\n1: a s1, b r2, $ r2, S 2\n2: b s3\n3: b r1, $ r1\n"
ANBN_CELLS = "".join(f"{'GOTO' if symbol == 'S' else 'ACTION'}[{row[0]}, {symbol}] = {entry}\n"
                     for row in ANBN_ROWS.splitlines()
                     for symbol, entry in map(str.split, row[2:].split(",")))
ANBN_STATES = "".join(f"State {number}\n" + "".join(f"  {item}\n" for item in items.split(","))
                      for number, items in [
    (7, "S' -> .S,S -> .aSb,S -> ."), (5, "S' -> S."), (1, "S -> a.Sb,S -> .aSb,S -> ."),
    (2, "S -> aS.b"), (3, "S -> aSb.")])
# The kind of a part, a right one, and one that lacks an entry.
PARTS = [
    ("sets", ANBN, ANBN.replace("S -> a.Sb; S -> .aSb;", "S -> a.Sb;")),
    ("sets", ANBN_STATES, ANBN_STATES.replace("  S -> .\n", "", 1)),
    ("table", ANBN_GRID, ANBN_GRID.replace("r1  r1", "r1")),
    ("table", ANBN_ROWS, ANBN_ROWS.replace("b r1, ", "")),
    ("table", ANBN_CELLS, ANBN_CELLS.replace("ACTION[3, b] = r1\n", "")),
]


@pytest.mark.parametrize("between", ["", "\n", "\n2. The next task\n1  S -> a S b\n2  S -> ε\n\n"])
@pytest.mark.parametrize("first, second", itertools.product(range(len(PARTS)), repeat=2))
def test_each_part_counts_in_any_layout_and_order(pebblr, first, second, between):
    for wrong in (False, False), (True, False), (False, True):
        texts = [PARTS[part][1 + is_wrong] for part, is_wrong in zip((first, second), wrong)]
        found = pebblr.json("grade", "anbn", "-", stdin=between.join(texts), status=int(any(wrong)))
        assert [(part["kind"], part["correct"]) for part in found["parts"]] == [
            (PARTS[first][0], not wrong[0]), (PARTS[second][0], not wrong[1])]
        assert found["correct"] == (found["difference"] is None) == (not any(wrong))
        assert [line["text"] for line in found["unchecked"]] == between.splitlines()[1:2]


def test_wrong_sets_before_a_right_table_are_not_called_right(pebblr):
    text = pebblr("grade", "anbn", "-", stdin=PARTS[0][2] + ANBN_GRID, status=1).stdout
    assert "Right" not in text and "Of 2 parts, 1 is wrong" in text
    assert "in line 2" in text and "S → • a S b is missing" in text


def test_sets_and_rows_may_take_turns(pebblr):
    states = ANBN_STATES.replace("State", "\0State").split("\0")[1:]
    found = grade(pebblr, "anbn", "".join(map("{}{}\n".format, states, ANBN_ROWS.splitlines())))
    assert [(part["kind"], part["correct"]) for part in found["parts"]] == [
        ("sets", True), ("table", True)]


@pytest.mark.parametrize("pieces", [
    [[row[:7] for row in CELLS], [row[:1] + row[7:] for row in CELLS]],
    [CELLS[:6], CELLS[:1] + CELLS[6:]],
], ids=["action and goto", "two pages"])
def test_a_table_in_two_pieces_is_one_part(pebblr, pieces):
    found = grade(pebblr, "expr", "\n\n".join(joined(piece, ",") for piece in pieces))
    assert found["correct"] and len(found["parts"]) == 1


def test_a_set_that_is_written_again_does_not_make_up_for_the_first(pebblr):
    again = "goto(I1, a) = I1: S -> a.Sb; S -> .aSb; S -> ."
    assert grade(pebblr, "anbn", ANBN.replace("goto(I1, a) = I1", again))["correct"]
    assert not grade(pebblr, "anbn", PARTS[0][2].replace("goto(I1, a) = I1", again))["correct"]


@pytest.mark.parametrize("line", [
    "FIRST(S) = {b}", "Follow(S): a", "S  no  a  b", "goto(I7, b) = I8", "I8:", "S -> b a",
    "| I0 | S -> a . b |", "State 2 has a conflict: S -> . and S -> . a S b", r"\hline 9 & s1 \\",
])
@pytest.mark.parametrize("part", [ANBN_STATES, ANBN_GRID], ids=["sets", "table"])
def test_an_answer_that_was_not_checked_is_named_and_not_called_right(pebblr, part, line):
    for answer, number in (f"{line}\n\n{part}", 1), (f"{part}\n{line}", part.count("\n") + 2):
        if answer.startswith(ANBN_GRID) and line.startswith(("I8", "| I0")):
            continue  # Under a table these are rows.
        text = pebblr("grade", "anbn", "-", stdin=answer).stdout
        assert "Right" not in text and f"Not checked: line {number}," in text
        assert [(each["line"], each["like_answer"])
                for each in grade(pebblr, "anbn", answer)["unchecked"]] == [(number, True)]


def test_a_title_is_named_too_but_leaves_the_answer_right(pebblr):
    answer = "Name: A. Student\nS -> aSb | ε\n\n       ACTION       GOTO\n" + ANBN_GRID
    text = pebblr("grade", "anbn", "-", stdin=answer).stdout
    assert "✓ Right." in text and "Not checked: line 1," in text
