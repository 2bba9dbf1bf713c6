"""What the product gives, through its public names alone, in the shape of the records."""

import csv
import functools
import inspect
import json
import re
import shlex
import tomllib
from pathlib import Path

import click
import numpy as np
from click.testing import CliRunner

import polygon
from polygon.cli import main

SIGNATURES = {b"\x89PNG": "png", b"%PDF": "pdf", b"GIF8": "gif", b"PK\x03\x04": "zip"}


def solved_with(sample, name, line):
    """The JSON of a problem when one line of TOML is added to it, or replaces its own."""
    path = sample.problem_file(name)
    problem = {"title": path.stem} | tomllib.loads(path.read_text(encoding="utf-8"))
    return polygon.solve(_merged(problem, tomllib.loads(line))).to_dict()


def _merged(table, changes):
    return table | {
        key: _merged(table.get(key, {}), value) if isinstance(value, dict) else value
        for key, value in changes.items()
    }


def outcome(sample, command):
    """Run a command in the present folder, which is empty. `@` stands for the sample's folder."""
    words = [re.sub("^@", lambda _: f"{sample.folder}/", word) for word in shlex.split(command)]
    result = CliRunner().invoke(main, words, catch_exceptions=False)
    found = {"exit": result.exit_code}
    if files := {path.name: _contents(path) for path in sorted(Path().iterdir())}:
        found["files"] = files
    if "--json" in words and result.stdout:
        found["json"] = json.loads(result.stdout)
    return found


def _contents(path):
    """An SVG's ids, a CSV's columns, a TOML file's tables, or else the file's format."""
    if path.suffix == ".svg":
        ids = re.findall(r' id="([^"]+)"', path.read_text(encoding="utf-8"))
        return sorted({name for name in ids if not name.startswith("glyph")})
    if path.suffix == ".csv":
        rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
        return {heading: list(map(_cell, cells)) for heading, *cells in zip(*rows, strict=True)}
    if path.suffix == ".toml":
        return list(tomllib.loads(path.read_text(encoding="utf-8")))
    return SIGNATURES[path.read_bytes()[:4]]


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text


def command_line():
    """Each command's arguments by position, and its flags, with what each takes."""
    context = click.Context(main)
    commands = {name: main.get_command(context, name) for name in main.list_commands(context)}
    return {name: _words(command) for name, command in {"polygon": main, **commands}.items()}


def _words(command):
    found = {}
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for position, argument in enumerate(arguments, start=1):
        found[f"argument {position}"] = "many" if argument.nargs < 0 else "one"
    for option in (each for each in command.params if isinstance(each, click.Option)):
        takes = "nothing" if option.is_flag else "many" if option.multiple else "one"
        found |= dict.fromkeys(option.opts, takes)
    return found


def parameters(function):
    """Each parameter's position (None if it goes by name only), and its default if it has one."""
    found = {}
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        found[each.name] = {"position": None if each.kind is each.KEYWORD_ONLY else position}
        if each.default is not each.empty:
            found[each.name]["default"] = each.default
    return found


def attribute(subject, path):
    """What a path such as "points.C.velocity" leads to, as JSON. A method gives its parameters."""
    found = functools.reduce(_step, path.split("."), subject)
    if callable(found):
        return parameters(found)
    return json.loads(json.dumps(found, default=np.ndarray.tolist))


def _step(at, name):
    if name.isdecimal():
        return at[int(name)]
    return at[name] if isinstance(at, dict) else getattr(at, name)


def subject(sample, name):
    """An object of the Python interface, by its name in python.json."""
    problem_file, folder = sample.problem_file, sample.folder
    six_bar, shaper = problem_file("linkage/six-bar"), problem_file("linkage/shaper")
    return {
        "Problem": lambda: polygon.load(six_bar),
        "Solution": lambda: polygon.solve(six_bar),
        "Solution of another kind": lambda: polygon.solve(problem_file("steering/davis")),
        "Sweep": lambda: polygon.sweep(six_bar, 2),
        "Marking": lambda: polygon.check(shaper, folder / "drawings/shaper/coriolis-omitted.toml"),
        "Problem of a variant": lambda: polygon.load(problem_file("linkage/class"), variant=7),
        "Solution with wheels": lambda: polygon.solve(problem_file("linkage/cam-and-roller")),
        "Marking of a photo": lambda: polygon.check(shaper, folder / "sheets/shaper.jpg", page=1),
    }[name]()
