"""Each format is fed to a real reader, and awkward symbols must come out as the text they are."""
import csv
import io
import subprocess
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

SYMBOLS = ["&", "%", "_", "\\", '"', "<", "|", "=SUM(1)", "&amp;", "<b>", "\\N", "`", "{", "#",
           "~", "^", "--", "[", "*x*"]
QUOTED = " ".join("'" + symbol.replace("\\", "\\\\") + "'" for symbol in SYMBOLS)
GRAMMAR = f"%symbols words\nS -> {QUOTED}\n"
INPUT = " ".join(SYMBOLS)
# A bar is quoted wherever it is shown, since it could be taken for the one between alternatives.
SHOWN = {"'|'" if symbol == "|" else symbol for symbol in SYMBOLS}
SVG_TEXT = "{http://www.w3.org/2000/svg}text"


def export(pebblr, format, command, *options):
    operands = [INPUT] if command == "parse" else []
    return pebblr(command, "--format", format, *options, "--", pebblr.file("g", GRAMMAR),
                  *operands).stdout


def svg_words(svg):
    return {word for text in ElementTree.fromstring(svg).iter(SVG_TEXT)
            for word in text.text.split()}


def test_a_csv_table_has_even_rows_and_no_formula(pebblr):
    rows = list(csv.reader(io.StringIO(export(pebblr, "csv", "table"))))
    assert len({len(row) for row in rows}) == 1
    assert len(rows) == 1 + len(SYMBOLS) + 2
    assert set(rows[0]) >= SHOWN - {"=SUM(1)", "--"} | {"'=SUM(1)", "'--"}


@pytest.mark.parametrize("command", ["grammar", "states", "table", "parse"])
def test_markdown_holds_symbols_as_text(pebblr, command):
    words = set()
    for block in MarkdownIt().enable("table").parse(export(pebblr, "markdown", command)):
        assert block.type != "html_block"
        for token in block.children or [block]:
            assert token.type not in ("html_inline", "em_open", "link_open", "code_inline")
            words.update(token.content.split())
    assert words >= SHOWN


@pytest.mark.parametrize("command", ["states", "parse"])
def test_dot_draws_symbols_as_text(pebblr, command):
    drawn = subprocess.run(["dot", "-Tsvg"], input=export(pebblr, "dot", command), check=True,
                           capture_output=True, encoding="utf-8")
    assert drawn.stderr == ""
    assert svg_words(drawn.stdout) >= SHOWN


@pytest.mark.parametrize("command", ["states", "parse"])
def test_svg_is_xml_that_holds_symbols_as_text(pebblr, command):
    assert svg_words(export(pebblr, "svg", command).encode()) >= SHOWN


def typeset(pebblr, source):
    pebblr.file("out.tex", source)
    done = subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "out.tex"],
                          cwd=pebblr.home, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="latin-1")
    assert done.returncode == 0, done.stdout[-2000:]
    return subprocess.run(["pdftotext", "-layout", "out.pdf", "-"], cwd=pebblr.home, check=True,
                          capture_output=True, encoding="utf-8").stdout


@pytest.mark.parametrize("command", [["grammar"], ["states"], ["states", "--show", "graph"],
                                     ["table"], ["parse"]], ids=" ".join)
def test_pdflatex_sets_symbols_as_text(pebblr, command):
    text = typeset(pebblr, export(pebblr, "latex", *command)).replace(" ", "")
    assert [symbol for symbol in SYMBOLS if symbol not in text] == []


def test_pdflatex_takes_symbols_of_any_script(pebblr):
    source = pebblr("grammar", "--format", "latex", "début -> λ 式 число ↑ x₁").stdout
    assert source.isascii()
    assert "U+5F0F" in typeset(pebblr, source)


def test_a_fragment_compiles_inside_a_document(pebblr):
    fragment = pebblr("table", "--format", "latex", "--fragment", "expr").stdout
    assert "documentclass" not in fragment
    assert "acc" in typeset(pebblr, "\\documentclass{article}\\usepackage[T1]{fontenc}"
                            "\\usepackage{amssymb,graphicx,xcolor}\\begin{document}\n"
                            + fragment + "\\end{document}\n")


def test_beamer_has_a_page_for_each_configuration(pebblr):
    # aabb takes four shifts and three reductions, so there are eight configurations.
    source = pebblr("parse", "--format", "beamer", "anbn", "aabb").stdout
    assert source.count("\\begin{frame}") == 8
    assert typeset(pebblr, source).count("\f") == 8
