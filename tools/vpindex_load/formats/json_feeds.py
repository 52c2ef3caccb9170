"""Finds the reports in JSON: readsb, OpenSky, GTFS-realtime, GeoJSON, or plain objects."""

import re
from typing import Any, Iterator, Mapping

from ..cells import NUMBER
from ..columns import Dropped
from ..errors import BadRow, FeedError
from ..layouts import GTFS, OPENSKY, POSITION, READSB, heading_key
from .json_documents import Document, documents
from .records import Item, Record

OPENSKY_FIELDS = ("icao24", "callsign", "origin_country", "time_position", "last_contact",
                  "longitude", "latitude", "baro_altitude", "on_ground", "velocity", "true_track",
                  "vertical_rate")
READSB_FIELDS = ("hex", "flight", "lon", "lat", "gs", "track", "alt_baro", "alt_geom", "baro_rate")
GTFS_FIELDS = {"entity_id": "id", "vehicle_id": "vehicle.vehicle.id",
               "vehicle_label": "vehicle.vehicle.label", "timestamp": "vehicle.timestamp",
               **{name: f"vehicle.position.{name}"
                  for name in ("longitude", "latitude", "speed", "bearing")}}
WGS84 = re.compile(r"(CRS:?84|\b4326|\b4979)$", re.IGNORECASE)
POSITION_KEYS = {*POSITION["lon"], *POSITION["lat"]}


def text_of(value: Any) -> str:
    """A value that cannot be a cell becomes one that cannot be read."""
    return value if isinstance(value, str) else "" if value is None else repr(value)[:60]


def flattened(value: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    fields = {}
    for name, member in value.items():
        if isinstance(member, dict):
            fields.update(flattened(member, f"{prefix}{name}."))
        elif not isinstance(member, list):
            fields[prefix + name] = text_of(member)
    return fields


def lowered(value: Any) -> dict[str, Any]:
    """An object's members by their names in lower case. Any other value has none."""
    if not isinstance(value, dict):
        return {}
    return {name.lower(): member for name, member in value.items()}


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def records(texts: Iterator[str]) -> Iterator[Item]:
    for document in documents(texts):
        if isinstance(document, Document):
            yield from value_records(document.value, document.line)
        else:
            yield document


def value_records(value: Any, line: int) -> Iterator[Item]:
    members = lowered(value)
    kind = text_of(members.get("type")).lower()
    if isinstance(value, list):
        for element in value:
            yield from value_records(element, line)
    elif not isinstance(value, dict):
        yield Dropped(line, BadRow("not a JSON object", text_of(value)))
    elif kind in ("featurecollection", "feature"):
        crs = text_of(lowered(lowered(members.get("crs")).get("properties")).get("name"))
        if crs and not WGS84.search(crs):
            raise FeedError(f"the GeoJSON is in {crs}: convert it to WGS 84, "
                            "as with ogr2ogr -t_srs EPSG:4326")
        for feature in [value] if kind == "feature" else listed(members.get("features")):
            yield from feature_records(lowered(feature), line)
    elif "now" in members and ("aircraft" in members or "ac" in members):
        for aircraft in listed(members.get("aircraft", members.get("ac"))):
            yield readsb_record(lowered(aircraft), text_of(members["now"]), line)
    elif {"now", "hex", "seen"} <= members.keys():
        yield readsb_record(members, text_of(members["now"]), line)
    elif {"time", "states"} <= members.keys():
        for state in listed(members["states"]):
            cells = [*map(text_of, listed(state)), *[""] * len(OPENSKY_FIELDS)]
            yield Record(line, "OpenSky's JSON", dict(zip(OPENSKY_FIELDS, cells)), OPENSKY)
    elif "header" in members and ("entity" in members or any(
            heading_key(name) == "gtfsrealtimeversion" for name in lowered(members["header"]))):
        for entity in listed(members.get("entity")):
            yield gtfs_record(lowered(entity), lowered(members["header"]), line)
    else:
        yield from object_records(value, line)


def object_records(value: Mapping[str, Any], line: int) -> Iterator[Item]:
    """A report, or an envelope round one list of them, as in {"count": 2, "vehicles": [...]}."""
    fields = flattened(value)
    lists = [member for member in value.values()
             if isinstance(member, list) and all(isinstance(each, dict) for each in member)]
    if lists and not any(heading_key(name.rpartition(".")[2]) in POSITION_KEYS for name in fields):
        full = [member for member in lists if member]
        if len(full) <= 1:
            yield from value_records(full, line)
            return
    yield Record(line, "JSON", fields)


def readsb_record(aircraft: Mapping[str, Any], now: str, line: int) -> Record:
    fields = {name: text_of(aircraft.get(name)) for name in READSB_FIELDS}
    age = text_of(aircraft.get("seen_pos"))
    fields["time"] = ""
    if NUMBER.fullmatch(now) and NUMBER.fullmatch(age):
        # The aggregators that serve this format count `now` in milliseconds.
        fields["time"] = f"{float(now) / (1000 if float(now) > 1e11 else 1) - float(age):.3f}"
    # The height of the ground is not known.
    if fields["alt_baro"].lower() == "ground":
        fields["alt_baro"] = ""
    fields["baro_rate"] = fields["baro_rate"] or text_of(aircraft.get("geom_rate"))
    return Record(line, "readsb's JSON", fields, READSB)


def gtfs_record(entity: Mapping[str, Any], header: Mapping[str, Any], line: int) -> Item:
    if entity.get("is_deleted") or entity.get("isdeleted") or not entity.get("vehicle"):
        return Dropped(line, BadRow("not a vehicle position", harmless=True))
    flat = lowered(flattened(entity))
    fields = {name: flat.get(path, "") for name, path in GTFS_FIELDS.items()}
    fields["timestamp"] = fields["timestamp"] or text_of(header.get("timestamp"))
    return Record(line, "GTFS-realtime JSON", fields, GTFS)


def feature_records(feature: Mapping[str, Any], line: int) -> Iterator[Item]:
    """A Point, or each vertex of a LineString that has a list of times beside it."""
    geometry, properties = lowered(feature.get("geometry")), feature.get("properties")
    fields = flattened(properties) if isinstance(properties, dict) else {}
    fields = {name: cell for name, cell in fields.items() if heading_key(name) not in POSITION_KEYS}
    if "id" in feature:
        fields["feature.id"] = text_of(feature["id"])
    kind, coordinates = text_of(geometry.get("type")), listed(geometry.get("coordinates"))
    members = lowered(properties)
    times = listed(members.get("coordtimes") or members.get("times")
                   or lowered(members.get("coordinateproperties")).get("times"))
    if kind.lower() in ("point", ""):
        yield Record(line, "GeoJSON", {**fields, **position_fields(coordinates)})
    elif kind.lower() == "linestring" and len(times) == len(coordinates):
        fields = {name: cell for name, cell in fields.items() if name.lower() != "time"}
        for time, vertex in zip(times, coordinates):
            yield Record(line, "GeoJSON",
                         {**fields, "time": text_of(time), **position_fields(listed(vertex))})
    else:
        yield Dropped(line, BadRow("not a Point, nor a LineString with times", kind))


def position_fields(coordinates: list[Any]) -> dict[str, str]:
    return {"longitude": "", "latitude": "",
            **dict(zip(("longitude", "latitude", "elevation_m"), map(text_of, coordinates)))}
