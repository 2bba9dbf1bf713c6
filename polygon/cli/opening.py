"""`polygon open`."""

import threading
import webbrowser
from typing import TYPE_CHECKING, Any

import click

from polygon.cli import options
from polygon.cli.console import say
from polygon.errors import PolygonError
from polygon.reading.shipped import find, shipped

if TYPE_CHECKING:
    from polygon.page.draft import File


@click.command(name="open")
@click.argument("problem", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port to serve on. Any free one if left out.",
)
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
@options.variant
def open_page(problem: str | None, port: int | None, no_browser: bool, variant: int | None) -> None:
    """Open Polygon in the browser.

    \b
        polygon open
        polygon open mine.toml
    """
    # Imported here, so that --help and the other commands start quickly.
    from polygon.page.opened import OpenedFile
    from polygon.page.server import Server

    start: dict[str, Any] = {}  # tells the browser what to show first
    opened = None
    if variant is not None:
        start["copy"] = _variant_file(problem, variant)
    elif problem is not None:
        path = find(problem)
        if path in shipped().values():  # it is opened as a copy, and so is never saved over
            start["shipped"] = problem
        else:
            opened = OpenedFile(path)
    server = Server(port, start, opened)
    say(f"Polygon is open at {server.address}")
    say("Leave this window open while you work. Press Ctrl-C here to stop.")
    if not no_browser:
        # In a thread, since some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.serve()


def _variant_file(problem: str | None, variant: int) -> "File":
    """One variant of a problem, as the name and the text of a new file. Nothing is written."""
    from polygon.api.solution import load
    from polygon.page.draft import file_of

    if problem is None:
        raise PolygonError("Name the problem whose variant is to be opened.")
    return file_of(load(problem, variant=variant))
