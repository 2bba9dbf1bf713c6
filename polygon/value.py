"""A base for values, of which a command defines a hundred kinds and a sheet makes thousands."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, ClassVar, Self, dataclass_transform


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class Value:
    """A dataclass that only the type checker holds frozen, which is far quicker to make.

    It is quicker to define too. Python would compile six methods for each class, and here they
    share all but `__init__`. With `eq=False`, a value is equal only to itself.
    """

    __dataclass_fields__: ClassVar[dict[str, Any]]
    _compared: ClassVar[Callable[..., object]]

    def __init_subclass__(cls, kw_only: bool = False, eq: bool = True) -> None:
        super().__init_subclass__()
        dataclass(kw_only=kw_only, eq=False, repr=False)(cls)
        cls._compared = attrgetter(*(each.name for each in fields(cls) if each.compare))
        if not eq:
            cls.__eq__, cls.__hash__ = object.__eq__, object.__hash__  # type: ignore[method-assign]

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self is other or self._compared(self) == self._compared(other)

    def __hash__(self) -> int:
        return hash(self._compared(self))

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
        return f"{type(self).__name__}({', '.join(shown)})"

    def changed(self, **fields: object) -> Self:
        """As `dataclasses.replace`, in a fifth of the time. Cached properties are copied too."""
        if unknown := fields.keys() - self.__dataclass_fields__.keys():
            raise TypeError(f"{type(self).__name__} has no field {min(unknown)!r}.")
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__ | fields
        return twin
