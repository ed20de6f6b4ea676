"""Steers the sensor's exposure until the mean level above black is 4% of full scale."""

import numpy as np

import c55

BLACK = 1 / 16

with c55.Camera(size=(1280, 720), fr="NV12M") as camera:
    zones = c55.block("aexp_hist_weights", nodes_used_horiz=1, nodes_used_vert=1, zone_weights=1)
    camera.queue(c55.block("aexp_hist"), zones)
    # A value that is set after frame N shows in frame N + 3, so the first three frames have the first value.
    exposures = [camera.control("exposure")] * 3
    for frame in camera.frames(12):
        counts = c55.histogram(frame.stats["ae_1024bin_hist"])
        level = np.average((np.arange(1024) + 0.5) / 1024, weights=counts) - BLACK
        used = exposures[frame.number]
        exposures.append(camera.set_control("exposure", used * 0.04 / level))
        print(f"frame {frame.number}: exposure {used}, level {level:.3f}, luma {frame.fr[0].mean():.1f}")
