"""Small feeds in each format, written without the libraries that read them, and a way to read."""

import contextlib
import io
import struct
import sys
import tempfile
import unittest
from datetime import datetime, timezone
from functools import reduce
from pathlib import Path

from scratch_database import ROOT

sys.path.insert(0, str(ROOT / "tools"))

from vpindex_load.errors import FeedError  # noqa: E402
from vpindex_load.feed import Feed  # noqa: E402
from vpindex_load.options import Options  # noqa: E402
from vpindex_load.source import open_source  # noqa: E402
from vpindex_load.telling import Teller  # noqa: E402

TIME = datetime(2026, 3, 14, 15, 9, 26, tzinfo=timezone.utc)
UNIX = 1773500966
KNOT = 1852 / 3600


def read(content, name="feed", **options):
    """The feed, with its `reports` and with what the user is `told`."""
    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_source(str(path)) as source:
            feed = Feed(source, Options(**options))
            feed.read()
    feed.reports = feed.take()
    with contextlib.redirect_stderr(io.StringIO()) as told:
        Teller(feed).tell_totals()
    feed.told = told.getvalue()
    return feed


def flat(report):
    """Seconds after TIME, lon, lat, speed, course, altitude and climb, to five decimals."""
    values = ((report.time - TIME).total_seconds(), report.lon, report.lat,
              *(report.velocity or (None, None)), report.altitude, report.climb)
    return tuple(value and round(value, 5) for value in values)


class FeedTest(unittest.TestCase):
    def assert_reads(self, content, expected, **options):
        """`expected` has what flat() gives for each id, less any Nones at its end."""
        feed = read(content, **options)
        self.assertEqual({name: flat(report) for name, report in feed.reports.items()}, {
            name: tuple(value and round(value, 5) for value in (*values, *[None] * 7)[:7])
            for name, values in expected.items()})
        return feed

    def assert_stops(self, content, message, **options):
        with self.subTest(message), self.assertRaisesRegex(FeedError, message):
            read(content, **options)


def varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def message(*fields):
    """A protocol buffer of (number, value) pairs. A value of None is left out."""
    return b"".join(
        varint(number << 3) + varint(value) if isinstance(value, int) else
        varint(number << 3 | 5) + struct.pack("<f", value) if isinstance(value, float) else
        varint(number << 3 | 2) + varint(len(value)) + value
        for number, value in fields if value is not None)


def bus(entity, vehicle, lon, lat, speed=None, bearing=None, time=None):
    position = message((1, lat), (2, lon), (3, bearing), (5, speed))
    return message((1, entity), (4, message((2, position or None), (5, time),
                                            (8, vehicle and message((1, vehicle))))))


def gtfs(time, *entities):
    return message((1, message((1, b"2.0"), (3, time))), *((2, entity) for entity in entities))


def summed(text):
    return f"{text}*{reduce(lambda total, byte: total ^ byte, text.encode(), 0):02X}"


def armoured(length, *fields):
    """An AIS payload of (width, value) pairs."""
    bits = "".join(f"{round(value) % (1 << width):0{width}b}" for width, value in fields)
    sixes = (int(bits.ljust(length, "0")[at:at + 6], 2) for at in range(0, length, 6))
    return "".join(chr(six + 48 + 8 * (six > 39)) for six in sixes)


def position_report(kind, mmsi, lon, lat, knots, course, altitude=4095):
    """After ITU-R M.1371."""
    start, place = ((6, kind), (2, 0), (30, mmsi)), ((1, 0), (28, lon * 6e5), (27, lat * 6e5))
    if kind == 27:
        return armoured(96, *start, (6, 0), (18, lon * 600), (17, lat * 600), (6, knots),
                        (9, course))
    between = (12, altitude) if kind == 9 else (8 if kind > 9 else 12, 0)
    return armoured(312 if kind == 19 else 168, *start, between,
                    (10, knots * (1 if kind == 9 else 10)), *place, (12, course * 10))


def sentence(payload, time=None, talker="AIVDM", part="1,1,"):
    tags = f"\\{summed(f's:station,c:{time}')}\\" if time else ""
    return f"{tags}!{summed(f'{talker},{part},B,{payload},0')}\n"


def gpx(tracks, version="1.1"):
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<gpx version="{version}" creator="test"\n'
            f' xmlns="http://www.topografix.com/GPX/{version.replace(".", "/")}"\n'
            ' xmlns:ns3="http://www.garmin.com/xmlschemas/TrackPointExtension/v2">\n'
            f"{tracks}\n</gpx>\n")
