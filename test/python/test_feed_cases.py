"""A feed is never misread in silence: it is read rightly, or the user is warned or asked."""

import gzip

from sample_feeds import KNOT, TIME, UNIX, FeedTest, read
from vpindex_load.layouts import BY_NAME

PLAIN = "id,time,lon,lat,speed_mps,course\n"
# The length of 0.001° of latitude at 55° N, from the meridian's radius of curvature.
STEP = 111.3235120


def table(header, *rows):
    return header + "".join(",".join(map(str, row)) + "\n" for row in rows)


def drive(header, speed, course=0, fixes=12):
    """Northwards at 11.13 m/s, whatever is stated."""
    return table(header, *(("a", UNIX + 10 * n, 9, 55 + n / 1000, speed, course)
                           for n in range(fixes)))


class RulesTest(FeedTest):
    def test_another_publishers_rules_do_not_apply(self):
        columns = {"id": "device", "time": "fix_time", "speed": "speed_kmh", "course": "heading"}
        text = table("device,fix_time,lat,lon,speed_kmh,heading\n", ("0101", UNIX, 1, 2, 50, 360),
                     ("van-3", UNIX, 0, 0, 102.3, -90))
        for options in ({}, {"columns": columns}):
            self.assert_reads(text, {"0101": (0, 2, 1, 50 / 3.6, 0),
                                     "van-3": (0, 0, 0, 102.3 / 3.6, 270)}, **options)
        self.assert_stops(text.replace("speed_kmh", "v"), "line 2: the unit of 'v' is not known",
                          columns={**columns, "speed": "v"})

    def test_a_layout_in_part_is_not_that_layout(self):
        text = table("MMSI,When,LON,LAT,SOG,COG\n", ("007", UNIX, 1, 2, 102.3, 5))
        self.assert_stops(text, "unit of 'SOG'.*--layout ais", columns={"time": "when"})
        self.assert_reads(text, {"7": (0, 1, 2)}, columns={"time": "when"}, layout=BY_NAME["ais"])
        self.assert_stops("Timestamp,MMSI,Latitude,Longitude,SOG,COG\n03/04/2026 10:00,1,1,2,3,4",
                          "is ambiguous")

    def test_another_column_does_not_get_its_layouts_rules(self):
        text = table("MMSI,BaseDateTime,LON,LAT,SOG,COG,Name,Log\n",
                     (7, UNIX, 1, 2, 1, 5, "Ada", 3))
        self.assert_reads(text, {"Ada": (0, 1, 2, KNOT, 5)}, columns={"id": "name"})
        self.assert_stops(text, "unit of 'Log'", columns={"speed": "log"})
        self.assert_stops(text, r"no column for speed \(lgo\)", columns={"speed": "lgo"})

    def test_aircraft_in_knots_and_feet(self):
        text = table("timestamp,icao24,latitude,longitude,groundspeed,track,altitude,"
                     "vertical_rate\n",
                     (UNIX * 1000, "4B1E05", 47, 8, 400, 90, 30000, -600),
                     (UNIX * 1000, "010123", 47, 8, 102.3, 90, "", ""))
        hinted = {"id": "icao24", "speed": "groundspeed", "course": "track"}
        for options in ({}, {"columns": hinted}):
            self.assert_reads(text, {"4b1e05": (0, 8, 47, 400 * KNOT, 90, 9144, -3.048),
                                     "010123": (0, 8, 47, 102.3 * KNOT, 90)}, **options)

    def test_units_in_headings(self):
        for heading, size in (("Speed (km/h)", 1 / 3.6), ("SPEED_KPH", 1 / 3.6), ("speedMps", 1),
                              ("speed [m/s]", 1), ("sog_kn", KNOT), ("speedmph", 0.44704)):
            self.assert_reads(f"id,time,lon,lat,{heading},course_rad,Altitude (ft)\n"
                              f"a,{UNIX},1,2,10,1,100",
                              {"a": (0, 1, 2, 10 * size, 57.29578, 30.48)})
        for heading in ("speed_cm_s", "speed_0.1_kn", "speed_km_s", "items"):
            self.assert_stops(f"id,time,lon,lat,{heading}\na,{UNIX},1,2,10", "--speed-unit",
                              columns={"speed": heading})

    def test_altitudes(self):
        text = f'id,time,lon,lat,altitude\na,{UNIX},1,2,"1,000.5"\nb,{UNIX},1,2,high\n'
        self.assert_stops(text, "unit of 'altitude'.*--altitude-unit.*--ignore altitude")
        self.assert_reads(text, {"a": (0, 1, 2), "b": (0, 1, 2)}, ignored=["altitude"])
        feed = self.assert_reads(text, {"a": (0, 1, 2, None, None, 1000.5), "b": (0, 1, 2)},
                                 units={"altitude": "m"})
        self.assertIn("1 altitude is not a number (first on line 3: 'high')", feed.told)
        self.assert_stops(text.replace(".5", ""), "thousands or decimals", units={"altitude": "m"})

    def test_a_mark_in_an_altitude_is_read_as_the_rows_others_show(self):
        for lon, cell, metres in (("1,5", "1.250", 1250), ("1,5", "1,250", 1.25),
                                  ("1.5", "1,250", 1250), ("1.5", "1.250", 1.25),
                                  ("1,5", "-1.960,5", -1960.5), ("1.5", "33\u202f000", 33000),
                                  ("1,5", "0.125", 0.125), ("1,5", "1250,125", 1250.125)):
            self.assert_reads(f"id;time;lon;lat;alt_m\na;{UNIX};{lon};2;{cell}",
                              {"a": (0, 1.5, 2, None, None, metres)})

    def test_a_second_of_the_minute_is_no_time(self):
        text = "mmsi,timestamp,lon,lat,sog,cog\n1,58,1,2,3,4\n1,3,1,2,3,4\n"
        self.assert_stops(text, "no usable row: 2 no time, only a small number.*--column time=")
        self.assertEqual(read(text, epoch="unix").reports["1"].time.timestamp(), 58)

    def test_phones_minus_one(self):
        text = table(PLAIN, ("a", UNIX - 10, 1, 2.001, 5, 180), ("a", UNIX, 1, 2, -1, -1),
                     ("b", UNIX - 10, 1, 2.001, 5, 180), ("b", UNIX, 1, 2, 12, -1))
        feed = self.assert_reads(text, {"a": (0, 1, 2), "b": (0, 1, 2)})
        self.assertIn("Standing 2 with unknown", feed.told)
        self.assert_reads(f"{text}c,{UNIX},1,2,3,-90", {"a": (0, 1, 2), "b": (0, 1, 2, 12, 359),
                                                        "c": (0, 1, 2, 3, 270)})

    def test_a_date_years_ahead(self):
        rows = [("a", UNIX - 1, 1, 2, 0, 0), ("a", "2131-03-14 00:00", 5, 5, 0, 0),
                ("a", UNIX, 1, 2, 0, 0)]
        feed = self.assert_reads(table(PLAIN, *rows), {"a": (0, 1, 2, 0, 0)})
        self.assertIn("1 dated in the future (first on line 3", feed.told)
        old = table(PLAIN, *((name, f"{year}-03-14 00:00", 1, 2, 0, 0)
                             for name, year in zip("abc", (2019, 2024, 2019))))
        self.assertIn("1 reports are dated 2024 and none of the others after 2019", read(old).told)

    def test_ids_by_cell(self):
        self.assert_reads(
            table("entity_id,vehicle_id,timestamp,longitude,latitude,speed,bearing\n",
                  *((entity, vehicle, UNIX, entity, 2, 3, 4)
                    for entity, vehicle in ((1, ""), (2, ""), (3, 2), (4, "NA")))),
            {"1": (0, 1, 2, 3, 4), "entity 2": (0, 2, 2, 3, 4), "2": (0, 3, 2, 3, 4),
             "4": (0, 4, 2, 3, 4)})

    def test_a_load_that_would_lose_most_objects_stops(self):
        text = table("mmsi,time,lon,lat,sog,cog\n", *((name, UNIX, 1, 2, 0, 4)
                                                      for name in (1, 1, 1, "4b1e05", "3c6444")))
        self.assert_stops(text, "2 of 3 objects would be lost: 2 MMSI is not a number")
        self.assertEqual(list(read(text, allow_loss=True).reports), ["1"])
        self.assert_stops(table(PLAIN, *((name, UNIX, 1, 2) for name in ("a", "", "", ""))),
                          "3 rows, against 1 usable ones, would be lost: 3 no id")
        # Objects that have no position anywhere in the feed are not lost by the loader.
        self.assert_reads(table(PLAIN, ("a", UNIX, 1, 2), ("b", UNIX, "", ""), ("c", UNIX, "", "")),
                          {"a": (0, 1, 2)})


class WarningsTest(FeedTest):
    def test_true_feeds_get_none(self):
        self.assertNotIn("Warning", read(drive(PLAIN, 11)).told)
        self.assertNotIn("Warning", read(drive(PLAIN, 13, 20)).told)

    def test_one_id_for_all(self):
        text = table(PLAIN, *(("bus", UNIX, *city, 5, 0) for city in ((10, 60), (12, 55), (2, 49))))
        self.assertRegex(read(text).told, "Warning +2 reports put an id in two distant places")

    def test_an_id_that_may_number_the_rows(self):
        text = f"id,deviceId,time,lon,lat\n1,a,{UNIX},1,2"
        self.assertIn("give --column id=deviceId", read(text).told)
        self.assertNotIn("numbers the rows", read(text, columns={"id": "id"}).told)

    def test_speeds_that_positions_belie(self):
        for text, warning in (
                (drive(PLAIN, 40, fixes=2), "3.6 times .* likely in km/h.* km/h --replace"),
                (drive(PLAIN, 21.6), "1.9 times .* likely in knots"),
                (drive(PLAIN.replace("mps", "kmh"), 11), "0.27 times .* likely in m/s"),
                (drive(PLAIN, 0), "speeds are 0 while the positions move"),
                (drive(PLAIN, 1113), "no known unit"),
                (drive("vehicle_id,timestamp,lon,lat,speed,bearing\n", 53, fixes=1),
                 "too high for buses: they are likely in km/h"),
                (drive(PLAIN, 11, 90), "courses are typically 90° off")):
            self.assertRegex(read(text).told, f"Warning .*{warning}")

    def test_a_speed_under_an_unknown_heading(self):
        self.assertIn("give --column speed=",
                      read(f"id,time,lon,lat,spd,course\na,{UNIX},1,2,3,4").told)


class FixesTest(FeedTest):
    def test_velocity_from_the_last_two_fixes_in_any_order(self):
        rows = [("a", UNIX - 99, 0, 0), ("a", UNIX - 10, 9, 55), ("a", UNIX, 9, 55.001),
                ("a", UNIX, 9, 55.001), ("alone", UNIX, 1, 2)]
        for header in ("id,time,lon,lat\n", "id,time,lon,lat,speed,course\n"):
            for ordered in (rows, rows[::-1], rows[2:] + rows[:2]):
                feed = self.assert_reads(table(header, *ordered),
                                         {"a": (0, 9, 55.001, STEP / 10, 0), "alone": (0, 1, 2)})
                self.assertIn("Derived  1 velocities", feed.told)

    def test_what_is_stated_is_kept(self):
        for last, expected in (((9, 55.001, 5, ""), (5, 0)), ((9, 55.001, "", 77), (STEP / 10, 0)),
                               ((9, 55.001, 0, ""), ()), ((9, 55, 5, ""), ()),
                               ((9, 55, "", ""), (0, 0)), ((99, 55, "", ""), ())):
            self.assert_reads(table(PLAIN, ("a", UNIX - 10, 9, 55), ("a", UNIX, *last)),
                              {"a": (0, *last[:2], *expected)})

    def test_across_the_antimeridian_and_climbing(self):
        self.assert_reads(table("id,time,lon,lat,alt_m\n", ("a", UNIX - 10, 179.99, 0, 100),
                                ("a", UNIX, -179.99, 0, 150)),
                          {"a": (0, -179.99, 0, 222.63898, 90, 150, 5)})

    def test_a_least_speed(self):
        feed = self.assert_reads(
            table(PLAIN, ("a", UNIX, 1, 2, 0.2, 7), ("b", UNIX, 1, 2, 0.3, 7),
                  ("c", UNIX - 1000, 9, 55), ("c", UNIX, 9, 55.001)),
            {"a": (0, 1, 2, 0, 7), "b": (0, 1, 2, 0.3, 7), "c": (0, 9, 55.001, 0, 0)},
            min_speed=0.3)
        self.assertIn("Standing 2 slower than 0.3 m/s", feed.told)

    def test_an_id_and_a_time_from_options(self):
        self.assert_stops("lon,lat\n1,2\n", "no column for id .*, time .*--id")
        self.assert_reads(gzip.compress(b"lon,lat\n1,2\n"), {"me": (0, 1, 2)}, id="me",
                          time=TIME.isoformat())
