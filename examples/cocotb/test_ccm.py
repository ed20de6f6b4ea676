"""Checks a Verilog colour matrix against the model's. Usage: python test_ccm.py [YOUR_OWN.sv]"""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb.triggers import Timer
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

import c55


def packed(values: Iterable[Any], bits: int) -> int:
    return sum(int(value) << bits * i for i, value in enumerate(values))


@cocotb.test()
async def random_settings_and_pixels(dut: Any) -> None:
    random = np.random.default_rng(1)
    dut.bypass.value, dut.enable.value = 0, 1
    with c55.Chip() as model:
        for _ in range(20):
            offsets, gains = random.integers(0, 200, 3), random.integers(128, 512, 3)
            matrix = random.integers(0, 400, 9) | (random.random(9) < 0.3) << 12
            pixels = random.integers(0, 4096, (1, 100, 3))
            settings = {f"ccm.coefft_{'rgb'[i // 3]}_{'rgb'[i % 3]}": matrix[i] for i in range(9)}
            for colour, offset, gain in zip("rgb", offsets, gains):
                settings |= {f"ccm.coefft_fog_offset_{colour}": offset, f"ccm.coefft_wb_{colour}": gain}
            expected = model.stage("ccm", pixels, settings)

            dut.offsets.value, dut.gains.value, dut.matrix.value = (
                packed(offsets, 12),
                packed(gains, 12),
                packed(matrix, 13),
            )
            for pixel, wanted in zip(pixels[0], expected[0]):
                dut["in"].value = packed(pixel, 12)
                await Timer(1, "step")
                assert dut.out.value == packed(wanted, 12), f"the pixel {pixel} should give {wanted}"


if __name__ == "__main__":
    here = Path(__file__).resolve()
    runner = get_runner("icarus")
    runner.build(sources=sys.argv[1:] or [here.parents[1] / "blocks/ccm.sv"], hdl_toplevel="ccm", always=True)
    tests, failures = get_results(runner.test(hdl_toplevel="ccm", test_module=here.stem))
    sys.exit(failures > 0 or tests == 0)
