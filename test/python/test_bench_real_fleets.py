"""The benchmarks' city, sea and air fleets keep to the workloads that the docs describe."""

import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

from vpbench.fitted_peers import widening  # noqa: E402
from vpbench.periodic import PeriodicFleet  # noqa: E402
from vpbench.real_fleets import AIR, CITY, SEA, airways, repeated  # noqa: E402
from vpbench.terrain import Airways, Drift, Roads  # noqa: E402


def place(reports, at):
    return reports.position + reports.velocity * (at - reports.at)


def city(objects, seed=1):
    """A square of 200 m with one diagonal, at its true size."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "roads.csv")
        path.write_text("x1,y1,x2,y2\n0,0,200,0\n200,0,200,200\n200,200,0,200\n0,200,0,0\n"
                        "0,0,200,200\n")
        return PeriodicFleet(Roads.read(path, side=None), objects, seed, CITY.habits)


def gaps(fleet, seconds):
    """The least and the greatest time between each object's reports."""
    least, most = np.full(len(fleet.latest), np.inf), np.zeros(len(fleet.latest))
    for _ in range(seconds):
        before = fleet.latest.at.copy()
        reports = fleet.advance(fleet.now + 1)
        gap = reports.at - before[reports.id]
        np.minimum.at(least, reports.id, gap)
        np.maximum.at(most, reports.id, gap)
    return least, most


class CityTest(unittest.TestCase):
    def test_speeds_and_the_share_parked(self):
        fleet = city(4000)
        fleet.advance(100)
        speed = np.abs(fleet.truth.velocity)
        self.assertAlmostEqual(np.mean(speed == 0), 0.3, delta=0.03)
        self.assertTrue(2 <= speed[speed > 0].min() < 2.1 and 19.9 < speed.max() <= 20)

    def test_all_report_every_five_seconds_but_not_together(self):
        fleet = city(1000)
        np.testing.assert_allclose(gaps(fleet, 30), 5)
        self.assertAlmostEqual(len(fleet.advance(fleet.now + 1)), 200, delta=50)

    def test_reports_are_the_truth_and_noise(self):
        fleet = city(4000)
        fleet.advance(100)
        truth = place(fleet.truth, fleet.latest.at)
        self.assertAlmostEqual(np.abs(truth.view(float) - 100).max(), 100)
        self.assertAlmostEqual((fleet.latest.position - truth).view(float).std(), 4, delta=0.15)
        self.assertAlmostEqual((fleet.latest.velocity - fleet.truth.velocity).view(float).std(),
                               0.3, delta=0.01)

    def test_reports_depend_on_the_seed_alone(self):
        leap, steps, other = city(300), city(500), city(300, seed=2)
        leap.advance(100)
        other.advance(100)
        for at in range(10, 101, 3):
            steps.advance(at)
        np.testing.assert_array_equal(leap.latest.position, steps.latest.position[:300])
        self.assertFalse(np.any(leap.latest.position == other.latest.position))

    def test_a_query_is_widened_just_enough(self):
        fleet = city(500)
        gone = np.abs(place(fleet.latest, fleet.now + 60) - fleet.latest.position).max()
        self.assertTrue(gone < widening(fleet, 60) < gone + 0.1)


class SeaTest(unittest.TestCase):
    ships = Drift(np.array([0j, 1e6 + 0j]), np.array([0j, 3 + 4j]))

    def test_copies_lie_within_8_km_and_keep_their_course(self):
        copies = repeated(self.ships, 1000, 1)
        distance = np.abs(copies.position - np.tile(self.ships.position, 500))
        self.assertTrue(7900 < distance.max() <= 8000)
        np.testing.assert_array_equal(copies.velocity, np.tile(self.ships.velocity, 500))

    def test_ships_at_rest_report_seldom(self):
        fleet = PeriodicFleet(repeated(self.ships, 200, 1), 200, 1, SEA.habits)
        for gap in gaps(fleet, 360):
            np.testing.assert_allclose(gap, np.tile([180, 10], 100))


class AirTest(unittest.TestCase):
    def test_speeds_gaps_and_extent(self):
        fleet = PeriodicFleet(airways(1), 3000, 1, AIR.habits)
        np.testing.assert_allclose(gaps(fleet, 20), 5)
        speed = np.abs(fleet.latest.velocity)
        self.assertTrue(120 <= speed.min() < 121 and 259 < speed.max() <= 260)
        self.assertTrue(1.8e6 < np.abs(fleet.latest.position.view(float) - 2e6).max() <= 2e6)

    def test_traffic_is_unequal(self):
        fleet = PeriodicFleet(airways(1), 20000, 1, AIR.habits)
        arrivals = np.bincount(fleet.way)
        self.assertEqual(len(arrivals), 150)
        self.assertGreater(arrivals.max(), 20 * np.median(arrivals))

    def test_tracks_are_unbroken_at_airports(self):
        fleet = PeriodicFleet(Airways(np.array([0j, 5000, 3000j])), 200, 1, AIR.habits)
        for _ in range(40):
            before = fleet.latest.position.copy()
            fleet.advance(fleet.now + 5)
            self.assertLessEqual(np.abs(fleet.latest.position - before).max(), 5 * 260)
        self.assertGreater(fleet.truth.at.min(), 100)


if __name__ == "__main__":
    unittest.main()
