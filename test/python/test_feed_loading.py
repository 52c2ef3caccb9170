"""scripts/load writes all of a feed or none of it, and never replaces a report by an older one."""

import gzip

from psycopg.sql import SQL, Identifier

from scratch_database import START, DatabaseTest, at, real_feed, run_tool


def buses(*reports):
    return "vehicle_id,timestamp,longitude,latitude,speed,bearing\n" + "".join(
        f"{name},{at(seconds)},{lon},{lat},10,90\n" for name, seconds, lon, lat in reports)


class LoadingTest(DatabaseTest):
    needs_postgis = True

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute("CREATE EXTENSION vpindex_postgis CASCADE")

    def load(self, feed, table, *options, status=0, tool="vpindex_load.planar"):
        done = run_tool(tool, "-", "-d", self.db.info.dbname, "-t", table, *options, stdin=feed)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertNotIn("Traceback", done.stderr)
        return done.stderr

    def times(self, *table):
        return dict(self.rows(SQL("SELECT id, vp_time(motion) FROM {}").format(Identifier(*table))))

    def test_a_new_table_and_later_loads(self):
        told = self.load(buses(("a", 0, 9, 0.001), ("b", 60, 9, 1)), "buses")
        self.assertIn("32632, WGS 84 / UTM zone 32N; unit: metre", told)
        self.assertIn("speed in m/s", told)
        self.assertIn("USING vptpr",
                      self.value("SELECT pg_get_indexdef('buses_motion_idx'::regclass)"))
        self.assertAlmostEqual(self.value(
            "SELECT (vp_position(motion, %s))[0] FROM buses WHERE id = 'a'", at(100)), 500999.6, 3)

        # By themselves, these would be put in the next zone.
        told = self.load(buses(("a", 30, 14, 1), ("b", 30, 14, 1), ("c", 30, 14, 1)), "buses")
        self.assertIn("32632", told)
        self.assertIn("2 written, 1 already as new", told)
        self.assertEqual(self.times("buses"), {"a": at(30), "b": at(60), "c": at(30)})
        self.assertIn("is in SRID 32632, not 3857",
                      self.load(buses(("a", 90, 9, 1)), "buses", "--srid", 3857, status=1))

    def test_a_table_on_the_earth(self):
        self.load(buses(("a", 0, 179.999, 0)), "globe", "--earth")
        # The table's own type decides, without the option.
        self.load(buses(("b", 0, -74, 89)), "globe")
        self.assertEqual(self.rows("SELECT id, motion::text FROM globe ORDER BY id"), [
            ("a", "(179.999,0,10,90)@2026-01-05 08:00:00+00"),
            ("b", "(-74,89,10,90)@2026-01-05 08:00:00+00")])
        self.assertIn("is in longitude and latitude",
                      self.load(buses(("a", 9, 9, 1)), "globe", "--srid", 3857, status=1))

    def test_the_installed_commands_defaults(self):
        feed = f"id,time,lon,lat,speed_kmh,course,alt_ft,climb_fpm\na,{START},9,1,36,90,1000,1000\n"
        self.load(feed, "flights", tool="vpindex_load")
        self.assertEqual(self.value("SELECT motion::text FROM flights"),
                         "(9,1,10,90,304.8,5.08)@2026-01-05 08:00:00+00")
        self.load(feed, "mapped", "--srid", 32632, tool="vpindex_load")
        self.assertEqual(self.value("SELECT pg_typeof(motion)::text FROM mapped"), "vp_point")

    def test_the_columns_of_a_dry_run(self):
        feed = f"id,time,lon,lat,speed,course,altitude\na,{START},9,1,10,90,5\n"
        options = ("-", "--dry-run", "--speed-unit", "m/s")
        self.assertEqual(run_tool("vpindex_load.planar", *options, stdin=feed).stdout,
                         f"id,time,lon,lat,speed,course\na,{START.isoformat()},9.0,1.0,10.0,90.0\n")
        self.assertEqual(
            run_tool("vpindex_load", *options, "--altitude-unit", "m", "--min-speed", "20knots",
                     stdin=feed).stdout.split(),
            ["id,time,lon,lat,speed,course,altitude,climb",
             f"a,{START.isoformat()},9.0,1.0,0.0,90.0,5.0,"])

    def test_a_dry_run_where_only_ascii_can_be_shown(self):
        done = run_tool("vpindex_load", "-", "--dry-run", stdin=buses(("Ærø", 0, 9, 1)),
                        PYTHONIOENCODING="ascii")
        self.assertIn("\n\\xc6r\\xf8,2026", done.stdout)

    def test_a_wrong_unit_can_be_mended(self):
        feed = buses(("a", 0, 9, 1))
        self.load(feed, "units", "--earth", "--speed-unit", "km/h")
        self.assertIn("0 written, 1 already as new (--replace", self.load(feed, "units"))
        self.load(feed, "units", "--replace")
        self.assertEqual(self.value("SELECT vp_speed(motion) FROM units"), 10)

    def test_velocity_from_the_stored_row(self):
        # On UTM's central meridian, a metre of the ground is 0.9996 on the map.
        for table, column, speed in (("earth_fixes", "vp_geopoint", 11.132),
                                     ("plane_fixes", "vp_point", 11.128)):
            self.db.execute(f"CREATE TABLE {table} (id integer PRIMARY KEY, motion {column})")
            self.load(f"id,time,lon,lat\n07,{at(0)},9,55\n8,{at(20)},9,55\n", table)
            self.assertIn("Derived  1 velocities", self.load(
                f"id,time,lon,lat\n07,{at(10)},9,55.001\n8,{at(10)},9,56\n", table))
            speeds = self.rows(f"SELECT id, vp_speed(motion) FROM {table}")
            self.assertEqual({name: round(value, 3) for name, value in speeds}, {7: speed, 8: 0})

    def test_a_report_from_the_future_hides_no_other(self):
        ahead = (self.value("SELECT now() + interval '5 years'") - START).total_seconds()
        told = self.load(buses(("a", ahead, 9, 1), ("a", 0, 9, 1), ("b", ahead, 9, 1)), "early")
        self.assertIn("2 dated in the future (first on line 2", told)
        self.assertEqual(self.times("early"), {"a": at(0)})

        self.db.execute("INSERT INTO early VALUES ('b', vp_point(0, 0, 0, 0, %s))", (at(ahead),))
        self.load(buses(("a", 60, 9, 1), ("b", 60, 9, 1)), "early")
        self.assertEqual(self.times("early"), {"a": at(60), "b": at(60)})

    def test_names_and_ids_stay_text(self):
        schema, table, name = "My %s", 'a.b"; DROP TABLE x; --{}', "O'Brien\\ %s"
        self.db.execute(SQL("CREATE SCHEMA {}").format(Identifier(schema)))
        self.load(buses((name, 0, 9, 1)), table, "--schema", schema)
        self.assertEqual(self.times(schema, table), {name: START})
        self.assertIn("63 bytes", self.load(buses((name, 0, 9, 1)), "x" * 64, status=1))

    def test_a_table_of_ones_own_is_changed_wholly_or_not_at_all(self):
        self.db.execute("""
            CREATE TABLE own (id bigint PRIMARY KEY CHECK (id < 9), motion vp_point);
            INSERT INTO own VALUES (1, vp_point(0, 0, 0, 0, '2026-01-05 08:00+00'))""")
        newer = ("1", 60, 9, 1)
        self.assertIn("--srid", self.load(buses(newer), "own", status=1))
        self.assertIn("own_id_check",
                      self.load(buses(newer, ("9", 0, 9, 1)), "own", "--srid", 32632, status=1))
        self.assertEqual(self.times("own"), {1: START})
        self.load(buses(newer), "own", "--srid", 32632)
        self.assertEqual(self.times("own"), {1: at(60)})

    def test_degrees_leave_nothing_behind(self):
        told = self.load(buses(("a", 0, 9, 1)), "degrees", "--srid", 4326, status=1)
        self.assertIn("SRID 4326 is in degrees\nChoose a projected system", told)
        self.assertIsNone(self.value("SELECT to_regclass('degrees')"))

    def test_a_position_off_the_map_is_counted(self):
        told = self.load(buses(("a", 0, 9, 1), ("b", 0, 99, 0.001)), "strays", "--srid", 32632)
        self.assertIn("1 too far outside SRID 32632", told)
        self.assertEqual(self.times("strays"), {"a": START})
        self.assertIn("2 of 3 objects would be lost", self.load(
            buses(("a", 9, 9, 1), ("b", 0, 99, 0.001), ("c", 0, 99, 0.001)), "strays", status=1))

    def test_the_extensions_are_created_if_missing(self):
        db = self.new_database("bare database")
        self.load(buses(("a", 0, 9, 1)), "buses", "-d", "bare database")
        self.assertEqual(db.execute("SELECT id FROM buses").fetchall(), [("a",)])

    def test_real_ships_equal_copy_and_vp_from_ais(self):
        text = gzip.decompress(real_feed("ais_us").read_bytes()).decode()
        self.load(text, "ships", "--single-transaction")
        others = "".join(f", c{n} text" for n in range(text.split("\n")[0].count(",") - 5))
        self.db.execute("CREATE TABLE raw (id text, at timestamptz, lat float8, lon float8, "
                        f"sog float8, cog float8{others})")
        with self.db.cursor().copy("COPY raw FROM STDIN (FORMAT csv, HEADER)") as copy:
            copy.write(text)
        self.assertEqual(self.rows("""
            SELECT count(DISTINCT id) FROM ships JOIN (
                SELECT *, rank() OVER (PARTITION BY id ORDER BY at DESC) FROM raw) r USING (id)
            WHERE rank = 1 AND vp_time(motion) = at AND vp_position(motion, at + '1 h')
                <-> vp_position(vp_from_ais(lon, lat, sog, cog, at, 5070), at + '1 h') < 0.001
            """), self.rows("SELECT count(DISTINCT id) FROM raw"))
