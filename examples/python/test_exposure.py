"""A regression suite for an exposure loop. Run it with pytest, once the package is installed."""

import numpy as np
import pytest

import c55

BRIGHTER = {"light": [{"lux": 400}, {"at": "frame 10", "lux": 1600}]}
METERING = c55.block("aexp_hist"), c55.block("aexp_hist_weights", nodes_used_horiz=1, nodes_used_vert=1, zone_weights=1)


def level(frame: c55.Frame) -> float:
    counts = c55.histogram(frame.stats["ae_1024bin_hist"])
    return float(np.average((np.arange(1024) + 0.5) / 1024, weights=counts)) - 1 / 16


@pytest.mark.camera(scene=BRIGHTER)
def test_the_loop_settles_after_the_light_changes(camera: c55.Camera) -> None:
    camera.queue(*METERING)
    # What is set after frame N shows in frame N + 3.
    exposures = [camera.control("exposure")] * 3
    for frame in camera.frames(24):
        exposures.append(camera.set_control("exposure", exposures[frame.number] * 0.04 / level(frame)))

    camera.frame_log().after(10, "mean_level").assert_settles_within(6, 0.05).assert_overshoot_under(0.1)


@pytest.mark.camera(input=np.full((480, 640), 1024), input_format="SRGGB12", undefined_bits=1)
def test_a_grey_frames_statistics_stay_as_they_were(camera: c55.Camera, golden: c55.Golden) -> None:
    camera.queue(*METERING, c55.block("digital_gain", gain=1.5))

    stats = camera.frame().stats

    assert c55.histogram(stats["ae_1024bin_hist"]).argmax() == 384
    golden.assert_stats("grey", stats)
