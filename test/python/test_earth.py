r"""The types on the earth agree with PostGIS's geography, and with fine sampling.

This prints the worst errors, which docs/earth.md quotes:

    VPINDEX_FIGURES=1 scripts/with-cluster \
        /usr/bin/python3 -m unittest discover -s test/python -p test_earth.py
"""

import os
import sys

from scratch_database import DatabaseTest

T = "timestamptz '2026-01-05 08:00+00'"


class EarthTest(DatabaseTest):
    needs_postgis = True

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute(f"""
            CREATE EXTENSION vpindex_postgis CASCADE;
            SELECT setseed(0.25);
            CREATE FUNCTION t(seconds float8) RETURNS timestamptz LANGUAGE sql STABLE
            RETURN {T} + seconds * interval '1 second';
            CREATE TABLE places AS
            SELECT id, ST_Point(lon, lat, 4326)::geography AS place, course
            FROM (SELECT id, 360 * random() AS course,
                    CASE WHEN id % 10 = 0 THEN 180 - random() ELSE 360 * random() - 180 END AS lon,
                    CASE WHEN id % 11 = 0 THEN 90 - random() ELSE asind(2 * random() - 1) END AS lat
                FROM generate_series(1, 2000) id) given""")

    def setUp(self):
        self.db.execute("SELECT setseed(0.5)")

    def assert_at_most(self, name, worst, limit):
        if "VPINDEX_FIGURES" in os.environ:
            print(f"\n{name}: {worst:.2g}", file=sys.stderr)
        self.assertLessEqual(worst, limit, name)

    def test_positions(self):
        for metres, limit in ((75e3, 0.1), (200e3, 1), (1000e3, 100), (10000e3, 2e4)):
            self.assert_at_most(f"position after {metres:.0f} m", self.value("""
                SELECT max(ST_Distance(
                    vp_geography(vp_from_geography(place, 250, course, t(0)), t(%s::float8 / 250)),
                    ST_Project(place, %s::float8, radians(course))))
                FROM places""", metres, metres), limit)

    def test_distances(self):
        for metres, limit in ((75e3, 2e-5), (200e3, 2e-5), (1000e3, 2e-5), (10000e3, 1.5e-3)):
            self.assert_at_most(f"distance of {metres:.0f} m", self.value("""
                SELECT max(abs(1 - (vp_from_geography(place, 0, 0, t(0))
                    <-> vp_geocircle(ST_X(far::geometry), ST_Y(far::geometry), 0, t(0)))
                    / ST_Distance(place, far)))
                FROM places, ST_Project(place, %s::float8, radians(course)) far""", metres), limit)

    def test_polygons(self):
        # Stars of 1 to 1,000 km with a hole, and places in and round them.  PostGIS picks the
        # nearest edge on a sphere, which may be the wrong one, so it is asked about each.
        self.db.execute("""
            CREATE TEMP TABLE stars AS
            SELECT place, size, ST_MakePolygon(ST_AddPoint(rim, ST_StartPoint(rim)),
                ARRAY[ST_AddPoint(hole, ST_StartPoint(hole))])::geography AS shape
            FROM (SELECT place, 1000 ^ (1 + random()) AS size FROM places LIMIT 150) sized,
                LATERAL (SELECT
                    ST_MakeLine(ST_Project(place, size * (0.4 + 0.6 * random()), i * pi() / 4.5)
                        ::geometry ORDER BY i) AS rim,
                    ST_MakeLine(ST_Project(place, size * 0.2, i * pi() / 4.5)::geometry ORDER BY i)
                        AS hole
                    FROM generate_series(0, 8) i) rings;
            CREATE TEMP TABLE trials AS
            SELECT shape, area, ST_Project(place, size * 1.2 * random(), 2 * pi() * random()) spot
            FROM stars, vp_geoarea(shape, t(0), t(0)) area, generate_series(1, 20)""")
        [(inside, wrong, worst)] = self.rows("""
            SELECT count(*) FILTER (WHERE m && area),
                count(*) FILTER (WHERE (m && area) <> (ST_Distance(shape, spot) = 0)),
                max(abs((m <-> area) / theirs - 1)) FILTER (WHERE NOT m && area)
            FROM trials, vp_from_geography(spot, 0, 0, t(0)) m,
                LATERAL (SELECT min(ST_Distance(edge::geography, spot)) AS theirs
                    FROM ST_DumpRings(shape::geometry) ring, ST_ExteriorRing(ring.geom) line,
                        generate_series(1, 9) i,
                        ST_MakeLine(ST_PointN(line, i), ST_PointN(line, i + 1)) edge) edges""")
        self.assertTrue(800 < inside < 2200, inside)
        self.assertEqual(wrong, 0)
        self.assert_at_most("distance to a polygon", worst, 3e-5)

    def test_closest_approach_against_sampling(self):
        # Each pair is sampled every second, and every 10 ms round the best of those.
        self.db.execute("""
            CREATE TEMP TABLE pairs AS
            SELECT vp_from_geography(place, 300 * random(), course, t(-60 * random())) AS a,
                vp_from_geography(ST_Project(place, 3e4 * random(), 2 * pi() * random()),
                    300 * random(), 360 * random(), t(0)) AS b
            FROM places LIMIT 40;
            CREATE FUNCTION pg_temp.apart(a vp_geopoint, b vp_geopoint, at timestamptz)
            RETURNS float8 LANGUAGE sql
            RETURN ST_Distance(vp_geography(a, at), vp_geography(b, at))""")
        rows = self.rows("""
            SELECT vp_cpa_distance(a, b, t(0), t(200)), fine.metres,
                pg_temp.apart(a, b, vp_cpa_time(a, b, t(0), t(200))),
                vp_cpa_time(a, b, t(0), t(200)) NOT IN (t(0), t(200)),
                vp_dwithin(a, b, fine.metres + 0.01, t(0), t(200))
                    AND NOT vp_dwithin(b, a, fine.metres - 0.05, t(0), t(200))
            FROM pairs,
                LATERAL (SELECT s FROM generate_series(0, 200) s
                    ORDER BY pg_temp.apart(a, b, t(s)) LIMIT 1) coarse,
                LATERAL (SELECT min(pg_temp.apart(a, b, t(s + i / 100.0))) AS metres
                    FROM generate_series(-100, 100) i
                    WHERE s + i / 100.0 BETWEEN 0 AND 200) fine""")
        self.assertGreater(sum(row[3] for row in rows), 10)
        for ours, sampled, at_our_time, _, within in rows:
            self.assertAlmostEqual(ours, sampled, delta=0.05)
            self.assertAlmostEqual(ours, at_our_time, delta=0.01)
            self.assertTrue(within)

    def test_ais_codes_are_those_of_the_projected_form(self):
        self.assertEqual(self.rows("""
            SELECT sog, cog FROM unnest('{0,12,102.3,1023,-0.1,NULL}'::float8[]) sog,
                unnest('{0,359.9,360,511,-49.6,-49.7,-204.8,-204.9,NULL}'::float8[]) cog
            WHERE NOT abs(vp_speed(vp_from_ais(9, 55, sog, cog, t(0)))
                - vp_speed(vp_from_ais(9, 55, sog, cog, t(0), 25832)) / 0.9996) < 1e-3"""), [])

    def test_a_path_follows_the_track_round_the_earth(self):
        [(length, points, start, end, off)] = self.rows("""
            SELECT ST_Length(path), ST_NPoints(path::geometry),
                to_timestamp(ST_M(ST_StartPoint(path::geometry))) = t(0),
                to_timestamp(ST_M(ST_EndPoint(path::geometry))) = t(120000),
                (SELECT max(ST_Distance(path, vp_geography(m, t(s))))
                    FROM generate_series(200, 120000, 4000) s)
            FROM vp_geopoint(170, 40, 250, 60, t(0)) m, vp_geopath(m, t(0), t(120000)) path""")
        self.assertAlmostEqual(length, 3e7, delta=600)
        self.assertEqual((points, start, end), (301, True, True))
        self.assertLess(off, 1)

    def test_a_geometry_in_4326_will_do(self):
        rows = self.rows("""
            SELECT m = vp_geopoint(9, 55, 0, 0, t(0)),
                m && vp_geoarea(ST_MakeEnvelope(8, 54, 10, 56, 4326), t(0), t(0)),
                vp_from_geography(NULL, 1, 2, t(0))
            FROM vp_from_geography(ST_Point(9, 55, 4326), 3, NULL, t(0)) m""")
        self.assertEqual(rows, [(True, True, None)])

    def test_refusals(self):
        motion = "vp_geopoint(9, 55, 250, 0, t(0))"
        for call, message in (
                ("vp_from_geography('LINESTRING(0 0,1 1)', 0, 0, t(0))", "place must be ST_Point"),
                ("vp_from_geography('POINT EMPTY', 0, 0, t(0))", "place must not be empty"),
                ("vp_from_geography(ST_Point(9, 55, 4269), 0, 0, t(0))", "place must be in SRID"),
                ("vp_geoarea('POINT(0 0)', t(0), t(0))", "shape must be ST_Polygon"),
                ("vp_geoarea('POLYGON EMPTY', t(0), t(0))", "shape must not be empty"),
                (f"vp_geopath({motion}, t(0), 'infinity')", "must be finite")):
            self.assert_refused(f"SELECT {call}", message)
        self.assert_refused(f"SELECT vp_geopath({motion}, t(0), t(1e9))", "longer than", "54000")
