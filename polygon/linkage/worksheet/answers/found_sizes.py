"""The sizes and places that the givens leave to be found."""

from polygon.figure.report import Section, Table
from polygon.linkage.model.problem import Drive, LinkageProblem
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.givens import place
from polygon.linkage.worksheet.notation import body_name, letters
from polygon.units import degrees


def settled_sections(analysis: Analysis) -> list[Section]:
    problem, position = analysis.problem, analysis.configuration.position
    givens, length = problem.givens, problem.units.length
    rows = [
        (f"Length {letters(start, end)}", length(abs(position(end) - position(start))))
        for start, end in givens.found_lengths
    ]
    rows += [
        (f"Place of {letters(name)}", f"{place(position(name), length, 4)} {length.symbol}")
        for name in givens.found_places
    ]
    rows += [
        _input(problem, drive, value)
        for drive, value in zip(problem.drives, analysis.assembly.inputs, strict=True)
        if not (drive.is_position_given or drive.is_implied or drive.point)
        and not (drive.body.is_wheel or (drive.base and drive.base.is_wheel))
        and not (drive.body.is_ram and drive.points in givens.found_lengths and not drive.turns)
    ]
    return [Section("Found from the givens", [Table(("Quantity", "Value"), rows)])] if rows else []


def _input(problem: LinkageProblem, drive: Drive, value: float) -> tuple[str, str]:
    if drive.turns:
        base = f" to {body_name(drive.base)}" if drive.base else ""
        return f"Angle of {letters(drive.name)}{base}", degrees(value, 2)
    distance = problem.units.length(round(value, 12))
    return f"{letters(drive.name)} along its guide", distance
