"""The written working of the speeds: mesh by mesh on fixed axes, and by table on an arm."""

from fractions import Fraction

from polygon.errors import listing
from polygon.figure.report import Table
from polygon.machines.gear_train.linear import Sum, algebra, decimal, fraction, summed
from polygon.machines.gear_train.meshing import mesh_steps, ratio_of, stages
from polygon.machines.gear_train.motion import MeshStep, TrainMotion
from polygon.machines.gear_train.names import markup, markup_list
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.working.wording import capital


def write_mesh_by_mesh(wheels: Wheels, motion: TrainMotion) -> None:
    """Write the working of a train on fixed axes, outward from its input."""
    train = wheels.train
    drive = wheels.drive
    lines = wheels.working.lines
    speeds = motion.speeds
    start = motion.inputs[0].member
    lines.append(
        f"Anticlockwise is positive, so {drive.symbol(start)} = {drive.signed(speeds[start])}."
    )
    first_known = {train.shaft[start]: start}  # on each shaft
    for step in mesh_steps(wheels, train.meshes, start):
        ratio = ratio_of(wheels, step)
        known = first_known[train.shaft[step.driver]]
        shared = "" if known == step.driver else f", on the shaft of {markup(known)},"
        how = "" if step.mesh in train.meshes else " through the idle gears"
        lines.append(
            f"{capital(train.title(step.driver))}{shared} drives {train.title(step.driven)}{how}: "
            f"{drive.symbol(step.driven)} = ({ratio.symbols}) {drive.symbol(step.driver)} = "
            f"({ratio.numbers}) × ({fraction(speeds[step.driver])}) = "
            f"{drive.signed(speeds[step.driven])}."
        )
        first_known[train.shaft[step.driven]] = step.driven


class TabularMethod:
    """The writer of an epicyclic train's working, by a table for each stage on an arm."""

    def __init__(self, wheels: Wheels, motion: TrainMotion) -> None:
        self._wheels = wheels
        self._train = wheels.train
        self._drive = wheels.drive
        self._motion = motion
        self._say = wheels.working.lines.append
        self._totals: dict[str, Sum] = {}  # each shaft's motion, in terms of x and y
        self._unknowns: dict[str, Fraction] = {}  # the value of each x and y

    def write(self) -> None:
        """Add the tables, the equations that they give, and their solution to the working."""
        self._write_tables()
        self._write_fixed_meshes()
        self._write_inputs()
        self._write_solution()

    def _write_tables(self) -> None:
        """Tabulate each stage, and equate the totals of any shaft that has two."""
        train = self._train
        all_stages = []
        for arm in train.arms:
            all_stages += [(arm, start, meshes) for start, meshes in stages(self._wheels, arm)]
        equations = []
        for number, (arm, start, meshes) in enumerate(all_stages, start=1):
            subscript = f"_{{{number}}}" if len(all_stages) > 1 else ""
            totals = self._tabulate(arm, start, meshes, x=f"$x{subscript}$", y=f"$y{subscript}$")
            for member, total in totals.items():
                first = self._totals.setdefault(train.shaft[member], total)
                if first != total:
                    equations.append(
                        f"The shaft of {markup_list(train.turning_with(member))} has one speed: "
                        f"{algebra(first)} = {algebra(total)}."
                    )
        self._wheels.working.lines += equations

    def _write_fixed_meshes(self) -> None:
        for mesh in self._train.meshes:
            if mesh.arm:
                continue
            ratio = ratio_of(self._wheels, MeshStep(mesh, mesh.first, mesh.second))
            is_nominal = any(gear in self._wheels.idlers for gear in mesh.gears)
            self._say(
                f"{markup_list(mesh.gears)} mesh on fixed axes: {self._total(mesh.second)} = "
                f"({ratio.symbols if is_nominal else ratio.numbers}) × ({self._total(mesh.first)})."
            )

    def _write_inputs(self) -> None:
        for given in self._motion.inputs:
            does = f"makes {self._drive.written(given.speed)}" if given.speed else "is fixed"
            self._say(
                f"{capital(self._train.title(given.member))} {does}: "
                f"{self._total(given.member)} = {decimal(given.speed)}."
            )

    def _write_solution(self) -> None:
        train = self._train
        found = (f"{name} = {fraction(value)}" for name, value in self._unknowns.items())
        self._say(f"Solving these gives {listing(found)}.")
        input_shafts = {train.shaft[given.member] for given in self._motion.inputs}
        for shaft in train.shafts:
            if shaft in input_shafts or shaft in self._wheels.idlers:
                continue
            symbols = [self._drive.symbol(member) for member in train.turning_with(shaft)]
            sides = dict.fromkeys((*symbols, self._total(shaft)))
            self._say(f"{' = '.join(sides)} = {self._drive.signed(self._motion.speeds[shaft])}.")

    def _total(self, member: str) -> str:
        """A member's speed in terms of x and y, or its shaft's symbol if it is in no table."""
        shaft = self._train.shaft[member]
        return algebra(self._totals[shaft]) if shaft in self._totals else self._drive.symbol(shaft)

    def _tabulate(self, arm: str, start: str, meshes: list[Mesh], x: str, y: str) -> dict[str, Sum]:
        """Write one stage's table, and return the total of each column by its member."""
        train = self._train
        self._say(
            f"With {train.title(arm)} held, turn {train.title(start)} once anticlockwise: +1."
        )
        turns = self._write_turns(start, meshes)
        self._say(
            f"Multiply by {x}. Then lock the gears to the arm and add {y} turns, as in the table."
        )
        turned = {member for gear in turns for member in train.turning_with(gear)}
        planets = [gear for gear in train.gears if gear in turned & train.bevel_planets]
        if planets:
            self._say(
                f"The arm's turns are about another axis, so add nothing to {markup_list(planets)}."
            )
        speeds = self._motion.speeds
        self._unknowns[x] = speeds[start] - speeds[arm]
        self._unknowns[y] = speeds[arm]

        once = {arm: Fraction()} | turns
        times_x = {member: summed([(x, count)]) for member, count in once.items()}
        locked = {
            member: {} if member in train.bevel_planets else {y: Fraction(1)} for member in once
        }
        totals = {member: locked[member] | times_x[member] for member in once}
        rows = [
            (f"Arm held, {markup(start)} makes +1", *map(fraction, once.values())),
            (f"Arm held, {markup(start)} makes {x}", *map(algebra, times_x.values())),
            (f"All make {y}", *map(algebra, locked.values())),
            ("Total", *map(algebra, totals.values())),
        ]
        headings = ("Motion", train.title(arm), *(self._heading(gear, meshes) for gear in turns))
        self._wheels.working.worked_tables.append(Table(headings, rows))
        return totals

    def _write_turns(self, start: str, meshes: list[Mesh]) -> dict[str, Fraction]:
        """Write and return each driven gear's turns, with the arm held and `start` turned once."""
        train = self._train
        gear_turns = {start: Fraction(1)}
        shaft_turns = {train.shaft[start]: Fraction(1)}
        for step in mesh_steps(self._wheels, meshes, start):
            ratio = ratio_of(self._wheels, step)
            before = shaft_turns[train.shaft[step.driver]]
            after = before * ratio.value
            gear_turns[step.driven] = after
            shaft_turns[train.shaft[step.driven]] = after
            if step.driver == start:
                text = f"{ratio.symbols} = {ratio.numbers}"
            else:
                times = f"× ({fraction(before)})"
                text = f"({ratio.symbols}) {times} = ({ratio.numbers}) {times}"
            if not text.endswith(f" {fraction(after)}"):
                text += f" = {fraction(after)}"
            self._say(f"Then {train.title(step.driven)} makes {text}.")
        return gear_turns

    def _heading(self, gear: str, meshes: list[Mesh]) -> str:
        """The head of a gear's column, which names all the gears of its shaft in these meshes."""
        in_stage = {each for mesh in meshes for each in mesh.gears}
        members = self._train.turning_with(gear)
        return ", ".join(markup(member) for member in members if member in in_stage)
