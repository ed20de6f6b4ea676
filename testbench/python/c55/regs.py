"""The registers and structs. A wheel has the generated module in this one's place; a checkout generates it here."""

import subprocess

from .launcher import own_command

exec(subprocess.check_output([*own_command(), "regs", "export", "--format", "python"]))
