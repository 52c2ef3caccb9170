"""Every real feed is stored with the values that SQL, or a second decoder, finds in the file."""

import gzip
import struct
from datetime import datetime, timezone

from scratch_database import DatabaseTest, real_file, run_tool

KNOTS = " * 1852 / 3600"
# For each file: id, time, lon, lat, speed, course, altitude and climb, from its numbered cells.
# A speed of -1 stands for a code that means "unknown".
CSV_FILES = {
    "adsb_switzerland": "c5, to_timestamp(c1::float8 / 1000), c7::float8, c6::float8, "
                        f"c4::float8{KNOTS}, c8::float8, c2::float8 * 0.3048, c9::float8 * 0.00508",
    "ais_denmark": "c3, to_timestamp(c1, 'DD/MM/YYYY HH24:MI:SS'), c5::float8, c4::float8, "
                   f"c8::float8{KNOTS}, c9::float8, NULL::float8, NULL::float8",
    "ais_suez": "c1, to_timestamp(c2, 'DD/MM/YYYY HH24:MI'), c3::float8, c4::float8, NULL::float8, "
                "NULL::float8, NULL::float8, NULL::float8",
    "ais_us": "c1, c2::timestamptz, c4::float8, c3::float8, CASE WHEN c5::float8 = 102.3 OR "
              f"c6::float8 = 360 THEN -1 ELSE c5::float8{KNOTS} END, c6::float8, NULL::float8, "
              "NULL::float8",
    "buses_toronto": "c7, c16::timestamptz, c10::float8, c9::float8, c12::float8, c11::float8, "
                     "NULL::float8, NULL::float8",
}

EXPECTED = """
    WITH fixes AS (
        SELECT DISTINCT ON (id, at) * FROM given WHERE lat <> 91
        ORDER BY id, at, (speed >= 0 AND course IS NOT NULL) IS TRUE DESC, line DESC
    ), pairs AS (
        SELECT DISTINCT ON (id) *, vp_from_fixes(lag(fix) OVER (PARTITION BY id ORDER BY at), fix)
            AS derived
        FROM fixes, vp_geopoint(lon, lat, 0, 0, at) AS fix ORDER BY id, at DESC
    )
    SELECT id, vp_geopoint(lon, lat,
        CASE WHEN speed IS NULL THEN vp_speed(derived)
            WHEN course IS NOT NULL OR vp_speed(derived) > 0 THEN speed END,
        CASE WHEN speed + course IS NULL THEN vp_course(derived) ELSE course END,
        at, altitude, climb) AS motion
    FROM pairs"""

# The objects whose two tracks are not together at their report and a minute later.
DIFFERENT = f"""
    SELECT id, loaded.motion::text, expected.motion::text
    FROM loaded FULL JOIN ({EXPECTED}) AS expected USING (id)
    WHERE vp_time(loaded.motion) IS DISTINCT FROM vp_time(expected.motion) OR EXISTS (
        SELECT FROM unnest(ARRAY[vp_time(loaded.motion), vp_time(loaded.motion) + '1 minute']) at
        WHERE vp_position(loaded.motion, at) <-> vp_position(expected.motion, at) > 1e-7
            OR round(1e3 * vp_altitude(loaded.motion, at))
                IS DISTINCT FROM round(1e3 * vp_altitude(expected.motion, at)))"""

RECEIVED = "2026-01-05 08:00+00"


def ais_fixes(text):
    """Types 1 to 3 and 18, from their bits."""
    for line in text.split():
        bits = "".join(f"{ord(mark) - 48 - 8 * (mark > 'W'):06b}" for mark in line.split(",")[5])
        if len(bits) == 168 and int(bits[:6], 2) in (1, 2, 3, 18):
            body = bits[46 if int(bits[:6], 2) == 18 else 50:]
            lon, lat = ((int(part, 2) - (int(part[0]) << len(part))) / 600_000
                        for part in (body[11:39], body[39:66]))
            speed, course = int(body[:10], 2), int(body[66:78], 2)
            unknown = speed == 1023 or course >= 3600
            # With one time for all, the last report that has a velocity wins.
            yield (int(bits[8:38], 2), RECEIVED, lon, lat,
                   -1 if unknown else speed * 1852 / 36000, 0 if unknown else course / 10)


def wire_fields(data):
    """A protocol buffer's values, in lists by field number."""
    fields, stream = {}, iter(data)

    def number(byte):
        return byte if byte < 128 else byte - 128 + 128 * number(next(stream))

    for tag in map(number, stream):
        size = {1: 8, 5: 4}.get(tag & 7) or number(next(stream))
        value = size if tag & 7 == 0 else bytes(next(stream) for _ in range(size))
        fields.setdefault(tag >> 3, []).append(struct.unpack("<f", value)[0] if tag & 7 == 5
                                               else value)
    return fields


class RealFeedsTest(DatabaseTest):
    def setUp(self):
        self.db.execute("CREATE EXTENSION IF NOT EXISTS vpindex")

    def assert_loads(self, path, objects, *options):
        done = run_tool("vpindex_load", path, "-d", self.db.info.dbname, "-t", "loaded", *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        try:
            self.assertEqual(self.rows(DIFFERENT)[:5], [])
            self.assertEqual(self.value("SELECT count(*) FROM loaded"), objects)
            self.assertNotRegex(done.stderr, "Warning .*(speeds|courses)")
        finally:
            self.db.execute("DROP TABLE loaded, given")

    def give(self, fixes):
        self.db.execute("""
            CREATE TABLE given (line serial, id text, at timestamptz, lon float8, lat float8,
                speed float8, course float8, altitude float8, climb float8)""")
        with self.db.cursor().copy("COPY given (id, at, lon, lat, speed, course) "
                                   "FROM STDIN") as copy:
            for fix in fixes:
                copy.write_row(fix)

    def test_csv_files(self):
        for (name, cells), objects in zip(CSV_FILES.items(), (141, 1778, 256, 10021, 1832)):
            path = real_file(f"feeds/{name}.csv.gz")
            text = gzip.decompress(path.read_bytes())
            columns = [f"c{n + 1}" for n in range(text.split(b"\n", 1)[0].count(b",") + 1)]
            with self.subTest(name):
                self.db.execute(f"CREATE TABLE {name} (line serial, "
                                f"{' text, '.join(columns)} text)")
                with self.db.cursor().copy(f"COPY {name} ({', '.join(columns)}) FROM STDIN "
                                           "(FORMAT csv, HEADER)") as copy:
                    copy.write(text)
                self.db.execute(f"""
                    CREATE TABLE given (line, id, at, lon, lat, speed, course, altitude, climb)
                    AS SELECT line, {cells} FROM {name}""")
                self.assert_loads(path, objects)

    def test_nmea(self):
        path = real_file("formats/ais.nmea")
        self.give(ais_fixes(path.read_text()))
        self.assert_loads(path, 163, "--time", RECEIVED)

    def test_protobuf(self):
        path = real_file("formats/buses_durham.pb")
        vehicles = [wire_fields(wire_fields(entity)[4][0])
                    for entity in wire_fields(path.read_bytes())[2]]
        self.give((wire_fields(vehicle[8][0])[1][0].decode(),
                   datetime.fromtimestamp(vehicle[5][0], timezone.utc),
                   *(wire_fields(vehicle[2][0]).get(field, [None])[0] for field in (2, 1, 5, 3)))
                  for vehicle in vehicles)
        self.assert_loads(path, 62)
