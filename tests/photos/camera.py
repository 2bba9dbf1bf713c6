"""A simulated printer, phone and scanner, which turn a page and pencil strokes into a JPEG.

Places on the paper are in millimetres from its bottom left, with y upward. Pixels count from the
middle of the top left one. Colours are in OpenCV's order: blue, green, red.
"""

import cmath
import math
from dataclasses import dataclass

import cv2
import numpy as np

from polygon.figure.imprint import MARK_SIDE, mark_centres
from polygon.render.formats.painting import paint, photograph

COARSE = 4  # light and the desk are worked out for every fourth pixel
GRID = 16  # and the paper's place for every sixteenth
DESKS = {
    "oak": (95, 145, 190),
    "walnut": (45, 65, 100),
    "black": (38, 36, 35),
    "grey": (150, 148, 145),
    "white": (232, 235, 236),
    "blue": (130, 85, 50),
}


@dataclass(frozen=True)
class Conditions:
    is_scan: bool
    is_colour_print: bool
    printed_at: float  # less than 1 with "fit to page"
    tilt: float  # degrees
    rotation: float  # degrees
    curl: float  # mm
    framing: str  # "whole", "tight" on the marks, or "cropped" so that one may be lost
    covered_mark: int | None
    desk: str
    shadow: str | None
    warmth: float  # of the light: negative is bluish
    exposure: float
    blur: float  # a standard deviation, in mm of paper
    noise: float  # in grey levels
    quality: int
    tooth: float = 28  # how unevenly the paper takes graphite, where 128 is the mean

    @classmethod
    def of(cls, dice, is_scan=None):
        """A phone's or a scanner's, by chance unless `is_scan` says which."""
        common = {
            "is_colour_print": dice.random() < 0.4,
            "printed_at": round(dice.uniform(0.92, 0.97), 3) if dice.random() < 0.2 else 1,
            "quality": dice.randint(65, 93),
        }
        square_on = 90 * dice.randrange(4)
        is_scan_by_chance = dice.random() < 0.12
        if is_scan_by_chance if is_scan is None else is_scan:
            return cls(
                is_scan=True,
                tilt=0,
                rotation=square_on + dice.uniform(-1.5, 1.5),
                curl=0,
                framing="whole",
                covered_mark=None,
                desk="white",
                shadow=None,
                warmth=0,
                exposure=dice.uniform(0.98, 1.08),
                blur=dice.uniform(0.04, 0.08),
                noise=1,
                **common,
            )
        framing = dice.choice(["whole", "whole", "whole", "tight", "cropped"])
        return cls(
            is_scan=False,
            tilt=dice.uniform(0, 35),
            rotation=dice.uniform(0, 360) if dice.random() < 0.4 else square_on + dice.gauss(0, 5),
            curl=dice.uniform(0, 6),
            framing=framing,
            covered_mark=dice.randrange(6)
            if framing != "cropped" and dice.random() < 0.2
            else None,
            desk=dice.choice([*DESKS]),
            shadow=dice.choice([None, "soft", "hard"]),
            warmth=dice.uniform(-0.08, 0.16),
            exposure=dice.uniform(0.7, 0.98),
            blur=dice.uniform(0.05, 0.17),
            noise=dice.uniform(1.5, 5),
            **common,
        )

    def on_paper(self, place, size):
        """Where the printer puts a place of the page."""
        return size / 2 + self.printed_at * (place - size / 2)

    def on_page(self, place, size):
        return size / 2 + (place - size / 2) / self.printed_at


def picture(page, strokes, conditions, megapixels, seed, in_view=()):
    """The JPEG, and the lens that took it. Cropping spares the places `in_view` on the paper."""
    random = np.random.default_rng(seed)
    lens = Lens(page.size, conditions, megapixels, random, in_view)
    paper = Paper(page, conditions, min(1.15 * lens.pixels_per_mm, 16), random)
    paper.draw(strokes, conditions.tooth)
    if conditions.covered_mark is not None:
        centre = mark_centres(page.size)[conditions.covered_mark]
        paper.put_eraser(conditions.on_paper(centre, page.size))
    image = _on_desk(paper, lens, conditions, random)
    if conditions.is_scan:
        image = cv2.convertScaleAbs(image, alpha=conditions.exposure)
    else:
        light = cv2.resize(_bytes(200 * _light(lens, conditions, random)), lens.frame)
        image = cv2.multiply(image, light, scale=1 / 200)
    image = _developed(image, conditions, lens.pixels_per_mm, random)
    _, jpeg = cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, conditions.quality])
    return jpeg.tobytes(), lens


class Paper:
    """The printed sheet, seen flat and in even light."""

    def __init__(self, page, conditions, pixels_per_mm, random):
        self.size, self.pixels_per_mm, self.random = page.size, pixels_per_mm, random
        self.shape = round(page.size.real * pixels_per_mm), round(page.size.imag * pixels_per_mm)
        dpi = 25.4 * pixels_per_mm * conditions.printed_at
        printed = photograph(paint(page, dpi), dpi)
        printed = printed if conditions.is_colour_print else printed.convert("L").convert("RGB")
        # The raster is cut to whole pixels at its top and right.
        corner = self.pixel(conditions.on_paper(0j, page.size)) + 0.5 - 0.5j
        shift = np.array([[1, 0, corner.real], [0, 1, corner.imag - printed.height + 1]])
        printed = cv2.cvtColor(np.asarray(printed), cv2.COLOR_RGB2BGR)
        printed = cv2.warpAffine(printed, shift, self.shape, borderValue=(255, 255, 255))
        toner = random.uniform(20, 55)
        printed = cv2.convertScaleAbs(printed, alpha=(255 - toner) / 255, beta=toner)
        self.pixels = _darkened(printed, _speckle(self.shape, 0.3 * pixels_per_mm, 7, 2, random))

    def pixel(self, place):
        return (np.conj(place) + 1j * self.size.imag) * self.pixels_per_mm - 0.5 - 0.5j

    def line(self, layer, points, width, colour):
        """OpenCV's smooth lines are about a pixel wider than is asked."""
        corners = np.round(16 * _xy(self.pixel(points))).clip(-1e8, 1e8).astype(np.int32)
        thickness = max(1, round(width * self.pixels_per_mm - 1))
        cv2.polylines(layer, [corners], False, colour, thickness, cv2.LINE_AA, shift=4)

    def draw(self, strokes, tooth):
        """Graphite catches on the paper's tooth, and an eraser leaves a ghost in a smudge."""
        graphite, smudges = np.zeros((2, *self.shape[::-1]), np.uint8)
        for stroke in (stroke for stroke in strokes if stroke.is_rubbed_out):
            self.line(smudges, stroke.points, self.random.uniform(3, 6), self.random.uniform(4, 12))
            ghost = 255 * stroke.darkness * self.random.uniform(0.08, 0.25)
            self.line(graphite, stroke.points, stroke.width, ghost)
        for stroke in sorted(strokes, key=lambda stroke: stroke.darkness):
            if not stroke.is_rubbed_out:
                self.line(graphite, stroke.points, stroke.width, 255 * stroke.darkness)
        for mm, spread in ((0.2, tooth), (9, 16)):  # the tooth, and the pressure of the hand
            uneven = _speckle(self.shape, mm * self.pixels_per_mm, 128, spread, self.random)
            graphite = cv2.multiply(graphite, uneven, scale=1 / 128)
        smudges = cv2.blur(smudges, (int(3 * self.pixels_per_mm),) * 2)
        self.pixels = _darkened(self.pixels, cv2.add(graphite, smudges))

    def put_eraser(self, at):
        along = cmath.rect(1, self.random.uniform(0, math.tau))
        outline = at + along * np.array([-8 - 5.5j, 8 - 5.5j, 8 + 5.5j, -8 + 5.5j])
        colour = [(170, 160, 235), (200, 150, 70), (215, 225, 228)][self.random.integers(3)]
        for shift, shade in ((0.7 - 0.7j, (120, 120, 120)), (0, colour)):
            corners = _xy(self.pixel(outline + shift)).astype(np.int32)
            cv2.fillConvexPoly(self.pixels, corners, shade, cv2.LINE_AA)
            self.line(self.pixels, np.r_[outline, outline[0]] + shift, 1.5, shade)


class Lens:
    """Where each place of the curled paper falls in the picture."""

    def __init__(self, size, conditions, megapixels, random, in_view):
        self.size, self.conditions = size, conditions
        self.bends = [self.bend(conditions.curl, random), self.bend(conditions.curl / 2, random)]
        self.distance = random.uniform(0.85, 1.25) * abs(size)
        self.lean = cmath.rect(1, random.uniform(0, math.tau))
        self.barrel = 0 if conditions.is_scan else random.uniform(-0.01, 0.01)

        corners = np.array([0, size.real, size, 1j * size.imag])
        outline = self.seen(corners)
        aspect = max(size.imag / size.real, size.real / size.imag) if conditions.is_scan else 4 / 3
        short = round(math.sqrt(megapixels * 1e6 / aspect) / GRID) * GRID
        long = round(short * aspect / GRID) * GRID
        self.frame = (long, short) if np.ptp(outline.real) > np.ptp(outline.imag) else (short, long)

        kept, room = outline, 1 if conditions.is_scan else random.uniform(1.02, 1.2)
        if conditions.framing != "whole":
            marks = [*mark_centres(size).values()]
            if conditions.framing == "cropped":
                del marks[random.integers(4)]
            round_marks = np.add.outer(
                marks, 0.8 * MARK_SIDE * np.array([1, 1j, -1, -1j]) * (1 + 1j)
            )
            kept = self.seen(np.r_[conditions.on_paper(round_marks.ravel(), size), in_view])
            room = 1
        low, high = (complex(*pick(_xy(kept), axis=0)) for pick in (np.min, np.max))
        self.zoom = min(self.frame / _xy(high - low)) / room
        spare = np.array(self.frame) - self.zoom * _xy(high - low)
        self.shift = complex(*spare * random.uniform(0.3, 0.7, 2)) - self.zoom * low
        self.pixels_per_mm = self.zoom / self.distance

        flat = self.pixel(corners)
        self.unsquare = cv2.getPerspectiveTransform(*(np.float32(_xy(p)) for p in (flat, corners)))

    def bend(self, height, random):
        """A direction and a profile. Paper does not stretch, so what it rises it loses in reach."""
        way = cmath.rect(1, random.choice([0, math.pi / 2, random.uniform(0, math.pi)]))
        way *= random.choice([1, -1])
        half = (abs(way.real) * self.size.real + abs(way.imag) * self.size.imag) / 2
        along = np.linspace(-1.2, 1.2, 241)
        profiles = (
            np.clip((along - 0.4) / 0.6, 0, None) ** 2,  # an edge or a corner lifts
            along**2,  # it has been rolled
            np.cos(along * math.pi / 2) ** 2,  # it is humped
            np.hypot(along - random.uniform(-0.2, 0.2), 0.03),  # it has been folded
        )
        rise = height * profiles[random.integers(len(profiles))]
        lost = np.cumsum(np.gradient(rise, along * half) ** 2 / 2) * 0.01 * half
        return way, along * half, rise, lost - lost[120]

    def raised(self, places):
        """Places of the paper as they lie over the desk, from its centre; and their heights."""
        flat = places - self.size / 2
        over, height = flat, 0
        for way, along, rise, lost in self.bends:
            reach = (flat / way).real
            over = over - way * np.interp(reach, along, lost)
            height = height + np.interp(reach, along, rise)
        return over, height

    def seen(self, places):
        over, height = self.raised(places)
        over, tilt = over / self.lean, math.radians(self.conditions.tilt)
        depth = self.distance + over.imag * math.sin(tilt) - height * math.cos(tilt)
        ray = (over.real + 1j * (over.imag * math.cos(tilt) + height * math.sin(tilt))) / depth
        ray = ray * (1 + self.barrel * np.minimum(abs(ray), 1) ** 2)
        return np.conj(ray * self.lean * cmath.rect(1, math.radians(self.conditions.rotation)))

    def pixel(self, places):
        return self.zoom * self.seen(places) + self.shift

    def places(self, step):
        """What is seen in the middle of each square of `step` pixels, and of a border of them."""

        def if_flat(pixels):
            found = cv2.perspectiveTransform(_xy(pixels), self.unsquare)
            return found[..., 0] + 1j * found[..., 1]

        x, y = (np.arange(-1, side // step + 1) * step + (step - 1) / 2 for side in self.frame)
        places = aim = if_flat(x + 1j * y[:, None])
        for _ in range(5):
            places = places + aim - if_flat(self.pixel(places))
        return places

    def spread(self, values, step=1):
        """From the grid of `places(GRID)` to every `step` pixels."""
        times = GRID // step
        return cv2.resize(np.float32(values), None, fx=times, fy=times)[times:-times, times:-times]


def _on_desk(paper, lens, conditions, random):
    places = lens.places(GRID)
    source = lens.spread(_xy(paper.pixel(places)))
    sheet = cv2.cvtColor(paper.pixels, cv2.COLOR_BGR2BGRA)
    sheet = cv2.remap(sheet, source, None, cv2.INTER_LINEAR)
    cover = cv2.extractChannel(sheet, 3)

    coarse = cv2.resize(cover, None, fx=1 / COARSE, fy=1 / COARSE)
    shape = coarse.shape[::-1]
    streaks = 0.09 if conditions.desk in ("oak", "walnut") else 0.01
    grain = sum(
        cv2.resize(random.normal(0, streaks, size).astype(np.float32), shape, None, 0, 0, 2)
        for size in ((25, 3), (220, 7))
    )
    # The paper throws a thin shadow.
    shade = np.roll(cv2.GaussianBlur(coarse, (0, 0), 1 + conditions.curl / 2), (2, 1), (0, 1))
    desk = _bytes(
        ((1 + grain) * (1 - shade / np.float32(600)))[..., None]
        * np.float32(DESKS[conditions.desk])
    )
    desk = _darkened(cv2.resize(desk, lens.frame), cover)
    return cv2.add(cv2.cvtColor(sheet, cv2.COLOR_BGRA2BGR), desk)


def _light(lens, conditions, random):
    """A lamp to one side, the lens's dim corners, the paper's slopes, and a shadow."""
    width, height = (side // COARSE for side in lens.frame)
    x, y = np.linspace(-1, 1, width, dtype="f4"), np.linspace(-1, 1, height, dtype="f4")[:, None]
    across, down = random.uniform(-0.13, 0.13, 2).tolist()
    light = (1 + across * x + down * y) * (1 - random.uniform(0.02, 0.1) * (x**2 + y**2))
    places, lamp = lens.places(GRID), cmath.rect(1, random.uniform(0, math.tau))
    slope = lens.raised(places + lamp)[1] - lens.raised(places)[1]
    light *= 1 + 0.6 * lens.spread(slope, COARSE)
    light *= conditions.exposure / np.percentile(light[::8, ::8], 90)
    tint = np.float32([1 - conditions.warmth, 1 - conditions.warmth / 3, 1])
    light = light[..., None] * (tint / tint.max())
    if conditions.shadow:
        softness = random.uniform(
            *{"hard": (0.001, 0.004), "soft": (0.015, 0.05)}[conditions.shadow]
        )
        shadow = cv2.GaussianBlur(_hand_and_phone(width, height, random), (0, 0), softness * width)
        # The sky fills a shadow with a little blue.
        light *= 1 - shadow[..., None] * np.float32([0.9, 0.97, 1]) * random.uniform(0.2, 0.5) / 255
    return light


def _hand_and_phone(width, height, random):
    """Their outline, on an arm that reaches in from beyond the frame."""
    mask, side = np.zeros((height, width), np.uint8), min(width, height)
    centre = complex(width * random.uniform(0.2, 0.8), height * random.uniform(0.2, 0.8))
    way = cmath.rect(side * random.uniform(0.7, 1.2), random.uniform(0, math.tau))
    phone = np.array([-0.1 - 0.2j, 0.1 - 0.2j, 0.1 + 0.2j, -0.1 + 0.2j])
    cv2.fillConvexPoly(mask, np.int32(_xy(centre + way * phone)), 255, cv2.LINE_AA)
    limbs = [(0.15 + 0.16j, 2 + 0.7j, 0.2), (0.1 + 0.2j, -0.13 + 0.23j, 0.06)]
    for start, end, thickness in limbs:
        ends = np.int32(_xy(centre + way * np.array([start, end])))
        cv2.polylines(mask, [ends], False, 255, int(thickness * abs(way)), cv2.LINE_AA)
    return mask


def _developed(image, conditions, pixels_per_mm, random):
    """Blurred by the lens, speckled by the sensor, and sharpened by the phone."""
    image = cv2.GaussianBlur(image, (0, 0), conditions.blur * pixels_per_mm)
    noise = _speckle(image.shape[1::-1], 1.5, 128, conditions.noise, random)
    image = cv2.addWeighted(image, 1, cv2.cvtColor(noise, cv2.COLOR_GRAY2BGR), 1, -128)
    sharpening = 0 if conditions.is_scan else random.uniform(0, 0.7)
    return cv2.addWeighted(image, 1 + sharpening, cv2.blur(image, (5, 5)), -sharpening, 0)


def _speckle(shape, grain, mean, spread, random):
    """Grey noise whose specks are `grain` pixels across. Fine noise repeats, to save time."""
    tile = _bytes(random.normal(mean, spread, (401, 401)))
    width, height = (int(side / max(grain, 1)) + 2 for side in shape)
    return cv2.resize(np.tile(tile, (height // 401 + 1, width // 401 + 1))[:height, :width], shape)


def _darkened(image, by):
    return cv2.multiply(image, cv2.cvtColor(255 - by, cv2.COLOR_GRAY2BGR), scale=1 / 255)


def _bytes(values):
    return np.clip(values + 0.5, 0, 255).astype(np.uint8)


def _xy(places):
    return np.stack([np.real(places), np.imag(places)], axis=-1)
