"""The publishers' column names, units and conventions."""

import re
from dataclasses import dataclass
from typing import Mapping, Optional, Sequence

ROLES = ("id", "time", "lon", "lat", "speed", "course")

METRES_PER_SECOND = {"m/s": 1.0, "knots": 1852 / 3600, "km/h": 1 / 3.6, "mph": 0.44704}


@dataclass(frozen=True)
class Layout:
    name: str
    # For each role, the headings that can fill it, best first, as heading_key() spells them.
    headings: Mapping[str, Sequence[str]]
    speed_unit: Optional[str]
    date_order: Optional[str] = None
    ais_codes: bool = False
    hexadecimal_ids: bool = False
    # Protocol buffers give 0 for a field that was never set.
    zero_is_unset: bool = False


POSITION = {"lon": ("longitude", "lon", "lng", "long"), "lat": ("latitude", "lat")}
AIS: dict[str, Sequence[str]] = {**POSITION, "id": ("mmsi",), "speed": ("sog",), "course": ("cog",)}

LAYOUTS = (
    Layout("NOAA AIS", {**AIS, "time": ("basedatetime",)}, "knots", ais_codes=True),
    Layout("Danish AIS", {**AIS, "time": ("timestamp",)}, "knots", date_order="dmy",
           ais_codes=True),
    Layout("AIS", {**AIS, "time": ("timestamputc", "datetime", "time")}, "knots", ais_codes=True),
    Layout("GTFS-realtime", {
        "id": ("vehicleid", "vehiclevehicleid", "entityid"),
        "time": ("timestamputc", "vehicletimestamp", "timestamp"),
        "lon": (*POSITION["lon"], "positionlongitude", "vehiclepositionlongitude"),
        "lat": (*POSITION["lat"], "positionlatitude", "vehiclepositionlatitude"),
        "speed": ("speed", "positionspeed", "vehiclepositionspeed"),
        "course": ("bearing", "positionbearing", "vehiclepositionbearing"),
    }, "m/s", zero_is_unset=True),
    Layout("OpenSky states", {
        **POSITION,
        "id": ("icao24",),
        "time": ("timeposition", "lastposupdate", "time"),
        "speed": ("velocity",),
        "course": ("truetrack", "heading"),
    }, "m/s", hexadecimal_ids=True),
    Layout("plain columns", {
        **POSITION,
        "id": ("id", "vehicleid"),
        "time": ("time", "timestamp", "datetime"),
        "speed": ("speed",),
        "course": ("course", "bearing", "heading"),
    }, None),
)


def heading_key(heading: str) -> str:
    """Makes '# Timestamp', 'timestamp' and 'TIME_STAMP' one name."""
    return re.sub(r"[\W_]", "", heading.casefold())


def find_roles(layout: Layout, keys: Sequence[str], chosen: Mapping[str, str]) -> dict[str, int]:
    """Where each role's column is; `chosen` holds the headings that the user named."""
    found = {}
    for role in ROLES:
        wanted = [heading_key(chosen[role])] if role in chosen else layout.headings[role]
        present = [keys.index(key) for key in wanted if key in keys]
        if present:
            found[role] = present[0]
    return found
