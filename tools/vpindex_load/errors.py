"""The ways in which reading can end early."""

from importlib import import_module
from typing import Any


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


class MissingPackage(FeedError):
    """A format's decoder is not installed."""

    def __init__(self, purpose: str, package: str, extra: str = "") -> None:
        super().__init__(f"reading {purpose} needs the Debian package {package}"
                         + (f", or vpindex-load[{extra}] from pip" if extra else ""))


def optional_module(name: str, purpose: str, package: str, extra: str) -> Any:
    """Imports a library that only one format needs."""
    try:
        return import_module(name)
    except ImportError as error:
        raise MissingPackage(purpose, package, extra) from error
