"""Compares results with files that an earlier run stored. These are regression locks: as before, not right."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from .launcher import command
from .server import ModelError

UPDATE = "--c55-update-golden"


@dataclass(frozen=True)
class Golden:
    folder: Path
    update: bool = False

    def assert_stats(self, name: str, stats: NDArray[Any], tolerance: float | str = 0) -> None:
        """Undefined bits do not count. The tolerance is an amount, or a share such as `"0.5%"`."""
        __tracebackhide__ = True
        actual = stats.tobytes()
        file = self._stored(name, actual)
        if file.read_bytes() != actual:
            allowed = tolerance if isinstance(tolerance, str) else f"{tolerance:f}"
            compare = [*command(), "stats", "diff", f"--tolerance={allowed}", str(file.absolute()), "-"]
            diff = subprocess.run(compare, input=actual, capture_output=True, check=False)
            if diff.returncode == 1:
                raise _failure(file, "the statistics differ\n" + diff.stdout.decode().strip())
            if diff.returncode != 0:
                raise ModelError(diff.stderr.decode().strip())

    def assert_bytes(self, name: str, actual: bytes | NDArray[Any]) -> None:
        __tracebackhide__ = True
        given = actual if isinstance(actual, bytes) else actual.tobytes()
        file = self._stored(name, given)
        stored = file.read_bytes()
        if stored != given:
            at = next((i for i, (a, b) in enumerate(zip(stored, given)) if a != b), min(len(stored), len(given)))
            raise _failure(file, f"the first difference is at byte {at}")

    def _stored(self, name: str, actual: bytes) -> Path:
        __tracebackhide__ = True
        file = self.folder / f"{name}.bin"
        if self.update:
            file.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=file.parent) as staging:
                Path(staging, "part").write_bytes(actual)
                os.replace(Path(staging, "part"), file)
        elif not file.exists():
            raise _failure(file, "there is no such golden file")
        return file


def _failure(file: Path, cause: str) -> AssertionError:
    return AssertionError(f"{file}: {cause}\nTo accept this result, run pytest with {UPDATE}")
