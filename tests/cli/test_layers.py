"""The rules of docs/architecture.md, checked against the source."""
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LAYERS = """base grammar lexer read transform lr parse language counterexample explain teach
            draw export tui cli""".split()
LIBRARY = LAYERS[:LAYERS.index("tui")]


def files_of(layer):
    files = [*(ROOT / "src" / layer).rglob("*.[ch]"),
             *(ROOT / "include/pebblr" / layer).rglob("*.h")]
    assert files
    return files


def matches(layer, pattern):
    """Where the pattern occurs in the layer's code, outside comments."""
    return [f"{file.relative_to(ROOT)}: {found[0]}" for file in files_of(layer)
            for found in re.finditer(pattern, re.sub(r"/\*.*?\*/", "", file.read_text("utf-8"),
                                                     flags=re.S), re.M)]


def test_every_folder_is_a_layer():
    for parent in ROOT / "src", ROOT / "include/pebblr":
        assert {path.name for path in parent.iterdir() if path.is_dir()} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_includes_only_from_itself_and_those_before_it(layer):
    allowed = "|".join(LAYERS[:LAYERS.index(layer) + 1])
    assert matches(layer, rf'^#include "(?!(pebblr/)?({allowed})/).*') == []


@pytest.mark.parametrize("layer", [layer for layer in LAYERS if layer != "tui"])
def test_only_the_visualizer_sees_ncurses_and_libedit(layer):
    assert matches(layer, r"^#include <.*(curses|histedit|term)\.h>") == []


@pytest.mark.parametrize("layer", LIBRARY)
def test_the_library_neither_prints_nor_exits(layer):
    assert matches(layer, r"(?<![\w(])(printf|puts|perror|exit)\(|\bstd(out|err)\b") == []


@pytest.mark.parametrize("layer", LIBRARY)
def test_the_library_has_no_global_state(layer):
    assert matches(layer, r"^\s*static (?!const\b|inline\b)[^(\n{]*[=;]") == []
