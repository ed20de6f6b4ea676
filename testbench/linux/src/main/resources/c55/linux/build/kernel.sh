#!/usr/bin/env bash
# Builds user-mode Linux with our board: TREE FOLDER plain|debug. The tree is only read.
# shellcheck source-path=SCRIPTDIR
source "$(dirname -- "$0")/common.sh"
tree=$1
need gcc:gcc make:make flex:flex bison:bison bc:bc addr2line:binutils /usr/include/stdio.h:libc6-dev
lock "$2"
cd "$2"

# Kbuild sees a folder of links to the tree, in which our board is one more directory.
mkdir -p overlay/c55 out
for entry in "$tree"/*; do
  case ${entry##*/} in
    Kbuild | Kconfig | c55) ;;
    *) [ "$(readlink "overlay/${entry##*/}")" = "$entry" ] || ln -sfn "$entry" overlay/ ;;
  esac
done
update() { cmp -s "$1" "$2" || cp "$1" "$2"; }
for file in "$ours"/board/*; do update "$file" "overlay/c55/${file##*/}"; done
cat "$tree/Kbuild" - <<<'obj-y += c55/' >new && update new overlay/Kbuild
cat "$tree/Kconfig" - <<<'source "c55/Kconfig"' >new && update new overlay/Kconfig

# Frame pointers and line tables let the board name its callers. The calls on entry and exit feed shadow.c.
flags=(-C overlay ARCH=um O="$PWD/out" KCFLAGS=-fno-omit-frame-pointer KBUILD_BUILD_USER=c55 KBUILD_BUILD_HOST=c55)
flags+=("CFLAGS_videobuf2-core.o=-include $PWD/overlay/c55/vb2_hooks.h" "CFLAGS_v4l2-subdev.o=-include $PWD/overlay/c55/streams_api.h")
for file in "$tree"/drivers/media/platform/{arm/mali-c55,renesas/rzv2h-ivc}/*.c; do
  name=${file##*/}
  flags+=("CFLAGS_${name%.c}.o=-g -fno-optimize-sibling-calls -fno-ipa-icf -fno-crossjumping -fno-tree-tail-merge -finstrument-functions -finstrument-functions-exclude-file-list=include/")
done

cp "$ours/board/board.config" new
[ "$3" = plain ] || cat "$ours/board/debug.config" >>new
if ! cmp -s new configured; then
  step "configuring the kernel"
  make -s "${flags[@]}" KCONFIG_ALLCONFIG="$PWD/new" allnoconfig
  cp new configured
fi
grep -qx CONFIG_VIDEO_MALI_C55=y out/.config || fail "$tree: VIDEO_MALI_C55 cannot be switched on; look at what its Kconfig entry depends on"

[ -x out/linux ] || step "building the kernel, which takes some minutes the first time"
make "${flags[@]}" -j"$(nproc)" linux </dev/null
