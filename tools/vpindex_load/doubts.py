"""Signs that a feed is not what it is taken for. Each becomes a warning."""

import math
from collections import Counter
from statistics import median
from typing import Iterator, Optional

from .columns import Columns
from .fixes import Fix
from .layouts import PLAIN, heading_key
from .units import UNITS

EARTH_RADIUS = 6_371_000
# So many objects are followed, and so many of their steps kept.
SAMPLE = 2000
# A step says something of a velocity if it is too long for noise and too brief for many turns.
LEAST_METRES = 30
MOST_SECONDS = 600
# In m/s. Noise does not carry a standing object so fast.
DRIFT = 2
# Bends and stops make the stated speeds of real fleets differ from their steps by less than this.
SPEED_TOLERANCE = 1.35
COURSE_TOLERANCE = 40
# The steps that it takes to doubt a speed that no other unit would explain, or a course.
ENOUGH_STEPS = 10
# An airliner covers less within the minute to which some feeds round their times.
CLASH_METRES = 20_000


def step(start: Fix, end: Fix) -> tuple[float, float]:
    """Metres and course, roughly."""
    east = ((end.lon - start.lon + 180) % 360 - 180) * math.cos(math.radians(end.lat))
    north = end.lat - start.lat
    return (EARTH_RADIUS * math.radians(math.hypot(east, north)),
            math.degrees(math.atan2(east, north)))


class Doubts:
    """Its memory is bounded, however long the feed."""

    def __init__(self) -> None:
        self.followed: dict[str, Fix] = {}
        # Stated speeds over those of the steps, and the angles between the two courses.
        self.ratios: list[float] = []
        self.turns: list[float] = []
        self.false_stops = 0
        self.moving = 0
        self.too_fast = 0
        self.clashes = 0
        self.first_clash = ""
        self.years: Counter[int] = Counter()

    def see(self, name: str, fix: Fix, held: Optional[Fix], columns: Columns) -> None:
        """`held` is the object's newest fix so far. The fix's time must be the feed's own."""
        self.years[fix.time.year] += 1
        if held and held.time == fix.time and step(held, fix)[0] > CLASH_METRES:
            self.clashes += 1
            self.first_clash = self.first_clash or name
        if fix.speed:
            self.moving += 1
            self.too_fast += fix.speed > (columns.layout.usual_top_speed or math.inf)
        if fix.speed is not None and len(self.ratios) < SAMPLE:
            if name in self.followed:
                self.compare(name, fix)
            elif len(self.followed) < SAMPLE:
                self.followed[name] = fix

    def compare(self, name: str, fix: Fix) -> None:
        start, end = sorted((self.followed[name], fix), key=lambda each: each.time)
        seconds = (end.time - start.time).total_seconds()
        metres, course = step(start, end)
        alike = bool(start.speed) == bool(end.speed) and seconds <= MOST_SECONDS
        if alike and (metres < LEAST_METRES or seconds == 0):
            return
        if alike and not start.speed:
            self.false_stops += metres > DRIFT * seconds
        elif alike and start.speed and end.speed:
            self.ratios.append((start.speed + end.speed) / 2 * seconds / metres)
            if end.course is not None and end.course != -1:
                self.turns.append(abs((end.course - course + 180) % 360 - 180))
        self.followed[name] = fix

    def warnings(self, columns: Columns) -> Iterator[tuple[str, str]]:
        """Each with a name for its kind."""
        if self.clashes:
            yield "clash", (f"{self.clashes:,} reports put an id in two distant places at one time "
                            f"(first {self.first_clash!r}): do several objects share an id? "
                            "See --column id=HEADING")
        if "id" in columns.found and heading_key(columns.found["id"].heading) == "id":
            for heading in columns.headings:
                if heading_key(heading) in PLAIN.headings["id"][1:-1]:
                    yield "id", (f"if {columns.found['id'].heading!r} numbers the rows and not the "
                                 f"objects, give --column id={heading}")
        if "speed" in columns.found and (unit := columns.found["speed"].unit):
            yield from (("speed", text) for text in self.speed_warnings(unit))
        if len(self.turns) >= ENOUGH_STEPS and median(self.turns) > COURSE_TOLERANCE:
            yield "course", (f"stated courses are typically {median(self.turns):.0f}° off those "
                             "that the positions show: they must be clockwise from north, and "
                             "longitude and latitude not swapped. See --ignore course")
        *others, last = sorted(self.years) or [0]
        if others and last - others[-1] > 1 and 2 * self.years[last] < self.years.total():
            yield "year", (f"{self.years[last]:,} reports are dated {last} and none of the others "
                           f"after {others[-1]}: if that is wrong, they hide the true ones")

    def speed_warnings(self, unit: str) -> Iterator[str]:
        sizes = UNITS["speed"]
        ratio = median(self.ratios or [1.0])
        if self.false_stops >= max(ENOUGH_STEPS, len(self.ratios)):
            yield "speeds are 0 while the positions move. See --ignore speed"
        elif not 1 / SPEED_TOLERANCE < ratio < SPEED_TOLERANCE:
            misfit, likely = min((abs(math.log(ratio * size / sizes[unit])), name)
                                 for name, size in sizes.items())
            told = f"speeds read as {unit} are {ratio:.2g} times those that the positions show"
            if misfit < math.log(1.2):
                yield (f"{told}: they are likely in {likely}. "
                       f"Load again with --speed-unit {likely} --replace")
            elif len(self.ratios) >= ENOUGH_STEPS:
                yield f"{told}, which no known unit explains. See --ignore speed"
        elif unit == "m/s" and len(self.ratios) < ENOUGH_STEPS and 20 * self.too_fast > self.moving:
            yield (f"{self.too_fast:,} of {self.moving:,} speeds, read as m/s, are too high for "
                   "buses: they are likely in km/h, or mph. "
                   "If so, load again with --speed-unit km/h --replace")
