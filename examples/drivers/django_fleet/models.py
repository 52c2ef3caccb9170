"""A column, its index, and the range and nearest-first queries."""

from datetime import datetime

from django.contrib.postgres.indexes import PostgresIndex
from django.db import models
from django.db.models import F, Func, QuerySet


class GeoPointField(models.Field):
    def db_type(self, connection: object) -> str:
        return "vp_geopoint"


class TprIndex(PostgresIndex):
    suffix = "vptpr"


class Ship(models.Model):
    mmsi = models.IntegerField(primary_key=True)
    motion = GeoPointField()

    class Meta:
        indexes = [TprIndex(fields=["motion"], name="ship_motion")]


def call(function: str, *arguments: object) -> Func:
    return Func(*arguments, function=function, output_field=models.Field())


def against(operator: str, region: Func, result: models.Field) -> Func:
    return Func(F("motion"), region, template="(%(expressions)s)", arg_joiner=f" {operator} ",
                output_field=result)


def report(mmsi: int, lon: float, lat: float, speed: float, course: float, at: datetime) -> None:
    Ship(mmsi=mmsi, motion=call("vp_geopoint", lon, lat, speed, course, at)).save()


def within(lon: float, lat: float, metres: float, at: datetime) -> QuerySet:
    circle = call("vp_geocircle", lon, lat, metres, at)
    return Ship.objects.filter(against("&&", circle, models.BooleanField()))


def nearest(lon: float, lat: float, at: datetime) -> QuerySet:
    distance = against("<->", call("vp_geocircle", lon, lat, 0, at), models.FloatField())
    return Ship.objects.annotate(metres=distance).order_by("metres")
