"""The demo runs to its end, by when it has compared the index with a sequential scan."""

import tempfile
from pathlib import Path

from scratch_database import DatabaseTest, real_feed, run_tool


class DemoTest(DatabaseTest):
    needs_postgis = True

    def demo(self, database, *arguments, stdin=None):
        self.new_database(database)
        with tempfile.TemporaryDirectory() as directory:
            picture = Path(directory, "demo.png")
            done = run_tool("demo", "--in-cluster", "--picture", picture, *arguments, stdin=stdin,
                            PGDATABASE=database)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(picture.read_bytes()[1:4], b"PNG")
        for query in ("time slice", "time interval", "moving range", "ten nearest"):
            self.assertRegex(done.stdout, rf"\n{query} +[1-9]")
        return done.stdout

    def test_the_city_has_two_axes(self):
        told = self.demo("city")
        self.assertRegex(told, r"axis \d +(28\.9|29\.[01]) .*\naxis \d +(118\.9|119\.[01]) ")
        self.assertNotIn("would choose the sequential scan", told)

    def test_a_feed_of_one_aircraft(self):
        self.demo("aircraft", "-", stdin="icao24,time_position,longitude,latitude,velocity,"
                                         "true_track\nabc123,1773500966,8.5,47.5,230,45\n")

    def test_real_feeds(self):
        for name in ("ais_denmark", "ais_us", "buses_toronto"):
            self.demo(name, real_feed(name))
