"""A live pipe is committed as it goes, and a signal loses nothing that has been read."""

import json
import os
import signal
import subprocess
import sys
import time
import tracemalloc
import zlib

from sample_feeds import UNIX, Feed, Options, bus, gtfs, position_report, sentence
from scratch_database import ROOT, DatabaseTest
from vpindex_load.source import Source

PATIENCE = 60


def csv_row(name):
    return f"{name},{UNIX},{name},2.25\n".encode()


def gzipped():
    packer = zlib.compressobj(wbits=31)
    return lambda data: packer.compress(data) + packer.flush(zlib.Z_SYNC_FLUSH)


class PipesTest(DatabaseTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute("CREATE EXTENSION vpindex")

    def start(self, table, *options):
        loader = subprocess.Popen(
            [sys.executable, ROOT / "tools/vpindex-load", "-", "-d", self.db.info.dbname,
             "-t", table, *options], stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0,
            preexec_fn=lambda: [signal.signal(number, signal.SIG_DFL)
                                for number in (signal.SIGINT, signal.SIGHUP)])
        self.addCleanup(loader.communicate)
        self.addCleanup(loader.kill)
        return loader

    def places(self, table):
        if self.value("SELECT to_regclass(%s)", table) is None:
            return {}
        return {name: (lon, lat) for name, lon, lat in self.rows(f"""
            SELECT id, round(p[0]::numeric, 6)::float8, round(p[1]::numeric, 6)::float8
            FROM {table}, vp_position(motion, vp_time(motion)) p""")}

    def await_places(self, loader, table, expected):
        deadline = time.monotonic() + PATIENCE
        while self.places(table) != expected and time.monotonic() < deadline:
            if loader.poll() is not None:
                self.fail(loader.stderr.read())
            time.sleep(0.05)
        self.assertEqual(self.places(table), expected)

    def test_each_format_is_committed_while_open_and_whole_at_a_signal(self):
        feeds = {
            "csv": (signal.SIGTERM, b"id,time,lon,lat\n", csv_row, bytes),
            "gzip": (signal.SIGHUP, b"id,time,lon,lat\n", csv_row, gzipped()),
            "json": (signal.SIGINT, b"", lambda name: json.dumps(
                {"id": name, "time": UNIX, "lon": name, "lat": 2.25}, indent=1).encode(), bytes),
            "nmea": (signal.SIGINT, b"", lambda name: sentence(
                position_report(1, name, name, 2.25, 0, 0), UNIX).encode(), bytes),
            "gtfs": (signal.SIGTERM, b"", lambda name: gtfs(
                UNIX, bus(str(name).encode(), None, float(name), 2.25)), bytes)}
        loaders = {table: self.start(table) for table in feeds}
        for table, (_, header, report, pack) in feeds.items():
            loaders[table].stdin.write(pack(header + report(1)))
        for table, (number, _, report, pack) in feeds.items():
            with self.subTest(table):
                loader = loaders[table]
                self.await_places(loader, table, {"1": (1, 2.25)})
                # The last report is cut short, where it could still pass for a whole one.
                loader.stdin.write(pack(b"".join(map(report, range(2, 100))) + report(100)[:-2]))
                loader.send_signal(number)
                self.assertEqual(loader.wait(PATIENCE), -number)
                self.assertIn(b"99 written", loader.stderr.read())
                self.assertEqual(self.places(table), {str(n): (n, 2.25) for n in range(1, 100)})

    def test_velocity_from_the_batch_before_and_a_fault_that_loses_nothing(self):
        loader = self.start("fixes")
        loader.stdin.write(f"id,time,lon,lat\na,{UNIX},9,55\n".encode())
        self.await_places(loader, "fixes", {"a": (9, 55)})
        loader.stdin.write(f"a,{UNIX + 10},9,55.001\na,2026-03-14 10:00 CST,9,9\n".encode())
        self.assertEqual(loader.wait(PATIENCE), 1)
        self.assertIn(b"line 4: the time zone", loader.stderr.read())
        self.assertAlmostEqual(self.value("SELECT vp_speed(motion) FROM fixes"), 11.132, 3)

    def test_a_live_feed_that_loses_most_objects_stops(self):
        loader = self.start("swapped")
        loader.stdin.write(b"id,time,lat,lon\n" + b"".join(map(csv_row, range(85, 115))))
        self.assertEqual(loader.wait(PATIENCE), 1)
        self.assertIn(b"24 of 30 objects would be lost", loader.stderr.read())
        self.assertEqual(self.places("swapped"), {})

    def test_memory_does_not_grow_with_the_objects_that_have_gone_by(self):
        used = []

        class Endless(Source):
            def chunks(self):
                yield b"id,time,lon,lat,speed_mps,course\n"
                for batch in range(12):
                    yield "".join(f"{batch}-{n},{UNIX},1,{2 if n % 9 else 99},3,4\n"
                                  for n in range(600)).encode()
                    feed.check_losses(final=False)
                    feed.take()
                    used.append(tracemalloc.get_traced_memory()[0])

        with open(os.devnull, "rb") as nothing:
            feed = Feed(Endless(nothing), Options())
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        feed.read()
        self.assertEqual(feed.rows, 7200)
        # A set of the last 3,600 ids alone would take over 200 kB.
        self.assertLess(used[-1] - used[5], 50_000)
