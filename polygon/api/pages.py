"""A piece of work laid out as pages, and the files that hold them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from polygon import units
from polygon.api.key import key_table
from polygon.api.kinds import worked
from polygon.api.request import ENDINGS, Request, is_deck
from polygon.api.series import left_over, series
from polygon.api.variants import variants
from polygon.api.work import Work
from polygon.api.writing import Content, ending_of
from polygon.errors import CommandOption, Phrase, Place, PolygonError, TableName, choice
from polygon.figure.diagram import Diagram
from polygon.figure.imprint import Imprint
from polygon.figure.report import Worksheet
from polygon.linkage.solved import SolvedLinkage
from polygon.linkage.worksheet.notation import NOTATIONS
from polygon.progress import counted
from polygon.reading.entry import plain_key
from polygon.reading.problem import not_a_linkage
from polygon.render.formats.svg import encode_svg
from polygon.render.lettering.typeset import undrawable
from polygon.render.marks import Page, Text
from polygon.render.pages.marked_page import marked_page
from polygon.render.pages.sheet import family_of_diagrams, lone_diagram, sheet
from polygon.render.pages.slides import slides
from polygon.render.pen import Pen
from polygon.render.question.sheet import lone_question, question_sheet
from polygon.render.scales import Scale, fixed_scale
from polygon.render.style import PAPERS, Style


def pages(work: Work, request: Request) -> list[Page]:
    if request.variants is not None:
        return _for_a_class(work, request.variants, replace(request, variants=None))
    pen, paper = request.pen, choice("paper", request.paper, PAPERS)
    notation = choice("notation", request.notation, NOTATIONS)
    worksheet = work.worksheet(notation, request.diagram and plain_key(request.diagram))
    for name, scale in (
        ("velocity", request.velocity_scale),
        ("acceleration", request.acceleration_scale),
    ):
        is_left_out = name in worksheet.other_diagrams and all(
            d.name != name for d in worksheet.diagrams
        )
        if scale and is_left_out and not request.diagram:  # to fix its scale is to ask for it
            worksheet = work.worksheet(notation, name)
    if worksheet.student_scales is not None:
        return [_marked(worksheet, worksheet.student_scales)]
    chosen = _chosen(worksheet, request.diagram)
    if request.blank:
        imprint = _imprint(work)
        # A figure of forces has no part that can be shown without giving the answer away.
        unseen = [d for d in worksheet.diagrams if d.family == "forces" or d.name == "friction"]
        if request.diagram and chosen[0] in unseen:
            raise PolygonError("There is no blank form of the figures of forces.")
        worksheet = replace(worksheet, diagrams=[d for d in worksheet.diagrams if d not in unseen])
    diagrams = {diagram.name: diagram for diagram in worksheet.diagrams}
    scales, configuration = _fixed_scales(request, diagrams), diagrams.get("configuration")
    if request.steps or pen.style.is_slide:
        if not request.steps and any(diagram.is_beside_configuration for diagram in chosen):
            chosen = [diagram for diagram in chosen if diagram is not configuration]
        drawn = slides(worksheet.title, chosen, configuration, scales, pen, stepwise=request.steps)
    elif request.blank and request.diagram is None:
        drawn = question_sheet(worksheet, imprint, scales, paper, pen)
    elif request.blank:
        drawn = [lone_question(chosen[0], scales.get(chosen[0].name), pen)]
    elif request.diagram is None:
        drawn = sheet(worksheet, scales, paper, pen)
    elif len(chosen) > 1:
        drawn = [family_of_diagrams(chosen, scales, pen)]
    else:
        drawn = [lone_diagram(chosen[0], scales.get(chosen[0].name), pen)]
    return [replace(page, colour=None) for page in drawn] if request.transparent else drawn


def _for_a_class(work: Work, count: int, request: Request) -> list[Page]:
    """Each variant's question sheet; or else the key, which is a table and the worked sheets."""
    from polygon.machines.working.topic import SolvedMachine  # a linkage's sheet does without it

    problem = work.problem
    if not isinstance(work, SolvedLinkage | SolvedMachine) or work.angle is not None:
        raise PolygonError(
            Phrase(
                CommandOption("variants"), " is for the one position that the file itself gives."
            )
        )
    works, drawn = variants(problem, count), list[Page]()
    if work.method:
        works = [worked(each.problem, method=work.method) for each in works]
    for number, each in enumerate(counted(works, "Laying out variant"), start=1):
        try:
            drawn += pages(each, request)
        except PolygonError as error:
            raise error.within(Place(f"Variant {number}")) from None
    if request.blank:
        return drawn
    notation = choice("notation", request.notation, NOTATIONS)
    table = key_table(problem.title, [(each.problem, each.worksheet(notation)) for each in works])
    return [*sheet(table, {}, choice("paper", request.paper, PAPERS), request.pen), *drawn]


def first_page_as_svg(work: Work) -> str:
    return encode_svg(pages(work, Request())[0]).decode()


def _imprint(work: Work) -> Imprint:
    if isinstance(work, SolvedLinkage):
        return work.imprint
    if work.problem.kind == "linkage":
        raise PolygonError("A blank question sheet is of one position, and not of a cycle.")
    raise not_a_linkage(work.problem, CommandOption("blank"))


def _chosen(worksheet: Worksheet, name: str | None) -> list[Diagram]:
    """The diagrams that go by that name, or all of them."""
    if name is None:
        return list(worksheet.diagrams)
    if plain_key(name) in worksheet.other_diagrams:
        name = plain_key(name)
    names = (n for diagram in worksheet.diagrams for n in (diagram.name, diagram.family) if n)
    name = choice("diagram", name, dict.fromkeys((*names, *worksheet.other_diagrams)))
    if not (chosen := [d for d in worksheet.diagrams if name in (d.name, d.family)]):
        raise PolygonError(
            "There are no forces to draw.",
            Phrase("Give the problem ", TableName("loads"), " or ", TableName("masses"), "."),
        )
    return chosen


def _marked(worksheet: Worksheet, stated: Mapping[str, str]) -> Page:
    kinds = {"velocity": units.SPEED, "acceleration": units.ACCELERATION}
    scales = {
        diagram.name: fixed_scale(stated[diagram.name], diagram, kinds[diagram.name])
        for diagram in worksheet.diagrams
        if diagram.name in stated
    }
    return marked_page(worksheet, scales, Pen(Style()))


def _fixed_scales(request: Request, diagrams: Mapping[str, Diagram]) -> dict[str, Scale]:

    asked = {
        "scale": (request.scale, units.LENGTH),
        "velocity-scale": (request.velocity_scale, units.SPEED),
        "acceleration-scale": (request.acceleration_scale, units.ACCELERATION),
        "force-scale": (request.force_scale, units.FORCE),
    }
    scales: dict[str, Scale] = {}
    for option, (text, kind) in asked.items():
        if text is not None:
            alike = [d for d in diagrams.values() if d.unit and units.measures(d.unit.symbol, kind)]
            if not alike:
                raise PolygonError(
                    Phrase("There is no diagram here for ", CommandOption(option), " to apply to.")
                )
            scales |= {diagram.name: fixed_scale(str(text), diagram, kind) for diagram in alike}
    return scales


def animation(work: Work, request: Request, count: int | None = None) -> bytes:
    """A GIF of `count` frames."""
    from polygon.render.pages.animation import animate  # matplotlib is slow to import

    if request.transparent or request.diagram:
        raise PolygonError("An animation shows all three diagrams, on a plain background.")
    worksheet = work.worksheet()
    assert worksheet.animate is not None
    film, dpi = worksheet.animate(count), request.dpi or 100
    return animate(worksheet.title, film.backdrops, film.frames, request.pen, dpi)


def figure_files(
    work: Work, request: Request, paths: Sequence[Path]
) -> tuple[dict[Path, Content], list[str]]:
    """The files for `paths`, and the notes on them. Those in one style share their pages."""
    contents: dict[Path, Content] = {}
    notes: list[str] = []
    for suited in dict.fromkeys(map(request.suited_to, paths)):
        alike = [path for path in paths if request.suited_to(path) == suited]
        drawn = pages(work, suited)
        contents |= encoded(drawn, alike, suited)
        notes += file_notes(work, drawn, alike, suited)
    return contents, notes


def encoded(drawn: Sequence[Page], paths: Sequence[Path], request: Request) -> dict[Path, Content]:
    """The files for each path. SVG and PNG take one for each page."""
    contents: dict[Path, Content] = {}
    for path, ending in [(path, ending_of(path, ENDINGS)) for path in paths]:
        if ending in ("pdf", "pptx"):
            contents[path] = _encoded(drawn, ending, request.suited_to(path))
            continue
        names = series(path, len(drawn), request.steps)
        for name, page in zip(names, drawn, strict=True):
            contents[name] = _encoded([page], ending, request)
    return contents


def file_notes(
    work: Work, drawn: Sequence[Page], paths: Sequence[Path], request: Request
) -> list[str]:
    """What the user should know before handing in the files that were written for `paths`."""
    if paths and all(map(is_deck, paths)):  # PowerPoint finds its own fonts
        return []
    paged = [path for path in paths if path.suffix.lower() in (".png", ".svg")]
    notes = [note for path in paged for note in left_over(path, len(drawn), request.steps)]
    is_animated = any(path.suffix.lower() == ".gif" for path in paths)
    return notes + lettering_notes(drawn, work.problem.title if is_animated else "")


def lettering_notes(drawn: Sequence[Page], more_text: str = "") -> list[str]:
    texts = [m.lettering.markup for page in drawn for m in page.marks if isinstance(m, Text)]
    if not (boxes := undrawable("".join([*texts, more_text]))):
        return []
    named = [each if each.isprintable() else f"U+{ord(each):04X}" for each in boxes]
    return [
        f"No installed font has {' '.join(named)}, so a box is drawn instead. "
        "Install one that does, such as Noto for that script, and draw again."
    ]


def _encoded(drawn: Sequence[Page], ending: str, request: Request) -> Iterator[bytes]:
    """Made only as it is written, since a thousand frames would not fit in memory together."""
    if ending == "svg":
        yield encode_svg(drawn[0])
    elif ending == "pptx":
        from polygon.render.formats.powerpoint.deck import encode_pptx  # slow to import

        yield encode_pptx(drawn, request.pen.style)
    else:
        from polygon.render.formats.painting import encode_pdf, encode_png  # slow to import

        dpi = request.resolution
        yield encode_pdf(drawn, dpi) if ending == "pdf" else encode_png(drawn[0], dpi)
