"""Runs each kind of query through the index and without it, and compares the two."""

from dataclasses import dataclass
from typing import Any

from psycopg.sql import Literal

from vpindex_load.catalog import Connection

from .scene import Scene

INDEX = "fleet_motion_idx"
RUNS = 7


class Mismatch(Exception):
    """The index was not used, or gave other rows than a sequential scan."""


@dataclass(frozen=True)
class Run:
    rows: list[Any]
    milliseconds: float
    used_index: bool


@dataclass(frozen=True)
class Comparison:
    indexed: Run
    sequential: Run
    # The planner preferred a sequential scan, as it should for a handful of rows.
    forced: bool


def statements(db: Connection, scene: Scene) -> dict[str, str]:
    now, soon, until = (f"'{time:%Y-%m-%d %H:%M:%S}+00'"
                        for time in (scene.now, scene.soon, scene.until))
    circle = f"{scene.ground.circle}({scene.place}"
    radius = f"{scene.radius:.0f}"
    followed = f"(SELECT motion FROM fleet WHERE id = {Literal(scene.followed).as_string(db)})"
    inside = "SELECT id FROM fleet WHERE motion &&"
    return {
        "time slice": f"{inside} {circle}, {radius}, {soon})",
        "time interval": f"{inside} {circle}, {radius}, {now}, {until})",
        "moving range": f"{inside} vp_around({followed}, {radius}, {now}, {until})",
        # Distances, because either of two objects at one distance is a right answer.
        "ten nearest": f"SELECT motion <-> {circle}, 0, {soon}) FROM fleet "
                       "ORDER BY 1 LIMIT 10",
    }


def uses_index(plan: dict[str, Any]) -> bool:
    return plan.get("Index Name") == INDEX or any(map(uses_index, plan.get("Plans", ())))


def run(db: Connection, statement: str, disabled: tuple[str, ...] = (),
        drop_index: bool = False) -> Run:
    with db.transaction(force_rollback=True):
        if drop_index:
            db.execute(f"DROP INDEX {INDEX}")
        for setting in disabled:
            db.execute(f"SET LOCAL {setting} = off")
        rows = sorted(row[0] for row in db.execute(statement, prepare=False))
        explain = f"EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) {statement}"
        plans = [row[0][0] for _ in range(RUNS) for row in db.execute(explain, prepare=False)]
    return Run(rows, min(plan["Execution Time"] for plan in plans), uses_index(plans[0]["Plan"]))


def compare(db: Connection, statement: str) -> Comparison:
    indexed = run(db, statement)
    forced = not indexed.used_index
    if forced:
        indexed = run(db, statement, disabled=("enable_seqscan",))
    sequential = run(db, statement, drop_index=True)
    if not indexed.used_index:
        raise Mismatch(f"the plan does not use the index: {statement}")
    if indexed.rows != sequential.rows:
        raise Mismatch(f"the index gives {indexed.rows}, and a sequential scan "
                       f"{sequential.rows}: {statement}")
    return Comparison(indexed, sequential, forced)
