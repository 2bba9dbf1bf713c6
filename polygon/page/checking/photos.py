"""Photos are sent once and held in memory, and after that the page names them by their ids."""

import base64
import hashlib
import io
from collections.abc import Iterable

import numpy as np
from PIL.Image import Image

from polygon.errors import PolygonError
from polygon.marking.entries.drawing_file import POLYGON_KEYS, POLYGONS
from polygon.marking.photos.entries import read_perspective
from polygon.marking.photos.files import Opened, open_photo
from polygon.marking.photos.paper_outline import guess_corners
from polygon.marking.photos.perspective import Perspective
from polygon.marking.photos.photo import resampled
from polygon.page.checking.entries import Check, filled, photo_name
from polygon.page.complaints import message_of
from polygon.page.draft import Data, path_called
from polygon.reading.document import Document, Upload
from polygon.reading.entry import Entry

_MOST_HELD = 8
_JPEG_QUALITY = 88
_DESK = 0.03  # how much is shown round a flattened sheet, as a share of its longer side
_BEYOND_THE_PHOTO = "#3d434c"
_held: dict[str, Upload] = {}  # the last to be used comes last


def hold_photo(name: str, content: str) -> Data:
    """Keep a photo, sent in base 64, and return its id. What is no photo is refused."""
    upload = Upload(path_called(name).name, base64.b64decode(content))
    open_photo(upload)
    photo_id = hashlib.sha256(upload.content).hexdigest()  # as the browser works it out
    _held[photo_id] = upload
    while len(_held) > _MOST_HELD:
        del _held[next(iter(_held))]
    return {"id": photo_id}


def _find(photo_id: str | None) -> Upload | None:
    """The photo with an id, if it is held. It becomes the last to be dropped."""
    if photo_id not in _held:
        return None
    _held[photo_id] = _held.pop(photo_id)
    return _held[photo_id]


def held(photo_id: str) -> Upload:
    """The photo with an id. One that is no longer held must be dropped on the page again."""
    upload = _find(photo_id)
    if upload is None:
        raise PolygonError("The browser has not kept the photo. Drop it on the page again.")
    return upload


def uploads_for(check: Check) -> dict[str, Upload]:
    """The photos that the drawing file may name, by their names."""
    uploads = {}
    for polygon in POLYGONS:
        upload = _find(check["photos"].get(polygon))
        if upload:
            uploads[photo_name(check["entries"].get(polygon, {}))] = upload
    return uploads


def lacking(photo_ids: Iterable[str]) -> list[str]:
    """The ids of those photos that the browser must send again, as after a restart."""
    return sorted(set(photo_ids) - _held.keys())


def shown_photo(photo_id: str, sheet: Data | None = None) -> Data:
    """A photo as it is marked, whatever the browser would make of its format and its rotation.

    `sheet` has the `corners` and `paper` to flatten it by, as they are typed. If they will not do,
    it comes as it is, with their `fault`.
    """
    upload = _find(photo_id)
    if upload is None:
        return {"lacking": [photo_id]}
    opened = open_photo(upload)
    fault = None
    table = Entry.root(Document(filled(sheet or {}))).table(*POLYGON_KEYS)
    try:
        tilt = read_perspective(table, opened.size)
        if tilt:
            return _flattened(opened, tilt)
    except PolygonError as error:
        fault = message_of(error)
    return {
        "size": opened.size,
        "jpeg": as_jpeg(opened.image),
        "guess": guess_corners(opened),
        "fault": fault,
    }


def _flattened(opened: Opened, tilt: Perspective) -> Data:
    """The sheet in a photo laid flat, with the transforms between its pixels and the photo's."""
    longest = max(tilt.size.real, tilt.size.imag)
    step = max(longest / max(opened.image.size), 1)
    margin = _DESK * longest
    to_photo = tilt.to_photo @ [[step, 0, -margin], [0, step, -margin], [0, 0, 1]]
    size = (tilt.size + 2 * margin * (1 + 1j)) / step
    shape = round(size.real), round(size.imag)
    return {
        "size": shape,
        "jpeg": as_jpeg(resampled(opened, to_photo, shape, step, _BEYOND_THE_PHOTO)),
        "to_photo": to_photo.tolist(),
        "from_photo": np.linalg.inv(to_photo).tolist(),
        "caution": tilt.caution,
    }


def as_jpeg(image: Image) -> str:
    """An image as a JPEG, in base 64."""
    buffer = io.BytesIO()
    image.save(buffer, "jpeg", quality=_JPEG_QUALITY)
    return base64.b64encode(buffer.getvalue()).decode()
