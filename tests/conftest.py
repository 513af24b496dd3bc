"""What the command-line and screen tests share. PEBBLR names the program under test.

A test that runs another program says so with @pytest.mark.needs("dot"). Without --tier it is
skipped if that program is missing. scripts/test installs the programs and names a tier:

    quick   the tests that need no heavy tool
    heavy   the others
    full    both

In a tier, a test that cannot run fails.
"""
import json
import os
import shutil
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("PEBBLR", ROOT / "build/test/src/pebblr")).resolve()

# What is too large to install for the quick tests, and the packages that hold it.
HEAVY_TOOLS = {"cup": "CUP and Java", "dot": "Graphviz", "pdflatex": "TeX Live",
               "pdftotext": "Poppler"}


def pytest_addoption(parser):
    parser.addoption("--tier", choices=["quick", "heavy", "full"], help="see tests/conftest.py")


def pytest_configure(config):
    config.addinivalue_line("markers", "needs(*programs): runs these other programs")
    config.addinivalue_line("markers", "limits_memory: limits the program's address space")


def tools_of(test):
    return [tool for mark in test.iter_markers("needs") for tool in mark.args]


def heavy_tools_of(test):
    return [tool for tool in tools_of(test) if tool in HEAVY_TOOLS]


def pytest_collection_modifyitems(config, items):
    tier = config.getoption("tier")
    if tier == "heavy":
        items[:] = filter(heavy_tools_of, items)
    sanitized = PROGRAM.exists() and b"__asan_init" in PROGRAM.read_bytes()
    for test in items:
        if tier == "quick" and heavy_tools_of(test):
            packages = " and ".join(HEAVY_TOOLS[tool] for tool in heavy_tools_of(test))
            leave_out(test, f"they need {packages}; scripts/test --full runs them")
        elif sanitized and test.get_closest_marker("limits_memory"):
            leave_out(test, "a sanitized program cannot start under a limit on its address space")


LEFT_OUT = pytest.StashKey[bool]()


def leave_out(test, reason):
    test.stash[LEFT_OUT] = True
    test.add_marker(pytest.mark.skip(reason))


def pytest_runtest_setup(item):
    for tool in tools_of(item):
        if LEFT_OUT not in item.stash and not shutil.which(tool):
            pytest.skip(f"{tool} is missing")


def reason_to_skip(report):
    return report.longrepr[2].removeprefix("Skipped: ")


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    """In a tier, only what was left out above may be skipped."""
    report = (yield).get_result()
    skipped = report.skipped and not hasattr(report, "wasxfail")
    if skipped and item.config.getoption("tier") and LEFT_OUT not in item.stash:
        report.outcome, report.longrepr = "failed", f"cannot run: {reason_to_skip(report)}"


def pytest_terminal_summary(terminalreporter):
    """Names every test that did not run, under its reason."""
    reasons = defaultdict(Counter)
    for report in terminalreporter.stats.get("skipped", []):
        reasons[reason_to_skip(report)][report.nodeid.split("[")[0]] += 1
    for reason, tests in sorted(reasons.items()):
        terminalreporter.write_line(f"Left out, because {reason}:")
        for name, cases in sorted(tests.items()):
            terminalreporter.write_line(f"  {name}" + (f" ({cases} cases)" if cases > 1 else ""))


@pytest.fixture(scope="session")
def refusing_tools(tmp_path_factory):
    """A folder of programs that have the heavy tools' names, and fail."""
    folder = tmp_path_factory.mktemp("tools")
    for tool in HEAVY_TOOLS:
        (folder / tool).write_text(f"#!/bin/sh\necho 'Mark this test needs(\"{tool}\").' >&2\n"
                                   "exit 127\n")
        (folder / tool).chmod(0o755)
    return folder


@pytest.fixture(autouse=True)
def hide_heavy_tools(request, refusing_tools, monkeypatch):
    """A quick test that uses a heavy tool fails also where that tool is installed."""
    if not heavy_tools_of(request.node):
        monkeypatch.setenv("PATH", str(refusing_tools), prepend=os.pathsep)


class Pebblr:
    """Runs the program in an empty home folder, which is also its working folder."""

    def __init__(self, home):
        self.path = str(PROGRAM)
        self.home = home
        kept = {name: value for name, value in os.environ.items()
                if name == "PATH" or name.endswith("SAN_OPTIONS")}
        self.env = kept | {"HOME": str(home), "LC_ALL": "C.UTF-8"}

    def __call__(self, *arguments, status=0, stdin="", env=None):
        """The finished process. `status` is the exit status, or a tuple of those allowed."""
        done = subprocess.run([self.path, *map(str, arguments)], input=stdin, cwd=self.home,
                              env=self.env | (env or {}), capture_output=True, encoding="utf-8",
                              errors="replace", timeout=300)
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
        assert done.returncode in (status if isinstance(status, tuple) else (status,)), done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self("--format", "json", *arguments, **options).stdout)

    def file(self, name, contents):
        """Writes text or bytes to a file in the home folder, and returns its path."""
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path


@pytest.fixture
def pebblr(tmp_path):
    return Pebblr(tmp_path)
