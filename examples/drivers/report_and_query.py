"""Binds moving points and times from psycopg 3. Connects as psql would."""

from datetime import datetime, timedelta, timezone

import psycopg

now = datetime(2026, 1, 5, 9, 0, 0, 250_001, tzinfo=timezone(timedelta(hours=1)))

with psycopg.connect() as db:
    db.execute("CREATE EXTENSION IF NOT EXISTS vpindex")
    db.execute("CREATE TEMPORARY TABLE vehicles (id bigint PRIMARY KEY, motion vp_point)")
    db.execute("CREATE INDEX ON vehicles USING vptpr (motion)")

    # From its parts, or as text.
    db.execute("INSERT INTO vehicles VALUES (%s, vp_point(%s, %s, %s, %s, %s))",
               (1, 0, 0.1, 10, 0, now))
    db.execute("INSERT INTO vehicles VALUES (%s, %s)", (2, f"(600,-300,0,5)@{now.isoformat()}"))
    with db.cursor().copy("COPY vehicles FROM STDIN") as copy:
        copy.write_row((3, f"(0,0,-10,0)@{now.isoformat()}"))

    found = db.execute("""
        SELECT id, motion, (vp_position(motion, %(soon)s))[0], vp_time(motion) FROM vehicles
        WHERE motion && vp_circle(%(x)s, %(y)s, %(radius)s, %(soon)s) ORDER BY id
        """, {"x": 600, "y": 0, "radius": 50, "soon": now + timedelta(minutes=1)}).fetchall()
    for vehicle, _, x, reported in found:
        print(vehicle, x, reported.astimezone(timezone.utc).isoformat())

    # A vp_point comes back as text, which can be bound again with nothing lost.
    print(db.execute("""
        SELECT id FROM vehicles WHERE vp_dwithin(motion, %s, %s, %s, %s) AND motion <> %s
        """, (found[0][1], 5, now + timedelta(seconds=1), "infinity", found[0][1])).fetchall())
