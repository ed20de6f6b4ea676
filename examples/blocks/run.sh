#!/bin/sh
# Generates a closed set in the current folder, runs it through a second implementation of the block, and compares.
# Usage: run.sh ccm|gamma|scaler|awb [YOUR_OWN_SOURCE]. The colour matrix needs Icarus Verilog, and the others Python.
set -eu
here=$(dirname "$0")
# In a checkout, or in an unpacked archive.
PATH=$here/../..:$here/../../bin:$PATH
c55=${C55:-c55}
block=${1:?name a block: ccm, gamma, scaler or awb}

$c55 vectors generate --block "$block" --form hex --out "$block-set"
if [ "$block" = ccm ]; then
  iverilog -g2012 -I ccm-set/v00000 -o ccm_tb.vvp "$here/ccm_tb.sv" "${2:-$here/ccm.sv}"
  for vector in ccm-set/v*; do
    mkdir -p "ccm-results/${vector#*/}"
    vvp ccm_tb.vvp +vector="$vector" +results="ccm-results/${vector#*/}" >ccm_tb.log
  done
else
  python3 "${2:-$here/blocks.py}" "$block" "$block-set" "$block-results"
fi
$c55 vectors compare "$block-set" "$block-results"
