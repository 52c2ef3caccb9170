"""Reads a feed down to each object's newest report, and accounts for every other row."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from typing import Callable, Collection, Iterator, Mapping, Optional

from .cells import read_id, unwrapped
from .columns import Columns, Dropped, Row
from .doubts import Doubts
from .errors import BadRow, FeedError, NoTimes, Stopped
from .fixes import PHONE_CODE, Fix, read_height, read_position, read_velocity
from .formats import read_rows
from .losses import Losses
from .options import Options
from .reports import Report, make_report, needs_earlier
from .source import Source
from .times import TOO_SMALL, TimeReader

PROGRESS_EVERY = 10_000
# A report dated further ahead would hide every true one. No mistaken time zone is off by so much.
MAX_AHEAD = timedelta(days=1)
# Times of arrival that are closer say more about buffers than about motion.
LEAST_STAMPED_GAP = timedelta(seconds=1)
# Marks an object that is known only by its spare id. No id holds this character.
SPARE = "\0"
PLACES = {"GTFS-realtime protobuf": "entity", "GPX": "point"}
FIXES = {"no id": "see --column id=HEADING, or --id",
         "no time": "see --column time=HEADING, or --time",
         TOO_SMALL: "see --column time=HEADING, or --epoch unix if it does count from 1970"}

# Gives the stored fixes of some objects.
Lookup = Callable[[Collection[str]], Mapping[str, Fix]]


@dataclass
class Skipped:
    first_place: int
    first_value: str
    count: int = 0


class Feed:
    """Holds two fixes of each object that has been read since the last take()."""

    def __init__(self, source: Source, options: Options) -> None:
        self.source = source
        self.options = options
        self.columns: Optional[Columns] = None
        self.times = TimeReader(options.date_order, options.zone, options.epoch, self.time_column)
        self.now = datetime.now(timezone.utc)
        self.newest: dict[str, Fix] = {}
        self.earlier: dict[str, Fix] = {}
        self.signed_courses = False
        self.rows = 0
        self.skipped: dict[str, Skipped] = {}
        # Altitudes and climbs that were left out of rows which are otherwise good.
        self.unread: dict[str, Skipped] = {}
        self.tally: Counter[str] = Counter()
        self.doubts = Doubts()
        self.losses = Losses()

    def read(self, progress: Callable[[int, Optional[float]], None] = lambda *_: None) -> None:
        try:
            for row in read_rows(self.source, self.options):
                self.rows += 1
                if isinstance(row, Dropped):
                    self.skip(row.place, row.cause, None)
                else:
                    self.add(row)
                if self.rows % PROGRESS_EVERY == 0:
                    progress(self.rows, self.source.fraction_read)
        except Stopped:
            return
        if not self.tally["usable"]:
            raise (NoTimes if self.skipped.keys() == {"no time"} else FeedError)(
                "no usable row: " + ("; ".join(self.counted(self.skipped)) or
                                     "there is no report, or nothing below the header")
                + "".join(f": {fix}" for reason, fix in FIXES.items() if reason in self.skipped))
        self.check_losses(final=True)

    def check_losses(self, final: bool) -> None:
        if not self.options.allow_loss and (lost := self.losses.verdict(final)):
            raise FeedError(f"{lost} would be lost: {'; '.join(self.counted(self.skipped))}\n"
                            "Mend that, or give --allow-loss to load the rest")

    def add(self, row: Row) -> None:
        self.columns = columns = row.columns
        name = None
        try:
            name = self.read_name(row)
            lon, lat = read_position(row.cells, columns)
            time = self.read_time(row)
            speed, course, disclaimed = read_velocity(row.cells, columns)
            fix = Fix(time or self.stamp(), lon, lat, speed, course, self.height(row, "altitude"),
                      self.height(row, "climb"), disclaimed)
        except BadRow as bad:
            self.skip(row.place, bad, name or (bad.value if "id" in columns.found else None))
            return
        except FeedError as error:
            raise FeedError(f"{self.place(row.place)}: {error}") from error
        self.tally["usable"] += 1
        self.tally["stamped"] += time is None
        self.signed_courses |= course is not None and course < 0 and course != PHONE_CODE
        self.losses.keep(name)
        if time:
            self.doubts.see(name, fix, self.newest.get(name), columns)
        self.keep(name, fix)

    def read_name(self, row: Row) -> str:
        cell, spare = row.cells.get("id", ""), row.cells.get("spare id", "")
        if unwrapped(cell) or not (spare or self.options.id):
            return read_id(cell, row.columns.rules("id"))
        return self.options.id or SPARE + read_id(spare, row.columns.rules("spare id"))

    def read_time(self, row: Row) -> Optional[datetime]:
        """None where --time stands in for it."""
        cell, rules = row.cells.get("time", ""), row.columns.rules("time")
        if not unwrapped(cell) or (rules.zero_is_unset and cell == "0"):
            if self.options.time:
                return None
            raise BadRow("no time")
        self.times.usual_order = rules.date_order
        time = self.times.read(cell)
        if rules.zero_is_unset and time.timestamp() == 0:
            raise BadRow("no time")
        if time > self.now + MAX_AHEAD:
            raise BadRow("dated in the future", cell)
        return time

    def stamp(self) -> datetime:
        if self.options.time != "now":
            return self.times.read(self.options.time or "")
        return datetime.now(timezone.utc) if self.source.live else self.now

    def height(self, row: Row, role: str) -> Optional[float]:
        """An unknown altitude loses no alarm, so a bad one does not cost the row."""
        try:
            return read_height(row.cells, row.columns, role) if role in row.cells else None
        except BadRow as bad:
            self.unread.setdefault(bad.reason, Skipped(row.place, bad.value)).count += 1
            return None

    def skip(self, place: int, cause: BadRow, name: Optional[str]) -> None:
        self.skipped.setdefault(cause.reason, Skipped(place, cause.value)).count += 1
        if not cause.harmless:
            self.losses.lose(name)

    def keep(self, name: str, fix: Fix) -> None:
        """Of two fixes with one time, the later row wins unless it says less."""
        held = self.newest.get(name)
        if held is None or fix.rank >= held.rank:
            self.newest[name], other = fix, held
        else:
            other = fix
        if other and other.time < self.newest[name].time and (
                name not in self.earlier or other.time >= self.earlier[name].time):
            self.earlier[name] = other

    def take(self, stored: Lookup = lambda names: {}) -> dict[str, Report]:
        """Gives up the reports that have been read so far."""
        self.now = datetime.now(timezone.utc)
        names = {key: self.public_name(key) for key in self.newest}
        held = stored([names[key] for key, fix in self.newest.items() if needs_earlier(fix)])
        gap = LEAST_STAMPED_GAP if self.tally["stamped"] else timedelta.resolution
        reports = {}
        for key, fix in self.newest.items():
            before = [other for other in (self.earlier.get(key), held.get(names[key]))
                      if other and other.time + gap <= fix.time]
            earlier = max(before, key=lambda other: other.time) if before else None
            reports[names[key]] = make_report(fix, earlier, self.signed_courses,
                                              self.options.min_speed, self.tally)
        self.tally["reports"] += len(reports)
        self.newest, self.earlier = {}, {}
        return reports

    def public_name(self, key: str) -> str:
        """An entity's id may happen to be another vehicle's."""
        name = key.removeprefix(SPARE)
        return f"entity {name}" if name != key and name in self.newest else name

    def time_column(self) -> Iterator[str]:
        try:
            for row in read_rows(self.source.again(), self.options):
                if isinstance(row, Row):
                    yield row.cells.get("time", "")
        except Stopped:
            return

    def place(self, number: int) -> str:
        return f"{PLACES.get(self.columns.format, 'line') if self.columns else 'line'} {number}"

    def counted(self, reasons: Mapping[str, Skipped]) -> list[str]:
        lines = []
        for reason, skipped in sorted(reasons.items(), key=lambda item: -item[1].count):
            value = f": {skipped.first_value[:60]!r}" if skipped.first_value else ""
            lines.append(f"{skipped.count:,} {reason} "
                         f"(first on {self.place(skipped.first_place)}{value})")
        return lines
