#!/usr/bin/env bash
# Captures raw frames from an RZ/V2H's sensor, through the CRU, into cru.raw. It runs on a board, or under c55 linux --soc rzv2h.
# Its settings are variables, as in: SIZE=640x480 CODE=SRGGB8_1X8 FORMAT=RGGB cru.sh
set -euo pipefail
: "${SIZE:=1920x1080}" "${CODE:=SRGGB10_1X10}" "${FORMAT:=CR10}" "${FRAMES:=4}"

# The camera has a media device of its own, beside the ISP's.
for media in /dev/media*; do
  [[ $(media-ctl -d "$media" -p) != *'CRU output'* ]] || break
done
entity() { grep -h -m 1 "$1" /sys/class/video4linux/v4l-subdev*/name; }

for name in ' [0-9]*-00' csi- cru-ip; do
  media-ctl -d "$media" -V "'$(entity "$name")':0[fmt:$CODE/$SIZE field:none]"
done
v4l2-ctl -d "$(media-ctl -d "$media" -e 'CRU output')" --set-fmt-video="width=${SIZE%x*},height=${SIZE#*x},pixelformat=$FORMAT" \
  --stream-mmap --stream-count="$FRAMES" --stream-to=cru.raw
