"""View 1: the rules and what follows from them."""


def test_a_description_that_opens_with_a_terminal_keeps_its_case(terminal):
    screen = terminal("sums", "--do", "view 1")
    screen.wait_for("The grammar is")
    screen.wait_for("a + a + a has two trees")
