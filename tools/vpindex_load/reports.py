"""Makes each object's report from its last fixes."""

from collections import Counter
from datetime import datetime
from typing import NamedTuple, Optional

from .fixes import MAX_SPEED, PHONE_CODE, Fix
from .packages import need_module


class Report(NamedTuple):
    """In degrees of WGS 84, metres and seconds. `velocity` is a speed and a true course."""

    time: datetime
    lon: float
    lat: float
    velocity: Optional[tuple[float, float]]
    altitude: Optional[float] = None
    climb: Optional[float] = None


def needs_earlier(fix: Fix) -> bool:
    return not fix.disclaimed and fix.speed != 0 and (fix.speed is None or fix.course is None)


def derived(earlier: Fix, fix: Fix) -> Fix:
    """Fills in what the fix lacks, as vp_from_fixes would. A stated speed is kept."""
    seconds = (fix.time - earlier.time).total_seconds()
    geodesic = need_module("geographiclib.geodesic", "a velocity from fixes",
                           "python3-geographiclib", "geographiclib")
    line = geodesic.Geodesic.WGS84.Inverse(earlier.lat, earlier.lon, fix.lat, fix.lon)
    speed, climb = line["s12"] / seconds, fix.climb
    if speed > MAX_SPEED or (speed == 0 and fix.speed):
        return fix
    if climb is None and fix.altitude is not None and earlier.altitude is not None:
        climb = (fix.altitude - earlier.altitude) / seconds
    return fix._replace(speed=fix.speed or speed, course=line["azi2"] % 360 if speed else 0.0,
                        climb=climb if abs(climb or 0) <= MAX_SPEED else None)


def make_report(fix: Fix, earlier: Optional[Fix], signed_courses: bool, min_speed: float,
                tally: Counter[str]) -> Report:
    """With `signed_courses` a course of -1 is 359, and without it is a phone's code."""
    if fix.course == PHONE_CODE and not signed_courses:
        fix = fix._replace(course=None, disclaimed=True)
    if earlier and needs_earlier(fix):
        fix = derived(earlier, fix)
        tally["derived"] += not needs_earlier(fix)
    velocity = None
    if fix.speed is None or fix.course is None:
        tally["unknown"] += 1
    else:
        tally["slow"] += 0 < fix.speed < min_speed
        velocity = (0.0 if fix.speed < min_speed else fix.speed, fix.course % 360)
    return Report(fix.time, fix.lon, fix.lat, velocity, fix.altitude, fix.climb)
