"""The chip under the port of its driver."""

import json
import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import regs
from .field import Field
from .log import FrameLog
from .model import File, Model, field_of, listed
from .server import Op
from .uapi import Block, params

Planes = tuple[NDArray[Any], ...]


class ParamsWarning(UserWarning):
    """A parameter buffer has a value that the driver masks, or that the documents do not allow."""


@dataclass(frozen=True)
class Frame:
    """The buffers that have one sequence number."""

    number: int
    timestamp_ns: int
    fr: Planes
    ds: Planes
    #: A `mali_c55_stats_buffer`, whose members are read by name.
    stats: NDArray[np.void]
    #: The frame that `stats` describes, or -1 for none. Under Linux's quirks that is the one before.
    stats_frame: int | None = None


class Camera(Model):
    """Streams frames. `fr` and `ds` are a format, with a size after a colon if the pipe is to scale.

    The named arguments are as for `c55 run`, with `set` as a dict. The others are as for `Model`.
    """

    def __init__(
        self,
        *,
        fr: str | None = None,
        ds: str | None = None,
        source: str = "sensor",
        driver: str = "documented",
        restore: File | None = None,
        auto: bool = False,
        quirk: str | Sequence[str] = (),
        params: File | Sequence[File] = (),
        set: Mapping[Any, int | str] | None = None,
        coefficients: File | None = None,
        no_preview: bool = False,
        **board: Any,
    ) -> None:
        if restore and (params or set or coefficients):
            raise ValueError("a snapshot has its own settings; leave out params, set and coefficients")
        super().__init__(**board)
        self._last_log: FrameLog | None = None
        try:
            self._ask(" ".join(["open", source, driver, *listed(quirk), *(["auto"] if auto else [])]))
            if restore:
                self.restore(restore)
            for pipe, wanted in ("fr", fr or (None if ds or restore else "NV12M")), ("ds", ds):
                if wanted:
                    self._ask(f"{'has' if restore else 'format'} {pipe} {wanted}")
            if board.get("out"):
                self._ask(f"keep {'bytes' if no_preview else 'previews'}")
            if coefficients:
                self._ask(f"coefficients {os.path.abspath(coefficients)}")
            for field, value in (set or {}).items():
                self.write(field, value)
            for file in listed(params):
                _warn(self._ask(f"params-file {os.path.abspath(file)}"))
        except BaseException:
            self._server.stop()
            raise

    def close(self) -> None:
        try:
            if self._server.alive and self._server.settles_within(0):
                self._last_log = self.frame_log()
        finally:
            super().close()

    def queue(self, *blocks: Block | bytes) -> None:
        """Queues one parameter buffer, made of some blocks or given as its bytes.

        Before the first frame, the k-th buffer governs frame k. After frame N, a buffer governs frame N + 3 at the
        soonest, as it would on a board. A value that is masked or not documented gives a `ParamsWarning`.
        """
        whole = blocks[0] if len(blocks) == 1 and isinstance(blocks[0], bytes) else params(*blocks)
        _warn(self._ask(f"params {whole.hex()}"))

    def frame(self, copy: bool = True) -> Frame:
        """Runs until the next frame's buffers have come. The first call starts the stream.

        Without `copy`, the arrays are the chip's own memory, and hold only until the next call.
        """
        nodes = json.loads(self._ask("next"))
        stats = nodes["stats"]
        raw = self.memory(stats["addresses"][0], regs.mali_c55_stats_buffer.itemsize)
        fr, ds = (self._planes(nodes[pipe]) if pipe in nodes else () for pipe in ("fr", "ds"))
        if copy:
            raw, fr, ds = raw.copy(), tuple(plane.copy() for plane in fr), tuple(plane.copy() for plane in ds)
        members = raw.view(regs.mali_c55_stats_buffer).reshape(())
        return Frame(nodes["frame"], stats["timestamp_ns"], fr, ds, members, stats["frame"])

    def frames(self, count: int, copy: bool = True) -> Iterator[Frame]:
        return (self.frame(copy) for _ in range(count))

    def frame_log(self) -> FrameLog:
        """Each frame's light, settings and result so far."""
        return FrameLog(json.loads(self._ask("log"))["frames"]) if self._last_log is None else self._last_log

    def read(self, field: Field | str, index: int | None = None) -> int:
        """A field of the ISP, in the bank of the newest frame. Reading takes no time."""
        return int(self._ask(f"read {_element(field, index)}"))

    def write(self, field: Field | str, value: int | str, index: int | None = None) -> None:
        """Holds a banked field at a value from the next bank swap on, whatever the driver would put there."""
        self._ask(f"hold {_element(field, index)} {field_of(field).number(value)}")

    def _ask(self, request: str) -> bytearray:
        return self._server.tell(Op.CAMERA, request).payload

    def _planes(self, node: dict[str, Any]) -> Planes:
        name = node["format"]
        sample = "<u4" if "2101010" in name else "<u2" if name.endswith(("565", "16", "Y210")) else "u1"
        planes: list[NDArray[Any]] = []
        for address, length, stride in zip(node["addresses"], node["plane_bytes"], node["strides"]):
            # A second plane has a pair of chroma samples for each two pixels.
            columns = (node["width"] + 1) // 2 if planes else node["width"]
            lines = self.memory(address, length).reshape(-1, stride)[:, : 2 * columns if planes else node["line_bytes"]]
            plane = lines.view(sample).reshape(len(lines), columns, -1)
            planes.append(plane[..., 0] if plane.shape[2] == 1 else plane)
        return tuple(planes)


def _element(field: Field | str, index: int | None) -> str:
    found = field_of(field)
    found.place(index)
    return found.name if index is None else f"{found.name}[{index}]"


def _warn(lines: bytearray) -> None:
    for line in lines.decode().splitlines():
        warnings.warn(line, ParamsWarning, stacklevel=3)
