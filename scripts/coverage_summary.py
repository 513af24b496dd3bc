"""Sums up gcovr's JSON for scripts/coverage.

usage: coverage_summary.py COVERAGE.json
"""
from __future__ import annotations

import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LEAST_COVERED = 15


class Counts:
    """How often each line and each branch was reached."""

    def __init__(self) -> None:
        self.lines: list[int] = []
        self.branches: list[int] = []

    def add(self, file: dict[str, Any]) -> None:
        for line in file["lines"]:
            if not line.get("gcovr/noncode") and not line.get("gcovr/excluded"):
                self.lines.append(line["count"])
                self.branches += [branch["count"] for branch in line["branches"]]


def share(counts: list[int]) -> float:
    return 1 - counts.count(0) / len(counts) if counts else 1


def print_table(title: str, rows: list[tuple[str, Counts]]) -> None:
    print(f"\n{title:48}{'lines':>8}{'missed':>8}{'covered':>9}{'branches':>10}")
    for name, counts in rows:
        print(f"{name:48}{len(counts.lines):8,}{counts.lines.count(0):8,}"
              f"{share(counts.lines):9.1%}{share(counts.branches):10.1%}")


def main() -> None:
    files = json.loads(Path(sys.argv[1]).read_text("utf-8"))["files"]
    by_folder: dict[str, Counts] = defaultdict(Counts)
    by_file: dict[str, Counts] = defaultdict(Counts)
    total = Counts()
    never_called = []
    for file in files:
        name = file["file"].removeprefix("src/").removeprefix("include/pebblr/")
        for counts in by_folder[name.split("/")[0]], by_file[name], total:
            counts.add(file)
        never_called += [(file["file"], function["lineno"], function["name"])
                         for function in file["functions"] if function["execution_count"] == 0]

    print_table("Folder", [*sorted(by_folder.items()), ("all", total)])
    worst_first = sorted(by_file.items(), key=lambda row: share(row[1].lines))
    print_table("Least covered files", worst_first[:LEAST_COVERED])
    print(f"\nFunctions that no test reaches: {len(never_called)}")
    for path, line, function in sorted(never_called):
        print(f"{path}:{line}: {function}")


if __name__ == "__main__":
    main()
