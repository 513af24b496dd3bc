"""Large jobs end, with the right answer, and jobs past a limit are refused by name."""
import resource
import subprocess

import pytest

CHAIN = 50_000


def chain(link):
    return "".join(f"A{i} -> {link.format(f'A{i + 1}')}\n" for i in range(CHAIN)) + f"A{CHAIN} -> a"


def exponential(size):
    """Ukkonen's family: each subset of the A's that are still possible is a state."""
    lines = [f"S -> A{i}" for i in range(size)]
    for i in range(size):
        lines += [f"A{i} -> a{j} A{i}" for j in range(size) if j != i] + [f"A{i} -> b{i}"]
    return "\n".join(lines)


# Two states for the start rule and one for the last, then one for each symbol of a link.
@pytest.mark.parametrize("link, symbols", [("{}", 1), ("a {}", 2), ("{} a", 2)])
@pytest.mark.parametrize("method", ["lalr1", "ielr1", "lr1"])
def test_a_long_chain_of_rules_gets_its_table(pebblr, link, symbols, method):
    counts = pebblr.json("check", "--method", method, pebblr.file("chain", chain(link)))
    assert counts["states"] == 3 + symbols * CHAIN


@pytest.mark.parametrize("method", ["pebble", "lalr1", "ll1"])
def test_a_long_chain_of_rules_is_parsed(pebblr, method):
    parse = pebblr.json("parse", "--method", method, pebblr.file("chain", chain("{}")), "a")
    assert len(parse["derivation" if method == "ll1" else "moves"]) == CHAIN + 1 + (method != "ll1")


@pytest.mark.parametrize("method", ["pebble", "lalr1"])
@pytest.mark.parametrize("grammar, closing", [("S -> a S b | ε", "b"), ("S -> a S | ε", "")])
def test_deep_nesting_is_built_printed_and_freed(pebblr, method, grammar, closing):
    depth = 100_000
    source = pebblr.file("input", "a" * depth + closing * depth)
    parse = pebblr.json("parse", "--method", method, grammar, "--input-file", source)
    assert parse["moves"].count("r1") == depth and parse["result"] == "accepted"


@pytest.mark.parametrize("command", ["states", "table", "check", "conflicts", "classify"])
def test_exponentially_many_states_are_refused(pebblr, command):
    done = pebblr(command, "--max-states", 5000, pebblr.file("g", exponential(22)), status=2)
    assert "limit of 5,000 states" in done.stderr and "--max-states" in done.stderr
    assert done.stdout == ""


@pytest.mark.limits_memory
def test_the_usual_limit_on_states_is_met_within_three_gibibytes(pebblr):
    def limited(*arguments):
        return subprocess.run(
            [pebblr.path, *arguments], env=pebblr.env, capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (3 << 30,) * 2))

    done = limited("check", "--method", "lr1", pebblr.file("g", exponential(22)))
    assert done.returncode == 2 and "limit of 250,000 states" in done.stderr


@pytest.mark.parametrize("method, limit", [("lalr1", 10_000_000), ("earley", 5_000)])
def test_too_many_tokens_are_refused(pebblr, method, limit):
    source = pebblr.file("input", "a" * (limit + 1))
    done = pebblr("parse", "--method", method, "S -> S a | a", "--input-file", source, status=2)
    assert "limit" in done.stderr and done.stdout == ""


@pytest.mark.parametrize("operands, warned", [(5, False), (3000, True)])
def test_an_error_that_could_not_be_verified_says_so(pebblr, operands, warned):
    done = pebblr("parse", "--method", "lalr1", "--format", "json", "E -> E + E | a",
                  "a+" * operands + "+a", status=1)
    assert ("could not all be followed" in done.stderr) == warned


@pytest.mark.parametrize("method", ["pebble", "lalr1"])
def test_a_vast_tree_out_of_no_input_is_refused(pebblr, method):
    doubling = "".join(f"A{i} -> A{i + 1} A{i + 1}\n" for i in range(40)) + "A40 -> ε"
    done = pebblr("parse", "--method", method, doubling, "", status=2)
    assert "limit of 5,000,000 nodes" in done.stderr


def test_a_table_of_billions_of_blanks_is_refused_but_for_json(pebblr):
    grammar = pebblr.file("chain", chain("{}"))
    assert "--format json" in pebblr("table", grammar, status=2).stderr
    assert len(pebblr.json("table", grammar)["rows"]) == 3 + CHAIN


def test_a_cell_with_very_many_actions_gets_examples_for_the_first(pebblr):
    grammar = "".join(f"A{i} -> A{i + 1} | a\n" for i in range(300)) + "A300 -> b"
    conflict, = pebblr.json("conflicts", grammar)["conflicts"]
    assert conflict["verdict"] == "ambiguous" and len(conflict["actions"]) == 300
    assert 100 <= len(conflict["examples"]) <= 102


@pytest.mark.parametrize("start, rule", [("%symbols words\n", "s -> {}\n"),
                                         ("%token a\n%%\n", "s : {} ;\n")], ids=["text", "yacc"])
@pytest.mark.parametrize("rules, symbols, words", [(1, 10_001, "limit of 10,000 symbols"),
                                                   (100_001, 1, "limit of 100,000 rules")])
def test_too_many_rules_or_too_long_a_rule_is_refused(pebblr, start, rule, rules, symbols, words):
    path = pebblr.file("g", start + rule.format("a " * symbols) * rules)
    done = pebblr("grammar", path, status=2)
    assert words in done.stderr and done.stdout == ""
