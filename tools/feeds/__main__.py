"""Load each object's newest report from a position feed into a table (id, motion)."""

import argparse
import csv
import signal
import sys

import psycopg
from psycopg.conninfo import make_conninfo

from .command import add_feed_options, plain_errors, read_and_tell, tell_stored
from .database import Target, store
from .layouts import ROLES
from .reports import Feed


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/load", description=__doc__)
    parser.add_argument("file", metavar="FILE", help="CSV, compressed or not; - for standard input")
    parser.add_argument("-d", "--dbname", default="",
                        help="database name, connection string or URI (default: as for psql)")
    parser.add_argument("-t", "--table", default="fleet",
                        help="the exact name; created if missing (default: fleet)")
    parser.add_argument("-n", "--schema", help="default: by the search path")
    parser.add_argument("--index", choices=("vptpr", "vpbx", "none"), default="vptpr",
                        help="the index that a new table gets (default: vptpr)")
    parser.add_argument("--earth", action="store_true",
                        help="give a new table a vp_geopoint column, which needs no PostGIS "
                             "(default: vp_point, in a system that fits the fleet)")
    parser.add_argument("--dry-run", action="store_true",
                        help="use no database, and print the reports as CSV")
    add_feed_options(parser)
    return parser.parse_args()


def print_reports(feed: Feed) -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(ROLES)
    for name, report in sorted(feed.newest.items()):
        writer.writerow((name, report.time.isoformat(), report.lon, report.lat,
                         *(report.velocity or ("", ""))))


def main() -> None:
    arguments = parse_arguments()
    if arguments.dry_run:
        print_reports(read_and_tell(arguments))
        return
    conninfo = arguments.dbname
    if conninfo and "=" not in conninfo and "://" not in conninfo:
        conninfo = make_conninfo(dbname=conninfo)
    target = Target(arguments.table, arguments.schema, arguments.srid,
                    None if arguments.index == "none" else arguments.index, arguments.earth)
    # Connecting first spares a long read when the server is out of reach.
    with psycopg.connect(conninfo, autocommit=True, client_encoding="utf8") as db:
        feed = read_and_tell(arguments)
        tell_stored(len(feed.newest), store(db, feed.newest, target))


if __name__ == "__main__":
    with plain_errors("load"):
        main()
