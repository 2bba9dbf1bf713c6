"""What becomes of a picture on its way to the marker: scanners, copiers and messaging apps.

Each medium takes the camera's picture, and gives the bytes of the file that is handed in.
"""

import io
from collections.abc import Callable
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image

A4_INCHES = 297 / 25.4
USUAL_THRESHOLD = 128


class Medium(NamedTuple):
    """A way of handing in a drawing, which starts from a scanner's picture or from a phone's."""

    file_of: Callable[[np.ndarray, np.random.Generator], bytes]
    is_scan: bool
    faint_share: float  # of the drawings, which are made with a hard pencil
    ending: str = "jpg"

    def passed_on(self, jpeg, seed):
        """The file that the camera's JPEG ends as."""
        return self.file_of(np.asarray(Image.open(io.BytesIO(jpeg))), np.random.default_rng(seed))


def messaged(image, random):
    """A messaging app shrinks a photo, and compresses it again."""
    longest_side = random.choice([1024, 1280, 1280, 1600])
    return _encoded(_resized(image, longest_side), "JPEG", quality=int(random.integers(50, 85)))


def black_and_white(image, random):
    """An office scanner's one bit for each pixel. Half of them are set darker than is usual."""
    dpi = int(random.choice([150, 150, 200, 300]))
    threshold = USUAL_THRESHOLD if random.random() < 0.5 else random.uniform(140, 215)
    is_white = _grey(_resized(image, dpi * A4_INCHES)) > threshold
    return _encoded(is_white, "TIFF", compression="group4", dpi=(dpi, dpi))


def photocopied(image, random):
    """A copier drops light greys and fills dark ones, and adds specks. Its copy is scanned."""
    grey = cv2.GaussianBlur(_grey(image).astype(np.float32), (0, 0), random.uniform(0.5, 1))
    grey += random.normal(0, 6, grey.shape).astype(np.float32)
    middle, softness = random.uniform(150, 215), random.uniform(5, 16)
    copy = 25 + 225 / (1 + np.exp((middle - grey) / softness))
    height, width = copy.shape
    for _ in range(random.integers(20, 400)):
        speck = int(random.integers(width)), int(random.integers(height))
        cv2.circle(copy, speck, int(random.integers(1, 3)), random.uniform(30, 160), cv2.FILLED)
    if random.random() < 0.3:  # a scratch on the drum leaves a streak down the page
        copy[:, random.integers(width)] *= random.uniform(0.5, 0.85)
    scan = _resized(copy.astype(np.uint8), random.choice([150, 200]) * A4_INCHES)
    return _encoded(scan, "JPEG", quality=int(random.integers(60, 90)))


def whitened(image, random):
    """A phone's scanning app divides out the light, and turns whatever is nearly white to white."""
    grey = _grey(_resized(image, random.choice([1600, 2000, 2400])))
    paper = cv2.blur(cv2.dilate(cv2.blur(grey, (5, 5)), np.ones((71, 71), np.uint8)), (71, 71))
    lightness = grey / np.maximum(paper, 1).astype(np.float32)
    black, white = random.uniform(0.25, 0.5), random.uniform(0.75, 0.92)
    page = 255 * np.clip((lightness - black) / (white - black), 0, 1)
    return _encoded(page.astype(np.uint8), "JPEG", quality=int(random.integers(60, 90)))


MEDIA = {
    "messaged": Medium(messaged, is_scan=False, faint_share=0.5),
    "whitened": Medium(whitened, is_scan=False, faint_share=0.25),
    "photocopied": Medium(photocopied, is_scan=True, faint_share=0.25),
    "black-and-white": Medium(black_and_white, is_scan=True, faint_share=0.25, ending="tif"),
}


def _grey(image):
    return cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)


def _resized(image, longest_side):
    factor = longest_side / max(image.shape)
    method = cv2.INTER_AREA if factor < 1 else cv2.INTER_CUBIC
    return cv2.resize(image, None, fx=factor, fy=factor, interpolation=method)


def _encoded(pixels, kind, **options):
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, kind, **options)
    return file.getvalue()
