"""Stores reports in a table, in one transaction."""

import re
from dataclasses import dataclass
from typing import Any, Mapping, Optional

import psycopg
from psycopg.sql import SQL, Composable, Identifier, Literal

from .errors import FeedError
from .projection import choose_srid
from .reports import MAX_AHEAD, Report

Connection = psycopg.Connection[tuple[Any, ...]]

MAX_NAME_BYTES = 63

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
ON_EARTH = "{vpindex}.vp_geopoint(lon, lat, speed, course, at)"

# Rows are locked in the order of their ids, so that two loads cannot deadlock.
UPSERT = """
    WITH projected AS MATERIALIZED (
        SELECT id::{id_type} AS id, {motion} AS motion
        FROM pg_temp.vp_reports AS report
    ), written AS (
        INSERT INTO {table} AS held (id, motion)
        SELECT id, motion FROM projected WHERE motion IS NOT NULL ORDER BY id
        ON CONFLICT (id) DO UPDATE SET motion = excluded.motion
        WHERE held.motion IS NULL
           OR {vpindex}.vp_time(held.motion) < {vpindex}.vp_time(excluded.motion)
           OR {vpindex}.vp_time(held.motion) > now() + {ahead}
        RETURNING 1
    )
    SELECT (SELECT count(*) FROM written), count(*) FROM projected WHERE motion IS NULL"""


@dataclass(frozen=True)
class Target:
    table: str
    schema: Optional[str] = None
    srid: Optional[int] = None
    # For a table that has to be created.
    index: Optional[str] = "vptpr"
    earth: bool = False


@dataclass(frozen=True)
class Stored:
    table: str
    created: bool
    # None on the earth.
    srid: Optional[int]
    system: str
    unit: str
    written: int
    unprojectable: int


def one_row(db: Connection, query: str, **parts: Composable) -> tuple[Any, ...]:
    """The first row, or () if there is none. No parameters are bound: a name may hold a %."""
    cursor = db.execute(SQL(query).format(**parts))
    return (cursor.fetchone() or ()) if cursor.description else ()


def store(db: Connection, reports: Mapping[str, Report], target: Target) -> Stored:
    with db.transaction():
        table = table_name(db, target)
        spelled = Literal(table.as_string(db))
        created = one_row(db, "SELECT to_regclass({name}) IS NULL", name=spelled)[0]
        earth = target.earth and not target.srid if created else describe_columns(db, table)[2]
        names: dict[str, Composable] = {**extension_schemas(db, earth), "table": table}
        if created:
            one_row(db, "CREATE TABLE {table} (id text PRIMARY KEY, motion {vpindex}.{type})",
                    type=Identifier("vp_geopoint" if earth else "vp_point"), **names)
        id_type, comment, _ = describe_columns(db, table)
        stage(db, reports)
        if earth:
            if target.srid:
                raise FeedError(f"the table {table.as_string(db)} is in longitude and latitude: "
                                "leave out --srid, or name a new --table")
            srid, system, unit = None, "longitude and latitude", "metre"
        else:
            srid = settle_srid(db, table, comment, target.srid) or choose_srid(reports.values())
            system, unit = describe_system(db, srid, names)
            if comment is None:
                record_srid(db, table, srid)
            body = SQL(PROJECT_OR_NULL_BODY).format(**names).as_string(db)
            one_row(db, PROJECT_OR_NULL, body=Literal(body), **names)

        motion = SQL(ON_EARTH if earth else ON_PLANE).format(srid=Literal(srid), **names)
        written, unprojectable = one_row(db, UPSERT, id_type=SQL(id_type), motion=motion,
                                         ahead=Literal(MAX_AHEAD), **names)
        if unprojectable == len(reports):
            raise FeedError(f"no position can be projected into SRID {srid}: choose another")
        db.execute("DROP TABLE pg_temp.vp_reports CASCADE")
        if created:
            if target.index:
                one_row(db, "CREATE INDEX ON {table} USING {method} (motion)", table=table,
                        method=Identifier(target.index))
            one_row(db, "ANALYZE {table}", table=table)
        shown = one_row(db, "SELECT {name}::regclass::text", name=spelled)[0]
    return Stored(shown, created, srid, system, unit, written, unprojectable)


def extension_schemas(db: Connection, earth: bool) -> dict[str, Composable]:
    """Creates the extensions that are missing. Only the plane needs PostGIS."""
    query = """SELECT extname, nspname FROM pg_extension e
               JOIN pg_namespace n ON n.oid = e.extnamespace
               WHERE extname IN ('postgis', 'vpindex', 'vpindex_postgis')"""
    needed = "vpindex" if earth else "vpindex_postgis"
    if needed not in (extension for extension, _ in db.execute(query)):
        one_row(db, "CREATE EXTENSION {name} CASCADE", name=Identifier(needed))
    return {extension: Identifier(schema) for extension, schema in db.execute(query)}


def table_name(db: Connection, target: Target) -> Identifier:
    """With no schema given: the table that the search path finds, or a new one at its head."""
    for name in (target.table, target.schema):
        if name is not None and not 0 < len(name.encode()) <= MAX_NAME_BYTES:
            raise FeedError(f"the name {name!r} must have 1 to {MAX_NAME_BYTES} bytes")
    return Identifier(*filter(None, (target.schema, target.table)))


def describe_columns(db: Connection, table: Identifier) -> tuple[str, Optional[str], bool]:
    """The type of id, the comment on motion, and whether motion is on the earth."""
    # With no length: a cast to varchar(n) would cut a long id short, where assignment refuses it.
    found = one_row(db, """
        SELECT format_type(id.atttypid, -1), col_description(motion.attrelid, motion.attnum),
            (SELECT typname = 'vp_geopoint' FROM pg_type WHERE oid = motion.atttypid)
        FROM pg_attribute id JOIN pg_attribute motion USING (attrelid)
        WHERE attrelid = {name}::regclass AND id.attname = 'id' AND motion.attname = 'motion'
        """, name=Literal(table.as_string(db)))
    if not found:
        raise FeedError(f"the table {table.as_string(db)} needs a unique column id and a "
                        "vp_geopoint or vp_point column motion: add them, or name a new --table")
    return found[0], found[1], found[2]


def settle_srid(db: Connection, table: Identifier, comment: Optional[str],
                asked: Optional[int]) -> Optional[int]:
    """A vp_point does not know its system, so nothing else would notice a mix of two."""
    if recorded := re.search(r"\bSRID (\d+)", comment or ""):
        if asked not in (None, int(recorded[1])):
            raise FeedError(f"the table {table.as_string(db)} is in {recorded[0]}, not {asked}: "
                            "leave out --srid, or name a new --table")
        return int(recorded[1])
    if asked is None and one_row(db, "SELECT 1 FROM {table} WHERE motion IS NOT NULL LIMIT 1",
                                 table=table):
        raise FeedError(f"the table {table.as_string(db)} has rows in an unknown system: "
                        "name it with --srid")
    return asked


def record_srid(db: Connection, table: Identifier, srid: int) -> None:
    try:
        with db.transaction():
            one_row(db, "COMMENT ON COLUMN {table}.motion IS {comment}", table=table,
                    comment=Literal(f"SRID {srid}"))
    except psycopg.errors.InsufficientPrivilege:
        # Only the owner may comment. Others will be asked for --srid next time.
        pass


def describe_system(db: Connection, srid: int,
                    names: Mapping[str, Composable]) -> tuple[str, str]:
    """The system's name and unit. The server refuses here an SRID that is not projected."""
    one_row(db, "SELECT {vpindex_postgis}.vp_geometry('(0,0,0,0)@epoch', 'epoch', {srid})",
            srid=Literal(srid), **names)
    definition = one_row(db, "SELECT srtext FROM {postgis}.spatial_ref_sys WHERE srid = {srid}",
                         srid=Literal(srid), **names)[0] or ""
    name = re.search(r'"([^"]*)"', definition)
    units = re.findall(r'UNIT\["([^"]*)"', definition)
    return name[1] if name else "unnamed", units[-1] if units else "unknown"


def stage(db: Connection, reports: Mapping[str, Report]) -> None:
    db.execute("""CREATE TEMPORARY TABLE vp_reports
                  (id text, at timestamptz, lon float8, lat float8, speed float8, course float8)""")
    with db.cursor().copy("COPY pg_temp.vp_reports FROM STDIN") as copy:
        for name, report in reports.items():
            copy.write_row((name, report.time, report.lon, report.lat,
                            *(report.velocity or (0, 0))))
