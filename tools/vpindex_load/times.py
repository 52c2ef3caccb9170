"""Reads the times of reports, and never guesses which number is the month."""

import re
from datetime import date, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from typing import Callable, Iterable, Optional

from dateutil import parser

from .cells import refuse_rounded, refuse_undecoded, ungrouped, unwrapped
from .errors import BadRow, FeedError

DATE_ORDERS = ("dmy", "mdy", "ymd")
EPOCHS = {"unix": datetime(1970, 1, 1, tzinfo=timezone.utc), "spreadsheet": datetime(1899, 12, 30)}

# As a spreadsheet's day numbers these are 1982 to 2091; as Unix seconds, the first day of 1970.
SPREADSHEET_DAYS = (30_000, 70_000)
# A smaller number is a second of the minute or of the day, or a device's time since it started.
LEAST_UNIX_TIME = 1e8
TOO_SMALL = "no time, only a small number"

COUNT = re.compile(r"\d+([.,]\d+)?")
COMPACT = re.compile(r"((?:19|20)\d{6})[T ]?(\d{6})")
NUMERIC_DATE = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?!\d)")
TIME_OF_DAY = re.compile(r"\d:\d\d|\dT\d{4}")
# dateutil reads 'UTC+2' as POSIX does, two hours west; people and JavaScript mean east.
NAMED_OFFSET = re.compile(r"(?:UTC|GMT) ?([+-][\d:]+)(?: \(.*\))?", re.IGNORECASE)


def readings(match: re.Match[str]) -> dict[str, date]:
    """What a date such as 03/04/26 means, in each order that makes it a date at all."""
    dates = {}
    for order in ("dmy",) if match[2] == "." and len(match[4]) == 4 else DATE_ORDERS:
        parts = dict(zip(order, (match[1], match[3], match[4])))
        year = int(parts["y"])
        if len(parts["y"]) == 2:
            year += 2000 if year < 70 else 1900
        try:
            if year >= 1000:
                dates[order] = date(year, int(parts["m"]), int(parts["d"]))
        except ValueError:
            continue
    return dates


def offset_only(name: Optional[str], offset: Optional[int]) -> Optional[tzinfo]:
    if offset is not None:
        return timezone(timedelta(seconds=offset))
    if name:
        raise FeedError(f"the time zone {name!r} is ambiguous: write an offset such as +01:00, "
                        "or remove it and give --timezone")
    return None


class TimeReader:
    """`survey` yields the whole time column, should one date not tell its order by itself."""

    def __init__(self, order: Optional[str], zone: tzinfo, epoch: Optional[str],
                 survey: Callable[[], Iterable[str]]) -> None:
        self.orders = {order} if order else set(DATE_ORDERS)
        # The publisher's, if it has one.
        self.usual_order: Optional[str] = None
        self.zone = zone
        self.epoch = epoch
        self.survey = survey
        self.assumptions: set[str] = set()
        # Neighbouring rows mostly share a time.
        self.read = lru_cache(maxsize=10_000)(self._read)

    def _read(self, cell: str) -> datetime:
        text = ungrouped(unwrapped(cell))
        if not text:
            raise BadRow("no time")
        refuse_undecoded(text)
        refuse_rounded(text)
        try:
            if compact := COMPACT.fullmatch(text):
                moment = parser.isoparse(f"{compact[1]}T{compact[2]}")
            elif COUNT.fullmatch(text):
                moment = self._from_count(text)
            else:
                moment = self._from_words(text)
            if moment.tzinfo is None:
                self.assumptions.add(f"{self.zone} where no zone is written")
                moment = moment.replace(tzinfo=self.zone)
            return moment.astimezone(timezone.utc)
        except (ValueError, ArithmeticError) as error:
            raise BadRow("unreadable time", cell) from error

    def _from_count(self, text: str) -> datetime:
        count = float(text.replace(",", "."))
        if self.epoch == "spreadsheet":
            self.assumptions.add("spreadsheet day numbers")
            return EPOCHS["spreadsheet"] + timedelta(milliseconds=round(count * 86_400_000))
        if self.epoch is None and SPREADSHEET_DAYS[0] <= count < SPREADSHEET_DAYS[1]:
            raise FeedError(f"the time {text!r} may be a spreadsheet's day number: "
                            "give --epoch spreadsheet or --epoch unix")
        if self.epoch is None and re.fullmatch(r"(19|20)\d{6}", text):
            raise BadRow("date without a time of day", text)
        if self.epoch is None and count < LEAST_UNIX_TIME:
            raise BadRow(TOO_SMALL, text)
        # 1e11 is the year 5138 in seconds, and 1973 in milliseconds.
        for unit in ("seconds", "milliseconds", "microseconds", "nanoseconds"):
            if count < 1e11:
                self.assumptions.add(f"Unix {unit}")
                return EPOCHS["unix"] + timedelta(seconds=count)
            count /= 1000
        raise OverflowError(text)

    def _from_words(self, text: str) -> datetime:
        if not TIME_OF_DAY.search(text):
            parser.parse(text, ignoretz=True)
            raise BadRow("date without a time of day", text)
        if match := NUMERIC_DATE.search(text) if not text[:4].isdecimal() else None:
            text = f"{self._date(match)} {text[:match.start()]} {text[match.end():].lstrip('T,')}"
        text = NAMED_OFFSET.sub(r" \1", " ".join(text.split()))
        try:
            return datetime.fromisoformat(text)
        except ValueError:
            pass
        # dateutil fills what is missing from a default: two defaults show whether it did.
        first, second = (parser.parse(text, default=default, tzinfos=offset_only)
                         for default in (datetime(2000, 1, 1), datetime(2004, 3, 3)))
        if first != second:
            raise ValueError(text)
        return first

    def _date(self, match: re.Match[str]) -> date:
        dates = readings(match)
        if not dates:
            raise ValueError(match[0])
        if len({dates[order] for order in self.orders & dates.keys()}) > 1:
            self._narrow_orders()
        possible = {order: dates[order] for order in sorted(self.orders & dates.keys())}
        if not possible:
            raise FeedError(f"the date {match[0]!r} is not in the order "
                            f"{' or '.join(sorted(self.orders))}, as the others are taken to be: "
                            "give the right --date-order, or write dates as 2026-12-31")
        if len(set(possible.values())) > 1:
            choices = " or ".join(f"--date-order {order} for {day}"
                                  for order, day in possible.items())
            raise FeedError(f"the date {match[0]!r} is ambiguous: give {choices}")
        self.orders = set(possible)
        if len(possible) == 1:
            self.assumptions.add(f"dates in the order {min(possible)}")
        return min(possible.values())

    def _narrow_orders(self) -> None:
        for cell in self.survey():
            if match := NUMERIC_DATE.match(unwrapped(cell)):
                self.orders = self.orders & readings(match).keys() or self.orders
            if len(self.orders) == 1:
                return
        if self.usual_order is not None and self.usual_order in self.orders:
            self.orders = {self.usual_order}
            self.assumptions.add("no date shows its order, so the publisher's is taken "
                                 "(see --date-order)")
