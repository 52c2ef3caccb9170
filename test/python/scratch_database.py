"""A test case with a database of its own, in the cluster that scripts/with-cluster started."""

import os
import subprocess
import sys
import unittest
from datetime import datetime, timedelta, timezone
from pathlib import Path

import psycopg
from psycopg.sql import SQL, Identifier

ROOT = Path(__file__).resolve().parents[2]
START = datetime(2026, 1, 5, 8, tzinfo=timezone.utc)


def at(seconds):
    return START + timedelta(seconds=seconds)


def real_file(name):
    path = Path(os.environ.get("VPINDEX_DATA", ""), name)
    if "VPINDEX_DATA" not in os.environ or not path.exists():
        raise unittest.SkipTest(f"VPINDEX_DATA does not hold {name}")
    return path


def real_feed(name):
    return real_file(f"feeds/{name}.csv.gz")


def run_tool(package, *arguments, stdin=None, **variables):
    return subprocess.run([sys.executable, "-m", package, *map(str, arguments)], text=True,
                          capture_output=True, input=stdin,
                          env={**os.environ, "PYTHONPATH": str(ROOT / "tools"), **variables})


def psql(conninfo, *arguments, stdin=None):
    done = subprocess.run(["psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-d", conninfo,
                           *map(str, arguments)], text=True, capture_output=True, input=stdin,
                          env={**os.environ, "PGTZ": "UTC"})
    if done.returncode:
        raise AssertionError(done.stderr)
    return done.stdout.splitlines()


class DatabaseTest(unittest.TestCase):
    needs_postgis = False

    @classmethod
    def setUpClass(cls):
        if "VPINDEX_LOG" not in os.environ:
            raise unittest.SkipTest("not run by scripts/with-cluster")
        cls.db = cls.new_database(cls.__name__.lower())
        if cls.needs_postgis and not cls.rows(
                "SELECT FROM pg_available_extensions WHERE name = 'postgis'"):
            raise unittest.SkipTest("the server has no PostGIS")

    @classmethod
    def new_database(cls, name):
        def administer(statement):
            with psycopg.connect(autocommit=True) as server:
                server.execute(SQL(statement).format(Identifier(name)))

        administer("CREATE DATABASE {}")
        cls.addClassCleanup(administer, "DROP DATABASE {} (FORCE)")
        db = psycopg.connect(dbname=name, autocommit=True, prepare_threshold=None,
                             options="-c jit=off -c TimeZone=UTC")
        cls.addClassCleanup(db.close)
        return db

    @classmethod
    def rows(cls, query, *parameters):
        return cls.db.execute(query, parameters or None).fetchall()

    @classmethod
    def value(cls, query, *parameters):
        [(only,)] = cls.rows(query, *parameters)
        return only

    def plan(self, query, *parameters):
        return "\n".join(line for line, in self.rows(f"EXPLAIN {query}", *parameters))

    def assert_refused(self, query, message, sqlstate="22023"):
        with self.subTest(query):
            with self.assertRaisesRegex(psycopg.Error, message) as caught:
                self.rows(query)
            self.assertEqual(caught.exception.sqlstate, sqlstate)
