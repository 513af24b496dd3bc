"""Runs pebblr and its peers in turn, and prints their costs and ratios as Markdown tables.

Times are CPU times, user plus system, and medians of several runs. pebblr's is that of the whole
process. Bison's "analysis" is the sum of the phases in `bison --trace=time` that do the same job;
for canonical LR it is the time of a Bison that is ended after those phases.
"""
from __future__ import annotations

import argparse
import json
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

GRAMMARS = ("postgres.y", "php.y", "mruby.y", "awk.y")
GNU_TIME = "/usr/bin/time"
BISON_TYPES = {"lalr1": "lalr", "ielr1": "ielr", "lr1": "canonical-lr"}
ANALYSIS_PHASE = re.compile(
    r"^ (?:reader|LR\(0\)|LALR\(1\)|IELR\(1\) Phase \d|conflicts) +([\d.]+) \(.*?\) +([\d.]+) ",
    re.MULTILINE)
SKIPPED = "skipped"

Command = Sequence[object]


@dataclass
class Run:
    seconds: float
    errors: str


@dataclass
class Analysis:
    """What Bison took."""
    seconds: float
    mebibytes: float
    whole_seconds: float | None


@dataclass
class Bench:
    pebblr: Path
    time_keys: Path
    folder: Path
    scratch: Path
    runs: int
    quick: bool

    def run(self, command: Command) -> Run:
        """From pebblr, exit status 1 only says that there are conflicts."""
        environment = os.environ | {"XDG_CONFIG_HOME": str(self.scratch), "LC_ALL": "C.UTF-8"}
        with tempfile.TemporaryFile("w+") as errors:
            with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL,
                                  stderr=errors, cwd=self.scratch, env=environment) as process:
                _, status, usage = os.wait4(process.pid, 0)
                process.returncode = os.waitstatus_to_exitcode(status)
            errors.seek(0)
            run = Run(usage.ru_utime + usage.ru_stime, errors.read())
        allowed = (0, 1) if self.pebblr in command else (0,)
        if process.returncode not in allowed:
            sys.exit(f"bench: {' '.join(map(str, command))} failed:\n{run.errors[-2000:]}")
        return run

    def seconds(self, command: Command) -> float:
        return statistics.median(self.run(command).seconds for _ in range(self.runs))

    def mebibytes(self, command: Command) -> float:
        """Through GNU time, because a child of this script would start with the script's size."""
        return peak_mebibytes(self.run([GNU_TIME, "-f", "%M", *command]))

    def output(self, command: Command) -> str:
        return subprocess.run([str(word) for word in command], capture_output=True, text=True,
                              cwd=self.scratch, check=True).stdout


def peak_mebibytes(run: Run) -> float:
    return int(run.errors.split()[-1]) / 1024


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def ratio(larger: float, smaller: float) -> str:
    return f"{larger / smaller:.1f}×"


def begin_table(title: str, *header: str) -> None:
    print(f"\n## {title}\n")
    print_row(*header)
    print("|" + "---|" * len(header))


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def bison_command(method: str, grammar: Path) -> list[object]:
    return ["bison", "-Wnone", f"-Dlr.type={BISON_TYPES[method]}", "-o", "parser.c", grammar]


def traced_analysis(bench: Bench, method: str, grammar: Path) -> Analysis:
    run = bench.run([GNU_TIME, "-f", "%M", *bison_command(method, grammar), "--trace=time"])
    phases = ANALYSIS_PHASE.findall(run.errors)
    if not phases:
        sys.exit("bench: Bison's --trace=time named no phase of the analysis")
    return Analysis(sum(float(user) + float(system) for user, system in phases),
                    peak_mebibytes(run), run.seconds)


def interrupted_analysis(bench: Bench, method: str, grammar: Path) -> Analysis:
    """Ends Bison where its analysis ends: at its complaint about a wrong %expect.

    The trace comes only after the table is packed, which for canonical LR takes far longer.
    """
    copy = bench.scratch / grammar.name
    copy.write_bytes(re.sub(rb"^%%", b"%expect 999999\n%%", grammar.read_bytes(), count=1,
                            flags=re.MULTILINE))
    with subprocess.Popen([str(word) for word in bison_command(method, copy)], cwd=bench.scratch,
                          stderr=subprocess.PIPE) as process:
        assert process.stderr
        if not any(b"999999" in line for line in process.stderr):
            sys.exit(f"bench: Bison did not finish its analysis of {grammar.name}")
        os.kill(process.pid, signal.SIGKILL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return Analysis(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, None)


def compare_table(bench: Bench, method: str, name: str, bison_runs: int) -> None:
    grammar = bench.folder / name
    ours = [bench.pebblr, "check", "--method", method, grammar]
    analyse = interrupted_analysis if method == "lr1" else traced_analysis
    our_times, theirs = [], []
    for turn in range(bench.runs):
        our_times.append(bench.run(ours).seconds)
        if turn < bison_runs:
            theirs.append(analyse(bench, method, grammar))
    seconds = statistics.median(our_times)
    cells = [f"{method}, {name}", duration(seconds), f"{bench.mebibytes(ours):.0f} MiB"]
    if theirs:
        analysis = statistics.median(run.seconds for run in theirs)
        cells += [duration(analysis), f"{theirs[0].mebibytes:.0f} MiB", ratio(analysis, seconds)]
    else:
        cells += [SKIPPED] * 3
    whole = [run.whole_seconds for run in theirs if run.whole_seconds]
    byacc = ["byacc", "-o", "parser.c", grammar]
    print_row(*cells, duration(statistics.median(whole)) if whole else "",
              duration(bench.seconds(byacc)) if method == "lalr1" else "")


def compare_tables(bench: Bench) -> None:
    begin_table("Tables", "Work", "pebblr check", "Memory", "Bison's analysis", "Memory", "Ratio",
                "Bison in all¹", "byacc in all¹")
    compare_table(bench, "lalr1", "postgres.y", bench.runs)
    compare_table(bench, "ielr1", "postgres.y", bench.runs)
    compare_table(bench, "lr1", "php.y", bench.runs)
    compare_table(bench, "lr1", "mruby.y", 0 if bench.quick else 1)
    print("\n¹ These do more work: they also pack the tables and write a parser.")


def compare_conflicts(bench: Bench) -> None:
    begin_table("Conflicts", "Work", "pebblr conflicts", "bison -Wcounterexamples", "Ratio")
    grammar = bench.folder / "awk.y"
    ours = bench.seconds([bench.pebblr, "conflicts", grammar])
    cells = [SKIPPED] * 2
    if not bench.quick:
        theirs = bench.run(["bison", "-Wcounterexamples", "-o", "parser.c", grammar]).seconds
        cells = [duration(theirs), ratio(theirs, ours)]
    print_row("every conflict of awk.y, with its cures", duration(ours), *cells)


def key_times(bench: Bench, *arguments: object) -> dict[tuple[str, str], float]:
    """By view and key, the seconds of its slowest press; the median of that over the runs."""
    times = defaultdict(list)
    for _ in range(bench.runs):
        for line in bench.output([bench.time_keys, *arguments]).splitlines():
            view, key, *_others, longest = line.split("\t")
            times[view, key].append(float(longest) / 1000)
    return {press: statistics.median(seconds) for press, seconds in times.items()}


def slowest_key(times: dict[tuple[str, str], float], view: str) -> str:
    keys = {key: time for (shown, key), time in times.items() if shown == view and key != "open"}
    key = max(keys, key=keys.__getitem__)
    return f"{keys[key] * 1000:.2f} ms ({key})"


def write_sum(bench: Bench, tokens: int) -> Path:
    path = bench.scratch / f"sum-{tokens}.txt"
    path.write_text("( id + id ) * id + " * (tokens // 8) + "id")
    return path


def write_program(bench: Bench, tokens: int) -> Path:
    function = "int twice ( int count )\n{\n    return count + count ;\n}\n"
    path = bench.scratch / f"program-{tokens}.c"
    path.write_text(function * (tokens // len(function.split())))
    return path


def time_keys(bench: Bench) -> None:
    begin_table("Keys", "View", "Slowest key, anbn", "Slowest key, postgres.y",
                "The same at 200×60", "First showing, postgres.y")
    small = key_times(bench, "--method", "lalr1", "anbn")
    large = key_times(bench, bench.folder / "postgres.y")
    wide = key_times(bench, "--size", "200x60", bench.folder / "postgres.y")
    for view in sorted({view for view, _ in large}):
        print_row(view, slowest_key(small, view), slowest_key(large, view),
                  slowest_key(wide, view), duration(large[view, "open"]))

    begin_table("A parse of 100,000 tokens", "Grammar and method", "First showing", "End",
                "One step back", "Next pane")
    inputs = {"expr": write_sum(bench, 100_000), "c": write_program(bench, 100_000)}
    for grammar, method in (("expr", "pebble"), ("expr", "lalr1"), ("c", "lalr1")):
        times = key_times(bench, "--method", method, "--input-file", inputs[grammar], grammar)
        print_row(f"{grammar}, {method}",
                  *(duration(times["5", key]) for key in ("open", "End", "Backspace", "w")))


def write_copies(bench: Bench, copies: int) -> Path:
    """PostgreSQL's rules several times over, each copy with nonterminals of its own."""
    grammar = json.loads(bench.output(
        [bench.pebblr, "grammar", "--format", "json", bench.folder / "postgres.y"]))
    terminals = {name: f"t{number}" for number, name in enumerate(grammar["terminals"])}
    heads = {name: number for number, name in enumerate(grammar["nonterminals"])}
    lines = ["%symbols words"]
    lines += [f"S -> copy{copy} n{copy}_{heads[grammar['start']]}" for copy in range(copies)]
    for copy in range(copies):
        names = terminals | {name: f"n{copy}_{number}" for name, number in heads.items()}
        lines += [f"{names[rule['lhs']]} -> {' '.join(names[x] for x in rule['rhs']) or 'ε'}"
                  for rule in grammar["rules"]]
    path = bench.scratch / f"copies-{copies}.txt"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def compare_sizes(bench: Bench, work: str, usual: Command, tenfold: Command) -> None:
    times = bench.seconds(usual), bench.seconds(tenfold)
    sizes = bench.mebibytes(usual), bench.mebibytes(tenfold)
    print_row(work, duration(times[0]), duration(times[1]), ratio(times[1], times[0]),
              f"{sizes[0]:.0f} MiB", f"{sizes[1]:.0f} MiB", ratio(sizes[1], sizes[0]))


def measure_growth(bench: Bench) -> None:
    begin_table("Ten times the size", "Work", "Time", "Tenfold", "Growth", "Memory", "Tenfold",
                "Growth")
    one, ten = write_copies(bench, 1), write_copies(bench, 10)
    # As JSON, because the text also looks for an example of each cause.
    check = [bench.pebblr, "check", "--method", "lalr1", "--format", "json"]
    compare_sizes(bench, "lalr1, the rules of postgres.y", [*check, one], [*check, ten])
    short, long = write_sum(bench, 100_000), write_sum(bench, 1_000_000)
    for method in ("lalr1", "pebble"):
        parse = [bench.pebblr, "parse", "--format", "json", "--method", method, "expr",
                 "--input-file"]
        compare_sizes(bench, f"{method}, 100,000 tokens to JSON", [*parse, short], [*parse, long])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path, help="the meson build folder")
    parser.add_argument("folder", type=Path, help=f"holds {', '.join(GRAMMARS)}")
    parser.add_argument("--runs", type=int, default=11, help="of each command (default: 11)")
    parser.add_argument("--quick", action="store_true",
                        help="skip Bison's two slow runs, which take minutes")
    options = parser.parse_args()
    missing = [name for name in GRAMMARS if not (options.folder / name).is_file()]
    if missing:
        parser.error(f"cannot find {', '.join(missing)}")
    if options.runs < 1:
        parser.error("--runs needs at least 1")

    folder = options.build.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(folder / "src/pebblr", folder / "tests/time_keys", options.folder.resolve(),
                      Path(scratch), options.runs, options.quick)
        for part in (compare_tables, compare_conflicts, time_keys, measure_growth):
            part(bench)


if __name__ == "__main__":
    main()
