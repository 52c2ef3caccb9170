"""Splits text into JSON values: one document, one on each line, or many in a row.

Numbers are kept as their text, so that they are read as the cells of a CSV file are.
"""

import json
import re
from itertools import chain
from typing import Any, Iterator, NamedTuple, Union

from ..columns import Dropped
from ..errors import BadRow, FeedError
from ..text import MAX_DEPTH, MAX_DOCUMENT, too_deep, too_large

DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)
# RFC 7464 puts a record separator before each value, and some writers put a comma after it.
# People add lines of comment.
BETWEEN = re.compile(r"(?:[\s\x1e\x1a\ufeff,]+|(?:#|//|```).*\n)*+")


class Document(NamedTuple):
    line: int
    value: Any


def check_depth(value: Any, line: int) -> None:
    level = [value]
    for _ in range(MAX_DEPTH):
        level = [child for parent in level
                 for child in (parent.values() if isinstance(parent, dict) else parent)
                 if isinstance(child, (dict, list))]
        if not level:
            return
    raise too_deep(f"line {line}: the JSON")


class Splitter:
    def __init__(self) -> None:
        # The line on which the text that is still unread begins.
        self.line = 1
        self.rest = ""

    def split(self, text: str, final: bool) -> Iterator[Union[Document, Dropped]]:
        """Yields the finished values, and keeps the rest."""
        at = counted = 0
        while (at := BETWEEN.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            self.line += text.count("\n", counted, at)
            counted = at
            try:
                if text[at] not in "{[":
                    raise json.JSONDecodeError("Expecting an object", text, at)
                value, end = DECODER.raw_decode(text, at)
            except RecursionError as error:
                raise too_deep(f"line {self.line}: the JSON") from error
            except json.JSONDecodeError as error:
                # No token spans lines, so more text can mend only an error on the last line.
                if not final and text.find("\n", error.pos) < 0:
                    break
                # A line that was cut short shows as an error on the next.
                if (spanned := text.count("\n", at, error.pos)) > 1:
                    raise FeedError(f"line {self.line + spanned}: the JSON is damaged or cut "
                                    f"short ({error.msg})") from error
                end = text.find("\n", at) + 1 or len(text)
                yield Dropped(self.line, BadRow("damaged or unfinished JSON", text[at:end][:60]))
            else:
                if end - at > 2 * MAX_DEPTH:
                    check_depth(value, self.line)
                yield Document(self.line, value)
            at = end
        self.line += text.count("\n", counted, at)
        self.rest = text[at:]


def documents(texts: Iterator[str]) -> Iterator[Union[Document, Dropped, None]]:
    """An unfinished value is tried again when its text has doubled, which keeps the work linear."""
    splitter = Splitter()
    parts: list[str] = []
    size = 0
    for text in chain(texts, [None]):
        if text:
            parts.append(text)
            size += len(text)
        full = len(splitter.rest) + size > MAX_DOCUMENT
        if text is None or full or size >= len(splitter.rest) or (size and not text):
            yield from splitter.split("".join((splitter.rest, *parts)), final=text is None)
            parts, size = [], 0
            if len(splitter.rest) > MAX_DOCUMENT:
                raise too_large(f"line {splitter.line}: the JSON document")
        if text == "":
            yield None
