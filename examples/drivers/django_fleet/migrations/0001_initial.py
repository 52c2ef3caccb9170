"""What makemigrations writes, with CreateExtension added at the top."""

from django.contrib.postgres.operations import CreateExtension
from django.db import migrations, models

from ..models import GeoPointField, TprIndex


class Migration(migrations.Migration):
    initial = True
    operations = [
        CreateExtension("vpindex"),
        migrations.CreateModel("Ship", [("mmsi", models.IntegerField(primary_key=True,
                                                                     serialize=False)),
                                        ("motion", GeoPointField())]),
        migrations.AddIndex("ship", TprIndex(fields=["motion"], name="ship_motion")),
    ]
