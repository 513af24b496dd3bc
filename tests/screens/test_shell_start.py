"""The start screen."""


def test_the_first_screen_says_what_to_press(terminal):
    screen = terminal()
    screen.wait_for("▶ New grammar", "Lessons", "Enter open", "/ filter", "? help", "q quit")


def test_a_key_in_a_sentence_looks_like_one_in_the_footer(terminal):
    screen = terminal()
    screen.type("/two-cs\n")

    def colour(before, word):
        x, y = screen.find(before + word)
        return screen.cell(x + len(before), y).fg

    key = colour("", "Enter open")
    assert colour("Press ", "Enter") == colour("press ", "2") == colour("or ", "5 to") == key
    assert colour("Enter ", "to open") != key


def test_the_filter_narrows_the_list_as_it_is_typed(terminal):
    screen = terminal()
    screen.type("/two-cs")
    screen.wait_for("▶ two-cs", "C → c C | d")
    assert "New grammar" not in screen.text
    screen.press("Enter", "Enter")
    screen.wait_for("[1 Grammar]", "two-cs ·")


def test_escape_takes_the_filter_away(terminal):
    screen = terminal()
    screen.type("/no such thing\n")
    screen.wait_for("Nothing matches")
    screen.press("Esc")
    screen.wait_for("New grammar")


def test_escape_leads_back_to_the_grammar_that_was_open(terminal):
    screen = terminal("expr")
    screen.press("o")
    screen.wait_for("▶ expr", "Esc back")
    screen.press("Esc")
    screen.wait_for("[1 Grammar]", "expr ·")
