"""The publishers' column names, units and conventions."""

import re
from dataclasses import dataclass, field, replace
from typing import Mapping, Optional, Sequence

NEEDED_ROLES = ("id", "time", "lon", "lat")
PLANAR_ROLES = (*NEEDED_ROLES, "speed", "course")
ROLES = (*PLANAR_ROLES, "altitude", "climb")


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    # For each role, the headings that can fill it, best first, as heading_key() spells them.
    headings: Mapping[str, Sequence[str]]
    units: Mapping[str, str] = field(default_factory=dict)
    # A header is this layout's only if it has all these roles, and a heading that matches `mark`.
    signature: Sequence[str] = PLANAR_ROLES
    mark: str = ""
    date_order: Optional[str] = None
    ais_codes: bool = False
    hexadecimal_ids: bool = False
    # Protocol buffers give 0 for a field that was never set.
    zero_is_unset: bool = False
    # The heading whose cell names an object whose id is empty.
    spare_id: Optional[str] = None
    # In m/s. A fleet that is often faster has its speeds in another unit.
    usual_top_speed: Optional[float] = None


POSITION = {"lon": ("longitude", "lon", "lng", "long"), "lat": ("latitude", "lat")}

AIS = Layout("AIS", {
    **POSITION,
    "id": ("mmsi",),
    "time": ("timestamputc", "basedatetime", "timestamp", "datetime", "time"),
    "speed": ("sog",),
    "course": ("cog",),
}, {"speed": "knots"}, ais_codes=True)

NOAA = replace(AIS, name="NOAA AIS", headings={**AIS.headings, "time": ("basedatetime",)})

DANISH = replace(AIS, name="Danish AIS", headings={**AIS.headings, "time": ("timestamp",)},
                 mark=r"#\s*timestamp|type.?of.?mobile", date_order="dmy")

GTFS = Layout("GTFS-realtime", {
    "id": ("vehicleid", "vehiclevehicleid", "entityid"),
    "time": ("timestamputc", "vehicletimestamp", "timestamp"),
    "lon": (*POSITION["lon"], "positionlongitude", "vehiclepositionlongitude"),
    "lat": (*POSITION["lat"], "positionlatitude", "vehiclepositionlatitude"),
    "speed": ("speed", "positionspeed", "vehiclepositionspeed"),
    "course": ("bearing", "positionbearing", "vehiclepositionbearing"),
}, {"speed": "m/s"}, zero_is_unset=True, spare_id="entityid", usual_top_speed=40)

OPENSKY = Layout("OpenSky states", {
    **POSITION,
    "id": ("icao24",),
    "time": ("timeposition", "lastposupdate", "time"),
    "speed": ("velocity",),
    "course": ("truetrack", "heading"),
    "altitude": ("baroaltitude", "geoaltitude"),
    "climb": ("verticalrate", "vertrate"),
}, {"speed": "m/s", "altitude": "m", "climb": "m/s"}, hexadecimal_ids=True)

AVIATION_UNITS = {"speed": "knots", "altitude": "ft", "climb": "ft/min"}

# The exports of the Python library "traffic".
TRAFFIC = Layout("traffic", {
    **POSITION,
    "id": ("icao24",),
    "time": ("timestamp",),
    "speed": ("groundspeed",),
    "course": ("track",),
    "altitude": ("altitude",),
    "climb": ("verticalrate",),
}, AVIATION_UNITS, hexadecimal_ids=True)

READSB = Layout("readsb", {
    **POSITION,
    "id": ("hex",),
    "time": ("time", "now"),
    "speed": ("gs",),
    "course": ("track",),
    "altitude": ("altbaro",),
    "climb": ("barorate",),
}, AVIATION_UNITS, hexadecimal_ids=True)

# Headings that mean the same whoever writes them. None has a unit, unless the heading adds one.
PLAIN = Layout("plain columns", {
    **POSITION,
    "id": ("id", "vehicleid", "deviceid", "device", "objectid", "mmsi", "icao24", "featureid"),
    "time": ("time", "timestamp", "datetime", "timestamputc", "fixtime", "basedatetime"),
    "speed": ("speed", "groundspeed", "sog", "velocity"),
    "course": ("course", "bearing", "cog", "truetrack", "heading"),
    "altitude": ("altitude", "alt", "elevation", "ele"),
    "climb": ("climb", "verticalrate", "verticalspeed"),
}, signature=())

# In the order in which they are tried.
RECOGNISED = (NOAA, DANISH, AIS, GTFS, OPENSKY, TRAFFIC,
              replace(GTFS, signature=NEEDED_ROLES, mark="entity.?id"), PLAIN)

BY_NAME = {"ais": AIS, "noaa": NOAA, "danish": DANISH, "gtfs": GTFS, "opensky": OPENSKY,
           "traffic": TRAFFIC, "readsb": READSB, "plain": PLAIN}


def heading_key(heading: str) -> str:
    """Makes '# Timestamp', 'timestamp' and 'TIME_STAMP' one name."""
    return re.sub(r"[\W_]", "", heading.casefold())
