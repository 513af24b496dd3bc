"""The rules of docs/architecture.md, checked against the source."""
import os
import re
import shlex
import subprocess
from collections import defaultdict
from functools import cache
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


def all_files():
    return sorted(file for layer in LAYERS for file in files_of(layer))


COMMENT_OR_LITERAL = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.S)


@cache
def code_of(file):
    """The file's text without its comments."""
    return COMMENT_OR_LITERAL.sub(lambda found: "" if found[0][0] == "/" else found[0],
                                  file.read_text("utf-8"))


def matches(layer, pattern):
    """Where the pattern occurs in the layer's code."""
    return [f"{file.relative_to(ROOT)}: {found[0]}" for file in files_of(layer)
            for found in re.finditer(pattern, code_of(file), re.M)]


def test_every_folder_is_a_layer():
    assert {path.name for path in (ROOT / "src").iterdir()} == {*LAYERS, "meson.build"}
    assert {path.name for path in (ROOT / "include/pebblr").iterdir()} <= set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_includes_only_from_itself_and_those_before_it(layer):
    allowed = "|".join(LAYERS[:LAYERS.index(layer) + 1])
    assert matches(layer, rf'^#include "(?!(pebblr/)?({allowed})/).*') == []


def test_only_the_terminals_source_files_see_ncurses_and_libedit():
    library = r"^#\s*include <(.*(curses|histedit|\bterm|termcap)|editline/.*)\.h>"
    seeing = [file for file in all_files() if re.search(library, code_of(file), re.M)]
    assert {(file.parent, file.suffix) for file in seeing} == {(ROOT / "src/tui/terminal", ".c")}


@pytest.mark.parametrize("layer", LIBRARY)
def test_the_library_neither_prints_nor_exits(layer):
    assert matches(layer, r"(?<![\w(])(printf|puts|perror|exit)\(|\bstd(out|err)\b") == []


@pytest.mark.parametrize("layer", LIBRARY)
def test_the_library_has_no_global_state(layer):
    assert matches(layer, r"^\s*static (?!const\b|inline\b)[^(\n{]*[=;]") == []


def is_shared(file):
    return file.is_relative_to(ROOT / "include")


def name_of(file):
    """The path from the layer on, as in lr/table.h."""
    return file.relative_to(ROOT / ("include/pebblr" if is_shared(file) else "src")).as_posix()


def all_headers():
    return [file for file in all_files() if file.suffix == ".h"]


def complaints_of_compiler(*arguments, source=""):
    libraries = subprocess.run(["pkg-config", "--cflags", "jansson", "libutf8proc", "expat"],
                               capture_output=True, text=True, check=True).stdout
    done = subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-std=c11", "-D_GNU_SOURCE",
                           "-Werror=implicit-function-declaration", "-fsyntax-only", "-Iinclude",
                           "-Isrc", *shlex.split(libraries), "-x", "c", *arguments],
                          input=source, cwd=ROOT, capture_output=True, text=True)
    # A macro that is defined twice is only a warning.
    return done.stderr or done.returncode or ""


def test_all_headers_compile_together():
    source = "".join(f'#include "{header}"\n' for header in all_headers())
    assert complaints_of_compiler("-", source=source) == ""


def test_each_header_compiles_alone(tmp_path):
    sources = [tmp_path / name_of(header).replace("/", "-") for header in all_headers()]
    for source, header in zip(sources, all_headers()):
        source.write_text(f'#include "{header}"\n')
    assert complaints_of_compiler(*sources) == ""


def test_a_header_is_in_include_exactly_if_another_layer_needs_it():
    includes = {name_of(file): re.findall(r'^#include "(?:pebblr/)?(.*)"', code_of(file), re.M)
                for file in all_files()}
    needed, pending = set(), [header for name in includes for header in includes[name]
                              if header.split("/")[0] != name.split("/")[0]]
    while pending:
        header = pending.pop()
        pending += [] if header in needed else includes[header]
        needed.add(header)
    shared = {name_of(header) for header in all_headers() if is_shared(header)}
    assert sorted(needed - shared) == [], "these belong in include/pebblr"
    assert sorted(shared - needed) == [], "these belong beside their sources"


def types_defined_in(code):
    """The names of typedefs, and the tags of structs, unions and enums that get a body."""
    code = COMMENT_OR_LITERAL.sub("", code)
    names = set(re.findall(r"\b(?:struct|union|enum)\s+(\w+)\s*\{", code))
    for keyword in re.finditer(r"\btypedef\b", code):
        depth, words = 0, []
        for token in re.compile(r"\(\*\w+\)|\w+|\S").finditer(code, keyword.end()):
            depth += (token[0] in "([{") - (token[0] in ")]}")
            if depth == 0 and token[0] == ";":
                break
            if depth == 0:
                words += re.findall(r"\w+", token[0])
        # typedef struct App App; only announces a type.
        if words != ["struct", words[-1], words[-1]]:
            names.add(words[-1])
    return names


def test_every_way_to_define_a_type_is_recognized():
    assert types_defined_in("""
        typedef struct { struct { int x; } inner; } A;  typedef enum { ONE, TWO } B;
        typedef VEC(A) C;  typedef bool (*D)(const A *a, int b);  typedef int E[COUNT];
        struct F { int x; };  typedef struct Announced Announced;  typedef void G(A *a);
        static struct stat status;  const char *text = "typedef int Quoted;";
    """) == set("ABCDEFG")


def test_no_type_name_is_defined_twice():
    places = defaultdict(list)
    for file in all_files():
        for name in types_defined_in(code_of(file)):
            places[name].append(name_of(file))
    assert [f"{name}: {' '.join(files)}" for name, files in sorted(places.items())
            if len(files) > 1] == []


def test_the_terminal_knows_nothing_of_the_rest_of_the_visualizer():
    assert matches("tui/terminal", r'^#include "(pebblr/)?tui/(?!terminal/).*') == []
