"""How a train is put together: what meshes with what, what turns together, and about which axis."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from polygon.errors import listing, suggestion
from polygon.machines.gear_train.names import (
    MOST_MESHES,
    checked,
    joined,
    markup,
    markups,
    read_groups,
    read_names,
)
from polygon.machines.working.givens import GivenQuantities
from polygon.reading.entry import Entry
from polygon.value import Value

KEYS = ("meshes", "internal", "shafts", "arms", "coaxial", "bevels", "worms")

_MOST_MEMBERS = 24
_SIDES = {"left": -1, "right": 1}


class Mesh(Value):
    """An annulus, a bevel wheel or a worm comes first, before the gear that it meshes with."""

    first: str
    second: str
    sense: int  # +1 if the two turn the same way, as seen from the arm
    arm: str | None  # what holds both their axes, if the frame does not

    @property
    def gears(self) -> tuple[str, str]:
        return self.first, self.second

    @property
    def span(self) -> dict[str, int]:
        """The centre distance of spur gears in half modules, as multiples of their teeth."""
        return {self.first: 1, self.second: -self.sense}

    def __str__(self) -> str:
        return f"{self.first}-{self.second}"


class Train:
    """Its members are its gears and arms. A plane is a set of gears that mesh with each other.

    A shaft, an axis or a plane goes by the name of its first member.
    """

    def __init__(self, givens: GivenQuantities) -> None:
        self.file = file = givens.file
        if not (chains := read_groups(file.get("meshes", []))):
            raise givens.error('Say which gears mesh, like meshes = ["A-B", "C-D"].', "meshes")
        pairs = [(pair, chain) for chain in chains for pair in pairwise(read_names(chain))]
        arms = {checked(arm.key, arm): arm for arm in file.get("arms", {}).entries()}
        self.gears = list(dict.fromkeys(gear for pair, _ in pairs for gear in pair))
        self.members = list(dict.fromkeys((*self.gears, *arms)))
        if len(self.members) > _MOST_MEMBERS or len(pairs) > MOST_MESHES:
            raise file["meshes"].error(
                f"A train may have at most {_MOST_MEMBERS} gears and arms, "
                f"and {MOST_MESHES} meshes."
            )
        self.internal = self.named(file.get("internal", []), self.gears)
        self.bevels, self.worms = self._sided("bevels"), self._sided("worms")
        shafts, coaxial = self.groups("shafts"), self.groups("coaxial")
        self.shaft = joined(self.members, shafts)
        self.shafts = list(dict.fromkeys(self.shaft.values()))
        self.arms = {arm: self.named(entry, self.gears) for arm, entry in arms.items()}
        self.carrier = self._carriers(arms)
        self.meshes = list({frozenset(p): self._mesh(*p, chain) for p, chain in pairs}.values())
        self.spurs = [m for m in self.meshes if m.first not in self.bevels | self.worms]
        self.pinions = {
            m.second: self.mates(m.second) for m in self.meshes if m.first in self.bevels
        }
        # A bevel planet does not turn about the arm's axis, so its speed is that on the arm.
        self.spinning = {
            m for p in self.pinions if p in self.carrier for m in self.on(self.shaft[p])
        }
        central = [
            (mesh.arm, gear)
            for mesh in self.meshes
            for gear in mesh.gears
            if mesh.arm and gear not in self.carrier
        ]
        self.axis = joined(self.members, [*shafts, *coaxial, *central, *self.pinions.values()])
        self.plane = joined(self.gears, (mesh.gears for mesh in self.meshes))
        givens.statements += self._statements(chains)

    @property
    def planes(self) -> list[list[str]]:
        firsts = dict.fromkeys(self.plane.values())
        return [[gear for gear in self.gears if self.plane[gear] == first] for first in firsts]

    @property
    def is_parallel(self) -> bool:
        """Whether all the fixed axes are."""
        return all(mesh.arm or mesh in self.spurs for mesh in self.meshes)

    @property
    def alike(self) -> list[tuple[Mesh, Mesh]]:
        """Each mesh of spur gears, after any earlier one between the same two axes."""
        firsts = {self.axes_of(mesh): mesh for mesh in reversed(self.spurs)}
        return [(firsts[self.axes_of(m)], m) for m in self.spurs if m not in firsts.values()]

    def shaft_number(self, member: str) -> int:
        return self.shafts.index(self.shaft[member])

    def named(self, entry: Entry, among: Sequence[str] = ()) -> list[str]:
        names, choices = read_names(entry), among or self.members
        for name in names:
            if name not in choices:
                what = "a gear in meshes" if among else "a gear in meshes, or an arm in arms"
                raise entry.error(f'"{name}" is not {what}. {suggestion(name, choices)}')
        return names

    def groups(self, key: str) -> list[list[str]]:
        return [self.named(group) for group in read_groups(self.file.get(key, []))]

    def table(self, key: str, among: Sequence[str] = ()) -> list[tuple[str, Entry]]:
        """The lines of a table by members' names. A key "A-B" gives both the same value."""
        return [
            (name, entry)
            for entry in self.file.get(key, {}).entries()
            for name in self.named(entry.holding(entry.key), among)
        ]

    def on(self, shaft: str) -> list[str]:
        return [member for member in self.members if self.shaft[member] == shaft]

    def meshes_of(self, members: Sequence[str]) -> list[Mesh]:
        return [mesh for mesh in self.meshes if set(mesh.gears) & set(members)]

    def mates(self, gear: str) -> list[str]:
        return [other for mesh in self.meshes_of([gear]) for other in mesh.gears if other != gear]

    def axes_of(self, mesh: Mesh) -> frozenset[str]:
        return frozenset(self.axis[gear] for gear in mesh.gears)

    def title(self, member: str) -> str:
        if member in self.gears:
            return f"gear {member}" if member.isdigit() else markup(member)
        if member in ("arm", "carrier"):
            return f"the {member}"
        return member if member.lower().startswith(("arm", "carrier")) else f"arm {markup(member)}"

    def _sided(self, key: str) -> dict[str, int]:
        """Gears that are listed as left (-1) or right (+1). A plain list is all right."""
        entry = self.file.get(key, [])
        lists = entry.table(*_SIDES).found if isinstance(entry.value, Mapping) else {"right": entry}
        sides: dict[str, int] = {}
        for word, names in lists.items():
            for gear in self.named(names, self.gears):
                if sides.setdefault(gear, _SIDES[word]) != _SIDES[word]:
                    raise entry.error(f"{gear} cannot be both left and right.")
        return sides

    def _carriers(self, arms: dict[str, Entry]) -> dict[str, str]:
        """The arm of each planet. To carry one gear is to carry its whole shaft."""
        carrier: dict[str, str] = {}
        for arm, entry in arms.items():
            if not (planets := self.arms[arm]):
                raise entry.error(f'Say which gears {arm} carries, like {arm} = "P".')
            for member in (each for planet in planets for each in self.on(self.shaft[planet])):
                if member in self.arms:
                    raise entry.error(
                        f"{member} is an arm, so it turns on a fixed axis and cannot ride on {arm}."
                    )
                if carrier.setdefault(member, arm) != arm:
                    raise entry.error(f"{member} cannot ride on both {carrier[member]} and {arm}.")
        return carrier

    def _mesh(self, first: str, second: str, entry: Entry) -> Mesh:
        senses = [
            *((gear, 1) for gear in self.internal),
            *((gear, -side) for gear, side in (*self.bevels.items(), *self.worms.items())),
        ]
        special = list(dict.fromkeys(each for each in senses if each[0] in (first, second)))
        arms = [self.carrier[gear] for gear in (first, second) if gear in self.carrier]
        fault = f"{first} and {second} cannot mesh"
        if self.shaft[first] == self.shaft[second]:
            raise entry.error(f"{fault}: they are on the same shaft.")
        if {first, second} & set(arms):
            raise entry.error(f"{fault}: one carries the other, so the two would lock.")
        if {first, second} <= set(self.internal):
            raise entry.error(f"{fault}: both have internal teeth.")
        if len(special) > 1:
            raise entry.error(
                f"{fault}: name only one of a pair, once, in internal, bevels or worms."
            )
        if len({self.shaft[arm] for arm in arms}) == 2:
            raise entry.error(f"{fault}: they ride on different arms, {listing(arms)}.")
        lead, sense = special[0] if special else (first, -1)
        return Mesh(lead, second if lead == first else first, sense, next(iter(arms), None))

    def _statements(self, meshes: list[Entry]) -> list[str]:
        def runs(groups: Iterable[list[str]]) -> str:
            return ", ".join("–".join(map(markup, group)) for group in groups)

        def sided(key: str, sides: dict[str, int], form: str) -> str:
            lists = {word: [g for g in sides if sides[g] == side] for word, side in _SIDES.items()}
            text = ", ".join(
                form.format(markups(each), word) for word, each in lists.items() if each
            )
            is_assumed = text and not isinstance(self.file[key].value, Mapping)
            return f"{text} (assumed)" if is_assumed else text

        said = {
            "in mesh": runs(map(read_names, meshes)),
            "internal": ", ".join(map(markup, self.internal)),
            "bevel wheels": sided("bevels", self.bevels, "{} on the {}"),
            "worms": sided("worms", self.worms, "{} {}-handed"),
            "on one shaft": runs(self.groups("shafts")),
            "coaxial": runs(self.groups("coaxial")),
        }
        return [
            *(f"{words}: {text}" for words, text in said.items() if text),
            *(
                f"{self.title(arm)} carries {markups(planets)}"
                for arm, planets in self.arms.items()
            ),
        ]
