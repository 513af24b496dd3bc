"""Saving, drafts, reloading, the user's own editor and exports."""
import signal
import xml.etree.ElementTree as ElementTree

import pytest

OWN_SPELLING = "// mine\nS ::= a S b   | eps\n"
YACC = "%token a\n%%\ns : a s | a ;\n"


@pytest.fixture
def drafts(tmp_path):
    folder = tmp_path / "home" / "state" / "pebblr" / "drafts"
    return lambda: sorted(file.read_text() for file in folder.glob("*.draft"))


def type_new(terminal, rules):
    screen = terminal()
    screen.press("Enter")
    screen.type(rules)
    screen.wait_for(f"1 {rules}")
    return screen


def test_saving_keeps_spelling_comments_and_line_ends(terminal, tmp_path):
    file = tmp_path / "g.txt"
    file.write_bytes(OWN_SPELLING.replace("\n", "\r\n").encode())
    screen = terminal("g.txt")
    screen.type("e | c")
    screen.wait_for("not saved")
    screen.press("C-s")
    screen.wait_for("Saved g.txt", "Type your rules")
    assert file.read_bytes() == b"// mine\r\nS ::= a S b   | eps | c\r\n"
    assert "not saved" not in screen.text


def test_saving_a_new_grammar_asks_for_a_name_and_removes_the_draft(terminal, tmp_path, drafts):
    screen = type_new(terminal, "S -> a")
    screen.wait_until(drafts)
    screen.press("C-s")
    screen.type("my rules.txt\n")
    screen.wait_for("Saved my rules.txt")
    assert (tmp_path / "my rules.txt").read_text() == "S -> a\n"
    screen.wait_until(lambda: not drafts())


def test_another_file_is_replaced_only_on_request(terminal, tmp_path):
    (tmp_path / "notes").write_text("precious")
    screen = terminal("S -> a")
    screen.command("w notes")
    screen.wait_for("notes exists already")
    assert (tmp_path / "notes").read_text() == "precious"
    screen.press("Esc")
    screen.command("w! notes")
    screen.wait_for("Saved notes")


@pytest.mark.parametrize("name", ["parser.y", "parser.txt"])
def test_a_yacc_file_is_never_replaced_by_another_format(terminal, tmp_path, name):
    (tmp_path / name).write_text(YACC)
    screen = terminal("S -> a", "--do", f"w! {name}")
    screen.wait_for("Yacc's format")
    assert (tmp_path / name).read_text() == YACC


def test_a_jflap_file_is_edited_as_rules_and_not_overwritten(terminal, tmp_path):
    jff = ("<structure><type>grammar</type><production><left>S</left><right>ab</right>"
           "</production></structure>")
    (tmp_path / "g.jff").write_text(jff)
    screen = terminal("g.jff")
    screen.type("e | c")
    screen.wait_for("S → a b", "S → c")
    screen.press("C-s")
    screen.wait_for("JFLAP's format")
    assert (tmp_path / "g.jff").read_text() == jff


def test_a_failed_save_says_why_and_keeps_the_line(terminal):
    screen = terminal("anbn")
    screen.command("w nowhere/g.txt")
    screen.wait_for("No such file or directory", ":w nowhere/g.txt")


@pytest.mark.parametrize("ending", ["q", signal.SIGKILL, signal.SIGTERM])
def test_an_unsaved_grammar_is_offered_again(terminal, drafts, ending):
    first = type_new(terminal, "S -> kept here")
    first.wait_until(lambda: "kept here" in "".join(drafts()))
    if ending == "q":
        first.press("Esc", "q")
    else:
        first.process.send_signal(ending)
    first.wait_for_exit()
    second = terminal()
    second.wait_for("Not saved, but kept")
    second.press("Down", "Down", "Enter")
    second.wait_for("[1 Grammar]", "S → kept here")
    assert len(drafts()) == 1


def test_two_at_once_each_keep_their_own_draft(terminal, drafts):
    first = type_new(terminal, "S -> first one")
    first.wait_until(lambda: "first one" in "".join(drafts()))
    second = terminal()
    second.press("Down", "Down", "Enter", "e")
    second.type(" changed")
    second.wait_until(lambda: "changed" in "".join(drafts()))
    assert [draft.splitlines()[-1] for draft in drafts()] == ["S -> first one",
                                                              "S -> first one changed"]


def test_opening_another_grammar_keeps_the_draft(terminal, drafts):
    screen = terminal()
    screen.type("\nS -> mine alone")
    screen.press("Esc")
    screen.command("open expr")
    screen.wait_for("expr ·")
    screen.press("q")
    screen.wait_for_exit()
    assert drafts() == ["pebblr draft 1\nuntitled\n\nS -> mine alone"]


def test_a_draft_of_a_later_version_is_left_alone(terminal, tmp_path, drafts):
    folder = tmp_path / "home" / "state" / "pebblr" / "drafts"
    folder.mkdir(parents=True)
    (folder / "1-1-1.draft").write_text("pebblr draft 2\nname\n\nS -> a")
    assert "kept" not in terminal().wait_for("New grammar", "q quit")
    assert len(drafts()) == 1


def test_without_a_place_for_drafts_the_grammar_is_printed_at_the_end(terminal, tmp_path):
    (tmp_path / "blocked").write_text("")
    screen = terminal(env={"XDG_STATE_HOME": str(tmp_path / "blocked")})
    screen.paste("S -> last words")
    screen.wait_for("Cannot keep a draft")
    screen.press("Esc", "q")
    assert screen.wait_for_exit() == 0
    assert b"here it is:\r\n\r\nS -> last words" in screen.output


def test_a_file_that_changes_is_reloaded_in_place(terminal, tmp_path):
    (tmp_path / "g").write_text("S -> a S | b\n")
    screen = terminal("g", "ab")
    (tmp_path / "g").write_text("S -> a T\nT -> b\n")
    screen.wait_for("Reloaded g", "[5 Parse]", "• a b #")
    screen.press("1")
    screen.wait_for("T → b")
    screen.press("u")
    screen.wait_for("S → a S")


def test_a_change_on_disk_does_not_take_away_unsaved_edits(terminal, tmp_path):
    (tmp_path / "g").write_text("S -> a\n")
    screen = terminal("g")
    screen.type("e | m")
    screen.press("Esc")
    screen.wait_for("S → m", "q quit")
    (tmp_path / "g").write_text("S -> a | t\n")
    screen.wait_for("g has changed on disk", "S → m")
    screen.command("w")
    screen.wait_for("since it was read")
    screen.press("Esc")
    screen.command("reload")
    screen.wait_for("S → t")


@pytest.mark.parametrize("grammar", ["g.txt", "anbn"])
def test_the_users_own_editor_changes_the_grammar(terminal, tmp_path, grammar):
    (tmp_path / "g.txt").write_text("S -> a\n")
    screen = terminal(grammar, env={"VISUAL": "echo 'S -> z' >>", "EDITOR": "false"})
    screen.press("E")
    screen.wait_for("S → z")
    assert not list((tmp_path / "home").glob("pebblr-*"))


def test_an_editor_that_is_missing_gets_a_message(terminal):
    screen = terminal("anbn", env={"EDITOR": "no-such-editor"})
    screen.press("E")
    screen.wait_for("Cannot start 'no-such-editor'")


def test_an_export_takes_its_format_from_the_suffix(terminal, tmp_path):
    screen = terminal("anbn")
    screen.command("export my sets.tex; export part.tex fragment; export now.svg screen")
    screen.wait_for("Wrote now.svg")
    assert r"\begin{document}" in (tmp_path / "my sets.tex").read_text()
    assert r"\begin{document}" not in (tmp_path / "part.tex").read_text()
    assert "Grammar" in "".join(ElementTree.parse(tmp_path / "now.svg").getroot().itertext())


def test_the_screen_is_exported_as_it_is_seen(terminal, tmp_path):
    screen = terminal("anbn")
    seen = screen.wait_for("✓ unambiguous", "q quit")
    screen.command("export now.txt screen")
    screen.wait_for("Wrote now.txt")
    assert (tmp_path / "now.txt").read_text().rstrip() == seen


@pytest.mark.parametrize("argument, message", [
    ("g.txt", "the grammar's own file"), ("g.pdf", "Name a file that ends in"),
    ("g.dot", "nothing to write as dot"), ("g.md trees", "This view exports"),
])
def test_a_refused_export_writes_nothing(terminal, tmp_path, argument, message):
    (tmp_path / "g.txt").write_text("S -> a\n")
    terminal("g.txt", "--do", f"export {argument}").wait_for(message)
    assert {file.name: file.read_text() for file in tmp_path.glob("g.*")} == {"g.txt": "S -> a\n"}


def test_an_export_replaces_a_file_only_on_request(terminal, tmp_path):
    (tmp_path / "notes.tex").write_text("precious")
    screen = terminal("anbn")
    screen.command("export notes.tex fragment")
    screen.wait_for_words("notes.tex exists already. ':export! notes.tex fragment' replaces it.")
    assert (tmp_path / "notes.tex").read_text() == "precious"
    screen.press("Esc")
    screen.command("export! notes.tex fragment")
    screen.wait_for("Replaced notes.tex")
    assert "First" in (tmp_path / "notes.tex").read_text()


@pytest.mark.parametrize("name", ["g.txt", "./g.txt", "soft.txt", "hard.txt"])
def test_no_export_replaces_the_open_grammar_under_any_name(terminal, tmp_path, name):
    (tmp_path / "g.txt").write_text("S -> a\n")
    (tmp_path / "soft.txt").symlink_to("g.txt")
    (tmp_path / "hard.txt").hardlink_to(tmp_path / "g.txt")
    terminal("g.txt", "--do", f"export! {name}").wait_for("the grammar's own file")
    assert (tmp_path / "g.txt").read_text() == "S -> a\n"


def test_an_export_checks_its_path_before_it_asks_the_view(terminal):
    terminal("anbn", "--do", "export nowhere/g.md trees").wait_for("No such file or directory")


def test_a_transformed_grammar_is_saved_with_all_else_that_its_file_said(terminal, tmp_path):
    head = "%title Lists\n%about One line,\n%about and another.\n\n// the list\n"
    tail = "/* an item */\nitem ::=   x | y  // two kinds\n"
    (tmp_path / "g").write_text(head + "list ::= list item | item\n" + tail)
    screen = terminal("g", "--do", "transform left-recursion")
    screen.wait_for("Done: remove left recursion")
    screen.press("C-s")
    screen.wait_for("Saved g")
    assert (tmp_path / "g").read_text() == (
        head + "list -> item list'\nlist' -> item list' | ε\n" + tail)


def test_a_transformed_yacc_grammar_does_not_replace_its_file(terminal, tmp_path):
    yacc = "%%\ns : s 'a' { count++; } | 'a' ;\n%%\nint main() { return yyparse(); }\n"
    (tmp_path / "g.y").write_text(yacc)
    terminal("g.y", "--do", "transform left-recursion; w!").wait_for("Yacc's format")
    assert (tmp_path / "g.y").read_text() == yacc


def test_a_transformation_does_not_drop_a_line_with_a_mistake(terminal):
    screen = terminal("S -> S a | b")
    screen.type("e\nT -> 'open")
    screen.press("Esc")
    screen.command("transform left-recursion")
    screen.wait_for("mend it first", "T -> 'open")


@pytest.mark.parametrize("grammar", ["g.txt", "anbn"])
def test_text_saved_by_an_editor_that_fails_is_kept(terminal, tmp_path, grammar):
    (tmp_path / "g.txt").write_text("S -> a\n")
    screen = terminal(grammar, env={"EDITOR": "f() { echo 'S -> z' >> \"$1\"; return 1; }; f"})
    screen.press("E")
    screen.wait_for("S → z")
    screen.wait_for_words("ended with an error after saving")


def test_what_an_editor_saved_stays_in_its_file_if_it_cannot_be_read(terminal, tmp_path):
    screen = terminal("anbn", env={"EDITOR": "printf '%%PDF-' >"})
    screen.press("E")
    screen.wait_for_words("What you saved is in")
    screen.press("q")
    screen.wait_for_exit()
    assert [file.read_text() for file in (tmp_path / "home").glob("pebblr-*")] == ["%PDF-"]


@pytest.mark.parametrize("grammar", ["g.txt", "anbn"])
def test_an_editor_that_returns_at_once_gets_a_hint_and_is_followed(terminal, tmp_path, grammar):
    (tmp_path / "g.txt").write_text("S -> a\n")
    screen = terminal(grammar, env={"EDITOR": "echo > opened"})
    screen.press("E")
    screen.wait_for("--wait")
    (tmp_path / (tmp_path / "opened").read_text().strip()).write_text("S -> later on\n")
    screen.wait_for("S → later on")
    screen.press("q")
    screen.wait_for_exit()
    assert not list((tmp_path / "home").glob("pebblr-*"))


@pytest.mark.parametrize("ending", ["q", signal.SIGHUP])
def test_a_file_that_is_deleted_while_open_leaves_a_draft(terminal, tmp_path, drafts, ending):
    (tmp_path / "g").write_text("S -> only copy\n")
    screen = terminal("g")
    (tmp_path / "g").unlink()
    if ending == "q":
        screen.press("q")
    else:
        screen.process.send_signal(ending)
    screen.wait_for_exit()
    assert drafts() == [f"pebblr draft 1\ng\n{tmp_path}/g\nS -> only copy\n"]


def test_a_deleted_file_is_mentioned_and_can_be_written_again(terminal, tmp_path, drafts):
    (tmp_path / "g").write_text("S -> a\n")
    screen = terminal("g")
    (tmp_path / "g").unlink()
    screen.wait_for("g has been deleted", "gone from disk")
    screen.wait_until(drafts)
    screen.press("C-s")
    screen.wait_for("Saved g")
    screen.wait_until(lambda: not drafts())
    assert (tmp_path / "g").read_text() == "S -> a\n"


def test_two_at_once_both_add_to_the_history(terminal, tmp_path):
    first, second = terminal("anbn"), terminal("anbn")
    for screen, method, title in [(first, "lr0", "LR(0)"), (second, "slr1", "SLR(1)"),
                                  (first, "lalr1", "LALR(1)")]:
        screen.command(f"method {method}")
        screen.wait_for(f"anbn · {title}")
    assert (tmp_path / "home/state/pebblr/history").read_text() == (
        "pebblr history 1\nmethod lr0\nmethod slr1\nmethod lalr1\n")


# "Łódź" in ISO 8859-2, which Windows-1252 reads as "£ód¼".
POLISH = b"// \xa3\xf3d\xbc\r\nS -> a"


def test_a_guessed_encoding_is_mentioned_and_not_saved(terminal, tmp_path):
    (tmp_path / "g").write_bytes(POLISH)
    screen = terminal("g")
    screen.wait_for_words("read as Windows-1252")
    screen.type("e | b")
    screen.press("C-s")
    screen.wait_for("Saved g")
    assert (tmp_path / "g").read_bytes() == POLISH + b" | b\r\n"


def test_a_file_is_converted_to_utf_8_only_on_request(terminal, tmp_path):
    (tmp_path / "g").write_bytes(POLISH)
    screen = terminal("g")
    screen.type("e | ε")
    screen.press("C-s")
    screen.wait_for_words("lacks a character of line 2")
    assert (tmp_path / "g").read_bytes() == POLISH
    screen.press("Esc")
    screen.command("w!")
    screen.wait_for("Saved g as UTF-8")
    assert (tmp_path / "g").read_bytes() == "// £ód¼\r\nS -> a | ε\r\n".encode()


@pytest.mark.parametrize("before", [b"// caf\xe9\nS -> \xce\xb1", b"\xef\xbb\xbfS -> \xce\xb1"])
def test_saving_keeps_a_stray_byte_and_a_byte_order_mark(terminal, tmp_path, before):
    (tmp_path / "g").write_bytes(before)
    screen = terminal("g")
    screen.type("e | b")
    screen.press("C-s")
    screen.wait_for("Saved g")
    assert (tmp_path / "g").read_bytes() == before + b" | b\n"


def test_a_changed_line_with_a_stray_byte_is_saved_only_on_request(terminal, tmp_path):
    b = "S → α | b".encode() + b" // caf\xe9"
    (tmp_path / "g").write_bytes(b)
    screen = terminal("g")
    screen.wait_for("S → α", "not UTF-8")
    screen.type("e more")
    screen.press("C-s")
    screen.wait_for_words("has been changed here")
    assert (tmp_path / "g").read_bytes() == b
    screen.press("Esc")
    screen.command("w!")
    screen.wait_for("as UTF-8")
    assert (tmp_path / "g").read_text() == "S → α | b // café more\n"
