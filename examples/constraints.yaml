# For: c55 vectors generate --block histogram --constraints examples/constraints.yaml --out set
width: {min: 32, max: 64}
input: [noise, ramp]
metering_hist_aexp.plane_mode: [combined, four_planes]
metering_hist_aexp.scale_top: x1
