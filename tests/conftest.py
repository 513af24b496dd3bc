"""What the command-line and screen tests share. PEBBLR names the program under test."""
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("PEBBLR", ROOT / "build/test/src/pebblr")).resolve()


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
