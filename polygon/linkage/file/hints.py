"""Reading [assembly]."""

from polygon.linkage.file.names import by_point
from polygon.linkage.model.hints import AXES, FourBarCircuit, Hint
from polygon.linkage.model.statement import Skeleton
from polygon.reading.entry import Entry

_WORDS = {word: word for word in (*AXES, "open", "crossed")}


def read_hints(table: Entry, skeleton: Skeleton, unit: str) -> dict[str, Hint]:
    """The hint for each point that has one."""
    hints: dict[str, Hint] = {}
    for name, entry in by_point(table, skeleton.members_at).items():
        if entry.is_list:
            hints[name] = entry.coordinates(unit)
        elif (word := entry.word(_WORDS)) in AXES:
            hints[name] = word
        else:
            hints[name] = _circuit(entry, name, word, skeleton)
        if name in skeleton.fixed_places:
            raise entry.error(f"{name} is fixed, so it has only one place. Name a moving point.")
    return hints


def _circuit(entry: Entry, joint: str, word: str, skeleton: Skeleton) -> FourBarCircuit:
    joined = skeleton.members_at[joint]
    for follower in joined:
        pivot = skeleton.pivot_of(follower)
        couplers = (member for member in joined if member.is_bar and member is not follower)
        pins = (name for coupler in couplers for name in coupler.points if name != joint)
        for pin in pins:
            for crank in skeleton.members_at[pin]:
                shaft = skeleton.pivot_of(crank)
                if shaft and pivot and joint not in crank.points and shaft not in (pin, pivot):
                    return FourBarCircuit(word == "open", shaft, pin, pivot)
    raise entry.error(
        f'"{word}" is for the joint between the coupler and the follower of a four-bar, and '
        f"{joint} is not one. Write above, below, left or right."
    )
