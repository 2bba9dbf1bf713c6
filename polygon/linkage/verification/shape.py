"""Sizes, angles and sides, measured on the places of the points."""

from polygon.errors import OfferedLine, Omission, Phrase, listing, plural
from polygon.geometry.plane import dot
from polygon.linkage.model.facts import EXACT, Points, size_of, with_axes
from polygon.linkage.model.hints import AXES, FourBarCircuit, Hint, hint_line, merit
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.position.assembly import Assembly
from polygon.linkage.verification.miss import miss

_NOTICED = 100 * EXACT
_ROUGHLY = 0.02  # of the figure's size: a rough place that is this near has been met


def verify_facts(problem: LinkageProblem, places: Points) -> list[str]:
    """Refuse a figure that misses a fact. Give a note for each that it meets only as rounded."""
    points, length = with_axes(places), problem.units.length
    size = size_of(problem.facts, length)
    notes = {}
    for fact in problem.facts:
        if problem.is_moved and not fact.lasts:
            continue
        source, misfit = fact.source, fact.miss(points, size)
        if not misfit <= fact.allowance(size):
            raise miss(
                source.entry, source.given.words, f"It makes {fact.measured(points, length)}"
            )
        if misfit > _NOTICED:
            notes[source] = (
                f'"{source.given.words}" is not needed. The other facts make '
                f"{fact.measured(points, length)}, which agrees, and that is used."
            )
    return list(notes.values())


def verify_hints(problem: LinkageProblem, assembly: Assembly) -> list[str]:
    """Refuse a figure that goes against a line under [assembly]. Name those that did nothing."""
    levels = problem.levels
    if levels is None:
        levels = {name: at for each in assembly.decisions for name, at in each.levels.items()}
    places, size = assembly.configuration.paper.points, problem.mechanism.size
    is_as_stated = not (problem.is_moved or assembly.configuration.passage)
    unused = {}
    for name, hint in problem.statement.hints.items():
        line = hint_line(name, hint, problem.units.length.size)
        level = 0.0 if isinstance(hint, FourBarCircuit) else levels.get(name)
        if is_as_stated and level is not None and merit(hint, name, places) < level - 1e-7 * size:
            raise _against(problem, line, "no assembly has that together with the other givens")
        if level is not None or _is_met(hint, places[name], size):
            continue
        if is_as_stated and (reason := _contradiction(problem, name, hint, places)):
            raise _against(problem, line, reason)
        unused[name] = line
    if not unused:
        return []
    return [
        Phrase(
            f"The facts leave {listing(unused)} no {plural('choice', len(unused))} of "
            f"{'its' if len(unused) == 1 else 'their'} own, so ",
            listing(unused.values()),
            f" {'is' if len(unused) == 1 else 'are'} not used.",
        )
    ]


def _is_met(hint: Hint, place: complex, size: float) -> bool:
    return isinstance(hint, complex) and abs(place - hint) <= _ROUGHLY * size


def _contradiction(problem: LinkageProblem, name: str, hint: Hint, places: Points) -> str:
    """Why a word cannot hold of a point that has only one place, or "" if it can.

    The word is judged from the pivot that the point turns about, if it has one, or else from all
    the points that it is joined to.
    """
    if not isinstance(hint, str):
        return ""
    skeleton = problem.statement.skeleton
    members = skeleton.members_at[name]
    joined = {point: None for member in members for point in member.points if point != name}
    others = [point for point in joined if point in skeleton.ground.points] or list(joined)
    leans = [dot(AXES[hint], places[name] - places[other]) for other in others]
    if leans and max(leans) < -1e-7 * problem.mechanism.size:
        opposite = next(word for word, axis in AXES.items() if axis == -AXES[hint])
        side = opposite if AXES[hint].imag else f"to the {opposite} of"
        return f"the other givens leave {name} only one place, which is {side} {listing(others)}"
    return ""


def _against(problem: LinkageProblem, line: OfferedLine, reason: str) -> Exception:
    entry = problem.statement.file["assembly"]
    return entry.error(
        Phrase(line, f" cannot hold: {reason}."),
        Phrase("Correct it, or ", Omission("leave it out", line.address), "."),
    )
