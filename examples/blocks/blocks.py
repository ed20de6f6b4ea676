#!/usr/bin/env python3
"""Gamma, the scaler and the white-balance statistics, as docs/arithmetic.md describes them.

Usage: blocks.py gamma|scaler|awb SET RESULTS
"""

import json
import struct
import sys
from pathlib import Path
from typing import Any

Fields = dict[str, Any]
Pixel = tuple[int, ...]
Frame = list[list[Pixel]]

STATS_BYTES = 8768
AWB_RATIOS_OFFSET = 5952


def nearest(over: int, under: int) -> int:
    return (2 * over + under) // (2 * under)


def gamma(fields: Fields, frame: Frame) -> Frame:
    if fields["top.bypass_fr_gamma_rgb"] or not fields["fr_gamma_rgb.enable"]:
        return frame
    nodes: list[int] = [word & 0xFFF for word in fields["fr_gamma_rgb_mem"]]

    def curve(colour: str, sample: int) -> int:
        above = max(sample - fields[f"fr_gamma_rgb.offset_{colour}"], 0)
        i, f = divmod(min(nearest(above * fields[f"fr_gamma_rgb.gain_{colour}"], 256), 4095), 32)
        return nearest(nodes[i] * (32 - f) + nodes[i + 1] * f, 32)

    return [[tuple(map(curve, "rgb", pixel)) for pixel in row] for row in frame]


def resample(fields: Fields, which: str, line: list[Pixel], length: int) -> list[Pixel]:
    result = []
    for i in range(length):
        base, phase = divmod((2 * i + 1) * fields[f"fr_scaler.{which}_tinc"] >> 16, 32)
        word = 64 * (fields[f"fr_scaler.{which}_coefset"] % 8) + 2 * phase
        taps = struct.unpack("8b", struct.pack("<2I", *fields[f"fr_scaler_{which}_coefmem"][word : word + 2]))
        places = [base - 3 + t if which == "vfilt" else base + 3 - t for t in range(8)]
        pixels = [line[min(max(place, 0), len(line) - 1)] for place in places]
        sums = [sum(tap * pixel[c] for tap, pixel in zip(taps, pixels)) for c in range(3)]
        result.append(tuple(min(max(nearest(total, 64), 0), 4095) for total in sums))
    return result


def scaler(fields: Fields, frame: Frame) -> Frame:
    if fields["top.bypass_fr_scaler"]:
        return frame
    columns = [resample(fields, "vfilt", list(column), fields["fr_scaler.oheight"]) for column in zip(*frame)]
    return [resample(fields, "hfilt", list(row), fields["fr_scaler.owidth"]) for row in zip(*columns)]


def counts(fields: Fields, pixel: Pixel) -> bool:
    def get(name: str) -> int:
        return int(fields[f"metering_awb.{name}_awb"])

    def inside(u: int, v: int, p: int, q: int) -> bool:
        return p > 0 and q > 0 and u * q + v * p < p * q * g

    r, g, b = pixel
    cr_min, cr_max, cb_min, cb_max = get("cr_ref_min"), get("cr_ref_max"), get("cb_ref_min"), get("cb_ref_max")
    high = g * cr_max - 256 * r, g * cb_max - 256 * b
    low = 256 * r - g * cr_min, 256 * b - g * cb_min
    return (
        g != 0
        and all(4 * get("black_level") <= level <= 4 * get("white_level") + 3 for level in pixel)
        and min(*high, *low) >= 0
        and not inside(*high, cr_max - get("cr_ref_high"), cb_max - get("cb_ref_high"))
        and not inside(*low, get("cr_ref_low") - cr_min, get("cb_ref_low") - cb_min)
    )


def awb(fields: Fields, frame: Frame) -> bytes:
    across, down = (min(fields[f"metering_awb.nodes_used_{way}"], 15) for way in ("horiz", "vert"))
    zones: dict[int, list[Pixel]] = {}
    for y, row in enumerate(frame):
        for x, pixel in enumerate(row):
            if not fields["top.awb_disable"] and across and down and counts(fields, pixel):
                zones.setdefault(y * down // len(frame) * across + x * across // len(row), []).append(pixel)
    stats = bytearray(STATS_BYTES)
    for zone, pixels in zones.items():
        r, g, b = map(sum, zip(*pixels))
        over, under = (r, g) if fields["metering_awb.stats_mode"] else (g, r)
        ratios = [min(nearest(256 * total, under), 4095) if under else 4095 for total in (over, b)]
        struct.pack_into("<HHI", stats, AWB_RATIOS_OFFSET + 8 * zone, *ratios, len(pixels))
    return bytes(stats)


def main(block: str, vectors: str, results: str) -> None:
    unit = block if block == "awb" else "fr_" + block
    for vector in Path(vectors).glob("v*"):
        settings = json.loads((vector / "settings-0.json").read_text())
        pixels = list(struct.iter_unpack("<3I", (vector / f"in-{unit}-0.bin").read_bytes()))
        frame = [pixels[at : at + settings["width"]] for at in range(0, len(pixels), settings["width"])]
        out = Path(results, vector.name)
        out.mkdir(parents=True, exist_ok=True)
        if block == "awb":
            (out / "stats-0.bin").write_bytes(awb(settings["fields"], frame))
        else:
            rows = {"gamma": gamma, "scaler": scaler}[block](settings["fields"], frame)
            (out / f"stage-{unit}-0.bin").write_bytes(b"".join(struct.pack("<3I", *p) for row in rows for p in row))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
