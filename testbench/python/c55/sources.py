"""Turns an array or a dict into a file that the model reads."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


def _stored(folder: Path, kind: str, suffix: str, content: bytes) -> Path:
    """The name comes from the content, so that no other file is replaced."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{kind}-{hashlib.sha256(content).hexdigest()[:12]}{suffix}"
    path.write_bytes(content)
    return path


def scene_file(scene: Mapping[str, Any], folder: Path) -> Path:
    text = json.dumps(scene, indent=1, default=lambda value: value.tolist())
    return _stored(folder, "scene", ".json", text.encode())


def input_options(frames: NDArray[Any], input_format: str | None, folder: Path) -> dict[str, Any]:
    """A mosaic has the shape (height, width) or (frames, height, width), and a photograph (height, width, 3)."""
    if frames.ndim == 3 and frames.shape[2] == 3 and frames.dtype == np.uint8 and input_format is None:
        header = f"P6 {frames.shape[1]} {frames.shape[0]} 255\n".encode()
        return {"input": _stored(folder, "input", ".ppm", header + frames.tobytes())}
    if frames.ndim not in (2, 3) or frames.shape[-1] == 3 or frames.dtype.kind not in "iu" or frames.size == 0:
        raise ValueError(
            f"an input is integers in rows and columns, or a uint8 photograph; not {frames.dtype} in {frames.shape}"
        )
    bits = next((bits for bits in (8, 10, 12, 14, 16) if (input_format or "").endswith(str(bits))), None)
    if bits is None:
        raise ValueError("an array does not say its Bayer order and depth; give an input_format such as 'SRGGB12'")
    if frames.min() < 0 or int(frames.max()) >> bits:
        raise ValueError(f"{input_format} has samples from 0 to {2**bits - 1}, not {frames.min()} to {frames.max()}")
    content = frames.astype("u1" if bits == 8 else "<u2").tobytes()
    return {"input": _stored(folder, "input", ".raw", content), "size": f"{frames.shape[-1]}x{frames.shape[-2]}"}
