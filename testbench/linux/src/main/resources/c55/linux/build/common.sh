# shellcheck shell=bash
# What the build scripts share. They run in the cache, and speak to c55 in lines that start with "c55:".
set -euo pipefail
export LC_ALL=C.UTF-8
unset MAKEFLAGS KBUILD_OUTPUT KCONFIG_CONFIG CROSS_COMPILE ARCH

cache=$PWD
# shellcheck disable=SC2034
ours=$(dirname -- "$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")")

step() { echo "c55:step $*"; }
result() { echo "c55:result $*"; }
fail() {
  echo "c55:fail $*"
  exit 2
}

# One build at a time in each folder.
lock() {
  mkdir -p "$1"
  exec {held}>"$1/lock"
  flock -n "$held" || {
    step "waiting for another c55 that is building"
    flock "$held"
  }
}

# Takes PROGRAM:PACKAGE, or /FILE:PACKAGE.
need() {
  local pair missing=() packages=()
  for pair; do
    if ! command -v "${pair%%:*}" >/dev/null && [ ! -e "${pair%%:*}" ]; then
      missing+=("${pair%%:*}")
      packages+=("${pair#*:}")
    fi
  done
  [ ${#missing[@]} = 0 ] || fail "this machine lacks ${missing[*]}; install with: sudo apt-get install ${packages[*]}"
}

# Runs an apt program on lists of our own, so that the system is untouched and root is not needed.
private() {
  "$1" -o Dir::State="$cache/apt/state" -o Dir::State::status=/dev/null -o Dir::Cache="$cache/apt/cache" \
    -o Dir::Etc::sourcelist="$cache/apt/sources.list" -o Dir::Etc::sourceparts="$cache/apt/none" \
    -o Dir::Etc::preferencesparts="$cache/apt/none" -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none \
    -o Acquire::Retries=3 "${@:2}"
}

refresh_lists() {
  local keyring=/usr/share/keyrings/debian-archive-keyring.gpg suite=${C55_DEBIAN_SUITE:-trixie} mirror
  need apt-get:apt dpkg-deb:dpkg xz:xz-utils $keyring:debian-archive-keyring
  # shellcheck disable=SC2016 # The format is apt's own.
  mirror=${C55_DEBIAN_MIRROR:-$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m 1 '/debian/$' || true)}
  [ -n "$mirror" ] || fail "this machine's apt sources name no Debian mirror; set C55_DEBIAN_MIRROR to the address of one"
  step "reading the mirror's package lists"
  mkdir -p "$cache"/apt/{state/lists/partial,cache/archives/partial,none}
  printf "%s [signed-by=$keyring] %s %s main\n" deb "$mirror" "$suite-backports" deb-src "$mirror" "$suite-backports" \
    deb-src "$mirror" "$suite" >"$cache/apt/sources.list"
  private apt-get update --error-on=any ||
    fail "the mirror $mirror could not be read; check the network, or set C55_DEBIAN_MIRROR to another"
}

# Unpacks a source package as its makers released it, into a new folder.
unpack_source() {
  rm -rf "$2" "$2.download"
  mkdir -p "$2" "$2.download"
  (cd "$2.download" && private apt-get source --download-only "$1")
  tar -xf "$2.download/$1"_*.orig.tar.?z -C "$2" --strip-components 1 --no-same-owner
  rm -r "$2.download"
}
