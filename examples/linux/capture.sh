#!/usr/bin/env bash
# Captures pictures and statistics into the current folder. It runs on a board, or under c55 linux.
# Its settings are variables, as in: SIZE=3840x2160 FR=SRGGB16 DS=none capture.sh
set -euo pipefail
: "${SOURCE:=sensor}" "${SIZE:=1920x1080}" "${FR:=NV12M}" "${DS:=RGB565}" "${DS_SIZE:=640x480}" "${FRAMES:=4}"
: "${PARAMS:=}" "${INPUT:=}"

node() { media-ctl -e "$1"; }
link() { media-ctl -l "$1"; }
pad() { media-ctl -V "$1"; }

# The code that a resizer must send for a pixel format.
code() {
  case $1 in
    NV* | YUYV | UYVY | GREY) echo YUV10_1X30 ;;
    *) echo RGB121212_1X36 ;;
  esac
}

# Starts a stream, and lets it settle: the driver's queues race if two start at once.
start() {
  "$@" >&2 &
  sleep 0.01
}

case $SOURCE in
  sensor) pad "'imx415 1-001a':0[fmt:SRGGB12_1X12/$SIZE]" ;;
  tpg)
    link "'lte-csi2-rx':1->'mali-c55 isp':0[0],'mali-c55 tpg':0->'mali-c55 isp':0[1]"
    pad "'mali-c55 tpg':0[fmt:SRGGB20_1X20/$SIZE]"
    ;;
  memory)
    yavta -f SRGGB16 -s "$SIZE" "$(node rzv2h-ivc)" >&2
    pad "'rzv2h ivc block':0[fmt:SRGGB16_1X16/$SIZE]"
    ;;
esac
pad "'mali-c55 isp':0[fmt:SRGGB20_1X20/$SIZE crop:(0,0)/$SIZE]"
pad "'mali-c55 isp':1[fmt:RGB121212_1X36/$SIZE]"
pad "'mali-c55 isp':2[fmt:SRGGB20_1X20/$SIZE]"

if [ "$FR" = SRGGB16 ]; then
  media-ctl -R "'mali-c55 resizer fr'[0/0->1/0[0],2/0->1/0[1]]"
  pad "'mali-c55 resizer fr':2[fmt:SRGGB20_1X20/$SIZE]"
else
  pad "'mali-c55 resizer fr':1[fmt:$(code "$FR")/$SIZE]"
fi
yavta -f "$FR" -s "$SIZE" "$(node 'mali-c55 fr')" >&2

# The driver waits for every node that is linked, and checks all their formats when the first one starts.
if [ "$DS" = none ]; then
  link "'mali-c55 resizer ds':1->'mali-c55 ds':0[0]"
else
  pad "'mali-c55 resizer ds':0[compose:(0,0)/$DS_SIZE]"
  pad "'mali-c55 resizer ds':1[fmt:$(code "$DS")/$DS_SIZE]"
  yavta -f "$DS" -s "$DS_SIZE" "$(node 'mali-c55 ds')" >&2
fi
[ -n "$PARAMS" ] || link "'mali-c55 3a params':0->'mali-c55 isp':4[0]"

# What feeds the ISP runs until the captures have ended.
trap 'jobs -p | xargs -r kill' EXIT
[ -z "$PARAMS" ] || start v4l2-ctl -d "$(node 'mali-c55 3a params')" --stream-out-mmap --stream-from "$PARAMS" --stream-loop
start yavta -c"$FRAMES" --file='stats-#.bin' "$(node 'mali-c55 3a stats')"
captures=($!)
if [ "$DS" != none ]; then
  start yavta -c"$FRAMES" --file='ds-#.bin' "$(node 'mali-c55 ds')"
  captures+=($!)
fi
start yavta -c"$FRAMES" --file='fr-#.bin' "$(node 'mali-c55 fr')"
captures+=($!)
[ "$SOURCE" != memory ] || start yavta -c --file="$INPUT" "$(node rzv2h-ivc)"
for capture in "${captures[@]}"; do wait "$capture"; done
