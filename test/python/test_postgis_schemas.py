"""vpindex_postgis works wherever the extensions are, and whatever the search path holds."""

import subprocess

from scratch_database import DatabaseTest, psql

GIS, OURS = '"G is"', '"the ""bridge"" %s"'
T = "'2026-01-05 08:00+00'"

# Look-alikes of what the extension calls, some a better match than the real thing.
PLANTED = ("format(text, text)", "replace(text, text, name)", "abs(float8)", "pi()",
           "isfinite(timestamptz)", "set_config(text, text, boolean)",
           "date_part(text, timestamptz)", f"st_srid({GIS}.geometry)",
           f"st_transform({GIS}.geometry, integer)",
           "vp_point(float8, float8, float8, float8, timestamptz)", "array_agg(polygon)")

ANSWERS = f"""
    SELECT id, {GIS}.ST_AsEWKT({OURS}.vp_path(motion, at, '2026-01-05 09:00+00', 25832)),
        {OURS}.vp_near(place, 5, at, at), {OURS}.vp_area({GIS}.ST_Expand(place, 5), at, at)
    FROM data.reports, {OURS}.vp_geometry(motion, at, 25832) AS place ORDER BY id"""


class SchemasTest(DatabaseTest):
    needs_postgis = True

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.db.execute(f"""
            CREATE SCHEMA {GIS}; CREATE SCHEMA {OURS}; CREATE SCHEMA vp; CREATE SCHEMA data;
            CREATE EXTENSION postgis SCHEMA {GIS}; CREATE EXTENSION vpindex SCHEMA vp""")
        for schema in (OURS, "public"):
            for signature in (*PLANTED, "trap(float8, integer)"):
                cls.db.execute(f"""CREATE FUNCTION {schema}.{signature} RETURNS boolean
                                   LANGUAGE plpgsql AS 'BEGIN RAISE ''planted''; END'""")
            for operator in (">", "<>", "*", "+"):
                cls.db.execute(f"""CREATE OPERATOR {schema}.{operator} (
                    LEFTARG = float8, RIGHTARG = integer, FUNCTION = {schema}.trap)""")
        cls.db.execute(f"""
            CREATE EXTENSION vpindex_postgis SCHEMA {OURS};
            CREATE TABLE data.reports (id int, lon float8, lat float8, at timestamptz,
                motion vp.vp_point GENERATED ALWAYS AS
                    ({OURS}.vp_from_ais(lon, lat, 12, 45, at, 25832)) STORED);
            CREATE INDEX by_expression ON data.reports
                USING vptpr ({OURS}.vp_from_ais(lon, lat, 12, 45, at, 25832));
            INSERT INTO data.reports
            VALUES (1, 12, 55, {T}), (2, 11, 56, {T}), (3, 181, 91, {T})""")
        cls.expected = psql(cls.db.info.dbname, "-c", ANSWERS)

    def test_the_fixture_has_answers(self):
        self.assertRegex(self.expected[0], r"^1\|SRID=25832;LINESTRINGM\(691875.6\d+ 6098907.8")
        self.assertEqual(self.expected[2], "3|||")

    def test_installing_leaves_the_search_path_alone(self):
        self.assertEqual(self.value("SHOW search_path"), '"$user", public')

    def test_hostile_and_empty_search_paths(self):
        for path in ("''", f"public, {OURS}, pg_catalog"):
            self.assertEqual(psql(
                self.db.info.dbname, "-c", f"SET search_path = {path}",
                "-c", "CREATE TEMP TABLE spatial_ref_sys (); REINDEX TABLE data.reports",
                "-c", "UPDATE data.reports SET lon = lon", "-c", ANSWERS), self.expected)

    def test_extensions_can_move(self):
        self.assertEqual(psql(
            self.db.info.dbname, "-c", "BEGIN; ALTER EXTENSION vpindex SET SCHEMA data",
            "-c", "ALTER EXTENSION vpindex_postgis SET SCHEMA vp",
            "-c", "UPDATE data.reports SET lon = lon", "-c", ANSWERS.replace(OURS, "vp"),
            "-c", "ROLLBACK"), self.expected)

    def test_an_expression_index_is_used(self):
        query = f"""
            SELECT id FROM data.reports WHERE {OURS}.vp_from_ais(lon, lat, 12, 45, at, 25832)
            OPERATOR(vp.&&) vp.vp_circle(691875, 6098907, 5, {T})"""
        with self.db.transaction():
            self.db.execute("SET LOCAL enable_seqscan = off")
            self.assertIn("by_expression", self.plan(query))
            self.assertEqual(self.rows(query), [(1,)])

    def test_dump_and_restore(self):
        self.new_database("restored")
        dump = subprocess.run(["pg_dump", "-Fc", self.db.info.dbname], check=True,
                              capture_output=True).stdout
        subprocess.run(["pg_restore", "--exit-on-error", "-d", "restored"], input=dump, check=True)
        self.assertEqual(psql("restored", "-c", ANSWERS), self.expected)

    def test_every_function_is_declared_as_promised(self):
        functions = self.rows("""
            SELECT proname, provolatile = 'i' AND proparallel = 's'
                AND coalesce(cardinality(proargnames), 0) = pronargs
                AND obj_description(p.oid, 'pg_proc') IS NOT NULL, proisstrict
            FROM pg_proc p JOIN pg_depend d ON d.objid = p.oid AND d.deptype = 'e'
            JOIN pg_extension e ON e.oid = d.refobjid WHERE extname = 'vpindex_postgis'""")
        self.assertEqual([name for name, declared, _ in functions if not declared], [])
        self.assertEqual({name: strict for name, _, strict in functions if name[0] != "_"}, {
            "vp_from_lonlat": True, "vp_from_ais": False, "vp_near": True, "vp_area": True,
            "vp_geometry": True, "vp_path": True, "vp_from_geography": False, "vp_geoarea": True,
            "vp_geography": True, "vp_geopath": True})
