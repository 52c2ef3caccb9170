"""Chooses a place, a time and a radius that suit the fleet at hand."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from vpindex_load.catalog import Connection

from .ground import Plane

AHEAD = timedelta(minutes=1)
PERIOD = timedelta(minutes=2)
NEIGHBOURS = 40
LEAST_RADIUS = 100


@dataclass(frozen=True)
class Scene:
    ground: Plane
    now: datetime
    # The object that the queries are about, and where it will be.
    followed: Any
    centre: complex
    radius: float

    @property
    def place(self) -> str:
        """The centre, as two arguments in SQL."""
        digits = self.ground.decimals
        return f"{self.centre.real:.{digits}f}, {self.centre.imag:.{digits}f}"

    @property
    def soon(self) -> datetime:
        return self.now + AHEAD

    @property
    def until(self) -> datetime:
        return self.now + PERIOD


def choose_scene(db: Connection, ground: Plane) -> Scene:
    [(now,)] = db.execute("SELECT date_trunc('second', max(vp_time(motion))) FROM fleet")
    # Of the moving objects, one in the square of the map that has the most.
    [(followed, x, y)] = db.execute("""
        WITH placed AS MATERIALIZED (
            SELECT id, vp_position(motion, %s) AS place, vp_speed(motion) > 1 AS moving FROM fleet
        ), square AS (
            SELECT greatest(stddev_pop(place[0]), stddev_pop(place[1]), 1e-6) / 100 AS side
            FROM placed
        )
        SELECT id, place[0], place[1] FROM placed, square
        ORDER BY moving DESC, count(*) OVER (
            PARTITION BY moving, floor(place[0] / side), floor(place[1] / side)) DESC, id
        LIMIT 1""", (now + AHEAD,))
    x, y = round(x, ground.decimals), round(y, ground.decimals)
    [(reach,)] = db.execute(f"""
        SELECT max(distance) FROM (
            SELECT motion <-> {ground.circle}(%s, %s, 0, %s) AS distance
            FROM fleet ORDER BY 1 LIMIT least(%s, (SELECT count(*) / 4 + 1 FROM fleet))
        ) AS nearest""", (x, y, now + AHEAD, NEIGHBOURS))
    reach = max(reach, LEAST_RADIUS)
    step = 10 ** math.floor(math.log10(reach))
    return Scene(ground, now, followed, complex(x, y), step * math.ceil(reach / step))
