"""AIS as NMEA sentences. gpsd's gpsdecode reads the messages; it knows nothing of their times."""

import json
import re
import subprocess
from functools import reduce
from operator import xor
from typing import Any, Iterator, Mapping, NamedTuple, Optional, Union

from ..columns import Dropped
from ..errors import BadRow, FeedError, NoTimes
from ..layouts import AIS
from ..options import Options
from ..packages import need_program
from .records import Item, Record

SENTENCE = re.compile(r"!([A-Z]{2}VD[MO],([1-9]),([1-9]),(\d?,\w?),([0-W`-w]*),([0-5]))"
                      r"\*([0-9A-Fa-f]{2})", re.ASCII)
TAG_BLOCK = re.compile(r"\\([^\\*]*)\*([0-9A-Fa-f]{2})\\")
TAG_TIME = re.compile(r"(?:^|,)[cC]:([^,]*)")
# The first character of a message is its type. These are 1, 2, 3, 9, 18, 19 and 27.
POSITION_TYPES = tuple("1239BCK")
# The longest of them has 52 characters.
MAX_PAYLOAD = 62
BATCH = 5000


class Message(NamedTuple):
    line: int
    time: str
    payload: str
    padding: str = "0"
    fragments: int = 1

    @property
    def sentence(self) -> str:
        """In one piece and from the usual talker, because gpsdecode passes over some others."""
        body = f"AIVDM,1,1,,A,{self.payload},{self.padding}"
        return f"!{body}*{checksum(body):02X}"


def checksum(text: str) -> int:
    return reduce(xor, text.encode(errors="replace"), 0)


def tag_time(line: str) -> str:
    for block in TAG_BLOCK.finditer(line):
        if checksum(block[1]) != int(block[2], 16):
            raise BadRow("wrong checksum in a tag block", block[0])
        if time := TAG_TIME.search(block[1]):
            return time[1]
    return ""


def read_sentence(line: str, number: int, begun: dict[str, Message]) -> Optional[Message]:
    """A position report, if this line ends one. `begun` has the unfinished ones, by channel."""
    if not (match := SENTENCE.search(line)):
        if line.lstrip().startswith(("$", "#")):
            raise BadRow("not an AIS sentence", line.strip(), harmless=True)
        raise BadRow("damaged sentence", line.strip())
    body, total, part, channel, payload, padding, given = match.groups()
    if checksum(body) != int(given, 16):
        raise BadRow("wrong checksum", line.strip())
    time = tag_time(line[:match.start()])
    first = begun.pop(channel, None) if total != "1" else None
    if part == "1":
        message = Message(number, time, payload, padding)
    elif first and first.fragments + 1 == int(part):
        message = Message(first.line, first.time or time, first.payload + payload, padding,
                          int(part))
    else:
        raise BadRow("not a position report", harmless=True)
    if not message.payload.startswith(POSITION_TYPES):
        raise BadRow("not a position report", harmless=True)
    if len(message.payload) > MAX_PAYLOAD:
        raise BadRow("damaged sentence", line.strip())
    if part == total:
        return message
    begun[channel] = message
    return None


def records(lines: Iterator[str], options: Options) -> Iterator[Item]:
    batch: list[Union[Message, Dropped]] = []
    begun: dict[str, Message] = {}
    number, timed = 0, options.time is not None
    for line in lines:
        number += bool(line)
        try:
            if line.strip(" \t\n\x1a") and (message := read_sentence(line, number, begun)):
                timed = timed or bool(message.time)
                batch.append(message)
        except BadRow as bad:
            batch.append(Dropped(number, bad))
        if not line or len(batch) == BATCH:
            yield from decoded(batch, timed)
            batch = []
        if not line:
            yield None
    yield from decoded(batch, timed)


def decoded(batch: list[Union[Message, Dropped]], timed: bool) -> Iterator[Item]:
    sentences = {item.sentence for item in batch if isinstance(item, Message)}
    if sentences and not timed:
        raise NoTimes("the sentences have no time in a tag block: "
                      "give --time now, or the time at which they were received")
    answers = gpsdecode(sentences) if sentences else {}
    for item in batch:
        if isinstance(item, Dropped):
            yield item
        elif answer := answers.get(item.sentence):
            yield Record(item.line, "NMEA", {"time": item.time, **fields_of(answer)}, AIS)
        else:
            yield Dropped(item.line, BadRow("damaged sentence", item.payload))


def gpsdecode(sentences: set[str]) -> dict[str, Any]:
    """With -v it repeats each sentence before its answer, and with -u it rounds nothing."""
    # In a session of its own, it outlives the Ctrl-C that ends a live load.
    done = subprocess.run([need_program("gpsdecode", "NMEA", "gpsd-clients"), "-u", "-v"],
                          input="\r\n".join((*sentences, "")), capture_output=True, text=True,
                          errors="replace", start_new_session=True)
    if done.returncode:
        raise FeedError(f"gpsdecode failed with status {done.returncode}: {done.stderr[-200:]}")
    output = done.stdout.splitlines()
    return {sentence: json.loads(answer) for sentence, answer in zip(output, output[1:])
            if answer.startswith("{") and sentence in sentences}


def fields_of(answer: Mapping[str, Any]) -> dict[str, str]:
    """In degrees and knots. Aircraft (9) and long-range reports (27) have coarser fields."""
    kind, speed, course = answer["type"], answer["speed"], answer["course"]
    per_degree = 600 if kind == 27 else 600_000
    unknown_speed = speed == (63 if kind == 27 else 1023)
    fields = {"mmsi": answer["mmsi"],
              "lon": answer["lon"] / per_degree, "lat": answer["lat"] / per_degree,
              "sog": 102.3 if unknown_speed else speed if kind in (9, 27) else speed / 10,
              "cog": course if kind == 27 else course / 10}
    if kind == 9 and answer["alt"] < 4095:
        fields["altitude_m"] = answer["alt"]
    return {name: str(value) for name, value in fields.items()}
