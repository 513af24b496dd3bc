"""What pebblr parse names as the cause of an error, a grouping or a wrong tree."""
import pytest

COMPARISONS = "%nonassoc <\nC -> C < C | n"
ARITHMETIC = "%left +\n%left *\nE -> E + E | E * E | n"
METHODS = ["pebble", "lr0", "slr1", "lalr1", "ielr1", "lr1", "lalr2", "lr3"]
NO_K = "S -> Aa | Bb; A -> Ad | d; B -> Bd | d"


def said(pebblr, *arguments, status=(0, 1)):
    done = pebblr("parse", *arguments, status=status)
    return " ".join((done.stdout + done.stderr).split())


def errors(pebblr, *arguments):
    return pebblr.json("parse", *arguments, status=1)["errors"]


@pytest.mark.parametrize("method", METHODS + ["precedence"])
def test_an_error_that_nonassoc_causes_names_it_and_its_line(pebblr, method):
    arguments = COMPARISONS, "n < n\n  < n", "--method", method
    [error] = errors(pebblr, *arguments)
    assert (error["position"], error["line"], error["column"]) == (3, 2, 3)
    assert error["declared"] is True
    assert error["declaration"] == {"text": "%nonassoc <", "line": 1, "rule": 1, "terminal": "<"}
    assert "%nonassoc < (line 1) forbids two in a row" in said(pebblr, *arguments)


@pytest.mark.parametrize("method", METHODS + ["precedence", "earley"])
def test_an_error_of_the_rules_is_not_declared(pebblr, method):
    [error] = errors(pebblr, COMPARISONS, "n < < n", "--method", method)
    assert (error["line"], error["column"], error["declared"]) == (1, 5, False)
    assert "nonassoc" not in said(pebblr, COMPARISONS, "n < < n", "--method", method)


@pytest.mark.parametrize("rules", ["S -> ( S ) | é", "P -> S $\nS -> ( S ) | é"])
@pytest.mark.parametrize("method", ["lalr1", "ll1", "earley"])
def test_the_end_of_the_input_is_right_after_its_last_token(pebblr, rules, method):
    [error] = errors(pebblr, rules, "(\n( é\n\n", "--method", method)
    assert (error["position"], error["line"], error["column"]) == (3, 2, 4)


@pytest.mark.parametrize("method", ["pebble", "lalr1", "lr1"])
@pytest.mark.parametrize("levels, text, position, reason", [
    ("%left b\n%left a", "a b c", 2, "could not shift b, because %left a (line 2) binds tighter"),
    ("%right a b", "a b", 2, "could not reduce A → a, because %right a b (line 1) groups to the"),
])
def test_a_sentence_that_a_declaration_loses_is_traced_back_to_it(
        pebblr, method, levels, text, position, reason):
    arguments = levels + "\nS -> A b | a b c\nA -> a", text, "--method", method
    [error] = errors(pebblr, *arguments)
    assert (error["position"], error["declared"]) == (position, True)
    assert "in step 1 the parser " + reason in said(pebblr, *arguments)


def test_a_declaration_that_only_grouped_is_not_blamed_for_a_later_error(pebblr):
    [error] = errors(pebblr, ARITHMETIC + " | ( E )", "n + n * n )")
    assert (error["position"], error["declared"]) == (5, False)


@pytest.mark.parametrize("recovery", ["phrase", "repair", "panic"])
def test_each_error_of_a_recovering_parse_has_its_own_place_and_cause(pebblr, recovery):
    rules = "%nonassoc <\nP -> P C ';' | C ';'\nC -> C < C | n"
    found = errors(pebblr, rules, "n < ; n ;\nn < n < n ; n ; n n ;", "--recover", recovery)
    assert [(error["line"], error["column"], error["declared"]) for error in found] == [
        (1, 5, False), (2, 7, True), (2, 19, False)]


@pytest.mark.parametrize("method", METHODS)
def test_the_declarations_behind_a_grouping_are_listed(pebblr, method):
    result = pebblr.json("parse", ARITHMETIC, "n + n * n + n + n", "--method", method)
    assert [(row["step"], row["count"], row["move"], row["overruled"], row["declaration"]["line"])
            for row in result["settled"]] == [
        (5, 1, "s", "r1", 2), (8, 1, "r2", "s", 2), (9, 2, "r1", "s", 1)]


@pytest.mark.parametrize("options", [
    [], ["--show", "tree"], *(["--format", name] for name in ["markdown", "csv", "dot", "svg"])])
def test_every_format_tells_what_a_declaration_did(pebblr, options):
    assert "(line 2) binds tighter than" in said(pebblr, ARITHMETIC, "n + n * n", *options)
    assert "(line 1) forbids two in a row" in said(pebblr, COMPARISONS, "n < n < n", *options)


def test_a_declaration_gets_no_credit_for_what_the_lookahead_decides(pebblr):
    rules = "%left a b\nS -> A b x | a b y\nA -> a"
    assert pebblr.json("parse", rules, "a b x", "--method", "lr2")["settled"] == []
    assert pebblr.json("parse", rules, "a b x", "--method", "lr1")["settled"] != []


@pytest.mark.parametrize("method", ["lalr1", "lr1"])
def test_the_blamed_step_is_the_row_of_the_trace_where_the_choice_is_made(pebblr, method):
    [error] = errors(pebblr, "even-as", "aaaa", "--method", method)
    assert (error["blamed_step"], error["better_move"], error["acceptable"]) == (2, "r2", True)
    assert "in step 2. To reduce S → ε there leads to acceptance." in said(
        pebblr, "even-as", "aaaa", "--method", method)


def test_a_sentence_is_no_syntax_error_under_a_longer_lookahead(pebblr):
    text = said(pebblr, "even-as", "aaaaaa", "--method", "lr2")
    assert "in step 3. To reduce" in text and "Syntax error" not in text


def test_a_choice_that_only_gets_further_is_not_said_to_accept(pebblr):
    arguments = "S -> A b c | a b d\nA -> a", "a b c c", "--method", "lalr1"
    assert "acceptable" not in errors(pebblr, *arguments)[0]
    assert "gets further, but no choice leads to acceptance" in said(pebblr, *arguments)


def test_a_choice_made_after_recovery_is_blamed_too(pebblr):
    rules = "P -> P S ';' | S ';'\nS -> A b c | a b d | x\nA -> a"
    first, second = errors(pebblr, rules, "x x ; x ; a b c ;", "--method", "lalr1",
                           "--recover", "phrase")
    assert "blamed_step" not in first and (second["position"], second["better_move"]) == (7, "r6")


@pytest.mark.parametrize("options", [[], ["--show", "derivation"], ["--format", "dot"]])
def test_operator_precedence_owns_up_to_a_node_that_is_no_rule(pebblr, options):
    text = said(pebblr, NO_K, "d b", "--method", "precedence", *options, status=0)
    assert "the tree is wrong: S over A b is no rule" in text and "no sentence" not in text


def test_the_wrong_nodes_are_in_the_json(pebblr):
    result = pebblr.json("parse", NO_K, "d b", "--method", "precedence")
    assert (result["misfits"], result["wrong_tree"]) == ([result["root"]], True)
    assert result["misjudged"] is False
    skeleton = pebblr.json("parse", "expr", "id + id * id", "--method", "precedence")
    assert (skeleton["misfits"], skeleton["wrong_tree"]) == ([], False)


@pytest.mark.parametrize("rules, text, fault", [
    ("S -> A + B | B - A\nA -> a\nB -> b", "a + b", None),
    ("S -> A + B | B + x\nA -> a\nB -> b", "b + b", "S over B + B is no rule"),
    ("S -> A + a\nA -> a", "a", "its root is A, not S"),
])
def test_operator_precedence_says_when_it_accepts_what_is_no_sentence(pebblr, rules, text, fault):
    words = said(pebblr, rules, text, "--method", "precedence", status=0)
    assert ("no sentence" in words) == bool(fault) and (fault or "Accepted:") in words


def test_yacc_does_not_blame_the_end_of_the_input_where_no_error_rule_is_open(pebblr):
    arguments = "--method", "lalr1", "--recover", "error-rules"
    rules = "S -> a b | ( error )"
    assert "no state on the stack can shift" in said(pebblr, rules, "a", *arguments)
    assert "ends before an error rule is complete" in said(pebblr, rules, "( a", *arguments)


def test_a_table_with_conflicts_under_nonassoc_is_not_called_free_of_them(pebblr):
    rules = "%nonassoc x\nS -> A x | B x | C x | a x x\nA -> a %prec x\nB -> a\nC -> a"
    assert pebblr.json("check", rules, status=1)["reduce_reduce"] == 1
    text = " ".join(pebblr("conflicts", rules, status=(0, 1)).stdout.split())
    assert "still count as 1 reduce/reduce conflict" in text and "No conflicts" not in text
