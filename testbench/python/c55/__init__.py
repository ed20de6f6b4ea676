"""The c55 model from Python: `Camera` streams frames through the driver, and `Chip` is the bare chip."""

from . import regs
from .camera import Camera, Frame
from .chip import Chip
from .field import Field
from .server import ModelDied, ModelError
from .uapi import block, focus_sums, histogram, params

__all__ = [
    "Camera",
    "Chip",
    "Field",
    "Frame",
    "ModelDied",
    "ModelError",
    "block",
    "focus_sums",
    "histogram",
    "params",
    "regs",
]
