"""The command bench/experiments."""

import argparse
from fnmatch import fnmatchcase
from pathlib import Path

from ..command import execute
from ..options import add_server_options, default_data, names
from ..report import note, progress
from ..server import Session
from ..workload import ROOT, Unavailable, find_terrain
from .measure import perform
from .plan import FULL, QUICK, steps
from .plots import draw
from .results import Results
from .summary import print_summary

CRAMPED_BYTES = 2 << 20


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench/experiments", description=(
        "Reruns the experiments of the velocity-partitioning paper on the four indexes and the"
        " best peer. Steps that are already done are kept, so a stopped run goes on where it was."))
    add = parser.add_argument
    add("--quick", action="store_true", help="fewer objects and points")
    add("--out", type=Path, metavar="FOLDER",
        help="for CSV files and plots (default: build/experiments/full or .../quick)")
    add("--only", type=names, default=["*"], metavar="STEP,...",
        help="such as data-grid, 'tau-*', 'objects-*', 'speed-*' or buffers")
    add("--restart", action="store_true", help="measure again the steps that are done")
    add("--no-summary", action="store_true", help=argparse.SUPPRESS)
    add_server_options(parser)
    return parser.parse_args()


def run(session: Session, given: argparse.Namespace) -> None:
    mode = QUICK if given.quick else FULL
    folder = given.out or ROOT / "build/experiments" / ("quick" if given.quick else "full")
    plan = list(steps(mode, given.seed))
    chosen = [step for step in plan if any(fnmatchcase(step.name, p) for p in given.only)]
    if not chosen:
        raise ValueError(f"the steps are {', '.join(step.name for step in plan)}")
    results = Results(folder, f"{mode} {default_data()} {given.seed} {given.set}\n", given.restart)
    cramped = session.value("SELECT pg_size_bytes(current_setting('shared_buffers'))"
                            ) <= CRAMPED_BYTES
    pending = [step for step in chosen if step.cramped == cramped]
    if given.restart:
        for step in pending:
            results.path(step.name).unlink(missing_ok=True)
    for step in pending:
        if results.path(step.name).exists():
            continue
        try:
            find_terrain(step.workload.data)
        except Unavailable as reason:
            note(f"Skipped {step.name}: {reason}.")
            continue
        progress.prefix = f"step {plan.index(step) + 1} of {len(plan)}, {step.name}: "
        results.save(step.name, list(perform(session, step, given.jobs, results.bounds)))
    if given.no_summary:
        return

    figures = results.gather(step.name for step in plan)
    print_summary(figures)
    note(f"In {folder}: results.csv, {', '.join(draw(figures, results.bounds, folder))}.")
    if missing := [step.name for step in plan if not results.path(step.name).exists()]:
        note(f"Not measured: {', '.join(missing)}. The step buffers needs a server with at most"
             f" {CRAMPED_BYTES >> 20} MB of shared buffers, and the others a server with more.")


def main() -> None:
    given = parse_arguments()
    execute(given, lambda session: run(session, given))


main()
