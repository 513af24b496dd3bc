"""--aliases writes a terminal as its other spelling."""
import pytest

BLOCKS = '''%token LCURLY "{" RCURLY "}" WORD "block" ONE "1" UNO "1" DOLLAR "$$"
%symbols words
block -> LCURLY items RCURLY
items -> items WORD | ONE | UNO | DOLLAR
'''


def items_of(pebblr, *options):
    return pebblr("states", pebblr.file("blocks.grammar", BLOCKS), *options).stdout


def test_terminals_go_by_name_unless_aliases_are_asked_for(pebblr):
    assert "block → • LCURLY items RCURLY" in items_of(pebblr)
    assert "block → • { items }" in items_of(pebblr, "--aliases")


def test_an_alias_that_could_be_taken_for_another_symbol_is_not_used(pebblr):
    shown = items_of(pebblr, "--aliases", "--end-marker", "$$")
    for item in ("items → • items WORD", "items → • ONE", "items → • UNO", "items → • DOLLAR"):
        assert item in shown


@pytest.mark.parametrize("command", ["grammar", "states", "table"])
def test_json_keeps_the_names(pebblr, command):
    path = pebblr.file("blocks.grammar", BLOCKS)
    assert pebblr.json(command, path, "--aliases") == pebblr.json(command, path)


def test_the_configuration_may_ask_for_aliases(pebblr, tmp_path):
    (tmp_path / "settings/pebblr").mkdir(parents=True)
    (tmp_path / "settings/pebblr/config").write_text("aliases = yes\n")
    result = pebblr("states", pebblr.file("blocks.grammar", BLOCKS),
                    env={"XDG_CONFIG_HOME": str(tmp_path / "settings")})
    assert "block → • { items }" in result.stdout
