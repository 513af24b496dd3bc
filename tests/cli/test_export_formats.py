"""Each format is fed to a real reader, and awkward symbols must come out as the text they are."""
import csv
import io
import re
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
SVG_PATH = "{http://www.w3.org/2000/svg}path"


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


@pytest.mark.needs("dot")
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
    assert "Overfull" not in done.stdout
    return subprocess.run(["pdftotext", "-layout", "out.pdf", "-"], cwd=pebblr.home, check=True,
                          capture_output=True, encoding="utf-8").stdout


@pytest.mark.needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("command", [["grammar"], ["states"], ["states", "--show", "graph"],
                                     ["table"], ["parse"]], ids=" ".join)
def test_pdflatex_sets_symbols_as_text(pebblr, command):
    text = typeset(pebblr, export(pebblr, "latex", *command)).replace(" ", "")
    assert [symbol for symbol in SYMBOLS if symbol not in text] == []


@pytest.mark.needs("pdflatex", "pdftotext")
def test_pdflatex_takes_symbols_of_any_script(pebblr):
    source = pebblr("grammar", "--format", "latex", "début -> λ 式 число ↑ x₁").stdout
    assert source.isascii()
    text = typeset(pebblr, source)
    assert "λ" in text and "5F" in text and "0F" in text


@pytest.mark.needs("pdflatex", "pdftotext")
def test_a_fragment_compiles_inside_a_document(pebblr):
    fragment = pebblr("table", "--format", "latex", "--fragment", "expr").stdout
    assert "documentclass" not in fragment
    assert "acc" in typeset(pebblr, "\\documentclass{article}\\usepackage[T1]{fontenc}"
                            "\\usepackage{amssymb,graphicx,xcolor,pict2e}\\begin{document}\n"
                            + fragment + "\\end{document}\n")


@pytest.mark.needs("pdflatex", "pdftotext")
def test_beamer_has_a_page_for_each_configuration(pebblr):
    # aabb takes four shifts and three reductions, so there are eight configurations.
    source = pebblr("parse", "--format", "beamer", "anbn", "aabb").stdout
    assert source.count("\\begin{frame}") == 8
    assert typeset(pebblr, source).count("\f") == 8


@pytest.mark.needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("method, grammar, text, steps", [("ll1", "top-down", "id", 7),
                                                          ("precedence", "operators", "id+id", 7)])
def test_other_methods_have_a_page_a_step_too(pebblr, method, grammar, text, steps):
    source = pebblr("parse", "--format", "beamer", "--method", method, grammar, text).stdout
    assert typeset(pebblr, source).count("\f") == steps


@pytest.mark.needs("pdflatex", "pdftotext")
def test_item_sets_that_overflow_a_frame_go_on_in_the_next(pebblr):
    pages = typeset(pebblr, pebblr("states", "--format", "beamer", "expr").stdout).split("\f")
    assert "q1 " in pages[0] and "(cont.)" in pages[1] and "q12" in pages[-2]


@pytest.mark.needs("pdflatex", "pdftotext")
def test_a_continued_frame_keeps_its_coloured_title(pebblr):
    source = pebblr("table", "--format", "beamer", "--method", "lr1", "flat-expr").stdout
    assert re.search(r"The LR\(1\) table: .*\(cont\.\)", typeset(pebblr, source))


@pytest.mark.needs("pdflatex", "pdftotext")
def test_a_handout_has_item_sets_side_by_side(pebblr):
    text = typeset(pebblr, pebblr("states", "--format", "latex", "--method", "slr1", "expr").stdout)
    assert text.count("\f") == 1
    assert re.search(r"State 0 +State 1 +State 2", text)


def test_what_spaces_line_up_in_a_terminal_is_a_column_in_latex(pebblr):
    source = pebblr("states", "--format", "latex", "--method", "lr1", "two-cs").stdout
    plain = re.sub(r"\\textcolor\[HTML\]\{\w+\}|\\textbf|[{}]", "", source)
    assert "C $\\rightarrow$ $\\bullet$ d, & c d \\\\" in plain


def svg_picture(svg):
    """Where each text stands, and the spots of each line."""
    root = ElementTree.fromstring(svg.encode())
    places = [(text.text, float(text.get("x")), float(text.get("y")))
              for text in root.iter(SVG_TEXT)]
    paths = [([tuple(map(float, spot)) for spot in re.findall(r"(-?[\d.]+) (-?[\d.]+)",
                                                              path.get("d"))], path.get("fill"))
             for path in root.iter(SVG_PATH)]
    return places, paths


def test_a_branch_runs_straight_from_a_parent_to_its_child(pebblr):
    places, paths = svg_picture(pebblr("parse", "--format", "svg", "anbn", "ab").stdout)

    def nearest(x, y):
        return min(places, key=lambda place: abs(place[1] - x) + abs(place[2] - y))[0]

    assert sorted(nearest(*start) + nearest(*end) for (start, end), _ in paths) \
        == ["SS", "Sa", "Sb", "Sε"]


def test_every_arrow_ends_on_the_border_of_a_closed_box(pebblr):
    _, paths = svg_picture(pebblr("states", "--format", "svg", "left-sum").stdout)
    boxes = [[extreme(axis) for axis in zip(*spots) for extreme in (min, max)]
             for spots, fill in paths if fill == "none" and spots[0] == spots[-1]]
    tips = [spots[0] for spots, fill in paths if fill != "none"]
    assert len(boxes) == 6 and len(tips) == 6 + 1  # the transitions, and the way in
    for x, y in tips:
        assert any(left - 2 <= x <= right + 2 and top - 2 <= y <= bottom + 2
                   and min(abs(x - left), abs(x - right), abs(y - top), abs(y - bottom)) <= 2
                   for left, right, top, bottom in boxes)


@pytest.mark.needs("pdflatex", "pdftotext")
def test_an_exercise_on_paper_has_rules_and_no_directives(pebblr):
    options = ("exercise", "--class", "lr1", "--seed", "3", "--format", "latex")
    sheet, key = (typeset(pebblr, pebblr(*options, *more).stdout) for more in ([], ["--answers"]))
    assert "Exercise 3" in sheet and "→" in sheet and "LR(1)" not in sheet
    assert "LR(1) but not LALR(1)" in key and "%" not in key
