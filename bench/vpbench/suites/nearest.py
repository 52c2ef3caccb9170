"""The ten nearest, against a circle that holds the same ten rows."""

from ..options import Options
from ..queries import lateral
from ..report import Ratio, print_ratios
from ..server import Session
from ..timing import Search, race
from ..trial import Trial

NEAREST = "ORDER BY motion <-> q.spot LIMIT 10"


def run(session: Session, options: Options) -> None:
    indexes, count = options.indexes("vptpr", "vpbx"), options.queries.count
    with Trial(session, options.workload, indexes, options.jobs) as trial:
        trial.run_to(options.minutes(0))
        options.queries.pose(trial)
        first = trial.tables[0]
        session.run(f"""
            CREATE UNLOGGED TABLE spots AS
            SELECT n, spot, vp_circle(x, y, reach * (1 + 1e-9) + 1e-9, until) AS region
            FROM (SELECT *, vp_circle(x, y, 0, until) AS spot FROM posed) q,
                 LATERAL (SELECT max(distance) AS reach FROM (
                     SELECT motion <-> q.spot AS distance FROM {first.name} {NEAREST}) ten) far""")
        session.run("VACUUM (ANALYZE) spots")
        searches = [Search("sequential scan", lateral(first, "true", "spots", NEAREST),
                           min(count, 5), f"Seq Scan on {first.name}", [("indexscan",)])]
        for table in trial.tables:
            name, sign = table.contender.name, table.indexes[0]
            searches += [
                Search(f"{name}, nearest", lateral(table, "true", "spots", NEAREST), count, sign),
                Search(f"{name}, circle", lateral(table, "motion && q.region", "spots"), count,
                       sign)]
        timings = race(session, searches)
        session.run("DROP TABLE spots")
    print_ratios(f"Ten nearest, µs a query: {options.workload}", [
        Ratio(f"{index.name}: nearest / circle", timings[f"{index.name}, nearest"].microseconds,
              timings[f"{index.name}, circle"].microseconds,
              at_most=2 if index.method == "vptpr" else None) for index in indexes])
