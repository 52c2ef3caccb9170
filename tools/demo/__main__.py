"""Index a simulated city fleet, or a real position feed, in a throwaway cluster, and query it."""

import argparse
import os
import sys
import time
from dataclasses import replace
from datetime import timedelta

import psycopg

from vpindex_load.arguments import HEIGHTS, add_feed_options, feed_options
from vpindex_load.catalog import Connection
from vpindex_load.database import Table, Target
from vpindex_load.errors import NoTimes
from vpindex_load.feed import Feed
from vpindex_load.reports import Report
from vpindex_load.source import open_source
from vpindex_load.telling import Progress, Teller, errors_in, plain_errors, tell_stored

from .city import simulate
from .freshness import fresh_reports
from .ground import Earth, Plane
from .picture import Tree, draw
from .queries import INDEX, RUNS, Comparison, Mismatch, compare, statements
from .scene import choose_scene

MAX_OBJECTS = 100_000_000
MAX_MINUTES = 100_000_000
SHORT_UNITS = {"metre": "m", "foot": "ft", "US survey foot": "ft"}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("file", metavar="FILE", nargs="?",
                        help="CSV, JSON, GPX, NMEA or GTFS-realtime, compressed or not")
    parser.add_argument("--objects", type=int, default=200_000, metavar="N",
                        help="size of the simulated fleet (default: 200000)")
    parser.add_argument("--picture", default="vpindex-demo.png", metavar="PATH",
                        help="default: vpindex-demo.png")
    parser.add_argument("--max-age", type=float, default=10, metavar="MINUTES",
                        help="leave out reports this much older than the file's newest "
                             "(default: 10)")
    # scripts/demo has the arguments checked before it spends time on a cluster.
    parser.add_argument("--in-cluster", action="store_true", help=argparse.SUPPRESS)
    add_feed_options(parser)
    arguments = parser.parse_args()
    if not 1 <= arguments.objects <= MAX_OBJECTS:
        parser.error(f"--objects must be from 1 to {MAX_OBJECTS}")
    if not 0 <= arguments.max_age <= MAX_MINUTES:
        parser.error(f"--max-age must be from 0 to {MAX_MINUTES}")
    if arguments.file not in (None, "-") and not os.access(arguments.file, os.R_OK):
        parser.error(f"cannot read {arguments.file}")
    if not arguments.picture.lower().endswith((".png", ".svg", ".pdf")):
        parser.error("--picture must end in .png, .svg or .pdf")
    if not os.access(os.path.dirname(arguments.picture) or ".", os.W_OK):
        parser.error(f"cannot write {arguments.picture}: choose another --picture")
    return arguments


def read_reports(arguments: argparse.Namespace) -> dict[str, Report]:
    """Nothing is kept and no query asks about height, so neither a time nor that unit is asked."""
    options = feed_options(arguments, dispensable=HEIGHTS)
    with open_source(arguments.file) as source, errors_in(arguments.file):
        try:
            (feed := Feed(source, options)).read(Progress())
        except NoTimes:
            (feed := Feed(source, replace(options, time="now"))).read(Progress())
    reports = feed.take()
    Teller(feed).tell_totals()
    return reports


def fill_table(db: Connection, arguments: argparse.Namespace) -> tuple[str, Plane]:
    """Returns the picture's title, and what the fleet moves on."""
    if arguments.file is None:
        simulate(db, arguments.objects)
        print(f"Simulated {arguments.objects:,} vehicles on a city's streets.")
        return f"A simulated city: {arguments.objects:,} vehicles", Earth()
    reports = fresh_reports(read_reports(arguments), timedelta(minutes=arguments.max_age))
    stored = Table(db, Target("fleet", srid=arguments.srid, index=None, earth=True,
                              allow_loss=arguments.allow_loss))
    stored.store(reports)
    tell_stored(stored)
    title = f"{os.path.basename(arguments.file)}: {stored.written:,} objects"
    if stored.srid is None:
        return title, Earth()
    return f"{title} in {stored.system}", Plane(SHORT_UNITS.get(stored.unit, stored.unit))


def build_index(db: Connection) -> list[Tree]:
    statement = f"CREATE INDEX {INDEX} ON fleet USING vptpr (motion)"
    started = time.perf_counter()
    db.execute(statement)
    seconds = time.perf_counter() - started
    db.execute("VACUUM ANALYZE fleet")
    [(size, simd)] = db.execute(f"SELECT pg_size_pretty(pg_relation_size('{INDEX}')), vp_simd()")
    print(f"\n{statement};\nBuilt in {seconds:.2f} s; {size}. Vector instructions: {simd}.\n")
    trees = [Tree(*row) for row in db.execute(f"""
        SELECT {", ".join(Tree._fields)} FROM vp_index_stats('{INDEX}')
        WHERE NOT retired ORDER BY angle""")]
    print(f"{'tree':<10}{'angle':>8}{'tau':>8}{'entries':>12}{'pages':>8}{'height':>8}")
    for tree in trees:
        if tree.angle is None:
            start = "outliers" if len(trees) > 1 else "all (no axis pays)"
        else:
            start = f"{f'axis {tree.partition}':<10}{tree.angle:8.1f}{tree.tau:8.2f}"
        print(f"{start:<26}{tree.entries:12,}{tree.pages:8,}{tree.height:8}")
    return trees


def unused_axes(db: Connection, trees: list[Tree]) -> list[float]:
    """Where the index has no axes, the two that it would have if it were made to."""
    if len(trees) > 1:
        return []
    angles = [angle for angle, in db.execute("""
        SELECT angle FROM vp_analyze('fleet', axes => 2, dry_run => true)
        WHERE angle IS NOT NULL AND (SELECT count(*) FROM fleet WHERE vp_speed(motion) > 0) >= 50
        ORDER BY angle""")]
    if angles:
        print(f"The best axes, {' and '.join(f'{angle:.1f}°' for angle in angles)}, "
              "would save too few pages for this fleet.")
    return angles


def print_comparisons(comparisons: dict[str, Comparison]) -> None:
    print(f"\n{'query':<15}{'rows':>6}{'index, ms':>12}{'sequential, ms':>17}{'ratio':>8}")
    for name, both in comparisons.items():
        fast, slow = both.indexed.milliseconds, both.sequential.milliseconds
        print(f"{name:<15}{len(both.indexed.rows):6,}{fast:12.3f}{slow:17.3f}"
              f"{slow / max(fast, 0.001):7.1f}x"
              + ("  (the planner would choose the sequential scan)" if both.forced else ""))
    print(f"\nTimes are the server's, best of {RUNS}. "
          "Every plan used the index, and its rows equal a sequential scan's.")


def main(db: Connection, arguments: argparse.Namespace) -> None:
    db.execute("SET TimeZone = 'UTC'; SET jit = off; SET max_parallel_workers_per_gather = 0")
    title, ground = fill_table(db, arguments)
    trees = build_index(db)
    unused = unused_axes(db, trees)
    scene = choose_scene(db, ground)
    comparisons = {}
    for name, statement in statements(db, scene).items():
        print(f"\n-- {name}\n{statement};")
        comparisons[name] = compare(db, statement)
    print_comparisons(comparisons)
    hits = comparisons["time slice"].indexed.rows
    draw(db, scene, hits, trees, unused, title, arguments.picture)
    print(f"Wrote {arguments.picture}")


if __name__ == "__main__":
    given = parse_arguments()
    if given.in_cluster:
        with plain_errors("demo"), psycopg.connect(autocommit=True) as connection:
            try:
                main(connection, given)
            except Mismatch as mismatch:
                sys.exit(f"demo: {mismatch}")
