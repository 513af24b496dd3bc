"""pebblr grammar"""
import csv

# The Dragon book's grammar 4.28; the sets are those of its example 4.30.
TOP_DOWN = "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id"


def as_sets(by_name):
    return {name: set(members) for name, members in by_name.items()}


def test_the_sets_are_the_textbooks(pebblr):
    grammar = pebblr.json("grammar", TOP_DOWN)
    operand = {"(", "id"}
    assert grammar["nullable"] == ["E'", "T'"]
    assert as_sets(grammar["first"]) == {
        "E": operand, "T": operand, "F": operand, "E'": {"+"}, "T'": {"*"}}
    assert as_sets(grammar["follow"]) == {
        "E": set(")$"), "E'": set(")$"), "T": set("+)$"), "T'": set("+)$"), "F": set("+*)$")}


def test_added_symbols_are_left_out_and_a_written_end_marker_is_not(pebblr):
    added = pebblr.json("grammar", "S' -> S $; S -> a")
    assert (added["terminals"], added["nonterminals"]) == (["a"], ["S"])
    assert [rule["number"] for rule in added["rules"]] == [1]
    assert pebblr.json("grammar", "S -> a $")["terminals"] == ["a", "$"]


def test_useless_rules_keep_their_numbers_and_are_named(pebblr):
    text = "S -> X b | a; X -> X c"
    rules = pebblr.json("grammar", text)["rules"]
    assert [rule["useful"] for rule in rules] == [False, True, False]
    assert "No sentence uses rules 1 and 3" in pebblr("grammar", text).stdout


def test_the_sets_come_as_csv(pebblr):
    output = pebblr("grammar", "--format", "csv", "S -> aSb | ε").stdout
    rows = list(csv.reader(output.splitlines()))
    assert rows == [["nonterminal", "nullable", "First", "Follow"], ["S", "yes", "a", "b #"]]


def test_the_printed_rules_can_be_pasted_back(pebblr):
    text = "%start S; %left '|'; A -> 'ab' | 'ε' | 'A' | ';'; S -> A '|' A %prec '|' | 'a b' | ε"
    printed = pebblr("grammar", text).stdout.split("\n\n")[0]
    again = pebblr.json("grammar", pebblr.file("again", printed))
    assert (again["start"], again["rules"]) == ("S", pebblr.json("grammar", text)["rules"])


def test_sets_too_wide_for_a_terminal_are_printed_whole_in_blocks(pebblr):
    sets = pebblr("grammar", "c").stdout.split("Nullable, First and Follow\n")[1]
    assert max(len(line) for line in sets.splitlines()) < 80
    known = pebblr.json("grammar", "c")
    blocks = [[word.strip("'") for word in block.split()] for block in sets.split("\n\n")]
    assert [words[0] for words in blocks] == known["nonterminals"]
    for words in blocks:
        first, follow = words.index("First"), words.index("Follow")
        assert (words[1:first] == ["can", "be", "empty"]) == (words[0] in known["nullable"])
        assert words[first + 1:follow] == known["first"][words[0]]
        assert words[follow + 1:] == known["follow"][words[0]]
