"""A train taken mesh by mesh, as each written method takes it once the arm is held."""

from collections.abc import Collection, Iterator
from fractions import Fraction

from polygon.machines.gear_train.linear import decimal
from polygon.machines.gear_train.motion import MeshStep, walk
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.value import Value


class MeshRatio(Value):
    """The driven gear's turns for one of the driver's: exactly, and as the working shows them."""

    value: Fraction
    symbols: str
    numbers: str


def ratio_of(wheels: Wheels, step: MeshStep) -> MeshRatio:
    """The ratio of one step, with the arm held."""
    value = step.mesh.sense * wheels.counts[step.driver] / wheels.counts[step.driven]
    sign = "−" if step.mesh.sense < 0 else ""
    gears = (step.driver, step.driven)
    symbols = [wheels.sizes.symbol(gear) for gear in gears]
    numbers = ["1" if gear in wheels.side_gears else decimal(wheels.counts[gear]) for gear in gears]
    return MeshRatio(value, sign + "/".join(symbols), sign + "/".join(numbers))


def mesh_steps(wheels: Wheels, meshes: list[Mesh], start: str) -> Iterator[MeshStep]:
    """The steps out from a gear. A run through idlers of no known size is taken as one."""
    to_idler: dict[str, MeshStep] = {}
    for step in walk(wheels.train, meshes, start):
        earlier = to_idler.get(step.driver)
        if earlier:
            sense = earlier.mesh.sense * step.mesh.sense
            whole = Mesh(earlier.driver, step.driven, sense, step.mesh.arm)
            step = MeshStep(whole, earlier.driver, step.driven)
        if step.driven in wheels.idlers:
            to_idler[step.driven] = step
        else:
            yield step


def stages(
    wheels: Wheels, arm: str | None, favoured: Collection[str] = ()
) -> Iterator[tuple[str, list[Mesh]]]:
    """Each gear to turn while an arm, or else the frame, is held; and the meshes that it moves.

    The gear is central if it can be, and then on one of the `favoured` shafts if it can be.
    """
    train = wheels.train

    def drawbacks(gear: str) -> tuple[bool, ...]:
        return gear in wheels.idlers, gear in train.carrier, train.shaft[gear] not in favoured

    waiting = [mesh for mesh in train.meshes if mesh.arm == arm]
    while waiting:
        gears = [gear for mesh in waiting for gear in mesh.gears]
        start = min(gears, key=drawbacks)
        moved_shafts = {train.shaft[step.driven] for step in walk(train, waiting, start)}
        moved_gears = {gear for gear in gears if train.shaft[gear] in moved_shafts}
        meshes = [mesh for mesh in waiting if moved_gears.intersection(mesh.gears)]
        yield start, meshes
        waiting = [mesh for mesh in waiting if mesh not in meshes]
