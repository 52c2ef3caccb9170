"""Reads one row's cells as a fix: a position at a time, with what else the row states."""

from datetime import datetime
from typing import Mapping, NamedTuple, Optional

from .cells import read_large_number, read_number
from .columns import Columns
from .errors import BadRow, FeedError
from .layouts import BY_NAME, heading_key
from .units import UNITS

# The limits of vp_geopoint, in m/s and metres.
MAX_SPEED = 10_000
LIMITS = {"altitude": 1e8, "climb": MAX_SPEED}
# What phones send for a speed or a course that they do not know.
PHONE_CODE = -1


class Fix(NamedTuple):
    """In degrees of WGS 84, metres and seconds. None is an empty cell."""

    time: datetime
    lon: float
    lat: float
    speed: Optional[float] = None
    # As it was written, so it may be negative.
    course: Optional[float] = None
    altitude: Optional[float] = None
    climb: Optional[float] = None
    # The sender has said, by a code, that it does not know its velocity.
    disclaimed: bool = False

    @property
    def rank(self) -> tuple[datetime, bool]:
        """Of two fixes with one time, the one with a velocity says more."""
        return self.time, self.speed is not None and self.course is not None


def read_position(cells: Mapping[str, str], columns: Columns) -> tuple[float, float]:
    lon = read_number(cells["lon"], "longitude")
    lat = read_number(cells["lat"], "latitude")
    rules = columns.rules("lat")
    if (lon is None or lat is None or (rules.ais_codes and (lon == 181 or lat == 91))
            or (rules.zero_is_unset and lon == lat == 0)):
        raise BadRow("no position", harmless=True)
    if abs(lon) > 180:
        raise BadRow("longitude out of range", cells["lon"])
    if abs(lat) > 90:
        raise BadRow("latitude out of range", cells["lat"])
    return lon, lat


def unit_size(columns: Columns, role: str) -> float:
    """A unit is asked for only once its column is seen to hold a value."""
    column = columns.found[role]
    if column.unit is not None:
        return UNITS[role][column.unit]
    owners = [name for name, layout in BY_NAME.items() if role in layout.units and role == "speed"
              and heading_key(column.heading) in layout.headings[role]]
    raise FeedError(f"the unit of {column.heading!r} is not known: give --{role}-unit, one of "
                    f"{', '.join(UNITS[role])}; or --ignore {role}"
                    + (f"; or --layout {owners[0]}, if all its rules hold" if owners else ""))


def read_velocity(cells: Mapping[str, str],
                  columns: Columns) -> tuple[Optional[float], Optional[float], bool]:
    """The speed, the course, and whether either was a code for "unknown"."""
    speed = read_number(cells.get("speed", ""), "speed")
    course = read_number(cells.get("course", ""), "course")
    if speed is not None:
        if speed == PHONE_CODE or (columns.rules("speed").ais_codes
                                   and round(speed, 1) in (102.3, -0.1, 1023)):
            return None, None, True
        speed *= unit_size(columns, "speed")
    if course is not None and columns.rules("course").ais_codes:
        # Some NOAA files took AIS's 12 bits of course and 10 bits of speed for signed numbers.
        if -204.8 <= course < 0:
            course = round(course + 409.6, 6)
        if course >= 360:
            return None, None, True
    elif course is not None and course != PHONE_CODE:
        course *= unit_size(columns, "course")
    if speed is not None and not 0 <= speed <= MAX_SPEED:
        raise BadRow("speed out of range", cells["speed"])
    if course is not None and not -180 <= course <= 360:
        raise BadRow("course out of range", cells["course"])
    return speed, course, False


def read_height(cells: Mapping[str, str], columns: Columns, role: str) -> Optional[float]:
    """The altitude or the climb."""
    cell = cells.get(role, "")
    if (value := read_large_number(cell, role, cells["lon"] + cells["lat"])) is None:
        return None
    value *= unit_size(columns, role)
    if abs(value) > LIMITS[role]:
        raise BadRow(f"{role} out of range", cell)
    return value
