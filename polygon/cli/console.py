"""Printing: results to standard output, and notes, errors and progress to standard error."""

import shutil
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from time import process_time

import click

from polygon.progress import Task

_BAR_WIDTH = 20  # characters

# Seconds of work before progress is first shown, and between one showing and the next.
_BEFORE_BAR = 1.0
_BETWEEN_BARS = 0.1
_BETWEEN_LINES = 5.0

_SPELLED_OUT = {
    "√": "sqrt",
    "±": "+/-",
    "∞": "infinity",
    "·": ".",
    "³": "^3",
    "½": "1/2",
    "≈": "~",
    "°": " deg",
    "²": "^2",
    "×": "x",
    "−": "-",
    "—": "-",
    "⊥": "perp. to",
    "∥": "parallel to",
    "′": "'",
    "″": "''",
    "‴": "'''",
}


def say(text: str, *, is_note: bool = False) -> None:
    """Print a result or a note, spelling out whatever the console cannot show."""
    stream = sys.stderr if is_note else sys.stdout
    encoding = getattr(stream, "encoding", None) or "utf-8"
    for character in set(text):
        if not character.encode(encoding, "ignore"):
            text = text.replace(character, _SPELLED_OUT.get(character) or _plainly(character))
    click.echo(text, err=is_note)


def _plainly(character: str) -> str:
    """A character in ASCII: a Greek letter by its name, and any other without its accent."""
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"


def note(lines: Iterable[str]) -> None:
    """Print each line to standard error, as a note."""
    for line in lines:
        say(f"Note: {line}", is_note=True)


def wrote(paths: Iterable[Path], *, is_note: bool = False) -> None:
    """Say that each file was written."""
    for path in paths:
        say(f"Wrote {path}", is_note=is_note)


def _bar(task: Task) -> str:
    done = _BAR_WIDTH * (task.number - 1) // task.total
    return f"[{'#' * done}{'.' * (_BAR_WIDTH - done)}]"


class Meter:
    """Shows progress once work has proved long: as a bar on a terminal, or else line by line."""

    def __init__(self) -> None:
        self.is_in_place = sys.stderr is not None and sys.stderr.isatty()
        wait = _BEFORE_BAR if self.is_in_place else _BETWEEN_LINES
        self.interval = _BETWEEN_BARS if self.is_in_place else _BETWEEN_LINES
        self.due = process_time() + wait  # not the clock's time, which a busy machine stretches
        self.width = 0

    def __call__(self, tasks: Sequence[Task]) -> None:
        with suppress(OSError):  # a closed pipe must not stop the files from being written
            self._show(tasks)

    def _show(self, tasks: Sequence[Task]) -> None:
        if not tasks:
            self._overwrite("")
        elif process_time() >= self.due:
            self.due = process_time() + self.interval
            line = ". ".join(f"{task.doing} {task.number} of {task.total}" for task in tasks)
            if self.is_in_place:
                room = shutil.get_terminal_size().columns - 1
                self._overwrite(f"{_bar(tasks[0])} {line}"[:room])
            else:
                say(line, is_note=True)

    def _overwrite(self, line: str) -> None:
        """Replace the bar's line, and leave the cursor at its start for an error to take over."""
        if line or self.width:
            click.echo(f"{line:<{self.width}}\r", err=True, nl=False)
        self.width = len(line)
