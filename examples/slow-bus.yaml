# An SoC with no Temper, whose bus cannot keep up with a 32-bit format.
version: 1
name: slow-bus
base: full
fitted:
  temper: false
bus_bytes_per_cycle: 2.5
interrupt_latency_cycles: 5000
