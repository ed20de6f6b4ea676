"""Times the standard job as whole processes that write their files, in turns with the OpenCV chain.

Usage: processes.py C55 RELEASED_C55 ROUNDS, in the folder that has the frames and params.bin.
"""

import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

HD, UHD = "1920x1080.raw", "3840x2160.raw"
JOBS = [(HD, 1, False), (HD, 30, False), (HD, 300, False), (UHD, 30, False), (HD, 1, True), (HD, 30, True)]


def seconds(folder: str, *command: str | Path) -> float:
    shutil.rmtree(Path(folder, "out"), ignore_errors=True)
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def ours(c55: str, folder: str, frame: str, count: int, previews: bool) -> float:
    job: list[str | Path] = ["--input", Path(frame).resolve(), "--input-format", "SRGGB10"]
    job += ["--params", Path("params.bin").resolve(), "--frames", str(count)]
    return seconds(folder, c55, "run", *job, *([] if previews else ["--no-preview"]))


def spread(values: list[float]) -> str:
    return f"{statistics.median(values):.2f} ({min(values):.2f} to {max(values):.2f})"


def main(c55: str, released: str, rounds: str) -> None:
    Path("resident").mkdir(exist_ok=True)
    peers = Path(__file__).with_name("peers.py")
    with subprocess.Popen([c55, "resident", "--", "cat"], cwd="resident", stdin=subprocess.PIPE) as resident:
        while not list(Path("resident").glob(".c55-resident*/ready")) and resident.poll() is None:
            time.sleep(0.1)
        for job in 3 * [JOBS[1], JOBS[4]] + [JOBS[2]]:
            ours(c55, "resident", *job)
        # A first run saves its classes, and is not timed.
        ours(c55, ".", *JOBS[0])
        ours(released, ".", *JOBS[0])
        for frame, count, previews in JOBS:
            times: dict[str, list[float]] = {"OpenCV": [], "c55": [], "resident": [], "release": []}
            for _ in range(int(rounds)):
                mode = "preview" if previews else "save"
                times["OpenCV"].append(seconds(".", sys.executable, peers, mode, frame, "2", str(count)))
                times["c55"].append(ours(c55, ".", frame, count, previews))
                times["resident"].append(ours(c55, "resident", frame, count, previews))
                if count == 1:
                    times["release"].append(ours(released, ".", frame, count, previews))
            print(f"{count} x {frame}{', with previews' if previews else ''}")
            for name, taken in times.items():
                if taken:
                    speeds = [peer / own for peer, own in zip(times["OpenCV"], taken)]
                    shares = [own / old for own, old in zip(taken, times["release"])]
                    release = f"; {spread(shares)} of the release's time" if shares else ""
                    print(f"  {name:9} {spread(taken)} s; {spread(speeds)} x OpenCV's speed{release}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
