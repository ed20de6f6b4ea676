#!/usr/bin/env bash
# Builds the guest's first process, the player of calls, and V4L2 tools that are new enough for the driver, into FOLDER/bin. Takes FOLDER TREE.
# shellcheck source-path=SCRIPTDIR
source "$(dirname -- "$0")/common.sh"
need gcc:gcc g++:g++ meson:meson ninja:ninja-build perl:perl
lock "$1"
mkdir -p "$1/bin"
cd "$1"

if [ ! -x bin/v4l2-compliance ]; then
  lock "$cache/apt"
  refresh_lists
  step "building the V4L2 tools"
  unpack_source v4l-utils v4l-utils
  exec {held}>&-
  # media-ctl takes its names from this header, and its own copy lacks the ISP's 20-bit codes.
  cp "$2/include/uapi/linux/media-bus-format.h" v4l-utils/include/linux/
  programs=(media-ctl v4l2-ctl v4l2-compliance)
  meson setup v4l-utils/out v4l-utils --buildtype plain --default-library static --auto-features disabled \
    -Dv4l2-ctl-libv4l=false -Dv4l2-compliance-libv4l=false -Dv4l-plugins=false -Dv4l-wrappers=false
  for program in "${programs[@]}"; do
    ninja -C v4l-utils/out "utils/$program/$program"
    install "v4l-utils/out/utils/$program/$program" bin/
  done
  rm -r v4l-utils
fi
gcc -O1 -Wall -o new "$ours/guest/init.c" -lutil
mv new init
# The machine's own headers may be older than the routing calls.
mkdir -p include/linux
for header in media v4l2-common v4l2-controls v4l2-mediabus v4l2-subdev videodev2 media-bus-format; do
  sed 's/__user //; /linux\/compiler.h/d' "$2/include/uapi/linux/$header.h" >"include/linux/$header.h"
done
gcc -O2 -Wall -Iinclude -o new "$ours/guest/player.c"
mv new player
