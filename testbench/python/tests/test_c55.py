"""Tests of the installed package. .ci/python runs them in a new virtual environment."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import c55

ROOT = Path(__file__).resolve().parents[3]
SIZE = (640, 480)
SCENARIO = """
media-ctl -l "'mali-c55 resizer ds':1->'mali-c55 ds':0[0]"
media-ctl -V "'mali-c55 isp':0[fmt:SRGGB20_1X20/1280x720 crop:(0,0)/1280x720]"
media-ctl -V "'mali-c55 resizer fr':0[fmt:RGB121212_1X36/1280x720]"
media-ctl -V "'mali-c55 resizer fr':1[fmt:YUV10_1X30/1280x720]"
v4l2-ctl -d /dev/v4l-subdev5 --set-ctrl exposure={exposure}
yavta -f NV12M -s 1280x720 -c12 "$(media-ctl -e 'mali-c55 fr')"
"""


def command(*words):
    return subprocess.run(
        [Path(sys.executable).with_name("c55"), *words], text=True, stdout=subprocess.PIPE, check=True
    ).stdout


def raw(frame):
    return b"".join(plane.tobytes() for plane in frame.fr), frame.stats.tobytes()


def has_ended(pid):
    status = Path(f"/proc/{pid}/stat")
    return not status.exists() or status.read_text().split()[2] == "Z"


def test_the_example_closes_its_loop_and_ends_with_the_bytes_of_c55_run(tmp_path, capsys):
    script = (ROOT / "examples/python/exposure.py").read_text()
    names = {}
    exec(script, names)

    rows = re.findall(r"exposure (\d+), level ([\d.]+)", capsys.readouterr().out)
    assert len(script.splitlines()) <= 20
    assert abs(float(rows[0][1]) - 0.04) > 0.02 > 4 * abs(float(rows[-1][1]) - 0.04)
    scenario = tmp_path / "held.sh"
    scenario.write_text(SCENARIO.format(exposure=rows[-1][0]))
    command("run", scenario, "--size=1280x720", "--no-report", "--no-preview", "--out", tmp_path / "out")
    assert raw(names["frame"])[0] == (tmp_path / "out/fr-000011.bin").read_bytes()


def test_a_buffer_acts_three_frames_later_and_gives_the_bytes_of_c55_run(tmp_path):
    gain = c55.block("digital_gain", gain=512)
    with c55.Camera(size=SIZE) as camera:
        seen = [raw(frame) for frame in camera.frames(2)]
        camera.queue(gain)
        seen += [raw(frame) for frame in camera.frames(4)]
    assert camera.findings == []

    (tmp_path / "none").write_bytes(c55.params())
    (tmp_path / "gain").write_bytes(c55.params(gain))
    flags = [f"--params={tmp_path / name}" for name in ["none"] * 4 + ["gain"]]
    command("run", "--size=640x480", "--frames=6", "--no-report", "--no-preview", *flags, "--out", tmp_path / "out")
    assert seen == [
        tuple((tmp_path / f"out/{node}-{n:06}.bin").read_bytes() for node in ("fr", "stats")) for n in range(6)
    ]


def test_planes_have_their_formats_shapes_and_are_not_copies(tmp_path):
    with c55.Camera(size=(1280, 960), fr="NV12M", ds="RGB565:650x480", out=tmp_path) as camera:
        camera.write(c55.regs.digital_gain.gain, 0)
        frame = camera.frame(copy=False)
        assert [plane.shape for plane in frame.fr + frame.ds] == [(960, 1280), (480, 640, 2), (480, 650)]
        assert frame.ds[0].dtype == np.uint16 and not frame.ds[0].any()
        assert all(
            np.shares_memory(array, camera.memory(0x1000_0000, 2**25)) for array in (*frame.fr, *frame.ds, frame.stats)
        )
        assert (camera.read("digital_gain.gain"), camera.read("top.active_width")) == (0, 1280)
        with pytest.raises(c55.ModelError, match="driver's own"):
            camera.write("input_port.vc_size", 1)
        assert camera.frame().number == 1
    assert "digital_gain.gain = 0" in command("explain", tmp_path / "client-1", "--frame=1", "--pixel=5,5")


def test_a_camera_goes_on_from_a_snapshot(tmp_path):
    with c55.Camera(size=SIZE, fr="YUYV") as camera:
        for frame in camera.frames(5):
            camera.set_control("exposure", 100 + frame.number)
        camera.save(tmp_path / "state")
        straight = [(frame.number, raw(frame)) for frame in camera.frames(4)]
    with c55.Camera(size=SIZE, restore=tmp_path / "state") as camera:
        assert camera.control("exposure") == 104
        assert [(frame.number, raw(frame)) for frame in camera.frames(4)] == straight

    (tmp_path / "cut").write_bytes((tmp_path / "state").read_bytes()[:-1])
    with pytest.raises(c55.ModelError, match="cut: is not a snapshot, or is cut short"):
        c55.Camera(size=SIZE, restore=tmp_path / "cut")


def test_the_bare_chip_is_programmed_by_name_and_saved(tmp_path):
    with c55.Chip(size=SIZE) as chip:
        chip.power()
        chip.write("top.rggb_start", "bggr", bank="pong")
        chip.write(c55.regs.metering_hist_aexp.zones_weight, 3, index=5)
        address = chip.allocate(100)
        chip.memory(address, 100)[7] = 9
        chip.write("input_port.mode_request", "safe_start")
        chip.write("input_port.gen_video_on", 1)
        assert chip.wait_irq(100_000)
        chip.advance(3_000_000)
        chip.save(tmp_path / "state")
        statistics = chip.statistics()
    # The generator's frame is black and 1920x1080. Every third pixel counts, with a weight of 15, but 3 in one zone.
    assert c55.histogram(statistics["ae_1024bin_hist"])[0] == pytest.approx(1920 * 1080 / 3 * (15 - 12 / 225), 1e-3)

    with c55.Chip(size=SIZE) as chip:
        chip.restore(tmp_path / "state")
        assert [chip.read("top.rggb_start", bank=bank) for bank in ("ping", "pong")] == [0, 3]
        assert [chip.read("metering_hist_aexp.zones_weight", index) for index in (4, 5, 6)] == [15, 3, 15]
        assert chip.buffers()[address][7] == 9
        assert chip.statistics().tobytes() == statistics.tobytes()
        with pytest.raises(ValueError, match="did you mean 'ccm.enable'"):
            chip.read("ccm.enabel")


def test_a_stage_alone_gives_the_manuals_pixels():
    with c55.Chip() as chip:
        settings = {c55.regs.ccm.coefft_r_r: 384, "ccm.coefft_r_g": 0x1080}
        assert chip.stage("ccm", [[[1000, 401, 200]]], settings).tolist() == [[[1300, 401, 200]]]
        with pytest.raises(c55.ModelError, match="takes 3 samples"):
            chip.stage("ccm", [[1]])
        ramp = np.arange(640 * 480).reshape(480, 640)
        assert np.array_equal(chip.stage("digital_gain", ramp, {"digital_gain.gain": 512}), 2 * ramp)
        assert chip.stage("gamma", [[[0, 16, 4064]]], {"fr_gamma_rgb_mem": 2 * np.arange(129)}).tolist() == [
            [[0, 1, 254]]
        ]


def test_packed_numbers_and_blocks_follow_the_uapi():
    assert c55.focus_sums(np.array([5, 15360])).tolist() == [5, 2**38]
    assert (
        c55.params(c55.block("digital_gain", gain=0x180)).hex()
        == "0100000010000000" + "05000200100000008001000000000000"
    )


def test_a_model_that_dies_or_cannot_start_raises():
    with pytest.raises(c55.ModelError, match="the ISP takes"):
        c55.Chip(size=(3, 3))
    with c55.Camera(size=SIZE) as camera:
        camera.frame()
        os.kill(camera.pid, signal.SIGKILL)
        with pytest.raises(c55.ModelDied, match="status -9"):
            camera.frame()


@pytest.mark.parametrize("when", ["starting", "streaming"])
def test_no_process_or_folder_outlives_python(when, tmp_path):
    script = "import c55\nc = c55.Camera(size=(640, 480))\nc.frame()\nprint(flush=True)\nwhile c.frame(): pass"
    env = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, env=env) as python:
        children = Path(f"/proc/{python.pid}/task/{python.pid}/children")
        while not children.read_text():
            time.sleep(0.01)
        if when == "streaming":
            python.stdout.readline()
        server = int(children.read_text())
        python.kill()

    deadline = time.monotonic() + 60
    while not has_ended(server) or list(tmp_path.glob("c55-*")):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_the_cocotb_example_passes_until_its_verilog_rounds_wrongly(tmp_path):
    bench = [sys.executable, ROOT / "examples/cocotb/test_ccm.py"]
    env = {name: value for name, value in os.environ.items() if name != "PYTEST_CURRENT_TEST"}
    subprocess.run(bench, cwd=tmp_path, env=env, check=True)

    (tmp_path / "wrong.sv").write_text((ROOT / "examples/blocks/ccm.sv").read_text().replace("27'sd128", "27'sd127"))
    wrong = subprocess.run([*bench, "wrong.sv"], cwd=tmp_path, env=env, text=True, capture_output=True)
    assert wrong.returncode == 1 and "should give" in wrong.stdout


def test_the_manuals_python_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    assert len(blocks) > 2
    exec("\n".join(blocks), {})
