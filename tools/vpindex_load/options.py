"""What the user has said about a feed."""

from dataclasses import dataclass, field
from datetime import timezone, tzinfo
from typing import Collection, Mapping, Optional

from .layouts import Layout


@dataclass(frozen=True)
class Options:
    encoding: Optional[str] = None
    layout: Optional[Layout] = None
    # Headings and units, by role.
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    ignored: Collection[str] = ()
    # Roles that are left out, and not asked about, if their unit is not known.
    dispensable: Collection[str] = ()
    date_order: Optional[str] = None
    zone: tzinfo = timezone.utc
    epoch: Optional[str] = None
    # For reports that have none. The time may be "now".
    id: Optional[str] = None
    time: Optional[str] = None
    # In m/s.
    min_speed: float = 0
    allow_loss: bool = False
