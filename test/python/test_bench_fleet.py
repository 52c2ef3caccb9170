"""The benchmarks' fleet keeps to the workload that the docs describe."""

import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

from vpbench.fleet import Fleet  # noqa: E402
from vpbench.terrain import SIDE, Plane, Roads  # noqa: E402


def place(fleet, at):
    return fleet.latest.position + fleet.latest.velocity * (at - fleet.latest.at)


def off_street(coordinate, block):
    return np.abs((coordinate + block / 2) % block - block / 2)


class FleetTest(unittest.TestCase):
    def test_tracks_depend_on_the_seed_alone(self):
        for terrain in (Roads.grid(), Plane()):
            leap, steps, other = (Fleet(terrain, n, seed)
                                  for n, seed in ((500, 1), (900, 1), (500, 2)))
            leap.advance(600)
            other.advance(600)
            for at in range(5, 601, 5):
                steps.advance(at)
            np.testing.assert_array_equal(place(leap, 600), place(steps, 600)[:500])
            self.assertFalse(np.any(place(leap, 600) == place(other, 600)))

    def test_tracks_are_unbroken_and_reports_fresh(self):
        for terrain in (Roads.grid(4), Plane()):
            fleet = Fleet(terrain, 1000, 3)
            for at in range(1, 400):
                before = place(fleet, at - 1)
                reports = fleet.advance(at)
                now = place(fleet, at)
                self.assertTrue(np.all((reports.at > at - 1) & (reports.at <= at)))
                self.assertTrue(np.all(np.diff(reports.at) >= 0))
                self.assertLessEqual(np.abs(now - before).max(), 100)
                self.assertLessEqual((at - fleet.latest.at).max(), 120)
                self.assertLessEqual(np.abs(now.view(float) - SIDE / 2).max(), SIDE / 2 + 1e-6)
            speed = np.abs(fleet.latest.velocity)
            self.assertTrue(10 <= speed.min() < 11 and 99 < speed.max() <= 100)

    def test_a_junction_brings_a_new_speed_and_no_u_turn(self):
        fleet = Fleet(Roads.grid(), 2000, 4)
        turns = 0
        for at in range(5, 300, 5):  # a block takes 10 s or more
            before = fleet.latest.velocity.copy()
            reports = fleet.advance(at)
            x, y = (off_street(c, 1000) for c in (reports.position.real, reports.position.imag))
            self.assertLess(np.minimum(x, y).max(), 1e-6)
            change = (reports.velocity / before[reports.id])[np.maximum(x, y) < 1e-6]
            self.assertTrue(np.all(np.abs(change) != 1) and np.all(change.real > -1e-9))
            turns += len(change)
        self.assertGreater(turns, 20000)

    def test_a_road_file_keeps_its_angles_and_dead_ends_turn_back(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "road.csv")
            path.write_text("x1,y1,x2,y2\n10,10,14,13\n")
            fleet = Fleet(Roads.read(path), 200, 5)
            path.write_text("a,b\n1,2\n")
            self.assertRaisesRegex(ValueError, "header", Roads.read, path)
        fleet.advance(20000)
        along = place(fleet, 20000) / (0.8 + 0.6j)
        self.assertLess(np.abs(along.imag).max(), 1e-3)
        self.assertTrue(0 <= along.real.min() < 10000 and 115000 < along.real.max() <= 125000)

    def test_standing_objects_stay_and_go_on_reporting(self):
        fleet = Fleet(Roads.grid(), 2000, 6, standing=0.5)
        start = place(fleet, 0)
        self.assertEqual(len(fleet.advance(120)), 2000)
        self.assertAlmostEqual(np.mean(place(fleet, 120) == start), 0.5, delta=0.05)


if __name__ == "__main__":
    unittest.main()
