"""The bytes of a file or a pipe, as a stream of chunks.

An empty chunk is a *pause*. A live pipe sends one before each commit, and every stage that holds
back finished reports must then pass them on.
"""

import os
import select
import signal
import stat
import tempfile
import time
from contextlib import contextmanager
from itertools import chain
from typing import IO, AnyStr, Callable, Iterator, Optional

from .errors import Stopped

CHUNK = 1 << 16
COMMIT_SECONDS = 1.0
# Between two commits, however slow they are.
LEAST_READING_SECONDS = 0.2
# A pipe that ends within its first second, and within this many bytes, is read as a file.
MAX_HEAD = 64 << 20
# How long a signal may go unnoticed.
POLL_SECONDS = 0.1
# After a signal, what the writer has already sent is read too. No pipe holds more than this.
MAX_DRAIN = 1 << 20
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Source:
    """A file, which several readers may read at once."""

    live = False

    def __init__(self, file: IO[bytes], name: Optional[str] = None) -> None:
        self.file = file
        # None for a pipe.
        self.name = name
        self.fraction_read: Optional[float] = None

    def chunks(self) -> Iterator[bytes]:
        size = max(os.fstat(self.file.fileno()).st_size, 1)
        offset = 0
        while chunk := os.pread(self.file.fileno(), CHUNK, offset):
            offset += len(chunk)
            self.fraction_read = min(offset / size, 1)
            yield chunk

    def again(self) -> "Source":
        """As much of the input as can be read a second time."""
        return Source(self.file, self.name)

    def whole(self) -> IO[bytes]:
        """All of the input, for a format that cannot be read in order."""
        return self.file


class Head(Source):
    """The start of a pipe that goes on."""

    def chunks(self) -> Iterator[bytes]:
        yield from super().chunks()
        yield b""
        raise Stopped


class Pipe(Source):
    """A pipe, whose start is kept in `file`. While it is live, `commit` is called every second."""

    def __init__(self, descriptor: int, copy: IO[bytes], commit: Callable[[], None]) -> None:
        super().__init__(copy)
        self.descriptor = descriptor
        self.commit = commit
        self.live = True
        self.signal: Optional[int] = None
        self.drained = 0

    def note_signal(self, number: int, frame: object) -> None:
        """The same signal again ends the program at once, should the last commit hang."""
        self.signal = number
        signal.signal(number, signal.SIG_DFL)

    def receive(self) -> Optional[bytes]:
        """The next bytes; b"" if none came for a moment; None at the end."""
        if select.select([self.descriptor], [], [], 0 if self.signal else POLL_SECONDS)[0]:
            chunk = os.read(self.descriptor, CHUNK) if self.drained < MAX_DRAIN else b""
            self.drained += len(chunk) if self.signal else 0
            return chunk or None
        return None if self.signal else b""

    def copy_head(self, seconds: float, size: float) -> None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and self.file.tell() < size:
            if (chunk := self.receive()) is None:
                self.live = self.signal is not None
                break
            self.file.write(chunk)
        self.file.flush()

    def chunks(self) -> Iterator[bytes]:
        if not self.live:
            yield from super().chunks()
            return
        # The first second has gone by already, while the head was copied.
        due = time.monotonic() + POLL_SECONDS
        for chunk in chain(Source(self.file).chunks(), iter(self.receive, None)):
            if chunk:
                yield chunk
            if time.monotonic() >= due:
                yield b""
                due = time.monotonic() + COMMIT_SECONDS
                self.commit()
                due = max(due, time.monotonic() + LEAST_READING_SECONDS)
        if self.signal:
            yield b""
            raise Stopped

    def again(self) -> Source:
        return Head(self.file) if self.live else super().again()

    def whole(self) -> IO[bytes]:
        if self.live:
            self.copy_head(float("inf"), float("inf"))
        if self.live:
            raise Stopped
        return self.file


@contextmanager
def open_source(path: str, commit: Optional[Callable[[], None]] = None) -> Iterator[Source]:
    """With no `commit`, a pipe is read to its end first.

    A signal that stops a live pipe is put off until the caller's block has ended.
    """
    if path != "-" and os.path.isfile(path):
        with open(path, "rb") as file:
            yield Source(file, os.path.basename(path))
        return
    with open(0 if path == "-" else path, "rb", closefd=path != "-") as stream, \
            tempfile.TemporaryFile() as copy:
        pipe = Pipe(stream.fileno(), copy, commit or (lambda: None))
        if commit is None or stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
            pipe.whole()
            yield pipe
            return
        # A signal that the caller ignores, as nohup does, stays ignored.
        handlers = {number: signal.signal(number, pipe.note_signal) for number in STOP_SIGNALS
                    if signal.getsignal(number) != signal.SIG_IGN}
        try:
            pipe.copy_head(COMMIT_SECONDS, MAX_HEAD)
            yield pipe
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
        if pipe.signal:
            signal.signal(pipe.signal, signal.SIG_DFL)
            signal.raise_signal(pipe.signal)


def peek(chunks: Iterator[AnyStr], empty: AnyStr,
         enough: Callable[[AnyStr], bool]) -> tuple[AnyStr, Iterator[AnyStr]]:
    """The start of a stream, and the whole stream again. No more is awaited than is needed."""
    head = empty
    for chunk in chunks:
        head += chunk
        if enough(head):
            break
    return head, chain([head] if head else [], chunks)
