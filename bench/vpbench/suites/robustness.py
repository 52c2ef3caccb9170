"""Pages after scaling or shifting all lengths, or adding a few absurd rows."""

from dataclasses import replace

from ..options import Options
from ..pages import pages_at, pages_under_updates
from ..report import Ratio, print_ratios
from ..server import Session
from ..trial import Table, Trial

# Stopped and fast clocks, wild speeds, and a position far outside the area.
ABSURD = ["(5e4,5e4,30,0)@1970-01-01+00", "(2e4,3e4,0,-50)@1970-01-01+00",
          "(4e4,2e4,10,10)@2036-01-01+00", "(6e4,1e4,-70,0)@9999-01-01+00",
          "(3e4,3e4,1e6,0)@2026-01-01 00:04+00", "(7e4,4e4,-1e9,1e9)@2026-01-01 00:04+00",
          "(1e4,5e4,0,3e4)@2026-01-01 00:04+00", "(1e12,-1e12,20,0)@2026-01-01 00:04+00"]


def add_absurd_rows(table: Table) -> None:
    table.session.rows(f"INSERT INTO {table.name} SELECT -n, motion::vp_point FROM"
                       " unnest(%s::text[]) WITH ORDINALITY a (motion, n) RETURNING id", ABSURD)


def build_with_absurd_rows(table: Table) -> None:
    add_absurd_rows(table)
    table.session.run(f"REINDEX INDEX {table.indexes[0]}")


def unchanged(table: Table) -> None:
    """Leaves the table as it was loaded."""


def run(session: Session, options: Options) -> None:
    standard, queries, minutes = options.workload, options.queries, options.minutes(3)
    indexes = options.indexes("vptpr", "vpbx")
    variants = {"standard": (standard, unchanged),
                "lengths × 1,000": (replace(standard, scale=1000), unchanged),
                "lengths / 1,000": (replace(standard, scale=0.001), unchanged),
                "shifted by 5,000,000": (replace(standard, shift=5e6), unchanged),
                "absurd rows at the build": (standard, build_with_absurd_rows),
                "absurd rows inserted": (standard, add_absurd_rows)}
    results = {}
    for name, (workload, change) in variants.items():
        with Trial(session, workload, indexes, options.jobs) as trial:
            trial.each(change)
            results[name] = (pages_at(trial, queries, 0),
                             pages_under_updates(trial, queries, minutes))
    base = results.pop("standard")
    for stage, title in enumerate(["as built", f"under {minutes} minutes of updates"]):
        print_ratios(f"Pages a query over the standard workload's, {title}: {standard}", [
            Ratio(f"{index.name}: {name}", pages[stage][index].all, base[stage][index].all,
                  at_least=0.9, at_most=1.1)
            for index in indexes for name, pages in results.items()])
