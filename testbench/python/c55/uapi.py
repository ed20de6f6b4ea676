"""Parameter blocks, and the packed numbers of the statistics."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import regs
from .model import look_up

Block = NDArray[np.void]


def block(name: str, enable: bool = True, **members: ArrayLike) -> Block:
    """One block, such as `block("digital_gain", gain=512)`. Members are the uAPI's own integers, and start at 0."""
    code, struct = look_up(name, regs.BLOCKS, "block")
    made = np.zeros((), struct)
    flags = regs.V4L2_ISP_PARAMS_FL_BLOCK_ENABLE if enable else regs.V4L2_ISP_PARAMS_FL_BLOCK_DISABLE
    made["header"] = (code, flags, struct.itemsize)
    for member, value in members.items():
        slot = look_up(member, {each: made[each] for each in struct.names or ()}, f"member of {name} called")
        numbers = np.asarray(value)
        if numbers.dtype.kind not in "iub" or numbers.min() < 0 or numbers.max() > np.iinfo(slot.dtype).max:
            raise ValueError(f"{name}.{member} takes integers from 0 to {np.iinfo(slot.dtype).max}, not {value!r}")
        slot[...] = numbers.reshape(slot.shape) if numbers.ndim else numbers
    return made


def params(*blocks: Block | bytes) -> bytes:
    """A C55P buffer, which `c55 run --params` also takes."""
    data = b"".join(each if isinstance(each, bytes) else each.tobytes() for each in blocks)
    return np.array((regs.V4L2_ISP_PARAMS_VERSION_V1, len(data)), regs.v4l2_isp_buffer).tobytes() + data


def histogram(packed: NDArray[Any]) -> NDArray[np.int64]:
    """The counts of a 1024-bin histogram, such as `stats["ae_1024bin_hist"]`."""
    exponent, mantissa = np.divmod(packed["bins"].astype(np.int64), 4096)
    return np.where(exponent == 0, 2 * mantissa, (mantissa + 4096) << exponent)


def focus_sums(packed: NDArray[Any]) -> NDArray[np.float64]:
    """The values of some AF statistics, such as `stats["af_statistics"]["edge_stats"]`."""
    exponent, mantissa = np.divmod(packed.astype(np.int64), 512)
    return np.where(exponent == 0, mantissa, np.ldexp(mantissa + 512.0, exponent - 1))
