"""What a camera takes and keeps, and the mistakes that it must not pass over."""

import json
import os
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

import c55

ROOT = Path(__file__).resolve().parents[3]
SIZE = (640, 480)


def command(*words):
    subprocess.run([Path(sys.executable).with_name("c55"), *words], check=True)


def raw(frame):
    return b"".join(plane.tobytes() for plane in frame.fr), frame.stats.tobytes()


def test_frames_that_are_kept_stay_valid_and_out_keeps_the_bytes_of_c55_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with c55.Camera(size=SIZE, auto=True, undefined_bits=7, set={"sinter.enable": 1}, out="kept") as camera:
        os.chdir("/")
        frames = list(camera.frames(8))
    flags = ["--size=640x480", "--auto", "--undefined-bits=7", "--set=sinter.enable=1", "--no-report"]
    command("run", *flags, "--out", tmp_path / "run")

    for folder in (tmp_path / "run", tmp_path / "kept/client-1"):
        stored = [tuple((folder / f"{node}-{n:06}.bin").read_bytes() for node in ("fr", "stats")) for n in range(8)]
        assert [raw(frame) for frame in frames] == stored
    assert len({frame.stats.tobytes() for frame in frames}) == 8


def test_an_array_is_the_input_and_a_dict_the_scene():
    mosaic = np.arange(2 * 480 * 640).reshape(2, 480, 640) % 4093
    with c55.Camera(input=mosaic, input_format="SGRBG12", fr="SGRBG16") as camera:
        assert np.array_equal([frame.fr[0] >> 4 for frame in camera.frames(2)], mosaic)
    with c55.Camera(size=SIZE, scene={"light": [{"at": "frame 1", "lux": np.int64(800)}]}) as camera:
        list(camera.frames(2))
    assert [camera.frame_log().at(n)["lux"] for n in (0, 1)] == [400, 800]
    with pytest.raises(ValueError, match="0 to 1023"):
        c55.Camera(input=mosaic, input_format="SGRBG10")


def test_faults_files_of_parameters_and_the_real_board(tmp_path):
    with c55.Camera(size=SIZE, inject="watchdog@1", params=ROOT / "examples/daylight.yaml", out=tmp_path) as camera:
        list(camera.frames(3))
        assert camera.read("white_balance.gain_00") != 256
    assert "watchdog" in json.dumps(json.loads((tmp_path / "client-1/run.json").read_text())["alarms"]).lower()
    with c55.Camera(size=SIZE, soc="rzv2h") as camera:
        assert camera.frame().fr[0].any()
    assert [finding for finding in camera.findings if finding["severity"] == "error"] == []


def test_a_block_is_what_the_same_yaml_builds(tmp_path):
    ccm = {"coeffs": [[1.5, -0.25, -0.0], [0, 256, 0], [0.001953125, 0, 15.99]], "gains": 1.0, "offs": [1, 2, 3]}
    selection = {f"mesh_alpha_bank_{c}": "ls0_and_ls2" for c in "rgb"} | {f"mesh_alpha_{c}": 9 for c in "rgb"}
    blocks = {"ccm": ccm, "mesh_shading_selection": selection | {"mesh_strength": 0.5}}
    (tmp_path / "p.yaml").write_text(json.dumps({"blocks": [{"type": name, **rest} for name, rest in blocks.items()]}))
    command("params", "build", tmp_path / "p.yaml", "-o", tmp_path / "p.bin")

    assert c55.params(*(c55.block(name, **rest) for name, rest in blocks.items())) == (tmp_path / "p.bin").read_bytes()


@pytest.mark.parametrize(
    ("name", "members"),
    [
        ("awb_gains", {"gain00": 5000}),
        ("awb_gains", {"gain00": 16.0}),
        ("awb_gains", {"gain00": -1.0}),
        ("ccm", {"coeffs": -16.0}),
        ("ccm", {"gains": [1, 2]}),
        ("aexp_hist", {"skip_x": "every_7th"}),
        ("aexp_hist", {"scale_top": 1.5}),
        ("aexp_hist_weights", {"zone_weights": 16}),
    ],
)
def test_a_value_that_would_not_reach_the_chip_is_refused(name, members):
    with pytest.raises(ValueError, match=f"{name}.{next(iter(members))}"):
        c55.block(name, **members)


def test_limits_that_count_no_pixel_and_masked_bytes_are_reported():
    masked = c55.block("awb_gains")
    masked["gain00"] = 5000
    with c55.Camera(size=SIZE) as camera:
        with pytest.warns(c55.ParamsWarning, match="masked to 904|is 0") as warned:
            camera.queue(masked, c55.block("awb_config", nodes_used_horiz=1, nodes_used_vert=1))
        camera.frame()
    assert len(warned) == 4
    assert "awb-range-empty" in [finding["rule"] for finding in camera.findings]


def test_a_word_has_32_bits_and_a_control_its_manuals_name():
    with c55.Chip(size=SIZE) as chip:
        for wrong in (lambda: chip.write_word(0x30, 2**32 + 7), lambda: chip.write("digital_gain.gain", 1.5)):
            with pytest.raises(ValueError):
                wrong()
        assert chip.set_control("vertical_blanking", 2**64 + 1) == chip.control_range("vblank")[-1]
        assert [chip.control(name) for name in ("horizontal_flip", "vertical_flip", "focus_absolute")] == [0, 0, 0]


def test_linuxs_first_statistics_are_empty():
    with c55.Camera(size=SIZE, driver="linux-7.3") as camera:
        camera.queue(c55.block("aexp_hist"))
        frames = list(camera.frames(3))
    assert [(frame.number, frame.stats_frame) for frame in frames] == [(0, -1), (1, 0), (2, 1)]
    assert [bool(frame.stats["ae_1024bin_hist"]["bins"].any()) for frame in frames] == [False, True, True]


def test_a_call_that_a_signal_handler_cuts_short_does_not_answer_the_next():
    def time_out(number, frame):
        raise TimeoutError

    with c55.Camera() as camera:
        before = camera.control("exposure"), camera.control("analogue_gain")
        handler = signal.signal(signal.SIGALRM, time_out)
        for _ in range(5):
            with pytest.raises(TimeoutError):
                signal.setitimer(signal.ITIMER_REAL, 0.005)
                list(camera.frames(1000))
            assert (camera.control("exposure"), camera.control("analogue_gain")) == before
        signal.signal(signal.SIGALRM, handler)


def test_a_snapshot_spares_other_files_and_knows_its_own_input_scene_and_formats(tmp_path):
    frame, scene, state = tmp_path / "f_640x480_8bit_RGGB.raw", tmp_path / "s.yaml", tmp_path / "state"
    frame.write_bytes(bytes(640 * 480))
    scene.write_text("light: {lux: 500}\n")
    board = {"input": frame, "scene": scene}
    with c55.Camera(**board) as camera:
        camera.frame()
        for own in (frame, scene):
            with pytest.raises(c55.ModelError, match="is not a snapshot"):
                camera.save(own)
        camera.save(state)
        camera.save(state)

    c55.Camera(restore=state, fr="NV12M", **board).close()
    for other in ({"fr": "YUYV"}, {"ds": "RGB565"}):
        with pytest.raises(c55.ModelError, match="the snapshot has"):
            c55.Camera(restore=state, **other, **board)
    with zipfile.ZipFile(state) as whole, zipfile.ZipFile(tmp_path / "less", "w") as less:
        for name in whole.namelist()[:-1]:
            less.writestr(name, whole.read(name))
    with pytest.raises(c55.ModelError, match="it has no memory-"):
        c55.Camera(restore=tmp_path / "less", **board)
    with pytest.raises(c55.ModelError, match="another scene"):
        c55.Camera(restore=state, input=frame, scene={"light": {"lux": 501}})
    frame.write_bytes(bytes(640 * 480 - 1) + b"\1")
    with pytest.raises(c55.ModelError, match="another input"):
        c55.Camera(restore=state, **board)
