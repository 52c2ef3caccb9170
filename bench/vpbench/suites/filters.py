"""One fleet of 50 in the city, with filter columns in the index (parts: queries, updates).

The peer is btree_gist on (fleet_id, reported position); -p '' leaves it out. It is timed both on
the easier question about reported positions, and in a form that returns exactly our rows.
vpbench/filtered.py describes the two. The targets apply to both.
"""

from dataclasses import replace

from .. import filtered
from ..contenders import Contender
from ..filtered import AS_REPORTED, BTREE_GIST, COLUMNS, EXACT, FLEETS, IN_VIEW, NEAREST
from ..inspection import check_tables
from ..options import Options
from ..real_fleets import CITY
from ..report import Ratio, print_ratios, print_table
from ..server import Session
from ..timing import race
from ..trial import Effort, Trial

OBJECTS = 200_000
SEARCHED, UPDATED = ("fleet_id",), ("fleet_id", "status")
TIMED_MINUTES = 0.75  # the end of the run, which has one VACUUM in it
FASTER = 1.5
UPDATE_TIME = 1.15


def with_filters(index: Contender, columns: tuple[str, ...]) -> Contender:
    return replace(index, name=f"{index.name} with {', '.join(columns)}", after=columns)


def updates(trial: Trial, minutes: int, indexes: list[Contender]) -> None:
    for table in trial.tables:
        table.effort = Effort()
    trial.run_to(minutes, in_turn=True)
    efforts = {table.contender: table.effort for table in trial.tables}
    print_table(f"Batched updates, VACUUM counted in: {trial.workload},"
                f" {trial.tables[0].effort.rows:,} updates",
                ["Index", "µs a row", "WAL bytes a row", "Index, MB"],
                [[contender.name, effort.microseconds_a_row, effort.wal / effort.rows,
                  trial[contender].index_size() / 2**20] for contender, effort in efforts.items()])
    print_ratios("Update time, µs a row", [
        Ratio(f"{wide.name} / {index.name}", efforts[wide].microseconds_a_row,
              efforts[index].microseconds_a_row, at_most=UPDATE_TIME)
        for index in indexes if (wide := with_filters(index, UPDATED)) in efforts])


def queries(trial: Trial, count: int) -> None:
    tables = [table for table in trial.tables if table.contender.after != UPDATED]
    for table in tables:
        trial.session.run(f"ANALYZE {table.name}")
    filtered.pose(trial, count)
    rows: list[list[object]] = []
    ratios = []
    for question in (NEAREST, IN_VIEW):
        timings = race(trial.session, [
            filtered.sequential(tables[0], question, EXACT, count),
            *(search for table in tables for search in filtered.searches(table, question, count))])
        rows += [[question, name, timing.node, timing.microseconds, timing.rows_a_query]
                 for name, timing in timings.items()]
        ratios += [Ratio(f"{question}: {peer} / {index.name}", timings[peer].microseconds,
                         timings[index.name].microseconds,
                         at_least=FASTER if index.after and index.method == "vptpr" else None)
                   for index in (table.contender for table in tables) if index.ours
                   for form in (AS_REPORTED, EXACT)
                   if (peer := f"{BTREE_GIST.name}, {form}") in timings]
    trial.session.run("DROP TABLE asked")
    print_table(f"One fleet of {FLEETS}: {trial.workload}",
                ["Question", "Method", "Plan", "µs a query", "Rows"], rows)
    print_ratios("Query time, µs", ratios)


def run(session: Session, options: Options) -> None:
    parts, minutes = options.parts("queries", "updates"), options.minutes(1)
    workload = replace(options.workload, data=CITY.name, objects=options.objects(OBJECTS),
                       standing=0.0)
    indexes = options.indexes("vptpr")
    wider = [with_filters(index, columns) for index in indexes
             for part, columns in (("queries", SEARCHED), ("updates", UPDATED)) if part in parts]
    contenders = indexes + wider
    if "queries" in parts and options.peers(BTREE_GIST):
        session.need("btree_gist")
        contenders.append(BTREE_GIST)
    with Trial(session, workload, contenders, options.jobs, CITY.fleet(session, workload),
               COLUMNS) as trial:
        if "updates" in parts:
            trial.run_to(minutes - TIMED_MINUTES)
            updates(trial, minutes, indexes)
        trial.run_to(minutes)
        if "queries" in parts:
            queries(trial, options.queries.count)
        check_tables(trial)
