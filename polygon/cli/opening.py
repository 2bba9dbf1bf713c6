"""`polygon open`."""

import threading
import webbrowser
from typing import Any

import click

from polygon.cli import options
from polygon.cli.console import say
from polygon.errors import PolygonError
from polygon.reading.shipped import find, shipped


@click.command(name="open")
@click.argument("problem", required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="The page's; a free one if left out."
)
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
@options.variant
def open_page(problem: str | None, port: int | None, no_browser: bool, variant: int | None) -> None:
    """Open Polygon in the browser.

    \b
        polygon open
        polygon open mine.toml
    """
    if variant is None:
        serve(problem, port, no_browser)
    elif problem is None:
        raise PolygonError("Name the problem whose variant is to be opened.")
    else:
        from polygon.api.solution import load
        from polygon.page.draft import file_of

        serve(None, port, no_browser, copy=file_of(load(problem, variant=variant)))


def serve(problem: str | None, port: int | None, no_browser: bool, **start: Any) -> None:
    """Until Ctrl-C. A shipped problem is opened as a copy, which is never saved over it."""
    from polygon.page.opened import OpenedFile
    from polygon.page.server import Server

    path = None if problem is None else find(problem)
    if path in shipped().values():
        start, path = start | {"shipped": problem}, None
    server = Server(port, start, OpenedFile(path) if path else None)
    say(f"Polygon is open at {server.address}")
    say("Leave this window open while you work. Press Ctrl-C here to stop.")
    if not no_browser:
        # In a thread, since some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.serve()
