"""What a linkage is made of: rigid bodies, the pins that they share, and their other pairs."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property

from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.contacts import Contact, Wheel
from polygon.linkage.model.geneva import Geneva
from polygon.value import Value


class Mechanism(Value, eq=False):
    """The bodies of a linkage and their pairs. If any freedoms are coupled, `initial` has the value
    of each in the file's position.
    """

    ground: Body
    links: tuple[Body, ...]
    sliders: tuple[Slider, ...]
    frame_links: tuple[tuple[str, str], ...] = ()  # links that the file lists between fixed points
    wheels: Mapping[str, Wheel] = field(default_factory=dict)
    contacts: tuple[Contact, ...] = ()
    genevas: tuple[Geneva, ...] = ()
    initial: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def equivalent(self) -> "Mechanism":
        """The linkage of lower pairs in which every centre moves as it does in this one."""
        added = [contact.equivalent for contact in self.contacts if contact.equivalent]
        if not added:
            return self
        links = (*self.links, *(part for part in added if isinstance(part, Body)))
        sliders = (*self.sliders, *(part for part in added if isinstance(part, Slider)))
        return replace(self, links=links, sliders=sliders, contacts=())

    @cached_property
    def contact_for(self) -> dict[str, Contact]:
        """Each contact, by the name of the link or the block that is its equivalent."""
        found = {}
        for contact in self.contacts:
            if isinstance(contact.equivalent, Slider):
                found[contact.equivalent.block.name] = contact
            elif contact.equivalent:
                found[contact.equivalent.name] = contact
        return found

    @cached_property
    def contact_at(self) -> dict[str, Contact]:
        """Each contact, by its two points that touch. A knife edge touches at a point that it has
        already, which is left out.
        """
        touching = ((point, contact) for contact in self.contacts for point in contact.points)
        return {point: contact for point, contact in touching if point not in self.bodies_at}

    def touching(self, body: Body) -> list[str]:
        """A body's points of contact."""
        pairs = (zip(each.points, each.bodies, strict=True) for each in self.contacts)
        return [point for pair in pairs for point, owner in pair if owner is body]

    @cached_property
    def lettered(self) -> list[str]:
        """Every point that the polygons may letter."""
        under = (slider.coincident for slider in self.equivalent.sliders if not slider.is_fixed)
        return [*self.bodies_at, *under, *self.contact_at]

    def real(self, body: Body) -> Body:
        """The body itself; or, for the equivalent of a contact, the body that has its wheel."""
        return self.contact_for[body.name].wheel.body if body.name in self.contact_for else body

    def geneva_of(self, slider: Slider) -> Geneva | None:
        """The Geneva wheel whose pin a slider is, if it is one."""
        return next((geneva for geneva in self.genevas if geneva.slider is slider), None)

    @cached_property
    def bodies(self) -> dict[str, Body]:
        """The ground, the links and then the blocks, by name."""
        every = (self.ground, *self.links, *(slider.block for slider in self.sliders))
        return {body.name: body for body in every}

    @cached_property
    def bars(self) -> list[Body]:
        """The links that have two ends."""
        return [link for link in self.links if link.is_bar]

    @cached_property
    def bodies_at(self) -> dict[str, list[Body]]:
        """For each named point, the bodies that have it. Two or more make it a pin."""
        found: dict[str, list[Body]] = {}
        for body in self.bodies.values():
            for point in body.points:
                found.setdefault(point, []).append(body)
        return found

    @cached_property
    def slider_over(self) -> dict[str, Slider]:
        """The sliders, by their coincident points."""
        return {slider.coincident: slider for slider in self.sliders}

    @cached_property
    def stations(self) -> dict[str, dict[str, complex]]:
        """Each body's points, with its guides' first points under their coincident names."""
        found = {name: dict(body.points) for name, body in self.bodies.items()}
        for slider in self.sliders:
            found[slider.host.name][slider.coincident] = slider.origin
        return found

    @cached_property
    def size(self) -> float:
        """A typical length, for tolerances to be relative to."""
        lengths = [abs(wheel.radius) for wheel in self.wheels.values()]
        for stations in self.stations.values():
            places = list(stations.values())
            lengths += [abs(place - places[0]) for place in places]
        return max(lengths, default=0.0) or 1.0

    def slider_of(self, block: Body) -> Slider:
        """The sliding pair of a block, real or equivalent."""
        return next(slider for slider in self.equivalent.sliders if slider.block is block)

    def pivot_of(self, body: Body) -> str | None:
        """The fixed point that a link turns about, if it has one."""
        return body.pivot_on(self.ground)

    @cached_property
    def on_frame(self) -> list[Body]:
        """The links that are pivoted on the frame, and the blocks that slide on it."""
        blocks = (slider.block for slider in self.sliders if slider.is_fixed)
        return [*filter(self.pivot_of, self.links), *blocks]

    def pin_holder(self, point: str) -> Body:
        """The body that a pin is fixed in. The others turn on it."""
        return self.bodies_at[point][0]

    def body_with(self, *points: str) -> Body | None:
        """The body that has all of `points`, coincident points included."""
        under = self.slider_over.get(points[0])
        holders = [under.host] if under else self.bodies_at.get(points[0], [])
        return next((b for b in holders if set(points) <= self.stations[b.name].keys()), None)
