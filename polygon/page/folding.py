"""Folding a loop the other way, by writing the line under [assembly] that asks for it."""

from collections.abc import Iterator
from contextlib import suppress

from polygon.api.kinds import read_document
from polygon.errors import PolygonError
from polygon.linkage.file.names import split
from polygon.linkage.model.hints import AXES, word_for
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.position.placing import place
from polygon.page.draft import File, document_of
from polygon.page.editing import Editor
from polygon.progress import counted
from polygon.reading.entry import plain_key

_CIRCUITS = ("open", "crossed")


def folded(file: File, joint: str) -> str:
    """The file's text, with the joint at its other place."""
    start, size = _place_of(joint, file)
    for texts in _attempts(file["text"], joint):
        shifts: dict[str, complex] = {}
        for word, text in counted(texts.items(), "Trying assembly"):
            with suppress(PolygonError):
                shifts[word] = _place_of(joint, {"name": file["name"], "text": text})[0] - start
        if words := [word for word, shift in shifts.items() if abs(shift) > 1e-6 * size]:
            return texts[next((word for word in words if word == word_for(shifts[word])), words[0])]
    raise PolygonError(f"{joint} has no other place in which the linkage goes together.")


def _place_of(joint: str, file: File) -> tuple[complex, float]:
    problem = read_document(document_of(file))
    if not isinstance(problem, LinkageProblem) or joint not in problem.mechanism.bodies_at:
        raise PolygonError(f"There is no joint {joint}.")
    return complex(place(problem)[2].configuration.position(joint)), problem.mechanism.size


def _attempts(text: str, joint: str) -> Iterator[dict[str, str]]:
    """Texts by the joint's word: with the other lines kept, without one, and without any."""
    root = Editor(text).root
    table = next((key for key in root if plain_key(key) == "assembly"), "assembly")
    lines = root.get(table, {})
    key = next((name for name in lines if split(name) == [joint]), joint)  # as it is typed
    others = [name for name in lines if name != key]

    def rewritten(word: str, dropped: list[str]) -> str:
        editor = Editor(text)
        editor.set([table, key], word)
        for name in dropped:
            editor.remove([table, name])
        return editor.text

    if lines.get(key) in _CIRCUITS:
        yield {word: rewritten(word, []) for word in _CIRCUITS}
    for dropped in ([], *([name] for name in others), *([others] if len(others) > 1 else [])):
        yield {word: rewritten(word, dropped) for word in AXES}
