"""A column, its Alembic migration, and the range and nearest-first queries, in SQLAlchemy."""

from datetime import datetime
from typing import Any

from alembic import op
from sqlalchemy import Column, Float, Index, Integer, MetaData, Table, func, select
from sqlalchemy.types import UserDefinedType


class GeoPoint(UserDefinedType):
    cache_ok = True

    def get_col_spec(self, **options: Any) -> str:
        return "vp_geopoint"


ships = Table("ships", MetaData(),
              Column("mmsi", Integer, primary_key=True, autoincrement=False),
              Column("motion", GeoPoint, nullable=False),
              Index("ships_motion", "motion", postgresql_using="vptpr"))


def upgrade() -> None:
    op.execute("CREATE EXTENSION IF NOT EXISTS vpindex")
    op.create_table("ships", Column("mmsi", Integer, primary_key=True, autoincrement=False),
                    Column("motion", GeoPoint, nullable=False))
    op.create_index("ships_motion", "ships", ["motion"], postgresql_using="vptpr")


def report(mmsi: int, lon: float, lat: float, speed: float, course: float, at: datetime) -> Any:
    return ships.insert().values(mmsi=mmsi, motion=func.vp_geopoint(lon, lat, speed, course, at))


def within(lon: float, lat: float, metres: float, at: datetime) -> Any:
    circle = func.vp_geocircle(lon, lat, metres, at)
    return select(ships).where(ships.c.motion.bool_op("&&")(circle))


def nearest(lon: float, lat: float, at: datetime) -> Any:
    distance = ships.c.motion.op("<->", return_type=Float)(func.vp_geocircle(lon, lat, 0, at))
    return select(ships.c.mmsi, distance.label("metres")).order_by("metres")
