"""The options for reading a feed, which the loader and scripts/demo share."""

import argparse
import re
from datetime import datetime, timezone
from typing import Collection
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from .cells import read_id
from .errors import BadRow, FeedError
from .feed import MAX_AHEAD
from .layouts import BY_NAME, PLAIN, ROLES, heading_key
from .options import Options
from .times import DATE_ORDERS, EPOCHS, TimeReader
from .units import UNITS, spelled_unit

HEIGHTS = ("altitude", "climb")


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


def speed(text: str) -> float:
    """In m/s, unless a unit follows."""
    match = re.fullmatch(r"(\d+\.?\d*|\.\d+) *(\D*)", text)
    if not match or not (unit := spelled_unit(heading_key(match[2] or "m/s"), "speed")):
        raise argparse.ArgumentTypeError(f"{text!r} is not a speed like 0.3 or 0.5knots")
    return float(match[1]) * UNITS["speed"][unit]


def name(text: str) -> str:
    try:
        return read_id(text, PLAIN)
    except (BadRow, FeedError) as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def moment(text: str) -> str:
    try:
        if text != "now" and (TimeReader(None, timezone.utc, None, tuple).read(text)
                              > datetime.now(timezone.utc) + MAX_AHEAD):
            raise BadRow("dated in the future")
    except (BadRow, FeedError) as error:
        raise argparse.ArgumentTypeError(f"{error}: give now, or a time like "
                                         "2026-03-14T15:09:26Z") from error
    return text


def add_feed_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading a feed")
    group.add_argument("--srid", type=srid,
                       help="store vp_point values in this projected system; needs PostGIS")
    group.add_argument("--layout", choices=BY_NAME,
                       help="whose headings, units and codes hold (default: as recognised)")
    group.add_argument("--column", type=column, action="append", default=[],
                       metavar="ROLE=HEADING", help=f"the column for one of: {', '.join(ROLES)}")
    group.add_argument("--ignore", action="append", default=[], metavar="ROLE",
                       choices=[role for role in ROLES if role not in ("lon", "lat")],
                       help="read the feed as if it had no column for this role")
    for role in ("speed", *HEIGHTS):
        group.add_argument(f"--{role}-unit", choices=UNITS[role],
                           help="default: the heading's, or the publisher's")
    group.add_argument("--min-speed", type=speed, default=0.0, metavar="SPEED",
                       help="a slower object stands still; in m/s, or as in 0.5knots")
    group.add_argument("--id", type=name, help="for reports that have no id")
    group.add_argument("--time", type=moment, help="for reports that have none: now, or a time")
    group.add_argument("--date-order", choices=DATE_ORDERS, help="for dates such as 03/04/2026")
    group.add_argument("--timezone", type=zone, metavar="ZONE",
                       help="for times that name none (default: UTC)")
    group.add_argument("--epoch", choices=EPOCHS,
                       help="what a time that is a bare number counts from (default: unix)")
    group.add_argument("--encoding", type=encoding,
                       help="for a file with no byte-order mark (default: UTF-8)")
    group.add_argument("--allow-loss", action="store_true",
                       help="go on even if most objects have no usable row")


def feed_options(arguments: argparse.Namespace, ignored: Collection[str] = (),
                 dispensable: Collection[str] = ()) -> Options:
    units = {role: unit for role in ("speed", *HEIGHTS)
             if (unit := getattr(arguments, f"{role}_unit"))}
    return Options(
        encoding=arguments.encoding, layout=BY_NAME.get(arguments.layout),
        columns=dict(arguments.column), units=units, ignored={*arguments.ignore, *ignored},
        dispensable=dispensable, date_order=arguments.date_order,
        zone=arguments.timezone or Options.zone, epoch=arguments.epoch, id=arguments.id,
        time=arguments.time, min_speed=arguments.min_speed, allow_loss=arguments.allow_loss)
