"""The two ways in which input can be wrong."""


class FeedError(Exception):
    """The feed cannot be loaded as asked. The message gives the cause and the fix."""


class BadRow(Exception):
    """One row is unusable. Rows are counted by reason, so only `value` may vary with the row."""

    def __init__(self, reason: str, value: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        self.value = value
