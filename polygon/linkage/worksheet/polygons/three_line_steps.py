"""The trial figures of the three-line method, drawn lightly under the true polygon."""

from collections.abc import Iterator
from typing import TypeGuard

from polygon.errors import listing
from polygon.figure.diagram import Dot, Element, Ruling, Segment, Spot, Step, Stroke
from polygon.geometry.plane import cross, unit
from polygon.geometry.record import Act, Construction, Imaged, Laid, Locus, Met, Reckoned, Tried
from polygon.geometry.vector_polygon import line_of
from polygon.linkage.motion.polygons import Term
from polygon.linkage.position.plan import Plan, Tie
from polygon.linkage.worksheet.configuration.parts import cue
from polygon.linkage.worksheet.notation import body_name
from polygon.linkage.worksheet.polygons.vectors import PolygonWording

_OPENING = "No two known lines meet here, so use the three-line method."


def three_line_steps(tried: Tried[Term], write: PolygonWording) -> list[Step]:
    """The steps of the three-line method. The guesses are drawn if there is only one unknown."""
    bodies = write.mechanism.equivalent.bodies
    guessed = listing(body_name(bodies[name]) for name in tried.unknowns)
    if not tried.drafts:  # at a change point no guess would miss, so none is made
        return [Step(f"Take the {write.polygon.name} of {guessed} from beside the change point.")]
    if len(tried.unknowns) > 1 or not any(map(_is_check, tried.drafts[0].acts)):
        return [
            Step(
                f"{_OPENING} It takes {len(tried.drafts)} trial polygons, which are not shown, "
                f"and by proportion they give the true {write.polygon.name} of {guessed}."
            )
        ]
    return _two_guesses(tried, guessed, write)


def _two_guesses(tried: Tried[Term], guessed: str, write: PolygonWording) -> list[Step]:
    """A step for each wrong guess, and one that finds the true point between them.

    `motion.three_line` chose the guesses to fall on either side of it.
    """
    checked = _checked_point(tried, write.analysis.plan)
    name = write.point(checked)
    one, two = _numbered(name, 1), _numbered(name, 2)
    term = _check(tried.drafts[0]).loci[0].reason
    line_words = write.direction(term)
    ends = [complex(draft.points[checked]) for draft in tried.drafts]
    lines = [line_of(_check(draft).loci[0]) for draft in tried.drafts]
    misses = [
        write.amount(cross(unit(on.direction), at - on.through))
        for on, at in zip(lines, ends, strict=True)
    ]
    first = list(_lightly(tried.drafts[0], write, 1))
    second = list(_lightly(tried.drafts[1], write, 2))
    true = write.at(checked)
    direction = complex(unit(lines[0].direction))
    start = complex(lines[0].through)
    line_shifts_with_the_guess = write.clean(lines[1].through - start) != 0
    if line_shifts_with_the_guess:
        start = true
        ending = f"The miss varies in proportion, so divide {one}{two} in that ratio for {name}."
    else:
        ending = (
            f"Every trial would put {name} on the line {one}{two}, so it lies where that "
            f"cuts the line {line_words}."
        )
    joining: list[Element] = [
        Segment(ends[0], ends[1], Stroke.EDGE),
        Ruling(start, true, direction),
        Dot(true, "", spot=Spot.CORNER),
    ]
    return [
        Step(
            f"{_OPENING} Guess the {write.polygon.name} of {guessed}, and build on the guess "
            f"as far as {one}. That misses its line, {line_words}, by {misses[0]}.",
            first,
        ),
        Step(
            f"Guess again, and build as far as {two}. That misses by {misses[1]} on the other "
            f"side.",
            second,
        ),
        Step(
            f"{ending} The same proportion gives the true {write.polygon.name} of {guessed}.",
            joining,
            cue(write.analysis.configuration, term.leg),
        ),
    ]


def _is_check(act: Act[Term]) -> TypeGuard[Met[Term]]:
    """Whether an act tests a draft: it has only one line, which ought to pass through a point."""
    return isinstance(act, Met) and len(act.loci) == 1


def _check(draft: Construction[Term]) -> Met[Term]:
    """The act that tests a draft."""
    return next(filter(_is_check, draft.acts))


def _checked_point(tried: Tried[Term], plan: Plan) -> str:
    """The point that the drafts of one guess are tested on: the end of the link left over."""
    trials = (trial for group in plan.groups for trial in group.trials)
    trial = next(trial for trial in trials if trial.guesses == tried.unknowns)
    (tie,) = trial.checks
    assert isinstance(tie, Tie)
    return tie.end


def _numbered(point: str, trial: int) -> str:
    """The label of a point in one of the trial figures."""
    return f"{point}^{{({trial})}}"


def _lightly(draft: Construction[Term], write: PolygonWording, trial: int) -> Iterator[Element]:
    """A draft's lines and numbered points, without the check that it fails."""
    for act in draft.acts:
        if isinstance(act, Locus | Reckoned | Tried) or _is_check(act):
            continue
        if isinstance(act, Laid):
            starts = [act.start]
        elif isinstance(act, Imaged):
            starts = [draft.points[name] for name in act.base]
        else:
            starts = [line_of(locus).through for locus in act.loci]
        end = act.end if isinstance(act, Laid) else act.point
        yield from (Segment(complex(start), complex(end), Stroke.CONSTRUCTION) for start in starts)
        if act.name:
            yield Dot(complex(end), _numbered(write.point(act.name), trial), spot=Spot.CORNER)
