#!/usr/bin/env python3
"""Writes the manual page and the shell completions from what the program says of itself.

usage: describe.py PEBBLR bash|zsh|fish
       describe.py PEBBLR manual TEMPLATE
"""
from __future__ import annotations

import json
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Command:
    name: str
    operands: str
    summary: str


@dataclass
class Option:
    name: str
    argument: str | None
    summary: str
    choices: str | None


class Program:
    def __init__(self, path: str) -> None:
        self.path = path
        described = json.loads(self.output("help", "--format", "json"))
        self.commands = [Command(**command) for command in described["commands"]]
        self.options = [Option(**option) for option in described["options"]]
        self.examples = self.names("examples")
        self.lessons = self.names("lessons")

    def output(self, *arguments: str) -> str:
        # No HOME, so that the builder's own configuration has no say.
        return subprocess.run([self.path, *arguments], check=True, stdout=subprocess.PIPE,
                              encoding="utf-8", env={"LC_ALL": "C"}).stdout

    def names(self, kind: str) -> str:
        listed = json.loads(self.output(kind, "--format", "json"))[kind]
        return " ".join(entry["name"] for entry in listed)


def bash(program: Program) -> str:
    values = "".join(
        f"    --{option.name}) words='{option.choices or ''}' ;;\n"
        for option in program.options if option.argument)
    return f"""_pebblr() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words
    [[ $before != = ]] || before=${{COMP_WORDS[COMP_CWORD - 2]}}
    [[ $word != = ]] || word=
    case $before in
{values}    learn) words='{program.lessons}' ;;
    *)
        words='{program.examples}'
        ((COMP_CWORD > 1)) || words+=' {" ".join(command.name for command in program.commands)}'
        [[ $word != -* ]] || words='{" ".join("--" + option.name for option in program.options)}'
        compopt -o filenames 2>/dev/null
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    [[ $before == --* ]] || mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -f -- "$word")
}}
complete -o default -F _pebblr pebblr
"""


def zsh_option(option: Option) -> str:
    summary = re.sub(r"([][:])", r"\\\1", option.summary)
    if not option.argument:
        return shlex.quote(f"--{option.name}[{summary}]")
    files = "_files" if option.argument == "FILE" else " "
    values = f"({option.choices})" if option.choices else files
    return shlex.quote(f"--{option.name}=[{summary}]:{option.name}:{values}")


def zsh(program: Program) -> str:
    commands = " ".join(shlex.quote(f"{command.name}:{command.summary}")
                        for command in program.commands)
    options = "".join(f"    {zsh_option(option)} \\\n" for option in program.options)
    return f"""#compdef pebblr
local context state state_descr line
local -A opt_args
local -a subcommands=({commands})
_arguments -S \\
{options}    '1: :->first' '*: :->rest' && return
if [[ $state == first ]]; then
    _describe command subcommands
elif [[ $line[1] == learn ]]; then
    compadd {program.lessons}
fi
[[ -z $state ]] || _alternative 'examples:example:({program.examples})' 'files:file:_files'
"""


def fish(program: Program) -> str:
    lines = [f"-n __fish_use_subcommand -a {command.name} -d {shlex.quote(command.summary)}"
             for command in program.commands]
    lines += [f"-n '__fish_seen_subcommand_from learn' -a '{program.lessons}' -d lesson",
              f"-n 'not __fish_seen_subcommand_from learn' -a '{program.examples}' -d example"]
    for option in program.options:
        values = f" -x -a '{option.choices}'" if option.choices else " -r"
        lines.append(f"-l {option.name}{values if option.argument else ''} "
                     f"-d {shlex.quote(option.summary)}")
    return "".join(f"complete -c pebblr {line}\n" for line in lines)


def scdoc_entry(name: str, rest: str, summary: str) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\*_]|^[-.|\[\]:#;`])", r"\\\1", text)

    return f"*{escaped(name)}* {escaped(rest)}".rstrip() + f"\n\t{escaped(summary)}\n"


def manual(program: Program, template: Path) -> str:
    rows = json.loads(program.output("keys", "--format", "json"))["keys"]
    parts = {
        "COMMANDS": [scdoc_entry(c.name, c.operands, c.summary) for c in program.commands],
        "OPTIONS": [scdoc_entry("--" + o.name, o.argument or "", o.summary)
                    for o in program.options],
        "KEYS": [scdoc_entry(row["command"], row["keys"] and f"({row['keys']})", row["summary"])
                 for row in rows],
    }
    return re.sub(r"@(\w+)@\n", lambda found: "\n".join(parts[found[1]]),
                  template.read_text("utf-8"))


def main() -> None:
    program = Program(sys.argv[1])
    if sys.argv[2] == "manual":
        text = manual(program, Path(sys.argv[3]))
    else:
        text = {"bash": bash, "zsh": zsh, "fish": fish}[sys.argv[2]](program)
    sys.stdout.buffer.write(text.encode())


if __name__ == "__main__":
    main()
