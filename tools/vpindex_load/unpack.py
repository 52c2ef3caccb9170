"""Undoes compression, chunk by chunk, and refuses what unpacks without end."""

import bz2
import lzma
import re
import zipfile
import zlib
from typing import Any, Callable, Iterator

from .errors import FeedError
from .packages import need_module
from .source import CHUNK, Source, peek

MAX_LAYERS = 3
# Real feeds shrink 5 to 50 times. The ratio is not held against the first few megabytes.
MAX_RATIO = 500
FREE_BYTES = 4 << 20
MAX_WINDOW = 256 << 20
# zstd cannot be told to stop at a size, but this much of it never unpacks to over 8 MB.
SLICE = 256
MAGIC_BYTES = 6
ZIP = b"PK\x03\x04"
FEED_NAME = re.compile(r"\.(csv|tsv|jsonl?|ndjson|geojson|gpx|nmea|pb)(\.\w+)?$", re.IGNORECASE)


class Gzip:
    """zlib's decompressor, with the interface of bz2's and lzma's."""

    def __init__(self) -> None:
        self.inner = zlib.decompressobj(16 + zlib.MAX_WBITS)
        self.needs_input = True

    def decompress(self, data: bytes, max_length: int) -> bytes:
        return self.inner.decompress(data)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)


class Zstd(Gzip):
    def __init__(self) -> None:
        self.library = need_module("zstandard", "zstd", "python3-zstandard", "zstandard")
        self.inner = self.library.ZstdDecompressor(max_window_size=MAX_WINDOW).decompressobj()
        self.needs_input = True

    def decompress(self, data: bytes, max_length: int) -> bytes:
        try:
            return self.inner.decompress(data)
        except self.library.ZstdError as error:
            raise zlib.error(error) from error


DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": Gzip,
    b"BZh[1-9]": bz2.BZ2Decompressor,
    b"\xfd7zXZ": lambda: lzma.LZMADecompressor(memlimit=MAX_WINDOW),
    # The second is a skippable frame, with which pzstd begins.
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": Zstd,
}


class Budget:
    """Holds all that comes out of every layer against what has gone into the outermost."""

    def __init__(self) -> None:
        self.left = FREE_BYTES

    def earn(self, packed: int) -> None:
        self.left += MAX_RATIO * packed

    def spend(self, unpacked: int) -> None:
        self.left -= unpacked
        if self.left < 0:
            raise FeedError(f"the archive unpacks to over {MAX_RATIO} times its size: "
                            "if you trust it, unpack it first")


def damaged(cause: object) -> FeedError:
    return FeedError(f"the archive is damaged or cut short ({cause}): fetch it again")


def unpacked(source: Source) -> Iterator[bytes]:
    chunks, budget = source.chunks(), Budget()
    for layer in range(MAX_LAYERS + 1):
        head, chunks = peek(chunks, b"", lambda head: len(head) >= MAGIC_BYTES)
        start = next((start for magic, start in DECOMPRESSORS.items() if re.match(magic, head)),
                     None)
        if start:
            chunks = decompressed(chunks, start, budget, outermost=layer == 0)
        elif not head.startswith(ZIP):
            return chunks
        elif layer == 0:
            chunks = only_member(source, budget)
        else:
            raise FeedError("this is a zip archive inside another archive: unpack the outer one")
    raise FeedError(f"the file is compressed more than {MAX_LAYERS} times over: unpack it first")


def decompressed(chunks: Iterator[bytes], start: Callable[[], Any], budget: Budget,
                 outermost: bool) -> Iterator[bytes]:
    """Reads any number of streams in a row, as `cat a.gz b.gz` makes."""
    stream = None
    for chunk in chunks:
        if not chunk:
            yield chunk
        pieces, size = [], 0
        for at in range(0, len(chunk), SLICE):
            data = chunk[at:at + SLICE]
            budget.earn(len(data) if outermost else 0)
            # Zeros may pad the space between streams.
            while (data := data if stream else data.lstrip(b"\0")) or (
                    stream and not stream.needs_input):
                stream = stream or start()
                try:
                    piece = stream.decompress(data, CHUNK)
                except (OSError, zlib.error, lzma.LZMAError) as error:
                    raise damaged(error) from error
                data, stream = (stream.unused_data, None) if stream.eof else (b"", stream)
                budget.spend(len(piece))
                pieces.append(piece)
                size += len(piece)
                if size >= CHUNK:
                    yield b"".join(pieces)
                    pieces, size = [], 0
        if size:
            yield b"".join(pieces)
    if stream:
        raise damaged("it has no end")


def only_member(source: Source, budget: Budget) -> Iterator[bytes]:
    try:
        archive = zipfile.ZipFile(source.whole())
        names = [name for name in archive.namelist()
                 if not name.startswith("__MACOSX/") and not name.endswith("/")]
        if "[Content_Types].xml" in names or "mimetype" in names:
            raise FeedError("this is a spreadsheet: save it as CSV")
        if "stop_times.txt" in names:
            raise FeedError("this is a GTFS timetable, which holds no vehicle positions: "
                            "load the GTFS-realtime feed")
        feeds = ([name for name in names if name.lower().endswith(".csv")]
                 or [name for name in names if FEED_NAME.search(name)] or names)
        if len(feeds) != 1:
            raise FeedError(f"the archive holds {len(feeds)} files: "
                            "unpack it, and load each in turn")
        member = archive.getinfo(feeds[0])
        budget.earn(member.compress_size)
        budget.spend(member.file_size)
        with archive.open(member) as data:
            while chunk := data.read(CHUNK):
                source.fraction_read = data.tell() / member.file_size
                yield chunk
    except (EOFError, OSError, UnicodeError, zlib.error, lzma.LZMAError,
            zipfile.BadZipFile) as error:
        raise damaged(error) from error
    except RuntimeError as error:
        raise FeedError(f"cannot read the archive ({error}): unpack it first") from error
