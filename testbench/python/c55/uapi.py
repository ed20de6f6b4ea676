"""Parameter blocks, and the packed numbers of the statistics."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import regs
from .model import look_up

Block = NDArray[np.void]


def block(name: str, enable: bool = True, **members: Any) -> Block:
    """One block, such as `block("digital_gain", gain=2.0)`. Members start at 0, and docs/uapi.md lists them.

    A member takes its own integer, a real number or a name. An array takes a list, rows, or one value for all.
    """
    code, struct = look_up(name, regs.BLOCKS, "block")
    made = np.zeros((), struct)
    flags = regs.V4L2_ISP_PARAMS_FL_BLOCK_ENABLE if enable else regs.V4L2_ISP_PARAMS_FL_BLOCK_DISABLE
    made["header"] = (code, flags, struct.itemsize)
    for member, value in members.items():
        described = look_up(member, regs.MEMBERS[name.lower()], f"member of {name} called")
        slot = made[member.lower()]
        given = [each.item() if isinstance(each, np.generic) else each for each in np.array(value, object).flat]
        if len(given) != slot.size and np.ndim(value) > 0:
            raise ValueError(f"{name}.{member} has {len(given)} values; give {slot.size}, or one for all")
        numbers = [described.number(f"{name}.{member}", each) for each in given]
        slot[...] = np.reshape(numbers, slot.shape) if np.ndim(value) else numbers[0]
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
