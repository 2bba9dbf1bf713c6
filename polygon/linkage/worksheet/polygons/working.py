"""The configuration and the polygons, with their written working."""

from dataclasses import replace
from itertools import compress

from polygon.figure.diagram import Diagram
from polygon.figure.report import Numbered, Section, Table
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.configuration.diagram import configuration_diagram
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.configuration.sense_arrows import with_senses
from polygon.linkage.worksheet.constructions.on_polygons import with_what_is_asked
from polygon.linkage.worksheet.constructions.slowest import slowest_marks
from polygon.linkage.worksheet.methods.equivalent import why_it_serves
from polygon.linkage.worksheet.notation import NOTATIONS
from polygon.linkage.worksheet.polygons.contact_steps import with_contacts
from polygon.linkage.worksheet.polygons.diagram import polygon_diagram
from polygon.linkage.worksheet.polygons.rubbing_steps import rubbing_sections
from polygon.linkage.worksheet.polygons.vectors import wordings
from polygon.linkage.worksheet.scope import Scope


def diagrams(analysis: Analysis, notation: str = "a") -> list[Diagram]:
    polygons = map(polygon_diagram, wordings(analysis, notation))
    return [configuration_diagram(analysis, NOTATIONS[notation]), *polygons]


def figures_and_working(
    analysis: Analysis, scope: Scope, notation: str
) -> tuple[list[Diagram], list[Section]]:
    both = wordings(analysis, notation)
    figures = [configuration_diagram(analysis, NOTATIONS[notation])]
    working = [_construction(figures[0]), *why_it_serves(analysis)]
    needed = list(compress(both, (scope.velocities, scope.accelerations)))
    for wording in needed:
        table = with_contacts(wording.table(), wording)
        polygon, table = with_what_is_asked(polygon_diagram(wording), table, wording)
        figures.append(polygon)
        working.append(_construction(polygon, table))
    working += rubbing_sections(both[0])
    figures[0], *view = with_senses(figures[0], Parts(analysis), needed)
    figures[0] = replace(figures[0], findings=(*figures[0].findings, *slowest_marks(both[0])))
    return figures + view, working


def _construction(diagram: Diagram, *tables: Table) -> Section:
    return Section(diagram.title, [*tables, Numbered([step.caption for step in diagram.steps])])
