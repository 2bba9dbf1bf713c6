"""`polygon list` and `polygon new`."""

import tomllib
from pathlib import Path

import click

from polygon.api.writing import write_new
from polygon.cli.console import note, say, wrote
from polygon.reading.shipped import find, shipped

STARTER = Path(__file__).with_name("starter.toml")


@click.command(name="list")
def list_problems() -> None:
    """List the shipped problems.

    \b
        polygon list
    """
    problems = shipped()
    topic = None
    width = max(map(len, problems))
    for name, path in problems.items():
        if path.parent.name != topic:
            topic = path.parent.name
            say(f"{topic}:")
        title = tomllib.loads(path.read_text(encoding="utf-8"))["title"]
        say(f"  {name:<{width}}  {title}")


@click.command()
@click.argument("name")
@click.option("--from", "source", metavar="PROBLEM", help="Copy this problem instead.")
def new(name: str, source: str | None) -> None:
    """Write a commented problem file to start from.

    \b
        polygon new mine
        polygon new homework-3 --from shaper
    """
    from polygon.reading.document import Document  # `list` starts sooner without it

    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    original = find(source) if source else STARTER
    write_new(path, Document.read(original).text)
    wrote([path])
    note([f"Edit it, then run: polygon draw {path}"])
