"""A clutch's quantities, beyond those of its rubbing faces."""

from polygon.machines.parts import faces
from polygon.machines.working.quantity import ANY, COUNT, ENOUGH, NOT_NEGATIVE, PART, Vocabulary
from polygon.units import (
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    ENERGY,
    FORCE,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    STIFFNESS,
    TIME,
    TORQUE,
    Kind,
)

_TURNS = Kind("angle", "rad", ("rev", "rad", "deg"))

define = Vocabulary(faces.define)

surfaces = define("surfaces", "n", NUMBER, "number of pairs of rubbing faces", ENOUGH)
plates = define("plates", "z", NUMBER, "number of plates", ENOUGH)
driving_plates = define("driving_plates", "z_{1}", NUMBER, "number of driving plates", COUNT)
driven_plates = define("driven_plates", "z_{2}", NUMBER, "number of driven plates", COUNT)
PLATES = (plates, driving_plates, driven_plates)

service_factor = define("service_factor", "f", NUMBER, "service factor")
rated_power = define("rated_power", "P_{r}", POWER, "power before the service factor")

engaging = define("engaging_force", "W_{e}", FORCE, "force to engage")
disengaging = define(
    "disengaging_force",
    "W_{d}",
    FORCE,
    "force to disengage",
    ANY,
    senses=("pulling the cones apart", "to spare, so the cone frees itself"),
)

springs = define("springs", "j", NUMBER, "number of springs", ENOUGH)
stiffness = define("spring_stiffness", "s", STIFFNESS, "stiffness of each spring")
spring_force = define("spring_force", "S", FORCE, "force of each spring")
compression = define("spring_compression", "x", LENGTH, "compression of the springs")
wear = define("wear", "w", LENGTH, "wear of each face", NOT_NEGATIVE)
worn_load = define("worn_load", "W′", FORCE, "axial load when worn", ANY)
worn_torque = define("worn_torque", "T′", TORQUE, "torque when worn", ANY)
worn_power = define("worn_power", "P′", POWER, "power when worn", ANY)
WEAR = (wear, worn_load, worn_torque, worn_power)

driven_mass = define("driven_mass", "m_{2}", MASS, "driven mass")
driven_gyration = define("driven_gyration", "k_{2}", LENGTH, "driven radius of gyration")
driven_inertia = define("driven_inertia", "I_{2}", INERTIA, "driven moment of inertia")
driving_mass = define("driving_mass", "m_{1}", MASS, "driving mass")
driving_gyration = define("driving_gyration", "k_{1}", LENGTH, "driving radius of gyration")
driving_inertia = define("driving_inertia", "I_{1}", INERTIA, "driving moment of inertia")
driven_speed = define("driven_speed", "ω_{2}", ANGULAR_SPEED, "driven shaft's first speed", ANY)
driving_torque = define("driving_torque", "T_{1}", TORQUE, "motor's torque", NOT_NEGATIVE)
resisting_torque = define("resisting_torque", "T_{2}", TORQUE, "resisting torque", NOT_NEGATIVE)
gain = define("driven_acceleration", "α_{2}", ANGULAR_ACCELERATION, "driven shaft's acceleration")
loss = define(
    "driving_retardation", "α_{1}", ANGULAR_ACCELERATION, "driving shaft's retardation", ANY
)
slip_time = define("time", "t", TIME, "time of slipping")
final_speed = define("final_speed", "ω_{f}", ANGULAR_SPEED, "speed when slipping ends", ANY)
slip_angle = define("slip_angle", "φ", _TURNS, "angle slipped")
energy_lost = define("energy", "E", ENERGY, "energy lost in slipping")
DRIVER = (driving_mass, driving_gyration, driving_inertia, driving_torque, loss)
SLIPPING = (
    *DRIVER,
    driven_mass,
    driven_gyration,
    driven_inertia,
    driven_speed,
    resisting_torque,
    gain,
    slip_time,
    final_speed,
    slip_angle,
    energy_lost,
)

drum_diameter = define("diameter", "D", LENGTH, "drum's inside diameter")
drum = define("radius", "R", LENGTH, "drum's inside radius", is_step=True)
DRUM = (drum_diameter, drum)

shoes = define("shoes", "z_{s}", NUMBER, "number of shoes", ENOUGH)
shoe_mass = define("shoe_mass", "m", MASS, "mass of each shoe")
shoe_radius = define("shoe_radius", "r", LENGTH, "radius of a shoe's centre of mass")
clearance = define("clearance", "e", LENGTH, "clearance at rest", NOT_NEGATIVE)
engaging_speed = define("engaging_speed", "ω_{e}", ANGULAR_SPEED, "speed of first contact")
engaging_ratio = define("engaging_ratio", "q", NUMBER, "share of the speed at contact", PART)
centrifugal = define("centrifugal_force", "F_{c}", FORCE, "centrifugal force on each shoe")
shoe_force = define("shoe_force", "F", FORCE, "force of each shoe on the drum", ANY)
shoe_angle = define("contact_angle", "θ", ANGLE, "angle that a shoe subtends")
shoe_length = define("shoe_length", "l", LENGTH, "length of each shoe")
SHOES = define.since(shoes)
