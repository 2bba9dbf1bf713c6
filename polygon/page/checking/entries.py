"""A drawing as the page holds it, and the drawing file that it stands for."""

import base64
from collections.abc import Mapping
from pathlib import PureWindowsPath
from typing import NotRequired, TypedDict

from polygon.marking.entries.drawing_file import POLYGON_KEYS, POLYGONS
from polygon.marking.entries.variant_comment import QUESTION, question_comment
from polygon.page.draft import Data, File, document_of, path_called
from polygon.page.editing import Address, Editor, typed_value
from polygon.reading.document import decoded
from polygon.reading.entry import Entry

POLE = "pole"  # the key of a question sheet's own, from which its points are measured


class SheetReading(TypedDict):
    """Of a question sheet, whose points are kept in millimetres from its poles."""

    photo: str  # its id
    page: int | None  # if the scan has several
    entries: Data | None  # as they were read, until the user vouches for them


class Check(TypedDict):
    name: str  # of the drawing file
    text: str  # of that file when it was opened, for its comments and its order
    entries: Data  # its tables, with each value as it is typed
    photos: dict[str, str]  # each polygon's, by its id
    angle: str
    variant: str
    tolerance: str
    reading: NotRequired[SheetReading]


def opened_drawing(name: str, content: str) -> Data:
    """`content` is in base 64. A bad value is let in, to be mended at its field."""
    path = path_called(name)
    text = decoded(base64.b64decode(content), path)[0]
    file = Entry.root(document_of({"name": name, "text": text})).table(*POLYGONS, "answers")
    entries = {
        table: _typed(table, entry) if table == "answers" else _polygon(entry)
        for table, entry in file.found.items()
    }
    options = question.groupdict("") if (question := QUESTION.search(text)) else {}
    return {"name": path.name, "text": text, "entries": entries, **options}


def _polygon(entry: Entry) -> Data:
    return {key: _typed(key, each) for key, each in entry.table(*POLYGON_KEYS).found.items()}


def _typed(key: str, entry: Entry) -> object:
    if key == "points":
        return {each.key: _pair(each) for each in entry.entries()}
    if key in ("lengths", "answers"):
        return {each.key: str(each.value) for each in entry.entries()}
    if key == "corners":
        return list(map(_pair, entry.each()))
    return _pair(entry) if key == "paper" and entry.is_list else str(entry.value)


def _pair(entry: Entry) -> list[str]:
    return [str(part.value) for part in entry.pair("[x, y]")]


def photo_name(table: Data) -> str:
    """Without its folders, which the page never looks in."""
    return PureWindowsPath(table.get("photo", "").strip()).name


def drawing_file(check: Check) -> File:
    editor, begun = Editor(check["text"]), _begun_on_a_sheet if "reading" in check else _begun
    _follow(editor, [], filled({name: begun(table) for name, table in check["entries"].items()}))
    text = editor.text
    if "reading" not in check:  # a question sheet's text has its own
        text = question_comment(check["variant"], check["angle"]) + QUESTION.sub("", text)
    return {"name": path_called(check["name"]).name, "text": text}


def _begun(table: Data) -> Data:
    """A photo counts only once it has two points, since it may show just the other polygon."""
    if "photo" not in table or len(table.get("points", ())) > 1:
        return table
    return {key: table[key] for key in ("scale", "lengths") if key in table}


def _begun_on_a_sheet(table: Data) -> Data:
    """The pole and the scale are printed there, so alone they are no drawing."""
    if list(table.get("points", ())) != [POLE]:
        return table
    return {key: table[key] for key in ("scale", "lengths")} if "lengths" in table else {}


def filled(table: Data) -> Data:
    """With values as a file has them, and without what was left blank."""
    found: Data = {}
    for key, typed in table.items():
        if isinstance(typed, Mapping):
            found[key] = filled(dict(typed))
        elif isinstance(typed, list):
            found[key] = _values(typed) if any(str(part).strip() for part in typed) else ""
        else:
            found[key] = typed if key == "photo" else _values(typed)
    return {key: value for key, value in found.items() if value not in ("", {})}


def _values(typed: object) -> object:
    return list(map(_values, typed)) if isinstance(typed, list) else typed_value(str(typed))


def _follow(editor: Editor, address: Address, wanted: Data) -> None:
    for key in list(editor.get(address) or ()):
        if key not in wanted:
            editor.remove([*address, key])
    for key, value in wanted.items():
        if isinstance(value, dict):
            _follow(editor, [*address, key], value)
        else:
            editor.set([*address, key], value)
