"""Progress on standard error, and Markdown tables on standard output."""

import sys
import time
from dataclasses import dataclass
from typing import Iterable, Optional, Sequence

STARTED = time.monotonic()


class Progress:
    """Rewrites one line on a terminal; elsewhere prints a line now and then."""

    def __init__(self) -> None:
        self.prefix = ""
        self.shown = STARTED

    def __call__(self, message: str) -> None:
        now = time.monotonic()
        line = f"[{now - STARTED:4.0f} s] {self.prefix}{message}"
        if sys.stderr.isatty():
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
        elif now - self.shown > 20:
            self.shown = now
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if sys.stderr.isatty():
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


progress = Progress()


def note(message: str) -> None:
    progress.clear()
    print(f"{message}\n", flush=True)


def cell(value: object) -> str:
    """Three significant digits, without an exponent."""
    if isinstance(value, float) and abs(value) < 99.95:
        return f"{value:#.3g}" if abs(value) >= 0.001 else f"{value:.3f}"
    if isinstance(value, (int, float)):
        return f"{value:,.0f}"
    return "" if value is None else str(value)


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = [list(header), *([cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in cells)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    note(f"### {title}\n\n{markdown(header, rows)}")


@dataclass(frozen=True)
class Ratio:
    """One figure over another, with the limits, if any, that it should keep to."""

    measure: str
    over: float
    under: float
    at_least: Optional[float] = None
    at_most: Optional[float] = None

    def row(self) -> list[object]:
        ratio = self.over / self.under
        limits = []
        if self.at_least is not None:
            limits.append((f"≥ {self.at_least:.3g}", ratio >= self.at_least))
        if self.at_most is not None:
            limits.append((f"≤ {self.at_most:.3g}", ratio <= self.at_most))
        verdict = "met" if all(met for _, met in limits) else "MISSED"
        return [self.measure, f"{cell(self.over)} / {cell(self.under)}", ratio,
                ", ".join(text for text, _ in limits), verdict if limits else ""]


def print_ratios(title: str, ratios: Sequence[Ratio]) -> None:
    if ratios:
        print_table(title, ["Measure", "Figures", "Ratio", "Target", "Result"],
                    [ratio.row() for ratio in ratios])
