"""Lengths that are named as vectors: components, and keys that might be sides instead."""

from collections.abc import Sequence

from polygon.linkage.motion.answers import OF_VELOCITY
from polygon.linkage.worksheet.notation import small
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.marking.entries.answers import AnswerReader, key_of
from polygon.marking.entries.items import USUAL_TOLERANCE, Length, Paper, nearest
from polygon.marking.entries.letters import Letters
from polygon.reading.entry import Entry
from polygon.value import Value

_AS_LONG_WITHIN = 2.5  # mm


class LabelledLengths(Value):
    """Reads one polygon's lengths, whose keys may be labels such as Vb.

    `has_labels` says whether the file has a key that can only be a label.
    """

    wording: PolygonWording
    paper: Paper
    letters: Letters
    entries: Sequence[Entry]
    has_labels: bool

    def component(self, entry: Entry, given: float) -> Length:
        """A length that is named as an answer would be, such as a_BA^t or "coriolis B"."""
        key = key_of(entry, self.letters)
        if key.quantity in ("omega", "alpha", "rubbing"):
            raise entry.error(f'"{entry.key}" is no line of a polygon. Give it among the answers.')
        polygon = "velocity" if key.quantity in OF_VELOCITY else "acceleration"
        if polygon != self.paper.polygon:
            raise entry.error(f'"{entry.key}" belongs to the {polygon} polygon.')
        reader = AnswerReader(self.wording.analysis, {polygon: self.paper}, self.letters)
        lengths = [
            Length(
                paper=self.paper,
                name=answer.name,
                address=entry.address,
                point=answer.point,
                given=given,
                is_read_off=answer.is_read_off,
                moving_ends=answer.moving_ends,
                origin=answer.point,
                component=answer.quantity,
            )
            for answer in reader.meanings(entry)
        ]
        return nearest(lengths, self.wording.analysis)

    def ends(self, entry: Entry, given: float) -> list[str]:
        """The two ends of a line. By its letters' case, ab is a side and aB a label.

        A length that fits only the other reading is never called wrong for that. Among labels it
        is asked about, and elsewhere it is the side.
        """
        letters = self.letters
        usual = letters.ends(entry)
        if not letters.has_two_readings(entry.key):
            return usual
        side = letters.points_in(entry, entry.key, (2,))
        is_label = entry.key in letters.labels
        as_a_vector = [letters.pole, side[1]]
        other = side if is_label else as_a_vector
        if self._is_as_long(usual, given) or not self._is_as_long(other, given):
            return usual
        is_among_labels = self.has_labels or (not is_label and self._may_be_labelled)
        if not is_among_labels:
            return side
        start, end = map(small, side)
        raise entry.error(
            f'"{entry.key}" could be the side from {start} to {end}, or the {self.paper.polygon} '
            f'of {side[1]}. Write "{start}-{end}" for the side, or "{start}_{side[1]}".'
        )

    @property
    def _may_be_labelled(self) -> bool:
        """Whether the table has a label, or has several lengths that could all be labels."""
        all_may_be = all(self.letters.as_a_label(entry.key) for entry in self.entries)
        return bool(self.letters.labels) or (all_may_be and len(self.entries) > 1)

    def _is_as_long(self, ends: Sequence[str], given: float) -> bool:
        """Whether the true line between two points has about that length."""
        places = self.wording.polygon.paper.points
        if not places.keys() >= set(ends):
            return False
        start, end = ends
        true = abs(places[end] - places[start])
        within = max(_AS_LONG_WITHIN * self.paper.capped_per_mm, USUAL_TOLERANCE / 100 * given)
        return bool(abs(given - true) <= within)
