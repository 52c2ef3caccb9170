"""The options and messages that scripts/load and scripts/demo share."""

import argparse
import sys
import time
from contextlib import contextmanager
from typing import Iterator
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import psycopg

from .database import Stored
from .errors import FeedError
from .layouts import METRES_PER_SECOND, ROLES
from .projection import WEB_MERCATOR
from .reports import Feed, Options, read_feed
from .times import DATE_ORDERS, EPOCHS


def column(text: str) -> tuple[str, str]:
    role, _, heading = text.partition("=")
    if role not in ROLES or not heading:
        raise argparse.ArgumentTypeError(f"{text!r} is not ROLE=HEADING, with a role among "
                                         + ", ".join(ROLES))
    return role, heading


def encoding(name: str) -> str:
    try:
        "a".encode(name)
    except LookupError as error:
        raise argparse.ArgumentTypeError(f"{name!r} is not a text encoding") from error
    return name


def zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, OSError) as error:
        raise argparse.ArgumentTypeError(f"{name!r} is not a zone like Europe/Oslo") from error


def srid(text: str) -> int:
    number = int(text.upper().removeprefix("EPSG:"))
    if not 0 < number < 1_000_000:
        raise ValueError(text)
    return number


def add_feed_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading a feed")
    group.add_argument("--srid", type=srid,
                       help="store vp_point values in this projected system; needs PostGIS")
    group.add_argument("--column", type=column, action="append", default=[],
                       metavar="ROLE=HEADING", help=f"the column for one of: {', '.join(ROLES)}")
    group.add_argument("--speed-unit", choices=METRES_PER_SECOND,
                       help="default: the publisher's")
    group.add_argument("--date-order", choices=DATE_ORDERS, help="for dates such as 03/04/2026")
    group.add_argument("--timezone", type=zone, metavar="ZONE",
                       help="for times that name none (default: UTC)")
    group.add_argument("--epoch", choices=EPOCHS,
                       help="what a time that is a bare number counts from (default: unix)")
    group.add_argument("--encoding", type=encoding,
                       help="for a file with no byte-order mark (default: UTF-8)")


def say(label: str, text: str) -> None:
    print(f"{label:<9}{text}", file=sys.stderr, flush=True)


class Progress:
    """Rewrites one line on a terminal; in a log, adds a line now and then."""

    def __init__(self) -> None:
        self.terminal = sys.stderr.isatty()
        self.due = 0.0

    def __call__(self, rows: int, fraction: float) -> None:
        if time.monotonic() >= self.due:
            self.due = time.monotonic() + (0.2 if self.terminal else 5)
            print(f"Reading  {rows:,} rows, {fraction:.0%}", file=sys.stderr, flush=True,
                  end="\033[K\r" if self.terminal else "\n")


def read_and_tell(arguments: argparse.Namespace) -> Feed:
    options = Options(arguments.encoding, dict(arguments.column), arguments.speed_unit,
                      arguments.date_order, arguments.timezone or Options.zone, arguments.epoch)
    try:
        feed = read_feed(arguments.file, options, Progress())
    except FeedError as error:
        raise FeedError(f"{arguments.file}: {error}") from error
    header = feed.header
    say("Layout", f"{header.layout.name}: " + ", ".join(
        f"{role} = {header.headings[at]}" for role, at in header.columns.items()))
    say("Units", f"speed in {feed.speed_unit}, course in degrees from true north, "
                 "position in WGS 84")
    say("Times", "; ".join(sorted(feed.time_assumptions)) or "with their own time zones")
    skipped = sum(reason.count for reason in feed.skipped.values())
    say("Rows", f"{feed.rows:,} read: {len(feed.newest):,} newest reports, "
                f"{feed.rows - skipped - len(feed.newest):,} older or repeated, "
                f"{skipped:,} skipped")
    for line in feed.skip_lines():
        say("Skipped", line)
    if unknown := sum(report.velocity is None for report in feed.newest.values()):
        say("Standing", f"{unknown:,} with unknown speed or course")
    return feed


def tell_stored(given: int, stored: Stored) -> None:
    if stored.srid:
        say("SRID", f"{stored.srid}, {stored.system}; unit: {stored.unit}")
    if stored.srid == WEB_MERCATOR:
        say("", "distances on this map are the true ones divided by cos(latitude)")
    if stored.unprojectable:
        say("Skipped", f"{stored.unprojectable:,} too far outside SRID {stored.srid} to project")
    held = given - stored.written - stored.unprojectable
    say("Table", f"{stored.table}{' (created)' if stored.created else ''}: "
                 f"{stored.written:,} written, {held:,} already as new")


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
