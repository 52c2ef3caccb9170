"""examples/geofence_alerts.sql raises the alerts that arithmetic and PostGIS say are due."""

import csv
import gzip
import json
import threading
import time
from datetime import datetime, timezone
from itertools import groupby

import psycopg

from scratch_database import ROOT, DatabaseTest, at, psql, real_feed

EXAMPLE = ROOT / "examples" / "geofence_alerts.sql"
SCHEMA = EXAMPLE.read_text().partition("\n-- A trial")[0]
SQUARE = f"vp_box(1000, -50, 1100, 50, '{at(0)}', 'infinity')"


class TrialTest(DatabaseTest):
    def test_its_own_rows(self):
        # The ferry needs 60 s for each 0.005 degrees.
        told = psql(self.db.info.dbname, "-f", EXAMPLE)
        self.assertEqual(told[-2:], ["ferry|harbour|enter|2026-01-05 08:01:00+00",
                                     "ferry|harbour|exit|2026-01-05 08:03:00+00"])
        self.assertRegex("\n".join(told), '"tug".*"enter".*"withdrawn"')


class PlanarAlertsTest(DatabaseTest):
    """With the two types exchanged, as the example's header says. Times are seconds."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute(SCHEMA.replace("vp_geopoint", "vp_point")
                       .replace("vp_georegion", "vp_region"))
        cls.heard = []
        cls.db.add_notify_handler(lambda notice: cls.heard.append(json.loads(notice.payload)))
        cls.db.execute(f"""
            INSERT INTO fences SELECT n, vp_circle(n % 50 * 300, 9000 + n / 50 * 300, 90, '{at(0)}',
                'infinity') FROM generate_series(1, 3000) n;
            ANALYZE fences; LISTEN fence_alerts""")

    def setUp(self):
        self.db.execute(f"""
            TRUNCATE reports, vehicles, visits, predictions, events;
            DELETE FROM fences WHERE id !~ '^[0-9]+$';
            INSERT INTO fences VALUES ('square', {SQUARE})""")
        self.heard.clear()

    def report(self, *reports, vehicle="car", db=None):
        """One batch of (seconds, x, vx), and perhaps vy."""
        (db or self.db).execute(
            "INSERT INTO reports SELECT %s, unnest(%s::vp_point[])",
            (vehicle, [f"({x},0,{vx},{sum(vy)})@{at(t)}" for t, x, vx, *vy in reports]))

    def alerts(self):
        self.db.execute("SELECT")
        found = sorted((alert["status"], alert["kind"],
                        (datetime.fromisoformat(alert["at"]) - at(0)).total_seconds())
                       for alert in self.heard)
        self.heard.clear()
        return found

    def listed(self, table):
        return [(kind, (when - at(0)).total_seconds())
                for kind, when in self.rows(f"SELECT kind, at FROM {table} ORDER BY at, kind")]

    def test_through_a_fence_between_two_reports(self):
        for batches in [[(0, 900, 0)], [(30, 1200, 0)]], [[(30, 1200, 0), (0, 900, 0)]]:
            self.setUp()
            for batch in batches:
                self.report(*batch)
            self.assertEqual(self.listed("events"), [("enter", 10), ("exit", 20)])
            self.assertEqual(self.alerts(), [("happened", "enter", 10), ("happened", "exit", 20)])

    def test_jitter_on_the_edge(self):
        for second, x in enumerate((999, 1001, 999, 1001, 999)):
            self.report((second, x, 0))
        self.report((60, 999, 0))
        self.assertEqual((self.listed("events"), self.alerts()), ([], []))

        # A stay counts after the delay, from when it began.
        self.report((61, 1001, 0), (70, 1001, 0))
        self.assertEqual(self.listed("events"), [])
        self.report((71, 1001, 0), (72, 999, 0), (73, 1001, 0), (99, 1001, 0))
        self.assertEqual(self.listed("events"), [("enter", 60.5)])

    def test_a_prediction_shifts_and_is_withdrawn(self):
        self.report((0, 0, 10))
        self.assertEqual(self.alerts(), [("predicted", "enter", 100), ("predicted", "exit", 110)])
        self.report((10, 100, 20))
        self.assertEqual(self.listed("predictions"), [("enter", 55), ("exit", 60)])
        self.assertEqual(self.alerts(), [])
        self.report((20, 300, 0, 20))
        self.assertEqual(self.alerts(), [("withdrawn", "enter", 55), ("withdrawn", "exit", 60)])
        self.assertEqual(self.listed("predictions"), [])

    def test_a_prediction_that_comes_true_is_not_withdrawn(self):
        self.report((0, 990, 1))
        self.alerts()
        for second in 12, 25:
            self.report((second, 990 + second, 1))
        self.assertEqual(self.alerts(), [("happened", "enter", 10)])
        self.assertEqual(self.listed("predictions"), [("exit", 110)])

    def test_late_and_repeated_reports_are_ignored(self):
        self.report((60, 1200, 10))
        self.report((0, 900, 10), (30, 1050, 0), (60, 1050, 0))
        self.assertEqual((self.listed("events"), self.alerts()), ([], []))
        self.assertEqual(self.value("SELECT vp_position(motion, vp_time(motion))::text "
                                    "FROM vehicles"), "(1200,0)")

    def test_fences_come_change_and_go(self):
        self.report((0, 2000, 10))
        box = f"vp_box(%s, -9, 9000, 9, '{at(0)}', 'infinity')"
        self.db.execute(f"INSERT INTO fences VALUES ('new', {box})", (2500,))
        self.assertEqual(self.alerts(), [("predicted", "enter", 50)])
        self.db.execute(f"UPDATE fences SET area = {box} WHERE id = 'new'", (8000,))
        self.assertEqual(self.alerts(), [("withdrawn", "enter", 50)])
        self.report((650, 8500, 10))
        self.assertEqual(self.alerts(), [("happened", "enter", 600), ("predicted", "exit", 700)])
        self.db.execute("DELETE FROM fences WHERE id = 'new'")
        self.assertEqual(self.alerts(), [("withdrawn", "exit", 700)])
        self.assertEqual(self.rows("TABLE visits"), [])

    def test_names_stay_data(self):
        vehicle, fence = '", "kind": "exit\\\'); DROP TABLE events; --\n', "\x01" * 500
        self.db.execute("UPDATE fences SET id = %s WHERE id = 'square'", (fence,))
        for name in vehicle, fence:
            self.heard.clear()
            self.report((0, 990, 0), (20, 1010, 0), vehicle=name)
            self.db.execute("SELECT")
            self.assertEqual([(alert["vehicle"], alert["fence"], alert["kind"])
                              for alert in self.heard], [(name, fence, "enter")])

    def test_two_writers_with_one_vehicle_take_turns(self):
        self.report((0, 900, 0))
        with psycopg.connect(dbname=self.db.info.dbname) as first, \
                psycopg.connect(dbname=self.db.info.dbname, autocommit=True) as second:
            self.report((30, 1200, 0), db=first)
            waiter = threading.Thread(target=self.report, args=[(60, 1500, 0)],
                                      kwargs={"db": second})
            waiter.start()
            while waiter.is_alive() and not self.value("SELECT pg_blocking_pids(%s)",
                                                       second.info.backend_pid):
                time.sleep(0.01)
            first.commit()
            waiter.join()
        self.assertEqual(self.listed("events"), [("enter", 10), ("exit", 20)])

    def test_the_fences_are_searched_by_their_index(self):
        scans = ("SELECT pg_stat_get_xact_numscans('fences'::regclass), "
                 "pg_stat_get_xact_numscans('fences_area_idx'::regclass)")
        with self.db.transaction():
            [(table, index)] = self.rows(scans)
            self.report((0, 900, 10), (30, 1200, 10))
            self.assertEqual(self.rows(scans), [(table, index + 3)])


ENDS = {"Port Said": [(32.27, 31.19), (32.40, 31.17), (32.43, 31.33), (32.30, 31.31)],
        "Suez": [(32.49, 29.88), (32.61, 29.87), (32.62, 29.99), (32.56, 29.96), (32.50, 29.98)]}

# A first fix inside is an entry. After that, each crossing of the boundary changes the side.
CROSSINGS = """
    WITH fixes AS (
        SELECT DISTINCT ON (ship, at) ship, at, ST_Point(lon, lat, 4326) AS place
        FROM given ORDER BY ship, at, lon, lat
    ), legs AS (
        SELECT *, lag(at) OVER w AS since, lag(place) OVER w AS start
        FROM fixes WINDOW w AS (PARTITION BY ship ORDER BY at)
    ), crossings AS (
        SELECT ship, id, at FROM legs JOIN shapes ON since IS NULL AND ST_Intersects(place, shape)
        UNION ALL
        SELECT ship, id, since + (at - since) * (ST_Distance(start::geography, geom::geography)
                                                 / ST_Distance(start::geography, place::geography))
        FROM legs, geometry(ST_Segmentize(ST_MakeLine(start, place)::geography, 500)) AS way,
            shapes, ST_DumpPoints(ST_Intersection(way, ST_Boundary(shape)))
        WHERE ST_Intersects(way, ST_Boundary(shape))
    )
    SELECT ship, id, CASE row_number() OVER (PARTITION BY ship, id ORDER BY at) % 2
        WHEN 1 THEN 'enter' ELSE 'exit' END, at
    FROM crossings ORDER BY 1, 2, 4"""


class SuezTest(DatabaseTest):
    needs_postgis = True

    def test_the_entries_and_exits_are_those_that_postgis_finds(self):
        lines = gzip.decompress(real_feed("ais_suez").read_bytes()).decode().splitlines()
        fixes = sorted((datetime.strptime(when, "%d/%m/%Y %H:%M").replace(tzinfo=timezone.utc),
                        ship, lon, lat) for ship, when, lon, lat in csv.reader(lines[1:]))
        self.db.execute(SCHEMA)
        self.db.execute("""
            CREATE EXTENSION postgis; CREATE TABLE shapes (id text, shape geometry);
            CREATE TABLE given (at timestamptz, ship text, lon float8, lat float8)""")
        with self.db.cursor().copy("COPY given FROM STDIN") as copy:
            for fix in fixes:
                copy.write_row(fix)
        for name, ring in ENDS.items():
            shape = json.dumps({"type": "Polygon", "coordinates": [ring + ring[:1]]})
            self.db.execute("INSERT INTO shapes VALUES (%s, ST_GeomFromGeoJSON(%s))", (name, shape))
            self.db.execute("INSERT INTO fences VALUES (%s, vp_from_geojson(%s, 'epoch', "
                            "'infinity'))", (name, shape))

        for hour, _ in groupby(fixes, lambda fix: fix[0].replace(minute=0)):
            self.db.execute("""
                INSERT INTO reports SELECT ship, vp_geopoint(lon, lat, NULL, NULL, at) FROM given
                WHERE at >= %(hour)s AND at < %(hour)s + interval '1 hour'""", {"hour": hour})

        # One ship is heard only once, so its entry still waits for the delay.
        waiting = "SELECT vehicle, fence, 'enter', crossed FROM visits WHERE crossed IS NOT NULL"
        self.assertEqual([row[:2] for row in self.rows(waiting)], [("122", "Port Said")])
        ours = self.rows(f"TABLE events UNION ALL {waiting} ORDER BY 1, 2, 4")
        theirs = self.rows(CROSSINGS)
        self.assertEqual([row[:3] for row in ours], [row[:3] for row in theirs])
        self.assertGreater(len(ours), 300)
        worst = max(abs((one[3] - other[3]).total_seconds()) for one, other in zip(ours, theirs))
        # An edge from GeoJSON may be 1 m off, and some ships cross it at a crawl.
        self.assertLess(worst, 3)
