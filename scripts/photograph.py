"""Runs pebblr in tmux, presses keys, and draws what the terminal shows.

usage: photograph.py PEBBLR FOLDER
"""
from __future__ import annotations

import shlex
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Iterator

import pyte
from PIL import Image, ImageDraw, ImageFont


@dataclass
class Scene:
    name: str
    arguments: str
    keys: str = ""
    columns: int = 80
    rows: int = 24

    @property
    def light(self) -> bool:
        return "--theme light" in self.arguments


ANIMATION = Scene("parse", "anbn aabb", "Right " * 7)
STILLS = [
    Scene("start", ""),
    Scene("grammar", "handles"),
    Scene("build", "expr --do 'view build; goto q1 (; next 2'"),
    Scene("automaton", "anbn --do 'view automaton; state q2'"),
    Scene("table", "assign --method slr --do 'view table; cell 2 ='"),
    Scene("program", "pascal --input-file gcd.pas --do 'step 63'"),
    Scene("conflicts", "sums --do 'view conflicts'"),
    Scene("causes", "flat-expr --do 'view conflicts; causes'"),
    Scene("practice", "expr --do 'practice closure 1'"),
    Scene("lesson", "learn 1", ">"),
    Scene("wide", "expr id+id*id --do 'step 11' --theme light", columns=160, rows=48),
]

PROGRAM = """\
program gcd;
var a, b: integer;
begin
  while a <> b do
    if a > b then a := a - b
    else b := b - a;
  write(a)
end.
"""

FONT_SIZE, CELL_WIDTH, CELL_HEIGHT, MARGIN = 20, 12, 23, 10


class Terminal:
    def __init__(self, socket: str) -> None:
        self.socket = socket

    def tmux(self, *arguments: str) -> str:
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.socket, *arguments],
                              check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout

    def watch(self, key: str = "") -> list[str]:
        """Presses the key, and returns each new screen until they stop changing."""
        if key:
            self.tmux("send-keys", "--", key)
        screens, changed = [""], time.monotonic()
        while time.monotonic() < changed + 0.8 or not screens[-1].strip():
            screen = self.tmux("capture-pane", "-p", "-e", "-N")
            if screen != screens[-1]:
                screens.append(screen)
                changed = time.monotonic()
            time.sleep(0.03)
        return screens[1:]


@contextmanager
def running(program: str, scene: Scene) -> Iterator[Terminal]:
    with tempfile.TemporaryDirectory() as home:
        Path(home, "gcd.pas").write_text(PROGRAM, encoding="utf-8")
        terminal = Terminal(f"{home}/socket")
        terminal.tmux("new-session", "-d", "-c", home,
                      "-x", str(scene.columns), "-y", str(scene.rows),
                      shlex.join(["env", "-i", f"HOME={home}", "LC_ALL=C.UTF-8",
                                  "TERM=tmux-256color", program, *shlex.split(scene.arguments)]))
        try:
            yield terminal
        finally:
            terminal.tmux("kill-server")


@cache
def font(bold: bool) -> Any:
    return ImageFont.truetype(f"DejaVuSansMono{'-Bold' if bold else ''}.ttf", FONT_SIZE)


def photograph(screen: str, scene: Scene) -> Any:
    ink, paper = ("202020", "ffffff") if scene.light else ("d8d8d8", "1b1d22")
    cells = pyte.Screen(scene.columns, scene.rows)
    pyte.Stream(cells).feed("\r\n".join(screen.split("\n")[:scene.rows]))
    size = (scene.columns * CELL_WIDTH + 2 * MARGIN, scene.rows * CELL_HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", size, "#" + paper)
    draw = ImageDraw.Draw(image)
    for row in range(scene.rows):
        for column in range(scene.columns):
            cell = cells.buffer[row][column]
            colours = [ink if cell.fg == "default" else cell.fg,
                       paper if cell.bg == "default" else cell.bg]
            front, back = reversed(colours) if cell.reverse else colours
            x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
            draw.rectangle((x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), fill="#" + back)
            draw.text((x + CELL_WIDTH // 2, y), cell.data, fill="#" + front, anchor="ma",
                      font=font(cell.bold))
    return image


def in_one_palette(pictures: list[Any]) -> list[Any]:
    """With a palette for each frame, the paper of an animation would flicker."""
    width, height = pictures[0].size
    strip = Image.new("RGB", (width, height * len(pictures)))
    for number, picture in enumerate(pictures):
        strip.paste(picture, (0, number * height))
    strip = strip.quantize(160, method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    return [strip.crop((0, top, width, top + height)) for top in range(0, strip.height, height)]


def save_still(program: str, scene: Scene, folder: Path) -> None:
    with running(program, scene) as terminal:
        screens = [terminal.watch(key)[-1] for key in ["", *scene.keys.split()]]
    picture, = in_one_palette([photograph(screens[-1], scene)])
    picture.save(folder / f"{scene.name}.png", optimize=True)


def save_animation(program: str, scene: Scene, folder: Path) -> None:
    frames, milliseconds = [], []
    with running(program, scene) as terminal:
        steps = [terminal.watch()[-1:], *map(terminal.watch, scene.keys.split())]
    for screens in steps:
        frames += [photograph(screen, scene) for screen in screens]
        milliseconds += [60] * (len(screens) - 1) + [1800]
    milliseconds[-1] *= 2
    frames = in_one_palette(frames)
    frames[0].save(folder / f"{scene.name}.gif", save_all=True, append_images=frames[1:],
                   duration=milliseconds, loop=0, optimize=True)


def main() -> None:
    program, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(exist_ok=True)
    save_animation(program, ANIMATION, folder)
    for scene in STILLS:
        save_still(program, scene, folder)


if __name__ == "__main__":
    main()
