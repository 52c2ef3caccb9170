"""The same reports come out of a CSV file however it was saved, or the message names the cause."""

import bz2
import gzip
import io
import lzma
import zipfile
from zoneinfo import ZoneInfo

from sample_feeds import KNOT, TIME, FeedTest, read
from vpindex_load.projection import choose_srid
from vpindex_load.reports import Report

TEN_KNOTS = 10 * KNOT
HEADER = "MMSI,BaseDateTime,LAT,LON,SOG,COG,VesselName\n"
NOAA = HEADER + "123456789,2026-03-14T15:09:26,40.5,-73.25,10.0,45.5,Søstjernen\n"
SHIP = {"123456789": Report(TIME, -73.25, 40.5, (TEN_KNOTS, 45.5))}
GTFS = "vehicle_id,latitude,longitude,bearing,speed,timestamp\n"
DANISH = "# Timestamp,MMSI,Latitude,Longitude,SOG,COG\n"


def with_times(*times):
    return HEADER + "".join(f'{n},"{time}",40,-73,1,2,\n' for n, time in enumerate(times))


def zipped(*names):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in names:
            archive.writestr(name, NOAA)
    return packed.getvalue()


class ReadingTest(FeedTest):
    def test_layouts(self):
        self.assertEqual(read(NOAA).reports, SHIP)
        self.assertEqual(read(DANISH + "14/03/2026 15:09:26,123456789,40.5,-73.25,10,45.5").reports,
                         SHIP)
        self.assertEqual(read(GTFS + "Bus 7,43.5,-79.5,90,8.5,1773500966").reports,
                         {"Bus 7": Report(TIME, -79.5, 43.5, (8.5, 90))})
        aircraft = read("true_track,time,latitude,velocity,icao24,longitude,time_position\n"
                        "360,1773500999,47.5,102.3,4B1E05,8.5,1773500966\n"
                        ",1773500999,47.5,0,4e0012,8.5,1773500966\n")
        self.assertEqual(aircraft.reports, {"4b1e05": Report(TIME, 8.5, 47.5, (102.3, 0)),
                                            "4e0012": Report(TIME, 8.5, 47.5, None)})

    def test_columns_of_ones_own(self):
        text = "Van,When,lat,lon,pace,course\nA,2026-03-14 15:09:26,1,2,36,-90\n"
        columns = {"id": "van", "time": "when", "speed": "pace"}
        self.assert_stops(text, "line 1: the header has no column for id .*--column id=")
        self.assert_stops(text, "unit of 'pace'.*--speed-unit", columns=columns)
        self.assertEqual(read(text, columns=columns, units={"speed": "km/h"}).reports,
                         {"A": Report(TIME, 2, 1, (10, 270))})

    def test_ways_of_saving(self):
        ways = {
            **{name: NOAA.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le",
                                                    "utf-16-be", "utf-32", "cp1252")},
            **{pack.__name__: pack.compress(NOAA.encode()) for pack in (gzip, bz2, lzma)},
            **{repr(mark): NOAA.replace(",", mark) for mark in (";", "\t", "|", " , ")},
            **{repr(end): NOAA.replace("\n", end) for end in ("\r\n", "\r", ",,\n", "\n\n,,\n")},
            "zip": zipped("a.csv", "README"),
            "decimal comma": NOAA.replace(",", ";").replace(".", ","),
            "quoted decimal comma": NOAA.replace("40.5", '"40,5"'),
            "lower case": NOAA.lower(),
            "title": 'sep=,\nShips, "March\n\n' + NOAA,
            "two-line name": NOAA.replace("Søstjernen", '"a\nb"'),
            "short row": NOAA.replace(",Søstjernen", ""),
            "kept as text": NOAA.replace("123456789", '="0123456789"').replace("-73", "'\u221273"),
            "full width": NOAA.replace("40.5", "\uff14\uff10\uff0e\uff15"),
            "brackets": NOAA.replace("-73.25", "(73.25)"),
            "trailing minus": NOAA.replace("-73.25", "73.25-"),
            "id as a float": NOAA.replace("123456789", "123456789.0"),
        }
        for name, content in ways.items():
            with self.subTest(name):
                self.assertEqual(read(content).reports, SHIP)

    def test_an_id_in_a_code_page_needs_its_name(self):
        content = (GTFS + "Ærø,1,2,3,4,1773500966").encode("cp1252")
        self.assert_stops(content, "line 2: cannot decode .*--encoding")
        self.assertEqual(list(read(content, encoding="cp1252").reports), ["Ærø"])

    def test_spellings_of_a_time(self):
        for text in ("2026-03-14 15:09:26Z", "2026-03-14T16:09:26+01:00", "2026/03/14 15:09:26",
                     "2026-03-14 15:09:26.000 UTC", "14.03.2026 15:09:26", "14/03/2026 15:09:26",
                     "3/14/2026 3:09:26 PM", "3/14/26 15:09:26", "14-Mar-2026 15:09:26",
                     "March 14, 2026 15:09:26", "Sat, 14 Mar 2026 15:09:26 GMT",
                     "Sat Mar 14 2026 17:09:26 GMT+0200 (EET)", "2026-03-14 10:09:26 UTC-5",
                     "20260314150926", "20260314T150926Z", "1773500966", "1773500966,0",
                     "1,773,500,966", "1773500966000"):
            with self.subTest(text):
                self.assertEqual(read(with_times(text)).reports["0"].time, TIME)
        for text, options in (("2026-03-14 16:09:26", {"zone": ZoneInfo("Europe/Oslo")}),
                              ("46095.6315509259", {"epoch": "spreadsheet"})):
            self.assertEqual(read(with_times(text), **options).reports["0"].time, TIME)

    def test_the_order_of_a_date_is_never_guessed(self):
        unclear = "03/04/2026 10:00"
        self.assert_stops(with_times(unclear), "line 2: the date '03/04/2026' is ambiguous: give "
                          "--date-order dmy for 2026-04-03 or --date-order mdy for 2026-03-04")
        for content, options, month in (
                (with_times(unclear), {"date_order": "mdy"}, 3),
                (with_times(unclear, "13/04/2026 10:00"), {}, 4),
                (with_times(unclear, "04/13/2026 10:00"), {}, 3),
                (f"{DANISH}{unclear},0,1,2,3,4", {}, 4),
                (f"{DANISH}{unclear},0,1,2,3,4\n04/13/2026 10:00,1,1,2,3,4", {}, 3)):
            self.assertEqual(read(content, **options).reports["0"].time.month, month)
        self.assert_stops(with_times("13/04/2026 10:00", "04/13/2026 10:00"),
                          "line 3: the date '04/13/2026' is not in the order dmy")

    def test_what_stops_a_load(self):
        for content, message in (
                ("", "empty"), (HEADER, "nothing below the header"), ("a,b\n1,2\n", "no header"),
                (NOAA.replace("VesselName", "Lat"), "two columns are called 'LAT'"),
                (NOAA.replace("123456789", "1.23E+08"), "line 2: '1.23E.08' may have lost digits"),
                (NOAA.replace("Søs", '"Søs') + NOAA, "line 2: a quotation mark is not closed"),
                (NOAA + HEADER.replace("SOG,COG", "COG,SOG"), "line 3: a second header"),
                (with_times("2026-03-14 10:00 CST"), "line 2: the time zone 'CST'"),
                (with_times("46095.63"), "line 2: .*--epoch"),
                (with_times("2026-03-14"), "no usable row: 1 date without a time of day"),
                (with_times("15:09:26"), "no usable row: 1 unreadable time"),
                (with_times("2026-03-14 15:" + "9" * 400), "no usable row: 1 unreadable time"),
                (gzip.compress(NOAA.encode())[:-12], "cut short"),
                (zipped("a.csv", "b.csv"), "holds 2 files"),
                (zipped("[Content_Types].xml"), "spreadsheet"),
                ("x" * 2_000_000, "line 1 has")):
            self.assert_stops(content, message)

    def test_skipped_rows_are_counted_by_reason(self):
        good = "1,2026-03-14T15:09:26,40,-73,1,2,"
        feed = read(NOAA + "\n".join((
            good.replace("40", "91"), good.replace("-73", "181"), good.replace("40", "NaN"),
            good.replace("40", "95"), good.replace("40", "north"), good.replace("03-14", "02-30"),
            good.replace(",1,", ",-5,"), good[1:], good + ",extra", "1,2", HEADER)),
            allow_loss=True)
        self.assertEqual(feed.reports, SHIP)
        self.assertEqual({reason: (skipped.count, skipped.first_place)
                          for reason, skipped in feed.skipped.items()}, {
            "no position": (3, 3), "latitude out of range": (1, 6),
            "latitude is not a number": (1, 7), "unreadable time": (1, 8),
            "speed out of range": (1, 9), "no id": (1, 10), "more fields than the header": (1, 11),
            "too few fields": (1, 12), "repeated header": (1, 13)})

    def test_ais_codes(self):
        for cells, velocity in (("10,-139.6", (TEN_KNOTS, 270)), ("10,-204.8", (TEN_KNOTS, 204.8)),
                                ("10,-49.6", None), ("10,360", None), ("10,511", None),
                                ("102.3,45", None), ("-0.1,45", None), (",45", None)):
            [report] = read(NOAA.replace("10.0,45.5", cells)).reports.values()
            self.assertEqual(report.velocity, velocity, cells)

    def test_the_newest_report_is_kept_in_any_order(self):
        lines = ["7,1,1,0,5,1773500900\n", "7,2,2,0,5,1773500966\n", "7,3,3,,,1773500966\n",
                 "7,0,0,0,5,1773500999\n"]
        for ordered in (lines, lines[::-1]):
            self.assertEqual(read(GTFS + "".join(ordered)).reports,
                             {"7": Report(TIME, 2, 2, (5, 0))})

    def test_choice_of_system(self):
        for places, srid in (([(-79.4, 43.7)], 32617), ([(151, -34)], 32756),
                             ([(179, -17), (-179.5, -17), (179.5, -16)], 32760),
                             ([(10, 55)] * 20 + [(-120, 0)], 32632),
                             ([(-122, 47), (-74, 40)], 5070), ([(-9, 39), (24, 60)], 3035),
                             ([(0, 88), (170, 87)], 3995), ([(-74, 40), (103, 1)], 3857)):
            self.assertEqual(choose_srid([Report(TIME, *place, None) for place in places]), srid)
