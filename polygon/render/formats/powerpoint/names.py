"""What the parts of a diagram are called in PowerPoint's selection pane."""

from collections.abc import Mapping

from polygon.figure import diagram as d
from polygon.figure.diagram import Fill, Stroke
from polygon.figure.markup import plain

_LINES = {
    Stroke.LINK: "Link",
    Stroke.EDGE: "Edge",
    Stroke.RIM: "Rim",
    Stroke.PITCH: "Pitch line",
    Stroke.CONSTRUCTION: "Construction line",
    Stroke.CENTRE: "Centre line",
    Stroke.PENCIL: "Student's line",
    Stroke.ERROR: "Error",
}
_AREAS = {Fill.TINT: "Tint", Fill.SHADE: "Shading", Fill.SECTION: "Shading", Fill.SOLID: "Part"}
# The others go by the names of their classes.
_KINDS = {
    d.Dot: "Point",
    d.Arrow: "Vector",
    d.Strike: "Arc",
    d.Extent: "Dimension",
    d.RightAngle: "Right angle",
    d.Turning: "Rotation",
    d.Moving: "Motion",
    d.Rail: "Guide",
}


def name_of(element: d.Element, points: Mapping[complex, str]) -> str:
    """Such as "Link AB" or "Support A". `points` are the diagram's letters, by their places."""
    kind = _KINDS.get(type(element), type(element).__name__)
    if isinstance(element, d.Segment | d.Curve | d.Ruling):
        kind = _LINES.get(element.stroke, "Curve" if isinstance(element, d.Curve) else "Line")
    which = plain(getattr(element, "label", ""))
    match element:
        case d.Area(fill=fill):
            kind = _AREAS[fill]
        case d.Curve(has_head=True):
            kind = "Rotation"
        case d.Dot(spot=d.Spot.WRONG):
            kind = "Ring"
        case d.Segment(start, end) if start in points and end in points:
            ends = points[start], points[end]
            which = (" to " if " " in "".join(ends) else "").join(ends)
        case d.Dot(name=str(name)):
            which = which or name
        case d.Support(at) | d.Block(at) | d.Rail(at) | d.RightAngle(at) | d.Strike(_, at):
            which = points.get(at, "")
    return f"{kind} {which}".strip()
