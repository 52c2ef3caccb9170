"""Many writers on a busy machine, and the time under index-wide locks (parts: pool, lock)."""

from collections import Counter
from dataclasses import dataclass, field

from ..busy import busy_processes
from ..contenders import GIST_POSITION, Contender
from ..inspection import check_tables
from ..lock_time import sample_updates
from ..options import Options
from ..report import Ratio, print_ratios, print_table, progress
from ..server import Session
from ..trial import Table, Trial
from ..waits import BUFFER_LOCK, RUNNING, on_index_locks, waiting
from ..writer_pool import apply_batches, stage_batches

BUSY = 2
# For each size of batch, the reports in one turn, as a share of the objects. Larger batches get
# more, so that their turns too last for seconds.
REPORTS = {1: 0.4, 50: 1.5}
RATE = 1.0
INDEX_LOCK_WAITS = 0.1
TIME_LOCKED = 0.03


@dataclass
class Turns:
    """One contender's turns with one size of batch."""

    rows: list[int] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)
    samples: Counter[str] = field(default_factory=Counter)

    @property
    def rate(self) -> float:
        return sum(self.rows) / sum(self.seconds)

    @property
    def rates(self) -> list[float]:
        return [rows / seconds for rows, seconds in zip(self.rows, self.seconds)]


Results = dict[tuple[int, Contender], Turns]  # by size of batch and contender


def percent(part: int, whole: int) -> float:
    return 100 * part / max(1, whole)


def take_turns(trial: Trial, options: Options) -> Results:
    results = {(size, table.contender): Turns() for size in REPORTS for table in trial.tables}
    for number in range(options.rounds):
        trial.each(Table.vacuum)
        first = number % len(trial.tables)
        for size, share in REPORTS.items():
            batches = stage_batches(trial, max(1, round(share * trial.workload.objects)),
                                    options.writers, size)
            with busy_processes(BUSY):
                for table in trial.tables[first:] + trial.tables[:first]:
                    progress(f"round {number + 1}: {table.contender.name}, batches of {size}")
                    seconds, samples = apply_batches(table, batches)
                    turns = results[size, table.contender]
                    turns.rows.append(batches.rows)
                    turns.seconds.append(seconds)
                    turns.samples += samples
    return results


def print_waits(results: Results) -> None:
    rows = []
    for (size, contender), turns in results.items():
        samples, waits = turns.samples, waiting(turns.samples)
        total = sum(samples.values())
        rows.append([contender.name, size, total, percent(waits, total),
                     percent(on_index_locks(samples), waits), percent(samples[BUFFER_LOCK], waits),
                     ", ".join(f"{event} {count:,}" for event, count in samples.most_common()
                               if event != RUNNING)])
    print_table("The writers' waits, without those for the client",
                ["Index", "Batch", "Samples", "Waits, % of samples", "Index's locks, % of waits",
                 "BufferContent, % of waits", "Samples by event"], rows)


def pool(trial: Trial, options: Options) -> None:
    results = take_turns(trial, options)
    print_table(f"{options.writers} writers beside {BUSY} busy processes: {trial.workload},"
                f" {options.rounds} rounds",
                ["Index", "Batch", "Rows a second", "Slowest round", "Quickest round"],
                [[contender.name, size, turns.rate, min(turns.rates), max(turns.rates)]
                 for (size, contender), turns in results.items()])
    print_waits(results)
    peers = [table.contender for table in trial.tables if not table.contender.ours]
    ratios = []
    for (size, index), turns in results.items():
        if index.ours:
            ratios += [Ratio(f"Batches of {size}: rows a second, {index.name} / {peer.name}",
                             turns.rate, results[size, peer].rate,
                             at_least=RATE if peer == GIST_POSITION else None) for peer in peers]
            ratios.append(Ratio(f"Batches of {size}: {index.name}, waits on its locks / all waits",
                                on_index_locks(turns.samples), max(1, waiting(turns.samples)),
                                at_most=INDEX_LOCK_WAITS))
    print_ratios(f"{options.writers} writers", ratios)


def lock(trial: Trial, minute: int) -> None:
    """Samples the minute after that one, which is one whole cycle of VACUUM."""
    results = sample_updates(trial, minute + 1)
    print_table(f"One writer's batched updates under exclusive locks on block 0: {trial.workload}",
                ["Index", "Samples", "Page lock, %", "Metapage's buffer lock, %", "Either, %"],
                [[table.contender.name, s.total,
                  *(percent(count, s.total) for count in (s.page, s.buffer, s.either))]
                 for table, s in results.items()])
    print_ratios("Time under an index-wide lock", [
        Ratio(f"{table.contender.name}: samples under either lock / all", s.either, s.total,
              at_most=TIME_LOCKED) for table, s in results.items() if s.total])


def run(session: Session, options: Options) -> None:
    parts, minutes = options.parts("pool", "lock"), options.minutes(3)
    peers = options.peers(GIST_POSITION) if "pool" in parts else []
    contenders = peers + options.indexes("vptpr", "vpbx")
    with Trial(session, options.workload, contenders, options.jobs) as trial:
        trial.run_to(minutes)
        if "lock" in parts:
            lock(trial, minutes)
        if "pool" in parts:
            pool(trial, options)
        check_tables(trial)
        session.run("DROP TABLE IF EXISTS dealt, batches")
