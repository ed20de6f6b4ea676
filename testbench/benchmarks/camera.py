"""Streams the standard job through the Python package, and prints milliseconds a frame. It sets an exposure in each.

Usage: camera.py FRAME WARM_UP_SECONDS SECONDS, in the folder that has params.bin.
"""

import sys
import time
from pathlib import Path

import c55

with c55.Camera(input=sys.argv[1], options=["--input-format=SRGGB10", "--threads=2"]) as camera:
    camera.queue(Path("params.bin").read_bytes())
    exposure = camera.control("exposure")
    for duration in map(float, sys.argv[2:]):
        start, count = time.perf_counter(), 0
        while time.perf_counter() < start + duration:
            c55.histogram(camera.frame().stats["ae_1024bin_hist"])
            camera.set_control("exposure", exposure)
            count += 1
    print(1000 * (time.perf_counter() - start) / count)
