"""A seeded fleet that moves over a terrain and reports."""

from dataclasses import dataclass

import numpy as np

from .terrain import REPORT_GAP, Floats, Ints, Terrain, Vectors

BLOCK = 1 << 15  # objects moved at a time, so that their state stays in the CPU's cache


@dataclass
class Reports:
    """Position reports, column by column; times are simulated seconds."""

    id: Ints
    position: Vectors
    velocity: Vectors
    at: Floats

    def __len__(self) -> int:
        return len(self.id)

    def __getitem__(self, rows: Ints) -> "Reports":
        return Reports(self.id[rows], self.position[rows], self.velocity[rows], self.at[rows])


class Fleet:
    """Objects report at the end of each leg, with a new speed, and at least every 120 s.

    Every random number is a hash of the seed, the object and how many it has drawn, so that
    an object's track does not depend on the size of the fleet or on the steps that time takes.
    """

    def __init__(self, terrain: Terrain, objects: int, seed: int, top_speed: float = 100.0,
                 standing: float = 0.0) -> None:
        self.terrain = terrain
        self.top_speed = top_speed
        self.now = 0.0
        everyone = np.arange(objects)
        self.counter = (everyone.astype(np.uint64) << np.uint64(32)) + np.uint64(
            np.random.default_rng(seed).integers(1 << 63))
        chance = self._draw(everyone, 7)
        legs = terrain.first(self._speed(chance[0]), chance[1:5])
        stands = chance[5] < standing
        self.latest = Reports(everyone, legs.origin, np.where(stands, 0, legs.velocity),
                              np.zeros(objects))
        self.way = legs.way
        self.leg_end = np.where(stands, np.inf, legs.seconds)
        # The first periodic reports are staggered, or they would come in waves for ever.
        self.due = np.minimum(self.leg_end, (1 - chance[6]) * REPORT_GAP)

    def advance(self, until: float) -> Reports:
        """Moves on to a time, and returns each object's newest new report, oldest first."""
        changed = np.flatnonzero(self.due <= until)
        for first in range(0, len(changed), BLOCK):
            who = changed[first:first + BLOCK]
            while len(who):
                self._report(who)
                who = who[self.due[who] <= until]
        self.now = until
        return self.latest[changed[np.argsort(self.latest.at[changed])]]

    def _report(self, who: Ints) -> None:
        latest, at = self.latest, self.due[who]
        latest.position[who] += latest.velocity[who] * (at - latest.at[who])
        latest.at[who] = at

        turning = who[at >= self.leg_end[who]]
        chance = self._draw(turning, 3)
        legs = self.terrain.following(latest.position[turning], self.way[turning],
                                      self._speed(chance[0]), chance[1:])
        latest.position[turning] = legs.origin
        latest.velocity[turning] = legs.velocity
        self.way[turning] = legs.way
        self.leg_end[turning] += legs.seconds
        self.due[who] = np.minimum(self.leg_end[who], at + REPORT_GAP)

    def _speed(self, chance: Floats) -> Floats:
        return self.top_speed * (0.1 + 0.9 * chance)

    def _draw(self, who: Ints, count: int) -> Floats:
        """`count` rows of numbers in [0, 1), from SplitMix64's output function."""
        bits = self.counter[who] + np.arange(count, dtype=np.uint64)[:, np.newaxis]
        self.counter[who] += np.uint64(count)
        for factor, shift in ((0x9E3779B97F4A7C15, 30), (0xBF58476D1CE4E5B9, 27),
                              (0x94D049BB133111EB, 31)):
            bits *= np.uint64(factor)
            bits ^= bits >> np.uint64(shift)
        return (bits >> np.uint64(11)).astype(np.int64) * 2.0 ** -53
