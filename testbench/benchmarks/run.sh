#!/usr/bin/env bash
# Times the trace checker and the socket, each in turns with a peer. It needs gcc and 700 MB of temporary space.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

millis() {
  local start=${EPOCHREALTIME/[.,]/}
  "$@" >/dev/null
  echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
}

compare_with_awk() {
  local lines ours peer
  lines=$(wc -l <"$1")
  for _ in 1 2 3; do
    ours=$(JAVA_OPTS=-Xmx64m millis "$root/c55" check "$1")
    # shellcheck disable=SC2016 # The program is awk's.
    peer=$(millis awk '{ last[$2] = $3 }' "$1")
    echo "$1: $lines lines, $((lines / ours)) thousand a second; $((100 * ours / peer))% of awk's time"
  done
}

echo "== c55 check, as a whole process in a 64 MiB heap"
"$root/c55" run --timing-only --frames 257000 --out native >/dev/null
compare_with_awk native/trace.txt
# As a board logs its copies, with a line for each word: here the mesh, over and over.
awk 'BEGIN { for (i = 0; i < 10000000; i++) printf "W 0x%05x 0x%08x\n", 77940 + 4 * (i % 3072), i }' >words.txt
compare_with_awk words.txt

echo "== The socket"
"$root/c55" regs export --format c -o mali_c55_regs.h
gcc -O2 -I. -I"$root/libc55" "$root/testbench/benchmarks/socket.c" "$root/libc55/c55.c" -o socket
"$root/c55" serve --socket c55.sock --clients 1 --timing-only >/dev/null 2>&1 &
./socket c55.sock
wait
