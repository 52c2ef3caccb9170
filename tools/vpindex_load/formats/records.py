"""Makes rows of the records of every format but CSV, where a field may be left out."""

from typing import Iterator, Mapping, NamedTuple, Optional, Union

from ..columns import Columns, Dropped, Row, check_columns, match_columns
from ..layouts import Layout
from ..options import Options

# The fields of this many records are seen before the layout is recognised.
LOOK_AHEAD = 1000
MAX_FIELDS = 2000


class Record(NamedTuple):
    place: int
    format: str
    fields: Mapping[str, str]
    # If the format has one of its own.
    layout: Optional[Layout] = None


# None is a pause.
Item = Union[Record, Dropped, None]


class Table:
    """The fields that one format's records have shown so far."""

    def __init__(self, first: Record, options: Options) -> None:
        self.first = first
        self.options = options
        # Spellings of one name that differ in letter case are one field.
        self.names: dict[str, str] = {}
        self.columns: Optional[Columns] = None
        self.matched = 0

    def learn(self, record: Record) -> None:
        for name in record.fields:
            if len(self.names) < MAX_FIELDS:
                self.names.setdefault(name.lower(), name)

    def match(self) -> Columns:
        """A field that turns up late may fill an empty role, but takes none from another."""
        if self.columns is None or self.matched < len(self.names):
            columns = match_columns(self.first.format, list(self.names.values()), self.options,
                                    self.first.layout)
            if self.columns is None:
                check_columns(columns, self.options, f"the {columns.format}")
            else:
                columns = Columns(columns.format, self.columns.layout, columns.headings,
                                  {**columns.found, **self.columns.found})
            self.columns, self.matched = columns, len(self.names)
        return self.columns

    def row(self, record: Record) -> Row:
        columns = self.match()
        fields = {name.lower(): value for name, value in record.fields.items()}
        return Row(record.place, columns, {role: fields.get(column.heading.lower(), "").strip()
                                           for role, column in columns.found.items()})


def batches(items: Iterator[Item]) -> Iterator[list[Union[Record, Dropped]]]:
    batch: list[Union[Record, Dropped]] = []
    for item in items:
        if item:
            batch.append(item)
        if not item or len(batch) == LOOK_AHEAD:
            yield batch
            batch = []
    yield batch


def tabulate(items: Iterator[Item], options: Options) -> Iterator[Union[Row, Dropped]]:
    tables: dict[str, Table] = {}
    for batch in batches(items):
        for record in batch:
            if isinstance(record, Record):
                if record.format not in tables:
                    tables[record.format] = Table(record, options)
                tables[record.format].learn(record)
        for record in batch:
            yield tables[record.format].row(record) if isinstance(record, Record) else record
