#!/bin/sh
# Builds the histogram bench with Verilator, generates vectors in the current folder, and runs them through it.
set -eu
here=$(dirname "$0")
# In a checkout, or in an unpacked archive.
PATH=$here/../..:$here/../../bin:$PATH
c55=${C55:-c55}

$c55 regs export --format systemverilog -o mali_c55_regs.sv
$c55 vectors generate --block histogram --form hex --out histogram-set
# Verilator's makefiles refuse a folder with a space in its path.
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
cp "${1:-$here/histogram.sv}" "$build/histogram.sv"
cp mali_c55_regs.sv histogram-set/v00000/settings.svh "$here/histogram_tb.sv" "$build"
(cd "$build" && verilator --binary -j 2 --top-module histogram_tb mali_c55_regs.sv histogram.sv histogram_tb.sv) >verilator.log
for vector in histogram-set/v*; do
  "$build/obj_dir/Vhistogram_tb" +vector="$vector"
done
echo "every vector matches"
