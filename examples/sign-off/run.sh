#!/bin/sh
# Writes a bench for a block in the current folder, and signs the RTL beside this script off on it.
# Usage: [SIM=icarus|verilator] run.sh white-balance|defect-correction|mesh-shading|histogram [SET]
set -eu
here=$(dirname "$0")
# In a checkout, or in an unpacked archive.
PATH=$here/../..:$here/../../bin:$PATH
block=${1:?name a block: white-balance, defect-correction, mesh-shading or histogram}

${C55:-c55} vectors bench --block "$block" >/dev/null
"$block-bench/run.sh" "${2:-$block-set}" "$here/$(echo "$block" | tr - _)"*.sv
