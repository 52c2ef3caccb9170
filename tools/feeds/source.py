"""Turns a file into lines of text, whatever its compression and encoding."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import shutil
import tempfile
import zipfile
import zlib
from contextlib import contextmanager
from typing import IO, Iterator, Optional, cast

from .errors import FeedError

MAX_LINE = 1 << 20

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class Source:
    """A file that can be read several times, even by two readers at once."""

    def __init__(self, path: str, encoding: Optional[str]) -> None:
        self.path = path
        self.encoding = encoding
        self.fraction_read = 0.0

    def lines(self) -> Iterator[str]:
        number = 0
        try:
            with open(self.path, "rb") as raw, unpacked(raw) as data:
                size = max(os.path.getsize(self.path), 1)
                encoding = marked_encoding(data.read(256)) or self.encoding or "utf-8"
                data.seek(0)
                # A ship's name in some code page must not stop a load that never uses it.
                with io.TextIOWrapper(data, encoding, errors="replace", newline="") as text:
                    while line := text.readline(MAX_LINE):
                        number += 1
                        if len(line) == MAX_LINE:
                            raise FeedError(f"line {number} has {MAX_LINE} characters or more: "
                                            "this is not a CSV file")
                        if number % 1000 == 0:
                            self.fraction_read = raw.tell() / size
                        yield line.lstrip("\ufeff")
        except (EOFError, zlib.error, gzip.BadGzipFile, lzma.LZMAError,
                zipfile.BadZipFile) as error:
            raise FeedError(f"the archive is damaged or cut short after line {number} ({error}): "
                            "fetch it again") from error
        except UnicodeError as error:
            raise FeedError(f"{error}: name another --encoding") from error


@contextmanager
def open_source(path: str, encoding: Optional[str]) -> Iterator[Source]:
    """A pipe can be read only once, so it is copied first."""
    if os.path.isfile(path):
        yield Source(path, encoding)
        return
    with open(0 if path == "-" else path, "rb") as pipe, tempfile.NamedTemporaryFile() as copy:
        shutil.copyfileobj(pipe, copy)
        copy.flush()
        yield Source(copy.name, encoding)


def unpacked(raw: IO[bytes]) -> IO[bytes]:
    magic = raw.read(6)
    raw.seek(0)
    if magic.startswith(b"\x1f\x8b"):
        return cast(IO[bytes], gzip.open(raw))
    if magic.startswith(b"BZh"):
        return bz2.open(raw)
    if magic.startswith(b"\xfd7zXZ"):
        return lzma.open(raw)
    if magic.startswith(b"PK\x03\x04"):
        return only_member(zipfile.ZipFile(raw))
    if magic.startswith(b"\xd0\xcf\x11\xe0"):
        raise FeedError("this is a spreadsheet: save it as CSV")
    return raw


def only_member(archive: zipfile.ZipFile) -> IO[bytes]:
    names = archive.namelist()
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise FeedError("this is a spreadsheet: save it as CSV")
    tables = [name for name in names
              if name.lower().endswith(".csv") and not name.startswith("__MACOSX/")] or names
    if len(tables) != 1:
        raise FeedError(f"the archive holds {len(tables)} files: unpack it, and load each in turn")
    try:
        return archive.open(tables[0])
    except RuntimeError as error:
        raise FeedError(f"cannot read the archive ({error}): unpack it first") from error


def marked_encoding(start: bytes) -> Optional[str]:
    for mark, encoding in BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    # Unmarked UTF-16: a header is mostly ASCII, so every other byte is zero.
    if start[1::2].count(0) > len(start) / 4 > start[0::2].count(0):
        return "utf-16-le"
    if start[0::2].count(0) > len(start) / 4 > start[1::2].count(0):
        return "utf-16-be"
    return None
