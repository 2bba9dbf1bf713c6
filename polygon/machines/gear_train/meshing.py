"""A train taken mesh by mesh, as each written method takes it once the arm is held."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction

from polygon.machines.gear_train.linear import decimal, fraction
from polygon.machines.gear_train.motion import Pass, walk
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels


class MeshGraph:
    def __init__(self, wheels: Wheels) -> None:
        self.wheels, self.train, self.drive = wheels, wheels.train, wheels.drive

    def value(self, speed: Fraction) -> str:
        forms = dict.fromkeys((fraction(speed), decimal(speed)))
        return f"{' = '.join(forms)} {self.drive.unit.symbol}"

    def factor(self, step: Pass) -> Fraction:
        return step.mesh.sense * self.wheels.counts[step.driver] / self.wheels.counts[step.driven]

    def rule(self, step: Pass) -> tuple[str, str]:
        """The driven gear's turns for one of the driver's, in symbols and in numbers."""
        gears, sign = (step.driver, step.driven), "−" if step.mesh.sense < 0 else ""
        symbols = "/".join(map(self.wheels.sizes.symbol, gears))
        counts = (
            1 if gear in self.wheels.side_gears else self.wheels.counts[gear] for gear in gears
        )
        numbers = "/".join(decimal(Fraction(count)) for count in counts)
        return sign + symbols, sign + numbers

    def passes(self, meshes: list[Mesh], start: str) -> Iterator[tuple[Pass, str, str]]:
        """Each pass with its rule. One through idlers of no known size is taken whole."""
        origins: dict[str, Pass] = {}
        for step in walk(self.train, meshes, start):
            if earlier := origins.get(step.driver):
                whole = replace(
                    step.mesh,
                    first=earlier.driver,
                    second=step.driven,
                    sense=earlier.mesh.sense * step.mesh.sense,
                )
                step = Pass(whole, earlier.driver, step.driven)
            if step.driven in self.wheels.idlers:
                origins[step.driven] = step
            else:
                yield step, *self.rule(step)

    def stages(
        self, arm: str | None, favoured: Collection[str] = ()
    ) -> Iterator[tuple[str, list[Mesh]]]:
        """A gear to turn while an arm, or else the frame, is held; and the meshes that it moves."""
        train = self.train
        waiting = [mesh for mesh in train.meshes if mesh.arm == arm]
        while waiting:
            start = min(
                (gear for mesh in waiting for gear in mesh.gears),
                key=lambda gear: (
                    gear in self.wheels.idlers,
                    gear in train.carrier,
                    train.shaft[gear] not in favoured,
                ),
            )
            moved = {train.shaft[step.driven] for step in walk(train, waiting, start)}
            meshes = [m for m in waiting if moved & {train.shaft[gear] for gear in m.gears}]
            yield start, meshes
            waiting = [mesh for mesh in waiting if mesh not in meshes]
