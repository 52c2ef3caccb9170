"""Picks the reports of a file that describe one moment, as a live table's would."""

from bisect import bisect_left
from datetime import datetime, timedelta
from typing import Mapping, Sequence

from vpindex_load.telling import say
from vpindex_load.reports import Report

# Real files hold a few reports that are dated hours after all the others.
LEAST_SHARE = 0.05


def newest_time(times: Sequence[datetime], max_age: timedelta) -> datetime:
    """The latest of the sorted times beside which more than a few of the others are fresh."""
    for last in reversed(range(len(times))):
        if last + 1 - bisect_left(times, times[last] - max_age) > LEAST_SHARE * len(times):
            return times[last]
    return times[-1]


def fresh_reports(reports: Mapping[str, Report], max_age: timedelta) -> dict[str, Report]:
    """Says how many it leaves out. An old report would be extrapolated to where nothing is."""
    newest = newest_time(sorted(report.time for report in reports.values()), max_age)
    stale = sum(report.time < newest - max_age for report in reports.values())
    ahead = sum(report.time > newest for report in reports.values())
    if stale:
        say("Stale", f"{stale:,} left out: last heard over {max_age / timedelta(minutes=1):g} "
                     f"minutes before {newest:%Y-%m-%d %H:%M:%S} UTC (see --max-age)")
    if ahead:
        say("Ahead", f"{ahead:,} left out: dated after {newest:%Y-%m-%d %H:%M:%S} UTC, "
                     "when nearly all the reports end")
    return {name: report for name, report in reports.items()
            if newest - max_age <= report.time <= newest}
