"""The benchmarks' pool of writers gets whole batches, and no two writers share a row."""

import sys
import unittest
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

from vpbench.writer_pool import deal  # noqa: E402


class DealTest(unittest.TestCase):
    def test_batches_are_full_and_each_object_has_one_writer(self):
        ids = np.random.default_rng(1).integers(400, size=5000)
        for writers, size in ((1, 50), (7, 1), (4, 50)):
            batches = deal(ids, writers, size)
            kept = batches >= 0
            np.testing.assert_array_equal(batches[kept] % writers, ids[kept] % writers)
            for writer in range(writers):
                own = batches[kept & (ids % writers == writer)] // writers
                self.assertTrue(np.all(np.diff(own) >= 0))
                self.assertTrue(np.all(np.bincount(own)[:-1] == size))
            self.assertEqual(len(set(zip(batches[kept], ids[kept]))), kept.sum())

    def test_only_the_newest_report_of_an_object_stays_in_a_batch(self):
        self.assertEqual(deal(np.array([0, 0, 1, 2, 0]), 2, 2).tolist(), [-1, 0, 1, 0, 2])


if __name__ == "__main__":
    unittest.main()
