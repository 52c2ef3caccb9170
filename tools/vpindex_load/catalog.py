"""What the database says of the extensions, the table and its projected system."""

import re
from typing import Any, Mapping, Optional

import psycopg
from psycopg.sql import SQL, Composable, Identifier, Literal

from .errors import FeedError

Connection = psycopg.Connection[tuple[Any, ...]]

MAX_NAME_BYTES = 63


def one_row(db: Connection, query: str, **parts: Composable) -> tuple[Any, ...]:
    """The first row, or () if there is none. No parameters are bound: a name may hold a %."""
    cursor = db.execute(SQL(query).format(**parts))
    return (cursor.fetchone() or ()) if cursor.description else ()


def extension_schemas(db: Connection, earth: bool) -> dict[str, Composable]:
    """Creates the extensions that are missing. Only the plane needs PostGIS."""
    query = """SELECT extname, nspname FROM pg_extension e
               JOIN pg_namespace n ON n.oid = e.extnamespace
               WHERE extname IN ('postgis', 'vpindex', 'vpindex_postgis')"""
    needed = "vpindex" if earth else "vpindex_postgis"
    if needed not in (extension for extension, _ in db.execute(query)):
        one_row(db, "CREATE EXTENSION {name} CASCADE", name=Identifier(needed))
    if earth and one_row(db, "SELECT 1 FROM pg_extension "
                             "WHERE extname = 'vpindex' AND extversion = '1.0.0'"):
        raise FeedError("vpindex 1.0.0 has no vp_geopoint: run ALTER EXTENSION vpindex UPDATE")
    return {extension: Identifier(schema) for extension, schema in db.execute(query)}


def table_name(table: str, schema: Optional[str]) -> Identifier:
    """With no schema given: the table that the search path finds, or a new one at its head."""
    for name in (table, schema):
        if name is not None and not 0 < len(name.encode()) <= MAX_NAME_BYTES:
            raise FeedError(f"the name {name!r} must have 1 to {MAX_NAME_BYTES} bytes")
    return Identifier(*filter(None, (schema, table)))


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
