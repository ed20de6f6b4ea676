"""Finds the `c55` command: the one in the package, or else that of the checkout or archive that this lies in."""

import os
import signal
import sys
from pathlib import Path


def own_command() -> list[str]:
    here = Path(__file__).resolve().parent
    for launcher in (here / "bin/c55", *(root / name for root in here.parents[2:3] for name in ("c55", "bin/c55"))):
        if launcher.is_file():
            return ["bash", str(launcher)]
    raise FileNotFoundError(f"{here} has no c55 command; install the package again")


def command() -> list[str]:
    return [os.environ["C55"]] if "C55" in os.environ else own_command()


def main() -> None:
    """The `c55` that pip puts on the path."""
    # Python ignores these two, and the command would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execvp("bash", [*own_command(), *sys.argv[1:]])
