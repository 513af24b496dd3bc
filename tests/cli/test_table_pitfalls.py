"""Small grammars of the kinds that other tools get wrong. Expected rows follow the definitions."""
import pytest

METHODS = ["slr1", "lalr1", "ielr1", "lr1"]


def words(rules):
    return "%symbols words\n" + rules.replace("; ", "\n")


def actions_after(pebblr, rules, method, prefix):
    """The row that a prefix leads to, with a shift's target left out."""
    states = pebblr.json("states", "--method", method, words(rules))["states"]
    state = 0
    for symbol in prefix.split():
        state = states[state]["transitions"][symbol]
    row = pebblr.json("table", "--method", method, words(rules))["rows"][state]["action"]
    return {name: " ".join("s" if x[0] == "s" else x for x in cell) for name, cell in row.items()}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("rules, prefix, row", [
    pytest.param("S -> X T z; X -> x; T -> N t; N -> n | ε", "x", {"n": "r2", "t": "r2"},
                 id="first stops at the first symbol that cannot vanish"),
    pytest.param("S -> X L e; X -> x; L -> L i | ε", "x", {"i": "r2", "e": "r2"},
                 id="first sees through a left-recursive symbol that vanishes"),
    pytest.param("S -> X A; X -> x; A -> B p | a; B -> A q | b", "x", {"a": "r2", "b": "r2"},
                 id="first ends on indirect left recursion"),
    pytest.param("S -> A x | y B z; A -> a B; B -> b A | c", "y b a c", {"x": "r5", "z": "r5"},
                 id="follow sets include each other"),
    pytest.param("S -> X M N; X -> x; M -> m | ε; N -> n | ε", "x",
                 {"m": "r2", "n": "r2", "$": "r2"}, id="lookaheads pass an empty tail"),
    pytest.param("S -> P Q; P -> p | ε; Q -> q | ε", "", {"p": "s", "q": "r3", "$": "r3"},
                 id="the empty word is no terminal"),
    pytest.param("S -> a; T -> b; S -> T", "", {"a": "s", "b": "s"},
                 id="a left side that comes again adds rules"),
    pytest.param("S -> S | a", "S", {"$": "acc r1"}, id="a cycle is a conflict with accepting"),
    pytest.param("S -> X a | X U; X -> x; U -> u U", "x", {"a": "r3"},
                 id="a useless rule adds no lookahead"),
])
def test_the_row_is_right(pebblr, method, rules, prefix, row):
    found = actions_after(pebblr, rules, method, prefix)
    if method == "lr1" and prefix == "y b a c":
        row = {"z": "r5"}
    assert found == row


def test_lalr_does_not_mix_the_lookaheads_of_gotos_into_one_state(pebblr):
    """Keeping Follow by a goto's target, not by the goto, would have g reduce on both c and d."""
    rules = "S -> a A c | a g d | b A d | b g c; A -> B; B -> g"
    assert actions_after(pebblr, rules, "lalr1", "a g") == {"c": "r6", "d": "s"}
    assert actions_after(pebblr, rules, "slr1", "a g") == {"c": "r6", "d": "s r6"}


def test_lalr_finds_no_conflict_between_empty_rules_that_slr_tells_apart(pebblr):
    rules = "S -> A B; A -> C a | ε; B -> D b | ε; C -> ε; D -> ε"
    assert actions_after(pebblr, rules, "lalr1", "") == {"a": "r6", "b": "r3", "$": "r3"}


def test_nonassoc_empties_a_cell_though_two_other_reductions_still_conflict(pebblr):
    rules = "%nonassoc <; S -> E | A < | B <; E -> E < E | a; A -> E < E %prec U; " \
            "B -> E < E %prec U"
    assert "<" not in actions_after(pebblr, rules, "lalr1", "E < E")
    assert pebblr.json("check", words(rules), status=1)["reduce_reduce"] == 1
