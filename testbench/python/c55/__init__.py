"""The c55 model from Python: `Camera` streams frames through the driver, and `Chip` is the bare chip."""

from . import regs
from .camera import Camera, Frame, ParamsWarning
from .chip import Chip
from .field import Field
from .golden import Golden
from .log import FrameLog, StepResponse
from .server import ModelDied, ModelError
from .uapi import block, focus_sums, histogram, params

__all__ = [
    "Camera",
    "Chip",
    "Field",
    "Frame",
    "FrameLog",
    "Golden",
    "ModelDied",
    "ModelError",
    "ParamsWarning",
    "StepResponse",
    "block",
    "focus_sums",
    "histogram",
    "params",
    "regs",
]
