"""Reads a feed down to each object's newest report, and accounts for every other row."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone, tzinfo
from typing import Callable, Iterator, Mapping, NamedTuple, Optional

from .cells import read_id, read_number
from .errors import BadRow, FeedError
from .layouts import METRES_PER_SECOND, Layout
from .source import Source, open_source
from .table import Header, find_header, rows
from .times import TimeReader

PROGRESS_EVERY = 10_000
# In m/s. Faster than anything in orbit: a slip in the data, not a speed.
MAX_SPEED = 10_000
# A report dated further ahead would hide every true one. No mistaken time zone is off by so much.
MAX_AHEAD = timedelta(days=1)


class Report(NamedTuple):
    """Degrees of WGS 84, m/s and true course. `velocity` is None where either is unknown."""

    time: datetime
    lon: float
    lat: float
    velocity: Optional[tuple[float, float]]


@dataclass(frozen=True)
class Options:
    encoding: Optional[str] = None
    columns: Mapping[str, str] = field(default_factory=dict)
    speed_unit: Optional[str] = None
    date_order: Optional[str] = None
    zone: tzinfo = timezone.utc
    epoch: Optional[str] = None


@dataclass
class Skipped:
    first_line: int
    first_value: str
    count: int = 0


@dataclass
class Feed:
    header: Header
    speed_unit: str
    time_assumptions: set[str]
    rows: int = 0
    newest: dict[str, Report] = field(default_factory=dict)
    skipped: dict[str, Skipped] = field(default_factory=dict)

    def keep(self, name: str, report: Report) -> None:
        """Of two reports with one time, the later row wins unless it says less."""
        held = self.newest.get(name)
        if held is None or ((report.time, report.velocity is not None)
                            >= (held.time, held.velocity is not None)):
            self.newest[name] = report

    def skip_lines(self) -> list[str]:
        lines = []
        for reason, skipped in sorted(self.skipped.items(), key=lambda item: -item[1].count):
            value = f": {skipped.first_value[:60]!r}" if skipped.first_value else ""
            lines.append(f"{skipped.count:,} {reason} (first on line {skipped.first_line}{value})")
        return lines


def read_feed(path: str, options: Options = Options(),
              progress: Callable[[int, float], None] = lambda rows, fraction: None) -> Feed:
    with open_source(path, options.encoding) as source:
        header = find_header(source, options.columns)
        layout = header.layout
        unit = options.speed_unit or layout.speed_unit
        if unit is None:
            raise FeedError(f"the unit of {header.headings[header.columns['speed']]!r} is not "
                            f"known: give --speed-unit, one of {', '.join(METRES_PER_SECOND)}")
        times = TimeReader(options.date_order, layout.date_order, options.zone, options.epoch,
                           lambda: time_column(source, header))
        feed = Feed(header, unit, times.assumptions)
        latest = datetime.now(timezone.utc) + MAX_AHEAD
        for line, row in rows(source, header):
            feed.rows += 1
            try:
                cells = header.cells(row)
                name = read_id(cells["id"], layout)
                lon, lat = read_position(cells, layout)
                time = times.read(cells["time"])
                if layout.zero_is_unset and time.timestamp() == 0:
                    raise BadRow("no time")
                if time > latest:
                    raise BadRow("dated in the future", cells["time"])
                feed.keep(name, Report(time, lon, lat, read_velocity(cells, layout, unit)))
            except BadRow as bad:
                feed.skipped.setdefault(bad.reason, Skipped(line, bad.value)).count += 1
            except FeedError as error:
                raise FeedError(f"line {line}: {error}") from error
            if feed.rows % PROGRESS_EVERY == 0:
                progress(feed.rows, source.fraction_read)
    if not feed.newest:
        raise FeedError("no usable row: " + ("; ".join(feed.skip_lines())
                                             or "there is nothing below the header"))
    return feed


def time_column(source: Source, header: Header) -> Iterator[str]:
    at = header.columns["time"]
    return (row[at].strip() for _, row in rows(source, header) if at < len(row))


def read_position(cells: Mapping[str, str], layout: Layout) -> tuple[float, float]:
    lon = read_number(cells["lon"], "longitude")
    lat = read_number(cells["lat"], "latitude")
    if (lon is None or lat is None or (layout.ais_codes and (lon == 181 or lat == 91))
            or (layout.zero_is_unset and lon == lat == 0)):
        raise BadRow("no position")
    if abs(lon) > 180:
        raise BadRow("longitude out of range", cells["lon"])
    if abs(lat) > 90:
        raise BadRow("latitude out of range", cells["lat"])
    return lon, lat


def read_velocity(cells: Mapping[str, str], layout: Layout,
                  unit: str) -> Optional[tuple[float, float]]:
    speed = read_number(cells["speed"], "speed")
    course = read_number(cells["course"], "course")
    if speed is None or course is None:
        return None
    if layout.ais_codes:
        # Some NOAA files took AIS's 12 bits of course and 10 bits of speed for signed numbers.
        if -204.8 <= course < 0:
            course = round(course + 409.6, 6)
        if course >= 360 or round(speed, 1) in (102.3, -0.1, 1023):
            return None
    if not 0 <= speed * METRES_PER_SECOND[unit] <= MAX_SPEED:
        raise BadRow("speed out of range", cells["speed"])
    if not (0 if layout.ais_codes else -180) <= course <= 360:
        raise BadRow("course out of range", cells["course"])
    return speed * METRES_PER_SECOND[unit], course % 360
