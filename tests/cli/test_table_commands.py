"""The commands states, table, check and classify. Expected tables are the Dragon book's."""
import csv
import io
import resource
import subprocess

import pytest

SUMS_YACC = "%token a\n%%\nE: E '+' E | a;\n"


def test_states_lists_kernel_closure_and_transitions(pebblr):
    assert """\
State 2
  S → C • C, $
  ┄┄┄┄┄┄┄┄
  C → • c C, $
  C → • d,   $

  on C go to 5
  on c go to 6
  on d go to 7
""" in pebblr("states", "--method", "lr1", "two-cs").stdout


def test_items_have_lookaheads_only_where_the_method_has_them(pebblr):
    def first_item(method):
        return pebblr.json("states", "--method", method, "two-cs")["states"][3]["items"][0]

    assert first_item("slr1") == {"rule": 2, "dot": 1, "kernel": True}
    assert first_item("lr1")["lookaheads"] == ["c", "d"]
    assert first_item("lalr1")["lookaheads"] == ["c", "d", "$"]
    assert sorted(first_item("lr2")["lookaheads"]) == ["c c", "c d", "d $"]


def test_item_sets_as_csv_have_a_row_for_each_item(pebblr):
    rows = list(csv.reader(io.StringIO(pebblr("states", "--format", "csv", "anbn").stdout)))
    assert len(rows) == 1 + 2 + 3 + 1 + 1
    assert rows[3] == ["q2", "kernel", "S → a • S b", "", "q3"]


def test_the_slr_table_of_expr_is_the_textbooks(pebblr):
    text = pebblr("table", "--method", "slr1", "--format", "csv", "expr").stdout
    assert text.splitlines() == [
        "state,+,*,(,),id,$,E,T,F", "0,,,s4,,s5,,1,2,3", "1,s6,,,,,acc,,,", "2,r2,s7,,r2,,r2,,,",
        "3,r4,r4,,r4,,r4,,,", "4,,,s4,,s5,,8,2,3", "5,r6,r6,,r6,,r6,,,", "6,,,s4,,s5,,,9,3",
        "7,,,s4,,s5,,,,10", "8,s6,,,s11,,,,,", "9,r1,s7,,r1,,r1,,,", "10,r3,r3,,r3,,r3,,,",
        "11,r5,r5,,r5,,r5,,,"]


def test_a_courses_first_state_moves_the_shifts_but_not_the_json(pebblr):
    options = ("--method", "slr1", "--first-state", "1", "expr")
    assert "1,,,s5,,s6,,2,3,4" in pebblr("table", "--format", "csv", *options).stdout
    assert pebblr.json("table", *options)["rows"][0]["action"]["id"] == ["s5"]


def test_the_pebble_methods_table_holds_the_transitions(pebblr):
    rows = pebblr.json("table", "--method", "pebble", "anbn")["rows"]
    assert [row["transitions"] for row in rows] == [{"a": 1}, {"a": 1, "S": 2}, {"b": 3}, {}]
    assert "q2,q2,,q3" in pebblr("table", "--method", "pebble", "--format", "csv", "anbn").stdout


def test_check_names_the_conflict_and_exits_with_1(pebblr):
    text = pebblr("check", "--method", "slr1", "assign", status=1).stdout
    assert "10 states, 1 shift/reduce conflict" in text
    assert "reduce R → L, or shift =" in text and "state 2 on =" in text


@pytest.mark.parametrize("declared, status", [("", 1), ("%expect 1\n", 0), ("%expect-rr 1\n", 1)])
def test_only_conflicts_that_expect_declares_pass(pebblr, declared, status):
    check = pebblr.json("check", pebblr.file("sums.y", declared + SUMS_YACC), status=status)
    assert check["shift_reduce"] == 1


def test_expecting_too_many_conflicts_gets_a_warning(pebblr):
    assert "warning" in pebblr("check", pebblr.file("sums.y", "%expect 2\n" + SUMS_YACC)).stderr


def test_check_answers_for_the_pebble_method_as_for_lr1(pebblr):
    assert pebblr.json("check", "--method", "pebble", "two-cs")["states"] == 10


@pytest.mark.parametrize("command, method", [
    ("states", "ll1"), ("states", "earley"), ("table", "earley"), ("check", "precedence")])
def test_a_method_without_that_result_says_what_to_use(pebblr, command, method):
    done = pebblr(command, "--method", method, "expr", status=2)
    assert "--method lalr1" in done.stderr and not done.stdout


@pytest.mark.parametrize("name, classes, smallest_k, ambiguous", [
    ("choice", "lr0 slr1 lalr1 lr1", 0, "no"), ("expr", "slr1 lalr1 lr1", 1, "no"),
    ("assign", "lalr1 lr1", 1, "no"), ("bad-merge", "lr1", 1, "no"), ("needs-two", "", 2, "no"),
    ("no-k", "", None, "no"), ("palindromes", "", None, "unknown"),
    ("flat-expr-declared", "", None, "yes")])
def test_classify_places_the_textbook_grammars(pebblr, name, classes, smallest_k, ambiguous):
    found = pebblr.json("classify", name)
    order = ["lr0", "slr1", "lalr1", "lr1"]
    assert [method for method in order if found[method]] == classes.split()
    assert set(found["witnesses"]) == set(order) - set(classes.split())
    assert (found["smallest_k"], found["ambiguous"]) == (smallest_k, ambiguous)
    assert found["smallest_k_decided"]


def test_classify_admits_that_a_limit_left_k_open(pebblr):
    """The conflict is in one of the last states, and LR(2) passes the limit before it is there."""
    rules = "S -> C C | x x x x x x T\nC -> c C | d\nT -> A a | B b\nA -> A g | g\nB -> B g | g"
    states = pebblr.json("check", "--method", "ielr1", rules, status=1)["states"]
    found = pebblr.json("classify", "--max-states", states, rules)
    assert found["smallest_k"] is None and not found["smallest_k_decided"]


def test_canonical_lr_past_the_limit_suggests_ielr(pebblr):
    errors = pebblr("check", "--method", "lr1", "--max-states", 15, "expr", status=2).stderr
    assert "15 states" in errors and "--max-states" in errors and "--method ielr1" in errors


def exponential_grammar(n):
    """A state must remember which of n letters have been seen."""
    rules = [f"S -> A{i}\nA{i} -> a{i}" for i in range(n)]
    rules += [f"A{i} -> a{j} A{i}" for i in range(n) for j in range(n) if i != j]
    return "%symbols words\n" + "\n".join(rules)


def test_exponentially_many_states_are_refused(pebblr):
    path = pebblr.file("letters.txt", exponential_grammar(30))
    errors = pebblr("check", "--method", "lr1", "--max-states", 20000, path, status=2).stderr
    assert "20,000 states" in errors and "--method earley" in errors


@pytest.mark.limits_memory
def test_an_automaton_that_outgrows_the_memory_is_refused(pebblr):
    def check(grammar):
        limit = (150 << 20,) * 2
        return subprocess.run(
            [pebblr.path, "check", "--max-states", "100000000", grammar], env=pebblr.env,
            capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit))

    assert check("expr").returncode == 0
    done = check(pebblr.file("letters.txt", exponential_grammar(30)))
    assert done.returncode == 2 and "does not fit in the memory" in done.stderr


@pytest.mark.parametrize("method, rule, states_per_rule", [
    ("lalr1", "A{0} -> A{1}", 1), ("ielr1", "A{0} -> A{1} t{0}", 2),
    ("lr1", "A{0} -> t{0} A{1}", 2)])
def test_a_chain_of_50000_rules_is_built(pebblr, method, rule, states_per_rule):
    length = 50000
    lines = ["%symbols words", *(rule.format(i, i + 1) for i in range(length)), f"A{length} -> a"]
    check = pebblr.json("check", "--method", method, pebblr.file("chain.txt", "\n".join(lines)))
    assert check["states"] == states_per_rule * length + 3


def test_classify_proves_every_ambiguity_that_conflicts_does(pebblr):
    """The quick search of classify misses this one, and that of conflicts finds it."""
    grammar = ("%symbols words\nS -> B | c S | b c\nA -> A c a B a S | b c S c a c | b a b S b\n"
               "B -> b b c | A a A B | b")
    [example, _], *_ = [conflict["examples"]
                        for conflict in pebblr.json("conflicts", grammar)["conflicts"]
                        if conflict["verdict"] == "ambiguous"]
    sentence = " ".join(example["sentence"])
    assert pebblr.json("parse", "--method", "earley", grammar, sentence)["trees"] > 1
    assert pebblr.json("classify", grammar)["ambiguous"] == "yes"


def test_a_search_that_tried_every_case_says_what_it_proves_and_what_stays_open(pebblr):
    assert "tried every case" in pebblr.json("classify", "no-k")["proof"]
    [conflict] = pebblr.json("conflicts", "no-k")["conflicts"]
    assert conflict["verdict"] == "unknown"
    assert "Only whether a larger k would do stays open" in conflict["explanation"]


@pytest.mark.parametrize("grammar, answers", [
    # The Dragon book's 4.49 and 4.58, a grammar that needs two tokens, and an ambiguous one.
    ("S -> L = R | R; L -> * R | id; R -> L",
     {"SLR(1)": "no", "LALR(1)": "yes", "LL(1)": "no", "ambiguous": "no"}),
    ("S -> a A d | b B d | a B e | b A e; A -> c; B -> c", {"LALR(1)": "no", "LR(1)": "yes"}),
    ("S -> A x y | B x z; A -> a; B -> a", {"LR(1)": "no", "LR(2)": "yes", "LR(3)": "yes"}),
    ("E -> E + E | a", {"LR(1)": "no", "LR(3)": "no", "ambiguous": "yes"})])
def test_classify_has_a_row_for_each_class_and_a_reason_for_each_no(pebblr, grammar, answers):
    rows = list(csv.DictReader(io.StringIO(pebblr("classify", "--format", "csv", grammar).stdout)))
    assert answers.items() <= {row["class"]: row["answer"] for row in rows}.items()
    assert all(row["why"] for row in rows if row["answer"] == "no")
    assert max(map(len, pebblr("classify", grammar).stdout.splitlines())) <= 80
