"""Fences and reports scattered over a square, on the plane and on the earth."""

import math
from dataclasses import dataclass

import numpy as np

from .server import Session

DENSITY = 20_000 / 100_000**2  # fences to a square metre
START = "timestamptz '2026-01-01 00:00+00'"
LON, LAT = 10.0, 50.0  # the square's corner on the earth


@dataclass(frozen=True)
class Space:
    """SQL for one space. Places in it are given as metres from the square's corner."""

    name: str
    place: str  # a point from {x} and {y}
    polygon: str
    motion: str  # the constructor that takes a speed and a course
    srid: int
    peer_type: str
    longest: str  # the end of the longest period that a moving fence can have

    def moving(self, x: str, y: str, speed: str, course: str, at: str) -> str:
        place = f"({self.place.format(x=x, y=y)})"
        return f"{self.motion}({place}[0], {place}[1], {speed}, {course}, {at})"


PLANE = Space("plane", "point({x}, {y})", "vp_polygon", "vp_from_course", 0,
              "geometry", "'infinity'")
EARTH = Space("earth",
              f"point({LON} + ({{x}}) / {111_320 * math.cos(math.radians(LAT)):.0f},"
              f" {LAT} + ({{y}}) / 111229)",
              "vp_geopolygon", "vp_geopoint", 4326, "geography", f"{START} + '7 days'")


def side_for(fences: int) -> float:
    return math.sqrt(fences / DENSITY)


def draw_outlines(session: Session, table: str, space: Space, ids: range, side: float,
                  radii: tuple[float, float], random: np.random.Generator) -> None:
    """Makes a table (id, outline) of stars with 5 to 24 corners, most of them concave."""
    corners = random.integers(5, 25, len(ids))
    owner = np.repeat(np.arange(len(ids)), corners)
    turn = np.arange(len(owner)) - np.repeat(np.cumsum(corners) - corners, corners)
    angle = 2 * np.pi * (turn + random.uniform(0, 0.8, len(owner))) / corners[owner]
    reach = random.uniform(*radii, len(ids))[owner] * random.uniform(0.6, 1, len(owner))
    x, y = random.uniform(0, side, (2, len(ids)))[:, owner]
    session.run("CREATE TEMP TABLE corners (id bigint, turn bigint, x float8, y float8)")
    session.copy("corners", [np.array(ids)[owner], turn, x + reach * np.cos(angle),
                             y + reach * np.sin(angle)])
    session.run(f"""
        CREATE UNLOGGED TABLE {table} AS
        SELECT id, string_agg({space.place.format(x='x', y='y')}::text, ',' ORDER BY turn)::polygon
            AS outline
        FROM corners GROUP BY id ORDER BY id;
        DROP TABLE corners""")


def as_fences(space: Space, outlines: str) -> str:
    return f"SELECT id, {space.polygon}(outline, {START}, 'infinity') AS area FROM {outlines}"


def draw_reports(session: Session, table: str, count: int, side: float,
                 random: np.random.Generator) -> None:
    """Makes a table (n, x, y, speed, course) of vehicles at up to 30 m/s."""
    session.run(f"CREATE TABLE {table} (n bigint, x float8, y float8, speed float8, course float8)")
    session.copy(table, [np.arange(count), *random.uniform(0, side, (2, count)),
                         random.uniform(0, 30, count), random.uniform(0, 360, count)])
