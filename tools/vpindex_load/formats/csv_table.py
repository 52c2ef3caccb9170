"""CSV: finds the header and the separator, and yields the cells that matter."""

import csv
from dataclasses import dataclass
from typing import Iterator, Optional, Sequence, Union

from ..columns import Columns, Dropped, Row, check_columns, match_columns, missing_roles
from ..errors import BadRow, FeedError
from ..layouts import NEEDED_ROLES, heading_key
from ..options import Options
from ..text import MAX_LINE

SEPARATORS = ",;\t|"
HEADER_WITHIN = 100
MAX_COLUMNS = 20_000

csv.field_size_limit(MAX_LINE)


@dataclass(frozen=True)
class Header:
    line: int
    separator: str
    columns: Columns
    # A row must reach this far.
    least_cells: int

    def cells(self, row: Sequence[str]) -> dict[str, str]:
        """A row's cells by role. Spreadsheets drop and add empty cells at the end of a row."""
        found, width = self.columns.found, len(self.columns.headings)
        if len(row) > width and any(cell.strip() for cell in row[width:]):
            raise BadRow("more fields than the header", self.separator.join(row))
        if len(row) < self.least_cells:
            raise BadRow("too few fields", self.separator.join(row))
        cells = {role: row[column.at].strip() if column.at < len(row) else ""
                 for role, column in found.items()}
        if cells["lat"].casefold() == found["lat"].heading.casefold():
            if any(heading_key(cells[role]) != heading_key(column.heading)
                   for role, column in found.items()):
                raise FeedError("a second header has other columns: load each part by itself")
            raise BadRow("repeated header", harmless=True)
        return cells


def headers_in(line: str, number: int, options: Options) -> Iterator[Header]:
    for separator in SEPARATORS:
        if 0 < line.count(separator) < MAX_COLUMNS:
            [row] = csv.reader([line], delimiter=separator, skipinitialspace=True)
            columns = match_columns("CSV", [cell.strip() for cell in row], options)
            yield Header(number, separator, columns, 1 + max(
                (column.at for role, column in columns.found.items() if role in NEEDED_ROLES),
                default=0))


def find_header(lines: Iterator[str], options: Options) -> Header:
    best: Optional[Header] = None
    number = 0
    for line in lines:
        number += bool(line)
        for header in headers_in(line, number, options):
            if not missing_roles(header.columns, options):
                check_columns(header.columns, options, f"line {number}")
                return header
            if len(header.columns.found) > (len(best.columns.found) if best else 1):
                best = header
        # A slow pipe is not kept waiting for an error.
        if number == HEADER_WITHIN or (best and not line):
            break
    if best:
        check_columns(best.columns, options, f"line {best.line}: the header")
    if number == 0:
        raise FeedError("the file is empty")
    raise FeedError(f"no header in the first {HEADER_WITHIN} lines: CSV is separated by commas, "
                    f"semicolons, tabs or bars, and has columns for {', '.join(NEEDED_ROLES)} "
                    "(name yours with --column ROLE=HEADING)")


def rows(lines: Iterator[str], options: Options) -> Iterator[Union[Row, Dropped]]:
    """The rows below the header that are not blank, each with the number of its first line."""
    header = find_header(lines, options)
    width = len(header.columns.headings)
    reader = csv.reader(filter(None, lines), delimiter=header.separator, skipinitialspace=True)
    last = header.line
    try:
        for row in reader:
            first, last = last + 1, header.line + reader.line_num
            # A quoted cell may span lines, but one that holds a row's worth of cells is a slip.
            if last > first and any(cell.count(header.separator) >= width - 1 for cell in row):
                raise FeedError(f"line {first}: a quotation mark is not closed: close or remove it")
            if any(cell.strip(" \t\xa0\x1a") for cell in row):
                try:
                    yield Row(first, header.columns, header.cells(row))
                except BadRow as bad:
                    yield Dropped(first, bad)
                except FeedError as error:
                    raise FeedError(f"line {first}: {error}") from error
    except csv.Error as error:
        raise FeedError(f"line {last + 1}: {error}: is a quotation mark not closed?") from error
