"""One field of the register map."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Field:
    """Some bits of a register, or a table of such. The offset of a banked field is ping's."""

    name: str
    device: int
    offset: int
    lsb: int
    width: int
    length: int
    stride: int
    reset: int
    banked: bool
    writable: bool
    values: Mapping[str, int]

    def place(self, index: int | None) -> tuple[int, int]:
        """The offset of an element's word, and its first bit there."""
        if not (self.length == 1 if index is None else 0 <= index < self.length):
            raise IndexError(f"{self.name} has elements 0 to {self.length - 1}; give one as index")
        address = self.offset + (index or 0) * self.stride
        return address & ~3, self.lsb + 8 * (address & 3)

    def number(self, value: int | str) -> int:
        """Takes a number, or the name of one of the field's values."""
        number = self.values.get(value.lower()) if isinstance(value, str) else int(value)
        if number is None or not 0 <= number < 1 << self.width:
            names = "".join(f", {name}" for name in self.values)
            raise ValueError(f"{self.name} takes 0 to {(1 << self.width) - 1}{names}; not {value!r}")
        return number

    def __str__(self) -> str:
        return self.name
