"""One field of the register map, and one member of a parameter block."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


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
        if number is None or not 0 <= number < 1 << self.width or not (isinstance(value, str) or number == value):
            names = "".join(f", {name}" for name in self.values)
            raise ValueError(f"{self.name} takes 0 to {(1 << self.width) - 1}{names}; not {value!r}")
        return number

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Member:
    """`most` is the largest integer that the driver does not mask. A sign is the bit above the magnitude."""

    most: int
    fraction_bits: int
    sign_bit: int
    values: Mapping[str, int]

    def number(self, name: str, value: Any) -> int:
        """Takes the member's own integer, a real number if it has fraction bits, or the name of a value."""
        number = None
        if isinstance(value, str):
            number = self.values.get(value.lower())
        elif isinstance(value, int):
            number = value
        elif isinstance(value, float) and self.fraction_bits and math.isfinite(value):
            number = self._fixed_point(value)
        if number is None or not 0 <= number <= self.most:
            raise ValueError(f"{name} takes {self._choices()}; not {value!r}")
        return number

    def _fixed_point(self, value: float) -> int | None:
        magnitude = math.floor(math.ldexp(abs(value), self.fraction_bits) + 0.5)
        if not self.sign_bit:
            return magnitude if value >= 0 else None
        return None if magnitude >> self.sign_bit else magnitude | (math.copysign(1, value) < 0) << self.sign_bit

    def _choices(self) -> str:
        largest = math.ldexp((1 << self.sign_bit) - 1 if self.sign_bit else self.most, -self.fraction_bits)
        reals = f", or real numbers from {-largest if self.sign_bit else 0:.4g} to {largest:.5g}"
        names = "".join(f", {name}" for name in self.values if not name.startswith("mali_c55_"))
        return f"integers from 0 to {self.most}{reals if self.fraction_bits else names}"
