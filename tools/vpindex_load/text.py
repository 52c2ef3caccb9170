"""Turns bytes into text and lines, whatever the encoding and the line ends. Pauses are kept."""

import codecs
import re
from itertools import chain
from typing import Iterator, Optional

from .errors import FeedError
from .source import peek

MAX_LINE = 1 << 20
# The most characters or bytes of anything that is decoded as a whole.
MAX_DOCUMENT = 128 << 20
MAX_DEPTH = 100

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
XML_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")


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


def declared_encoding(start: bytes) -> Optional[str]:
    """XML's own word, unless it could not have been read as it was in that encoding."""
    try:
        name = match[1].decode() if (match := XML_ENCODING.match(start)) else "utf-8"
        return name if "<".encode(name) == b"<" else None
    except (LookupError, UnicodeError):
        return None


def decoded(chunks: Iterator[bytes], encoding: Optional[str]) -> Iterator[str]:
    """Every line ends in a line feed."""
    head, chunks = peek(chunks, b"", lambda head: len(head) >= 4)
    encoding = marked_encoding(head[:256]) or encoding or declared_encoding(head) or "utf-8"
    # A ship's name in some code page must not stop a load that never uses it.
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    after_return = False
    for chunk in chain(chunks, [None]):
        try:
            text = decoder.decode(chunk or b"", final=chunk is None)
        except UnicodeError as error:
            raise FeedError(f"{error}: name another --encoding") from error
        if text:
            text, after_return = text.removeprefix("\n" * after_return), text.endswith("\r")
        if text or chunk == b"":
            yield text.replace("\r\n", "\n").replace("\r", "\n")


def lines(texts: Iterator[str]) -> Iterator[str]:
    """Each line with its line feed, and '' for a pause."""
    rest, number = "", 0
    for text in texts:
        if not text:
            yield text
            continue
        *whole, rest = (rest + text).split("\n")
        for line in whole:
            number += 1
            if len(line) >= MAX_LINE:
                raise too_long(number)
            # Files that were joined keep their byte-order marks.
            yield line.lstrip("\ufeff") + "\n"
        if len(rest) >= MAX_LINE:
            raise too_long(number + 1)
    if rest:
        yield rest.lstrip("\ufeff") + "\n"


def too_long(number: int) -> FeedError:
    return FeedError(f"line {number} has {MAX_LINE} characters or more: this is not a feed")


def too_large(what: str) -> FeedError:
    return FeedError(f"{what} is over {MAX_DOCUMENT >> 20} MiB: split it, or write JSON Lines")


def too_deep(what: str) -> FeedError:
    return FeedError(f"{what} is nested over {MAX_DEPTH} deep: this is not a feed")
