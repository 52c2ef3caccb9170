"""Query time, beside a sequential scan, other indexes and the floor."""

from ..contenders import GIST, POSTGIS, SPGIST
from ..inspection import layout
from ..options import Options
from ..pages import pages_of
from ..report import Ratio, print_ratios, print_table
from ..server import Session
from ..timing import race
from ..trial import Trial

FASTER = {("vptpr", 100_000): 10, ("vptpr", 1_000_000): 15,
          ("vpbx", 100_000): 4, ("vpbx", 1_000_000): 4}
OVER_FLOOR = {("vptpr", 100_000): 2, ("vptpr", 1_000_000): 1.5}


def run(session: Session, options: Options) -> None:
    workload, queries = options.workload, options.queries
    indexes = options.indexes("vptpr", "vpbx")
    peers = options.searchable_peers(GIST, SPGIST, POSTGIS)
    with Trial(session, workload, indexes + peers, options.jobs) as trial:
        trial.run_to(options.minutes(0))
        queries.pose(trial)
        details = {}
        for index in indexes:
            pages = pages_of(trial[index])
            details[index.name] = [pages.leaves, pages.all, pages.candidates, layout(trial[index])]
        first = trial.tables[0]
        timings = race(session, [queries.sequential(first), *map(queries.search, trial.tables),
                                 queries.floor(first)])

    print_table(f"Queries: {workload}, {timings['floor'].rows_a_query:.1f} rows a query",
                ["Method", "Plan", "µs a query", "Leaves", "Pages", "Candidates", "Trees"],
                [[name, timing.node, timing.microseconds, *details.get(name, [None] * 4)]
                 for name, timing in timings.items()])
    time = {name: timing.microseconds for name, timing in timings.items()}
    ratios = []
    for index in indexes:
        case = index.method, workload.objects
        if peers:
            best = min((peer.name for peer in peers), key=time.__getitem__)
            ratios.append(Ratio(f"{best} / {index.name}", time[best], time[index.name],
                                at_least=FASTER.get(case)))
        ratios.append(Ratio(f"{index.name} / floor", time[index.name], time["floor"],
                            at_most=OVER_FLOOR.get(case)))
    print_ratios("Query time, µs", ratios)
