"""What the shell does for every view: tabs, the legend, aliases and the title."""

BLOCKS = '%token LCURLY "{" RCURLY "}"\n%%\nblock: LCURLY block RCURLY | %empty;\n'


def test_w_goes_round_the_tabs_however_fast_it_is_pressed(terminal):
    screen = terminal("sql", "--do", "view 5")
    screen.wait_for("[Stack] Trace  Tree")
    screen.type("ww")
    screen.wait_for("Stack  Trace [Tree")
    screen.type("wwwwww")
    screen.wait_for("[Stack] Trace  Tree")


def test_a_click_turns_to_a_tab_which_stays_in_front_through_the_steps(terminal):
    screen = terminal("sql", "--do", "view 5")
    screen.click(*screen.find("Rules"))
    screen.press("Right")
    screen.wait_for("step 1 of", "[Rules]")


def test_an_unknown_pane_gets_the_names_of_those_that_there_are(terminal):
    screen = terminal("sql", "--do", "view 5")
    screen.command("pane heap")
    screen.wait_for_words("no pane 'heap'. Try Input, Stack, Move,")


def test_the_legend_explains_only_the_marks_that_are_on_the_screen(terminal):
    screen = terminal("assign", "--method", "slr1", "--do", "view 4")
    screen.wait_for("/ conflict")
    screen.command("method lalr1")
    screen.wait_for("assign · LALR(1)", "s shift")
    assert "/ conflict" not in screen.text


def test_aliases_come_and_go_and_the_parse_keeps_its_step(terminal, tmp_path):
    (tmp_path / "blocks.y").write_text(BLOCKS)
    screen = terminal("blocks.y", "{ { } }", "--do", "step 4")
    screen.wait_for("step 4 of", "block → LCURLY block RCURLY")
    screen.press("A")
    screen.wait_for("step 4 of", "block → { block }")
    assert "CURLY" not in screen.text
    screen.press("A")
    screen.wait_for("step 4 of", "block → LCURLY block RCURLY")


def test_a_grammar_without_aliases_says_how_to_get_one(terminal):
    screen = terminal("expr")
    screen.press("A")
    screen.wait_for_words("No terminal of this grammar has an alias")


def test_the_title_shows_a_files_name_without_its_folders(terminal, tmp_path):
    path = tmp_path / "courses/compilers/second-assignment/blocks.y"
    path.parent.mkdir(parents=True)
    path.write_text(BLOCKS)
    screen = terminal(path)
    screen.wait_until(lambda: screen.lines[1].startswith(" blocks.y · LALR(1)"))
