"""Times the peers on one 1920x1080 SRGGB10 frame, and prints milliseconds a frame.

Usage: peers.py opencv|libraw FRAME THREADS SECONDS
       peers.py save|preview FRAME THREADS COUNT, which writes every frame's buffers to the folder out
"""

import os
import re
import statistics
import struct
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable

import cv2
import numpy as np
from numpy.typing import NDArray

WIDTH, HEIGHT = 1920, 1080
BLACK, WHITE = 16, 1023
ZONES = (15, 15)


def opencv_chain(frame: Path, threads: int, keep: Callable[..., None] = lambda *results: None) -> Callable[[], float]:
    """The standard job's stages, in 16 bits, each into a buffer that is used again. The file's name gives its size."""
    cv2.setNumThreads(threads)
    width, height = map(int, frame.stem.split("x"))
    raw = np.fromfile(frame, "<u2").reshape(height, width)
    x, y = np.meshgrid(np.linspace(-1, 1, width), np.linspace(-1, 1, height))
    balance = np.tile([[400, 260], [260, 380]], (height // 2, width // 2))
    gains = (balance * 1.125 * (1 + 0.15 * (x * x + y * y))).astype(np.uint16)
    matrix = (np.eye(3) * 400 - 48) / 256
    gamma = (255 * np.linspace(0, 1, 256) ** (1 / 2.2)).astype(np.uint8)
    bayer = np.empty_like(raw)
    edges = np.empty(raw.shape, np.float32)
    rgb = np.empty((height, width, 3), np.uint16)
    corrected = np.empty_like(rgb)
    rgb8 = np.empty(rgb.shape, np.uint8)
    yuv = np.empty((height * 3 // 2, width), np.uint8)

    def run() -> float:
        start = time.perf_counter()
        cv2.subtract(raw, BLACK, bayer)
        cv2.multiply(bayer, gains, bayer, scale=1 / 64)
        histogram = cv2.calcHist([bayer], [0], None, [1024], [0, 4096])
        cv2.Laplacian(bayer, cv2.CV_32F, edges)
        cv2.multiply(edges, edges, edges)
        cv2.resize(edges, ZONES, interpolation=cv2.INTER_AREA)
        cv2.cvtColor(bayer, cv2.COLOR_BayerBG2RGB_EA, rgb)
        cv2.resize(rgb, ZONES, interpolation=cv2.INTER_AREA)
        cv2.transform(rgb, matrix, corrected)
        cv2.convertScaleAbs(corrected, rgb8, 1 / 16)
        cv2.LUT(rgb8, gamma, rgb8)
        cv2.cvtColor(rgb8, cv2.COLOR_RGB2YUV_I420, yuv)
        keep(yuv, histogram, rgb8)
        return 1000 * (time.perf_counter() - start)

    return run


def save_frames(frame: Path, threads: int, count: int, previews: bool) -> None:
    Path("out").mkdir()

    def keep(yuv: NDArray[np.uint8], histogram: NDArray[np.float32], rgb: NDArray[np.uint8]) -> None:
        yuv.tofile(f"out/fr-{number}.bin")
        histogram.tofile(f"out/stats-{number}.bin")
        if previews:
            cv2.imwrite(f"out/fr-{number}.png", rgb)

    run = opencv_chain(frame, threads, keep)
    for number in range(count):  # noqa: B007 (keep reads it)
        run()


def write_dng(frame: Path, dng: Path) -> None:
    """The same samples behind the few tags that LibRaw needs, each of which fits in its entry."""
    byte, text, short, long = 1, 2, 3, 4
    samples = frame.read_bytes()
    tags = [
        (254, long, 1, 0),
        (256, long, 1, WIDTH),
        (257, long, 1, HEIGHT),
        (258, long, 1, 16),
        (259, long, 1, 1),
        (262, long, 1, 32803),
        (271, text, 4, int.from_bytes(b"c55", "little")),
        (273, long, 1, 8),
        (277, long, 1, 1),
        (279, long, 1, len(samples)),
        (33421, short, 2, 0x00020002),
        (33422, byte, 4, 0x02010100),
        (50706, byte, 4, 0x0401),
        (50714, long, 1, BLACK),
        (50717, long, 1, WHITE),
    ]
    entries = b"".join(struct.pack("<HHII", *tag) for tag in tags)
    header = struct.pack("<2sHI", b"II", 42, 8 + len(samples))
    dng.write_bytes(header + samples + struct.pack("<H", len(tags)) + entries + bytes(4))


def libraw(frame: Path, threads: int) -> Callable[[], float]:
    """Its processing alone, by its own clock, with its fastest full-size demosaic."""
    dng = frame.with_suffix(".dng")
    write_dng(frame, dng)
    command = ["dcraw_emu", "-timing", "-q", "0", "-w", str(dng)]
    environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}

    def run() -> float:
        report = subprocess.check_output(command, env=environment, text=True)
        return float(re.findall(r"dcraw_process\(\): *([\d.]+)", report)[0])

    return run


def main() -> None:
    peer, frame, threads, seconds = sys.argv[1:]
    if peer in ("save", "preview"):
        return save_frames(Path(frame), int(threads), int(seconds), peer == "preview")
    run = opencv_chain(Path(frame), int(threads)) if peer == "opencv" else libraw(Path(frame), int(threads))
    run()
    end = time.monotonic() + float(seconds)
    times = [run()]
    while time.monotonic() < end:
        times.append(run())
    print(statistics.mean(times))


if __name__ == "__main__":
    main()
