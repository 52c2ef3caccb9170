"""One report from each vehicle of an imaginary city, at 10° east and 50° north."""

from vpindex_load.catalog import Connection

# The streets form a grid, turned 29° from the map's, with a ring road round the centre. In the
# grid's frame, as complex numbers, which is how PostgreSQL multiplies points. A degree of
# longitude is 71,696 m long there, and one of latitude 111,229 m.
SIMULATE = """
    WITH drawn AS MATERIALIZED (
        SELECT id, random() AS kind, 360 * random() AS bearing, 7000 * random() ^ 0.6 AS reach,
            90 * floor(4 * random()) AS way, 2 + 28 * random() AS speed,
            (random() + random() - 1) * 0.7 AS wobble, 30 * random() AS age
        FROM generate_series(1, %(objects)s) AS id
    ), placed AS (
        SELECT id, age,
            CASE WHEN kind < 0.015 THEN point(5000 * cosd(bearing), 5000 * sind(bearing))
                WHEN way IN (0, 180)
                THEN point(reach * cosd(bearing), 400 * round(reach * sind(bearing) / 400))
                ELSE point(400 * round(reach * cosd(bearing) / 400), reach * sind(bearing))
            END * point(cosd(29), sind(29)) AS place,
            29 + wobble + CASE WHEN kind < 0.015 THEN bearing + 90 ELSE way END AS heading,
            CASE WHEN kind < 0.015 THEN 12 + speed / 2
                WHEN kind < 0.13 THEN 0 ELSE speed END AS speed
        FROM drawn
    )
    INSERT INTO fleet
    SELECT id, vp_geopoint(10 + place[0] / 71696, 50 + place[1] / 111229,
        speed, mod((810 - heading)::numeric, 360),
        timestamptz '2026-01-05 08:00+00' - age * interval '1 second')
    FROM placed"""


def simulate(db: Connection, objects: int) -> None:
    db.execute("CREATE EXTENSION vpindex")
    db.execute("CREATE TABLE fleet (id bigint PRIMARY KEY, motion vp_geopoint)")
    db.execute("SELECT setseed(0.5)")
    db.execute(SIMULATE, {"objects": objects})
