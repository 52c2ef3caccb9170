"""Each format gives the same reports however it was saved, or a message that names the cause."""

import bz2
import gzip
import io
import json
import lzma
import os
import subprocess
import sys
import zipfile
from unittest import mock

import zstandard

from sample_feeds import (KNOT, TIME, UNIX, FeedTest, armoured, bus, gpx, gtfs, message,
                          position_report, read, sentence, summed)
from scratch_database import ROOT

ISO = "2026-03-14T15:09:26Z"
ZSTD = zstandard.ZstdCompressor().compress


def zipped(content, name="feed.json"):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def point(name, *coordinates, **properties):
    return {"type": "Feature", "id": name, "properties": properties,
            "geometry": {"type": "Point", "coordinates": coordinates}}


READSB = {"now": UNIX + 0.5, "messages": 9, "aircraft": [
    {"hex": "4b1e05", "lat": 47.5, "lon": 8.5, "seen_pos": 2.5, "seen": 0.1, "gs": 400, "track": 90,
     "alt_baro": 30000, "alt_geom": 31000, "baro_rate": -600, "mlat": []},
    {"hex": "~2a0001", "lat": 47, "lon": 8, "seen_pos": 0.5, "alt_baro": "ground", "gs": 0},
    {"hex": "3c6444", "lat": 47, "lon": 8, "seen_pos": 0.5, "gs": 9, "track": 1, "alt_baro": 0,
     "geom_rate": 60},
    {"hex": "3c0001", "alt_baro": 9000}]}
OPENSKY = {"time": UNIX + 5, "states": [
    ["4b1e05", "SWR1 ", "Curaçao", UNIX, UNIX + 3, 8.5, 47.5, 9000.5, False, 230, 45, -5, None,
     9300],
    ["3c6444", None, "", UNIX, UNIX, 8, 47, None, True, None, None, None],
    ["3c0001", None, "", None, UNIX, None, None, 100]]}
LINES = [{"id": 7, "time": ISO, "position": {"lon": 1, "lat": 2}},
         {"id": "b", "time": UNIX, "position": {"lat": "4", "lon": "3"}, "speedKmh": 36,
          "course": 5, "name": "Ærø", "tags": [1]}]
LINES_READ = {"7": (0, 1, 2), "b": (0, 3, 4, 10, 5)}
GEOJSON = {"type": "FeatureCollection", "features": [
    point("a", 1, 2, 300, time=ISO, speed_mps=4, bearing=5, lat=77),
    point("b", 3, 4, time=UNIX, speed_mps=None),
    {"type": "Feature", "id": "c", "properties": {"coordTimes": [UNIX - 10, UNIX]},
     "geometry": {"type": "LineString", "coordinates": [[0, 0], [0.001, 0]]}},
    {"type": "Feature", "id": "d", "properties": None, "geometry": None}]}
GTFS_JSON = {"header": {"gtfsRealtimeVersion": "2.0", "timestamp": str(UNIX)}, "entity": [
    {"id": "e1", "vehicle": {"position": {"latitude": 2, "longitude": 1, "speed": 3, "bearing": 4},
                             "vehicle": {"id": "bus"}, "timestamp": UNIX - 1}},
    {"id": "e2", "vehicle": {"position": {"latitude": 4, "longitude": 3}}},
    {"id": "e3", "tripUpdate": {}}]}
NMEA = "".join(sentence(position_report(*report), UNIX) for report in (
    (1, 1, -73.25, -40.5, 10.2, 45.5), (18, 18, 12, 55, 102.3, 45), (19, 19, 12, 55, 3, 360),
    (27, 27, -73.25, 40.5, 12, 270), (27, 28, 1, 2, 63, 270), (9, 9, 12, 55, 140, 90, 300),
    (3, 3, 181, 91, 0, 0)))
GPX = gpx(f"""<wpt lat="1" lon="1"><time>{ISO}</time></wpt>
<trk><name>Ærø</name><trkseg>
<trkpt lat="0" lon="0"><ele>10</ele><time>2026-03-14T16:09:16+01:00</time></trkpt></trkseg><trkseg>
<trkpt lat="0" lon="0.001"><ele>15</ele><time>{ISO}</time></trkpt><trkpt lat="9" lon="9"/>
</trkseg></trk>
<trk><trkseg><trkpt lat="2" lon="1"><time>{ISO}</time><extensions><ns3:TrackPointExtension>
<ns3:speed>3</ns3:speed><ns3:course>4</ns3:course></ns3:TrackPointExtension></extensions></trkpt>
</trkseg></trk>""")

TEXTS = {
    "readsb": (json.dumps(READSB, indent=1), {
        "4b1e05": (-2, 8.5, 47.5, 400 * KNOT, 90, 9144, -3.048), "~2a0001": (0, 8, 47),
        "3c6444": (0, 8, 47, 9 * KNOT, 1, 0, 0.3048)}),
    "OpenSky": (json.dumps(OPENSKY, ensure_ascii=False),
                {"4b1e05": (0, 8.5, 47.5, 230, 45, 9000.5, -5), "3c6444": (0, 8, 47)}),
    "JSON Lines": ("".join(json.dumps(line, ensure_ascii=False) + "\n" for line in LINES),
                   LINES_READ),
    "JSON array": (json.dumps(LINES, indent=1), LINES_READ),
    "JSON envelope": (json.dumps({"count": 2, "errors": [], "vehicles": LINES}), LINES_READ),
    "GeoJSON": (json.dumps(GEOJSON, indent=1), {"a": (0, 1, 2, 4, 5, 300), "b": (0, 3, 4),
                                                "c": (0, 0.001, 0, 11.13195, 90)}),
    "GeoJSON sequence": (f"\x1e{json.dumps(point(1, 1, 2, time=ISO, mmsi=9))}\n",
                         {"9": (0, 1, 2)}),
    "GTFS JSON": (json.dumps(GTFS_JSON), {"bus": (-1, 1, 2, 3, 4), "e2": (0, 3, 4)}),
    "NMEA": (NMEA, {"1": (0, -73.25, -40.5, 10.2 * KNOT, 45.5), "18": (0, 12, 55),
                    "19": (0, 12, 55), "27": (0, -73.25, 40.5, 12 * KNOT, 270), "28": (0, 1, 2),
                    "9": (0, 12, 55, 140 * KNOT, 90, 300)}),
    "GPX": (GPX, {"Ærø": (0, 0.001, 0, 11.13195, 90, 15, 0.5), "feed 2": (0, 1, 2, 3, 4)}),
}
BUSES = gtfs(UNIX, bus(b"e1", b"Bus 7", -79.5, 43.5, 8.5, 90.0, UNIX - 5),
             bus(b"e2", None, -79.25, 43.25), bus(b"e3", b"parked", 1.0, 2.0, 0.0, 0.0),
             bus(b"e4", b"unset", 0.0, 0.0), bus(b"e5", b"lost", None, None),
             message((1, b"e6"), (3, b"")), bus(b"e7", b"gone", 1.0, 2.0) + message((2, 1)))
BUSES_READ = {"Bus 7": (-5, -79.5, 43.5, 8.5, 90), "e2": (0, -79.25, 43.25),
              "parked": (0, 1, 2, 0, 0)}


class SavingTest(FeedTest):
    def test_encodings_and_line_ends(self):
        for name, (text, expected) in TEXTS.items():
            ways = {
                **{code: text.encode(code) for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be",
                                                        "utf-32")},
                "cp1252": text.replace("UTF-8", "windows-1252").encode("cp1252"),
                **{repr(end): text.replace("\n", end) for end in ("\r\n", "\r", " \n\n")},
                "blank lines first": f"\n\n{text}", "no last line end": text.rstrip()}
            for way, content in ways.items():
                with self.subTest(f"{name}, {way}"):
                    self.assert_reads(content, expected)

    def test_letter_case(self):
        for name, (text, expected) in TEXTS.items():
            if name not in ("NMEA", "GPX"):
                upper = text.upper().replace("NULL", "null").replace("FALSE", "false")
                upper = upper.replace("TRUE", "true").replace("\\U", "\\u")
                with self.subTest(name):
                    self.assert_reads(upper, {
                        key if name in ("readsb", "OpenSky") else key.upper(): values
                        for key, values in expected.items()})
        self.assert_reads("".join(f"{line[:-2]}{line[-2:].lower()}\n" for line in NMEA.split()),
                          TEXTS["NMEA"][1])
        # In these two, letter case is part of the data.
        self.assert_stops(NMEA.lower(), "no usable row: 7 damaged sentence")
        self.assert_stops(GPX.replace("gpx", "GPX"), "XML whose root is <GPX>")
        self.assert_stops(GPX.replace("trkpt", "TRKPT"), "no <trkpt>")

    def test_any_size_of_chunk(self):
        with mock.patch("vpindex_load.source.CHUNK", 3):
            for name, (text, expected) in TEXTS.items():
                with self.subTest(name):
                    self.assert_reads(text.replace("\n", "\r\n"), expected)
            self.assert_reads(gzip.compress(BUSES), BUSES_READ)

    def test_compression(self):
        for pack in (gzip.compress, bz2.compress, lzma.compress, ZSTD):
            with self.subTest(pack):
                self.assert_reads(pack(BUSES[:20]) + pack(BUSES[20:]) + bytes(4), BUSES_READ)
                self.assert_reads(zipped(pack(BUSES)), BUSES_READ)
                self.assert_stops(pack(BUSES)[:-5], "damaged or cut short")
                self.assert_stops(pack(BUSES) + b"more than padding", "damaged or cut short")
        # The directory of this archive would begin before the file does.
        self.assert_stops(zipped(BUSES)[:-6] + b"\xff\xff\0\0\0\0", "damaged or cut short")


class LimitsTest(FeedTest):
    def test_unpacking(self):
        blank = b"id,time,lon,lat\n" + (b" " * 9999 + b"\n") * 1500
        for packed in (gzip.compress(blank), ZSTD(blank), zipped(blank),
                       bz2.compress(blank[:16]) + bz2.compress(blank[16:500016]) * 30,
                       gzip.compress(gzip.compress(blank, 1))):
            self.assert_stops(packed, "unpacks to over 500 times its size")
        self.assert_reads(ZSTD(ZSTD(ZSTD(BUSES))), BUSES_READ)
        self.assert_stops(ZSTD(ZSTD(ZSTD(ZSTD(BUSES)))), "more than 3 times over")
        self.assert_stops(zipped(zipped(BUSES)), "inside another archive")

    def test_nesting(self):
        report = json.dumps(LINES[0])
        self.assert_reads("[" * 98 + report + "]" * 98, {"7": (0, 1, 2)})
        for text in ("[" * 99 + report + "]" * 99, "[" * 1_000_000, '{"a":' * 100_000,
                     gpx("<a>" * 100_000)):
            self.assert_stops(text, "nested over 100 deep")
        self.assert_stops('<!DOCTYPE gpx [<!ENTITY a "aa">]><gpx>&a;</gpx>', "has a DOCTYPE")

    def test_the_size_of_a_document(self):
        for module, content in (("json_documents", f'{{"a": "{"x" * 200_000}"}}'),
                                ("gpx", gpx(" " * 200_000))):
            with mock.patch(f"vpindex_load.formats.{module}.MAX_DOCUMENT", 100_000):
                self.assert_stops(content, "is over 128 MiB")
        self.assert_stops(gtfs(UNIX) + b"\x12\xff\xff\xff\xff\x07", "an entity is over 128 MiB")

    def test_other_formats_are_refused_by_name(self):
        for content, name in ((b"PAR1\x15\x04" + bytes(9), "Parquet"),
                              (b"SQLite format 3\0", "GeoPackage"),
                              (b"7z\xbc\xaf\x27\x1c", "7-Zip"),
                              (b"a.csv".ljust(257, b"\0") + b"ustar\0", "tar archive"),
                              ('<?xml version="1.0"?><kml></kml>', "KML"),
                              ("<!DOCTYPE html><html>Not found", "a web page"),
                              ("MSG,3,1,1,4B1E05\nMSG,4,1,1,4B1E05\n", "BaseStation"),
                              (zipped("", "stop_times.txt"), "GTFS timetable"),
                              (bytes(range(256)), "binary data of no known format")):
            self.assert_stops(content, name)

    def test_a_decoder_is_needed_only_for_its_format(self):
        script = f"""if True:
            import sys
            sys.modules.update(dict.fromkeys(("google", "gpxpy", "zstandard", "geographiclib")))
            from sample_feeds import FeedError, read
            for content in {[json.dumps(LINES), BUSES, GPX, ZSTD(BUSES), NMEA]!r}:
                try:
                    print(*read(content).reports)
                except FeedError as error:
                    print(error)"""
        environment = {name: value for name, value in os.environ.items()
                       if name != "VPINDEX_INSTALLER"}
        done = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "test/python", text=True,
                              capture_output=True, env={**environment, "PATH": ""})
        self.assertRegex(done.stdout, "^7 b\n.*python3-protobuf.*\n.*python3-gpxpy.*\n"
                                      ".*python3-zstandard.*\n.*gpsd-clients\n$", done.stderr)


class FormatsTest(FeedTest):
    def test_gtfs_realtime(self):
        told = self.assert_reads(BUSES, BUSES_READ).told
        self.assertIn("2 no position (first on entity 4)", told)
        self.assertIn("2 not a vehicle position", told)
        # Each of several messages in a row has its own time.
        self.assert_reads(gtfs(UNIX - 100, bus(b"a", None, 0.0, 2**-30))
                          + gtfs(UNIX, bus(b"a", None, 2**-7, 0.0)),
                          {"a": (0, 2**-7, 0, 2**-7 * 1113.1949079, 90.00001)})
        latin = gtfs(UNIX, bus("Ærø".encode("cp1252"), None, 1.0, 2.0))
        self.assert_stops(latin, "entity 1: cannot decode .*--encoding")
        self.assert_reads(latin, {"Ærø": (0, 1, 2)}, encoding="cp1252")
        self.assert_stops(gtfs(None, bus(b"a", None, 1.0, 2.0)), "1 no time .*--time")
        for content in (BUSES[:-1], BUSES.replace(b"\n", b"\r\n").lstrip(b"\r"),
                        gtfs(UNIX, b"\x22\x7f"),
                        gtfs(UNIX, bus(b"a", None, 1.0, 2.0) + b"\x0c\x10\x01")):
            self.assert_stops(content, "damaged or cut short|binary data")

    def test_the_times_of_sentences(self):
        report = position_report(1, 7, 1, 2, 0, 0)
        expected = {"7": (0, 1, 2, 0, 0)}
        self.assert_stops(sentence(report), "no time in a tag block: give --time now")
        self.assert_reads(sentence(report), expected, time=str(UNIX))
        self.assert_reads(sentence(report, UNIX * 1000), expected, time="2020-01-01 00:00")
        self.assert_stops(sentence(report, UNIX).replace("station", "stasion"), "in a tag block")
        self.assertGreater(read(sentence(report), time="now").reports["7"].time, TIME)
        # With one time for all, the last wins, and its distance from the others is no clash.
        feed = self.assert_reads(sentence(position_report(1, 7, 50, 50, 0, 0)) + sentence(report),
                                 expected, time=ISO)
        self.assertNotIn("Warning", feed.told)

    def test_sentences_as_receivers_send_them(self):
        long, others = position_report(19, 19, 1, 2, 0, 0), range(100, 106)
        feed = self.assert_reads("".join((
            "5,0*2E\n", f"${summed('GPGLL,5500.0,N,01200.0,E')}\n",
            sentence(long[:30], UNIX, part="2,1,5"), sentence(armoured(168, (6, 5)), part="2,1,6"),
            sentence(position_report(1, 1, 1, 2, 0, 0), UNIX, "SAVDO"), sentence(""),
            sentence(long[30:], part="2,2,5"), sentence("0000", part="2,2,6"),
            sentence(position_report(1, 2, 1, 2, 0, 0), UNIX).replace(",B,", ",A,"),
            sentence(position_report(1, 3, 1, 2, 0, 0)[:15], UNIX),
            *(sentence(position_report(2, mmsi, 1, 2, 0, 0), UNIX).replace("\n", ",extra\n")
              for mmsi in others))), {str(mmsi): (0, 1, 2, 0, 0) for mmsi in (1, 19, *others)})
        self.assertEqual({reason: skipped.count for reason, skipped in feed.skipped.items()}, {
            "damaged sentence": 2, "not an AIS sentence": 1, "not a position report": 3,
            "wrong checksum": 1})

    def test_damaged_json(self):
        first, second = map(json.dumps, LINES)
        feed = self.assert_reads(f"{first}\n{first[:24]}\n{second}\n{second[:9]}", LINES_READ)
        self.assertIn("2 damaged or unfinished JSON (first on line 2", feed.told)
        self.assert_stops(TEXTS["GeoJSON"][0][:-99], r"line \d\d: the JSON is damaged or cut short")
        self.assert_stops(json.dumps(READSB)[:-9], "no usable row: 1 damaged or unfinished JSON")
        self.assert_stops(json.dumps({"time": UNIX, "states": None}), "there is no report")
        self.assert_stops('{"error": "Too many requests"}', "no column for id(.|\n)*It has: error")
        self.assert_stops(first.replace("7", '"\\ud800"', 1), "cannot decode")
        self.assert_stops(first.replace("1,", "true,"), "longitude is not a number")

    def test_comments_round_json(self):
        for before, after in (("// exported\n", ""), ("# a\n# b\n", "# end\n"),
                              ("```json\n", "```\n")):
            feed = self.assert_reads(f"{before}{TEXTS['JSON array'][0]}\n{after}", LINES_READ)
            self.assertEqual(feed.skipped, {})

    def test_a_field_that_turns_up_late(self):
        self.assert_reads("\n".join(map(json.dumps, [LINES[0]] * 1500 + [LINES[1]])), LINES_READ)

    def test_snapshots_in_a_row_and_in_milliseconds(self):
        later = {"now": UNIX * 1000 + 9000, "ac": [{**READSB["aircraft"][1], "seen_pos": 1}]}
        self.assert_reads(json.dumps(READSB) + json.dumps(later),
                          {**TEXTS["readsb"][1], "~2a0001": (8, 8, 47)})

    def test_projected_geojson(self):
        self.assert_stops(json.dumps({**GEOJSON, "crs": {"properties": {"name": "EPSG:3857"}}}),
                          "is in EPSG:3857")

    def test_gpx(self):
        track = (f'<trk><trkseg><trkpt lat="2" lon="1"><time>{ISO}</time><course>4</course>'
                 "<speed>3</speed></trkpt></trkseg></trk>")
        self.assert_reads(gpx(track, "1.0"), {"ride": (0, 1, 2, 3, 4)}, name="ride.GPX")
        self.assert_reads(gpx(track, "1.0"), {"me": (0, 1, 2, 3, 4)}, id="me")
        self.assert_stops(gpx(track.replace(ISO, "")), "1 no time .first on point 1")
        self.assert_stops(gpx(track.replace('lat="2"', "")), "cannot be read .*lat")
        self.assert_stops(gpx(track.replace('lat="2"', 'lat="2,5"')), "cannot be read")
        self.assert_stops(GPX[:-9], "damaged or cut short")
