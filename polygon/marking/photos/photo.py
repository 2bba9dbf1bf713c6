"""A photo or a scan of a drawing."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from polygon.figure.diagram import Picture
from polygon.geometry.plane import Floats
from polygon.marking.photos.files import Opened, open_photo
from polygon.marking.photos.perspective import Perspective
from polygon.reading.document import Upload
from polygon.value import Value

if TYPE_CHECKING:
    from PIL.Image import Image

_SHOWN = 800  # pixels across the faded part that lies under a polygon
_FADING = 0.3  # toward white


def resampled(
    photo: Opened, to_photo: Floats, shape: tuple[int, int], step: float, fill: str
) -> "Image":
    """A new image of this width and height, taken from a photo, with `fill` beyond its edges.

    `to_photo` takes the new image's pixels to the photo's, at about `step` for each.
    """
    from PIL import Image

    # Reduced first, or a thin pencil line could fall between the pixels that are sampled.
    times = min(max(int(step / photo.reduction), 1), *photo.image.size)
    mapping = np.diag([1, 1, times * photo.reduction]) @ to_photo
    return photo.image.reduce(times).transform(
        shape,
        Image.Transform.PERSPECTIVE,
        (mapping / mapping[2, 2]).ravel()[:8].tolist(),
        Image.Resampling.BILINEAR,
        fillcolor=fill,
    )


class Photo(Value):
    """Where a photo is kept, and the points that were picked in it.

    `pixels` holds each point as x - yj, so that y is up as on paper, with any `tilt` undone. The
    image is not kept, since a class may have hundreds.
    """

    source: Path | Upload
    pixels: dict[str, complex]
    tilt: Perspective | None = None

    def under(self, places: dict[str, complex], low: complex, high: complex) -> Picture:
        """The part from `low` to `high`, with the photo laid so its points best fit `places`."""
        from PIL import Image

        # By least squares, pixel = turn × place + shift.
        pixels = np.array([self.pixels[name] for name in places])
        terms = np.array([(at, 1) for at in places.values()], dtype=complex)
        turn, shift = np.linalg.lstsq(terms, pixels)[0]

        size = high - low
        step = max(size.real, size.imag) / _SHOWN
        corner = turn * complex(low.real, high.imag) + shift
        across = turn * step
        down = -1j * across
        axes = np.array([across, down, corner])
        to_photo = np.array([axes.real, -axes.imag, [0, 0, 1]])
        if self.tilt:
            to_photo = self.tilt.to_photo @ to_photo

        shape = max(round(size.real / step), 1), max(round(size.imag / step), 1)
        cut = resampled(open_photo(self.source), to_photo, shape, abs(across), "white")
        faded = Image.blend(cut, Image.new("RGB", shape, "white"), _FADING)
        return Picture(np.asarray(faded), low, high)
