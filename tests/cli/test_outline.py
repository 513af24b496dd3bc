"""pebblr parse --show outline, and the outline in place of a tree that is too wide."""
import re
import subprocess
from xml.etree import ElementTree

import pytest

PROGRAM = """int gcd(int a, int b)
{
    while (b != 0) {
        int t = a % b;
        a = b;
        b = t;
    }
    return a;
}

int main(void)
{
    int i;
    for (i = 1; i < 10; i++)
        printf("%d\\n", gcd(i, 12) * 2);
    return 0;
}
"""
C = ["c", PROGRAM, "--method", "lalr1"]


def parse(pebblr, *arguments):
    return pebblr("parse", *arguments).stdout


def test_a_chain_is_one_line_with_its_text_beside_it(pebblr):
    lines = parse(pebblr, "expr", "x + y * z", "--show", "outline").splitlines()
    assert [re.split(r"\s{4,}", line) for line in lines] == [
        ["E", "x + y * z"],
        ["├ E › T › F › id", "x"],
        ["├ +"],
        ["└ T", "y * z"],
        ["  ├ T › F › id", "y"],
        ["  ├ *"],
        ["  └ F › id", "z"]]


def test_the_outline_has_every_node_of_the_tree_within_the_width(pebblr):
    pebblr.env["COLUMNS"] = "72"
    outline = parse(pebblr, *C, "--show", "outline")
    assert max(map(len, outline.splitlines())) <= 72
    nodes = [node["symbol"] for node in pebblr.json("parse", *C)["tree"]]
    for symbol in ["logical_and", "block_item", "primary", "NAME"]:
        assert outline.split().count(symbol) == nodes.count(symbol) > 0


@pytest.mark.parametrize("columns", [80, 132])
def test_parse_keeps_a_program_within_the_terminal(pebblr, columns):
    pebblr.env["COLUMNS"] = str(columns)
    summary = parse(pebblr, *C)
    assert max(map(len, summary.splitlines())) <= columns
    assert "external › function" in summary and "reduce file → file external" in summary
    assert not re.search(r"\w…|…\w", summary)


def test_a_tree_is_drawn_if_it_fits_or_is_asked_for(pebblr):
    call = ["expr", "+".join("x" * 12)]
    pebblr.env["COLUMNS"] = "120"
    assert "┌" in parse(pebblr, *call) and "›" not in parse(pebblr, *call)
    pebblr.env["COLUMNS"] = "40"
    assert "┌" not in parse(pebblr, *call) and "E (11 nested)" in parse(pebblr, *call)
    assert "┌" in parse(pebblr, *call, "--show", "tree")


def test_a_list_keeps_the_values_of_its_nested_nodes(pebblr):
    outline = parse(pebblr, "calculator", "1+2+3+4+5+6", "--show", "outline")
    assert re.findall(r"E=(\d+)", outline) == ["21", "15", "10", "6", "3", "1"]


@pytest.mark.parametrize("method", ["pebble", "lalr1", "ll1", "earley"])
def test_every_method_gives_one_outline(pebblr, method):
    outline = parse(pebblr, "S -> a S b | ε", "aabb", "--show", "outline", "--method", method)
    assert [line.split("    ")[0] for line in outline.splitlines()] == [
        "S", "├ a", "├ S", "│ ├ a", "│ ├ S › ε", "│ └ b", "└ b"]


@pytest.mark.parametrize("form", ["text", "markdown", "latex", "beamer", "svg", "dot"])
@pytest.mark.parametrize("part", ["tree", "outline", "slides"])
def test_a_name_and_its_text_never_read_as_an_assignment(pebblr, form, part):
    written = parse(pebblr, "expr", "price + tax", "--show", part, "--format", form)
    assert "price" in written and not re.search(r"=\}*price", written)


def test_the_outline_is_a_picture_in_svg(pebblr):
    picture = ElementTree.fromstring(parse(pebblr, *C, "--show", "outline", "--format", "svg"))
    assert "logical_and" in "".join(picture.itertext())


@pytest.mark.needs("pdflatex")
@pytest.mark.parametrize("form", ["latex", "beamer"])
def test_a_long_outline_takes_several_pages(pebblr, tmp_path, form):
    (tmp_path / "outline.tex").write_text(
        parse(pebblr, *C, "--show", "outline", "--format", form))
    log = subprocess.run(["pdflatex", "-interaction=nonstopmode", "outline.tex"], cwd=tmp_path,
                         capture_output=True, check=True, text=True).stdout
    assert int(re.search(r"outline\.pdf \((\d+) page", log)[1]) > 1
    assert "Overfull \\vbox" not in log
