#!/usr/bin/env bash
# Times 1080p NV12M with statistics through real Linux, in turns with c55 run. Both save every buffer.
# Usage: linux.sh [ROUNDS]. It needs yavta and 2 GB of temporary space.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
frames=500
"$root/c55" params build "$root/examples/linux/metered.yaml" -o params.bin
"$root/c55" linux -- true

millis() {
  rm -rf ./*-0*.bin out
  local start=${EPOCHREALTIME/[.,]/}
  "$@" >/dev/null 2>&1
  echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
}

for _ in $(seq "${1:-5}"); do
  ours=$(millis "$root/c55" run --params params.bin --frames $frames --no-preview)
  linux=$(FRAMES=$frames DS=none PARAMS=params.bin millis "$root/c55" linux -- "$root/examples/linux/capture.sh")
  echo "$frames frames: run $ours ms, linux $linux ms, which is $((100 * ours / linux))% of run's rate;" \
    "media-ctl -p $(millis "$root/c55" linux -- media-ctl -p) ms"
done
