"""A `c55 serve` of our own, and the protocol that docs/serve.md describes."""

import enum
import select
import socket
import struct
import subprocess
import time
import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .launcher import command
from .scratch import Scratch

REQUEST = struct.Struct("<BBHIQ")
REPLY = struct.Struct("<IIQQI4x")
MAGIC, VERSION, REFUSED = 0x73353563, 1, 3
PATIENCE_SECONDS = 60
CHUNK_BYTES = 1 << 18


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


@dataclass
class _Exchange:
    """A request and its reply, as far as they have got."""

    request: memoryview
    has_reply: bool
    sent: list[int] = field(default_factory=list)
    received: list[bytes] = field(default_factory=list)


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
    def __init__(self, options: Sequence[str], out: Path | None, scratch: Scratch) -> None:
        self._scratch = scratch
        folder = scratch.path
        self.out = out or folder / "out"
        self._log = folder / "log"
        serve = ["serve", f"--socket={folder / 's'}", "--clients=1", "--until-eof", f"--out={self.out}"]
        with self._log.open("wb") as log:
            # It stops when its input ends, as it does however this process dies. Ctrl-C is for us alone.
            self.process = subprocess.Popen(
                scratch.swept_after([*command(), *serve, *options]),
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                start_new_session=True,
                pass_fds=scratch.pipe,
            )
        self._socket = socket.socket(socket.AF_UNIX)
        self._end = weakref.finalize(self, _end, self.process, self._socket)
        self._unfinished: _Exchange | None = None
        while not (folder / "s").exists():
            if self.process.poll() is not None:
                self._end()
                raise ModelError(self._log.read_text(errors="replace").strip())
            time.sleep(0.005)
        self._socket.connect(str(folder / "s"))
        self.ask(Op.HELLO, a=MAGIC, b=VERSION)

    @property
    def alive(self) -> bool:
        return self._end.alive

    def post(self, op: Op, option: int = 0, device: int = 0, a: int = 0, b: int = 0, payload: bytes = b"") -> None:
        self._exchange(_request(op, option, device, a, b) + payload, has_reply=False)

    def ask(self, op: Op, option: int = 0, device: int = 0, a: int = 0, b: int = 0, payload: bytes = b"") -> Reply:
        reply = self._exchange(_request(op, option, device, a, b) + payload, has_reply=True)
        status, _, value, cycle, interrupts = REPLY.unpack_from(reply)
        if status == REFUSED:
            raise ModelError(reply[REPLY.size :].decode())
        return Reply(value, cycle, interrupts, reply[REPLY.size :])

    def tell(self, op: Op, text: str, option: int = 0, a: int = 0, more: bytes = b"") -> Reply:
        return self.ask(op, option, 0, a, len(text.encode()), text.encode() + more)

    def settles_within(self, seconds: float) -> bool:
        """Whether no call that was cut short is still at work by then."""
        unfinished = self._unfinished
        if unfinished is None or not unfinished.has_reply or unfinished.received:
            return True
        return sum(unfinished.sent) < len(unfinished.request) or bool(select.select([self._socket], [], [], seconds)[0])

    def stop(self) -> None:
        self._end()
        self._scratch.remove()

    def _exchange(self, request: bytes, has_reply: bool) -> bytearray:
        if not self.alive:
            raise ModelDied("the model has been stopped; start another")
        try:
            # A signal handler may have raised in the middle of the last call. Its reply is not this one's.
            if self._unfinished:
                self._finish(self._unfinished)
            self._unfinished = _Exchange(memoryview(request), has_reply)
            reply = self._finish(self._unfinished)
            self._unfinished = None
            return reply
        except ConnectionError:
            raise self._died("") from None
        except KeyboardInterrupt:
            self._end()
            raise

    def _finish(self, exchange: _Exchange) -> bytearray:
        """No handler can run inside `extend(map(...))`, so what the socket has done is always noted."""
        try:
            while (sent := sum(exchange.sent)) < len(exchange.request):
                exchange.sent.extend(map(self._socket.send, [exchange.request[sent:]]))
        except ConnectionError:
            # A server that has hung up may have said why.
            exchange.has_reply = True
        if not exchange.has_reply:
            return bytearray()
        status, length, *_ = REPLY.unpack_from(self._receive(exchange, REPLY.size))
        reply = self._receive(exchange, REPLY.size + length)
        if status not in (0, REFUSED):
            raise self._died(reply[REPLY.size :].decode())
        return reply

    def _receive(self, exchange: _Exchange, count: int) -> bytearray:
        have = sum(map(len, exchange.received))
        while have < count:
            exchange.received.extend(map(self._socket.recv, [min(count - have, CHUNK_BYTES)]))
            if not exchange.received[-1]:
                raise ConnectionResetError
            have += len(exchange.received[-1])
        return bytearray().join(exchange.received)

    def _died(self, reason: str) -> ModelDied:
        self._end()
        log = self._log.read_text(errors="replace").strip()
        return ModelDied(reason or f"the model's process has ended with status {self.process.returncode}\n{log}")


def _request(op: Op, option: int, device: int, a: int, b: int) -> bytes:
    if not 0 <= a < 2**32 or not -(2**63) <= b < 2**63:
        raise ValueError(f"{b if 0 <= a < 2**32 else a} is out of range; an offset or an address has 32 bits")
    return REQUEST.pack(op, option, device, a, int(b) % 2**64)
