#!/bin/sh
# Builds the histogram bench with Verilator in the current folder, and runs generated vectors through it.
set -eu
here=$(dirname "$0")
# In a checkout, or in an unpacked archive.
PATH=$here/../..:$here/../../bin:$PATH
c55=${C55:-c55}

$c55 regs export --format systemverilog -o mali_c55_regs.sv
$c55 vectors generate --block histogram --form hex --out histogram-set
verilator --binary -j 2 --top-module histogram_tb mali_c55_regs.sv "${1:-$here/histogram.sv}" "$here/histogram_tb.sv" >verilator.log
for vector in histogram-set/v*; do
  obj_dir/Vhistogram_tb +vector="$vector"
done
