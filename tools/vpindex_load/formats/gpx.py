"""GPX tracks, read by gpxpy."""

import re
from typing import Any, Iterator, Optional
from xml.parsers import expat

from ..errors import FeedError
from ..layouts import PLAIN, Layout
from ..packages import need_module
from ..text import MAX_DEPTH, MAX_DOCUMENT, too_deep, too_large
from .records import Item, Record

GPX = Layout("tracks", {**PLAIN.headings, "id": ("name",), "altitude": ("ele",)},
             {"speed": "m/s", "altitude": "m"})
# GPX 1.1 has no speed or course. Of the extensions that add them, only this one states a unit.
GARMIN = "{http://www.garmin.com/xmlschemas/TrackPointExtension/v2}"
DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
OTHER_XML = {"kml": "KML", "html": "a web page", "osm": "OpenStreetMap XML", "siri": "SIRI",
             "trainingcenterdatabase": "TCX", "workbook": "a spreadsheet"}
SUFFIXES = re.compile(r"(\.(gpx|xml|gz|bz2|xz|zst|zip))+$", re.IGNORECASE)


def checked_text(texts: Iterator[str]) -> str:
    """Refuses what is not plain GPX as soon as it shows, and before gpxpy builds a tree of it."""
    parser = expat.ParserCreate("utf-8")
    depth = 0

    def refuse_root(name: str) -> None:
        if name != "gpx":
            kind = OTHER_XML.get(name.lower(), f"XML whose root is <{name[:40]}>")
            raise FeedError(f"this is {kind}, which is not read: convert it to CSV, JSON or GPX")

    def enter(name: str, attributes: object) -> None:
        nonlocal depth
        if depth == 0:
            refuse_root(name)
        depth += 1
        if depth > MAX_DEPTH:
            raise too_deep("the XML")

    def leave(name: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_doctype(name: str, *rest: object) -> None:
        refuse_root(name)
        raise FeedError("the GPX has a DOCTYPE, whose entities could unpack without end: remove it")

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.StartDoctypeDeclHandler = refuse_doctype
    parts: list[str] = []
    size = 0
    try:
        for text in filter(None, texts):
            # The text is decoded already, so the encoding that it declares no longer holds.
            parts.append(text if parts else DECLARATION.sub("", text))
            size += len(text)
            if size > MAX_DOCUMENT:
                raise too_large("the GPX")
            parser.Parse(parts[-1])
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise FeedError(f"the XML is damaged or cut short ({error})") from error
    return "".join(parts)


def measure(point: Any, name: str) -> str:
    if (value := getattr(point, name)) is not None:
        return repr(value)
    return next((element.text or "" for extension in point.extensions
                 for element in extension.iter(GARMIN + name)), "")


def records(texts: Iterator[str], file_name: Optional[str]) -> Iterator[Item]:
    """Each track is an object. One with no name takes the file's, with its number if need be."""
    text = checked_text(texts)
    gpxpy = need_module("gpxpy", "GPX", "python3-gpxpy", "gpxpy")
    try:
        tracks = gpxpy.parse(text).tracks
    except (gpxpy.gpx.GPXException, ValueError) as error:
        raise FeedError(f"the GPX cannot be read ({error})") from error
    count = 0
    for number, track in enumerate(tracks, 1):
        name = (track.name or "").strip()
        if not name and file_name:
            name = SUFFIXES.sub("", file_name) + (f" {number}" if len(tracks) > 1 else "")
        for point in track.walk(only_points=True):
            count += 1
            yield Record(count, "GPX", {
                "name": name, "time": point.time.isoformat() if point.time else "",
                "lon": repr(point.longitude), "lat": repr(point.latitude),
                "ele": "" if point.elevation is None else repr(point.elevation),
                "speed": measure(point, "speed"), "course": measure(point, "course")}, GPX)
    if not count:
        raise FeedError("the GPX has no <trkpt>: waypoints and routes are not reports")
