"""Units of measure, and how headings spell them."""

import math
import re
from typing import Optional

FOOT = 0.3048

# For each role that has a unit: the size of each, in metres, seconds and degrees.
UNITS = {
    "speed": {"m/s": 1.0, "knots": 1852 / 3600, "km/h": 1 / 3.6, "mph": 0.44704},
    "course": {"degrees": 1.0, "radians": 180 / math.pi},
    "altitude": {"m": 1.0, "ft": FOOT},
    "climb": {"m/s": 1.0, "ft/min": FOOT / 60},
}

SPELLINGS = {
    "m/s": "mps|ms|ms1|m(eter|etre)s?(per)?s(ec(ond)?)?|mpers(ec)?|msec",
    "knots": "kn|kts?|knots?",
    "km/h": "kmh|kph|kmph|kmhr|kmperh(our)?",
    "mph": "mph|milesperhour",
    "degrees": "deg|degrees?",
    "radians": "rad|radians?",
    "m": "m|meters?|metres?",
    "ft": "ft|feet",
    "ft/min": "fpm|ftmin|ftpermin|feetpermin(ute)?",
}

WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")


def spelled_unit(key: str, role: str) -> Optional[str]:
    """The unit that a key such as 'kmh' names."""
    return next((unit for unit in UNITS.get(role, ()) if re.fullmatch(SPELLINGS[unit], key)), None)


def heading_unit(heading: str, role: str) -> Optional[str]:
    """The unit in the last words of a heading, as in 'Speed (km/h)' or 'gpsSpeedKph'."""
    words = [word.lower() for word in WORD.findall(heading)]
    for start in range(max(len(words) - 3, 0), len(words)):
        unit = spelled_unit("".join(words[start:]), role)
        # A number before a unit is a scale, as in 'speed_0.1_kn'.
        if unit and not any(word.isdigit() for word in words[:start]):
            return unit
    return None
