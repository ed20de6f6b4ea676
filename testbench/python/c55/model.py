"""What a camera and a bare chip have in common."""

import difflib
import json
import mmap
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import regs
from .field import Field
from .scratch import Scratch
from .server import Op, Server
from .sources import input_options, scene_file

T = TypeVar("T")
File = str | os.PathLike[str]

MEMORY_BASE = 0x1000_0000
#: How long closing waits for a call that a timeout has cut short.
CLOSING_SECONDS = 5


def look_up(name: str, known: Mapping[str, T], kind: str) -> T:
    if name.lower() not in known:
        near = difflib.get_close_matches(name.lower(), known, 1)
        raise ValueError(f"there is no {kind} '{name}'" + "".join(f"; did you mean '{each}'?" for each in near))
    return known[name.lower()]


def field_of(field: Field | str) -> Field:
    return field if isinstance(field, Field) else look_up(field, regs.FIELDS, "field")


def listed(value: Any) -> list[Any]:
    """An option that may be given once, or as a list."""
    return [] if value is None else list(value) if isinstance(value, list | tuple | set) else [value]


def _flags(given: Mapping[str, Any]) -> list[str]:
    pairs = ((name.replace("_", "-"), each) for name, value in given.items() for each in listed(value))
    return [f"--{name}" if value is True else f"--{name}={value}" for name, value in pairs if value is not False]


class Model:
    """A process with one board in it.

    Each option of `c55 serve` is an argument, such as `inject=["watchdog@3"]`, `undefined_bits=1` or `threads=1`.
    `input` may be an array, and `scene` a dict. With `out`, the session's files are kept in `out/client-1`.
    """

    def __init__(
        self,
        *,
        size: tuple[int, int] | None = None,
        input: File | NDArray[Any] | None = None,
        scene: File | Mapping[str, Any] | None = None,
        soc: File | None = None,
        out: File | None = None,
        options: Sequence[str] = (),
        **more: Any,
    ) -> None:
        scratch = Scratch()
        folder = Path(out).absolute() if out else None
        try:
            given = {"size": size and f"{size[0]}x{size[1]}", "input": input, "scene": scene, "soc": soc, **more}
            if isinstance(input, np.ndarray):
                if size is not None:
                    raise ValueError("an array has its own size; leave out size")
                given |= input_options(input, more.get("input_format"), folder or scratch.path)
            if isinstance(scene, Mapping):
                given["scene"] = scene_file(scene, folder or scratch.path)
            self._server = Server([*_flags({"no_report": not out} | given), *options], folder, scratch)
        except BaseException:
            scratch.remove()
            raise
        #: The checker's findings, as `run.json` has them, once the model is closed.
        self.findings: list[dict[str, Any]] = []
        mode = self._server.ask(Op.SENSOR, 2).value
        #: The sensor's width and height.
        self.size = (mode & 0xFFFF, mode >> 16 & 0xFFFF)
        # Room for four buffers on each node. Pages that are never touched cost nothing.
        length = min(48 * self.size[0] * self.size[1] + 2**24, 2**31 - mmap.PAGESIZE)
        with open(self._server.ask(Op.MEMORY, a=MEMORY_BASE, b=length).payload.decode(), "r+b") as file:
            self._memory = np.frombuffer(mmap.mmap(file.fileno(), length), np.uint8)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    @property
    def pid(self) -> int:
        return self._server.process.pid

    def close(self) -> None:
        """Ends the session and the process. Arrays that it has given stay readable."""
        try:
            if self._server.alive and self._server.settles_within(CLOSING_SECONDS):
                self._server.ask(Op.GOODBYE)
                self.findings = json.loads((self._server.out / "client-1/run.json").read_bytes())["findings"]
        finally:
            self._server.stop()

    def control(self, name: str) -> int:
        """One of the sensor's controls, such as `exposure` or `vertical_blanking`."""
        return self._control(0, name)

    def set_control(self, name: str, value: float) -> int:
        """Returns the nearest value that the sensor takes."""
        return self._control(1, name, min(max(round(value), -(2**31)), 2**31))

    def control_range(self, name: str) -> range:
        return range(self._control(2, name), self._control(3, name) + 1)

    def stage(self, name: str, samples: ArrayLike, settings: Mapping[Any, Any] | None = None) -> NDArray[np.uint32]:
        """Runs samples through one stage, and leaves the board alone.

        A mosaic has the shape (height, width), and anything else (height, width, planes). The stage starts switched
        on, with its reset values. A setting's key is a field, its name or a register's offset; a table takes a list.
        """
        frame = np.asarray(samples)
        if frame.ndim not in (2, 3) or frame.dtype.kind not in "iu" or not 0 < frame.size or max(frame.shape) > 0xFFFF:
            raise ValueError(f"a stage takes integers in rows, columns and planes, not {frame.dtype} in {frame.shape}")
        frame = np.atleast_3d(frame)
        height, width, planes = frame.shape
        if planes > 3 or frame.min() < 0 or frame.max() >= 2**31:
            raise ValueError("a stage takes up to three planes on the last axis, of samples that are not negative")
        words = [f"{key}={','.join(map(str, np.ravel(value)))}" for key, value in (settings or {}).items()]
        reply = self._server.tell(
            Op.STAGE, " ".join([name, *words]), planes, width | height << 16, frame.astype("<u4").tobytes()
        )
        shape = (reply.value >> 16 & 0xFFFF, reply.value & 0xFFFF, reply.value >> 32)
        result: NDArray[np.uint32] = np.frombuffer(reply.payload, "<u4").reshape(shape)
        return result[..., 0] if shape[2] == 1 else result

    def save(self, path: File) -> None:
        """Saves a snapshot. If some of a frame's rows have been written, that frame is finished first."""
        self._server.tell(Op.SAVE, os.path.abspath(path))

    def restore(self, path: File) -> None:
        """Goes on from a snapshot. Call it first, on a model that was made with the same arguments."""
        self._server.tell(Op.RESTORE, os.path.abspath(path))

    def memory(self, address: int, length: int) -> NDArray[np.uint8]:
        """A view of DMA memory, by bus address."""
        if not MEMORY_BASE <= address <= address + length <= MEMORY_BASE + len(self._memory):
            raise ValueError(f"{length} bytes at {address:#x} lie outside the DMA memory")
        return self._memory[address - MEMORY_BASE :][:length]

    def _control(self, option: int, name: str, value: int = 0) -> int:
        return self._server.ask(Op.CONTROL, option, a=look_up(name, regs.CONTROLS, "control"), b=value).value
