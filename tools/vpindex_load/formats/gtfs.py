"""GTFS-realtime's protocol buffers, decoded an entity at a time by the protobuf library."""

import re
import warnings
from typing import Any, Iterator, Optional

from ..columns import Dropped
from ..errors import BadRow, FeedError
from ..layouts import GTFS
from ..packages import need_module
from ..text import MAX_DOCUMENT, too_large
from .records import Item, Record

# A FeedMessage begins with its header, and the header with a version such as "2.0".
MAGIC = re.compile(rb"\n(?:[\x03-\x7f]|[\x80-\xff][\x01-\x7f])\n[\x01-\x08]v?\d")

# The fields that are read, as the specification numbers them: number, name and type. Strings are
# taken as bytes, so that one in another encoding does not spoil its whole entity.
MESSAGES = {
    "FeedHeader": ((3, "timestamp", "uint64"),),
    "FeedEntity": ((1, "id", "bytes"), (2, "is_deleted", "bool"),
                   (4, "vehicle", "VehiclePosition")),
    "VehiclePosition": ((2, "position", "Position"), (5, "timestamp", "uint64"),
                        (8, "vehicle", "VehicleDescriptor")),
    "Position": ((1, "latitude", "float"), (2, "longitude", "float"), (3, "bearing", "float"),
                 (5, "speed", "float")),
    "VehicleDescriptor": ((1, "id", "bytes"), (2, "label", "bytes")),
}
HEADER_FIELD, ENTITY_FIELD = 1, 2
LENGTH_DELIMITED = 2


def library(module: str) -> Any:
    return need_module(f"google.protobuf.{module}", "GTFS-realtime", "python3-protobuf", "protobuf")


def message_classes() -> dict[str, Any]:
    file = library("descriptor_pb2").FileDescriptorProto(name="positions.proto")
    for name, fields in MESSAGES.items():
        message = file.message_type.add(name=name)
        for number, field_name, kind in fields:
            field = message.field.add(name=field_name, number=number)
            field.label = field.LABEL_OPTIONAL
            if kind in MESSAGES:
                field.type, field.type_name = field.TYPE_MESSAGE, f".{kind}"
            else:
                field.type = getattr(field, f"TYPE_{kind.upper()}")
    return library("message_factory").GetMessages([file])


def damaged(cause: object) -> FeedError:
    return FeedError(f"the GTFS-realtime feed is damaged or cut short ({cause}): "
                     "fetch it again, as binary")


def varint(data: bytearray, at: int) -> tuple[int, int]:
    """The number, and where it ends. IndexError if it has not all arrived."""
    value = 0
    for length in range(10):
        value |= (data[at + length] & 0x7f) << 7 * length
        if data[at + length] < 0x80:
            return value, at + length + 1
    raise damaged("a number has no end")


def top_fields(chunks: Iterator[bytes]) -> Iterator[Optional[tuple[int, bytes]]]:
    """The number and content of each field of one FeedMessage, or of many in a row.

    The library would merge such messages, and could not begin before the last had ended.
    """
    data = bytearray()
    for chunk in chunks:
        data += chunk
        at = 0
        while at < len(data):
            try:
                tag, start = varint(data, at)
                length, start = varint(data, start)
            except IndexError:
                break
            if tag & 7 != LENGTH_DELIMITED:
                raise damaged("a field is of the wrong type")
            if length > MAX_DOCUMENT:
                raise too_large("an entity")
            if start + length > len(data):
                break
            at = start + length
            yield tag >> 3, bytes(data[start:at])
        del data[:at]
        if not chunk:
            yield None
    if data:
        raise damaged("its last entity has no end")


def parsed(message_class: Any, data: bytes) -> Any:
    """For some damage the library only warns, and keeps what it had read until then."""
    try:
        with warnings.catch_warnings(action="ignore"):
            if (message := message_class()).ParseFromString(data) != len(data):
                raise damaged("a message ends early")
    except library("message").DecodeError as error:
        raise damaged(error) from error
    return message


def records(chunks: Iterator[bytes], encoding: Optional[str]) -> Iterator[Item]:
    classes, feed_time, count = message_classes(), 0, 0
    for field in top_fields(chunks):
        if field is None:
            yield None
        elif field[0] == HEADER_FIELD:
            feed_time = parsed(classes["FeedHeader"], field[1]).timestamp
        elif field[0] == ENTITY_FIELD:
            count += 1
            yield entity_record(parsed(classes["FeedEntity"], field[1]), feed_time, count,
                                encoding or "utf-8")


def entity_record(entity: Any, feed_time: int, count: int, encoding: str) -> Item:
    if entity.is_deleted or not entity.HasField("vehicle"):
        return Dropped(count, BadRow("not a vehicle position", harmless=True))
    vehicle = entity.vehicle
    names = {"entity_id": entity.id, "vehicle_id": vehicle.vehicle.id,
             "vehicle_label": vehicle.vehicle.label}
    return Record(count, "GTFS-realtime protobuf", {
        **{heading: name.decode(encoding, "replace") for heading, name in names.items()},
        "timestamp": str(vehicle.timestamp or feed_time or ""),
        **{name: repr(getattr(vehicle.position, name)) if vehicle.position.HasField(name) else ""
           for _, name, _ in MESSAGES["Position"]},
    }, GTFS)
