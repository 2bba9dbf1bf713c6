"""The command line."""

import atexit
import gc
import logging
import os
from importlib import import_module
from typing import Any

import click

from polygon import __version__
from polygon.cli import exits
from polygon.cli.console import Meter
from polygon.progress import watched

_OBJECTS_BETWEEN_SEARCHES = 20_000  # for garbage

# Each command's home, and its line in the help. Only the one that is run is imported.
_COMMANDS = {
    "open": ("opening:open_page", "Open Polygon in the browser."),
    "solve": ("solving:solve", "Print the answers, with units and senses."),
    "draw": ("solving:draw", "Draw the worked sheet to scale, or slides."),
    "check": ("check:check", "Mark a hand drawing, or those of a whole class."),
    "sweep": ("sweep:sweep", "Go through the whole cycle, for graphs or an animation."),
    "list": ("library:list_problems", "List the shipped problems."),
    "new": ("library:new", "Write a commented problem file to start from."),
}


class _Commands(click.Group):
    """The commands, each imported only when it is run, and ended with a line and a status."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """Run as the whole of a process."""
        # The matrices are small, and a thread for each core would claim gigabytes between them.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # It would add a line of its own on a full disk, about a cache that is not needed.
        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
        # Python's last search for garbage would take a tenth as long as `solve`, and free nothing
        # that the end of the process does not.
        atexit.register(gc.freeze)
        # Nor is there any among the modules, which it would otherwise search again and again.
        gc.set_threshold(_OBJECTS_BETWEEN_SEARCHES)
        with exits.whole_process():
            return super().__call__(*args, **kwargs)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exits.explained():  # --help and --version print from here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with exits.explained(), watched(Meter()):
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name.lower() not in _COMMANDS:
            return None
        home, _ = _COMMANDS[cmd_name.lower()]
        module, name = home.split(":")
        command: click.Command = getattr(import_module(f"polygon.cli.{module}"), name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in _COMMANDS.items()])


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="Polygon")
def main() -> None:
    """Theory of Machines problems, constructed as by hand and drawn to scale.

    PROBLEM is a file, or the name of a shipped problem. To begin:

    \b
        polygon open
        polygon draw four-bar
        polygon new mine
    """
