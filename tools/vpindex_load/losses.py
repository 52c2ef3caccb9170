"""Notices when a load would lose most of its objects."""

from typing import Optional

# A live feed is judged once, when it has shown this many objects or unusable rows.
LIVE_SAMPLE = 20
# The lines of a footer are not lost objects.
FREE_ROWS = 2


class Losses:
    def __init__(self) -> None:
        # Whether any of each object's rows was usable.
        self.objects: dict[str, bool] = {}
        self.usable_rows = 0
        self.nameless_rows = 0
        self.judged = False

    def keep(self, name: str) -> None:
        if not self.judged:
            self.objects[name] = True
            self.usable_rows += 1

    def lose(self, name: Optional[str]) -> None:
        if not name:
            self.nameless_rows += 1
        elif not self.judged:
            self.objects.setdefault(name, False)

    def verdict(self, final: bool) -> Optional[str]:
        """What would be lost, if that is most of the feed."""
        if self.judged or not (final or len(self.objects) + self.nameless_rows >= LIVE_SAMPLE):
            return None
        self.judged = True
        total, lost = len(self.objects), sum(not kept for kept in self.objects.values())
        self.objects = {}
        if 2 * lost > total:
            return f"{lost:,} of {total:,} objects"
        if self.nameless_rows > max(self.usable_rows, FREE_ROWS):
            return f"{self.nameless_rows:,} rows, against {self.usable_rows:,} usable ones,"
        return None
