"""Pages with and without axes, under updates (parts: simulated, ships, standing)."""

from dataclasses import replace
from pathlib import Path
from typing import Iterator

from ..contenders import Contender
from ..feed import feed_fleet
from ..fleet import Fleet
from ..inspection import layout
from ..options import Options
from ..pages import Pages, pages_under_updates
from ..report import Ratio, note, print_ratios, print_table
from ..server import Session
from ..trial import Trial
from ..workload import Unavailable, Workload, data_file

SIMULATED = ["melbourne_cbd", "chicago", "grid", "boston", "uniform"]
SHIPS = ["ais_denmark", "ais_us"]
GAIN = {("vptpr", "melbourne_cbd"): 1.7, ("vptpr", "chicago"): 1.4, ("vptpr", "grid"): 3,
        ("vpbx", "melbourne_cbd"): 1.7, ("vpbx", "grid"): 3}
NO_LOSS = {("vptpr", name) for name in ["boston", "uniform", *SHIPS]} | {("vpbx", "uniform")}


def standing_apart(index: Contender) -> Contender:
    return replace(index, name=f"{index.name}, standing apart",
                   parts=("WHERE vp_speed(motion) > 0", "WHERE vp_speed(motion) = 0"))


def fleets(session: Session, options: Options) -> Iterator[tuple[str, Workload, Fleet]]:
    """Each part's workloads, and their fleets."""
    parts = options.parts("simulated", "ships", "standing")
    if options.data and not options.chosen_parts:
        parts = ["simulated"]
    names = {"simulated": options.data or SIMULATED, "ships": SHIPS,
             "standing": [options.workload.data]}
    for part in parts:
        for name in names[part]:
            workload = replace(options.workload, data=name)
            try:
                if part == "ships":
                    fleet = feed_fleet(session, data_file("feeds", name), workload.seed)
                    workload = replace(workload, objects=len(fleet.latest))
                else:
                    if part == "standing":
                        workload = replace(workload, standing=workload.standing or 0.5)
                    fleet = workload.fleet()
            except Unavailable as reason:
                note(f"Skipped: {reason}.")
                continue
            yield part, workload, fleet


def compare(workload: Workload, index: Contender, pages: dict[Contender, Pages]) -> Iterator[Ratio]:
    case = index.method, Path(workload.data).name.partition(".")[0]
    name = f"{workload}, {index.name}"
    default, plain = pages[index], pages.get(index.varied("axes=0"))
    if plain:
        yield Ratio(f"{name}: leaves, axes=0 / default", plain.leaves, default.leaves,
                    at_least=GAIN.get(case) if workload.objects >= 100_000 else None)
        yield Ratio(f"{name}: pages, default / axes=0", default.all, plain.all,
                    at_most=1.05 if case in NO_LOSS else None)
    if apart := pages.get(standing_apart(index)):
        yield Ratio(f"{name}: pages, standing apart / one index", apart.all, default.all)


def run(session: Session, options: Options) -> None:
    indexes, minutes = options.indexes("vptpr", "vpbx"), options.minutes(6)
    rows: list[list[object]] = []
    ratios: list[Ratio] = []
    for part, workload, fleet in fleets(session, options):
        contenders = list(indexes)
        if part != "standing":
            contenders += [index.varied("axes=0") for index in indexes]
        if part != "simulated":
            contenders += map(standing_apart, indexes)
        contenders = sorted(set(contenders), key=lambda contender: contender.name)
        with Trial(session, workload, contenders, options.jobs, fleet) as trial:
            pages = pages_under_updates(trial, options.queries, minutes)
            rows += [[str(workload), c.name, pages[c].leaves, pages[c].all, layout(trial[c])]
                     for c in contenders]
        for index in indexes:
            ratios += compare(workload, index, pages)
    print_table(f"Partitioning under {minutes} minutes of updates",
                ["Data", "Index", "Leaves a query", "Pages a query", "Trees"], rows)
    print_ratios("Partitioning", ratios)
