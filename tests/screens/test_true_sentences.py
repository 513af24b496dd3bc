"""Sentences of the visualizer in the cases where the usual words would be false."""
import pytest

ARITHMETIC = "%left +\n%left *\nE -> E + E | E * E | n"
COMPARISONS = "%nonassoc <\nC -> C < C | n"
MARKED = "P -> S $\nS -> a S b | ε"
NO_K = "S -> Aa | Bb; A -> Ad | d; B -> Bd | d"
USELESS = "S -> A x | y\nA -> a | y U\nU -> U u"
# Under LALR(1) and SLR(1) the state after a also reduces on b, which only the one after c needs.
POOLED = "%left a b\nS -> A | a b | c A b\nA -> a"

CASES = {
    "the start symbol alone is viable": (
        ["anbn"], "view 3; prefix S; last", ["✓ accepted", "parse ends at S • #"]),
    "also where the end marker is written": (
        [MARKED, "--method", "lalr1"], "view 3; prefix P; last", ["P alone is a viable prefix"]),
    "nothing can follow it": (
        ["anbn"], "view 3; prefix S b; last", ["✗ falls off", "ever has S b left of the pebble"]),
    "its blank transition is no dead end": (
        ["anbn"], "view 4; cell q1 S", ["S alone is a viable prefix"]),
    "reducing to it too early stays in the prefix language": (
        ["anbn", "ab"], "moves r2", ["S alone ends the parse, and a is still to come"]),
    "a stranded reduction stays in it too": (
        ["expr", "id+id*id"], "step 8", ["Only shifting * lets the parse go on"]),
    "precedence may rule a viable prefix out": (
        [ARITHMETIC], "view 3; prefix E + E +; last", ["if precedence is ignored"]),
    "a grouping names its declaration": (
        [ARITHMETIC, "n+n*n"], "step 5", ["But %left * (line 2) binds tighter than +, so it"]),
    "and so does the end of the parse": (
        [ARITHMETIC, "n+n*n"], "last", ["Precedence decided step 5: %left * (line 2)"]),
    "an error names its declaration": (
        [COMPARISONS, "n<n<n"], "last", ["The rules allow it, but %nonassoc < (line 1)"]),
    "a token that a declaration keeps out could be shifted": (
        [POOLED, "ab", "--method", "slr1"], "step 1", ["But %left a b (line 1) groups to the"]),
    "a longer lookahead needs no declaration": (
        ["%left a b\nS -> A b x | a b y\nA -> a", "abx", "--method", "lr2"], "step 1",
        ["on b x the table says r3"]),
    "the end marker is never shifted anyway": (
        ["S -> A b\nA -> a", "a", "--method", "lr0"], "step 1", ["as the input cannot end here"]),
    "a wrong node is named when it is made": (
        [NO_K, "d b", "--method", "precedence"], "step 3", ["S over A b is no rule"]),
    "nonassoc blanks a relation that the rules give": (
        [COMPARISONS, "--method", "precedence"], "view 4; cell < <",
        ["the rules let < follow <, but %nonassoc <"]),
    "a useless rule may begin with the token": (
        [USELESS, "--method", "ll1"], "view 4; cell A y", ["No useful rule for A can begin"]),
    "a useless rule joins no closure": (
        [USELESS], "view 2; step 2", ["the useful rule for A joins the set"]),
    "the reduction that lookahead drops is the one named": (
        ["%left b\n%left x\n%left h\nS -> A y | B x | a x z\nA -> a %prec h\nB -> a %prec b",
         "--method", "lr0"], "view 4; cell 4 x", ["no x can follow A"]),
    "a parse that stops at a conflict may hold an error": (
        ["sums", "a+a+a+", "--method", "pebble"], "recover all", ["stops before it meets an"]),
}


@pytest.mark.parametrize("case", CASES)
def test_the_sentence_holds_in_the_exceptional_case(terminal, case):
    arguments, commands, sentences = CASES[case]
    screen = terminal(*arguments, "--do", commands, size=(100, 30))
    for sentence in sentences:
        screen.wait_for_words(sentence)
