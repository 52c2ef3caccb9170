"""Stores reports in a table, one transaction for each batch."""

from dataclasses import dataclass
from typing import Any, Collection, Mapping, Optional

from psycopg.sql import SQL, Composable, Identifier, Literal

from .catalog import (Connection, describe_columns, describe_system, extension_schemas, one_row,
                      record_srid, settle_srid, table_name)
from .errors import FeedError
from .feed import MAX_AHEAD
from .fixes import Fix
from .projection import choose_srid
from .reports import Report

STAGE = """
    CREATE TEMPORARY TABLE vp_reports (id text, at timestamptz, lon float8, lat float8,
        speed float8, course float8, altitude float8, climb float8) ON COMMIT DELETE ROWS"""

# PROJ's refusal of a far-off point reaches SQL as an internal error.
PROJECT_OR_NULL = """
    CREATE FUNCTION pg_temp.vp_project(report pg_temp.vp_reports, srid integer,
                                       OUT motion {vpindex}.vp_point)
    LANGUAGE plpgsql AS {body}"""
PROJECT_OR_NULL_BODY = """
    BEGIN
        motion := {vpindex_postgis}.vp_from_lonlat(report.lon, report.lat, report.speed,
                                                   report.course, report.at, srid);
    EXCEPTION WHEN internal_error OR numeric_value_out_of_range OR invalid_parameter_value THEN
        motion := NULL;
    END"""

ON_PLANE = "pg_temp.vp_project(report, {srid})"
ON_EARTH = "{vpindex}.vp_geopoint(lon, lat, speed, course, at, altitude, climb)"

# Rows are locked in the order of their ids, so that two loads cannot deadlock.
UPSERT = """
    WITH projected AS MATERIALIZED (
        SELECT id::{id_type} AS id, {motion} AS motion
        FROM pg_temp.vp_reports AS report
    ), written AS (
        INSERT INTO {table} AS held (id, motion)
        SELECT id, motion FROM projected WHERE motion IS NOT NULL ORDER BY id
        ON CONFLICT (id) DO UPDATE SET motion = excluded.motion
        WHERE {replace} OR held.motion IS NULL
           OR {vpindex}.vp_time(held.motion) < {vpindex}.vp_time(excluded.motion)
           OR {vpindex}.vp_time(held.motion) > now() + {ahead}
        RETURNING 1
    )
    SELECT (SELECT count(*) FROM written), count(*) FROM projected WHERE motion IS NULL"""

STORED_FIXES = """
    SELECT wanted.id, at, place[0], place[1], {altitude}
    FROM unnest({ids}::text[]) AS wanted (id)
    JOIN {table} AS held ON held.id = wanted.id::{id_type},
        {vpindex}.vp_time(held.motion) AS at, LATERAL (SELECT {place}) AS reported (place)
    WHERE held.motion IS NOT NULL"""
PLACE_ON_EARTH = "{vpindex}.vp_position(held.motion, at)"
PLACE_ON_PLANE = """{postgis}.point({postgis}.ST_Transform(
    {vpindex_postgis}.vp_geometry(held.motion, at, {srid}), 4326))"""


@dataclass(frozen=True)
class Target:
    table: str
    schema: Optional[str] = None
    srid: Optional[int] = None
    # These two are for a table that has to be created. An SRID overrules `earth`.
    index: Optional[str] = "vptpr"
    earth: bool = False
    replace: bool = False
    allow_loss: bool = False


class Table:
    """Nothing is created or changed before there is a report to store."""

    def __init__(self, db: Connection, target: Target) -> None:
        self.db = db
        self.target = target
        self.name = table_name(target.table, target.schema)
        self.shown = self.name.as_string(db)
        self.created = self.is_missing()
        self.earth = target.earth and not target.srid
        self.srid = target.srid
        self.system, self.unit = "longitude and latitude", "metre"
        self.given = self.written = self.unprojectable = 0
        self.parts: dict[str, Composable] = {"table": self.name}
        if not self.created:
            self.describe()

    def run(self, query: str, **more: Composable) -> tuple[Any, ...]:
        return one_row(self.db, query, **self.parts, **more)

    def composed(self, text: str) -> Composable:
        return SQL(text).format(srid=Literal(self.srid), **self.parts)

    def is_missing(self) -> bool:
        return bool(one_row(self.db, "SELECT to_regclass({name}) IS NULL",
                            name=Literal(self.name.as_string(self.db)))[0])

    def describe(self) -> None:
        """A table that exists decides between the earth and the plane."""
        id_type, self.comment, self.earth = describe_columns(self.db, self.name)
        self.parts["id_type"] = SQL(id_type)
        if not self.earth:
            self.srid = settle_srid(self.db, self.name, self.comment, self.target.srid)
        elif self.target.srid:
            raise FeedError(f"the table {self.shown} is in longitude and latitude: "
                            "leave out --srid, or name a new --table")

    def fixes(self, names: Collection[str]) -> dict[str, Fix]:
        """Where the stored rows of these objects were reported."""
        if not names or (self.created and not self.given) or not (self.earth or self.srid):
            return {}
        if not self.given:
            self.parts.update(extension_schemas(self.db, self.earth))
        found = self.db.execute(SQL(STORED_FIXES).format(
            ids=Literal(list(names)),
            place=self.composed(PLACE_ON_EARTH if self.earth else PLACE_ON_PLANE),
            altitude=self.composed("{vpindex}.vp_altitude(held.motion, at)" if self.earth
                                   else "NULL"), **self.parts))
        return {name: Fix(at, lon, lat, altitude=altitude)
                for name, at, lon, lat, altitude in found}

    def store(self, reports: Mapping[str, Report]) -> None:
        first = not self.given
        with self.db.transaction():
            if first:
                self.prepare(reports.values())
            with self.db.cursor().copy("COPY pg_temp.vp_reports FROM STDIN") as copy:
                for name, report in reports.items():
                    copy.write_row((name, report.time, report.lon, report.lat,
                                    *(report.velocity or (0, 0)), report.altitude, report.climb))
            written, unprojectable = self.run(
                UPSERT, motion=self.composed(ON_EARTH if self.earth else ON_PLANE),
                ahead=Literal(MAX_AHEAD), replace=Literal(self.target.replace))
            if first:
                self.check_projected(unprojectable, len(reports))
            if first and self.created:
                if self.target.index:
                    self.run("CREATE INDEX ON {table} USING {method} (motion)",
                             method=Identifier(self.target.index))
                self.run("ANALYZE {table}")
        self.given += len(reports)
        self.written += written
        self.unprojectable += unprojectable

    def prepare(self, reports: Collection[Report]) -> None:
        self.parts.update(extension_schemas(self.db, self.earth))
        # Someone else may have created it while the feed was being read.
        self.created = self.is_missing()
        if self.created:
            self.run("CREATE TABLE {table} (id text PRIMARY KEY, motion {vpindex}.{type})",
                     type=Identifier("vp_geopoint" if self.earth else "vp_point"))
        self.describe()
        self.shown = self.run("SELECT {name}::regclass::text", name=Literal(self.shown))[0]
        self.db.execute(STAGE)
        if not self.earth:
            self.srid = self.srid or choose_srid(reports)
            self.system, self.unit = describe_system(self.db, self.srid, self.parts)
            if self.comment is None:
                record_srid(self.db, self.name, self.srid)
            self.run(PROJECT_OR_NULL,
                     body=Literal(self.composed(PROJECT_OR_NULL_BODY).as_string(self.db)))

    def check_projected(self, lost: int, total: int) -> None:
        if lost == total:
            raise FeedError(f"no position can be projected into SRID {self.srid}: choose another")
        if 2 * lost > total and not self.target.allow_loss:
            raise FeedError(f"{lost:,} of {total:,} objects would be lost, too far outside SRID "
                            f"{self.srid}: choose another, or give --allow-loss")
