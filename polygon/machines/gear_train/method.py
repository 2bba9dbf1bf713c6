"""The written working of the speeds: mesh by mesh on fixed axes, and by table on an arm."""

from fractions import Fraction

from polygon.errors import listing
from polygon.figure.report import Table
from polygon.machines.gear_train.linear import Sum, algebra, decimal, fraction, summed
from polygon.machines.gear_train.meshing import MeshGraph
from polygon.machines.gear_train.motion import Motion, Pass
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.working.wording import capital


class Method:
    """`tables` are those of the tabular method, one for each arm."""

    def __init__(self, wheels: Wheels, motion: Motion) -> None:
        self.wheels, self.train, self.drive = wheels, wheels.train, wheels.drive
        self.speeds, self.meshing = motion.speeds, MeshGraph(wheels)
        self.say = wheels.working.lines.append
        self.tables: list[Table] = []
        self._totals: dict[str, Sum] = {}  # each shaft's motion, in terms of x and y
        self._unknowns: dict[str, Fraction] = {}
        if self.train.arms:
            self._epicyclic(motion)
        else:
            self._ordinary(motion.inputs[0].member)

    def _ordinary(self, start: str) -> None:
        train, speeds, symbol = self.train, self.speeds, self.drive.symbol
        self.say(
            f"Anticlockwise is positive, so {symbol(start)} = {self.meshing.value(speeds[start])}."
        )
        known = [start]
        for step, symbols, numbers in self.meshing.passes(train.meshes, start):
            driver, driven = step.driver, step.driven
            mate = next(each for each in known if train.shaft[each] == train.shaft[driver])
            shared = "" if mate == driver else f", on the shaft of {markup(mate)},"
            how = "" if step.mesh in train.meshes else " through the idle gears"
            self.say(
                f"{capital(train.title(driver))}{shared} drives {train.title(driven)}{how}: "
                f"{symbol(driven)} = "
                f"({symbols}) {symbol(driver)} = ({numbers}) × ({fraction(speeds[driver])}) = "
                f"{self.meshing.value(speeds[driven])}."
            )
            known.append(driven)

    def _epicyclic(self, motion: Motion) -> None:
        train = self.train
        stages = [(arm, *stage) for arm in train.arms for stage in self.meshing.stages(arm)]
        ties = []
        for number, (arm, start, meshes) in enumerate(stages, start=1):
            x, y = (f"${v}_{{{number}}}$" if len(stages) > 1 else f"${v}$" for v in "xy")
            for member, total in self._tabulate(arm, start, meshes, x, y).items():
                shaft = train.shaft[member]
                if (first := self._totals.setdefault(shaft, total)) != total:
                    ties.append(
                        f"The shaft of {markups(train.on(shaft))} has one speed: "
                        f"{algebra(first)} = {algebra(total)}."
                    )
        for tie in ties:
            self.say(tie)
        for mesh in (mesh for mesh in train.meshes if not mesh.arm):
            symbols, numbers = self.meshing.rule(Pass(mesh, *mesh.gears))
            is_nominal = set(mesh.gears) & set(self.wheels.idlers)
            self.say(
                f"{markups(mesh.gears)} mesh on fixed axes: {self._total(mesh.second)} = "
                f"({symbols if is_nominal else numbers}) × ({self._total(mesh.first)})."
            )
        for given in motion.inputs:
            does = f"makes {self.drive.written(given.speed)}" if given.speed else "is fixed"
            self.say(
                f"{capital(train.title(given.member))} {does}: "
                f"{self._total(given.member)} = {decimal(given.speed)}."
            )
        found = (f"{name} = {fraction(value)}" for name, value in self._unknowns.items())
        self.say(f"Solving these gives {listing(found)}.")
        settled = {train.shaft[given.member] for given in motion.inputs} | {*self.wheels.idlers}
        for shaft in (shaft for shaft in train.shafts if shaft not in settled):
            sides = dict.fromkeys((*map(self.drive.symbol, train.on(shaft)), self._total(shaft)))
            self.say(f"{' = '.join(sides)} = {self.meshing.value(self.speeds[shaft])}.")

    def _total(self, member: str) -> str:
        shaft = self.train.shaft[member]
        return algebra(self._totals[shaft]) if shaft in self._totals else self.drive.symbol(shaft)

    def _tabulate(self, arm: str, start: str, meshes: list[Mesh], x: str, y: str) -> dict[str, Sum]:
        train = self.train
        turns, columns, rules = {train.shaft[start]: Fraction(1)}, [start], []
        for step, symbols, numbers in self.meshing.passes(meshes, start):
            before = turns[train.shaft[step.driver]]
            after = turns[train.shaft[step.driven]] = before * self.meshing.factor(step)
            columns.append(step.driven)
            sum_ = f"{symbols} = {numbers}"
            if step.driver != start:
                sum_ = f"({symbols}) × ({fraction(before)}) = ({numbers}) × ({fraction(before)})"
            result = "" if sum_.endswith(f" {fraction(after)}") else f" = {fraction(after)}"
            rules.append(f"Then {train.title(step.driven)} makes {sum_}{result}.")
        self.say(f"With {train.title(arm)} held, turn {train.title(start)} once anticlockwise: +1.")
        for rule in rules:
            self.say(rule)
        self.say(
            f"Multiply by {x}. Then lock the gears to the arm and add {y} turns, as in the table."
        )
        if spinning := [
            gear for gear in train.gears if gear in train.spinning and train.shaft[gear] in turns
        ]:
            self.say(
                f"The arm's turns are about another axis, so add nothing to {markups(spinning)}."
            )
        self._unknowns |= {x: self.speeds[start] - self.speeds[arm], y: self.speeds[arm]}
        first = {arm: Fraction()} | {gear: turns[train.shaft[gear]] for gear in columns}
        locked = {member: {} if member in train.spinning else {y: Fraction(1)} for member in first}
        totals = {member: locked[member] | summed([(x, n)]) for member, n in first.items()}
        here = {gear for mesh in meshes for gear in mesh.gears}
        names = (
            ", ".join(markup(g) for g in train.on(train.shaft[c]) if g in here) for c in columns
        )
        rows = [
            (f"Arm held, {markup(start)} makes +1", *map(fraction, first.values())),
            (
                f"Arm held, {markup(start)} makes {x}",
                *(algebra(summed([(x, n)])) for n in first.values()),
            ),
            (f"All make {y}", *map(algebra, locked.values())),
            ("Total", *map(algebra, totals.values())),
        ]
        self.tables.append(Table(("Motion", train.title(arm), *names), rows))
        return totals
