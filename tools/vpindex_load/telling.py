"""Tells the user, on standard error, how a feed was understood and what became of it."""

import sys
import time
from contextlib import contextmanager
from typing import Iterator, Optional

import psycopg

from .database import Table
from .errors import FeedError
from .feed import Feed
from .layouts import ROLES
from .projection import WEB_MERCATOR


def say(label: str, text: str) -> None:
    # On a terminal, this line may be written over the progress.
    print(f"{label:<9}{text}" + "\033[K" * sys.stderr.isatty(), file=sys.stderr, flush=True)


class Progress:
    """Rewrites one line on a terminal; in a log, adds a line now and then."""

    def __init__(self) -> None:
        self.terminal = sys.stderr.isatty()
        self.due = 0.0

    def __call__(self, rows: int, fraction: Optional[float]) -> None:
        if time.monotonic() >= self.due:
            self.due = time.monotonic() + (0.2 if self.terminal else 5 if fraction else 60)
            print(f"Reading  {rows:,} rows" + (f", {fraction:.0%}" if fraction else ""),
                  file=sys.stderr, flush=True, end="\033[K\r" if self.terminal else "\n")


class Teller:
    """A live load says each thing once, when it first shows, and the totals at its end."""

    def __init__(self, feed: Feed) -> None:
        self.feed = feed
        self.said: set[str] = set()

    def once(self, label: str, text: str, kind: str = "") -> None:
        if label + (kind or text) not in self.said:
            self.said.add(label + (kind or text))
            say(label, text)

    def tell_reading(self) -> None:
        feed, columns = self.feed, self.feed.columns
        if columns is None:
            return
        found = {role: columns.found[role] for role in ROLES if role in columns.found}
        self.once("Format", columns.format)
        self.once("Layout", f"{columns.layout.name}: " + ", ".join(
            f"{role} = {column.heading}" for role, column in found.items()))
        self.once("Units", "".join(
            f"{role} in {column.unit}{' from true north' * (role == 'course')}, "
            for role, column in found.items() if column.unit) + "position in WGS 84")
        stamped = {f"{feed.options.time} where a report has none"} if feed.tally["stamped"] else ()
        self.once("Times", "; ".join(sorted(feed.times.assumptions.union(stamped)))
                  or "with their own time zones")

    def tell_warnings(self) -> None:
        if self.feed.columns:
            for kind, text in self.feed.doubts.warnings(self.feed.columns):
                if kind != "id" or "id" not in self.feed.options.columns:
                    self.once("Warning", text, kind)

    def tell_so_far(self) -> None:
        self.tell_reading()
        for reason, skipped in self.feed.skipped.items():
            self.once("Skipped", self.feed.counted({reason: skipped})[0], reason)
        self.tell_warnings()

    def tell_totals(self) -> None:
        feed, tally = self.feed, self.feed.tally
        self.tell_reading()
        say("Rows", f"{feed.rows:,} read: {tally['reports']:,} newest reports, "
                    f"{tally['usable'] - tally['reports']:,} older or repeated, "
                    f"{feed.rows - tally['usable']:,} skipped")
        for label, reasons in (("Skipped", feed.skipped), ("Unknown", feed.unread)):
            for line in feed.counted(reasons):
                say(label, line)
        if tally["derived"]:
            say("Derived", f"{tally['derived']:,} velocities, from each object's last two fixes")
        if tally["unknown"]:
            say("Standing", f"{tally['unknown']:,} with unknown speed or course")
        if tally["slow"]:
            say("Standing", f"{tally['slow']:,} slower than {feed.options.min_speed:.3g} m/s")
        if feed.columns and 2 * tally["unknown"] > tally["reports"]:
            for role in {"speed", "course"} - feed.columns.found.keys():
                self.once("Warning", "most objects stand still, until a later fix gives them a "
                          f"velocity. If the feed has a {role}, give --column {role}=HEADING",
                          "standing")
        self.tell_warnings()


def tell_stored(table: Table) -> None:
    if table.srid:
        say("SRID", f"{table.srid}, {table.system}; unit: {table.unit}")
    if table.srid == WEB_MERCATOR:
        say("", "distances on this map are the true ones divided by cos(latitude)")
    if table.unprojectable:
        say("Skipped", f"{table.unprojectable:,} too far outside SRID {table.srid} to project")
    held = table.given - table.written - table.unprojectable
    if table.given:
        say("Table", f"{table.shown}{' (created)' if table.created else ''}: "
                     f"{table.written:,} written, {held:,} already as new"
                     + (" (--replace overwrites those)" if held else ""))


@contextmanager
def plain_errors(program: str) -> Iterator[None]:
    """Ends the program with a message, not a traceback, for whatever the user can mend."""
    try:
        yield
    except psycopg.Error as error:
        told = (error.diag.message_primary or str(error), error.diag.message_detail,
                error.diag.message_hint)
        sys.exit(f"{program}: " + "\n".join(filter(None, told)))
    except (FeedError, OSError) as error:
        sys.exit(f"{program}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


@contextmanager
def errors_in(path: str) -> Iterator[None]:
    try:
        yield
    except FeedError as error:
        error.args = (f"{path}: {error}",)
        raise
