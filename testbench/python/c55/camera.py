"""The chip under the port of its driver."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import regs
from .field import Field
from .model import File, Model, field_of
from .server import Op
from .uapi import Block, params

Planes = tuple[NDArray[Any], ...]


@dataclass(frozen=True)
class Frame:
    """One frame's buffers. They are the chip's own memory, so copy what you need after asking for the next frame."""

    number: int
    timestamp_ns: int
    fr: Planes
    ds: Planes
    #: A `mali_c55_stats_buffer`, whose members are read by name.
    stats: NDArray[np.void]


class Camera(Model):
    """Streams frames. `fr` and `ds` are a format, with a size after a colon if the pipe is to scale.

    `source` and `driver` are as for `c55 run`, and the other arguments as for `Model`.
    """

    def __init__(
        self,
        *,
        fr: str | None = None,
        ds: str | None = None,
        source: str = "sensor",
        driver: str = "documented",
        restore: File | None = None,
        **board: Any,
    ) -> None:
        super().__init__(**board)
        try:
            self._ask(f"open {source} {driver}")
            if restore:
                self.restore(restore)
            else:
                for pipe, wanted in ("fr", fr or (None if ds else "NV12M")), ("ds", ds):
                    if wanted:
                        self._ask(f"format {pipe} {wanted}")
        except BaseException:
            self._server.stop()
            raise

    def queue(self, *blocks: Block | bytes) -> None:
        """Queues one parameter buffer, made of some blocks or given as its bytes.

        Before the first frame, the k-th buffer governs frame k. After frame N, a buffer governs frame N + 3 at the
        soonest, as it would on a board.
        """
        whole = blocks[0] if len(blocks) == 1 and isinstance(blocks[0], bytes) else params(*blocks)
        self._ask(f"params {whole.hex()}")

    def frame(self) -> Frame:
        """Runs until the next frame's buffers have come. The first call starts the stream."""
        nodes = json.loads(self._ask("next"))
        stats = nodes["stats"]
        raw = self.memory(stats["addresses"][0], regs.mali_c55_stats_buffer.itemsize)
        fr, ds = (self._planes(nodes[pipe]) if pipe in nodes else () for pipe in ("fr", "ds"))
        return Frame(stats["frame"], stats["timestamp_ns"], fr, ds, raw.view(regs.mali_c55_stats_buffer).reshape(()))

    def frames(self, count: int) -> Iterator[Frame]:
        return (self.frame() for _ in range(count))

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
