"""Chooses a projected system for a fleet."""

import math
from statistics import median
from typing import Collection

from .reports import Report

# A few strays must not decide the system for the rest.
COVERAGE = 0.9
# Degrees either side of a UTM zone's middle; the scale is then within 0.8% of true.
UTM_REACH = 7
WEB_MERCATOR = 3857

# SRID, west, south, east, north.
WIDE_SYSTEMS = (
    (5070, -130, 20, -62, 52),  # the contiguous United States
    (3035, -25, 33, 45, 72),  # Europe
    (3577, 110, -45, 156, -9),  # Australia
    (3995, -180, 60, 180, 90),  # the Arctic
    (3031, -180, -90, 180, -60),  # the Antarctic
)


def east_of(lon: float, meridian: float) -> float:
    return (lon - meridian + 180) % 360 - 180


def choose_srid(reports: Collection[Report]) -> int:
    enough = COVERAGE * len(reports)
    # Longitudes are taken about their mean direction, so that a fleet may straddle 180°.
    mean = math.degrees(math.atan2(sum(math.sin(math.radians(r.lon)) for r in reports),
                                   sum(math.cos(math.radians(r.lon)) for r in reports)))
    middle = mean + median(east_of(r.lon, mean) for r in reports)
    zone = math.floor((middle + 180) / 6) % 60 + 1
    if sum(abs(east_of(r.lon, zone * 6 - 183)) <= UTM_REACH and -80 <= r.lat <= 84
           for r in reports) >= enough:
        return (32600 if median(r.lat for r in reports) >= 0 else 32700) + zone
    for srid, west, south, east, north in WIDE_SYSTEMS:
        if sum(west <= r.lon <= east and south <= r.lat <= north for r in reports) >= enough:
            return srid
    return WEB_MERCATOR
