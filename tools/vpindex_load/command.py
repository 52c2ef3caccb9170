"""Load each object's newest report from a position feed into a table (id, motion)."""

import argparse
import csv
import signal
import sys
from typing import Collection, Mapping, Union

import psycopg
from psycopg.conninfo import make_conninfo

from .arguments import HEIGHTS, add_feed_options, feed_options
from .database import Table, Target
from .errors import FeedError
from .feed import Feed
from .fixes import Fix
from .layouts import PLANAR_ROLES, ROLES
from .reports import Report
from .source import open_source
from .telling import Progress, Teller, errors_in, plain_errors, tell_stored


def parse_arguments(planar: bool) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/load" if planar else "vpindex-load",
                                     description=__doc__)
    parser.add_argument("file", metavar="FILE",
                        help="CSV, JSON, GPX, NMEA or GTFS-realtime, compressed or not; "
                             "- for standard input")
    parser.add_argument("-d", "--dbname", default="",
                        help="database name, connection string or URI (default: as for psql)")
    parser.add_argument("-t", "--table", default="fleet",
                        help="the exact name; created if missing (default: fleet)")
    parser.add_argument("-n", "--schema", help="default: by the search path")
    parser.add_argument("--index", choices=("vptpr", "vpbx", "none"), default="vptpr",
                        help="the index that a new table gets (default: vptpr)")
    parser.add_argument("--earth", action="store_true", default=not planar,
                        help="give a new table a vp_geopoint column, which needs no PostGIS "
                             "(default: vp_point, in a system that fits the fleet)"
                        if planar else argparse.SUPPRESS)
    parser.add_argument("--replace", action="store_true",
                        help="overwrite stored rows even if they are as new or newer; implies -1")
    parser.add_argument("-1", "--single-transaction", action="store_true",
                        help="read a pipe to its end, and commit once (default: every second)")
    parser.add_argument("--dry-run", action="store_true",
                        help="use no database, and print the reports as CSV")
    add_feed_options(parser)
    return parser.parse_args()


class Printer:
    """Takes a table's place in a dry run."""

    def __init__(self, earth: bool) -> None:
        self.earth = earth
        self.given = 0
        sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[attr-defined]

    def fixes(self, names: Collection[str]) -> dict[str, Fix]:
        return {}

    def store(self, reports: Mapping[str, Report]) -> None:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        roles = ROLES if self.earth else PLANAR_ROLES
        writer = csv.writer(sys.stdout, lineterminator="\n")
        if not self.given:
            writer.writerow(roles)
        for name, report in sorted(reports.items()):
            writer.writerow((name, report.time.isoformat(), report.lon, report.lat,
                             *(report.velocity or ("", "")), report.altitude,
                             report.climb)[:len(roles)])
        sys.stdout.flush()
        self.given += len(reports)


def load(arguments: argparse.Namespace, table: Union[Table, Printer]) -> None:
    def store() -> None:
        if reports := feed.take(table.fixes):
            table.store(reports)

    def commit() -> None:
        feed.check_losses(final=False)
        store()
        teller.tell_so_far()
        progress(feed.rows, None)

    options = feed_options(arguments, ignored=() if table.earth else HEIGHTS)
    # In batches, --replace would let a late report overwrite a newer one of the same feed.
    whole = arguments.single_transaction or arguments.replace
    with open_source(arguments.file, None if whole else commit) as source:
        feed, progress = Feed(source, options), Progress()
        teller = Teller(feed)
        try:
            with errors_in(arguments.file):
                feed.read(progress)
        except FeedError:
            # A live load that is under way keeps all that came before the fault.
            if table.given:
                store()
            raise
        if source.live:
            store()
            teller.tell_totals()
        else:
            reports = feed.take(table.fixes)
            teller.tell_totals()
            table.store(reports)
        if isinstance(table, Table):
            tell_stored(table)


def run(arguments: argparse.Namespace) -> None:
    if arguments.dry_run:
        load(arguments, Printer(arguments.earth))
        return
    conninfo = arguments.dbname
    if conninfo and "=" not in conninfo and "://" not in conninfo:
        conninfo = make_conninfo(dbname=conninfo)
    target = Target(arguments.table, arguments.schema, arguments.srid,
                    None if arguments.index == "none" else arguments.index, arguments.earth,
                    arguments.replace, arguments.allow_loss)
    # Connecting first spares a long read when the server is out of reach.
    with psycopg.connect(conninfo, autocommit=True, client_encoding="utf8",
                         fallback_application_name="vpindex-load") as db:
        load(arguments, Table(db, target))


def main(planar: bool = False) -> None:
    with plain_errors("load" if planar else "vpindex-load"):
        run(parse_arguments(planar))
