"""Many pgbench clients that apply the fleet's reports, each to rows of its own."""

import os
import subprocess
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .contenders import MOTION
from .fleet import Fleet, Reports
from .server import SCHEMA, SETTINGS
from .terrain import Ints
from .trial import Table, Trial
from .waits import sample_waits

SAMPLE_EVERY = 0.01
APPLICATION = f"{SCHEMA}_writer"
BY_KEY = {f"enable_{way}": "off" for way in ("hashjoin", "mergejoin", "seqscan", "bitmapscan")}
SCRIPT = r"""
\set batch :turn * :writers + :client_id
\set turn :turn + 1
UPDATE {table} t SET motion = s.motion FROM batches s WHERE s.batch = :batch AND t.id = s.id;
"""


@dataclass(frozen=True)
class Batches:
    """What the table `batches` holds."""

    writers: int
    turns: int  # transactions of the writer that has most; the others' last ones are empty
    rows: int


def next_reports(fleet: Fleet, count: int, step: float) -> Reports:
    """At least `count` reports, oldest first; of an object's within one step, only the newest."""
    steps: list[Reports] = []
    while sum(map(len, steps)) < count:
        steps.append(fleet.advance(fleet.now + step))
    return Reports(*(np.concatenate([getattr(reports, column) for reports in steps])
                     for column in ("id", "position", "velocity", "at")))


def deal(ids: Ints, writers: int, size: int) -> Ints:
    """For each report, in time order, its batch: turn * writers + writer.

    An object always goes to one writer. A batch has `size` objects, unless it is a writer's last.
    A report that a newer one of the same object replaces within its batch gets -1.
    """
    batches = np.full(len(ids), -1)
    turns = [0] * writers
    filling: list[dict[int, int]] = [{} for _ in range(writers)]
    for row, identifier in enumerate(ids.tolist()):
        writer = identifier % writers
        batch = filling[writer]
        if identifier in batch:
            batches[batch[identifier]] = -1
        batch[identifier] = row
        batches[row] = turns[writer] * writers + writer
        if len(batch) == size:
            batch.clear()
            turns[writer] += 1
    return batches


def stage_batches(trial: Trial, count: int, writers: int, size: int) -> Batches:
    """Puts the fleet's next `count` reports, or some more, in the table `batches`."""
    session = trial.session
    reports = next_reports(trial.fleet, count, trial.workload.batch)
    numbers = deal(reports.id, writers, size)
    kept = np.flatnonzero(numbers >= 0)
    kept = kept[np.argsort(numbers[kept], kind="stable")]
    reports = reports[kept]
    session.run("DROP TABLE IF EXISTS dealt, batches")
    session.run("CREATE UNLOGGED TABLE dealt (batch bigint, LIKE staged)")
    session.copy("dealt", [numbers[kept], *trial.columns(reports)])
    session.run(f"CREATE UNLOGGED TABLE batches AS SELECT batch, id, {MOTION} AS motion FROM dealt")
    session.run("CREATE INDEX ON batches (batch)")
    session.run("VACUUM (ANALYZE) batches")
    return Batches(writers, int(numbers.max()) // writers + 1, len(kept))


def environment(table: Table) -> dict[str, str]:
    """Gives pgbench's sessions the settings of ours, and a kept plan that finds rows by key."""
    settings = {**SETTINGS, **BY_KEY, "plan_cache_mode": "force_generic_plan",
                "search_path": f"{SCHEMA},public", **table.session.settings}
    options = ["-c " + f"{name}={value}".replace("\\", "\\\\").replace(" ", "\\ ")
               for name, value in settings.items()]
    return {**os.environ, "PGAPPNAME": APPLICATION,
            "PGOPTIONS": " ".join([os.environ.get("PGOPTIONS", ""), *options])}


def apply_batches(table: Table, batches: Batches) -> tuple[float, Counter[str]]:
    """Returns the seconds from the first statement to the last, and the writers' wait events."""
    samples: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "script").write_text(SCRIPT.format(table=table.name))
        command = ["pgbench", "--no-vacuum", "--protocol=prepared", "--file=script", "--log",
                   f"--client={batches.writers}", f"--define=writers={batches.writers}",
                   f"--jobs={min(batches.writers, os.cpu_count() or 1)}", "--define=turn=0",
                   f"--transactions={batches.turns}"]
        with subprocess.Popen(command, cwd=folder, env=environment(table),
                              stdout=subprocess.DEVNULL) as pgbench:
            try:
                while pgbench.poll() is None:
                    samples += sample_waits(table, APPLICATION)
                    time.sleep(SAMPLE_EVERY)
            finally:
                pgbench.kill()
        if pgbench.returncode:
            raise subprocess.CalledProcessError(pgbench.returncode, "pgbench")
        log = np.concatenate([np.loadtxt(path, ndmin=2)
                              for path in Path(folder).glob("pgbench_log*")])
    latency, end = log[:, 2] / 1e6, log[:, 4] + log[:, 5] / 1e6
    return float(end.max() - (end - latency).min()), samples
