"""examples/shards, on two more servers: each query runs on each shard's own index."""

import re
import subprocess
from pathlib import Path

from scratch_database import ROOT, DatabaseTest, psql

EXAMPLE = ROOT / "examples" / "shards"

# Lives until its standard input closes.
SERVER = """
    set -e
    . "$1/scripts/lib/cluster.sh"
    make_work_directory
    start_cluster fsync=off autovacuum=off session_preload_libraries=auto_explain \
        auto_explain.log_min_duration=0
    echo "$PGHOST"
    echo "$VPINDEX_LOG"
    cat"""


class Shard:
    def __init__(self):
        self.process = subprocess.Popen(["bash", "-c", SERVER, "shard", ROOT], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.host = self.process.stdout.readline().strip()
        self.log = Path(self.process.stdout.readline().strip())
        if not self.host:
            raise AssertionError("the shard did not start")

    def run(self, name):
        return psql(f"host='{self.host}' dbname=postgres", "-f", EXAMPLE / name)


class ShardsTest(DatabaseTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.shards = []
        for _ in range(2):
            cls.shards.append(shard := Shard())
            cls.addClassCleanup(shard.process.communicate)
            shard.run("shard.sql")
        psql(cls.db.info.dbname, "-v", f"host1={cls.shards[0].host}", "-v", "port=5432",
             "-v", f"host2={cls.shards[1].host}", "-v", "dbname=postgres",
             "-f", EXAMPLE / "coordinator.sql")
        # The first shard's streets run at 30° and 120°, and the second's at 60° and 150°.
        cls.db.execute("""
            SELECT setseed(0.75);
            CREATE TABLE unsharded AS
            SELECT id, vp_from_course(10000 * random(), 10000 * random(), 5 + 45 * random(),
                90 * (id % 4) - 30 * (1 + id / 1000000), now()) AS motion
            FROM generate_series(980000, 1019999) id;
            INSERT INTO fleet SELECT * FROM unsharded; ANALYZE fleet""")
        cls.upkeep = [shard.run("upkeep.sql") for shard in cls.shards]
        cls.range, cls.nearest = re.findall(r"^SELECT[^;]*", (EXAMPLE / "queries.sql").read_text(),
                                            re.MULTILINE)

    def remote_plans(self, query, arrange):
        """Checks the rows against one plain table, and returns what each shard logged."""
        logged = [shard.log.stat().st_size for shard in self.shards]
        with self.db.transaction():
            found = self.rows(query)
            expected = self.rows(query.replace("fleet", "unsharded"))
        self.assertEqual(arrange(found), arrange(expected))
        self.assertGreaterEqual(len(found), 10)
        return [shard.log.read_bytes()[size:].decode() for shard, size in zip(self.shards, logged)]

    def test_a_range_searches_both_indexes_at_once(self):
        self.assertEqual(self.plan(self.range).count("Async Foreign Scan"), 2)
        for plan in self.remote_plans(self.range, sorted):
            self.assertRegex(plan, r"fleet_motion_idx.*\n\s+Index Cond: .*&&")

    def test_nearest_first_merges_two_ordered_index_scans(self):
        self.assertIn("Merge Append", self.plan(self.nearest))
        self.assertNotIn("Sort  (", self.plan(self.nearest))
        for plan in self.remote_plans(self.nearest, list):
            self.assertRegex(plan, r"fleet_motion_idx.*\n\s+Order By: .*<->")

    def test_now_outside_a_sub_select_is_not_sent(self):
        for plan in self.remote_plans(self.range.replace("(SELECT ", "("), sorted):
            self.assertIn("Seq Scan on fleet", plan)

    def test_a_bound_time_is_sent(self):
        query = "SELECT id FROM fleet WHERE motion && vp_circle(5000, 5000, 300, %s)"
        plan = self.plan(f"VERBOSE {query}", self.value("SELECT now()"))
        self.assertEqual(len(re.findall("Remote SQL: .*&&", plan)), 2)

    def test_upkeep_finds_each_shards_own_axes(self):
        angles = [sorted(round(float(row.split("|")[2])) % 180 for row in rows if row.split("|")[2])
                  for rows in self.upkeep]
        self.assertEqual(angles, [[30, 120], [60, 150]])

    def test_sizing_measures_every_report(self):
        db = self.new_database("sizing")
        [figures] = psql("sizing", "-v", "objects=2400", "-f", EXAMPLE / "sizing.sql")
        self.assertRegex(figures, r"^[\d.]+(\|[1-9]\d+){4}$")
        [(first, last)] = db.execute(
            "SELECT min(vp_time(motion)), max(vp_time(motion)) FROM fleet")
        self.assertEqual((f"{first:%T}", f"{last:%T}"), ("08:06:00", "08:06:59"))
