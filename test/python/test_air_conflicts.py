"""examples/air_conflicts.sql finds the conflicts that arithmetic and fine sampling do."""

import csv
import gzip
from datetime import datetime, timedelta, timezone
from itertools import combinations
from math import cos, hypot, radians, sin, sqrt, tan

from scratch_database import ROOT, DatabaseTest, at, psql, real_feed

EXAMPLE = ROOT / "examples" / "air_conflicts.sql"
STEPS_A_SECOND = 2
FIVE_MILES = 9260

Report = dict[str, str]
Place = tuple[float, float, float]


def radii(lat: float) -> tuple[float, float]:
    """WGS 84's radii of curvature in the meridian, and across it."""
    squared_eccentricity = 0.00669437999014
    w = sqrt(1 - squared_eccentricity * sin(lat) ** 2)
    return 6378137 * (1 - squared_eccentricity) / w ** 3, 6378137 / w


def fly(report: Report, start: float) -> list[Place]:
    """Radians and feet at each step of five minutes, by integrating the geodesic's equations."""
    lon, lat, course = (radians(float(report[name])) for name in ("longitude", "latitude", "track"))
    metres = float(report["groundspeed"]) * 1852 / 3600 / STEPS_A_SECOND
    first = round((start - int(report["timestamp"]) / 1000) * STEPS_A_SECOND)
    places = []
    for step in range(first + 300 * STEPS_A_SECOND + 1):
        climbed = float(report["vertical_rate"]) * step / (60 * STEPS_A_SECOND)
        places.append((lon, lat, float(report["altitude"]) + climbed))
        meridian, across = radii(lat)
        lon, lat, course = (lon + metres * sin(course) / (across * cos(lat)),
                            lat + metres * cos(course) / meridian,
                            course + metres * sin(course) * tan(lat) / across)
    return places[first:]


def metres_apart(a: Place, b: Place) -> float:
    lat = (a[1] + b[1]) / 2
    meridian, across = radii(lat)
    return hypot((a[0] - b[0]) * across * cos(lat), (a[1] - b[1]) * meridian)


def sampled_conflicts(reports: list[Report], moment: datetime,
                      feet: float) -> dict[tuple[str, str], float]:
    """The seconds until each pair is first seen in conflict."""
    start = moment.timestamp()
    latest = {report["icao24"]: report
              for report in sorted(reports, key=lambda report: int(report["timestamp"]))
              if start - 60 < int(report["timestamp"]) / 1000 <= start}
    flights = [(report["callsign"], fly(report, start)) for _, report in sorted(latest.items())]
    found = {}
    for (one, path), (other, other_path) in combinations(flights, 2):
        for step, (a, b) in enumerate(zip(path, other_path)):
            if abs(a[2] - b[2]) <= feet and metres_apart(a, b) <= FIVE_MILES:
                found[one, other] = step / STEPS_A_SECOND
                break
    return found


class AirConflictsTest(DatabaseTest):
    def tearDown(self) -> None:
        self.db.execute("DROP TABLE IF EXISTS reports, aircraft; DROP FUNCTION IF EXISTS conflicts")

    def test_its_own_rows(self) -> None:
        # They are 66,792 m apart and close at 463 m/s, so 9,260 m are left after 124 s.
        self.assertEqual(psql(self.db.info.dbname, "-f", EXAMPLE), ["LEVEL|CLIMBING|124"])
        self.db.execute(f"""
            INSERT INTO aircraft SELECT n, n, vp_geopoint(n % 100, n / 100, 200, n % 360, '{at(0)}')
            FROM generate_series(1, 5000) n; ANALYZE aircraft""")
        self.assertIn("aircraft_motion_idx",
                      self.plan(f"SELECT * FROM conflicts(5, 1000, '{at(0)}', '{at(300)}')"))

    def test_over_switzerland(self) -> None:
        text = gzip.decompress(real_feed("adsb_switzerland").read_bytes()).decode()
        reports = list(csv.DictReader(text.splitlines()))
        moment = datetime(2018, 8, 1, 11, 40, tzinfo=timezone.utc)
        listed = [line.split("|") for line in
                  psql(self.db.info.dbname, "-v", f"moment={moment}", "-f", EXAMPLE, stdin=text)]
        self.assertEqual(sorted((one, other) for one, other, _ in listed),
                         sorted(sampled_conflicts(reports, moment, 1000)))

        self.db.execute("SET enable_seqscan = off")
        self.addCleanup(self.db.execute, "RESET enable_seqscan")
        for feet in 1000, 2500:
            query = f"""SELECT * FROM conflicts(5, {feet}, '{moment}',
                '{moment + timedelta(minutes=5)}')"""
            self.assertIn("aircraft_motion_idx", self.plan(query))
            ours = {(one, other): begins - moment for one, other, begins in self.rows(query)}
            sampled = sampled_conflicts(reports, moment, feet)
            self.assertEqual(sorted(ours), sorted(sampled))
            self.assertGreater(len(ours), 1)
            for pair, seconds in sampled.items():
                self.assertAlmostEqual(ours[pair].total_seconds(), seconds, delta=0.6)
