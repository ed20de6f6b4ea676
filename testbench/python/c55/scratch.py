"""A temporary folder that goes even if Python is killed."""

import os
import shutil
import subprocess
import tempfile
import weakref
from pathlib import Path


def _remove(path: Path, sweeper: "subprocess.Popen[bytes]", holder: int, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)
        sweeper.kill()
        sweeper.wait()
        os.close(holder)


class Scratch:
    """A small process removes it once every process that has `holder` open has ended."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="c55-")).absolute()
        watched, self.holder = os.pipe()
        sweeper = subprocess.Popen(
            ["sh", "-c", 'read -r _; rm -rf "$0"', self.path],
            stdin=watched,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        os.close(watched)
        self.remove = weakref.finalize(self, _remove, self.path, sweeper, self.holder, os.getpid())
