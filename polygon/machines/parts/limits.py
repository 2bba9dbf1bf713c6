"""Limits on a machine's sizes, which can be tested only once those sizes are known."""

from polygon.machines.working.formula import Formula
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working


def require_less(working: Working, smaller: Quantity, larger: Formula, message: str) -> None:
    """Refuse `smaller` unless it is less than `larger`, or either is not yet known."""
    if working.knows(smaller, larger):
        working.require(working[smaller] < working[larger], message, smaller)


def require_more(working: Working, larger: Quantity, smaller: Formula, message: str) -> None:
    """Refuse `larger` unless it is more than `smaller`, or either is not yet known."""
    if working.knows(larger, smaller):
        working.require(working[larger] > working[smaller], message, larger)
