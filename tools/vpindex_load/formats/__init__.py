"""Recognises a feed's format by its content, and yields its rows."""

import re
from typing import Iterator, Optional, Union

from ..columns import Dropped, Row
from ..errors import FeedError
from ..options import Options
from ..source import Source, peek
from ..text import MAX_LINE, decoded, lines
from ..unpack import unpacked
from . import csv_table, gpx, gtfs, json_feeds, nmea
from .json_documents import BETWEEN
from .records import tabulate

UNREAD = {
    rb"\xd0\xcf\x11\xe0": "a spreadsheet",
    rb"PAR1[\0-\x1f]": "Parquet",
    rb"ARROW1\0": "Arrow",
    rb"Obj\x01": "Avro",
    rb"SQLite format 3\0": "an SQLite database or a GeoPackage",
    rb"\0\0\x27\x0a": "a shapefile",
    rb"fgb\x03": "FlatGeobuf",
    rb"[\x0c\x0e].{7}\.FIT": "Garmin FIT",
    rb"\x89HDF|CDF[\x01\x02]": "HDF5 or NetCDF",
    rb"\xd4\xc3\xb2\xa1|\x0a\x0d\x0d\x0a.{4}\x4d\x3c": "a packet capture",
    rb"PGDMP": "a PostgreSQL dump",
    rb"%PDF-": "PDF",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"7z\xbc\xaf": "a 7-Zip archive",
    rb"Rar!\x1a": "a RAR archive",
    rb"\x04\x22\x4d\x18": "LZ4",
    rb".{257}ustar[\0 ]": "a tar archive",
    rb"(MSG,[1-8],[^\n]*\n){2}": "BaseStation (SBS) messages",
}
ADVICE = "convert it to CSV, JSON or GPX"

JSON = re.compile(BETWEEN.pattern + r"(\{\s*[\"}]|\[\s*[\[\]{])")
XML = re.compile(r"\s*<[?!a-zA-Z]")
NMEA = re.compile(r"^(\\.*\\)?(![A-Z]{2}VD[MO]|\$[A-Z]{5}),.*\*[0-9A-F]{2}|\s![A-Z]{2}VD[MO],\d,",
                  re.MULTILINE | re.IGNORECASE)
CONTROLS = re.compile("[\0-\x08\x0e-\x19]")
SNIFFED = 4096


def text_format(head: str) -> Optional[str]:
    """None while a live pipe has not sent enough to tell."""
    if JSON.match(head):
        return "JSON"
    if XML.match(head):
        return "XML"
    if NMEA.search(head[:SNIFFED]):
        return "NMEA"
    begun = len(head.strip()) > 1 and head.count("\n") >= 2
    return "CSV" if begun or len(head) >= MAX_LINE else None


def read_rows(source: Source, options: Options) -> Iterator[Union[Row, Dropped]]:
    start, chunks = peek(unpacked(source), b"", lambda head: len(head) >= 12)
    for magic, name in UNREAD.items():
        if re.match(magic, start, re.DOTALL):
            raise FeedError(f"this is {name}, which is not read: "
                            + ("save it as CSV" if name == "a spreadsheet" else
                               "unpack it first" if "archive" in name or name == "LZ4" else ADVICE))
    if gtfs.MAGIC.match(start):
        return tabulate(gtfs.records(chunks, options.encoding), options)

    head, texts = peek(decoded(chunks, options.encoding), "",
                       lambda head: text_format(head) is not None)
    kind = text_format(head)
    if kind == "JSON":
        return tabulate(json_feeds.records(texts), options)
    if kind == "XML":
        return tabulate(gpx.records(texts, None if options.id else source.name), options)
    if kind == "NMEA":
        return tabulate(nmea.records(lines(texts), options), options)
    if len(CONTROLS.findall(head[:SNIFFED])) > len(head[:SNIFFED]) / 50:
        raise FeedError(f"this is binary data of no known format: {ADVICE}, "
                        "or name its --encoding")
    return csv_table.rows(lines(texts), options)
