"""The bare board, with no driver on it."""

import struct
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from . import regs
from .field import Field
from .model import MEMORY_BASE, Model, field_of
from .server import Op

Bank = Literal["ping", "pong"]
Device = Literal["isp", "ivc", "hgt", "ceu", "cru", "csi2"]

DEVICES: tuple[Device, ...] = ("isp", "ivc", "hgt", "ceu", "cru", "csi2")
MAP, UNMAP, TO_DEVICE, TO_USER = range(4)
PAGE_BYTES = 4096


class Chip(Model):
    """Each device starts without power. Time passes with each access and each wait."""

    def power(self, on: bool = True, device: Device = "isp") -> None:
        self._server.post(Op.POWER, int(on), DEVICES.index(device))

    def sensor(self, on: bool = True) -> None:
        self._server.ask(Op.SENSOR, int(on))

    def read_word(self, offset: int, device: Device = "isp") -> int:
        return self._server.ask(Op.READ, 4, DEVICES.index(device), offset).value

    def write_word(self, offset: int, value: int, device: Device = "isp") -> None:
        if not -(2**31) <= value < 2**32 or value != int(value):
            raise ValueError(f"a word is an integer of 32 bits, not {value!r}")
        self._server.post(Op.WRITE, 4, DEVICES.index(device), offset, value)

    def read(self, field: Field | str, index: int | None = None, bank: Bank = "ping") -> int:
        found = field_of(field)
        offset, lsb = _place(found, index, bank)
        return self.read_word(offset, DEVICES[found.device]) >> lsb & (1 << found.width) - 1

    def write(self, field: Field | str, value: int | str, index: int | None = None, bank: Bank = "ping") -> None:
        """Reads the field's register, and writes it back with the new value."""
        found = field_of(field)
        if not found.writable:
            raise ValueError(f"{found} is read-only")
        offset, lsb = _place(found, index, bank)
        bits = found.number(value) << lsb
        rest = 0 if found.width == 32 else self.read_word(offset, DEVICES[found.device])
        self.write_word(offset, rest & ~((1 << found.width) - 1 << lsb) | bits, DEVICES[found.device])

    def statistics(self, bank: Bank = "ping") -> NDArray[np.void]:
        """The histograms and a bank's zones, read as the driver reads them into a `mali_c55_stats_buffer`."""
        zones = regs.metering_stats_mem
        parts = (regs.aexp_hist_stats_mem.offset, regs.mali_c55_stats_buffer.itemsize - 4 * zones.length)
        data = self._server.ask(Op.COPY_FROM, a=parts[0], b=parts[1]).payload
        data += self._server.ask(Op.COPY_FROM, a=_place(zones, 0, bank)[0], b=4 * zones.length).payload
        return np.frombuffer(data, regs.mali_c55_stats_buffer).reshape(())

    def advance(self, cycles: int = 0) -> int:
        """Returns the cycle that it has reached."""
        return self._server.ask(Op.ADVANCE, b=cycles).cycle

    def wait_irq(self, timeout_cycles: int, device: Device = "isp") -> bool:
        """Returns whether the device's line is high or has pulsed."""
        return self._server.ask(Op.WAIT, a=1 << DEVICES.index(device), b=timeout_cycles).value != 0

    def buffers(self) -> dict[int, NDArray[np.uint8]]:
        """Each buffer that is allocated, by its bus address."""
        listed = struct.iter_unpack("<II", self._server.ask(Op.BUFFERS).payload)
        return {address: self.memory(address, length) for address, length in listed}

    def allocate(self, length: int) -> int:
        """Returns the bus address of a zeroed buffer. An unmapped page follows it, so that an overrun is seen."""
        address = MEMORY_BASE
        for start, taken in self.buffers().items():
            if address + length + PAGE_BYTES <= start:
                break
            address = (start + len(taken) + 2 * PAGE_BYTES - 1) // PAGE_BYTES * PAGE_BYTES
        self.memory(address, length)[:] = 0
        self._server.post(Op.BUFFER, MAP, a=address, b=length)
        return address

    def free(self, address: int) -> None:
        self._hand_over(address, UNMAP)

    def to_device(self, address: int) -> None:
        """Tells the checker that the chip may write a buffer."""
        self._hand_over(address, TO_DEVICE)

    def to_user(self, address: int) -> NDArray[np.uint8]:
        """Tells the checker that software reads a buffer, and returns it."""
        return self._hand_over(address, TO_USER)

    def _hand_over(self, address: int, event: int) -> NDArray[np.uint8]:
        buffer = self.buffers().get(address)
        if buffer is None:
            raise ValueError(f"no buffer is allocated at {address:#x}")
        self._server.post(Op.BUFFER, event, a=address, b=len(buffer))
        return buffer


def _place(field: Field, index: int | None, bank: Bank) -> tuple[int, int]:
    offset, lsb = field.place(index)
    return offset + (regs.PONG_OFFSET * ("ping", "pong").index(bank) if field.banked else 0), lsb
