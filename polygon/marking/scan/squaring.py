"""Finding the question sheet in a photo, reading its code, and laying it flat."""

from collections.abc import Iterator
from functools import cached_property

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from polygon.figure.imprint import MARK_SIDE, Imprint, mark_centres
from polygon.geometry.plane import Floats, Number, Vector
from polygon.marking.scan.printing import Printing, printing_of
from polygon.value import Value

Pixels = NDArray[np.uint8]

PER_MM = 6  # pixels, in a sheet that is laid flat
_USUAL_PAPER = 210 + 297j  # near enough to any other to read the code by
_HALF_PIXEL = 0.5 + 0.5j  # from a pixel's corner to its middle, which OpenCV counts from
_LEAST_MARKS = 3
_QR = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
_SEARCH_SIDES = (1500, 2600)  # pixels: marks are quickest to find in a small copy
_CORNERS = MARK_SIDE / 2 * np.array([-1 + 1j, 1 + 1j, 1 - 1j, -1 - 1j])
_MOST_CURL = 6.0  # mm by which a printed cross may be out of its place
_CELL = 12  # pixels between the places at which the curl is worked out
_LEAST_LIKENESS = 0.55
_FAINTEST_ARM = 0.25  # of a cross, against its darkest
_FEWEST_POINTS = 6  # as many as there are marks
_MOST_STRAY = 1.5  # mm from where the other crosses and marks would have one


class NoSheetError(Exception):
    """The photo shows no sheet that can be read. The message is a reason's id."""


class FlatSheet(Value):
    """A question sheet as if it had been scanned flat, with what its code and its edges say."""

    imprint: Imprint
    pixels: Pixels
    printing: Printing

    def pixel(self, place: Vector) -> Vector:
        """The column + row × j of a place, which is in millimetres from the bottom left."""
        return _pixel(place, self.imprint.size)

    def place(self, pixel: Vector) -> Vector:
        """The place on the page of a pixel: the inverse of `pixel`."""
        return _place(pixel, self.imprint.size)

    @cached_property
    def blur(self) -> float:
        """The width of the marks' edges in millimetres: their contrast over their steepness."""
        widths = []
        for centre in mark_centres(self.imprint.size).values():
            patch = _patch(self.pixels, self.pixel(centre), MARK_SIDE / 2 + 1).astype(np.float32)
            dark, light = np.percentile(patch, [10, 90])
            if dark < 0.7 * light:
                widths.append((light - dark) / np.percentile(np.hypot(*np.gradient(patch)), 95))
        return float(np.median(widths)) / PER_MM if widths else np.inf


def _pixel(place: Vector, size: complex) -> Vector:
    return PER_MM * (np.conj(place) + 1j * size.imag) - _HALF_PIXEL


def _place(pixel: Vector, size: complex) -> Vector:
    return np.conj((pixel + _HALF_PIXEL) / PER_MM) + 1j * size.imag


def _pairs(points: Vector) -> NDArray[np.float32]:
    return np.stack([np.real(points), np.imag(points)], axis=-1).astype(np.float32)


def _resized(photo: Pixels, factor: float) -> Pixels:
    if factor >= 1:
        return photo
    return np.asarray(cv2.resize(photo, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA))


def flat_sheet(photo: Pixels) -> FlatSheet:
    """Find the question sheet in a grey photo and lay it flat, or raise `NoSheetError`."""
    marks = _marks(photo)
    if len(marks) < _LEAST_MARKS:
        raise NoSheetError(_fault(photo) or ("marks-hidden" if marks else "no-sheet"))
    imprint = Imprint.read(_code(photo, marks))
    view = _CameraView(photo, marks, imprint.size)
    found = [*view.marks_found(), *_printed_points(view.flattened(), imprint)]
    true = np.array([place for place, _ in found])
    seen = np.array([place for _, place in found])
    view.bend(*_agreeing(true, seen, len(marks)))
    return FlatSheet(imprint, view.flattened(), printing_of(view.brightness, imprint.size))


def _fault(photo: Pixels) -> str | None:
    """What can be seen to be amiss with a photo, without a sheet to go by."""
    if min(photo.shape) < 200:
        return None
    small = _resized(photo, _SEARCH_SIDES[0] / max(photo.shape)).astype(np.float32)
    fine, coarse = (cv2.GaussianBlur(small, (0, 0), radius) for radius in (1, 3))
    middle = fine[50:-50, 50:-50]  # a scanner leaves shadows along the edges
    if middle.size and np.percentile(middle, 0.01) > 0.85 * np.median(middle) > 150:
        return "blank"
    # More blur makes little difference to what is blurred already.
    sharp, soft = (np.percentile(np.hypot(*np.gradient(each)), 99.9) for each in (fine, coarse))
    return "blurred" if 0 < sharp < 1.5 * soft else None


def _marks(photo: Pixels) -> dict[int, Vector]:
    """The corners of each mark that can be seen, in the photo's pixels."""
    settings = cv2.aruco.DetectorParameters()
    settings.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    settings.minMarkerPerimeterRate = 0.02
    dictionary = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
    detector = cv2.aruco.ArucoDetector(dictionary, settings)
    wanted = mark_centres(_USUAL_PAPER)
    marks: dict[int, Vector] = {}
    for side in _SEARCH_SIDES:
        factor = min(side / max(photo.shape), 1.0)
        corners, numbers, _ = detector.detectMarkers(_resized(photo, factor))
        found = [] if numbers is None else list(map(int, np.ravel(numbers)))
        for number, quad in zip(found, corners, strict=True):
            if number in wanted:
                in_copy = np.reshape(quad, (4, 2)) @ [1, 1j]
                marks[number] = (in_copy + _HALF_PIXEL) / factor - _HALF_PIXEL
        if len(marks) == len(wanted) or factor == 1:
            break
    return marks


def _code(photo: Pixels, marks: dict[int, Vector]) -> str:
    """The text of the sheet's QR code, from the first of several views in which it can be read."""

    def views() -> Iterator[Pixels]:
        flat = _CameraView(photo, marks, _USUAL_PAPER).flattened()
        yield flat
        yield photo
        for radius in (1.5, 2.5):  # sharpened, since blur closes up the code's white squares
            large = cv2.resize(flat, None, fx=1.5, fy=1.5, interpolation=cv2.INTER_CUBIC)
            blurred = cv2.GaussianBlur(large, (0, 0), radius)
            yield np.asarray(cv2.addWeighted(large, 3, blurred, -2, 0))

    for view in views():
        if codes := zxingcpp.read_barcodes(view, _QR):
            return str(codes[0].text)
    raise NoSheetError(_fault(photo) or "code-unread")


class _CameraView:
    """The camera's view of a page of this size, as if the page were flat."""

    def __init__(self, photo: Pixels, marks: dict[int, Vector], size: complex) -> None:
        self.size = size
        centres = mark_centres(size)
        side = np.mean([abs(quad - np.roll(quad, 1)) for quad in marks.values()])
        factor = min(1.4 * PER_MM * MARK_SIDE / float(side), 1.0)  # or thin lines would be skipped
        self.photo = _resized(photo, factor)
        self.true = np.array([_pixel(centres[number] + _CORNERS, size) for number in marks])
        self.seen = (np.array(list(marks.values())) + _HALF_PIXEL) * factor - _HALF_PIXEL
        self.matrix = cv2.findHomography(_pairs(self.true.ravel()), _pairs(self.seen.ravel()))[0]
        if self.matrix is None:
            raise NoSheetError("marks-hidden")
        self.curl: tuple[Vector, Vector] | None = None  # some points, and the shift of each

    def marks_found(self) -> Iterator[tuple[complex, complex]]:
        """Where each mark's centre should be in the flattened page, and where it is."""
        found = cv2.perspectiveTransform(_pairs(self.seen), np.linalg.inv(self.matrix)) @ [1, 1j]
        return zip(self.true.mean(axis=1), found.mean(axis=1), strict=True)

    def bend(self, true: Vector, seen: Vector) -> None:
        """Take out the curl, so that points that were `seen` fall in their `true` places."""
        self.curl = true, seen - true

    def _sources(self, grid: Vector) -> NDArray[np.float32]:
        """Where some pixels of the flattened page are in the photo."""
        if self.curl:
            grid = grid + _spline(*self.curl, grid.ravel()).reshape(grid.shape)
        return np.asarray(cv2.perspectiveTransform(_pairs(grid), self.matrix))

    def brightness(self, places: Vector) -> Floats:
        """The photo's level at some places of the page, or beyond it. Out of frame it is NaN."""
        sources = self._sources(_pixel(places, self.size))
        smooth = cv2.blur(self.photo, (3, 3))
        levels = cv2.remap(smooth, sources[..., 0], sources[..., 1], cv2.INTER_LINEAR)
        last = np.array(self.photo.shape[::-1]) - 1
        is_in_frame = ((sources >= 0) & (sources <= last)).all(axis=-1)
        return np.where(is_in_frame, levels, np.nan)

    def flattened(self) -> Pixels:
        """The page as it would look from straight above."""
        width = round(PER_MM * self.size.real)
        height = round(PER_MM * self.size.imag)
        grid = _coarsely(width) + 1j * _coarsely(height)[:, None]
        sources = cv2.resize(self._sources(grid), (width, height))
        flat = cv2.remap(
            self.photo, sources, np.array([]), cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
        )
        return np.asarray(flat)


def _coarsely(pixels: int) -> Floats:
    """The middles of the cells of a coarse grid over so many pixels. The curl is smooth."""
    cells = pixels // _CELL
    return np.asarray((np.arange(cells) + 0.5) * pixels / cells - 0.5)


def _patch(pixels: Pixels, centre: complex, reach: float) -> Pixels:
    side = 2 * round(reach * PER_MM) + 1
    return np.asarray(cv2.getRectSubPix(pixels, (side, side), (centre.real, centre.imag)))


def _printed_points(page: Pixels, imprint: Imprint) -> Iterator[tuple[complex, complex]]:
    """Where each cross and pole should be, and where it is."""
    half = 2 * PER_MM
    x, y = np.mgrid[-half : half + 1, -half : half + 1] / PER_MM
    cross = (np.minimum(abs(x), abs(y)) < 0.1) & (np.maximum(abs(x), abs(y)) <= 1.5)
    dot = np.hypot(x, y) < 0.7
    for field in imprint.fields:
        crosses = [(corner, cross) for corner in field.corners]
        for place, shape in [(field.pole, dot), *crosses]:
            true = _pixel(place, imprint.size)
            patch = _patch(page, true, _MOST_CURL + 2)
            paper = cv2.morphologyEx(
                patch, cv2.MORPH_CLOSE, np.ones((half + 3, half + 3), np.uint8)
            )
            darkness = 1 - patch.astype(np.float32) / np.maximum(paper, 1)
            template = cv2.GaussianBlur(shape.astype(np.float32), (0, 0), 1)
            likeness = cv2.matchTemplate(darkness, template, cv2.TM_CCOEFF_NORMED)
            # Pencil lines cross too, but print is darker.
            strength = cv2.matchTemplate(darkness, template - template.mean(), cv2.TM_CCORR)
            row, column = np.unravel_index(np.argmax(strength * abs(likeness)), likeness.shape)
            match = darkness[row : row + len(shape), column : column + len(shape)]
            is_whole = shape is dot or _has_four_arms(match)
            if likeness[row, column] > _LEAST_LIKENESS and is_whole:
                yield true, true + complex(column, row) - (len(likeness) // 2) * (1 + 1j)


def _has_four_arms(darkness: Floats) -> bool:
    """Whether a cross is dark on every side of its middle, as a mere line is not."""
    middle = len(darkness) // 2
    arms = [
        np.rot90(darkness, turns)[middle - 1 : middle + 2, middle + 3 : middle + 8].mean()
        for turns in range(4)
    ]
    return bool(min(arms) > _FAINTEST_ARM * max(arms))


def _agreeing(true: Vector, seen: Vector, sure: int) -> tuple[Vector, Vector]:
    """The points, less any that would need a kink in the paper. The first so many are `sure`."""
    while len(true) > _FEWEST_POINTS:
        strays = [_stray(true, seen - true, index) for index in range(sure, len(true))]
        if max(strays) < 1:
            break
        worst = sure + np.argmax(strays)
        true = np.delete(true, worst)
        seen = np.delete(seen, worst)
    return true, seen


def _stray(true: Vector, shifts: Vector, index: int) -> float:
    """How far one point is from where the others would have it, as a share of what is allowed."""
    others = np.delete(true, index)
    (foreseen,) = _spline(others, np.delete(shifts, index), np.array([true[index]]))
    allowed = _MOST_STRAY * PER_MM + 0.03 * abs(others - true[index]).min()
    return float(abs(foreseen - shifts[index]) / allowed)


def _spline(knots: Vector, shifts: Vector, points: Vector) -> Vector:
    """The shifts at `points` of a thin plate that is bent nearly through those at `knots`."""

    def terms(at: Vector) -> Number:
        gaps = abs(at[:, None] - knots) / 1000 + 1e-9
        return np.c_[gaps**2 * np.log(gaps), np.ones(len(at)), at.real / 1000, at.imag / 1000]

    upper = terms(knots)
    count = len(knots)
    upper[:, :count] += 5e-4 * np.eye(count)  # two crosses side by side need not agree exactly
    system = np.r_[upper, np.c_[upper[:, count:].T, np.zeros((3, 3))]]
    return terms(points) @ np.linalg.lstsq(system, np.r_[shifts, 0, 0, 0])[0]
