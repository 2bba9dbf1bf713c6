"""The one file that `polygon open` was given, which is all that the page may write."""

import hashlib
from pathlib import Path

from polygon.api.writing import write_files
from polygon.errors import PolygonError
from polygon.page.draft import Data
from polygon.reading.document import bytes_of, decoded


class OpenedFile:
    """A file on disk that the page may read and save. One that cannot be read is refused."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.read()

    @property
    def _place(self) -> str:
        return _digest(bytes(self.path.resolve()))

    def read(self) -> Data:
        """The file, a `place` that tells it from others of its name, and its `version`."""
        raw = bytes_of(self.path)
        return {
            "file": {"name": self.path.name, "text": self._text_of(raw)},
            "place": self._place,
            "version": _digest(raw),
        }

    def save(self, text: str, place: str, version: str | None) -> Data:
        """Save the text and return its `version`, or say that the file has `changed` on disk.

        `version` is the one that the page read. With None, any other is written over.
        """
        if place != self._place:
            raise PolygonError("Polygon has since been started on another file. Download this one.")
        on_disk = bytes_of(self.path) if self.path.exists() else b""
        is_as_read = version == _digest(on_disk)
        if on_disk and version is not None and not is_as_read:
            return {"changed": True}
        if is_as_read and text == self._text_of(on_disk):
            return {"version": version}
        if b"\r\n" in on_disk:
            text = text.replace("\n", "\r\n")
        raw = text.encode(errors="replace")
        self._text_of(raw)  # what could not be opened again is refused
        write_files({self.path: raw})
        return {"version": _digest(raw)}

    def _text_of(self, raw: bytes) -> str:
        text, _ = decoded(raw, self.path)
        return text


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
