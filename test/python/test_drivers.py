"""Moving points and times can be bound as parameters, typed or not."""

import os
import subprocess
import sys

from scratch_database import ROOT, START, DatabaseTest, at

EXAMPLES = ROOT / "examples" / "drivers"


class DriversTest(DatabaseTest):
    def output(self, *command):
        # Client and server are in different zones, and neither is in UTC.
        done = subprocess.run(command, text=True, capture_output=True, env={
            **os.environ, "PGDATABASE": self.db.info.dbname, "TZ": "America/St_Johns",
            "PGOPTIONS": "-c TimeZone=Asia/Kathmandu"})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.splitlines()

    def test_psycopg(self):
        self.assertEqual(self.output(sys.executable, EXAMPLES / "report_and_query.py"), [
            "1 600.0 2026-01-05T08:00:00.250001+00:00", "2 600.0 2026-01-05T08:00:00.250001+00:00",
            "[(2,)]"])

    def test_node_postgres(self):
        self.assertEqual(self.output(ROOT / "test/python/with-node",
                                     EXAMPLES / "report_and_query.js"), [
            "1 600 2026-01-05T08:00:00.250Z", "2 600 2026-01-05T08:00:00.250Z", '[{"id":2}]'])

    def test_a_prepared_statement_uses_the_index_for_any_parameters(self):
        self.db.execute(f"""
            CREATE EXTENSION IF NOT EXISTS vpindex;
            CREATE TABLE fleet AS
            SELECT id, vp_point(100 * id, 0, 0, 10, '{START}') AS motion
            FROM generate_series(1, 20000) id;
            CREATE INDEX ON fleet USING vptpr (motion); ANALYZE fleet;
            SET plan_cache_mode = force_generic_plan""")
        query = "SELECT id FROM fleet WHERE motion && vp_circle(%b, %b, %b, %b)"
        with self.db.transaction():
            for vehicle in (7, 15000):
                found = self.db.execute(query, (100 * vehicle, 600.0, 1, at(60)), prepare=True,
                                        binary=True)
                self.assertEqual(found.fetchall(), [(vehicle,)])
            self.assertEqual(
                self.value("SELECT pg_stat_get_xact_numscans('fleet_motion_idx'::regclass)"), 2)
