"""A temporary folder that goes even if Python is killed."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Sequence
from pathlib import Path


def _remove(path: Path, pipe: tuple[int, int], owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)
    for end in pipe:
        os.close(end)


class Scratch:
    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="c55-")).absolute()
        self.pipe = os.pipe()
        self.remove = weakref.finalize(self, _remove, self.path, self.pipe, os.getpid())

    def swept_after(self, command: Sequence[str]) -> list[str]:
        """The command, with a shell beside it that removes the folder when it and Python have both ended.

        Start it with `pipe` among its open files.
        """
        watched, held = self.pipe
        script = f'(exec {held}>&-; read -r -u {watched}; rm -rf "$0") & exec "$@"'
        return ["bash", "-c", script, str(self.path), *command]
