"""What drives a train and what holds it, and the speed of every member."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

from polygon.errors import listing, plural
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import Sum, System, decimal, exact, summed
from polygon.machines.gear_train.names import markups
from polygon.machines.gear_train.train import Mesh, Train
from polygon.machines.working.wording import sense_of
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry
from polygon.units import ANGLE, ANGULAR_SPEED, Unit, figure
from polygon.value import Value

KEYS = ("fixed", "speeds", "turns", "input", "output")

Counts = Mapping[str, Fraction]  # teeth, by gear
Speeds = Mapping[str, Fraction]  # by member, in the drive's unit


class GivenSpeed(Value):
    member: str
    speed: Fraction
    entry: Entry
    has_sense: bool = True


class TrainMotion:
    """With no speeds to go by, it counts revolutions, and the input makes one."""

    def __init__(self, working: Working, train: Train) -> None:
        self.working, self.train, file = working, train, train.file
        self.input, self.output = self._end("input"), self._end("output")
        self.has_speeds = any(key in file for key in ("speeds", "input_speed", "output_speed"))
        if self.has_speeds:
            file.refuse("turns", "Give speeds or turns, but not both.")
        held = file.get("fixed", [])
        self.givens = [GivenSpeed(member, Fraction(), held) for member in train.named(held)]
        for member, entry in train.table("speeds" if self.has_speeds else "turns"):
            self.givens.append(self._read(member, entry))
        self._infer_ends()
        self._state()
        for key, end in (("input", self.input), ("output", self.output)):
            if f"{key}_speed" in file:
                self.givens.append(self._read(self.needed(key, end), file[f"{key}_speed"]))
        if self.input and not self.moving:
            self.has_speeds = False
            self.givens.append(GivenSpeed(self.input, Fraction(1), file.get("input", "")))
        # A speed with no sense comes last, so that if it is one too many only its size counts.
        self.givens.sort(key=lambda given: (bool(given.speed), not given.has_sense))

    @property
    def unit(self) -> Unit:
        return self.working.givens.unit(ANGULAR_SPEED) if self.has_speeds else Unit("rev", math.tau)

    @property
    def fixed(self) -> list[str]:
        return [given.member for given in self.givens if not given.speed]

    @property
    def moving(self) -> list[str]:
        return [given.member for given in self.givens if given.speed]

    def needed(self, key: str, end: str | None) -> str:
        if end is None:
            example = self.train.members[0 if key == "input" else -1]
            raise self.working.givens.error(f'Say which is the {key}, like {key} = "{example}".')
        return end

    def symbol(self, member: str) -> str:
        letter = "ω" if self.unit.symbol.startswith(("rad", "deg", "°")) else "N"
        return f"${letter}_{{{member}}}$"

    def size(self, speed: Fraction) -> str:
        return f"{figure(abs(float(speed)))} {self.unit.symbol}"

    def written(self, speed: Fraction, senses: tuple[str, str] = q.SENSES) -> str:
        size = f"{decimal(abs(speed))} {self.unit.symbol}"
        return f"{size} {sense_of(speed, senses)}" if speed else "0"

    def _end(self, key: str) -> str | None:
        entry = self.train.file.get(key, [])
        if len(names := self.train.named(entry)) > 1:
            raise entry.error(f"{key} is one gear or arm. For two inputs, give both their speeds.")
        return next(iter(names), None)

    def _read(self, member: str, entry: Entry) -> GivenSpeed:
        rest, sense = entry.without_sense()
        size = rest.quantity(ANGULAR_SPEED) if self.has_speeds else rest.quantity(ANGLE, "rev")
        if 0 < abs(size) < 1e-9:
            raise entry.error(f"The speed of {member} is too small for a machine.")
        is_signed = str(rest.value).lstrip().startswith(("+", "-", "−"))
        speed = exact(size / self.unit.size) * (sense or 1)
        return GivenSpeed(member, speed, entry, has_sense=bool(sense) or is_signed or not speed)

    def _infer_ends(self) -> None:
        """Only where there is no other likely reading. The sheet says what was taken."""
        train = self.train

        def unused(members: list[str]) -> list[str]:
            taken = {train.shaft[each] for each in (self.input, self.output, *self.fixed) if each}
            return [member for member in members if train.shaft[member] not in taken]

        ends = [
            shaft
            for shaft in train.shafts
            if shaft not in train.carrier and not self._passes_on(shaft)
        ]
        if self.input is None and (driven := unused(self.moving)):
            self.input = driven[0]
        elif self.input is None and (free := unused(ends)):
            is_only_one = len(free) == 1 if self.output else len(free) == 2 and not train.arms
            self.input = free[0] if is_only_one else None
        loaded = unused([member for member, _ in train.table("torques")])
        # Where nothing holds an epicyclic train, a second speed is a second input.
        driven = unused(ends) if self.fixed or not train.arms else []
        for candidates in (unused([e for e in ends if e not in self.moving]), driven, loaded):
            if self.output is None and self.input and len(candidates) == 1:
                self.output = candidates[0]
        if self.input and self.output and train.shaft[self.input] == train.shaft[self.output]:
            raise train.file["output"].error("The input and the output are the same shaft.")

    def _passes_on(self, shaft: str) -> bool:
        """Whether a shaft takes motion from one part of the train to another."""
        members = self.train.on(shaft)
        return len(self.train.meshes_of(members)) + len(self.train.arms.keys() & members) > 1

    def _state(self) -> None:
        say, train = self.working.givens.state, self.train
        if self.fixed:
            say(f"fixed: {markups(self.fixed)}")
        for given in self.givens:
            if given.speed:
                senses = q.SENSES if given.has_sense else ("", "")
                say(f"{train.title(given.member)}: {self.written(given.speed, senses).strip()}")
        for key, end in (("input", self.input), ("output", self.output)):
            if end:
                say(f"{key}: {train.title(end)}", is_assumed=key not in train.file)


class Pass(Value):
    """A mesh, crossed from a gear whose motion is known."""

    mesh: Mesh
    driver: str
    driven: str


def walk(train: Train, meshes: list[Mesh], start: str) -> Iterator[Pass]:
    """Outward from a gear, through `meshes`, to each shaft that they reach."""
    reached = [train.shaft[start]]
    for shaft in reached:
        for mesh in meshes:
            for driver, driven in (mesh.gears, mesh.gears[::-1]):
                if train.shaft[driver] == shaft and train.shaft[driven] not in reached:
                    reached.append(train.shaft[driven])
                    yield Pass(mesh, driver, driven)


def rolling(train: Train, mesh: Mesh) -> dict[str, Sum]:
    """For each gear, what its teeth multiply in a sum that is zero if the two do not slip."""
    terms = {}
    for gear, sign in zip(mesh.gears, (1, -mesh.sense), strict=True):
        arm = [(train.shaft[mesh.arm], -sign)] if mesh.arm and gear not in train.spinning else []
        terms[gear] = summed([(train.shaft[gear], sign), *arm])
    return terms


def geared(train: Train, counts: Counts) -> tuple[System, list[Mesh]]:
    """The shafts' speeds as the meshes tie them, and the meshes that do not just repeat others."""
    system, needed = System(), []
    for mesh in train.meshes:
        terms = rolling(train, mesh).items()
        if system.add(summed((s, counts[g] * n) for g, each in terms for s, n in each.items())):
            needed.append(mesh)
    return system, needed


class Motion:
    """The `inputs` settle every speed. Any `surplus` givens must then agree."""

    def __init__(self, drive: TrainMotion, counts: Counts) -> None:
        train, error = drive.train, drive.working.givens.error
        system, self.meshes = geared(train, counts)
        self.freedoms = len(system.free(train.shafts))
        if stuck := [m for m in train.members if system.value(train.shaft[m]) == 0]:
            raise error(
                f"The train is locked: its meshes form a loop whose ratios disagree, so "
                f"{listing(stuck)} cannot turn.",
                "meshes",
            )
        self.inputs: list[GivenSpeed] = []
        self.surplus: list[GivenSpeed] = []
        for given in drive.givens:
            shaft = train.shaft[given.member]
            if given.speed and system.value(shaft) == 0 and not any(g.speed for g in self.inputs):
                hint = "" if train.arms else " If an arm carries some gears, give arms."
                raise given.entry.error(
                    f"The train is locked: with {listing(drive.fixed)} fixed, {given.member} "
                    f"cannot turn.{hint}"
                )
            (self.inputs if system.fix(shaft, given.speed) else self.surplus).append(given)
        if loose := [s for s in train.shafts if system.value(s) is None]:
            central = [shaft for shaft in loose if shaft not in train.carrier] or loose
            raise error(
                f"There are too few inputs. The train has {self.freedoms} "
                f"{plural('degree', self.freedoms)} of freedom, and the givens settle "
                f"{len(self.inputs) or 'none'}. Name {listing(central, 'or')} in "
                f"speeds{' or in fixed' if self.freedoms > 1 else ''}"
                f"{'' if drive.input else ', or as the input'}.",
                "speeds",
                "fixed",
            )
        if not drive.moving:
            raise error(
                f"The train is locked: with {listing(drive.fixed)} fixed, nothing can turn.",
                "fixed",
            )
        self.speeds = {m: system.value(train.shaft[m]) or Fraction() for m in train.members}
