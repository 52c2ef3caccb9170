"""Reads numbers and identifiers as people and spreadsheets write them."""

import re
from typing import Optional
from unicodedata import normalize

from .errors import BadRow, FeedError
from .layouts import Layout

NO_VALUE = frozenset(("", "-", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n"))
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?", re.IGNORECASE)
ACCOUNTANTS_MINUS = re.compile(r"\((.+)\)|(.+)-")
GROUPED = re.compile(r"\d{1,3}([,.'\u2019\s])\d{3}(\1\d{3})+(?=$|(?!\1)[.,]\d+$)")
THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([,.'\u2019\s])(\d{3})(?!\d)([.,]\d+)?")
ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d+", re.IGNORECASE)
WHOLE = re.compile(r"(\d+)[.,]0+")
MAX_ID = 200


def unwrapped(cell: str) -> str:
    """The cell without the marks that make a spreadsheet keep it as text; '' for no value."""
    if cell.startswith('="') and cell.endswith('"'):
        cell = cell[2:-1]
    elif cell.startswith("'"):
        cell = cell.strip("'")
    return "" if cell.lower() in NO_VALUE else cell


def ungrouped(cell: str) -> str:
    """Drops thousands separators where there are two or more, since one may be a decimal mark."""
    match = GROUPED.match(cell)
    return match[0].replace(match[1], "") + cell[match.end():] if match else cell


def read_number(cell: str, role: str) -> Optional[float]:
    """No coordinate, speed or course runs to thousands, so a comma is always a decimal mark."""
    if not cell:
        return None
    if NUMBER.fullmatch(cell):
        return float(cell)
    text = normalize("NFKC", unwrapped(cell)).replace(",", ".").replace("\u2212", "-")
    if not text:
        return None
    if negative := ACCOUNTANTS_MINUS.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    if not NUMBER.fullmatch(text):
        refuse_undecoded(cell)
        raise BadRow(f"{role} is not a number", cell)
    return float(text)


def read_large_number(cell: str, role: str, neighbours: str) -> Optional[float]:
    """The mark in 1,250 or 1.250 is a decimal one if the row's `neighbours` use it too."""
    if match := THOUSANDS.search(cell):
        decimal = "," if "," in neighbours else "." if "." in neighbours else None
        if match[4] or match[2] != (decimal or "."):
            if match[2] == "," and not (decimal or match[4]):
                raise FeedError(f"the comma in the {role} {cell!r} may mark thousands or decimals: "
                                f"write it without, or give --ignore {role}")
            cell = cell[:match.start(2)] + cell[match.end(2):]
    return read_number(cell, role)


def read_id(cell: str, layout: Layout) -> str:
    text = unwrapped(cell)
    if not text:
        raise BadRow("no id")
    refuse_undecoded(text)
    refuse_rounded(text)
    if len(text) > MAX_ID or "\0" in text:
        raise BadRow(f"id has a NUL or over {MAX_ID} characters", text)
    if layout.hexadecimal_ids:
        return text.lower().zfill(6)
    if whole := WHOLE.fullmatch(ungrouped(text) if layout.ais_codes else text):
        text = whole[1]
    if layout.ais_codes:
        text = ungrouped(text)
        if not text.isdecimal():
            raise BadRow("MMSI is not a number", cell)
        return str(int(text))
    return text


def refuse_undecoded(cell: str) -> None:
    # JSON can spell half of a surrogate pair, which is no character.
    if not cell.isascii() and re.search("[\ufffd\ud800-\udfff]", cell):
        raise FeedError(f"cannot decode {cell!r}: name the file's encoding, "
                        "as in --encoding cp1252")


def refuse_rounded(cell: str) -> None:
    if ROUNDED.fullmatch(cell):
        raise FeedError(f"{cell!r} may have lost digits in a spreadsheet: "
                        "export the column again, as text")
