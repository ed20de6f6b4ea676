# The least that libcamera needs to steer the IMX415. Its black level is 50 of 1,024, here on a 20-bit scale.
version: 1
algorithms:
  - Agc:
  - Awb:
  - BlackLevelCorrection: {offset00: 51200, offset01: 51200, offset10: 51200, offset11: 51200}
