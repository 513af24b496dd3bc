"""What the views have in common: completion, search, exports, and reasons for showing nothing."""
import pytest


@pytest.mark.parametrize("typed, completed", [
    ("open dangling-e", "open dangling-else"), ("open fol", "open folder/"),
    ("w folder/m", "w folder/mine.grammar"), ("view auto", "view automaton"),
    ("present of", "present off"), ("theme li", "theme light"), ("learn ambi", "learn ambiguity"),
    ("compare earl", "compare earley"), ("transform left-f", "transform left-factor"),
    ("recover pan", "recover panic"), ("practice foll", "practice follow"),
    ("sets fo", "sets follow"), ("grade folder/m", "grade folder/mine.grammar")])
def test_tab_completes_an_argument(terminal, tmp_path, typed, completed):
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder/mine.grammar").write_text("S -> a\n")
    screen = terminal("expr", "--method", "slr1")
    screen.type(f":{typed}\t")
    screen.wait_until(lambda: screen.lines[-1].startswith(f" :{completed}"), completed)


SUMS = "Sum -> Sum plus Term | Term; Term -> left Sum right | number"


@pytest.mark.parametrize("method, view", [
    ("slr1", "grammar"), ("ll1", "build"), ("precedence", "build"), ("ll1", "table"),
    ("precedence", "table"), ("earley", "parse")])
def test_a_search_finds_a_symbol_of_the_grammar_and_no_other(terminal, method, view):
    screen = terminal(SUMS, "number plus number", "--method", method, "--do", f"view {view}")
    screen.command("find minus")
    screen.wait_for("Nothing here matches 'minus'")
    screen.press("Esc")
    # A command that fails stops those after it.
    screen.command("find plus; help")
    screen.wait_for("In short")


@pytest.mark.parametrize("method, commands, words", [
    ("earley", "view parse", "Term → number •"), ("lalr1", "merge", "with the same core"),
    ("lalr1", "input number number; recover all", "panic"),
    ("slr1", "practice first 1", "Term")])
def test_a_view_is_exported_as_text(terminal, tmp_path, method, commands, words):
    screen = terminal(SUMS, "number", "--method", method, "--do", commands)
    screen.command("export out.txt")
    screen.wait_for("Wrote out.txt")
    assert words in (tmp_path / "out.txt").read_text()


@pytest.mark.parametrize("method", ["pebble", "ll1", "precedence", "earley"])
def test_an_input_that_does_not_scan_is_named_in_view_5(terminal, method):
    screen = terminal(SUMS, "number @", "--method", method)
    screen.wait_for("[5 Parse]", "'@'")


@pytest.mark.parametrize("view", ["build", "table"])
def test_a_grammar_that_is_no_operator_grammar_is_not_exported(terminal, tmp_path, view):
    screen = terminal("S -> A A; A -> a", "--method", "precedence", "--do", f"view {view}")
    screen.command("export out.txt")
    screen.wait_for("✗", "S → A A")
    assert not (tmp_path / "out.txt").exists()
