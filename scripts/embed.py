"""Writes the examples and lessons as the C tables that teach/course/bundled.h declares."""

import argparse
import re
from pathlib import Path


def literal(text: str) -> str:
    """A C string in ASCII, one source line for each line of the text."""
    def escaped(byte: int) -> str:
        if byte == ord("\n"):
            return '\\n"\n     "'
        plain = 32 <= byte < 127 and chr(byte) not in '"\\?'
        return chr(byte) if plain else f"\\{byte:03o}"

    return '"' + "".join(escaped(byte) for byte in text.encode()) + '"'


def directive(path: Path, name: str) -> str:
    """What the file's %name lines say, joined."""
    lines = re.findall(rf"^%{name} +(.*)$", path.read_text("utf-8"), re.MULTILINE)
    if not lines:
        raise SystemExit(f"{path}: no %{name} line")
    return " ".join(lines)


def row(path: Path, **fields: str) -> str:
    fields |= {"name": path.stem, "title": directive(path, "title")}
    fields |= {"text": path.read_text("utf-8")}
    members = (f".{name} = {literal(value)}" for name, value in fields.items())
    return "    {" + ",\n     ".join(members) + "},\n"


def table(kind: str, name: str, rows: list[str]) -> str:
    return (f"\nconst {kind} bundled_{name}s[] = {{\n{''.join(rows)}}};\n"
            f"const size_t bundled_{name}_count = {len(rows)};\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--topic", nargs="+", action="append", required=True,
                        help="a topic's title, then its examples")
    parser.add_argument("--lessons", nargs="+", type=Path, required=True)
    options = parser.parse_args()

    examples = [row(Path(file), topic=topic) for topic, *files in options.topic for file in files]
    lessons = [row(path, summary=directive(path, "about")) for path in options.lessons]
    options.output.write_text('#include "teach/course/bundled.h"\n'
                              + table("Example", "example", examples)
                              + table("BundledLesson", "lesson", lessons), "ascii")


if __name__ == "__main__":
    main()
