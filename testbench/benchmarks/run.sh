#!/usr/bin/env bash
# Times the model, the checker and the socket, each in turns with its peers.
# Usage: run.sh [ROUNDS [CAPTURE]], where CAPTURE is a 1920x1080 SRGGB10 file to use in place of the built-in scene.
# It needs gcc, python3-opencv, python3-pip, libraw-bin and 3 GB of temporary space. A round takes several minutes.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
rounds=${1:-5}
capture=${2:+$(realpath "$2")}
here=$root/testbench/benchmarks
cd "$scratch"

"$root/c55" --version
(cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip -pl testbench/benchmarks -am package >"$scratch/build.log") || {
  cat build.log
  exit 2
}
flags=(-XX:+UseSerialGC --add-modules=jdk.incubator.vector -Dorg.slf4j.simpleLogger.defaultLogLevel=error -cp "$root/target/launcher/lib/c55.jar:$here/target/benchmarks.jar")
for package in java.lang java.lang.reflect sun.nio.ch jdk.internal.ref jdk.internal.misc; do
  flags+=("--add-opens=java.base/$package=ALL-UNNAMED")
done
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
python=${PYTHON:-/usr/bin/python3}
"$java" "${flags[@]}" c55.benchmarks.CaptureFiles ${capture:+"$capture"}

echo "== Whole processes"
mkdir released
git -C "$root" archive ab9a60b | tar -x -C released
"$python" "$here/processes.py" "$root/c55" "$scratch/released/c55" "$rounds"

"$python" -m pip install --quiet --no-index --no-deps --target package "$root/testbench/python"
PYTHONPATH=package "$java" "${flags[@]}" c55.benchmarks.Suite "$root" "$rounds"

echo "== Shares of processor time"
for job in ONE_THREAD SCALED EVERY_STAGE; do
  "$java" "${flags[@]}" -XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints c55.benchmarks.StageCosts . $job 10
done

millis() {
  local start=${EPOCHREALTIME/[.,]/}
  "$@" >/dev/null 2>&1
  echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
}

compare_with_awk() {
  local lines ours peer
  lines=$(wc -l <"$1")
  for _ in $(seq "$rounds"); do
    ours=$(JAVA_OPTS=-Xmx64m millis "$root/c55" check "$1")
    # shellcheck disable=SC2016 # The program is awk's.
    peer=$(millis awk '{ last[$2] = $3 }' "$1")
    echo "$1: $lines lines, $((lines / ours)) thousand a second; $((100 * ours / peer))% of awk's time"
  done
}

echo "== c55 check, as a whole process in a 64 MiB heap"
"$root/c55" run --timing-only --frames 257000 --no-report --out native >/dev/null 2>&1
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
