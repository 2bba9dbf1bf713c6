"""Stepped pulleys: further pairs of steps that take the same belt, and give other speeds."""

from typing import NamedTuple

from polygon.geometry.plane import Number
from polygon.geometry.search import edge
from polygon.machines.belt import drive
from polygon.machines.belt import quantities as q
from polygon.machines.working.formula import asin
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry

_COLUMNS = (q.driven_speed, q.driver, q.driven)


class _Pair(NamedTuple):
    """A pair of steps: the speed that it gives, and its two diameters."""

    speed: float
    driver: float
    driven: float


def tabulate(working: Working, is_crossed: bool) -> list[tuple[float, float]]:
    """Add the table of steps to the answers. Return each further pair's diameters, driver first."""
    entries = working.givens.file["step_speeds"].each()
    first = _Pair(working[q.driven_speed], working[q.driver], working[q.driven])
    further = [_pair_for(working, entry, is_crossed) for entry in entries]
    rows = []
    results = []
    for pair in (first, *further):
        cells = list(zip(_COLUMNS, pair, strict=True))
        rows.append([working.givens.written(value, column.kind) for column, value in cells])
        results.append({column.key: value for column, value in cells})
    working.tabulate(("Driven speed", "Driving step", "Driven step"), rows)
    for speed, driver, driven in rows[1:]:
        working.headlines.append((f"Steps for {speed}", f"{driver} driving {driven}"))
    working.extras["steps"] = results
    kept = "sum of the diameters" if is_crossed else "belt's exact length"
    working.lines.append(f"Each further pair of steps has its own ratio, and keeps the {kept}.")
    return [(pair.driver, pair.driven) for pair in further]


def _pair_for(working: Working, entry: Entry, is_crossed: bool) -> _Pair:
    """The steps that give the speed in `entry`, and take the same belt as the first pair."""
    speed = working.givens.read(entry, q.driven_speed)
    ratio = working[q.speed * (1 - q.slip)] / speed
    allowance = working[drive.pitch(working, q.driver) - q.driver]  # for the belt's thickness

    def diameters(total: Number) -> tuple[Number, Number]:
        """The driving and the driven diameter that add up to `total` and give the speed."""
        driver = (total + 2 * allowance) / (1 + ratio) - allowance
        return driver, total - driver

    total = working[q.driver + q.driven]
    if not is_crossed:
        lean = asin(drive.offset(is_crossed) / (2 * q.centres))
        length = drive.exact_length(is_crossed, lean, q.centres)

        def is_slack(total: Number) -> Number:
            driver, driven = diameters(total)
            needed = length.value({**working.known, q.driver: driver, q.driven: driven})
            return needed < working[length]

        touching = 2 * working[q.centres]
        if is_slack(touching):
            raise entry.error(f"For {entry.value}, the steps that fit this belt would overlap.")
        total = edge(is_slack, 0.0, touching)
    driver, driven = diameters(total)
    if min(driver, driven) <= 0:
        raise entry.error(f"No pair of steps gives {entry.value} with so thick a belt.")
    return _Pair(speed, float(driver), float(driven))
