"""Matches headings to roles, and settles whose rules and units hold for each column."""

import re
from dataclasses import dataclass
from typing import Mapping, NamedTuple, Optional, Sequence

from .errors import BadRow, FeedError, NoTimes
from .layouts import NEEDED_ROLES, PLAIN, RECOGNISED, ROLES, Layout, heading_key
from .options import Options
from .units import heading_unit, spelled_unit


class Column(NamedTuple):
    heading: str
    at: int
    # The layout whose rules hold for it: PLAIN, if it is not one of the publisher's own.
    layout: Layout
    unit: Optional[str] = None


@dataclass(frozen=True, eq=False)
class Columns:
    format: str
    layout: Layout
    headings: Sequence[str]
    # By role, with "spare id" among the roles.
    found: Mapping[str, Column]

    def rules(self, role: str) -> Layout:
        return self.found[role].layout if role in self.found else PLAIN


class Row(NamedTuple):
    """What every format yields. `place` counts lines, or what the format has in their stead."""

    place: int
    columns: Columns
    cells: Mapping[str, str]


class Dropped(NamedTuple):
    place: int
    cause: BadRow


class Headings:
    """A nested field, such as 'position.lat', also goes by its last name if no other does."""

    def __init__(self, headings: Sequence[str]) -> None:
        self.headings = headings
        self.keys = [heading_key(heading) for heading in headings]
        self.last_keys = [heading_key(heading.rpartition(".")[2]) for heading in headings]

    def exact(self, wanted: Sequence[str]) -> Optional[int]:
        return next((self.keys.index(key) for key in wanted if key in self.keys), None)

    def loose(self, wanted: Sequence[str], role: str) -> Optional[tuple[int, Optional[str]]]:
        """The place of a wanted heading, and the unit that may follow it."""
        for keys in (self.keys, self.last_keys):
            for stem in wanted:
                found = [(at, unit) for at, key in enumerate(keys) if key.startswith(stem)
                         and ((unit := spelled_unit(key[len(stem):], role)) or key == stem)]
                if len(found) == 1 or (found and keys is self.keys):
                    return min(found, key=lambda match: match[1] is None)
        # As in 'ais_pos_timestamp'.
        stamps = [at for at, key in enumerate(self.keys) if key.endswith("timestamp")]
        return (stamps[0], None) if role == "time" and len(stamps) == 1 else None

    def layout(self) -> Layout:
        """The user's --column plays no part: it must not make one publisher's file another's."""
        return next(layout for layout in RECOGNISED
                    if all(self.exact(layout.headings[role]) is not None
                           for role in layout.signature)
                    and re.search(layout.mark, "\n".join(self.headings), re.IGNORECASE))


def find_column(headings: Headings, role: str, layout: Layout,
                options: Options) -> Optional[Column]:
    own = headings.exact(layout.headings.get(role, ())) if layout is not PLAIN else None
    if role in options.columns:
        at, unit = headings.exact([heading_key(options.columns[role])]), None
        # An AIS file has the same codes in its heading as in its course.
        is_own = options.layout is not None or at == own or role in ("course", "lon", "lat")
    else:
        at, unit = (own, None) if own is not None else headings.loose(
            (*layout.headings.get(role, ()), *PLAIN.headings[role]), role) or (None, None)
        is_own = options.layout is not None or at == own
    if at is None:
        return None
    heading, rules = headings.headings[at], layout if is_own else PLAIN
    unit = (options.units.get(role) or unit or heading_unit(heading, role)
            or rules.units.get(role, "degrees" if role == "course" else None))
    if unit is None and role in options.dispensable:
        return None
    return Column(heading, at, rules, unit)


def match_columns(format: str, names: Sequence[str], options: Options,
                  layout: Optional[Layout] = None) -> Columns:
    """`layout` is the format's own, if it has one."""
    headings = Headings(names)
    layout = layout or options.layout or headings.layout()
    found = {role: column for role in ROLES if role not in options.ignored
             and (column := find_column(headings, role, layout, options))}
    if layout.spare_id and "id" not in options.columns and "id" in found:
        if (at := headings.exact([layout.spare_id])) not in (None, found["id"].at):
            found["spare id"] = Column(names[at or 0], at or 0, layout)
    return Columns(format, layout, names, found)


def missing_roles(columns: Columns, options: Options) -> list[str]:
    given = {"id": options.id, "time": options.time}
    return [role for role in ROLES if role not in columns.found and not given.get(role)
            and (role in NEEDED_ROLES or role in options.columns)
            and not (role not in NEEDED_ROLES and role in {*options.ignored, *options.dispensable})]


def check_columns(columns: Columns, options: Options, where: str) -> None:
    if missing := missing_roles(columns, options):
        sought = [f"{role} ({options.columns.get(role, PLAIN.headings[role][0])})"
                  for role in missing]
        instead = {"id": ", or give --id if there is only one object",
                   "time": ", or give --time now"}.get(missing[0], "")
        raise (NoTimes if missing == ["time"] else FeedError)(
            f"{where} has no column for {', '.join(sought)}: "
            f"name it with --column {missing[0]}=HEADING{instead}\n"
            f"It has: {', '.join(columns.headings)[:300]}")
    keys = [heading_key(heading) for heading in columns.headings]
    for column in columns.found.values():
        if keys.count(keys[column.at]) > 1:
            raise FeedError(f"{where}: two columns are called {column.heading!r}: rename one")
