"""The demo runs to its end, by when it has compared the index with a sequential scan."""

import os
import tempfile
from pathlib import Path

from scratch_database import DatabaseTest, at, real_file, run_tool


class DemoTest(DatabaseTest):
    def demo(self, database, *arguments, stdin=None):
        self.loaded = self.new_database(database)
        with tempfile.TemporaryDirectory() as directory:
            picture = Path(directory, "demo.png")
            done = run_tool("demo", "--in-cluster", "--picture", picture, *arguments, stdin=stdin,
                            PGDATABASE=database)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(picture.read_bytes()[1:4], b"PNG")
        for query in ("time slice", "time interval", "moving range", "ten nearest"):
            self.assertRegex(done.stdout, rf"\n{query} +[1-9]")
        return done.stderr + done.stdout

    def test_the_city_has_two_axes(self):
        told = self.demo("city", "--objects", 30_000)
        self.assertRegex(told, r"axis \d +(28\.9|29\.[01]) .*\naxis \d +(118\.9|119\.[01]) ")
        self.assertNotIn("would choose the sequential scan", told)
        self.assertRegex(told, r"vp_geocircle\((9\.9|10\.0)\d+, (49\.9|50\.0)\d+, ")

    def test_stale_reports_are_left_out(self):
        # Across 180°. One aircraft's clock is three hours fast.
        ages = {"stale": 601, "oldest": 600, "fast": -10800, **{f"a{n}": n for n in range(30)}}
        told = self.demo("aircraft", "-", "--speed-unit", "m/s", stdin="".join((
            "id,time,lon,lat,speed,course\n",
            *(f"{name},{at(-age)},{(-1) ** age * 179.99},-17,230,45\n"
              for name, age in ages.items()))))
        self.assertIn("1 left out: last heard over 10 minutes before 2026-01-05 08:00:00", told)
        self.assertIn("1 left out: dated after 2026-01-05 08:00:00", told)
        self.assertEqual({name for name, in self.loaded.execute("SELECT id FROM fleet")},
                         ages.keys() - {"stale", "fast"})
        self.assertEqual(self.loaded.execute(
            "SELECT FROM pg_extension WHERE extname ~ 'postgis'").fetchall(), [])

    def test_one_aircraft_on_a_projected_map(self):
        if not self.rows("SELECT FROM pg_available_extensions WHERE name = 'postgis'"):
            self.skipTest("the server has no PostGIS")
        told = self.demo("projected", "-", "--srid", 32632,
                         stdin="icao24,time_position,longitude,latitude,velocity,true_track\n"
                               "abc123,1773500966,9,0,230,0\n")
        self.assertIn("vp_circle(500000, 13794, ", told)

    def test_real_feeds(self):
        """Two of them, or with VPINDEX_ALL_FEEDS every one."""
        paths = [real_file("formats/ais.nmea"), real_file("feeds/buses_toronto.csv.gz")]
        if os.environ.get("VPINDEX_ALL_FEEDS"):
            paths = [*real_file("feeds").iterdir(), *real_file("formats").iterdir()]
        for path in paths:
            with self.subTest(path.name):
                self.demo(path.name, path)
