"""vpindex_postgis agrees with PostGIS's own geodesy, trajectories and polygons."""

import math

from scratch_database import START, DatabaseTest, at

T = "'2026-01-05 08:00+00'"


class PostgisTest(DatabaseTest):
    needs_postgis = True

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute("CREATE EXTENSION vpindex_postgis CASCADE")

    def setUp(self):
        self.db.execute("SELECT setseed(0.25)")

    def velocity(self, call):
        return self.rows(f"SELECT v[0], v[1] FROM vp_velocity({call}) AS v")[0]

    def miss(self, lon, lat, course, seconds, srid):
        """Metres on the ground between our position and ST_Project's, at 10 m/s."""
        return self.value("""
            SELECT ST_Distance(
                ST_Transform(vp_geometry(vp_from_lonlat(lon, lat, 10, course, %s, srid), %s, srid),
                             4326)::geography,
                ST_Project(ST_Point(lon, lat, 4326)::geography, %s::float8, radians(course)))
            FROM (VALUES (%s::float8, %s::float8, %s::float8, %s::int)) v (lon, lat, course, srid)
            """, START, at(seconds), 10 * seconds, lon, lat, course, srid)

    def test_north_of_the_map_is_not_north(self):
        self.assertLess(self.miss(14, 60, 0, 600, 32632), 10)
        vx, vy = self.velocity(f"vp_from_lonlat(14, 60, 10, 0, {T}, 32632)")
        convergence = math.atan(math.tan(math.radians(5)) * math.sin(math.radians(60)))
        self.assertAlmostEqual(math.atan2(-vx, vy), convergence, delta=1e-5)

    def test_every_course_in_every_kind_of_system(self):
        places = {
            "UTM": (12.5, 55.7, 25832), "UTM, south": (151.2, -33.9, 32756),
            "Web Mercator": (10.7, 59.9, 3857), "US feet": (-74, 40.7, 2263),
            "equal-area": (-122.3, 47.6, 5070), "another datum": (-3.2, 55.9, 27700),
            "northing first": (24.9, 60.2, 3035), "on the equator": (3, 0, 32631),
            "UTM across 180": (-179.5, -17, 32760), "UTM at 180": (180, 52, 32660),
            "Pacific Mercator": (179.99999, 10, 3832), "polar": (-60, 89.9, 3995),
        }
        for name, (lon, lat, srid) in places.items():
            for course in (0, 37, 90, 180, 225, 270, 359.9):
                with self.subTest(name, course=course):
                    self.assertLess(self.miss(lon, lat, course, 30, srid), 0.05)

    def test_units_and_scale(self):
        for lon, lat, srid, speed, within in ((9, 0, 32632, 9.996, 1e-6),
                                              (-74, 40.7, 2263, 32.808, 1e-3),
                                              (0, 60, 3857, 19.95, 1e-3)):
            vx, vy = self.velocity(f"vp_from_lonlat({lon}, {lat}, 10, 90, {T}, {srid})")
            self.assertAlmostEqual(math.hypot(vx, vy), speed, delta=within)

    def test_the_edge_of_the_map_does_not_change_the_velocity(self):
        for course in (0, 1, 45, 90, 180, 270):
            expected = self.velocity(f"vp_from_lonlat(0, 50, 10, {course}, {T}, 3857)")
            for lon in (180, -180, 179.999999, -179.999999):
                with self.subTest(lon=lon, course=course):
                    found = self.velocity(f"vp_from_lonlat({lon}, 50, 10, {course}, {T}, 3857)")
                    self.assertLess(math.dist(found, expected), 1e-4)

    def test_the_pole(self):
        vx, vy = self.velocity(f"vp_from_lonlat(0, 90, 10, 180, {T}, 32661)")
        self.assertLess(math.dist((vx, vy), (0, -9.94)), 1e-4)

    def test_knots(self):
        for course, expected in ((30, (926, 1603.879)), (90, (1852, 0))):
            vx, vy = self.velocity(f"vp_from_ais(9, 0, 10, {course}, {T}, 32632)")
            self.assertLess(math.dist((vx * 360 / 0.9996, vy * 360 / 0.9996), expected), 1e-3)

    def test_ais_unknowns(self):
        standing = self.value(f"SELECT vp_from_lonlat(12, 55, 0, 0, {T}, 25832)::text")
        for motion in ("102.3, 45", "102.3::float4, 45", "1023, 45", "-0.1, 45", "10, 360",
                       "10, 511", "10, -49.6", "NULL, 45", "10, NULL", "0, 200"):
            self.assertEqual(self.value(f"SELECT vp_from_ais(12, 55, {motion}, {T}, 25832)::text"),
                             standing, motion)
        for place in ("181, 55", "12, 91", "181, 91", "NULL, 55", "12, NULL"):
            self.assertIsNone(self.value(f"SELECT vp_from_ais({place}, 10, 45, {T}, 25832)"))
        self.assertIsNone(self.value("SELECT vp_from_ais(12, 55, 10, 45, NULL, 25832)"))

    def test_a_negative_course_is_409_6_short(self):
        self.assertLess(math.dist(self.velocity(f"vp_from_ais(12, 55, 10, -139.6, {T}, 25832)"),
                                  self.velocity(f"vp_from_ais(12, 55, 10, 270, {T}, 25832)")), 1e-6)

    def test_lonlat_has_no_codes(self):
        found = self.velocity(f"vp_from_lonlat(9, 0, 102.3, 360, {T}, 32632)")
        self.assertLess(math.dist(found, (0, 102.3 * 0.9996)), 1e-5)

    def test_bad_reports_name_the_argument(self):
        for report, name in (("12, 91, 1, 0", "lat"), ("181, 55, 1, 0", "lon"),
                             ("'NaN', 55, 1, 0", "lon"), ("12, 'NaN', 1, 0", "lat"),
                             ("12, 55, -1, 0", "speed"), ("12, 55, 'NaN', 0", "speed"),
                             ("12, 55, 'Infinity', 0", "speed"), ("12, 55, 1, 'NaN'", "course"),
                             ("12, 55, 1, '-Infinity'", "course")):
            self.assert_refused(f"SELECT vp_from_lonlat({report}, {T}, 25832)", f"^{name} must")
        for report in ("12, 55, 'NaN', 0", "12, 55, 1, 'NaN'", "12, 55, 1, 'Infinity'"):
            self.assert_refused(f"SELECT vp_from_ais({report}, {T}, 25832)", "^(speed|course) must")

    def test_degrees_are_refused_with_a_hint(self):
        motion = f"vp_point(0, 0, 0, 0, {T})"
        for srid, fault in ((4326, "is in degrees"), (4269, "is in degrees"),
                            (4979, "is in degrees"), (5498, "is in degrees"),
                            (4978, "is geocentric"), (998, "is not in spatial_ref_sys")):
            for call in (f"vp_from_lonlat(12, 55, 1, 0, {T}, {srid})",
                         f"vp_from_ais(12, 55, 1, 0, {T}, {srid})",
                         f"vp_near(ST_Point(12, 55, {srid}), 1, {T}, {T})",
                         f"vp_area(ST_Expand(ST_Point(12, 55, {srid}), 1), {T}, {T})",
                         f"vp_geometry({motion}, {T}, {srid})",
                         f"vp_path({motion}, {T}, {T}, {srid})"):
                self.assert_refused(f"SELECT {call}",
                                    f"SRID {srid} {fault}\nHINT:  Choose a projected system")
        self.assert_refused(f"SELECT vp_from_lonlat(12, 55, 1, 0, {T}, 0)", "SRID 0")

    def test_every_projected_system_is_taken(self):
        self.assertGreater(self.value(f"""
            SELECT count(vp_geometry(vp_point(0, 0, 0, 0, {T}), {T}, srid))
            FROM spatial_ref_sys WHERE srtext LIKE '%PROJCS[%'"""), 5000)

    def test_wrong_shapes_and_periods(self):
        overlapping = "MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((1 1,3 1,3 3,1 3,1 1)))"
        for call, message in (("vp_near('LINESTRING(0 0,1 1)', 1", "place must be ST_Point"),
                              ("vp_near('POINT EMPTY', 1", "place must not be empty"),
                              ("vp_area('POINT(0 0)'", "shape must be ST_Polygon or"),
                              ("vp_area('POLYGON EMPTY'", "shape must not be empty"),
                              (f"vp_area('{overlapping}'", "shape is not valid")):
            self.assert_refused(f"SELECT {call}, {T}, {T})", message)
        path = f"SELECT vp_path(vp_point(0, 0, 1, 0, {T}), {T}"
        self.assert_refused(f"{path}, 'infinity', 0)", "must be finite")
        self.assert_refused(f"{path}, '2020-01-01', 0)", "until must not be before since")

    def test_geometries(self):
        motion, later = f"vp_point(100, 200, 3, -4, {T})", "'2026-01-05 08:00:10.5+00'"
        found = self.rows(f"""
            SELECT ST_AsEWKT(vp_geometry({motion}, {later}, 2263)),
                ST_AsEWKT(vp_path({motion}, {T}, {later}, 0)),
                vp_near('SRID=3857;POINT Z (1 2 3)', 5, {T}, 'infinity')::text
                    = vp_circle(1, 2, 5, {T}, 'infinity')::text""")
        self.assertEqual(found, [("SRID=2263;POINT(131.5 158)",
                                  "LINESTRINGM(100 200 1767600000,131.5 158 1767600010.5)", True)])

    def test_closest_approach_equals_postgis(self):
        point = ("vp_point(500000 + 4000 * random(), 5000000 + 4000 * random(), 20 * random() - 10,"
                 f" 20 * random() - 10, timestamptz {T} - random() * interval '1 minute')")
        pairs = self.rows(f"""
            WITH pair AS MATERIALIZED (SELECT {point} a, {point} b FROM generate_series(1, 2000))
            SELECT vp_cpa_distance(a, b, since, until), ST_DistanceCPA(p, q),
                date_part('epoch', vp_cpa_time(a, b, since, until)), ST_ClosestPointOfApproach(p, q)
            FROM pair, (VALUES (%s, %s)) AS period (since, until),
                vp_path(a, since, until, 32632) p, vp_path(b, since, until, 32632) q
            """, START, at(600))
        for distance, their_distance, time, their_time in pairs:
            self.assertAlmostEqual(distance, their_distance, delta=1e-4)
            self.assertAlmostEqual(time, their_time, delta=1e-4)
        self.assertGreater(sum(0 < row[2] - START.timestamp() < 600 for row in pairs), 500)

    def test_geofences_equal_postgis(self):
        self.db.execute(f"""
            CREATE TABLE fleet AS
            SELECT id, motion, vp_path(motion, {T}, '2026-01-05 08:01+00', 32632) AS path FROM (
                SELECT id, vp_point(500000 + 20000 * random(), 5000000 + 20000 * random(),
                    10 * random() - 5, 10 * random() - 5, {T}) AS motion
                FROM generate_series(1, 20000) id) AS made;
            CREATE INDEX ON fleet USING vptpr (motion);
            CREATE INDEX ON fleet USING gist (path);
            -- Discs joined together, less other discs: concave, in parts and with holes.
            CREATE TABLE fences AS
            SELECT n, ST_Difference(ST_Union(disc) FILTER (WHERE i <= 8),
                                    ST_Union(disc) FILTER (WHERE i > 8)) AS shape
            FROM (SELECT n, i, ST_Buffer(ST_Point(500000 + 500 * n + 1500 * random(),
                      5000000 + 500 * n + 1500 * random(), 32632),
                      CASE WHEN i <= 8 THEN 350 ELSE 90 END, 3) AS disc
                  FROM generate_series(1, 30) n, generate_series(1, 16) i) AS discs
            GROUP BY n;
            ANALYZE""")
        self.assertGreater(self.value("""
            SELECT count(*) FROM fences
            WHERE ST_NumGeometries(shape) > 1 AND ST_NRings(shape) > ST_NumGeometries(shape)"""), 5)
        area = f"vp_area(shape, {T}, '2026-01-05 08:01+00')"
        near = f"vp_near(ST_Centroid(shape), 400, {T}, '2026-01-05 08:01+00')"
        for operator, region, theirs in (("&&", area, "ST_Intersects(shape, path)"),
                                         ("<@", area, "ST_Covers(shape, path)"),
                                         ("&&", near, "ST_DWithin(ST_Centroid(shape), path, 400)")):
            with self.subTest(theirs):
                ours = f"""WITH fence AS MATERIALIZED (SELECT n, {region} AS region FROM fences)
                           SELECT n, id FROM fence JOIN fleet ON motion {operator} region"""
                expected = self.rows(f"SELECT n, id FROM fences JOIN fleet ON {theirs}")
                self.assertIn("fleet_motion_idx", self.plan(ours))
                self.assertEqual(sorted(self.rows(ours)), sorted(expected))
                self.assertGreater(len(expected), 500)
