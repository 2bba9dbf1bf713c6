"""What spins in a vehicle: its wheels and its engine. And the two simplest vehicles."""

from polygon.figure.diagram import Diagram
from polygon.machines.gyroscope import pictorial, rotor, senses, vehicle_figures
from polygon.machines.gyroscope import quantities as q
from polygon.machines.gyroscope.senses import FORWARD, LEFT, VEHICLE, Precession, SpaceVector
from polygon.machines.working.formula import PI, Constant, Formula, cos, sqrt, tan
from polygon.machines.working.quantity import g
from polygon.machines.working.working import Working
from polygon.value import Value


class SpinningParts(Value):
    """The wheels and the engine of a vehicle on a curve.

    `engine` is the direction of the engine's spin, and is the zero vector if there is none.
    """

    working: Working
    turn: SpaceVector
    has_wheels: bool
    engine: SpaceVector

    @classmethod
    def related(cls, working: Working, count: int) -> "SpinningParts":
        """Read the parts of a vehicle on `count` wheels, and state the relations for them."""
        givens = working.givens
        turn = senses.read_turn(givens)
        rotor.relate_turn(working)
        has_engine = working.mentions(*q.ENGINE)
        speaks_of_spin = working.mentions(*q.WHEELS, q.couple, q.upright_couple, q.force)
        is_rigid = q.mass in working and not speaks_of_spin
        has_wheels = working.mentions(*q.WHEEL_INERTIAS, *q.AXLES) or not (has_engine or is_rigid)
        _relate_wheels(working, count)
        if has_wheels:
            working.relate(q.wheel_couple, q.all_wheels * q.wheel_speed * q.precession)
        else:
            working.remarks.append("The wheels' inertia is not given, and is neglected.")
        if has_engine:
            engine = senses.read(givens, "rotation", senses.ROTATIONS, "with the wheels")
            working.require(
                not engine.up, "The engine's axis must lie across or along the vehicle.", "rotation"
            )
            working.relate(q.engine_inertia, q.engine_mass * q.engine_gyration**2)
            working.relate(q.engine_speed, q.gear_ratio * q.wheel_speed)
        else:
            engine = SpaceVector()
            givens.file.refuse("rotation", "rotation is the engine's, so give engine_inertia.")
        parts = cls(working, turn, has_wheels, engine)
        if has_engine:
            working.relate(q.engine_couple, parts.engine_inertia * q.engine_speed * q.precession)
        return parts

    @property
    def engine_inertia(self) -> Formula:
        """The inertia of all the engines together."""
        is_several = self.working.mentions(q.engines)
        return q.engines * q.engine_inertia if is_several else q.engine_inertia

    @property
    def has_spin_across(self) -> bool:
        """Whether anything spins about an axis across the vehicle, and so tips it sideways."""
        return self.has_wheels or bool(self.engine.left)

    def across(self, wheels: Formula, engine: Formula) -> Formula:
        """The sum of the wheels' and the engine's shares of whatever tips the vehicle outward."""
        if not self.engine.left:
            return wheels if self.has_wheels else Constant(0)
        if self.engine.left > 0:
            return wheels + engine if self.has_wheels else engine
        return wheels - engine if self.has_wheels else -engine

    @property
    def lengthwise(self) -> Precession:
        """The engine's precession, which pitches the vehicle if the engine lies along it."""
        return Precession(VEHICLE, self.engine, self.turn, q.precession, "engine")

    def report(self, couple: float) -> list[Diagram]:
        """Word and draw the effect of `couple`, which is positive if it tips outward."""
        working = self.working
        views = []
        if couple:
            action = Precession(VEHICLE, LEFT if couple > 0 else -LEFT, self.turn, q.precession)
            action.report(working, "the gyroscopic couple")
            side = "outward" if couple > 0 else "inward, since the engine outweighs the wheels"
            working.remarks[-1] += f" Either way, it tips the vehicle {side}."
            views = pictorial.views(working, action, abs(couple))
        if self.engine.forward:
            self.lengthwise.report(working, "the engine's couple")
            views = [*views[:1], pictorial.axes(self.lengthwise)]
        return views


def _relate_wheels(working: Working, count: int) -> None:
    state = working.relate
    if working.mentions(q.wheel_diameter):
        state(q.wheel_radius, q.wheel_diameter / 2)
    wheels = q.wheels if working.mentions(q.wheels) else count
    has_inertia = working.mentions(q.wheel_gyration, q.wheel_inertia, q.axle_inertia, q.all_wheels)
    if working.mentions(q.wheel_mass, q.axle_mass) and not has_inertia:
        state(q.wheel_gyration, q.wheel_radius / sqrt(2), "for uniform discs")
        working.remarks.append("With no wheel_gyration, the wheels are taken as uniform discs.")
    has_axles = working.mentions(*q.AXLES)
    if has_axles:
        state(q.axle_inertia, q.axle_mass * q.wheel_gyration**2)
        state(q.all_wheels, wheels / 2 * q.axle_inertia if wheels != 2 else q.axle_inertia)
    if working.mentions(q.wheel_mass, q.wheel_inertia) or not has_axles:
        state(q.wheel_inertia, q.wheel_mass * q.wheel_gyration**2)
        state(q.all_wheels, wheels * q.wheel_inertia)
    state(q.wheel_speed, q.velocity / q.wheel_radius)


def motorcycle(working: Working) -> list[Diagram]:
    """Solve for a motorcycle's angle of heel on a curve, and return the figures."""
    state = working.relate
    parts = SpinningParts.related(working, count=2)
    state(q.upright_couple, parts.across(q.wheel_couple, q.engine_couple))
    state(q.centrifugal, q.mass * q.velocity**2 / q.curve)
    state(
        tan(q.heel),
        (q.upright_couple + q.centrifugal * q.height) / (q.mass * g * q.height),
        "at which the weight's moment balances both couples",
    )
    state(q.couple, q.upright_couple * cos(q.heel))
    state(q.overturning, q.centrifugal * q.height * cos(q.heel))
    couples = [q.upright_couple] if parts.has_spin_across else []
    working.need(q.heel, *couples, q.velocity, q.curve)
    working.finish()
    views = parts.report(working.get(q.couple, working[q.upright_couple]))
    if q.heel not in working:
        working.notes.append("To find angle_of_heel too, give mass and height.")
        return views
    working.remarks.append(f"The rider leans {VEHICLE.toward(parts.turn.cross(FORWARD))}.")
    return [vehicle_figures.motorcycle(working, parts.turn), *views]


def dropped_wheel(working: Working) -> list[Diagram]:
    """Solve for an axle of which one wheel falls and rises harmonically; return the figures."""
    state = working.relate
    width = q.track if working.mentions(q.track) else q.gauge
    _relate_wheels(working, count=2)
    state(q.precession, PI * q.drop / (q.drop_time * width), "at its greatest")
    state(q.couple, q.all_wheels * q.wheel_speed * q.precession)
    state(q.force, q.couple / width, "along the rails")
    working.need(q.couple, q.velocity, q.drop, q.drop_time)
    action = Precession(VEHICLE, LEFT, senses.ROLLS["left"], q.precession)
    action.report(working)
    return pictorial.views(working, action, working[q.couple])
