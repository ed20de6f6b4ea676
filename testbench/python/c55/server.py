"""A `c55 serve` of our own, and the protocol that docs/serve.md describes."""

import enum
import os
import socket
import struct
import subprocess
import tempfile
import time
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

REQUEST = struct.Struct("<BBHIQ")
REPLY = struct.Struct("<IIQQI4x")
MAGIC, VERSION, REFUSED = 0x73353563, 1, 3
PATIENCE_SECONDS = 60


class Op(enum.IntEnum):
    HELLO = 1
    GOODBYE = 2
    READ = 3
    WRITE = 4
    COPY_FROM = 5
    COPY_TO = 6
    POWER = 7
    SENSOR = 8
    ADVANCE = 9
    WAIT = 10
    MEMORY = 11
    BUFFER = 12
    CONTROL = 14
    SAVE = 15
    RESTORE = 16
    BUFFERS = 17
    STAGE = 18
    CAMERA = 19


class ModelError(Exception):
    """The model has refused something, and says why."""


class ModelDied(ModelError):
    """The model's process has gone, or has ended the session."""


class Reply(NamedTuple):
    value: int
    cycle: int
    interrupts: int
    payload: bytearray


def _end(process: "subprocess.Popen[bytes]", connection: socket.socket) -> None:
    connection.close()
    assert process.stdin
    process.stdin.close()
    try:
        process.wait(PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Server:
    def __init__(self, options: Sequence[str], out: Path | None) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="c55-")
        folder = Path(self._scratch.name)
        self.out = out or folder / "out"
        self._log = folder / "log"
        own = ["bash", str(Path(__file__).with_name("bin") / "c55")]
        command = [os.environ["C55"]] if "C55" in os.environ else own
        command += ["serve", f"--socket={folder / 's'}", "--clients=1", "--until-eof", f"--out={self.out}"]
        with self._log.open("wb") as log:
            # It stops when its input ends, as it does however this process dies. Ctrl-C is for us alone.
            self.process = subprocess.Popen(
                [*command, *options], stdin=subprocess.PIPE, stdout=log, stderr=log, start_new_session=True
            )
        self._socket = socket.socket(socket.AF_UNIX)
        self._end = weakref.finalize(self, _end, self.process, self._socket)
        while not (folder / "s").exists():
            if self.process.poll() is not None:
                self._end()
                raise ModelError(self._log.read_text().strip())
            time.sleep(0.005)
        self._socket.connect(str(folder / "s"))
        self.ask(Op.HELLO, a=MAGIC, b=VERSION)

    @property
    def alive(self) -> bool:
        return self._end.alive

    def post(self, op: Op, option: int = 0, device: int = 0, a: int = 0, b: int = 0, payload: bytes = b"") -> None:
        if not self.alive:
            raise ModelDied("the model has been stopped; start another")
        try:
            self._socket.sendall(REQUEST.pack(op, option, device, a, b % 2**64) + payload)
        except OSError:
            # A server that has hung up may have said why.
            self._reply()
            raise self._died("") from None

    def ask(self, op: Op, option: int = 0, device: int = 0, a: int = 0, b: int = 0, payload: bytes = b"") -> Reply:
        self.post(op, option, device, a, b, payload)
        return self._reply()

    def tell(self, op: Op, text: str, option: int = 0, a: int = 0, more: bytes = b"") -> Reply:
        return self.ask(op, option, 0, a, len(text.encode()), text.encode() + more)

    def stop(self) -> None:
        self._end()
        self._scratch.cleanup()

    def _reply(self) -> Reply:
        try:
            status, length, value, cycle, interrupts = REPLY.unpack(self._receive(REPLY.size))
            payload = self._receive(length)
        except OSError:
            raise self._died("") from None
        except KeyboardInterrupt:
            # The next request would get this one's reply.
            self._end()
            raise
        if status == REFUSED:
            raise ModelError(payload.decode())
        if status != 0:
            raise self._died(payload.decode())
        return Reply(value, cycle, interrupts, payload)

    def _receive(self, count: int) -> bytearray:
        data = bytearray(count)
        rest = memoryview(data)
        while rest:
            received = self._socket.recv_into(rest)
            if received == 0:
                raise ConnectionResetError
            rest = rest[received:]
        return data

    def _died(self, reason: str) -> ModelDied:
        self._end()
        log = self._log.read_text(errors="replace").strip()
        return ModelDied(reason or f"the model's process has ended with status {self.process.returncode}\n{log}")
