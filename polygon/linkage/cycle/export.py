"""A cycle as JSON and as CSV."""

import io
import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from polygon.geometry.plane import Number
from polygon.linkage.cycle.extremes import Extremes, Peaks, Travel
from polygon.linkage.cycle.sampling import Cycle
from polygon.linkage.model.problem import Drive
from polygon.linkage.position.branch import Branch
from polygon.linkage.worksheet.input_axis import input_unit
from polygon.progress import counted
from polygon.units import DEGREES, FORCE, TORQUE, Unit

_ROWS = 10_000  # that are written at a time


def limits(branch: Branch) -> list[float] | None:
    return (
        sorted(float(branch.input(advance)) for advance in branch.span) if branch.limits else None
    )


def extremes_dict(extremes: Extremes) -> dict[str, Any]:
    def peaks(found: Peaks, *keys: str) -> dict[str, Any]:
        return dict(zip((f"greatest_{key}" for key in keys), asdict(found).values(), strict=True))

    def travel(found: Travel | None, key: str) -> dict[str, Any]:
        empty = dict.fromkeys((key, "least", "greatest", "time_ratio"))
        return {key: found.range, **asdict(found)} if found else empty

    results: dict[str, Any] = {"points": {}, "links": {}, "sliders": {}, "transmission_angle": {}}
    for point, found in extremes.of_points.items():
        results["points"][point] = peaks(found, "velocity", "acceleration")
    sliders = {slider.block: slider for slider in extremes.mechanism.sliders}
    for body, (moves, found) in extremes.of_bodies.items():
        strokes = extremes.of_strokes.get(body)
        each_way = {"greatest_speeds": strokes and asdict(strokes)}
        if slider := sliders.get(body):
            sliding = travel(moves, "stroke") | peaks(found, "velocity", "acceleration") | each_way
            results["sliders"].setdefault(slider.pin, {})[slider.guide] = sliding
        else:
            turning = travel(moves, "swing") | peaks(found, "omega", "alpha") | each_way
            results.setdefault("wheels" if body.is_wheel else "links", {})[body.name] = turning
    for joint, angle in extremes.transmission.items():
        results["transmission_angle"][joint] = {
            "least": asdict(angle.least),
            "greatest": asdict(angle.greatest),
        }
    if effort := extremes.effort:
        least, greatest, mean = effort
        results["load" if extremes.branch.problem.sought_load else "drive"] = {
            "least": least and asdict(least),
            "greatest": greatest and asdict(greatest),
            "mean": mean,
        }
    return results


def effort_unit(branch: Branch, drive: Drive) -> Unit:
    return branch.problem.conventions.unit(TORQUE if drive.applies_torque else FORCE)


def sought_unit(branch: Branch) -> Unit:
    if load := branch.problem.sought_load:
        return branch.problem.conventions.unit(TORQUE if load.torque else FORCE)
    return effort_unit(branch, branch.problem.lead)


def listed(tree: Any) -> Any:
    """With a list in place of each array."""
    if isinstance(tree, dict):
        return {key: listed(part) for key, part in tree.items()}
    if isinstance(tree, list):
        return list(map(listed, tree))
    return tree.tolist() if isinstance(tree, np.ndarray) else tree


def json_pieces(tree: Any, name: str = "") -> Iterator[str]:
    """The JSON of `listed(tree)`, a little at a time, since the whole may not fit in memory."""
    if isinstance(tree, dict) and tree:
        for number, (key, part) in enumerate(tree.items()):
            yield f"{', ' if number else '{'}{json.dumps(key)}: "
            yield from json_pieces(part, f"{name} {key}")
        yield "}"
    elif isinstance(tree, list) and tree:
        for number, part in enumerate(tree):
            yield ", " if number else "["
            yield from json_pieces(part, name)
        yield "]"
    elif isinstance(tree, np.ndarray):
        for start in counted(range(0, len(tree), _ROWS), f"Writing{name}, part"):
            rows = json.dumps(tree[start : start + _ROWS].tolist())[1:-1]
            yield f"{', ' if start else '['}{rows}"
        yield "]"
    else:
        yield json.dumps(tree)


def csv_pieces(cycle: Cycle, forces: dict[str, Any]) -> Iterator[str]:
    columns = _columns(cycle, forces)
    yield ",".join(columns) + "\n"
    for start in counted(range(0, len(cycle.advances), _ROWS), "Writing the table, part"):
        table = [
            np.ma.filled(values[start : start + _ROWS] / unit.size + 0.0, np.nan)
            for values, unit in columns.values()
        ]
        text = io.StringIO()
        np.savetxt(text, np.column_stack(table), fmt="%.12g", delimiter=",")
        yield text.getvalue().replace(",nan", ",")


def _columns(cycle: Cycle, forces: dict[str, Any]) -> dict[str, tuple[Number, Unit]]:
    branch, motions, system = cycle.branch, cycle.motions, cycle.branch.problem.units
    columns: dict[str, tuple[Number, Unit]] = {}

    def add(name: str, values: Number, unit: Unit) -> None:
        symbol = unit.symbol.replace("²", "2").replace("°", "deg")  # plain for any spreadsheet
        columns[f"{name} ({symbol})"] = values, unit

    add(f"input {branch.problem.lead.name}", branch.input(cycle.advances), input_unit(branch))
    linear = (system.length, system.speed, system.acceleration)
    for name, point in motions.points.items():
        if name not in branch.problem.mechanism.ground.points:
            for prefix, values, unit in zip(
                ("", "v", "a"), vars(point).values(), linear, strict=True
            ):
                add(f"{name} {prefix}x", values[:, 0], unit)
                add(f"{name} {prefix}y", values[:, 1], unit)
    wheels = {f"wheel {name}": wheel for name, wheel in motions.wheels.items()}
    for name, link in (motions.links | wheels).items():
        add(f"{name} angle", np.unwrap(link.angle), DEGREES)
        add(f"{name} omega", link.omega, Unit("rad/s", 1))
        add(f"{name} alpha", link.alpha, Unit("rad/s2", 1))
    for pin, guides in motions.sliders.items():
        for guide, slider in guides.items():
            for (key, values), unit in zip(vars(slider).items(), linear, strict=False):
                add(f"{pin} on {guide} {key}", values, unit)
    pairs = [f"{c.wheel.name} on {c.other.name}" for c in branch.problem.mechanism.contacts]
    for pair, contact in zip(pairs, motions.contacts, strict=True):
        add(f"{pair} x", contact.position[:, 0], system.length)
        add(f"{pair} y", contact.position[:, 1], system.length)
        add(f"{pair} sliding", contact.sliding, system.speed)
    newtons = branch.problem.conventions.unit(FORCE)
    for drive, (name, effort) in zip(
        branch.problem.drives, forces.get("drives", {}).items(), strict=False
    ):
        add(f"drive {name}", effort, effort_unit(branch, drive))
    if load := branch.problem.sought_load:
        size = forces["load"]
        if load.force:
            size = size[:, 0] * load.force.real + size[:, 1] * load.force.imag
        add(f"load {load.at}", size, sought_unit(branch))
    for pin, bodies in forces.get("pins", {}).items():
        for body, force in bodies.items():
            add(f"pin {pin} on {body} Fx", force[:, 0], newtons)
            add(f"pin {pin} on {body} Fy", force[:, 1], newtons)
    for pin, guides in forces.get("guides", {}).items():
        for guide, reaction in guides.items():
            add(f"{pin} on {guide} normal force", reaction["normal"], newtons)
    for pair, reaction in zip(pairs, forces.get("contacts", ()), strict=False):
        for part in ("normal", "tangential"):
            unknown = np.full(len(cycle.advances), np.nan)
            add(
                f"{pair} {part} force",
                unknown if reaction[part] is None else reaction[part],
                newtons,
            )
    return columns
