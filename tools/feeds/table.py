"""Finds a feed's header and separator, and yields the cells that matter."""

import csv
from dataclasses import dataclass
from itertools import islice
from typing import Iterator, Mapping, Sequence

from .errors import BadRow, FeedError
from .layouts import LAYOUTS, ROLES, Layout, find_roles, heading_key
from .source import MAX_LINE, Source

SEPARATORS = ",;\t|"
HEADER_WITHIN = 100

csv.field_size_limit(MAX_LINE)


@dataclass(frozen=True)
class Header:
    line: int
    separator: str
    headings: Sequence[str]
    layout: Layout
    columns: Mapping[str, int]

    def cells(self, row: Sequence[str]) -> dict[str, str]:
        """A row's cells by role. Spreadsheets drop and add empty cells at the end of a row."""
        if any(cell.strip() for cell in row[len(self.headings):]):
            raise BadRow("more fields than the header", self.separator.join(row))
        if len(row) <= max(self.columns[role] for role in ("id", "time", "lon", "lat")):
            raise BadRow("too few fields", self.separator.join(row))
        cells = {role: row[at].strip() if at < len(row) else ""
                 for role, at in self.columns.items()}
        if cells["lat"].casefold() == self.headings[self.columns["lat"]].casefold():
            if any(heading_key(cells[role]) != heading_key(self.headings[at])
                   for role, at in self.columns.items()):
                raise FeedError("a second header has other columns: load each part by itself")
            raise BadRow("repeated header")
        return cells


def find_header(source: Source, chosen: Mapping[str, str]) -> Header:
    candidates = []
    for number, line in enumerate(islice(source.lines(), HEADER_WITHIN), 1):
        for separator in SEPARATORS:
            [row] = csv.reader([line], delimiter=separator, skipinitialspace=True)
            keys = [heading_key(cell) for cell in row]
            for layout in LAYOUTS:
                header = Header(number, separator, [cell.strip() for cell in row], layout,
                                find_roles(layout, keys, chosen))
                if len(header.columns) == len(ROLES):
                    refuse_twin_columns(header, keys)
                    return header
                candidates.append(header)
    if not candidates:
        raise FeedError("the file is empty")
    best = max(candidates, key=lambda header: len(header.columns))
    if len(best.columns) < 2:
        raise FeedError(f"no header in the first {HEADER_WITHIN} lines: a feed is CSV, separated "
                        "by commas, semicolons, tabs or bars, with columns for "
                        f"{', '.join(ROLES)} (name yours with --column ROLE=HEADING)")
    missing = [role for role in ROLES if role not in best.columns]
    sought = [f"{role} ({chosen.get(role, best.layout.headings[role][0])})" for role in missing]
    raise FeedError(f"line {best.line}: the header has no column for {', '.join(sought)}: "
                    f"name it with --column {missing[0]}=HEADING")


def refuse_twin_columns(header: Header, keys: Sequence[str]) -> None:
    for at in header.columns.values():
        if keys.count(keys[at]) > 1:
            raise FeedError(f"line {header.line}: two columns are called "
                            f"{header.headings[at]!r}: rename one")


def rows(source: Source, header: Header) -> Iterator[tuple[int, list[str]]]:
    """The rows below the header that are not blank, each with the number of its first line."""
    reader = csv.reader(islice(source.lines(), header.line, None), delimiter=header.separator,
                        skipinitialspace=True)
    last = header.line
    try:
        for row in reader:
            first, last = last + 1, header.line + reader.line_num
            # A quoted cell may span lines, but one that holds a row's worth of cells is a slip.
            if last > first and any(cell.count(header.separator) >= len(header.headings) - 1
                                    for cell in row):
                raise FeedError(f"line {first}: a quotation mark is not closed: close or remove it")
            if any(cell.strip(" \t\xa0\x1a") for cell in row):
                yield first, row
    except csv.Error as error:
        raise FeedError(f"line {last + 1}: {error}: is a quotation mark not closed?") from error
