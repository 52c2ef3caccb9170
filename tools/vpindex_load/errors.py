"""The ways in which reading can end early."""


class FeedError(Exception):
    """The feed cannot be loaded as asked. The message gives the cause and the fix."""


class NoTimes(FeedError):
    """The feed does not say when its reports were made."""


class BadRow(Exception):
    """One row is unusable. Rows are counted by reason, so only `value` may vary with the row.

    A harmless row holds no position, so no object is lost with it.
    """

    def __init__(self, reason: str, value: str = "", harmless: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.value = value
        self.harmless = harmless


class Stopped(Exception):
    """The input was cut off on purpose. Unlike at its end, an unfinished row is not a row."""
