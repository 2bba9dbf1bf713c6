"""A `Value` behaves as a dataclass does."""

from dataclasses import field, replace

import pytest

from polygon.value import Value


class Pin(Value):
    name: str
    at: complex
    remark: str = field(default="", compare=False, repr=False)


class Pivot(Pin):
    pass


class Link(Value, eq=False):
    name: str


def test_values_of_one_class_are_equal_if_their_compared_fields_are():
    assert len({Pin("A", 1j), Pin("A", 1j, "fixed")}) == 1
    assert Pin("A", 1j) != Pin("A", 2j)
    assert Pin("A", 1j) != Pivot("A", 1j)


def test_without_eq_a_value_is_equal_only_to_itself():
    link = Link("AB")
    assert link != Link("AB")
    assert len({link, link, Link("AB")}) == 2


def test_a_changed_value_leaves_the_first_alone():
    pin = Pin("A", 1j)
    assert pin.changed(name="B") == replace(pin, name="B") == Pin("B", 1j)
    assert repr(pin) == "Pin(name='A', at=1j)"


def test_a_value_cannot_be_given_a_field_that_it_lacks():
    with pytest.raises(TypeError, match="Pin has no field 'nmae'"):
        Pin("A", 1j).changed(nmae="B")
