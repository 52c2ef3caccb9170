"""Chooses a place, a time and a radius that suit the fleet at hand."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from feeds.database import Connection

AHEAD = timedelta(minutes=1)
PERIOD = timedelta(minutes=2)
NEIGHBOURS = 40
LEAST_RADIUS = 100


@dataclass(frozen=True)
class Scene:
    now: datetime
    # The object that the queries are about, and where it will be.
    followed: Any
    x: float
    y: float
    radius: float

    @property
    def soon(self) -> datetime:
        return self.now + AHEAD

    @property
    def until(self) -> datetime:
        return self.now + PERIOD


def choose_scene(db: Connection) -> Scene:
    # Not the very newest report: a few clocks in a feed are hours fast.
    [(now,)] = db.execute("""
        SELECT date_trunc('second', percentile_disc(0.95) WITHIN GROUP (ORDER BY vp_time(motion)))
        FROM fleet""")
    # Of the moving objects, one in the square of the map that has the most.
    [(followed, x, y)] = db.execute("""
        WITH placed AS (
            SELECT id, vp_position(motion, %s) AS place, vp_speed(motion) > 1 AS moving FROM fleet
        ), square AS (
            SELECT greatest(stddev_pop(place[0]), stddev_pop(place[1]), 1) / 100 AS side FROM placed
        )
        SELECT id, round(place[0]), round(place[1]) FROM placed, square
        ORDER BY moving DESC, count(*) OVER (
            PARTITION BY moving, floor(place[0] / side), floor(place[1] / side)) DESC, id
        LIMIT 1""", (now + AHEAD,))
    [(reach,)] = db.execute("""
        SELECT max(distance) FROM (
            SELECT vp_position(motion, %s) <-> point(%s, %s) AS distance
            FROM fleet ORDER BY 1 LIMIT %s
        ) AS nearest""", (now + AHEAD, x, y, NEIGHBOURS))
    reach = max(reach, LEAST_RADIUS)
    step = 10 ** math.floor(math.log10(reach))
    return Scene(now, followed, x, y, step * math.ceil(reach / step))
