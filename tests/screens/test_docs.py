"""The commands that the README and the docs show work, and their links lead somewhere.

A line of a ```sh block ends with status 0, unless its comment names another. A ```console block
is one command and all that it prints.
"""
import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [pytest.param(found[1], id=f"{page.name}:{number}") for page in PAGES
            for number, found in enumerate(
                re.finditer(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S))]


def shell(pebblr, line):
    path = f"{Path(pebblr.path).parent}:{pebblr.env['PATH']}"
    return subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=pebblr.home, input="",
                          env=pebblr.env | {"PATH": path}, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("block", blocks("sh"))
def test_the_commands_of_the_docs_work(pebblr, terminal, block):
    printing = {command["name"] for command in pebblr.json("help")["commands"]} - {"learn"}
    for line in block.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "scripts/run":
            program = "pebblr"
        if program.startswith("scripts/"):
            assert (ROOT / program).stat().st_mode & 0o100
        elif program == "pebblr" and not printing & set(arguments):
            screen = terminal(*arguments)
            screen.wait_until(lambda: not any(row.startswith(" ✗") for row in screen.lines[-4:]))
            screen.press("?")
            screen.wait_for("Esc")
        else:
            status = re.search(r"# exit status (\d)", line)
            done = shell(pebblr, line)
            assert done.returncode == int(status[1] if status else 0), f"{line}\n{done.stderr}"


@pytest.mark.parametrize("block", blocks("console"))
def test_the_output_in_the_docs_is_the_real_one(pebblr, block):
    command, output = block.removeprefix("$ ").split("\n", 1)
    assert shell(pebblr, command).stdout == output


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
