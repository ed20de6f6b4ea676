#!/usr/bin/env bash
# Builds libcamera with the mali-c55 pipeline, cam and lc-compliance: FOLDER [TREE]. Without a tree it takes Debian's source.
# The programs run from the build, which is how libcamera then finds its algorithms and their tuning.
# shellcheck source-path=SCRIPTDIR
source "$(dirname -- "$0")/common.sh"
# Another Python on the path would lack Debian's modules.
export PATH=/usr/bin:$PATH PYTHONDONTWRITEBYTECODE=1
modules=/usr/lib/python3/dist-packages
need g++:g++ meson:meson ninja:ninja-build pkg-config:pkgconf openssl:openssl /usr/include/openssl/evp.h:libssl-dev \
  /usr/include/yaml.h:libyaml-dev /usr/include/event2/event.h:libevent-dev /usr/include/gtest/gtest.h:libgtest-dev \
  $modules/jinja2:python3-jinja2 $modules/ply:python3-ply $modules/yaml:python3-yaml
lock "$1"
cd "$1"
tree=${2:-$PWD/source}

if [ ! -d "$tree" ]; then
  lock "$cache/apt"
  refresh_lists
  step "fetching libcamera"
  unpack_source libcamera partial
  mv partial source
  exec {held}>&-
fi

if [ ! -f out/build.ninja ]; then
  step "building libcamera, which takes some minutes the first time"
  rm -rf out
  meson setup out "$tree" --buildtype plain --wrap-mode nodownload --auto-features disabled -Dwerror=false \
    -Dpipelines=mali-c55 -Dipas=mali-c55 -Dcam=enabled -Dlc-compliance=enabled
fi
ninja -C out -j "$(nproc)"
mkdir -p bin
ln -sf ../out/src/apps/cam/cam ../out/src/apps/lc-compliance/lc-compliance bin/
